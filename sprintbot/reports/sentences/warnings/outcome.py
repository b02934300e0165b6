"""Warnings about the plan that was chosen."""

from typing import assert_never

from sprintbot.base.words import amount, day, listing, percent
from sprintbot.model.directives import BOT_NAME
from sprintbot.model.warnings import outcome
from sprintbot.reports.sentences.warnings.hints import Reader, for_terminal

WITHOUT_THE_RECORD = (
    "Put the record back if the issue's history has it, or move the issues out and clear their assignees by hand: the"
    " plan's comment lists them. To keep them, draft again."
)


def word(warning: outcome.OutcomeWarning, reader: Reader) -> str:
    keys = listing(warning.keys)
    match warning:
        case outcome.Overloaded(name, by, by_carry_over):
            if by_carry_over:
                return f"Carry-over alone overloads {name} by {amount(*by)}: {keys} will not be finished."
            return f"Pinned work overloads {name} by {amount(*by)}: {keys} will not fit. Nothing was removed."
        case outcome.TooMuchForAssignee():
            return f"In the sprint, but more than its assignee has room for: {keys}. It stays."
        case outcome.PinnedLate(blockers):
            late = f"too little time is left after {listing(blockers)}"
            cause = late if blockers else "it is past a limit or has no room"
            return f"{keys} will not be finished: {cause}. Nothing was removed."
        case outcome.EarmarkedLeftOut(sprint):
            hint = for_terminal(f'--sprint "{sprint}" keeps all of it.', reader)
            return f"People put {keys} in {sprint}, but this plan leaves that out.{hint}"
        case outcome.Guest(name):
            return f"{name} is not on the team, and is taken to have time for {keys}."
        case outcome.BlockersUnderWay(waiting, blockers):
            return f"Expected to finish: {listing(blockers)}, under way and blocking {listing(waiting)}."
        case outcome.SubtasksKeptOut():
            return (
                f"People keep {keys} out of the sprint, but a story is planned whole, so that work still counts."
                " To change that, close it or unlink it from its story."
            )
        case outcome.RecordLost(sprint, planning_issue):
            return (
                f"The record of the draft for {sprint} is gone from {planning_issue}, so all that is in the sprint"
                " counts as people's work, and `undo` cannot take it back."
            )
        case outcome.DueDatesMissed(dates):
            dated = (f"{key} (due {day(due)})" for key, due in zip(warning.keys, dates, strict=True))
            return f"Planned to end after the due date: {listing(dated)}."
        case outcome.ShareMissed(kind, share, too_little):
            cause = "no more of it is ready or fits" if too_little else "mandatory work comes first"
            return f'"{kind}" takes {round(100 * share):,}% of capacity: {cause}.'
        case outcome.HeldStill(most_gain):
            return f"The draft holds still: planning afresh would gain {percent(most_gain)} at most."
        case outcome.ChangedLittle(gain, agreed):
            more = f"Changing more would add {round(100 * gain)}% in value"
            if not agreed:
                return f"This is the least change. {more}."
            said = f"The draft keeps to the plan that people agreed on. {more}: comment `{BOT_NAME} replan` for that."
            return said + for_terminal("Or press Plan afresh in `sprintbot review`.", reader)
        case outcome.RequiredWorkUnlikely(chance, confidence):
            # Rounded down, so that it never reads as what was asked for.
            return (
                f"Mandatory and pinned work alone has a chance of {int(100 * chance)}%, not {percent(confidence)}."
                " It stays, and nothing was added. Drop or waive some of it, or lower the confidence."
            )
        case outcome.NoCore(confidence, surest):
            best = f" to {int(100 * surest) / 100}, which one did reach" if 0.5 <= surest < confidence else ""
            found = f"No core was found with a chance of {percent(confidence)}, so all is stretch."
            return f"{found} Lower the confidence{best}, or plan without one and promise only an amount."
    assert_never(warning)
