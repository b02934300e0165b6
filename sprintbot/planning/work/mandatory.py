"""The rule "mandatory": what must be in the sprint, for its label, a filter or its due date."""

from collections.abc import Container, Iterable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from connectors.backlog import Issue
from sprintbot.base.names import plain
from sprintbot.board.request import MANDATORY_FILTER
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.model.proposal import PlannedSprint
from sprintbot.model.reasons import DueOn, HasLabel, Mandate, MatchesFilter
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.work import MandatoryElsewhere, StaleDueDates
from sprintbot.planning.work.stories import OpenStory
from sprintbot.settings.model import BoardSettings


class Obligation(NamedTuple):
    mandate: Mandate | None
    due: date | None
    stale: date | None
    """The due date that would make it mandatory, had it not passed long ago."""


def find_obligations(
    stories: Iterable[OpenStory],
    rhythm: Rhythm,
    sizes: Sizes,
    sprint: PlannedSprint,
    today: date,
    waived: Container[str],
) -> Warned[dict[str, Obligation]]:
    """By key, for every story."""
    backlog, settings = rhythm.backlog, rhythm.settings
    stale_before = min(today, sprint.start) - timedelta(days=settings.stale_days)

    def obligation(story: Issue) -> Obligation:
        family = [story, *(child for child in sizes.children(story) if not child.done)]
        dates = [issue.due for issue in family if issue.due and issue.due <= sprint.end]
        due = min((one for one in dates if one >= stale_before), default=None)
        mandate = marked(family, settings) or (DueOn(due) if due else None)
        if story.key in waived:
            return Obligation(None, due, None)
        return Obligation(mandate, due, stale=None if mandate else max(dates, default=None))

    found = {story.key: obligation(story.issue) for story in stories}
    later = {one.id: one.name for one in backlog.sprints if one.state == "future" and one.id != sprint.id}
    others = (one for one in backlog.issues if one.level == "standard" and not one.done and one.key not in found)
    parked = {one.key: later[one.sprint] for one in others if one.sprint in later and obligation(one).mandate}
    warnings: list[PlanWarning] = []
    if stale := {key: one.stale for key, one in found.items() if one.stale}:
        warnings.append(StaleDueDates(settings.stale_days, tuple(stale.values()), keys=tuple(stale)))
    if parked:
        warnings.append(MandatoryElsewhere(tuple(parked.values()), keys=tuple(parked)))
    return found, warnings


def marked(family: Sequence[Issue], settings: BoardSettings) -> Mandate | None:
    if any(plain(one) == plain(settings.mandatory_label) for issue in family for one in issue.labels):
        return HasLabel(settings.mandatory_label)
    if any(MANDATORY_FILTER in issue.filters for issue in family):
        return MatchesFilter()
    return None
