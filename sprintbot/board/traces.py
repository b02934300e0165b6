"""What shows whose a sprint is: its name, when it ran, and who held its work."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from connectors.backlog import Backlog, Issue, Sprint
from sprintbot.board.series import SprintName, read_name

TimeSpan = tuple[datetime, datetime]

LONGEST_ORDINARY = timedelta(days=45)
_LONGEST_HANDOVER = timedelta(days=3, hours=12)
_AROUND_RESOLUTIONS = timedelta(days=3)


@dataclass(frozen=True, eq=False)
class SprintTrace:
    sprint: Sprint
    name: SprintName
    period: TimeSpan | None
    """Without the time for which it was left open. In an export: when most of its work was resolved."""
    people: frozenset[str]
    """The ids of those who held its issues. It is empty where these were not read."""
    stories: int
    begun: bool
    running: bool
    """It is active. In an export: it holds started work."""
    lone: bool
    """No other sprint's name has its stem."""
    standing: bool = False
    """It stays open for months, as "Operations" might."""

    def ran_beside(self, other: "SprintTrace") -> bool:
        """People often start a sprint a little before they close the last, so a short overlap does not count."""
        if not self.period or not other.period:
            return self.running and other.running
        (start, end), (other_start, other_end) = self.period, other.period
        half = min(end - start, other_end - other_start) / 2
        allowed = half if self.sprint.state == "unknown" else min(half, _LONGEST_HANDOVER)
        return min(end, other_end) - max(start, other_start) > allowed


def trace_sprints(backlog: Backlog) -> list[SprintTrace]:
    """In the order of the backlog's sprints."""
    places = sprint_places(backlog)
    held: dict[str, list[Issue]] = defaultdict(list)
    for issue in backlog.issues:
        if issue.level != "epic" and (home := last_sprint(issue, places)):
            held[home] += [issue]
    # An issue leaves a sprint for another only as that one closes.
    left = {id for issue in backlog.issues for id in issue.past_sprints[:-1]}
    stems = Counter(read_name(sprint.name).stem for sprint in backlog.sprints)
    traces = []
    for sprint in backlog.sprints:
        name, unknown = read_name(sprint.name), sprint.state == "unknown"
        unread = sprint.state == "closed" and sprint.id not in backlog.history
        issues = [] if unread else held[sprint.id]
        worked_on = sprint.id in left or any(one.progress != "todo" and not one.given_up for one in issues)
        dated_past = bool(sprint.start and backlog.begun_before and sprint.start < backlog.begun_before)
        trace = SprintTrace(
            sprint,
            name,
            period=_when_resolved(issues) if unknown else _period(sprint),
            people=_people(issues, backlog),
            stories=sum(issue.level == "standard" for issue in issues),
            begun=(worked_on or dated_past) if unknown else sprint.state != "future",
            running=any(one.progress == "started" for one in issues) if unknown else sprint.state == "active",
            lone=stems[name.stem] == 1,
        )
        traces.append(trace)
    return _with_standing(traces)


def sprint_places(backlog: Backlog) -> dict[str, int]:
    return {sprint.id: place for place, sprint in enumerate(backlog.sprints)}


def last_sprint(issue: Issue, places: Mapping[str, int]) -> str | None:
    """The id of the sprint that holds it, or held it last. The tracker lists an issue's sprints in no fixed order."""
    return issue.sprint or max(issue.past_sprints, key=lambda id: places.get(id, -1), default=None)


def _period(sprint: Sprint) -> TimeSpan | None:
    ends = [end for end in (sprint.end, sprint.completed) if end and sprint.start and end >= sprint.start]
    return (sprint.start, min(ends)) if sprint.start and ends else None


def _when_resolved(issues: Sequence[Issue]) -> TimeSpan | None:
    times = sorted(issue.resolved for issue in issues if issue.resolved and issue.done)
    outliers = (len(times) + 1) // 4
    return (times[outliers] - _AROUND_RESOLUTIONS, times[-1 - outliers] + _AROUND_RESOLUTIONS) if times else None


def _people(issues: Sequence[Issue], backlog: Backlog) -> frozenset[str]:
    """Earlier holders count too: some teams hand every issue to a tester before they close it."""
    changes = (change for one in issues if one.key in backlog.events for change in backlog.events[one.key].assignee)
    holders = (*(issue.assignee for issue in issues if not issue.assigned_by_default), *(one.after for one in changes))
    return frozenset(person.id for person in holders if person and not person.bot)


def _with_standing(traces: Sequence[SprintTrace]) -> list[SprintTrace]:
    """A long sprint that is named like the ordinary ones is one of them, with an odd date."""
    starts = sorted(one.sprint.start for one in traces if one.begun and one.sprint.start)
    long = {one for one in traces if _is_long(one, starts)}
    ordinary = {one.name.words for one in traces if one not in long and one.name.number is not None}
    stems = {one.name.stem for one in traces if one not in long}

    def stands(one: SprintTrace) -> bool:
        return one.name.stem not in stems and (one.name.number is None or one.name.words not in ordinary)

    return [replace(one, standing=True) if one in long and stands(one) else one for one in traces]


def _is_long(trace: SprintTrace, starts: Sequence[datetime]) -> bool:
    """It was meant to last for months, or was left open while other sprints came and went."""
    if trace.period is None:
        return False
    sprint, (start, end) = trace.sprint, trace.period
    if sprint.state == "active":
        end = max(end, starts[-1])
    elif sprint.completed and sum(end < other < sprint.completed for other in starts) > 1:
        end = sprint.completed
    return end - start > LONGEST_ORDINARY
