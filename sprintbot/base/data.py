"""The bases of data that is printed as JSON or stored."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, Self, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, GetPydanticSchema, PlainSerializer
from pydantic_core import core_schema

Anything = TypeVar("Anything")

Unworded = Annotated[Anything, GetPydanticSchema(lambda *_: core_schema.any_schema()), Field(exclude=True)]
"""A field that holds reasons as data. The model's own JSON leaves it out, and `reports` puts the words in its place."""

KEY_LIKE = r"[\w#](?:[\w./#-]*\w)?"
"""A word of a sentence that may be a key, in any tracker. Only looking it up tells."""
_UNFIT_FOR_A_KEY = re.compile(r'[\x00-\x1f\x7f"]|(?:^|/)\.\.?(?:/|$)')
_LONGEST_KEY = 1000


def is_key(text: str) -> bool:
    """Whether it may be the key of an issue or the id of a sprint, in any tracker: PAY-1, #12, Proj\\Sprint 1.

    Anyone who may edit the planning issue may edit the state, and keys end up in addresses and queries. Connectors
    escape them, and what could still lead elsewhere is refused here.
    """
    return 0 < len(text) <= _LONGEST_KEY and not _UNFIT_FOR_A_KEY.search(text)


def _checked_key(text: str) -> str:
    if not is_key(text):
        raise ValueError(f"{text[:40]!r} is not a key")
    return text


Key = Annotated[str, AfterValidator(_checked_key)]
Keys = Annotated[frozenset[Key], PlainSerializer(sorted, return_type=list[str], when_used="json")]
MemberId = Annotated[str, Field(min_length=1, max_length=320)]


class Immutable(BaseModel):
    model_config = ConfigDict(frozen=True)

    def but(self, **fields: Any) -> Self:
        """A copy with other values in these fields. They are not validated."""
        return self.model_copy(update=fields)


class Stored(Immutable):
    """Kept where other people can edit it, so whatever is unknown in it counts as damage."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, populate_by_name=True)


def without(mapping: Mapping[str, Anything], keys: Iterable[str]) -> dict[str, Anything]:
    unwanted = set(keys)
    return {key: value for key, value in mapping.items() if key not in unwanted}


def rekeyed(mapping: Mapping[str, Anything], today: Callable[[str], str]) -> dict[str, Anything]:
    """Where an issue stands under an old key and under today's, the entry under today's is the later, and holds."""
    staying = {key: value for key, value in mapping.items() if today(key) == key}
    return {today(key): value for key, value in mapping.items()} | staying


def shortest_first(id: str) -> tuple[int, str]:
    """Sorts ids and keys that end in a number by that number: PAY-9 before PAY-10."""
    return len(id), id
