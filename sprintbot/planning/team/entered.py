"""The rule "entered capacity": the hours, activities and days off that a team keeps in its tracker."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time

from connectors.backlog import Backlog, MemberCapacity, Sprint
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.target import target_sprint
from sprintbot.settings.spans import DaySpan

_MOST_GROWTH = 1.5
"""More than that is likelier a change in how the team enters its hours."""


@dataclass(frozen=True)
class Entered:
    """What holds for the sprint that is planned. It is empty where no hours are entered."""

    sprint: str = ""
    """The name of the sprint that it was entered for: that one, or else the latest before it that has any hours."""
    members: Mapping[str, MemberCapacity] = field(default_factory=dict)
    """By id, those who have any hours."""
    earlier: Mapping[str, MemberCapacity] = field(default_factory=dict)
    """The same for the last closed sprint, or else the running one. Velocity was reached with such hours."""

    def change(self, members: Iterable[str]) -> float:
        """Their hours now, as a multiple of the earlier ones. A newcomer is in neither sum."""
        both = [member for member in members if member in self.earlier]
        before = sum(daily_hours(self.earlier[member]) for member in both)
        return min(sum(daily_hours(self.members[member]) for member in both) / before, _MOST_GROWTH) if both else 1


def daily_hours(member: MemberCapacity) -> float:
    return sum(member.activities.values())


def find_entered(rhythm: Rhythm, today: date) -> Entered:
    backlog = rhythm.backlog
    if not backlog.capacities:
        return Entered()
    target = target_sprint(rhythm, datetime.combine(today, time(), rhythm.zone))
    planned = [sprint for sprint in backlog.sprints if sprint.id == target.id]
    filled = [sprint for sprint in (*rhythm.started, *planned) if _with_hours(backlog, sprint)]
    if not filled:
        return Entered()
    past = [sprint for sprint in filled if sprint.state == "closed"] or filled[:1]
    return Entered(filled[-1].name, _with_hours(backlog, filled[-1]), _with_hours(backlog, past[-1]))


def entered_days_off(backlog: Backlog, member: str) -> list[DaySpan]:
    """Days hold whichever sprint they were entered under."""
    own = (one for entered in backlog.capacities.values() for one in entered.members if one.person.id == member)
    return [DaySpan(first, last) for one in own for first, last in one.days_off]


def _with_hours(backlog: Backlog, sprint: Sprint) -> dict[str, MemberCapacity]:
    members = backlog.capacities[sprint.id].members if sprint.id in backlog.capacities else ()
    return {one.person.id: one for one in members if daily_hours(one) > 0 and one.person.active}
