"""What a board's closed sprints delivered."""

from collections.abc import Sequence

from connectors.backlog import Backlog
from sprintbot.forecast.pace import Delivery
from sprintbot.planning.calendars import team_calendar
from sprintbot.planning.grains import to_size
from sprintbot.planning.history import PastSprint
from sprintbot.planning.rhythm import Rhythm
from sprintbot.planning.timeline import slots_between


def deliveries(past: Sequence[PastSprint], rhythm: Rhythm) -> list[Delivery]:
    """From the oldest. A sprint that held work and finished none counts, since that can happen again."""
    backlog = rhythm.backlog
    work = [one for sprint in past for one in sprint.finished]
    # As for velocity: unestimated work counts for nothing, unless most work is unestimated.
    count_guesses = 2 * sum(one.guessed for one in work) > len(work)
    finished = {
        sprint.sprint.id: sum(one.size for one in sprint.finished if count_guesses or not one.guessed)
        for sprint in past
    }
    finished = {one: grains for one, grains in finished.items() if grains}
    if backlog.snapshot:
        closed = _closed_in_export(backlog, list(finished))
    else:
        held = {one for issue in backlog.issues if issue.level == "standard" for one in issue.past_sprints}
        failed = {one.id for one in rhythm.started if one.id in held} - {one.sprint.id for one in past}
        closed = [one for one in backlog.history if one in finished or one in failed]
    sprints = {sprint.id: sprint for sprint in backlog.sprints}
    found = []
    for one in closed if finished else ():
        span = rhythm.span(sprints[one])
        slots = slots_between(*span, rhythm.week) if span else []
        calendar = team_calendar(rhythm, span[0]) if span else None
        days = sum(calendar.away(slot) is None for slot in slots) / 2 if calendar else 0
        found.append(Delivery(sprints[one].name, to_size(finished.get(one, 0)), days or None))
    return found


def _closed_in_export(backlog: Backlog, with_finished: list[str]) -> list[str]:
    """An export does not tell which sprint is running. The latest is taken to be, if it holds unfinished work."""
    waiting = (one for one in backlog.issues if one.level == "standard" and not one.done and not one.resolved)
    running = len(with_finished) > 1 and any(with_finished[-1] in one.past_sprints for one in waiting)
    return with_finished[:-1] if running else with_finished
