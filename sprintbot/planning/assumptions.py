"""What was assumed about the board as a whole. Rules that assume one thing say so themselves."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date

from sprintbot.base.units import Amount, rounded_amount
from sprintbot.board.doubts import of_series
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.board.under_way import stories_under_way
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import PlannedSprint
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.base import from_notice
from sprintbot.model.warnings.estimates import AssumedSizes, NoEstimates
from sprintbot.model.warnings.sprint import (
    AssumedDates,
    FromExport,
    NothingToPlan,
    StartIgnored,
    StartInThePast,
    UndatedSprints,
)
from sprintbot.model.warnings.team import (
    AssumedCapacity,
    AssumedTeam,
    CapacityByCount,
    CraftsFound,
    DefaultCapacity,
    EnteredCapacity,
    KeptForUnplanned,
    TeamInTracker,
)
from sprintbot.model.warnings.work import AssumedCarryOver, NotCandidates, OffBoard
from sprintbot.planning.team.carry_over import Carried
from sprintbot.planning.unmatched import unmatched_settings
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
    yield from of_series(rhythm)
    yield from _of_dates(rhythm, sprint, today) if candidates else [NothingToPlan()]
    yield from unmatched_settings(backlog, rhythm.settings)
    if unseen := [one.issue for one in candidates.values() if one.issue.off_board and not one.pinned]:
        yield OffBoard(tuple(dict.fromkeys(issue.status for issue in unseen)), keys=tuple(one.key for one in unseen))
    yield from _of_sizes(rhythm, sizes, candidates)
    if carried:
        yield _of_carry_over(rhythm, sizes, carried)
    if idle := (decisions.pinned | decisions.dropped) - candidates.keys():
        yield NotCandidates(keys=tuple(sorted(idle)))
    yield from map(from_notice, backlog.notices)


def even_without_work(warnings: Iterable[PlanWarning]) -> list[PlanWarning]:
    """Where there is nothing to plan, it does not matter what was assumed about the team and its capacity."""
    idle = AssumedTeam | CraftsFound | AssumedCapacity | KeptForUnplanned | DefaultCapacity | CapacityByCount
    return [one for one in warnings if not isinstance(one, idle | TeamInTracker | EnteredCapacity)]


def _of_dates(rhythm: Rhythm, sprint: PlannedSprint, today: date) -> Iterator[PlanWarning]:
    settings, sprints = rhythm.settings, rhythm.backlog.sprints
    own_dates = any(one.id == sprint.id and one.start == sprint.starts_at for one in sprints)
    if settings.start and sprint.start not in (settings.start, rhythm.working_day(settings.start)):
        yield StartIgnored(settings.start, sprint.name if own_dates else None, rhythm.backlog.board.traits.name)
    elif sprint.end < today:
        yield StartInThePast(sprint.start)
    elif not (own_dates or settings.start or rhythm.measured_days):
        yield AssumedDates(sprint.start, len(sprint.days))
    undated = tuple(
        one.name for one in rhythm.sprints.waiting if one.state == "future" and not one.start and not one.shared
    )
    if undated and sprint.id is None and not settings.sprint:
        yield UndatedSprints(undated)


def _of_sizes(rhythm: Rhythm, sizes: Sizes, candidates: Mapping[str, Candidate]) -> Iterator[PlanWarning]:
    if sizes.unit == "issues" and candidates:
        yield NoEstimates()
    plannable = (one for one in candidates.values() if one.kept_out_as != "unestimated")
    if keys := tuple(dict.fromkeys(key for one in plannable for key in one.unestimated)):
        assumed = [Amount(sizes.assumed(rhythm.backlog.by_key[key]), sizes.unit) for key in keys]
        yield AssumedSizes(min(assumed), max(assumed), keys=keys)


def _of_carry_over(rhythm: Rhythm, sizes: Sizes, carried: Sequence[Carried]) -> AssumedCarryOver:
    keys = tuple(dict.fromkeys(one.story.key for one in carried))
    started = sum(not one.done for one in stories_under_way(rhythm))
    return AssumedCarryOver(
        left=rounded_amount(sum(one.size for one in carried), sizes.unit),
        takes_capacity=not rhythm.settings.capacity,
        others_started=max(started - len(keys), 0) if rhythm.backlog.snapshot else 0,
        keys=keys,
    )
