"""Warnings about the sprint itself: which one is planned, when, and from what."""

from typing import assert_never

from sprintbot.base.words import count, day, listing
from sprintbot.model.warnings import sprint
from sprintbot.reports.sentences.warnings.hints import Reader, for_terminal


def word(warning: sprint.SprintWarning, reader: Reader) -> str:
    match warning:
        case sprint.FromExport():
            return "An export has no sprint states: issues not started are candidates, started ones carry-over."
        case sprint.GuessedEncoding(file, encoding):
            return f"The encoding of {file} was guessed: {encoding}. If names are not matched, save it as UTF-8."
        case sprint.NothingToPlan():
            return "Nothing to plan: no unfinished story is waiting in the backlog."
        case sprint.StartIgnored(start, dated_sprint, tracker):
            cause = f"{dated_sprint} has its own dates in {tracker}" if dated_sprint else "a sprint has started since"
            return f"The start {start} is not used: {cause}."
        case sprint.StartInThePast(start):
            return f"The sprint's dates, from {start}, are in the past."
        case sprint.AssumedDates(start, working_days):
            days = f"{count(working_days, 'working day')} from {day(start)}"
            return f"No sprint dates to go by: assumed {days}{for_terminal('(--start sets it)', reader)}."
        case sprint.UndatedSprints(names):
            return f"Not taken for the next sprint: {listing(names)}{for_terminal('(--sprint fills one)', reader)}."
        case sprint.AssumedSeries(ours, others, choices):
            flags = [f'--sprint "{choice}"' for choice in choices]
            flags += ["--team"] if len(choices) <= len(others) else []
            hint = for_terminal(f"({listing(flags, 8, 'or')} settles it)", reader)
            return (
                f"Several teams seem to share this board. Planned for the team of {ours}, "
                f"not of {listing(others, last='or')}{hint}."
            )
        case sprint.SprintsOfOthers(names):
            return f"Not taken for this team's sprints, so their work is neither planned nor counted: {listing(names)}."
        case sprint.UnsetHolidays():
            return _unset_holidays(warning, reader)
        case sprint.AlreadyStarted(dated):
            time = "the days that are left" if dated else "a whole sprint, since an export has no dates"
            return f"The sprint has started, so only what is left of its work is judged, against {time}."
        case sprint.ApprovalLifted(name):
            return f"{name} was approved with another plan. Writing this one lifts the approval."
    assert_never(warning)


def _unset_holidays(warning: sprint.UnsetHolidays, reader: Reader) -> str:
    days, one = listing(f"{day(when)} ({name})" for when, name in warning.holidays), len(warning.holidays) == 1
    where = f"in the time zone {warning.zone}" if warning.country else "in most countries"
    said = f"{days} {'is' if one else 'are'} planned as work, but {'is a holiday' if one else 'are holidays'} {where}."
    if reader == "team":
        return f"{said} Whoever runs the bot can set the team's holidays."
    if warning.country is None:
        return f'{said} Set holidays to your country, such as "DE", or to "none".'
    return f'{said} Set holidays = "{warning.country}", or "none".'
