"""The rule "carry-over": work under way that will probably not be finished when the sprint starts."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from connectors.backlog import Issue, Sprint
from sprintbot.base.units import GRAINS_PER_UNIT, apportion
from sprintbot.board.rhythm import DAY, Rhythm
from sprintbot.board.timeline import slots_between
from sprintbot.board.under_way import needs_work, stories_under_way
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import PlannedSprint
from sprintbot.planning.team.estimates import Estimates
from sprintbot.planning.team.teammate import Teammate
from sprintbot.settings.model import BoardSettings

MOST_IN_EXPORT = 0.5


@dataclass(frozen=True)
class Carried:
    story: Issue
    holder: int | None
    """An index in the team; None where nobody holds the work."""
    size: int
    efforts: Mapping[int, int]
    """What it takes of each member, in grains, by index."""
    in_draft: bool


class OpenWork(NamedTuple):
    """What is left today of a story, or of one of its sub-tasks."""

    story: Issue
    holder: int | None
    size: int
    effort: int


def rolled_over(rhythm: Rhythm, decisions: Decisions, last_draft: LastDraft, sprint: PlannedSprint) -> list[Issue]:
    """What the tracker moved into the draft when it closed the last sprint.

    Where carry-over takes no capacity, these count as pinned instead, so that they are still counted once.
    """
    backlog, settings = rhythm.backlog, rhythm.settings
    closed = [one.id for one in rhythm.started if one.state == "closed"]
    if sprint.id is None or not closed or not settings.carry_over or settings.capacity:
        return []
    if _followed_by_an_active_sprint(closed[-1], rhythm.started):
        return []
    decided = last_draft.placed | decisions.pinned | decisions.dropped
    inside = (one for one in backlog.issues if one.sprint == sprint.id and one.level == "standard" and not one.done)
    return [issue for issue in inside if issue.key not in decided and closed[-1] in issue.past_sprints]


def _followed_by_an_active_sprint(closed: str, sprints: Sequence[Sprint]) -> bool:
    """Then nobody is working on what that sprint left: it is in the draft because a person wants it there."""
    ended = next((one.completed or one.end for one in sprints if one.id == closed), None)
    starts = (one.start for one in sprints if one.state == "active" and one.start)
    # People often start the next sprint just before they close the last.
    return ended is not None and any(start >= ended - DAY for start in starts)


def less_carry_over(team: Sequence[Teammate], carried: Sequence[Carried], settings: BoardSettings) -> list[Teammate]:
    """A capacity that is given for the whole team stands as it is."""
    if settings.capacity:
        return list(team)
    return [replace(mate, carried=carried_by(index, carried)) for index, mate in enumerate(team)]


def carried_by(index: int, carried: Sequence[Carried]) -> int:
    return sum(one.efforts.get(index, 0) for one in carried)


class CarryOverForecast:
    """Lets each member work through what they hold, started issues first, until the next sprint starts."""

    def __init__(self, team: Sequence[Teammate], estimates: Estimates, settings: BoardSettings) -> None:
        self._team, self._estimates, self._settings = team, estimates, settings
        self._indexes = {mate.person.id: index for index, mate in enumerate(team)}

    def carried(self, rhythm: Rhythm, rolled: Sequence[Issue], today: date, start: date) -> list[Carried]:
        if not self._settings.carry_over:
            return []
        left = self.work_left(stories_under_way(rhythm))
        in_export = rhythm.backlog.snapshot
        room = self._room_in_export(left) if in_export else [_room(mate, today, start) for mate in self._team]
        found = []
        for work in left:
            over = work.effort
            for index in range(len(room)) if work.holder is None else (work.holder,):
                done = min(room[index], over)
                room[index] -= done
                over -= done
            if over:
                found.append(self._carry(work._replace(size=work.size * over // work.effort, effort=over)))
        return found + [self._carry(work, in_draft=True) for story in rolled for work in self._left_of(story)]

    def work_left(self, stories: Iterable[Issue]) -> list[OpenWork]:
        """In the order in which it is done: what is started first, and what nobody holds last."""
        still_open = (story for story in stories if needs_work(story) and not story.off_board)
        left = (work for story in still_open for work in self._left_of(story))
        return sorted(left, key=lambda work: (work.holder is None, work.story.progress == "todo"))

    def _room_in_export(self, left: Sequence[OpenWork]) -> list[int]:
        """An export tells neither how long its sprint still runs, nor what was started and then abandoned.

        So unless capacities are configured, it takes `MOST_IN_EXPORT` of a member's sprint at most.
        """
        if any(member.capacity is not None for member in self._settings.members):
            return [0] * len(self._team)
        everything = [self._carry(work) for work in left]
        return [
            max(carried_by(index, everything) - int(MOST_IN_EXPORT * mate.available), 0)
            for index, mate in enumerate(self._team)
        ]

    def _left_of(self, story: Issue) -> Iterator[OpenWork]:
        """Each open part that the team has to do."""
        story = self._estimates.amendments.of(story)
        portions = self._estimates.portions(story)
        whole = sum(portion.size for portion in portions)
        # Remaining time says what is left; points do not shrink as the work goes on.
        begun = story.progress == "started" and self._estimates.sizes.unit != "hours"
        part_left = self._settings.started_left if begun else 1
        for portion in portions:
            holder = portion.issue.assignee or story.assignee
            if holder and holder.id not in self._indexes:
                continue
            effort = self._estimates.effort(story, portion, whole, holder.id)[0] if holder else None
            yield OpenWork(
                story,
                holder=self._indexes[holder.id] if holder else None,
                size=round(portion.size * part_left),
                effort=round((portion.size if effort is None else effort) * part_left),
            )

    def _carry(self, work: OpenWork, in_draft: bool = False) -> Carried:
        if work.holder is not None:
            return Carried(work.story, work.holder, work.size, {work.holder: work.effort}, in_draft)
        shares = apportion(work.effort, [mate.available for mate in self._team], GRAINS_PER_UNIT // 10)
        efforts = {index: share for index, share in enumerate(shares) if share}
        return Carried(work.story, None, work.size, efforts, in_draft)


def _room(mate: Teammate, today: date, start: date) -> int:
    slots = slots_between(today, start - DAY, mate.calendar.week)
    return round(mate.per_half_day * mate.calendar.half_days_worked(slots))
