"""Why an issue goes to its assignee."""

from collections.abc import Mapping
from typing import assert_never

from sprintbot.base.words import listing, sentences
from sprintbot.model.proposal import IssueFit, Selected

NO_PRECEDENT = "no precedent"
"""The mark of an assignment for which nothing in the board's past speaks."""


def word_fit(fit: IssueFit, name: str, names: Mapping[str, str]) -> str:
    """`name` is the assignee's, and `names` are all members', by id."""
    next_best = f"Next would be {names[fit.next]}." if fit.next and fit.next in names else None
    return sentences(_basis(fit, name), None if fit.sure else "The choice is not a sure one.", next_best)


def _basis(fit: IssueFit, name: str) -> str:
    did = f", and did {listing(fit.like)}" if fit.like else ""
    match fit.basis:
        case "kept":
            return "A person chose the assignee."
        case "stated":
            return f"{name} is set to do {fit.craft or 'such work'}{did}."
        case "craft":
            return f"{name} does {fit.craft or 'such work'}{did}."
        case "similar":
            return f"{name} did {listing(fit.like)}, which {'is' if len(fit.like) == 1 else 'are'} like it."
        case "room":
            if fit.unprecedented:
                return f"{name} has room for it, but there is {NO_PRECEDENT}: they have done nothing like it lately."
            return f"{name} has room for it."
    assert_never(fit.basis)


def fit_mark(*fits: IssueFit | None) -> str:
    """For a short line about this work."""
    return NO_PRECEDENT if any(fit and fit.unprecedented for fit in fits) else ""


def word_holders(issue: Selected, names: Mapping[str, str]) -> str:
    """Everybody who has a part in it, beginning with its assignee."""
    return listing(dict.fromkeys(names[one] for one in (issue.assignee, *(part.assignee for part in issue.parts))))
