"""Jira's two ways of paging. Any page may be shorter than asked, and no list is ever cut short in silence."""

from collections.abc import Callable, Mapping
from typing import Any

from connectors.errors import ConnectorError
from connectors.jira.json_types import JiraJson

FetchPage = Callable[[Mapping[str, Any]], Any]


class PagingStuck(ConnectorError):
    def __init__(self) -> None:
        super().__init__("Jira keeps sending the same page of a list, so the rest cannot be read. Try again later.")


def by_offset(fetch: FetchPage, *names: str) -> list[JiraJson]:
    """`names` are the keys under which a page may hold its items."""
    found: dict[str, JiraJson] = {}
    start = stale = 0
    while True:
        page = fetch({"startAt": start})
        items = _items(page, names)
        start += len(items)
        stale = 0 if _add(found, items) else stale + 1
        if not items or _is_last(page, start):
            return list(found.values())
        if stale > 1:
            raise PagingStuck


def by_token(fetch: FetchPage) -> list[JiraJson]:
    found: dict[str, JiraJson] = {}
    tokens: set[str] = set()
    position: JiraJson = {}
    stale = 0
    while True:
        page = fetch(position)
        stale = 0 if _add(found, _items(page, ("issues",))) else stale + 1
        token = page.get("nextPageToken")
        if page.get("isLast") or not token:
            return list(found.values())
        # A page may be empty where its issues are hidden, but not without end.
        if stale > 20 or (stale and token in tokens):
            raise PagingStuck
        tokens.add(token)
        position = {"nextPageToken": token}


def _is_last(page: JiraJson, read: int) -> bool:
    """Some lists say so, and the others give their total."""
    if "isLast" in page:
        return bool(page["isLast"])
    return "total" in page and read >= page["total"]


def _items(page: Any, names: tuple[str, ...]) -> list[JiraJson]:
    for name in names:
        if isinstance(page, dict) and isinstance(items := page.get(name), list):
            return items
    raise ConnectorError(f"Jira sent a page without its list of {names[0]}. Check JIRA_URL, or try again later.")


def _add(found: dict[str, JiraJson], items: list[JiraJson]) -> bool:
    """Whether any was new. An item comes twice when the list moves between two pages."""
    before = len(found)
    for item in items:
        found.setdefault(str(item.get("id") or item.get("fieldId") or item.get("key")), item)
    return len(found) > before
