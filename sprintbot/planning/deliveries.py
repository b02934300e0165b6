"""What a board's closed sprints delivered, as the forecast and the backtest take it."""

from collections.abc import Sequence

from connectors.backlog import Backlog, Sprint
from sprintbot.forecast.backtest import History
from sprintbot.forecast.pace import Delivery
from sprintbot.planning.dates.rhythm import Rhythm
from sprintbot.planning.dates.timeline import slots_between
from sprintbot.planning.grains import to_size
from sprintbot.planning.sizes import Sizes
from sprintbot.planning.team.calendars import team_calendar
from sprintbot.planning.team.history import PastSprint, finished_by_member, past_sprints
from sprintbot.settings.model import BoardSettings


def board_history(backlog: Backlog, settings: BoardSettings) -> History:
    rhythm, sizes = Rhythm(backlog, settings), Sizes(backlog)
    return History(backlog.board.name, sizes.unit, deliveries(past_sprints(rhythm, sizes), rhythm))


def deliveries(past: Sequence[PastSprint], rhythm: Rhythm) -> list[Delivery]:
    """From the oldest. A sprint that held work and finished none counts, since that can happen again."""
    backlog = rhythm.backlog
    work = [one for sprint in past for one in sprint.finished]
    # As for velocity: unestimated work counts for nothing, unless most work is unestimated.
    count_guesses = 2 * sum(one.guessed for one in work) > len(work)
    totals = {one.sprint.id: sum(finished_by_member(one, count_guesses).values()) for one in past}
    closed = [one for one, grains in totals.items() if grains]
    if backlog.snapshot:
        closed = _closed_in_export(backlog, closed)
    elif closed:
        held = {one for issue in backlog.issues if issue.level == "standard" for one in issue.past_sprints}
        closed = [one for one in backlog.history if one in closed or (one in held and one not in totals)]
    sprints = {sprint.id: sprint for sprint in backlog.sprints}
    return [
        Delivery(one.name, to_size(totals.get(one.id, 0)), _days(one, rhythm), one.start, one.completed or one.end)
        for one in map(sprints.get, closed)
        if one
    ]


def _closed_in_export(backlog: Backlog, with_finished: list[str]) -> list[str]:
    """An export does not tell which sprint is running. The latest is taken to be, if it holds unfinished work."""
    waiting = (one for one in backlog.issues if one.level == "standard" and not one.done and not one.resolved)
    running = len(with_finished) > 1 and any(with_finished[-1] in one.past_sprints for one in waiting)
    return with_finished[:-1] if running else with_finished


def _days(sprint: Sprint, rhythm: Rhythm) -> float:
    """Working days, less the team's holidays. A sprint without dates is taken to be of the usual length."""
    span = rhythm.span(sprint)
    if span is None:
        return rhythm.sprint_days
    slots, calendar = slots_between(*span, rhythm.week), team_calendar(rhythm, span[0])
    return sum(calendar.away(slot) is None for slot in slots) / 2 or len(slots) / 2 or 1
