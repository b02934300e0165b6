"""How a long job tells what it is doing."""

from collections.abc import Callable

ShowProgress = Callable[[str], None]
"""Is given a few words at each step."""


def no_progress(step: str) -> None:
    pass
