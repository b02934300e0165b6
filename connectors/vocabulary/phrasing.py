"""Lists and counts for the messages of a connector."""

from collections.abc import Iterable

_SHOWN = 5


def quoted(names: Iterable[str]) -> str:
    """The first few, for a message."""
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - _SHOWN:,} more" if len(distinct) > _SHOWN else ""
    return ", ".join(repr(name[:60]) for name in distinct[:_SHOWN]) + more


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
