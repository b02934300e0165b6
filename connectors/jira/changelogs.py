"""Fetches changelogs: in bulk on Cloud, and along with the issues on Data Center."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from connectors import values
from connectors.errors import ConnectorError, Refused
from connectors.jira import paging
from connectors.jira.failures import SignInRefused
from connectors.jira.json_types import JiraJson
from connectors.jira.site import Site, batches, jql_list

_ISSUES_AT_ONCE, _FIELDS_AT_ONCE, _ENTRIES_AT_ONCE = 1000, 10, 10_000
_MOST_ONE_BY_ONE = 50
_INCOMPLETE = "Jira sent it incomplete, or not at all. Try again later, and tell an administrator if it stays so."


@dataclass(frozen=True)
class LogEntry:
    """One edit, of any number of fields."""

    at: datetime
    author: JiraJson | None
    items: Sequence[JiraJson]


@dataclass
class Changelogs:
    by_id: dict[str, list[LogEntry]] = field(default_factory=dict)
    """For each issue whose changelog came whole, its entries from the oldest."""
    trouble: str = ""
    """Why some are missing, and the next step."""


def read_changelogs(site: Site, raws: Sequence[JiraJson], field_ids: Sequence[str] = ()) -> Changelogs:
    """They hold at least the changes to `field_ids`, or with none given, all changes."""
    found = Changelogs()
    try:
        for id, histories in _on_cloud(site, raws, field_ids) if site.cloud else _with_issues(site, raws):
            if (whole := entries(histories)) is not None:
                found.by_id[id] = whole
    except SignInRefused:
        raise
    except ConnectorError as error:
        found.trouble = str(error)
    if not found.trouble and any(str(raw["id"]) not in found.by_id for raw in raws):
        found.trouble = _INCOMPLETE
    return found


def entries(histories: Any) -> list[LogEntry] | None:
    """From the oldest, each once. None where any is unreadable: a changelog with a gap tells a wrong story."""
    if not isinstance(histories, list):
        return None
    found: dict[str, LogEntry] = {}
    for number, raw in enumerate(histories):
        if not isinstance(raw, dict) or not (at := _time(raw.get("created"))):
            return None
        items = raw.get("items") or []
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            return None
        found.setdefault(str(raw.get("id") or f"#{number}"), LogEntry(at, raw.get("author"), items))
    # Ids are numbers that grow, so they order the edits of one moment.
    return [found[id] for id in sorted(found, key=lambda id: (found[id].at, len(id), id))]


def embedded(raw: JiraJson) -> Any:
    """The histories that came with an issue, or None where they are absent or cut."""
    page = raw.get("changelog")
    if not isinstance(page, dict) or not isinstance(histories := page.get("histories"), list):
        return None
    return None if (values.amount(page.get("total")) or 0) > len(histories) else histories


def _time(raw: Any) -> datetime | None:
    if (number := values.amount(raw)) is None:
        return values.moment(raw)
    # Cloud sends milliseconds. So small a number of them would be before 1974, and must be seconds.
    seconds = number if number < 1e11 else number / 1000
    return datetime.fromtimestamp(seconds, UTC) if seconds < 1e10 else None


def _on_cloud(site: Site, raws: Sequence[JiraJson], field_ids: Sequence[str]) -> Iterator[tuple[str, Any]]:
    try:
        yield from _in_bulk(site, raws, field_ids)
    except Refused:
        # Not every site or token has the bulk call. A search embeds only the newest entries.
        cut = []
        for id, histories in _with_issues(site, raws):
            if histories is None:
                cut.append(id)
            yield id, histories
        for id in cut[:_MOST_ONE_BY_ONE]:
            yield id, site.pages(f"{site.issue_path(id)}/changelog", "show changelogs", maxResults=100)


def _with_issues(site: Site, raws: Sequence[JiraJson]) -> Iterator[tuple[str, Any]]:
    yield from ((str(raw["id"]), embedded(raw)) for raw in raws if "changelog" in raw)
    rest = [raw["key"] for raw in raws if "changelog" not in raw]
    lenient = {} if site.cloud else {"validateQuery": "false"}
    for keys in batches(rest, 100):
        found = site.search(f"key in {jql_list(keys)}", ["created"], expand="changelog", **lenient)
        yield from ((str(raw.get("id")), embedded(raw)) for raw in found)
        if not any("changelog" in raw for raw in found):
            return


def _in_bulk(site: Site, raws: Sequence[JiraJson], field_ids: Sequence[str]) -> Iterator[tuple[str, Any]]:
    for batch in batches([str(raw["id"]) for raw in raws], _ISSUES_AT_ONCE):
        asked = {"issueIdsOrKeys": batch, "maxResults": _ENTRIES_AT_ONCE}
        if 0 < len(field_ids) <= _FIELDS_AT_ONCE:
            asked["fieldIds"] = field_ids
        # An issue without changes is absent, and one with many can span pages.
        found: dict[str, list[Any]] = {id: [] for id in batch}
        for log in _bulk_pages(site, asked):
            if not isinstance(log, dict) or not isinstance(histories := log.get("changeHistories") or [], list):
                raise ConnectorError(_INCOMPLETE)
            if (id := str(log.get("issueId"))) not in found:
                raise ConnectorError(_INCOMPLETE)
            found[id] += histories
        yield from found.items()


def _bulk_pages(site: Site, asked: Mapping[str, Any]) -> Iterator[Any]:
    tokens: set[str] = set()
    position: JiraJson = {}
    empty = 0
    while True:
        page = site.send("read", "POST", f"{site.api}/changelog/bulkfetch", "show changelogs", {**asked, **position})
        if not isinstance(page, dict) or not isinstance(logs := page.get("issueChangeLogs"), list):
            raise ConnectorError(_INCOMPLETE)
        yield from logs
        if not (token := str(page.get("nextPageToken") or "")):
            return
        empty = 0 if logs else empty + 1
        if token in tokens or empty > 20:
            raise paging.PagingStuck
        tokens.add(token)
        position = {"nextPageToken": token}
