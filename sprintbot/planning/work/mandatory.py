"""The rule "mandatory": what must be in the sprint, and the blockers that come with it."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date, timedelta

from connectors.backlog import Issue
from sprintbot.base.names import plain
from sprintbot.base.words import count, day, listing
from sprintbot.board.request import MANDATORY_FILTER
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.model.proposal import PlannedSprint
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.work.blocks import reach
from sprintbot.planning.work.candidates import Candidate
from sprintbot.settings.model import BoardSettings


def mark_mandatory(
    candidates: Mapping[str, Candidate],
    rhythm: Rhythm,
    sizes: Sizes,
    sprint: PlannedSprint,
    today: date,
    remarks: Remarks,
) -> None:
    settings = rhythm.settings
    stale_before = min(today, sprint.start) - timedelta(days=settings.stale_days)
    later = {one.id: one.name for one in rhythm.backlog.sprints if one.state == "future" and one.id != sprint.id}
    stale, parked = [], []
    for story in rhythm.backlog.issues:
        candidate = candidates.get(story.key)
        if candidate is None and (story.sprint not in later or story.done or story.level != "standard"):
            continue
        family = [story, *(child for child in sizes.children(story) if not child.done)]
        dates = [issue.due for issue in family if issue.due and issue.due <= sprint.end]
        due = min((one for one in dates if one >= stale_before), default=None)
        why = _marked(family, settings) or (f"Due on {day(due)}." if due else None)
        if candidate:
            candidate.mandatory, candidate.due = why, due
            stale += [story.key] if dates and not why else []
        elif why:
            parked.append(story)
    if stale:
        message = (
            f"Not taken as commitments: {count(len(stale), 'due date')} more than {settings.stale_days} days past."
        )
        remarks.say("stale_due_date", message, stale)
    if parked:
        where = listing(f"{story.key} ({later[story.sprint or '']})" for story in parked)
        message = f"Mandatory, but in another sprint, from which nothing is moved: {where}."
        remarks.say("mandatory_elsewhere", message, (story.key for story in parked))


def _marked(family: Sequence[Issue], settings: BoardSettings) -> str | None:
    if any(plain(one) == plain(settings.mandatory_label) for issue in family for one in issue.labels):
        return f"Has the label {settings.mandatory_label}."
    if any(MANDATORY_FILTER in issue.filters for issue in family):
        return "Matches the filter for mandatory issues."
    return None


def mark_blockers(candidates: Mapping[str, Candidate], given_up: Collection[str]) -> None:
    """Blockers come with mandatory and pinned issues, except with those that are `given_up`."""
    for candidate in candidates.values():
        candidate.needed_by = None
    roots = [key for key, candidate in candidates.items() if candidate.required and key not in given_up]
    for key, blocked in reach(roots, lambda key: () if key in given_up else candidates[key].blockers):
        candidates[key].needed_by = blocked
