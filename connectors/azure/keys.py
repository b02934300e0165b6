"""A work item's key is its id after a number sign, as people write it in Azure Boards."""

import re
from collections.abc import Iterable

from connectors.errors import NotFound
from connectors.safe_text import brief
from connectors.traits import KeyStyle

_ID = "([1-9][0-9]{0,8})"
_TYPED = re.compile(rf"(?:#|AB#)?{_ID}", re.IGNORECASE)
_IN_URL = re.compile(rf"(?:/_workitems/edit/|/_workitems\S*[?&]id=|[?&]workitem=){_ID}(?![0-9])", re.IGNORECASE)


def key_of(id: int) -> str:
    return f"#{id}"


def id_of(key: str) -> int:
    if found := ids_of([key]):
        return found[0]
    raise NotFound(f"Azure Boards has no work item {brief(key, 40)}. Name one by its number, such as 123.")


def ids_of(keys: Iterable[str]) -> list[int]:
    """Without whatever is no key."""
    return [int(found[1]) for key in keys if (found := _TYPED.fullmatch(key))]


def key_in_url(url: str) -> str | None:
    found = _IN_URL.search(url)
    return key_of(int(found[1])) if found else None


def _from_typed(word: str) -> str | None:
    return next(map(key_of, ids_of([word])), None) or key_in_url(word)


KEYS = KeyStyle("#123", _from_typed, project=lambda key: "", neighbour=None)
