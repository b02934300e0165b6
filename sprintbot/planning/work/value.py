"""The rules "value" and "goal": what each candidate is worth, and the order in which they are wanted."""

from collections.abc import Sequence
from typing import NamedTuple

from connectors.backlog import Backlog, Issue
from connectors.files import parse_number
from sprintbot.base.errors import BadInput
from sprintbot.base.names import plain
from sprintbot.base.units import GRAINS_PER_UNIT
from sprintbot.base.words import nearest
from sprintbot.model.warnings import Warned
from sprintbot.model.warnings.work import AssumedValues, UnknownGoal
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.stories import OpenStory
from sprintbot.settings.model import BoardSettings

LOWEST_WEIGHT = 100
PRIORITY_STEP = 1.5
TOP_RANK_BONUS = 0.4
"""Less than a step of priority, so that priority decides first."""
GOAL_FACTOR = 2
_MOST_STEPS = 12
_LARGEST_FIELD_VALUE = 10**7


class Worth(NamedTuple):
    value: int
    serves_goal: bool


def weight(steps: int, ahead: int, sprint_size: int) -> int:
    """The value of one unit of work, `steps` above the lowest priority, with `ahead` grains ranked before it.

    Rank is measured in work ahead, not in issues, so cutting an issue up moves nothing else and gains nothing.
    """
    bonus = TOP_RANK_BONUS * sprint_size / (sprint_size + ahead)
    return round(LOWEST_WEIGHT * PRIORITY_STEP ** min(steps, _MOST_STEPS) * (1 + bonus))


def priority_step(issue: Issue, backlog: Backlog) -> int:
    """How far above the lowest priority it is. One without a priority is in the middle."""
    names = backlog.priorities
    return len(names) - 1 - names.index(issue.priority) if issue.priority in names else len(names) // 2


def find_worth(
    stories: Sequence[OpenStory], backlog: Backlog, settings: BoardSettings, team: Sequence[Teammate]
) -> Warned[dict[str, Worth]]:
    """By key, in the order in which the stories are wanted: by goal, then priority, then rank."""
    step_of = {story.key: priority_step(story.issue, backlog) for story in stories}
    sprint_size = max(sum(mate.full for mate in team if not mate.guest), 1)
    values, ahead = {}, 0
    for story in stories:
        values[story.key] = story.size * weight(step_of[story.key], ahead, sprint_size) // GRAINS_PER_UNIT
        ahead += story.size
    stated, of_field = _from_field(stories, settings.value_field) if settings.value_field else ({}, [])
    serving, of_goal = _serving(stories, backlog, settings.goal) if settings.goal else (set(), [])

    def worth(key: str) -> Worth:
        factor = GOAL_FACTOR if key in serving else 1
        return Worth(max(factor * stated.get(key, values[key]), 1), key in serving)

    wanted = sorted(
        stories, key=lambda story: (not story.earmarked, story.key not in serving, -step_of[story.key], story.rank)
    )
    return {story.key: worth(story.key) for story in wanted}, [*of_field, *of_goal]


def _from_field(stories: Sequence[OpenStory], field: str) -> Warned[dict[str, int]]:
    """For every story, or for none."""
    values = {one.key: value for one in stories if (value := _number(one.issue.fields.get(field, ""))) is not None}
    if not values:
        return {}, [AssumedValues(field, None)] if stories else []
    least = min(values.values())
    scale = min(GRAINS_PER_UNIT, _LARGEST_FIELD_VALUE / max(*values.values(), 1))
    missing = tuple(one.key for one in stories if one.key not in values)
    scaled = {one.key: round(values.get(one.key, least) * scale) for one in stories}
    return scaled, [AssumedValues(field, least, keys=missing)] if missing else []


def _number(text: str) -> float | None:
    try:
        return max(parse_number(text, decimal="."), 0)
    except BadInput:
        return None


def _serving(stories: Sequence[OpenStory], backlog: Backlog, goal: str) -> Warned[set[str]]:
    """The keys of the stories that serve the goal."""
    if serving := {story.key for story in stories if serves(story.issue, backlog, goal)}:
        return serving, []
    names = (name for story in stories for name in _goal_names(story.issue, backlog))
    return set(), [UnknownGoal(goal, nearest(goal, names))]


def serves(issue: Issue, backlog: Backlog, goal: str) -> bool:
    return plain(goal) in map(plain, _goal_names(issue, backlog))


def _goal_names(issue: Issue, backlog: Backlog) -> list[str]:
    epic = backlog.by_key.get(issue.parent or "")
    return [*issue.labels, *filter(None, (issue.parent, epic.summary if epic else None))]


def is_of_kind(issue: Issue, kind: str) -> bool:
    """Whether a share's name is the issue's type, or one of its labels or components."""
    return plain(kind) in map(plain, (issue.type, *issue.labels, *issue.components))
