"""Who sees a comment: a role or a group, the agents of a service desk, or all who see the issue."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Self

from connectors.errors import Refused
from connectors.jira.json_types import JiraJson

_DESK_PROPERTY = "sd.public.comment"
_OLDER_DESK_PROPERTY = "sd.allow.public.comment"


@dataclass(frozen=True)
class Audience:
    internal: bool = False
    """Hidden from a service desk's customers."""
    visibility: JiraJson | None = None
    """The role or group, as Jira names it."""

    @classmethod
    def of(cls, comment: JiraJson, parent: JiraJson | None = None) -> Self:
        """A reply in a thread is as private as its `parent`, whether or not it says so itself."""
        parent = parent or {}
        return cls(_is_internal(comment) or _is_internal(parent), comment.get("visibility") or parent.get("visibility"))

    @classmethod
    def from_text(cls, text: str | None) -> Self:
        with suppress(ValueError, TypeError):
            return cls() if text is None else cls(**json.loads(text))
        raise Refused("It is not clear who may see the comment, so none was written. Give the command again.")

    def as_text(self) -> str | None:
        """For `Comment.audience`."""
        limits = {name: limit for name, limit in asdict(self).items() if limit}
        return json.dumps(limits, sort_keys=True) if limits else None

    def limiting(self, comment: JiraJson) -> JiraJson:
        """The body of a write of this comment, for this audience alone."""
        internal = [{"key": _DESK_PROPERTY, "value": {"internal": True}}] if self.internal else []
        visibility = {"visibility": self.visibility} if self.visibility else {}
        return {**comment, **visibility, "properties": [*comment["properties"], *internal]}


def _is_internal(comment: JiraJson) -> bool:
    """Only Cloud has `jsdPublic`. Some apps store the properties' flags as text."""
    stored = {entry["key"]: entry.get("value") for entry in comment.get("properties") or ()}

    def flag(name: str, key: str) -> str:
        value = stored.get(name)
        return str(value.get(key)).lower() if isinstance(value, dict) else ""

    return (
        comment.get("jsdPublic") is False
        or flag(_DESK_PROPERTY, "internal") == "true"
        or flag(_OLDER_DESK_PROPERTY, "allow") == "false"
    )
