"""What the name of a status says: by the whole name where it is a standard one, else by its words."""

from functools import lru_cache
from typing import NamedTuple

from connectors.vocabulary import status_words as words
from connectors.vocabulary.folding import fold
from connectors.vocabulary.given_up_words import CANCELLED, NEEDLESS, REJECTED
from connectors.vocabulary.standard_statuses import SURE_NAMES, USUAL_NAMES, StatusPhase
from connectors.vocabulary.word_search import words_of


class StatusMeaning(NamedTuple):
    phase: StatusPhase | None
    """None where the name says nothing that we understand."""
    sure: bool = False
    """No team is likely to mean anything else by it."""


@lru_cache(maxsize=1024)
def meaning_of(name: str) -> StatusMeaning:
    return standard_meaning(name) or _setback(name) or _early_step(name) or _late_step(name) or _building(name)


def standard_meaning(name: str) -> StatusMeaning | None:
    whole = fold(name).strip("0123456789")  # Teams number their statuses to sort them.
    if whole in SURE_NAMES:
        return StatusMeaning(SURE_NAMES[whole], sure=True)
    return StatusMeaning(USUAL_NAMES[whole]) if whole in USUAL_NAMES else None


def is_cancelled(name: str) -> bool:
    of_one_step = _is_checked(name) or words.RELEASING.found_in(name)
    return CANCELLED.found_in(name) or (NEEDLESS.found_in(name) and not of_one_step)


def _setback(name: str) -> StatusMeaning | None:
    """These words overturn all others: "QA blocked", "Not done", "Closed as duplicate"."""
    if is_cancelled(name):
        if words.UNDECIDED.found_in(name) or words.AHEAD.opens(name):
            return StatusMeaning("held")
        return StatusMeaning("given_up", sure=not words.UNDER_WAY.found_in(name) and not _is_checked(name))
    if words.SENT_BACK.found_in(name) or (REJECTED.found_in(name) and _is_checked(name)):
        return StatusMeaning("checking" if _is_checked(name) else "building")
    if REJECTED.found_in(name):
        return StatusMeaning("given_up")
    if words.REOPENED.found_in(name):
        return StatusMeaning("todo")
    if words.NEGATION.found_in(name):
        return _negated(name)
    if words.HELD.found_in(name) and not words.CLOSED.found_in(name):
        return StatusMeaning("checking" if _is_checked(name) else "held")
    return None


def _negated(name: str) -> StatusMeaning:
    if _opens_as_over(name):  # In "Done, not released", what is denied is something else.
        return StatusMeaning("checking" if words.BUILDING.found_in(name) else "solved")
    if words.UNDER_WAY.found_in(name) or words.BUILDING.found_in(name):
        return StatusMeaning("todo", sure=not _is_over(name))
    if _is_checked(name):
        return StatusMeaning("checking")
    if words.SHIPPED.found_in(name):
        return StatusMeaning("releasing")
    return StatusMeaning("todo" if _is_over(name) or words.PLANNING.found_in(name) else None)


def _early_step(name: str) -> StatusMeaning | None:
    """A "Design review" and a "Refinement done" come before the building."""
    if words.SOLVED.opens(name):  # "Fixed in the next release"
        return None
    if words.PLANNING.found_in(name):
        late = _is_checked(name) or words.RELEASING.found_in(name)
        if late and words.AHEAD.found_in(name):
            return StatusMeaning("held")
        return StatusMeaning("todo", sure=not late and not _is_over(name))
    if not words.PREPARING.found_in(name):
        return None
    if _is_checked(name) or words.APPROVING.found_in(name):
        return StatusMeaning("held")
    if words.AHEAD.found_in(name) or _is_over(name):
        return StatusMeaning("todo")
    return StatusMeaning("building" if words.UNDER_WAY.found_in(name) else None)


def _late_step(name: str) -> StatusMeaning | None:
    ahead = words.AHEAD.found_in(name)
    if words.CLOSED.found_in(name):
        return StatusMeaning("releasing") if ahead else StatusMeaning("closed", sure=True)
    if _opens_as_over(name) and words.PASSED.found_in(name) and not ahead:
        return StatusMeaning("solved")
    if _is_checked(name):
        passed = words.PASSED.found_in(name) or words.DONE.found_in(name) or words.APPROVING.found_in(name)
        return StatusMeaning("releasing" if passed and not ahead else "checking", sure=True)
    if words.SHIPPED.found_in(name):
        return StatusMeaning("releasing" if ahead or words.TRIAL_SITE.found_in(name) else "solved", sure=True)
    if words.RELEASING.found_in(name):
        arrived = words.PRODUCTION.found_in(name) or _is_over(name)
        if arrived and not (ahead or words.TRIAL_SITE.found_in(name) or words.UNDER_WAY.found_in(name)):
            return StatusMeaning("solved")
        # Alone, "Release 2" or "Integration" may be a heap of work that is still to do.
        return StatusMeaning("releasing", sure=ahead or words.UNDER_WAY.found_in(name))
    return StatusMeaning("held" if ahead else "approved") if words.APPROVING.found_in(name) else None


def _building(name: str) -> StatusMeaning:
    ahead = words.AHEAD.found_in(name)
    if words.BUILDING.found_in(name) and _is_over(name):
        return StatusMeaning("checking", sure=True)
    if words.UNDER_WAY.found_in(name):
        return StatusMeaning("held") if ahead else StatusMeaning("building", sure=True)
    if words.BUILDING.found_in(name):
        return StatusMeaning("todo", sure=True) if ahead else StatusMeaning("building")
    if ahead:
        return StatusMeaning("held")
    if _is_over(name):
        # With further words, as in "Documentation done", only a part may be over.
        return StatusMeaning("closed" if words.DONE.found_in(name) else "solved", sure=len(words_of(name)) == 1)
    return StatusMeaning(None)


def _is_checked(name: str) -> bool:
    return words.CHECKING.found_in(name)


def _opens_as_over(name: str) -> bool:
    return any(kind.opens(name) for kind in (words.CLOSED, words.DONE, words.SOLVED, words.SHIPPED))


def _is_over(name: str) -> bool:
    return words.DONE.found_in(name) or words.SOLVED.found_in(name) or words.SHIPPED.found_in(name)
