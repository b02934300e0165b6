"""The small values in GitHub's JSON. Any of them may be null, as for a deleted account or a hidden issue."""

from typing import Any

from connectors.backlog import Person
from connectors.values import dig

GitHubJson = dict[str, Any]


def nodes(raw: Any, *path: str) -> list[GitHubJson]:
    """Those of a connection that can be seen."""
    return [node for node in dig(raw, *path, "nodes") or () if node]


def has_more(connection: Any) -> bool:
    return bool(dig(connection, "pageInfo", "hasNextPage"))


def person(raw: Any) -> Person | None:
    if not (login := dig(raw, "login")):
        return None
    if raw.get("__typename") == "Bot" or login.endswith("[bot]"):
        # An app and a user may have the same login, and GitHub adds the suffix only in some places.
        login = login.removesuffix("[bot]") + "[bot]"
        return Person(login, login, bot=True)
    return Person(login, (raw.get("name") or "").strip() or login)
