"""In which iteration an issue was finished. An item holds only one, and people often leave it in an old one."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from connectors.backlog import Issue, Sprint

_FRIDAY = 4


def with_deliveries(issues: Sequence[Issue], sprints: Sequence[Sprint]) -> list[Issue]:
    """Adds the closed iteration in which each was finished to its `past_sprints`.

    Work that is in no iteration counts only where an iteration holds no finished issue at all, as when the field
    was cleared. Elsewhere the team has chosen to leave it out.
    """
    closed = [sprint for sprint in sprints if sprint.state == "closed"]
    holding = {id for issue in issues if issue.done for id in issue.past_sprints}

    def delivered(issue: Issue) -> Issue:
        if not issue.done or (finished := issue.resolved) is None:
            return issue
        held = [sprint for sprint in closed if sprint.id in issue.past_sprints]
        during = next((sprint for sprint in closed if _covers(sprint, finished)), None)
        if during is None or (held and _covers(held[0], finished, with_next_working_day=True)):
            return issue
        if not held and not issue.sprint and during.id in holding:
            return issue
        return replace(issue, past_sprints=tuple(sprint.id for sprint in closed if sprint in (during, *held)))

    return list(map(delivered, issues))


def _covers(sprint: Sprint, moment: datetime, *, with_next_working_day: bool = False) -> bool:
    assert sprint.start and sprint.end
    days = 7 - sprint.end.weekday() if sprint.end.weekday() >= _FRIDAY else 1
    return sprint.start <= moment <= sprint.end + timedelta(days=days if with_next_working_day else 0)
