"""Gives each trouble its cause, and up to three options that were tried."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from sprintbot.advice.deciding.causes import Causes
from sprintbot.advice.deciding.loads import Loads
from sprintbot.advice.deciding.measures import last_resort, might_help, might_save_the_date
from sprintbot.advice.deciding.trials import Assess, Measures, Trials, decided
from sprintbot.advice.deciding.troubles import Trouble, of_dates, of_required_work
from sprintbot.model import open_decisions as offered
from sprintbot.model.directives import directives_in
from sprintbot.model.open_decisions import OpenDecision, Option
from sprintbot.planning.choosing.pacing import at_usual_pace
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.situation import Situation

MOST_OPTIONS = 3
_TOLD_ONE_BY_ONE = 12
"""Of the mandatory issues that are left out for one kind of cause. The rest are decided together."""
_MOST_KEYS = 200
"""In one decision, so that an option fits a comment."""
_MOST_TRIALS = 4
"""For one trouble, besides its last resort."""
_SMALL_BOARD = 300
"""Up to this many candidates, a whole plan is cheap enough to try two more. A larger board gets one."""


def open_decisions(selection: Selection, searcher: Searcher, assess: Assess) -> tuple[OpenDecision, ...]:
    """Once time has run out, a decision gets only its last resort, which needs no trial."""
    situation, paced = selection.problem.situation, at_usual_pace(selection)
    late = of_dates(paced)
    troubles = list(_in_portions([*of_required_work(selection), *late]))
    if not troubles:
        return ()
    loads, trials = Loads.of(selection), Trials(selection, searcher, assess)
    causes = Causes(selection, paced, loads)
    whole_plans = 0 if situation.settings.confidence else 2 if len(situation.candidates) <= _SMALL_BOARD else 1
    without_room = {key for one in troubles if one.code == "mandatory_no_room" for key in one.keys}
    decisions = []
    for trouble in troubles:
        resort, working = last_resort(trouble, loads), []
        if not searcher.out_of_time:
            contested = not without_room.issubset(trouble.keys)
            working = _that_work(trouble, resort, might_help(trouble, loads, contested), trials, searcher)
        hand_over = might_save_the_date(trouble, paced, loads) if trouble in late else None
        if hand_over and whole_plans and not searcher.out_of_time:
            whole_plans -= 1
            working += [hand_over] if trials.saves_the_date(trouble, hand_over, late) else []
        sure = [resort] if searcher.out_of_time or trials.ends(trouble, resort) else []
        best = sorted([*sure, *sorted(working, key=_disruption)][:MOST_OPTIONS], key=_disruption)
        options = tuple(option_for(measures, situation) for measures in best)
        decisions.append(OpenDecision(trouble.code, trouble.keys, causes.of(trouble), options))
    return tuple(decisions)


def option_for(measures: Measures, situation: Situation) -> Option:
    return Option(measures, tuple(directives_in(decided(measures), situation.typed_names)))


def _in_portions(troubles: Sequence[Trouble]) -> Iterator[Trouble]:
    for code in dict.fromkeys(one.code for one in troubles):
        alike = [one for one in troubles if one.code == code]
        if code.startswith("mandatory") and len(alike) > _TOLD_ONE_BY_ONE + 1:
            rest = tuple(key for one in alike[_TOLD_ONE_BY_ONE:] for key in one.keys)
            alike[_TOLD_ONE_BY_ONE:] = [Trouble(code, rest)]
        for one in alike:
            yield from (replace(one, keys=one.keys[at : at + _MOST_KEYS]) for at in range(0, len(one.keys), _MOST_KEYS))


def _that_work(
    trouble: Trouble, resort: Measures, ideas: Iterable[Measures], trials: Trials, searcher: Searcher
) -> list[Measures]:
    """The least disruptive that settle it. One of another kind is worth more than a second of the same."""
    untried = sorted(dict.fromkeys(ideas), key=_disruption)
    working: list[Measures] = []
    for _ in range(_MOST_TRIALS):
        untried = [one for one in untried if not any(_is_no_better(one, other) for other in (resort, *working))]
        if not untried or len(working) == MOST_OPTIONS - 1 or searcher.out_of_time:
            break
        kinds = set(map(_kind, working))
        idea = next((one for one in untried if _kind(one) not in kinds), untried[0])
        untried.remove(idea)
        if trials.settles(trouble, idea):
            working.append(idea)
    return working


def _is_no_better(idea: Measures, other: Measures) -> bool:
    """It does all that the other does, or hands work over and still gives up as much."""
    mine, theirs = decided(idea), decided(other)
    if mine.assignees and not theirs.assignees and mine.dropped:
        return len(mine.dropped) >= len(theirs.dropped) > 0 and len(mine.waived) >= len(theirs.waived)
    return mine.then(theirs) == mine


def _kind(measures: Measures) -> frozenset[type]:
    return frozenset(map(type, measures))


def _disruption(measures: Measures) -> float:
    """Changing hands costs least, then giving up what somebody wished for, then what was promised."""
    return sum(_cost(one, alone=len(measures) == 1) for one in measures)


def _cost(measure: offered.Measure, alone: bool) -> float:
    match measure:
        case offered.GiveTo():
            return 2.5 if measure.outside_craft else 1
        case offered.BringIn():
            return 1.5 if alone else 0
        case offered.LeaveOut(keys):
            return 2 * len(keys)
        case offered.AcceptLate(keys):
            return 2 * len(keys)
        case offered.LetSlip(keys):
            return 4.5 * len(keys)
    return 7
