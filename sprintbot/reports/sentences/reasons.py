"""Why an issue is in the plan, or left out."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import assert_never

from sprintbot.base.units import Amount
from sprintbot.base.words import amount, capitalized, day, listing, number, ordinal, percent
from sprintbot.model import reasons
from sprintbot.model.directives import BOT_NAME
from sprintbot.model.proposal import LeftOut, Selected
from sprintbot.model.reasons import Hindrance, Merit, ObstacleKind, ReasonCode

_MERITS = {
    Merit.PINNED: "A person put it in this sprint.",
    Merit.FILLS_SHARE: "Fills the least share set for its kind.",
    Merit.SERVES_GOAL: "Is in the epic, or has the label, that is favoured as the goal.",
    Merit.AT_HEAD: "Is at the head of the backlog.",
    Merit.BEST_VALUE: "Is part of the most valuable work that fills the remaining room.",
}
_HINDRANCES = {
    Hindrance.DROPPED: "A person took it out of this sprint.",
    Hindrance.NOT_IN_SPRINT: "Is not in the sprint.",
    Hindrance.UNDISCLOSED: "For the reason, ask why in a comment on it.",
    Hindrance.UNDISCLOSED_DRAFT: f"For the reason, run `{BOT_NAME} why`.",
    Hindrance.NOT_AGREED: f"Is not in the plan that people agreed on. To plan afresh, comment `{BOT_NAME} replan`.",
    Hindrance.NOT_READY: "Does not match the filter for ready issues.",
    Hindrance.FLAGGED: "Is flagged.",
    Hindrance.UNESTIMATED: "Has no estimate.",
    Hindrance.ISSUE_LIMIT: "Whoever has room for it holds as many issues as max_issues allows.",
    Hindrance.ISSUE_LIMIT_BY_PARTS: "Each of its parts counts as an issue, and max_issues does not allow so many.",
    Hindrance.ONLY_GAPS: "The free time lies in gaps between issues that wait for others.",
}
_OBSTACLES: Mapping[ObstacleKind, str] = {
    "epic": "is an unfinished epic",
    "other_sprint": "is in another sprint",
    "not_in_backlog": "is not in this board's backlog",
    "other_board": "is not on this board",
    "not_in_export": "is not in this export",
    "hidden": "this account cannot see",
    "left_out": "is left out",
    "not_in_sprint": "is not in the sprint",
}
_BLOCKER_IS: Mapping[ReasonCode, str] = {
    "dropped": "was dropped",
    "excluded": "is not ready",
    "flagged": "is flagged",
    "unestimated": "has no estimate",
    "cycle": "is in a cycle",
    "assigned_outside": "is assigned outside the team",
    "nobody_can": "nobody on the team can do",
    "too_large": "is too large",
    "no_room": "does not fit",
    "mandatory_no_room": "does not fit",
    "blocked_outside": "is blocked itself",
    "blocked": "is blocked itself",
}
_WAYS_OUT: Mapping[reasons.WayOut | None, str] = {
    None: ".",
    "another_sprint": " in this sprint.",
    "split": ". It needs a split.",
    "reassign_or_split": ". Reassign or split it.",
}


def word_reason(issue: Selected | LeftOut) -> str:
    return word_why_in(issue.cause) if isinstance(issue, Selected) else word_why_out(issue.cause)


def word_why_in(cause: reasons.WhyIn) -> str:
    match cause:
        case Merit():
            return _MERITS[cause]
        case reasons.HasLabel(label):
            return f"Has the label {label}."
        case reasons.MatchesFilter():
            return "Matches the filter for mandatory issues."
        case reasons.DueOn(due):
            return f"Due on {day(due)}."
        case reasons.BlocksRequired(key):
            return f"Blocks {key}, which must be done."
        case reasons.BlocksChosen(keys):
            return f"Blocks {listing(keys)}."
        case reasons.ByPriority(priority, rank):
            return f"Is ranked {ordinal(rank)}, but its priority is {priority}, and priority goes before rank."
        case reasons.NextThatFits(rank):
            return f"Is ranked {ordinal(rank)}, and is the next that fits: those above it that are left out do not."
        case reasons.FillsRoom(rank):
            return (
                f"Is ranked {ordinal(rank)}, and fills the remaining room better than those above it that are left out."
            )
        case reasons.KeepsInWork(name, craft):
            work = f"the top {craft} work" if craft else "the top of the work that they may do"
            return f"Is {work}, and {name} would have little to do without it."
        case reasons.Quoted(text):
            return text
    assert_never(cause)


def word_why_out(cause: reasons.WhyOut) -> str:
    if isinstance(cause, reasons.Waiting):
        return _waiting(cause)
    match cause:
        case Hindrance():
            return _HINDRANCES[cause]
        case reasons.NoColumn(status):
            return f"Is in the status {status}, which has no column, so nobody would see it on the board."
        case reasons.NobodyCan(subtask):
            return f"Nobody on the team can do {_it(subtask)}."
        case reasons.AssignedOutside(subtask, name, deactivated):
            subject = f"Its sub-task {subtask} is" if subtask else "Is"
            who = "whose account is deactivated" if deactivated else "who is not on the team"
            return f"{subject} assigned to {name}, {who}."
        case reasons.PastShare(kind, most):
            return f'Would take "{kind}" past its greatest share, {percent(most)}.'
        case reasons.KeptFree(confidence, stretch):
            subject = "Stretch: its room" if stretch else "The room that is left"
            return f"{subject} is kept free for a chance of {percent(confidence)} to finish the core."
        case reasons.TooBig(size, assumed, reasons.TooBusy(crew) as shortage, "another_sprint") if crew and crew.away:
            return _sized(size, assumed, f"{_shortage(shortage, size)}.")
        case reasons.TooBig(size, assumed, shortage, way_out):
            return _sized(size, assumed, _shortage(shortage, size) + _WAYS_OUT[way_out])
        case reasons.NoRoom(size, assumed, fullness):
            return _sized(size, assumed, f"{_fullness(fullness)}.")
        case reasons.Quoted(text):
            return text
    assert_never(cause)


def word_why_out_in_full(cause: reasons.WhyOut, subject: str = "It") -> str:
    """With a subject before a reason that has none, for where it does not stand beside its issue."""
    said = word_why_out(cause)
    return f"{subject} {said[0].lower()}{said[1:]}" if _has_no_subject(cause) else said


def _has_no_subject(cause: reasons.WhyOut) -> bool:
    match cause:
        case reasons.TooBig(size) | reasons.NoRoom(size):
            return size.unit != "issues"
        case reasons.AssignedOutside(subtask):
            return subtask is None
        case Hindrance():
            return cause in (Hindrance.NOT_IN_SPRINT, Hindrance.NOT_READY, Hindrance.FLAGGED, Hindrance.UNESTIMATED)
    waits = reasons.WaitsForObstacles | reasons.WaitsForKeptOut | reasons.WaitsForUnchosen | reasons.WaitsForCarryOver
    return isinstance(cause, waits | reasons.NoColumn | reasons.PastShare)


def word_cycle(keys: Sequence[str]) -> str:
    return f"{listing(keys, 8)} block each other in a cycle. Remove one of the links."


def word_obstacle(obstacle: reasons.Obstacle) -> str:
    """ "OPS-3, which is not on this board"."""
    clause = f"is in {obstacle.sprint}" if obstacle.sprint else _OBSTACLES[obstacle.kind]
    return f"{obstacle.key}, which {clause}"


def _waiting(cause: reasons.Waiting) -> str:
    match cause:
        case reasons.InCycle(keys):
            return word_cycle(keys)
        case reasons.WaitsForObstacles(obstacles):
            first, *others = obstacles
            more = f" Also for {listing(one.key for one in others)}." if others else ""
            return f"Waits for {word_obstacle(first)}.{more}"
        case reasons.WaitsForKeptOut(key, reason):
            return f"Waits for {key}, which {_BLOCKER_IS[reason]}."
        case reasons.WaitsForUnchosen(keys):
            return f"Waits for {listing(keys)}, which {'is' if len(keys) == 1 else 'are'} not in the sprint."
        case reasons.WaitsForCarryOver(keys):
            return f"Waits for {listing(keys)}, which will probably not end in this sprint."
        case reasons.TooLateAfter(keys):
            return f"Too little of the sprint is left after {listing(keys)}."
    assert_never(cause)


def word_crew(crew: reasons.Crew) -> str:
    """As a subject: "Member 1 and Member 2, who do Backend,"."""
    names = listing(crew.names, 3)
    if crew.assigned:
        return f"its assignee {names}"
    return f"{names}, who {verb(crew, 'does', 'do')} {crew.craft}," if crew.craft else names


def word_absence(crew: reasons.Crew) -> str:
    return f"{word_crew(crew)} {verb(crew, 'is', 'are')} off for the whole sprint"


def verb(crew: reasons.Crew, one: str, several: str) -> str:
    return one if len(crew.names) == 1 else several


def _shortage(shortage: reasons.Shortage, size: Amount) -> str:
    match shortage:
        case reasons.TeamTooSmall(capacity):
            if capacity >= size.size:
                return "at the pace of those who can do it, it takes longer than the whole team has"
            return f"the whole team has only {number(capacity)}" if capacity else "the whole team has no capacity left"
        case reasons.TooBusy(crew, subtask):
            if crew is None:
                return f"nobody has enough time for {_it(subtask)}"
            return _lacking(crew, f"too little time for {_it(subtask)}", subtask)
    assert_never(shortage)


def _fullness(fullness: reasons.Fullness) -> str:
    match fullness:
        case reasons.TeamFull(free):
            return f"the team has only {number(free)} free" if free else "the team has no room for it"
        case reasons.CrewFull(crew, subtask, most_free):
            if crew is None:
                return (
                    f"nobody has more than {number(most_free)} free"
                    if most_free
                    else f"nobody has room for {_it(subtask)}"
                )
            room = f"at most {number(most_free)} free" if most_free else f"no room for {_it(subtask)}"
            return _lacking(crew, room, subtask)
        case reasons.PartsDoNotFit(shared, crew):
            if shared:
                return "too few people have room to share it"
            parts = "all its sub-tasks, one after another"
            return _lacking(crew, f"no room for {parts}", None) if crew else f"the team has no room for {parts}"
    assert_never(fullness)


def _lacking(crew: reasons.Crew, what: str, subtask: str | None) -> str:
    crew = replace(crew, assigned=False) if subtask else crew
    if crew.away:
        return word_absence(crew) + (f", so nobody can do {_it(subtask)}" if subtask else "")
    only = "" if crew.craft or crew.assigned or subtask else ", who alone can do it,"
    return f"{word_crew(crew)}{only} {verb(crew, 'has', 'have')} {what}"


def _sized(size: Amount, assumed: bool, clause: str) -> str:
    """A reason about room, led by the issue's size where the board has sizes."""
    if size.unit == "issues":
        return capitalized(clause)
    return f"{'Is assumed to be' if assumed else 'Is'} {amount(*size)}, and {clause}"


def _it(subtask: str | None) -> str:
    return f"its sub-task {subtask}" if subtask else "it"
