"""The draft that a past sprint would have got, for the backtest of who does what."""

from sprintbot.base.units import to_size
from sprintbot.forecast.people_backtest import Given, SprintToDraft
from sprintbot.model.decisions import NO_DECISIONS
from sprintbot.model.last_draft import NO_DRAFT
from sprintbot.planning.choosing.chooser import choose
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.explaining.issues import selected_issues
from sprintbot.planning.planner import assess
from sprintbot.settings.model import BoardSettings, MemberSettings

_ROOM = 1.2
"""The capacity, as a multiple of the work. The team finished that work, so all of it should fit."""


def draft_again(sprint: SprintToDraft, settings: BoardSettings) -> dict[str, Given]:
    """Of today's settings it takes only how the board is read. Those about people need not have held then."""
    then = BoardSettings(
        timezone=settings.timezone,
        working_days=settings.working_days,
        learn_crafts=settings.learn_crafts,
        members=tuple(MemberSettings(name=member) for member in sprint.members),
    ).but(capacity=max(to_size(_ROOM * sprint.size), 1))
    situation = assess(sprint.backlog, then, NO_DECISIONS, NO_DRAFT, sprint.start)
    given = {}
    for story in selected_issues(choose(SprintProblem(situation), Searcher())):
        family = (story.key, *(child.key for child in situation.ground.history.sizes.subtasks.get(story.key, ())))
        work = {part.key: part for part in story.parts}
        for key in family:
            own = work.get(key, story)
            given[key] = Given(own.assignee, bool(own.fit and own.fit.sure))
    return given
