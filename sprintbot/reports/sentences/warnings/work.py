"""Warnings about the issues to choose from: their claims, blockers and value."""

from typing import assert_never

from sprintbot.base.words import amount, count, did_you_mean, listing, number
from sprintbot.model.warnings import work
from sprintbot.reports.sentences.reasons import word_cycle

CARRY_OVER_NAMED = 3


def word(warning: work.WorkWarning) -> str:
    keys = warning.keys
    match warning:
        case work.StaleDueDates(stale_days, dates):
            dated = listing(f"{key} ({due.day} {due:%b %Y})" for key, due in zip(keys, dates, strict=True))
            said = (
                f"Not taken as commitments, since they are more than {stale_days} days past: the due dates of {dated}."
            )
            return f"{said} Pin what is still owed, and waive the rest."
        case work.MandatoryElsewhere(sprints):
            where = listing(f"{key} ({sprint})" for key, sprint in zip(keys, sprints, strict=True))
            return f"Mandatory, but in another sprint, from which nothing is moved: {where}."
        case work.Cycle():
            return word_cycle(keys)
        case work.PinnedBlocked(blockers):
            return f"{listing(keys)} is pinned, but waits for {listing(blockers)}, which cannot be planned."
        case work.NotCandidates():
            return f"Pinned or dropped, but not in the backlog or the draft: {listing(keys)}."
        case work.AssumedCarryOver(left, takes_capacity, others_started):
            effect = "taken off capacity" if takes_capacity else "the given capacity stands"
            said = f"Carry-over: assumed {amount(*left)} left of {listing(keys, CARRY_OVER_NAMED)}; {effect}."
            if others_started:
                said += f" Taken to end before the sprint: {count(others_started, 'other started issue')}."
            return said
        case work.AssumedValues(field, lowest):
            if lowest is None:
                return f'No candidate has a number in "{field}", so priority and rank decide.'
            return f'No number in "{field}" on {count(len(keys), "issue")}; assumed the lowest, {number(lowest)}.'
        case work.UnknownGoal(goal, nearest):
            return f'No candidate has the epic or label "{goal}".{did_you_mean(nearest)}'
        case work.UnknownKind(setting, kind, nearest):
            what = "label" if setting == "mandatory_label" else "label, component or type"
            return f'{setting}: no issue has the {what} "{kind}".{did_you_mean(nearest)}'
        case work.IdleFilter(setting):
            return f"{setting} matches no issue."
        case work.OffBoard(statuses):
            said = f"Left out, since the board has no column for {listing(statuses, last='or')}: {listing(keys)}."
            return f"{said} To have one planned, move it, or give its status a column."
    assert_never(warning)
