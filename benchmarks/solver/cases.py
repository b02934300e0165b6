"""The instances: those in a folder, and fresh ones of the same families."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from solver import Instance, generate
from solver.formats import parse_instance

FAMILIES = ("board", "thesis", "chains", "large", "gap")

RACED = {"board": (101, 103), "thesis": (101, 102, 103), "chains": (101,), "large": (), "gap": range(100, 112)}
"""The fresh seeds on which the peers run too. Most cost a minute each."""
ALONE = {
    "board": range(200, 220),
    "thesis": range(200, 205),
    "chains": range(200, 203),
    "large": (200,),
    "gap": range(200, 212),
}
"""The fresh seeds on which `auto` is held against its own bound."""
_THESIS_SHARES = ((0.1, 0.2), (0.1, 0.6), (0.3, 0.2), (0.01, 0.2), (0.2, 0.4))


@dataclass(frozen=True)
class Case:
    family: str
    name: str
    load: Callable[[], Instance]
    given: bool = False
    reference_bound: int | None = None
    """From reference.json, or the published optimum of a `gap` instance."""
    reference_value: int | None = None


def given(folder: Path, family: str) -> Iterator[Case]:
    references, optima = _document(folder / "reference.json"), _document(folder / "gap-optima.json")
    for path in sorted(folder.glob("gap/*.json" if family == "gap" else f"{family}-*.json")):
        reference, optimum = references.get(path.stem, {}), optima.get(path.stem)
        bound, value = reference.get("bound", optimum), reference.get("cpsat", {}).get("value", optimum)
        yield Case(family, path.stem, partial(_read, path), True, bound, value)


def fresh(family: str, seed: int) -> Case:
    k_q, k_p = _THESIS_SHARES[seed % len(_THESIS_SHARES)]
    shares = {"k_q": k_q, "k_p": k_p} if family == "thesis" else {}
    return Case(family, f"{family} seed {seed}", partial(getattr(generate, family), seed, **shares))


def _read(path: Path) -> Instance:
    return parse_instance(path.read_text("utf-8"))


def _document(path: Path) -> dict[str, Any]:
    return dict(json.loads(path.read_bytes())) if path.exists() else {}
