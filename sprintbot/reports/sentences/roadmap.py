"""When an epic, a version or a story will be done, what it waits for, and what the dates allow for."""

from collections.abc import Iterator
from typing import assert_never

from sprintbot.base.words import amount, count, full_date, listing, sentences
from sprintbot.forecast.pace import ENOUGH
from sprintbot.model.roadmap import Allowances, Awaited, DeadEnd, Dependency, Milestone, SharedMember
from sprintbot.reports.sentences.forecast import odds
from sprintbot.reports.sentences.purpose import word_work

_NAMED = 3


def word_when(milestone: Milestone) -> str:
    """The whole answer, for `why` and `when`."""
    key, work = milestone.key, word_work(len(milestone.issues), *milestone.left)
    if milestone.withheld:
        dates = (word_dates(milestone), word_due(milestone)) if milestone.date_50 else ("It has no date.",)
        return sentences(f"{key} holds work that not everyone here may see.", *dates)
    if milestone.kind == "story":
        lead = f"{key} is planned for {milestone.last_sprint}." if milestone.last_sprint else ""
        lead = lead or (f"{key} is in the running sprint." if milestone.outcome == "dated" else f"{key} has no date.")
    elif milestone.issues:
        drafted = f"The next sprint takes {listing(milestone.drafted)}." if milestone.drafted else None
        lead = sentences(f"{key} has {work} left.", drafted)
    else:
        lead = f"{key} has no date."
    return sentences(lead, word_dates(milestone), word_due(milestone), *word_waits(milestone))


def word_dates(milestone: Milestone) -> str:
    """Or why it has none."""
    if milestone.outcome == "no_stories":
        done = "Its stories are done: close it, or write more."
        return done if milestone.delivered else "It has no open stories: write them, or close it."
    if milestone.outcome == "cannot_be_planned":
        return " ".join(_dead_end(one, milestone) for one in milestone.dead_ends[:_NAMED])
    if not milestone.date_50 or not milestone.date_85:
        partly = 0 < milestone.beyond.size < milestone.left.size
        rest = f", which leave {amount(*milestone.beyond)} of it" if partly else ""
        return f"It is not done within {count(milestone.horizon, 'sprint')}{rest}."
    middle, late = full_date(milestone.date_50), full_date(milestone.date_85)
    if milestone.rough:
        return f"It may be done by {middle}, and very likely by {late}."
    return f"It is 50% sure to be done by {middle}, and 85% by {late}."


def word_due(milestone: Milestone) -> str:
    if not milestone.due:
        return ""
    if milestone.overdue:
        return f"It was due on {full_date(milestone.due)}."
    chance = word_chance(milestone)
    return f"It is due on {full_date(milestone.due)}{chance and f', and the chance of that is {chance}'}."


def word_chance(milestone: Milestone) -> str:
    """Of meeting its due date. The backtest says nothing of how rare the rarest delays are."""
    if milestone.overdue or (chance := milestone.chance) is None:
        return "overdue" if milestone.overdue else ""
    if milestone.rough or 0.05 <= chance <= 0.95:
        return odds(chance, milestone.rough)
    return "over 95%" if chance > 0.5 else "under 5%"


def word_waits(milestone: Milestone) -> Iterator[str]:
    told = {one.key for one in milestone.dead_ends}
    # What ends in time is not why an epic has no date.
    telling = (one for one in milestone.awaited if milestone.outcome == "dated" or not one.ends)
    if awaited := [one for one in telling if one.key not in told]:
        yield f"It waits for {listing(map(_awaited, awaited), _NAMED)}."
    if flagged := milestone.flagged:
        yield f"{listing(flagged, _NAMED)} {'is' if len(flagged) == 1 else 'are'} flagged, and taken to be freed soon."
    if milestone.craft:
        yield f"{milestone.craft} work is the bottleneck: the others have time, but do not do it."
    elif milestone.behind and not awaited and milestone.outcome == "dated":
        yield f"It comes after {amount(*milestone.behind)} of other work."


def _awaited(blocker: Awaited) -> str:
    notes = [note for note in (blocker.board, blocker.ends and f"expected by {full_date(blocker.ends)}") if note]
    return f"{blocker.key} ({', '.join(notes)})" if notes else blocker.key


def _dead_end(end: DeadEnd, milestone: Milestone) -> str:
    own = end.key in milestone.issues
    subject = "It" if end.key == milestone.key else end.key if own else f"It waits for {end.key}, which"
    match end.kind:
        case "outside":
            return f"{subject} is not on this board: give `sprintbot roadmap` that team's board too."
        case "other_sprint":
            return (
                f"{subject} is in {end.detail or 'a sprint'}, of another team: give `sprintbot roadmap` its board too."
            )
        case "empty_epic":
            return f"{subject} is an epic without open stories: write them, or close it."
        case "cycle":
            return f"{subject} is in a circle of issues that block each other: remove one of the links."
        case "nobody_can":
            return f"{subject} can be done by no member: widen what one of them does."
        case "off_board":
            return f"{subject} is in {end.detail}, which the board does not show: move it, or close it."
        case "undisclosed":
            return f"{subject} cannot be planned."
    assert_never(end.kind)


def word_dependency(dependency: Dependency) -> str:
    waits = f"{dependency.key} ({dependency.board}) waits {count(dependency.days, 'working day')}"
    held = f", which holds up {listing(dependency.holds_up, _NAMED)}" if dependency.holds_up else ""
    return f"{waits} for {dependency.blocker} ({dependency.blocker_board}){held}."


def word_shared(member: SharedMember) -> str:
    parts = (
        f"{'what they have done' if share is None else f'{share:.0%} of their time'} on {board}"
        for board, share in member.shares.items()
    )
    return f"{member.name} is on several teams, and is planned with {listing(parts)} (a member's share sets it)."


def word_allowances(allowed: Allowances) -> Iterator[str]:
    if allowed.pace < 1:
        yield f"The team finishes {allowed.pace:.0%} of its capacity. Sprints go by capacity, and dates by that."
    if allowed.growth:
        yield f"Epics here grow by {allowed.growth:.0%} once begun. The dates allow for that, the sprints do not."
    if allowed.unestimated:
        issues = f"{count(allowed.unestimated, 'issue')} {'has' if allowed.unestimated == 1 else 'have'}"
        yield f"{issues} no estimate. The dates allow for any size that this board's issues have."
    if allowed.freed:
        yield f"Held by somebody outside the team, and taken to go to a member: {listing(allowed.freed)}."
    if allowed.from_buckets:
        yield f"What is in {listing(allowed.from_buckets)} counts as backlog, since the roadmap has no such sprint."
    if allowed.sprints >= ENOUGH:
        yield f"The ranges rest on how much the last {count(allowed.sprints, 'sprint')} varied."
    else:
        yield "Too few sprints have closed to show how much they vary, so the ranges are those of other teams."
