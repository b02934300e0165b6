"""The rule "mandatory": what must be in the sprint, and the blockers that come with it."""

from collections.abc import Collection, Mapping
from datetime import date, timedelta

from sprintbot.planning.blocks import reach
from sprintbot.planning.candidates import Candidate
from sprintbot.planning.people import plain
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.request import MANDATORY_FILTER
from sprintbot.planning.sizes import Sizes
from sprintbot.proposal import PlannedSprint
from sprintbot.settings.model import BoardSettings
from sprintbot.wording import count, day


def mark_mandatory(
    candidates: Mapping[str, Candidate],
    settings: BoardSettings,
    sizes: Sizes,
    sprint: PlannedSprint,
    today: date,
    dropped: Collection[str],
    remarks: Remarks,
) -> None:
    label = plain(settings.mandatory_label)
    stale_before = min(today, sprint.start) - timedelta(days=settings.stale_days)
    stale = []
    for candidate in candidates.values():
        family = [candidate.issue, *(child for child in sizes.children(candidate.issue) if not child.done)]
        due = sorted(issue.due for issue in family if issue.due and issue.due <= sprint.end)
        if any(plain(one) == label for issue in family for one in issue.labels):
            candidate.mandatory = f"Has the label {settings.mandatory_label}."
        elif any(MANDATORY_FILTER in issue.filters for issue in family):
            candidate.mandatory = "Matches the filter for mandatory issues."
        elif due and due[-1] >= stale_before:
            candidate.mandatory = f"Due on {day(next(one for one in due if one >= stale_before))}."
        elif due:
            stale.append(candidate.key)
    if stale:
        message = (
            f"Not taken as commitments: {count(len(stale), 'due date')} more than {settings.stale_days} days past."
        )
        remarks.say("stale_due_date", message, stale)
    roots = [key for key, candidate in candidates.items() if candidate.required and key not in dropped]
    for key, blocked in reach(roots, lambda key: () if key in dropped else candidates[key].blockers):
        candidates[key].needed_by = blocked
