"""Warnings about the sprint itself: which one is planned, when, and from what."""

from typing import assert_never

from sprintbot.base.words import count, day, listing
from sprintbot.model.warnings import sprint


def word(warning: sprint.SprintWarning) -> str:
    match warning:
        case sprint.FromExport():
            return "An export has no sprint states: issues not started are candidates, started ones carry-over."
        case sprint.GuessedEncoding(file, encoding):
            return f"The encoding of {file} was guessed: {encoding}. If names are not matched, save it as UTF-8."
        case sprint.NothingToPlan():
            return "Nothing to plan: no unfinished story is waiting in the backlog."
        case sprint.StartIgnored(start, dated_sprint):
            cause = f"{dated_sprint} has its own dates in Jira" if dated_sprint else "a sprint has started since"
            return f"The start {start} is not used: {cause}."
        case sprint.StartInThePast(start):
            return f"The sprint's dates, from {start}, are in the past."
        case sprint.AssumedDates(start, working_days):
            days = f"{count(working_days, 'working day')} from {day(start)}"
            return f"No sprint dates to go by: assumed {days} (--start sets it)."
        case sprint.UndatedSprints(names):
            return f"Not taken for the next sprint: {listing(names)} (--sprint fills one)."
        case sprint.AssumedSeries(ours, others, choices):
            flags = [f'--sprint "{choice}"' for choice in choices]
            flags += ["--team"] if len(choices) <= len(others) else []
            return (
                f"Several teams seem to share this board. Planned for the team of {ours}, "
                f"not of {listing(others, last='or')} ({listing(flags, 8, 'or')} settles it)."
            )
        case sprint.SprintsOfOthers(names):
            return f"Not taken for this team's sprints, so their work is neither planned nor counted: {listing(names)}."
        case sprint.AlreadyStarted():
            return "The sprint has started, and is judged whole, done work too."
        case sprint.ApprovalLifted(name):
            return f"{name} was approved with another plan. Writing this one lifts the approval."
    assert_never(warning)
