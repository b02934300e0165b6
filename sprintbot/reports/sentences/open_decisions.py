"""What needs a person, and the options."""

from collections.abc import Sequence
from typing import assert_never

from sprintbot.base.words import amount, capitalized, count, day, listing, number, sentences
from sprintbot.model import open_decisions as matters
from sprintbot.model import reasons
from sprintbot.model.open_decisions import OpenDecision, Option, Squeeze
from sprintbot.reports.sentences.reasons import (
    verb,
    word_absence,
    word_crew,
    word_cycle,
    word_obstacle,
    word_why_out_in_full,
)

_KEYS_NAMED = 6
_NO_PLACE = "its parts do not fit one after another, or it is past a limit on the number of issues"
_DELAYS: dict[matters.Delay, str] = {"time_off": "time off", "carry_over": "work left from the last sprint"}
_ABOUT_ROOM = (reasons.TooBig, reasons.NoRoom, reasons.TooLateAfter)


def word_decision(decision: OpenDecision) -> str:
    keys, named = decision.keys, listing(decision.keys, _KEYS_NAMED)
    match decision.cause:
        case matters.SqueezedOut() as cause:
            return sentences(f"{named} {_does_not_fit(cause)}: {_lack(cause.squeeze)}.", _rivals(cause))
        case matters.Hindered(mandate, hindrance):
            return f"{named} {_mandate(mandate)}, but {_hindered(hindrance)}"
        case matters.ManyLeftOut():
            return f"{count(len(keys), 'more mandatory issue')} {_is(keys)} left out: {named}."
        case matters.Parked(sprints):
            where = listing((f"{key} ({sprint})" for key, sprint in zip(keys, sprints, strict=True)), _KEYS_NAMED)
            them = "it" if len(keys) == 1 else "them"
            return f"Mandatory, but in a later sprint: {where}. To have {them} planned, move {them} to the backlog."
        case matters.Overload(squeeze, by_carry_over, by_hand):
            staying = "work" if by_hand else "work that must stay"
            return _overload(keys, squeeze, "unfinished work" if by_carry_over else staying)
        case matters.Unfinishable(blockers, cycle):
            if cycle:
                return f"{named} is in the sprint, but {word_cycle(cycle)}"
            cause_words = f"too little time is left after {listing(blockers)}" if blockers else _NO_PLACE
            return f"{named} is in the sprint, but will not be finished: {cause_words}."
        case matters.Obstructed(obstacles, behind):
            first, *others = obstacles
            more = f"{named} also waits for {listing(one.key for one in others)}." if others else None
            why = word_why_out_in_full(behind, first.key) if behind else None
            return sentences(f"{named} is in the sprint, but waits for {word_obstacle(first)}.", why, more)
        case matters.Overdue(dates):
            dated = (f"{key} (due {day(due)})" for key, due in zip(keys, dates, strict=True))
            return f"Overdue before the sprint starts: {listing(dated, _KEYS_NAMED)}."
        case matters.EndsLate(due, ends, name) as late:
            when = f"on {day(ends)}" if ends else "after that"
            return f"{named} is due on {day(due)}, but {name} is planned to finish it {when}. {_delay(late)}"
        case matters.PassedOver(sprint):
            return f"People put {named} in {sprint}, but this plan leaves that out. The reasons are under Left out."
        case matters.CauseWithheld():
            return f"A decision is needed on {named}. Its cause concerns something that not everyone here may see."
        case reasons.Quoted(text):
            return text
    assert_never(decision.cause)


def word_option(option: Option) -> str:
    measures = option.measures
    if quoted := next((one for one in measures if isinstance(one, matters.QuotedMeasure)), None):
        return quoted.text
    out = {key for one in measures if isinstance(one, matters.LeaveOut) for key in one.keys}
    *steps, last = (_measure(one, out) for one in measures)
    if steps and isinstance(measures[-1], matters.BringIn):
        return f"To {last}, {_in_a_row(steps)}."
    return capitalized(f"{_in_a_row([*steps, last])}.")


def _in_a_row(clauses: Sequence[str]) -> str:
    return f"{', '.join(clauses[:-1])}, and {clauses[-1]}" if len(clauses) > 1 else clauses[0]


def _measure(measure: matters.Measure, taken_out: set[str]) -> str:
    match measure:
        case matters.GiveTo(key, _, name, outside_craft, holder):
            said = f"move {key} from {holder} to {name}" if holder else f"give {key} to {name}"
            return f"{said} (outside their craft)" if outside_craft else said
        case matters.LeaveOut(keys, origin):
            how = {"dragged": "put in by hand", "pinned": "pinned", None: ""}[origin]
            was = "was" if len(keys) == 1 else "were"
            return f"take out {listing(keys, _KEYS_NAMED)}" + (f", which {was} {how}" if how else "")
        case matters.BringIn(keys):
            return f"bring in {listing(keys, _KEYS_NAMED)}"
        case matters.LetSlip(keys):
            return f"let {_it(keys) if taken_out == set(keys) else listing(keys, _KEYS_NAMED)} slip"
        case matters.AcceptLate(keys):
            late = "it is" if len(keys) == 1 else "they are"
            return f"keep {listing(keys, _KEYS_NAMED)}, and accept that {late} late"
        case matters.PlanFor(capacity):
            return f"stretch the team to {amount(*capacity)}"
        case matters.Favour(epic):
            return f"favour {epic}"
        case matters.QuotedMeasure(text):
            return text
    assert_never(measure)


def _mandate(mandate: reasons.Mandate) -> str:
    match mandate:
        case reasons.DueOn(due):
            return f"is due on {day(due)}"
        case reasons.HasLabel(label):
            return f"has the label {label}"
        case reasons.MatchesFilter():
            return "is mandatory"
    assert_never(mandate)


def _hindered(hindrance: reasons.WhyOut) -> str:
    if hindrance is reasons.Hindrance.DROPPED:
        return "somebody took it out of the sprint."
    if hindrance is reasons.Hindrance.NOT_IN_SPRINT:
        return "is not in the sprint."
    verdict = "does not fit" if isinstance(hindrance, _ABOUT_ROOM) else "cannot be planned"
    return f"{verdict}. {word_why_out_in_full(hindrance)}"


def _delay(late: matters.EndsLate) -> str:
    if late.blockers:
        return f"It waits for {listing(late.blockers)}."
    if first := [*([_DELAYS[late.held_up_by]] if late.held_up_by else []), *late.behind]:
        return f"Before it {'comes' if len(first) == 1 else 'come'} {listing(first)}."
    return "Even if begun first, it takes longer than that."


def _does_not_fit(cause: matters.SqueezedOut) -> str:
    if cause.mandate is None:
        return f"is in the sprint, but there is no room for its {_blockers(cause.blockers)}"
    blockers = f" with its {_blockers(cause.blockers)}" if cause.blockers else ""
    return f"{_mandate(cause.mandate)}, but does not fit{blockers}"


def _lack(squeeze: Squeeze) -> str:
    crew, needed, free = squeeze.crew, squeeze.needed, squeeze.free
    if crew and crew.away:
        return word_absence(crew)
    who, has = (word_crew(crew), verb(crew, "has", "have")) if crew else ("the team", "has")
    if needed is None or free is None or needed.unit == "issues":
        return f"{who} {has} no room for it"
    if not free.size:
        return f"it needs {amount(*needed)}, and {who} {has} none free"
    if squeeze.in_gaps:
        most = (
            f"{who} have at most {number(free.size)} free each" if crew else f"nobody has over {number(free.size)} free"
        )
        return f"it needs {amount(*needed)}, and {most}"
    return f"it needs {amount(*needed)}, and {who} {has} only {number(free.size)} free"


def _rivals(cause: matters.SqueezedOut) -> str:
    groups = (
        (cause.dragged, "put in by hand"),
        (cause.pinned, "pinned"),
        (cause.mandatory, "mandatory too"),
    )
    takers = [f"{listing(keys, 3)} ({how})" for keys, how in groups if keys]
    return f"That time goes to {', and to '.join(takers)}." if takers else ""


def _overload(keys: Sequence[str], squeeze: Squeeze, work: str) -> str:
    named, crew, given, room = listing(keys, _KEYS_NAMED), squeeze.crew, squeeze.needed, squeeze.free
    if crew and crew.away:
        return f"{named} {_is(keys)} in the sprint, but {word_absence(crew)}."
    who, has = (word_crew(crew), verb(crew, "has", "have")) if crew else ("the team", "has")
    if given is None or room is None:
        said = f"{who} {has} more {work} than there is time for"
    elif squeeze.in_gaps:
        said = f"{who} {has} {amount(*given)} of {work}, which cannot be shared out so that each has time"
    else:
        said = f"{who} {has} {amount(*given)} of {work}, and time for {number(room.size)}"
    return f"{capitalized(said)}. As it stands, there is no time for {named}."


def _blockers(keys: Sequence[str]) -> str:
    return f"blocker{'' if len(keys) == 1 else 's'} {listing(keys)}"


def _is(keys: Sequence[str]) -> str:
    return "is" if len(keys) == 1 else "are"


def _it(keys: Sequence[str]) -> str:
    return "it" if len(keys) == 1 else "them"
