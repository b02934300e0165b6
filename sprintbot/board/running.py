"""Which sprint is running, and on which days."""

from dataclasses import replace
from datetime import date, datetime

from connectors.backlog import Sprint
from sprintbot.base.errors import BadInput
from sprintbot.board.rhythm import DAY, Rhythm, days_from
from sprintbot.board.target import find_sprint
from sprintbot.board.timeline import DAY_ENDS, DAY_STARTS


def running_sprint(rhythm: Rhythm, wanted: str | None = None) -> Sprint:
    """In an export, it is the latest in which work has begun."""
    if wanted:
        return find_sprint(rhythm.backlog, wanted, ("active", "unknown"))
    if found := next((one for one in reversed(rhythm.started) if one.state != "closed"), None):
        return found
    cause = "The export shows no sprint in which work has begun" if rhythm.backlog.snapshot else "No sprint is running"
    raise BadInput(f"{cause}. To judge the next one, use `sprintbot check`, or to draft it, `sprintbot propose`.")


def with_dates(sprint: Sprint, rhythm: Rhythm, first_day: date | None, today: date) -> Sprint:
    """One without dates is of the usual length, and unless `first_day` is given, half of it has gone by."""
    if first_day and first_day > today:
        raise BadInput(f"--start {first_day} is still to come. Give the day on which {sprint.name} began.")
    if rhythm.span(sprint) and not first_day:
        return sprint
    days = rhythm.sprint_days
    earlier = list(filter(rhythm.works, days_from(today - 7 * days * DAY, today - DAY)))
    first_day = first_day or [*earlier, today][-1 - days // 2]
    start, end = datetime.combine(first_day, DAY_STARTS, rhythm.zone), rhythm.working_day(first_day, days)
    return replace(sprint, start=start, end=datetime.combine(end, DAY_ENDS, rhythm.zone))
