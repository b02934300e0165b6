"""The rule "velocity": how much each member finishes in a working day, from recent sprints."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, median

from sprintbot.board.stages import CHECKS, subtask_stage
from sprintbot.history.record import FinishedWork, History, PastSprint

SPRINTS = 5
"""Enough to even out luck, and few enough to follow a changing team."""
_SETTLED = 3
"""With fewer sprints than this, a newcomer's own figure is blended with the team's."""
_ODD = 1.5
"""A sprint may be odd from this many times the pace of the next fastest, or this many times below the next slowest."""


@dataclass(frozen=True)
class BetterSprints:
    """What a member finishes when things go well, in grains."""

    per_day: float
    """The mean of their best two sprints."""
    best_per_day: float
    largest_issue: int


@dataclass(frozen=True)
class Velocity:
    """Amounts are in grains."""

    per_day: Mapping[str, float]
    """By id, for each member who has a past here."""
    better: Mapping[str, BetterSprints]
    """By id, for each member who finished anything in the sprints that count."""
    counted: tuple[PastSprint, ...]
    """The sprints that it rests on."""
    days: float
    """Their working days."""
    passed_over: tuple[str, ...]
    """The names of the closed sprints since the first of those that delivered nothing."""
    odd: PastSprint | None
    """A sprint that is left out because it was unlike all the others."""

    @property
    def sprints(self) -> int:
        return len(self.counted)

    @property
    def finished(self) -> int:
        """In those sprints, by whomever."""
        return sum(past.delivered for past in self.counted)

    @property
    def per_sprint(self) -> float:
        return self.finished / self.sprints

    @property
    def unestimated(self) -> int:
        return sum(work.size for past in self.counted for work in past.finished if work.guessed)

    @property
    def unplanned(self) -> float:
        """The share of that work that was created after its sprint began."""
        return sum(work.size for past in self.counted for work in past.finished if work.unplanned) / self.finished

    def share_of_output(self, planned_per_day: Mapping[str, float]) -> float:
        """The part of the board's output that these members stand for.

        One without a past counts as a usual member, or as what is planned for them if that is less.
        """
        usual = median(rate for rate in self.per_day.values() if rate)
        working = {member: planned for member, planned in planned_per_day.items() if planned}
        theirs_per_day = sum(self.per_day.get(member, min(usual, planned)) for member, planned in working.items())
        everybodys_per_day = self.finished / self.days
        return theirs_per_day / everybodys_per_day


@dataclass(frozen=True)
class _CountedSprint:
    past: PastSprint
    finished: Mapping[str | None, int]
    """Grains by holder."""
    days: float


def measure_velocity(history: History, members: Sequence[str]) -> Velocity | None:
    """None where no closed sprint shows what these members finish."""
    closed = [past for past in history.productive if not past.running]
    latest = [past for past in closed if past.delivered][-SPRINTS:]
    if not latest:
        return None
    recent = [_CountedSprint(past, past.delivered_by_holder(), history.days_worked(past)) for past in latest]
    odd = _odd_one(recent)
    counted = [sprint for sprint in recent if sprint is not odd]
    known = [member for member in members if any(member in past.holders for past in closed)]
    earlier = closed[: [past.sprint for past in closed].index(counted[0].past.sprint)]
    rates = _own_rates(counted, known, veterans={member for past in earlier for member in past.holders})

    days = sum(sprint.days for sprint in counted)
    finished = sum(sprint.past.delivered for sprint in counted)
    # Where none of the members has a past here, the board's whole output is the only evidence of theirs.
    pooled_per_day = (sum(sprint.finished.get(None, 0) for sprint in counted) if known else finished) / days
    sharers = members if pooled_per_day > sum(rates.values()) else known
    rates |= {member: rates.get(member, 0) + pooled_per_day / len(sharers) for member in sharers}
    if not any(rates.values()):
        return None
    sprints = tuple(sprint.past for sprint in counted)
    shared = {member: pooled_per_day / len(sharers) for member in sharers}
    better = {member: _better(counted, member, shared.get(member, 0)) for member in known if rates[member]}
    return Velocity(rates, better, sprints, days, _passed_over(history, latest), odd.past if odd else None)


def _better(counted: Sequence[_CountedSprint], member: str, shared_per_day: float) -> BetterSprints:
    """`shared_per_day` is their part of the work that nobody held."""
    # What is ticked off in a very short sprint was mostly done before it.
    usual_days = median(sprint.days for sprint in counted)
    own = [[work for work in sprint.past.finished if _stands_for(work, member)] for sprint in counted]
    paces = [
        shared_per_day + sum(work.size for work in theirs) / max(sprint.days, usual_days)
        for sprint, theirs in zip(counted, own, strict=True)
    ]
    best = sorted(filter(None, paces))[-2:] or [0]
    return BetterSprints(fmean(best), best[-1], max((work.size for theirs in own for work in theirs), default=0))


def _stands_for(work: FinishedWork, member: str) -> bool:
    """Many teams add a story's review and test only in its sprint. A plan then counts all of it for the builder."""
    checked_for = work.story.assignee if subtask_stage(work.issue) in CHECKS else None
    return any(person and person.id == member for person in (work.holder, checked_for))


def _odd_one(sprints: Sequence[_CountedSprint]) -> _CountedSprint | None:
    """A clean-up or a holiday sprint lies further from all the others than those lie from each other."""
    if len(sprints) < 4:
        return None
    # What somebody did who came or went is a change of the team, and nothing odd.
    seen = Counter(holder for sprint in sprints for holder in sprint.finished)

    def pace(sprint: _CountedSprint) -> float:
        return sum(size for holder, size in sprint.finished.items() if seen[holder] > 1 or not holder) / sprint.days

    ordered = sorted(sprints, key=pace)
    slowest, slow, *_, fast, fastest = map(pace, ordered)
    if fastest > _ODD * fast and fastest - fast > fast - slowest and slowest:
        return ordered[-1]
    if slowest and slow > _ODD * slowest and slow - slowest > fastest - slow:
        return ordered[0]
    return None


def _passed_over(history: History, counted: Sequence[PastSprint]) -> tuple[str, ...]:
    ids, counted_ids = [past.sprint.id for past in history.sprints], [past.sprint.id for past in counted]
    # In an export, those after the last that counts may be running, or have yet to start.
    end = ids.index(counted_ids[-1]) if history.rhythm.backlog.snapshot else len(ids)
    since = history.sprints[ids.index(counted_ids[0]) : end]
    return tuple(past.sprint.name for past in since if past.sprint.id not in counted_ids)


def _own_rates(
    counted: Sequence[_CountedSprint], members: Sequence[str], veterans: Collection[str]
) -> dict[str, float]:
    """Grains a day of what each member did, counted from the sprint in which they joined."""
    rates, sprints_here = {}, {}
    for member in members:
        present = (index for index, sprint in enumerate(counted) if member in veterans or member in sprint.past.holders)
        theirs = counted[next(present, 0) :]
        rates[member] = sum(sprint.finished.get(member, 0) for sprint in theirs) / sum(sprint.days for sprint in theirs)
        sprints_here[member] = len(theirs)
    usual = median(rates.values()) if rates else 0
    for member, sprints in sprints_here.items():
        if sprints < min(_SETTLED, len(counted)):
            # The team's figure counts as one more sprint of theirs, but as no more than twice their own.
            rates[member] = (sprints * rates[member] + min(usual, 2 * rates[member])) / (sprints + 1)
    return rates
