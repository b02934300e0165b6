"""The order in which connectors list comments."""

from collections.abc import Iterable

from connectors.protocol import Comment


def from_oldest(comments: Iterable[Comment]) -> list[Comment]:
    """Of two from one moment, the one with the lower number comes first."""
    return sorted(comments, key=lambda one: (one.created, len(one.id), one.id))
