"""The answer to `why`."""

from typing import assert_never

from sprintbot.base.words import amount, day, listing, number, sentences
from sprintbot.model.directives import BOT_NAME
from sprintbot.model.explanation import (
    CostOfForcing,
    Explanation,
    Fate,
    InSprint,
    NoCandidate,
    OutOfSprint,
    Undisclosed,
)
from sprintbot.reports.sentences.fit import word_fit
from sprintbot.reports.sentences.reasons import word_why_in, word_why_out
from sprintbot.reports.sentences.roadmap import word_when

_NO_CANDIDATE = {
    "done": "is done",
    "epic": "is an epic, which is never planned by itself",
    "subtask": "is a task or the like, and belongs to no story that was read, so it is never planned",
    "started": "is under way already",
    "planning_issue": "is the bot's planning issue",
}


def word_explanation(explanation: Explanation) -> str:
    if explanation.outlook:
        return word_when(explanation.outlook)
    lead = f"{explanation.subtask} goes with its story." if explanation.subtask else None
    return sentences(lead, _fate(explanation.key, explanation.fate))


def _fate(key: str, fate: Fate) -> str:
    match fate:
        case InSprint():
            until = f", until {day(fate.until)}" if fate.until else ""
            whose = f"and {fate.part} is with" if fate.part else "with"
            where = f"{key} is in {fate.sprint}, {whose} {fate.name}{until}."
            why_them = word_fit(fate.fit, fate.name, fate.names) if fate.fit else None
            return sentences(where, word_why_in(fate.cause), why_them)
        case OutOfSprint():
            return sentences(f"{key} is left out.", word_why_out(fate.cause), _forced_in(fate))
        case NoCandidate():
            return f"{key} {_no_candidate(fate)}."
        case Undisclosed(takes_comments):
            instead = f"ask in a comment on {key} itself" if takes_comments else f"run `{BOT_NAME} why`"
            return f"Not everyone who reads this may see {key}, so {instead}."
    assert_never(fate)


def _no_candidate(fate: NoCandidate) -> str:
    if fate.left:
        return f"is carry-over: {amount(*fate.left)} of it should be left when the sprint starts"
    if fate.kind == "other_sprint":
        return f"is in {fate.sprint or 'another sprint'}, and is never moved from there"
    return _NO_CANDIDATE[fate.kind]


def _forced_in(fate: OutOfSprint) -> str | None:
    cost = fate.forced_in
    if cost is None:
        return None
    if cost == "unfinished":
        return "Even forced in, it could not be finished."
    joining = f", {listing(cost.would_join, 8)} would join" if cost.would_join else ""
    said = [
        f"With it forced in, {listing(cost.would_leave, 8) or 'nothing'} would have to leave{joining}, {_value(cost)}."
    ]
    if cost.value_lost < 0 and fate.reason == "no_room":
        said.append(
            "The plan forgoes that to keep the head of the backlog and work for everyone, or to hold a draft still."
        )
    if cost.mandatory_lost:
        said.append(f"That would leave out mandatory work: {listing(cost.mandatory_lost)}.")
    return " ".join(said)


def _value(cost: CostOfForcing) -> str:
    if not cost.value_lost:
        return "at equal value"
    share = number(round(100 * abs(cost.value_lost) / max(cost.value_before, 1), 1))
    return f"and the plan would {'lose' if cost.value_lost > 0 else 'gain'} {share}% in value"
