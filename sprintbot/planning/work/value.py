"""The rules "value" and "goal": what each candidate is worth, and the order in which they are wanted."""

from collections.abc import Collection, Sequence

from connectors.backlog import Backlog, Issue
from connectors.files import parse_number
from sprintbot.base.errors import BadInput
from sprintbot.base.names import plain
from sprintbot.base.units import PER_UNIT
from sprintbot.base.words import count, number, suggestion
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.work.candidates import Candidate
from sprintbot.settings.model import BoardSettings

LOWEST_WEIGHT = 100
PRIORITY_STEP = 1.5
TOP_RANK_BONUS = 0.4
"""Less than a step of priority, so that priority decides first."""
GOAL_FACTOR = 2
_MOST_STEPS = 12
_LARGEST_FIELD_VALUE = 10**7


def weight(steps: int, ahead: int, sprint_size: int) -> int:
    """The value of one unit of work, `steps` above the lowest priority, with `ahead` grains ranked before it.

    Rank is measured in work ahead, not in issues, so cutting an issue up moves nothing else and gains nothing.
    """
    bonus = TOP_RANK_BONUS * sprint_size / (sprint_size + ahead)
    return round(LOWEST_WEIGHT * PRIORITY_STEP ** min(steps, _MOST_STEPS) * (1 + bonus))


def set_values(
    candidates: Collection[Candidate], backlog: Backlog, settings: BoardSettings, sprint_size: int, remarks: Remarks
) -> list[Candidate]:
    """Gives each candidate its value, and returns them by goal, then priority, then rank."""
    steps = {name: place for place, name in enumerate(reversed(backlog.priorities))}
    step_of = {one.key: steps.get(one.issue.priority or "", len(steps) // 2) for one in candidates}
    ahead = 0
    for candidate in candidates:
        candidate.value = candidate.size * weight(step_of[candidate.key], ahead, max(sprint_size, 1)) // PER_UNIT
        ahead += candidate.size
    if settings.value_field:
        _from_field(list(candidates), settings.value_field, remarks)
    if settings.goal:
        _favour_goal(list(candidates), backlog, settings.goal, remarks)
    for candidate in candidates:
        candidate.value = max(candidate.value, 1)
    return sorted(candidates, key=lambda one: (not one.goal, -step_of[one.key], one.rank))


def _from_field(candidates: Sequence[Candidate], field: str, remarks: Remarks) -> None:
    values = {one.key: value for one in candidates if (value := _number(one.issue.fields.get(field, ""))) is not None}
    if not values:
        if candidates:
            remarks.say("assumed_value", f'No candidate has a number in "{field}", so priority and rank decide.')
        return
    least = min(values.values())
    scale = min(PER_UNIT, _LARGEST_FIELD_VALUE / max(*values.values(), 1))
    for candidate in candidates:
        candidate.value = round(values.get(candidate.key, least) * scale)
    if missing := [one.key for one in candidates if one.key not in values]:
        message = f'No number in "{field}" on {count(len(missing), "issue")}; assumed the lowest, {number(least)}.'
        remarks.say("assumed_value", message, missing)


def _number(text: str) -> float | None:
    try:
        return max(parse_number(text, decimal="."), 0)
    except BadInput:
        return None


def _favour_goal(candidates: Sequence[Candidate], backlog: Backlog, goal: str, remarks: Remarks) -> None:
    known: set[str] = set()
    for candidate in candidates:
        names = _goal_names(candidate.issue, backlog)
        known.update(names)
        candidate.goal = plain(goal) in map(plain, names)
        candidate.value *= GOAL_FACTOR if candidate.goal else 1
    if not any(candidate.goal for candidate in candidates):
        remarks.say("unknown_goal", f'No candidate has the epic or label "{goal}".{suggestion(goal, known)}')


def _goal_names(issue: Issue, backlog: Backlog) -> list[str]:
    epic = backlog.by_key.get(issue.parent or "")
    return [*issue.labels, *filter(None, (issue.parent, epic.summary if epic else None))]


def is_of_kind(issue: Issue, kind: str) -> bool:
    """Whether a share's name is the issue's type, or one of its labels or components."""
    return plain(kind) in map(plain, (issue.type, *issue.labels, *issue.components))
