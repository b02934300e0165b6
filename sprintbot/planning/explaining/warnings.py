"""What the reader should know about the chosen sprint, beyond what was assumed."""

from collections.abc import Iterable, Iterator, Sequence

from sprintbot.base.units import rounded_amount
from sprintbot.model.warnings.outcome import (
    BlockersUnderWay,
    ChangedLittle,
    DueDatesMissed,
    EarmarkedLeftOut,
    Guest,
    HeldStill,
    OutcomeWarning,
    Overloaded,
    PinnedLate,
    ShareMissed,
)
from sprintbot.planning.choosing.holding_still import WORTH_A_CHANGE
from sprintbot.planning.choosing.pacing import late_issues
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.value import is_of_kind


def warnings_on(selection: Selection, paced: Selection) -> Iterable[OutcomeWarning]:
    """`paced` is the same with the times that are shown."""
    # Two members may share the issue that a warning is about.
    return dict.fromkeys(_warnings(selection, paced))


def _warnings(selection: Selection, paced: Selection) -> Iterator[OutcomeWarning]:
    problem = selection.problem
    chosen = sorted((problem.candidates[key] for key in selection.keys), key=lambda one: one.rank)
    for index, load in enumerate(selection.loads):
        yield from _of_member(selection, index, load)
    if waiting := tuple(one.key for one in chosen if one.blockers.under_way):
        running = _once(key for one in chosen for key in one.blockers.under_way)
        yield BlockersUnderWay(waiting, running, keys=(*waiting, *running))
    if late := late_issues(paced):
        yield DueDatesMissed(tuple(due for due, _ in late.values()), keys=tuple(late))
    earmarked = (key for key, one in problem.situation.candidates.items() if one.earmarked)
    if passed_over := tuple(key for key in earmarked if key not in selection.keys):
        yield EarmarkedLeftOut(problem.situation.sprint.name, keys=passed_over)
    yield from _missed_shares(problem.situation, chosen)
    if selection.forgone > (WORTH_A_CHANGE - 1) * selection.value:
        yield ChangedLittle(selection.forgone / max(selection.value, 1), problem.situation.last_draft.agreed)
    elif selection.forgone:
        yield HeldStill(WORTH_A_CHANGE - 1)


def _of_member(selection: Selection, index: int, load: int) -> Iterator[OutcomeWarning]:
    problem, situation = selection.problem, selection.problem.situation
    mate = situation.team[index]
    beyond = _once(problem.pieces[one.piece][0].key for one in selection.overflow if one.index == index)
    theirs = tuple(problem.keys_in(one for one in selection.whole_schedule if one.member == mate.person.id))
    if (excess := load - selection.parts[index]) > 0:
        yield Overloaded(mate.person.name, situation.amount(excess), by_carry_over=False, keys=beyond or theirs[-1:])
    elif beyond:
        blockers = (problem.candidates[key].blockers for key in beyond)
        yield PinnedLate(_once(key for one in blockers for key in (*one.planned, *one.under_way)), keys=beyond)
    rolled = [one for one in situation.carried if one.in_draft and index in one.efforts]
    if rolled and mate.carried > mate.available:
        own = [one for one in rolled if one.holder == index]
        over = rounded_amount(mate.carried - mate.available, situation.unit)
        yield Overloaded(mate.person.name, over, by_carry_over=True, keys=_once(one.story.key for one in own or rolled))
    if mate.guest:
        yield Guest(mate.person.name, keys=theirs)


def _missed_shares(situation: Situation, chosen: Sequence[Candidate]) -> Iterator[ShareMissed]:
    for kind, share in situation.settings.shares.items():
        taken = sum(one.size for one in chosen if is_of_kind(one.issue, kind)) / max(situation.capacity, 1)
        if not share.least - 1e-9 <= taken <= share.most + 1e-9:
            yield ShareMissed(kind, taken, too_little=taken < share.least)


def _once(keys: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(keys))
