"""Conflicts among mandatory issues, their remedies, and the bottleneck."""

from typing import assert_never

from sprintbot.base.words import amount, listing, number
from sprintbot.model import conflicts
from sprintbot.model.reasons import Quoted
from sprintbot.model.warnings.base import QuotedWarning
from sprintbot.reports.sentences.reasons import word_why_out


def word_conflict(conflict: conflicts.Conflict) -> str:
    keys = listing(conflict.keys, 6)
    match conflict.cause:
        case conflicts.Unplannable(cause):
            return f"{keys} is mandatory, but cannot be planned. {word_why_out(cause)}"
        case conflicts.Crowded(size, with_blockers, beyond_capacity):
            subject = f"{keys}, with blockers," if with_blockers else keys
            verdict = "cannot be finished in time" if len(conflict.keys) == 1 else "cannot all be finished"
            excess = f", {number(beyond_capacity)} more than the team has" if beyond_capacity else ""
            return f"{subject} {verdict}: {amount(*size)}{excess}."
        case Quoted(text):
            return text
    assert_never(conflict.cause)


def word_remedy(remedy: conflicts.Remedy) -> str:
    match remedy:
        case conflicts.AddCapacityForEach(needs):
            return f"Add {listing(f'{amount(*size)} for {name}' for name, size in needs)}."
        case conflicts.AddCapacityForAny(size, names):
            return f"Add {amount(*size)} for {listing(names, last='or')}."
        case conflicts.AddTeamCapacity(size):
            return f"Add {amount(*size)} for the team."
        case conflicts.Reassign(names):
            return f"Reassign it to {listing(names, last='or')}."
        case conflicts.AssignOutsideCraft(key, names):
            return f"Assign {key} to {listing(names, last='or')}, outside their craft."
        case conflicts.Split():
            return "Split it."
        case conflicts.ClearBlockers(keys):
            return f"Clear {listing(keys)} out of its way."
        case conflicts.Release(keys):
            return f"Release {listing(keys, 6)} from this sprint."
        case conflicts.QuotedRemedy(text):
            return text
    assert_never(remedy)


def word_bottleneck(bottleneck: conflicts.Bottleneck | QuotedWarning) -> str:
    if isinstance(bottleneck, QuotedWarning):
        return bottleneck.message
    effect = "is full, and nobody else can take" if bottleneck.code == "member" else "keeps out"
    return f"{bottleneck.name} {effect} {listing(bottleneck.keys, 3)} ({amount(*bottleneck.size)})."
