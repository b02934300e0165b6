"""Warnings about the plan that was chosen."""

from typing import assert_never

from sprintbot.base.words import amount, listing, percent
from sprintbot.model.warnings import outcome

TOO_MUCH = ("In the sprint, but more than its assignee has room for: ", ". It stays.")
"""What stands before and after the keys, which a comment makes links."""


def word(warning: outcome.OutcomeWarning) -> str:
    keys = listing(warning.keys)
    match warning:
        case outcome.Overloaded(name, by, by_carry_over):
            if by_carry_over:
                return f"Carry-over alone overloads {name} by {amount(*by)}: {keys} will not be finished."
            return f"Pinned work overloads {name} by {amount(*by)}: {keys} will not fit. Nothing was removed."
        case outcome.TooMuchForAssignee():
            before, after = TOO_MUCH
            return f"{before}{keys}{after}"
        case outcome.PinnedLate(blockers):
            late = f"too little time is left after {listing(blockers)}"
            cause = late if blockers else "it is past a limit or has no room"
            return f"{keys} will not be finished: {cause}. Nothing was removed."
        case outcome.EarmarkedLeftOut(sprint):
            return f'People put {keys} in {sprint}, but this plan leaves that out. --sprint "{sprint}" keeps all of it.'
        case outcome.Guest(name):
            return f"{name} is not on the team, and is taken to have time for {keys}."
        case outcome.BlockersUnderWay(waiting, blockers):
            return f"Expected to finish: {listing(blockers)}, under way and blocking {listing(waiting)}."
        case outcome.DueDatesMissed():
            return f"Planned to end after the due date: {keys}."
        case outcome.ShareMissed(kind, share, too_little):
            cause = "no more of it is ready or fits" if too_little else "mandatory work comes first"
            return f'"{kind}" takes {round(100 * share):,}% of capacity: {cause}.'
        case outcome.HeldStill(most_gain):
            return f"The draft holds still: planning afresh would gain {percent(most_gain)} at most."
        case outcome.RequiredWorkUnlikely(chance, confidence):
            # Rounded down, so that it never reads as what was asked for.
            return (
                f"Mandatory and pinned work alone has a chance of {int(100 * chance)}%, not {percent(confidence)}."
                " It stays, and nothing was added. Release some of it, or lower the confidence."
            )
        case outcome.NoCore(confidence):
            return f"No core was found with a chance of {percent(confidence)}, so all is stretch. Lower the confidence."
    assert_never(warning)
