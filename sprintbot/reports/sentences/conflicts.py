"""The bottleneck."""

from sprintbot.base.words import amount, listing
from sprintbot.model.conflicts import Bottleneck
from sprintbot.model.warnings.base import QuotedWarning


def word_bottleneck(bottleneck: Bottleneck | QuotedWarning) -> str:
    if isinstance(bottleneck, QuotedWarning):
        return bottleneck.message
    name, work = bottleneck.name, f"{listing(bottleneck.keys, 3)} ({amount(*bottleneck.size)})"
    if bottleneck.code != "member":
        return f"{name} keeps out {work}."
    if bottleneck.away:
        return f"{name} is off for the whole sprint, and nobody else can take {work}."
    return f"{name} has no room for {work}, which nobody else can take."
