"""What was assumed about the board as a whole. Rules that assume one thing say so themselves."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date

from sprintbot.base.names import plain
from sprintbot.base.units import Amount, rounded_amount
from sprintbot.base.words import nearest
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.board.under_way import stories_under_way
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import PlannedSprint
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.base import QuotedWarning
from sprintbot.model.warnings.estimates import AssumedSizes, NoEstimates
from sprintbot.model.warnings.sprint import (
    AssumedDates,
    FromExport,
    NothingToPlan,
    StartIgnored,
    StartInThePast,
    UndatedSprints,
)
from sprintbot.model.warnings.team import AssumedCapacity, AssumedTeam, DefaultCapacity
from sprintbot.model.warnings.work import AssumedCarryOver, NotCandidates, UnknownKind
from sprintbot.planning.team.carry_over import Carried
from sprintbot.planning.work.candidates import Candidate


def of_board(
    rhythm: Rhythm,
    sprint: PlannedSprint,
    today: date,
    sizes: Sizes,
    candidates: Mapping[str, Candidate],
    carried: Sequence[Carried],
    decisions: Decisions,
) -> Iterator[PlanWarning]:
    backlog = rhythm.backlog
    if backlog.snapshot:
        yield FromExport()
    yield from _of_dates(rhythm, sprint, today) if candidates else [NothingToPlan()]
    yield from _of_unknown_kinds(rhythm)
    yield from _of_sizes(rhythm, sizes, candidates)
    if carried:
        yield _of_carry_over(rhythm, sizes, carried)
    if idle := (decisions.pinned | decisions.dropped) - candidates.keys():
        yield NotCandidates(keys=tuple(sorted(idle)))
    yield from (QuotedWarning(code=one.code, message=one.message, keys=tuple(one.keys)) for one in backlog.notices)


def even_without_work(warnings: Iterable[PlanWarning]) -> list[PlanWarning]:
    """Where there is nothing to plan, it does not matter what was assumed about the team and its capacity."""
    return [one for one in warnings if not isinstance(one, AssumedTeam | AssumedCapacity | DefaultCapacity)]


def _of_dates(rhythm: Rhythm, sprint: PlannedSprint, today: date) -> Iterator[PlanWarning]:
    settings, sprints = rhythm.settings, rhythm.backlog.sprints
    own_dates = any(one.id == sprint.id and one.start == sprint.starts_at for one in sprints)
    if settings.start and sprint.start not in (settings.start, rhythm.working_day(settings.start)):
        yield StartIgnored(settings.start, sprint.name if own_dates else None)
    elif sprint.end < today:
        yield StartInThePast(sprint.start)
    elif not (own_dates or settings.start or rhythm.measured_days):
        yield AssumedDates(sprint.start, len(sprint.days))
    undated = tuple(one.name for one in sprints if one.state == "future" and not one.start and not one.shared)
    if undated and sprint.id is None and not settings.sprint:
        yield UndatedSprints(undated)


def _of_unknown_kinds(rhythm: Rhythm) -> Iterator[PlanWarning]:
    """A mistyped speed would lose a "never" in silence. One for work that the board does not hold is no fault."""
    speeds, shares = [kind for member in rhythm.settings.members for kind in member.speed], rhythm.settings.shares
    if not speeds and not shares:
        return
    known = {
        plain(kind): kind for issue in rhythm.backlog.issues for kind in (issue.type, *issue.labels, *issue.components)
    }
    for kind in speeds:
        if plain(kind) not in known and (meant := nearest(kind, known.values())):
            yield UnknownKind("speed", kind, meant)
    for kind in shares:
        if plain(kind) not in known:
            yield UnknownKind("shares", kind, nearest(kind, known.values()))


def _of_sizes(rhythm: Rhythm, sizes: Sizes, candidates: Mapping[str, Candidate]) -> Iterator[PlanWarning]:
    if sizes.unit == "issues" and candidates:
        yield NoEstimates()
    plannable = (one for one in candidates.values() if one.kept_out_as != "unestimated")
    if keys := tuple(dict.fromkeys(key for one in plannable for key in one.unestimated)):
        assumed = [Amount(sizes.assumed(rhythm.backlog.by_key[key]), sizes.unit) for key in keys]
        yield AssumedSizes(min(assumed), max(assumed), keys=keys)


def _of_carry_over(rhythm: Rhythm, sizes: Sizes, carried: Sequence[Carried]) -> AssumedCarryOver:
    keys = tuple(dict.fromkeys(one.story.key for one in carried))
    started = sum(not one.done for one in stories_under_way(rhythm.backlog))
    return AssumedCarryOver(
        left=rounded_amount(sum(one.size for one in carried), sizes.unit),
        takes_capacity=not rhythm.settings.capacity,
        others_started=max(started - len(keys), 0) if rhythm.backlog.snapshot else 0,
        keys=keys,
    )
