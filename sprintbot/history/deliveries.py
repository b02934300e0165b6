"""What a board's closed sprints delivered, as the forecast and the backtest take it."""

from collections.abc import Sequence

from connectors.backlog import Backlog, Sprint
from sprintbot.base.units import to_size
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.forecast.backtest import History
from sprintbot.forecast.pace import Delivery
from sprintbot.history.record import PastSprint, days_worked, finished_by_member, mostly_guessed, past_sprints
from sprintbot.planning.team.calendars import team_calendar
from sprintbot.settings.model import BoardSettings


def board_history(backlog: Backlog, settings: BoardSettings) -> History:
    rhythm, sizes = Rhythm(backlog, settings), Sizes(backlog)
    return History(backlog.board.name, sizes.unit, deliveries(past_sprints(rhythm, sizes), rhythm))


def deliveries(past: Sequence[PastSprint], rhythm: Rhythm) -> list[Delivery]:
    """From the oldest. A sprint that held work and finished none counts, since that can happen again."""
    backlog = rhythm.backlog
    count_guesses = mostly_guessed(past)
    totals = {one.sprint.id: sum(finished_by_member(one, count_guesses).values()) for one in past if not one.running}
    closed = [one for one, grains in totals.items() if grains]
    if closed and not backlog.snapshot:
        held = {one for issue in backlog.issues if issue.level == "standard" for one in issue.past_sprints}
        closed = [one for one in backlog.history if one in closed or (one in held and one not in totals)]
    sprints = {sprint.id: sprint for sprint in backlog.sprints}
    return [
        Delivery(one.name, to_size(totals.get(one.id, 0)), _days(one, rhythm), one.start, one.completed or one.end)
        for one in map(sprints.get, closed)
        if one
    ]


def _days(sprint: Sprint, rhythm: Rhythm) -> float:
    span = rhythm.span(sprint)
    return days_worked(span, rhythm, team_calendar(rhythm, span[0])) if span else rhythm.sprint_days
