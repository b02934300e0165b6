"""The bottleneck."""

from sprintbot.base.words import amount, listing
from sprintbot.model.conflicts import Bottleneck
from sprintbot.model.warnings.base import QuotedWarning


def word_bottleneck(bottleneck: Bottleneck | QuotedWarning) -> str:
    if isinstance(bottleneck, QuotedWarning):
        return bottleneck.message
    state = "off for the whole sprint" if bottleneck.away else "full"
    effect = f"is {state}, and nobody else can take" if bottleneck.code == "member" else "keeps out"
    return f"{bottleneck.name} {effect} {listing(bottleneck.keys, 3)} ({amount(*bottleneck.size)})."
