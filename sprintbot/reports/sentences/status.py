"""How the running sprint stands."""

from collections.abc import Iterator
from typing import assert_never

from sprintbot.base.words import amount, count, day, listing, number, sentences
from sprintbot.forecast.sprint import AT_RISK
from sprintbot.model.status import (
    Blocked,
    CarriedOften,
    Flagged,
    Lingering,
    Promise,
    SprintIssue,
    SprintStatus,
    StuckCause,
)
from sprintbot.reports.sentences.forecast import odds, word_basis, word_sure_of

_STANDINGS = ((0.85, "looks safe"), (AT_RISK, "is on its way"), (0.25, "is at risk"), (0, "will probably not be done"))


def word_progress_so_far(status: SprintStatus) -> str:
    unit, done, left = status.plan.unit, status.done, status.left
    if not status.issues:
        return "The sprint is empty."
    added = f" {amount(status.added, unit)} came in after the start." if status.added else ""
    if all(one.done for one in status.issues):
        return f"All is done: {amount(done, unit)}.{added}"
    return f"{word_days(status)}{number(done)} of {amount(done + left, unit)} done, {number(left)} left.{added}"


def word_days(status: SprintStatus) -> str:
    """To stand before the amounts, with its own colon."""
    if status.days_gone is None:
        return ""
    return "Past its end: " if status.past_its_end else f"{status.days_gone} of {count(len(status.days), 'day')} gone: "


def word_outcome(status: SprintStatus) -> str:
    """Empty once all is done."""
    if all(one.done for one in status.issues):
        return ""
    forecast, sure = status.forecast, word_sure_of(status.forecast, status.plan.unit)
    end = f"By {day(status.plan.sprint.end)}" if status.today else "By its end"
    end = "With one more day" if status.past_its_end else end
    amounts = f"{end}: {sure[0].lower()}{sure[1:]}" if sure else None
    return sentences(amounts, f"Chance to finish all: {odds(forecast.chance_all, forecast.rough)}.")


def word_promises(status: SprintStatus) -> Iterator[tuple[str, bool]]:
    """Each with whether it is free of risk."""
    for subject, promise in (("The goal's work", status.goal), ("Mandatory work", status.mandatory)):
        if promise:
            yield f"{subject} {word_promise(promise, status.forecast.rough)}", promise.chance >= AT_RISK


def word_promise(promise: Promise, rough: bool) -> str:
    if not promise.left:
        return "is done."
    standing = next(words for least, words in _STANDINGS if promise.chance >= least)
    left = f"{listing(promise.left)} {'is' if len(promise.left) == 1 else 'are'} left"
    return f"{standing}: {left}, and the chance is {odds(promise.chance, rough)}."


def word_stuck(issue: SprintIssue) -> str:
    return f"{issue.key} {listing(map(_cause, issue.stuck))}."


def _cause(cause: StuckCause) -> str:
    match cause:
        case Blocked(by):
            return f"waits for {listing(by)}"
        case Flagged():
            return "is flagged"
        case Lingering(status, days, usual_days):
            where = status if status.lower().startswith("in ") else f"in {status or 'one status'}"
            usual = "" if usual_days is None else f" ({number(max(usual_days, 1))} is usual here)"
            return f"has been {where} for {count(days, 'working day')}{usual}"
        case CarriedOften(sprints):
            return f"was left unfinished by {count(sprints, 'sprint')}"
    assert_never(cause)


def word_guesses(status: SprintStatus) -> Iterator[str]:
    if not status.today:
        yield "It has no dates: half of it is taken to be left, and nothing as added (--start gives its first day)."
    if unsized := [one.key for one in status.issues if one.size_assumed]:
        yield f"Without an estimate, and counted at a usual size: {listing(unsized)}."
    if any(one.code in ("overloaded", "pinned_late") for one in status.plan.decisions):
        yield "A decision goes by each member's usual pace. The chances are higher, since on real teams others step in."
    if status.plan.selected:
        yield word_basis(status.forecast.basis)
