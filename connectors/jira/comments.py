"""Comments, in the rich text that each kind of Jira stores."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import Any

from connectors import values
from connectors.document import Document
from connectors.http import json_text
from connectors.jira import adf, parse, wiki
from connectors.jira.audiences import Audience
from connectors.jira.issue_reader import fields_of
from connectors.jira.json_types import JiraJson
from connectors.protocol import Comment
from connectors.shortening import shorten

LIMIT = 32_767


def rich_text(document: Document, site: str, *, cloud: bool) -> JiraJson | str:
    """Ready to send as a comment or a description, and within Jira's limit."""

    def render(document: Document) -> JiraJson | str:
        issue_url = f"{site}/browse/"
        return adf.render(document, issue_url) if cloud else wiki.render(document, issue_url)

    def fits(document: Document) -> bool:
        body = render(document)
        text = body if isinstance(body, str) else json_text(body)
        # Jira counts as Java does, where an emoji is two characters.
        return len(text.encode("utf-16-le", "replace")) // 2 <= LIMIT

    return render(shorten(document, fits, "Jira"))


def property_list(properties: Mapping[str, Any]) -> list[JiraJson]:
    return [{"key": key, "value": value} for key, value in properties.items()]


def comment(raw: JiraJson, key: str, parent: JiraJson | None = None) -> Comment:
    body = raw.get("body") or ""
    lines, mentions = adf.typed_lines(body) if isinstance(body, dict) else (wiki.typed_lines(body), {})
    created = values.moment(raw.get("created")) or datetime.fromtimestamp(0, UTC)
    return Comment(
        id=str(raw["id"]),
        issue=key,
        author=parse.person(raw.get("author")),
        created=created,
        updated=values.moment(raw.get("updated")) or created,
        lines=lines,
        properties={entry["key"]: entry.get("value") for entry in raw.get("properties") or ()},
        mentions=mentions,
        editor=parse.person(raw.get("updateAuthor")),
        audience=Audience.of(raw, parent).as_text(),
    )


def with_threads(listed: Sequence[JiraJson], key: str) -> list[Comment]:
    """All the comments of an issue, among which Cloud lists the replies in threads."""
    by_id = {str(raw["id"]): raw for raw in listed}
    return from_oldest(comment(raw, key, by_id.get(str(raw.get("parentId")))) for raw in listed)


def from_oldest(found: Iterable[Comment]) -> list[Comment]:
    return sorted(found, key=lambda one: (one.created, int(one.id)))


def may_have_news(issue: JiraJson, minutes: int, wanted: Callable[[Comment], bool] | None = None) -> bool:
    """Whether a comment can be that recent. Judged by Jira's clock alone, since ours may differ."""
    page = fields_of(issue).get("comment")
    if not isinstance(page, dict):
        return True
    embedded = page.get("comments") or ()
    changed = values.moment(fields_of(issue).get("updated"))
    if page.get("total", 0) > len(embedded):
        return True
    if wanted and not any(wanted(comment(raw, issue["key"])) for raw in embedded):
        return False
    times = [values.moment(raw.get("updated") or raw.get("created")) for raw in embedded]
    return any(time is None or changed is None or changed - time <= timedelta(minutes=minutes) for time in times)
