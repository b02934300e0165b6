"""The rule "carry-over": work under way that will probably not be finished when the sprint starts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from connectors.backlog import Backlog, Issue
from sprintbot.base.units import apportion
from sprintbot.board.rhythm import DAY
from sprintbot.board.timeline import slots_between
from sprintbot.history.record import in_progress
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import PlannedSprint
from sprintbot.planning.team.capacity import Teammate
from sprintbot.planning.team.estimates import Estimates
from sprintbot.settings.model import BoardSettings

MOST_IN_EXPORT = 0.5


@dataclass(frozen=True)
class Carried:
    story: Issue
    member: int | None
    """A place in the team; None where nobody holds the work."""
    size: int
    efforts: dict[int, int]
    """What it takes of each member, in grains."""
    in_draft: bool


def rolled_over(backlog: Backlog, settings: BoardSettings, decisions: Decisions, sprint: PlannedSprint) -> list[Issue]:
    """What Jira moved into the draft when it closed the last sprint.

    Where carry-over takes no capacity, these count as pinned instead, so that they are still counted once.
    """
    if sprint.id is None or not settings.carry_over or settings.capacity:
        return []
    last = set(backlog.history[-1:] or [one.id for one in backlog.sprints if one.state == "closed"][-1:])
    decided = decisions.placed | decisions.pinned | decisions.dropped
    inside = (one for one in backlog.issues if one.sprint == sprint.id and one.level == "standard" and not one.done)
    return [issue for issue in inside if issue.key not in decided and last.intersection(issue.past_sprints)]


class CarryOverForecast:
    """Lets each member work through what they hold, started issues first, until the next sprint starts."""

    def __init__(self, team: Sequence[Teammate], estimates: Estimates, settings: BoardSettings) -> None:
        self._team, self._estimates, self._settings = team, estimates, settings
        self._places = {mate.person.id: place for place, mate in enumerate(team)}

    def carried(self, backlog: Backlog, rolled: Sequence[Issue], today: date, start: date) -> list[Carried]:
        if not self._settings.carry_over:
            return []
        # What has a resolution only waits for a release, whatever column it is in.
        under_way = [story for story in in_progress(backlog) if not story.done and not story.resolved]
        under_way.sort(key=lambda story: story.progress == "todo")
        left = [(story, *rest) for story in under_way for rest in self._left_of(story)]
        room = self._room_in_export(left) if backlog.snapshot else [_room(mate, today, start) for mate in self._team]
        found = []
        for story, member, size, effort in sorted(left, key=lambda row: row[1] is None):
            over = effort
            for place in range(len(room)) if member is None else (member,):
                done = min(room[place], over)
                room[place], over = room[place] - done, over - done
            if over:
                found.append(self._carry(story, member, size * over // effort, over, in_draft=False))
        return found + [self._carry(story, *rest, in_draft=True) for story in rolled for rest in self._left_of(story)]

    def _room_in_export(self, left: Sequence[tuple[Issue, int | None, int, int]]) -> list[int]:
        """An export tells neither how long its sprint still runs, nor what was started and then abandoned.

        So unless capacities are configured, it takes `MOST_IN_EXPORT` of a member's sprint at most.
        """
        held = [0] * len(self._team)
        if any(member.capacity is not None for member in self._settings.members):
            return held
        for story, member, size, effort in left:
            for place, share in self._carry(story, member, size, effort, False).efforts.items():
                held[place] += share
        return [max(own - int(MOST_IN_EXPORT * mate.available), 0) for own, mate in zip(held, self._team, strict=True)]

    def _left_of(self, story: Issue) -> Iterator[tuple[int | None, int, int]]:
        """Holder, size and effort of each open part that the team has to do."""
        portions = self._estimates.portions(story)
        for portion in portions:
            holder = portion.issue.assignee or story.assignee
            if holder and holder.id not in self._places:
                continue
            whole = sum(one.size for one in portions)
            effort = self._estimates.effort(story, portion, whole, holder.id)[0] if holder else None
            # Remaining time says what is left; points do not shrink as the work goes on.
            begun = story.progress == "started" and self._estimates.sizes.unit != "hours"
            part = self._settings.started_left if begun else 1
            yield (
                self._places[holder.id] if holder else None,
                round(portion.size * part),
                round((portion.size if effort is None else effort) * part),
            )

    def _carry(self, story: Issue, member: int | None, size: int, effort: int, in_draft: bool) -> Carried:
        if member is not None:
            return Carried(story, member, size, {member: effort}, in_draft)
        shares = apportion(effort, [mate.available for mate in self._team], 10)
        return Carried(story, None, size, {place: share for place, share in enumerate(shares) if share}, in_draft)


def _room(mate: Teammate, today: date, start: date) -> int:
    slots = slots_between(today, start - DAY, mate.calendar.week)
    return round(mate.per_half_day * sum(mate.calendar.away(slot) is None for slot in slots))
