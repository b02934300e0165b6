"""Warnings about the sizes of issues, and about what they take of each member."""

from typing import assert_never

from sprintbot.base.words import amount, count, listing, number
from sprintbot.model.warnings import estimates


def word(warning: estimates.EstimateWarning) -> str:
    keys = warning.keys
    match warning:
        case estimates.NoEstimates():
            return "The board has no estimates, so each issue counts as one."
        case estimates.AssumedSizes(smallest, largest):
            size = (
                amount(*largest) if smallest == largest else f"{number(smallest.size)} to {amount(*largest)}, by type"
            )
            return f"{count(len(keys), 'issue')} {'has' if len(keys) == 1 else 'have'} no estimate; assumed {size}."
        case estimates.UnreadableEstimates(field):
            return f'Passed over what is not an estimate in "{field}" on {listing(keys)}.'
        case estimates.ZeroEstimates():
            return f'Passed over a member\'s estimate of 0 on {listing(keys)}. Write "never" to bar a member.'
        case estimates.UnknownSheetRows(file, rows):
            shown = listing(f"line {row}" if isinstance(row, int) else row for row in rows)
            return f"{file}: passed over {count(len(rows), 'row')} for no issue here ({shown})."
    assert_never(warning)
