"""Sizes such as S, M and L, and the points that they count as."""

import re
from collections.abc import Iterable

from connectors.safe_text import brief
from connectors.vocabulary.folding import fold, glossary

_SHIRTS = glossary(
    {
        0.5: "XXS",
        1.0: "XS, Tiny, Trivial, X-Small, Extra small",
        2.0: "S, Small, Low",
        3.0: "M, Medium",
        5.0: "L, Large, Big, High",
        8.0: "XL, X-Large, Extra large, Huge",
        13.0: "XXL, 2XL, XX-Large",
    }
)


def shirt_points(name: str) -> float | None:
    """The points of a size such as "M" or "Large (a week)". One with only a number beside it is worth that."""
    size, _, remark = re.sub(r"\s+[-–]\s+|:", "(", name[:300]).partition("(")
    return None if re.fullmatch(r"[\d.,\s]+(?:sp|pts?|points?)?\)?", remark) else _SHIRTS.get(fold(size))


def shirt_scale(names: Iterable[str]) -> str:
    """As in "S as 2, M as 3". It is empty where none of them is a size."""
    return ", ".join(f"{brief(name, 30)} as {points:g}" for name in names if (points := shirt_points(name)))
