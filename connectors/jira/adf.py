"""Atlassian Document Format, Jira Cloud's rich text."""

from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import groupby
from typing import Any
from urllib.parse import quote

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from connectors.jira.json_types import JiraJson
from connectors.safe_text import one_line
from connectors.typed_lines import issue_key, mention, tidy

_NOT_TYPED = {"codeBlock", "blockquote"}


def render(document: Document, issue_url: str) -> JiraJson:
    def inline(line: Line) -> list[JiraJson]:
        return [node for part in line if (node := _text(part, issue_url))["text"]]

    def paragraph(line: Line) -> JiraJson:
        return _node("paragraph", inline(line))

    def row(kind: str, cells: list[Line]) -> JiraJson:
        return _node("tableRow", [_node(kind, [paragraph(cell)]) for cell in cells])

    content = []
    for block in document:
        match block:
            case Heading(text):
                content.append({**_node("heading", inline((text,))), "attrs": {"level": 3}})
            case Paragraph(line):
                content.append(paragraph(line))
            case Bullets(items) if items:
                content.append(_node("bulletList", [_node("listItem", [paragraph(item)]) for item in items]))
            case Table(header, rows):
                head = [row("tableHeader", [(name,) for name in header])] if header else []
                if body := head + [row("tableCell", list(cells)) for cells in rows if cells]:
                    content.append(_node("table", body))
    return {"type": "doc", "version": 1, "content": content or [paragraph(("…",))]}


def _node(kind: str, content: list[JiraJson]) -> JiraJson:
    return {"type": kind, "content": content}


def _text(part: str | Text | IssueLink, issue_url: str) -> JiraJson:
    if isinstance(part, IssueLink):
        link = {"type": "link", "attrs": {"href": issue_url + quote(one_line(part.key), safe="")}}
        return {"type": "text", "text": one_line(part.key), "marks": [link]}
    text = Text(part) if isinstance(part, str) else part
    marks = {} if text.style == "plain" else {"marks": [{"type": text.style}]}
    return {"type": "text", "text": one_line(text.text), **marks}


def typed_lines(body: JiraJson) -> tuple[tuple[str, ...], dict[str, str]]:
    """The lines that the author typed, and the name shown for each id mentioned."""
    mentions: dict[str, str] = {}
    return tidy("".join(_pieces(body, mentions)).splitlines()), mentions


def _pieces(node: JiraJson, mentions: dict[str, str]) -> Iterator[str]:
    attrs = node.get("attrs") or {}
    match node.get("type"):
        case "text":
            yield "" if _mark(node, "strike") else node.get("text") or ""
        case "mention":
            if name := str(attrs.get("text") or "").removeprefix("@"):
                mentions[str(attrs.get("id"))] = name
            yield mention(str(attrs.get("id")))
        case "inlineCard" | "blockCard" | "embedCard":
            url = attrs.get("url") or (attrs.get("data") or {}).get("url") or ""
            yield (issue_key(url) or url) + ("" if node["type"] == "inlineCard" else "\n")
        case "date":
            yield _day(attrs.get("timestamp"))
        case "emoji" | "status":
            yield attrs.get("text") or attrs.get("shortName") or ""
        case kind if kind in _NOT_TYPED:
            yield "\n"
        case _:
            # One link may be several nodes, where part of its text is bold.
            for key, children in groupby(node.get("content") or (), _linked_issue):
                text = "".join(piece for child in children for piece in _pieces(child, mentions))
                yield text.replace(text.strip(), key) if key and text.strip() else text
            yield "\n"


def _mark(node: JiraJson, kind: str) -> JiraJson | None:
    return next((mark for mark in node.get("marks") or () if mark.get("type") == kind), None)


def _linked_issue(node: JiraJson) -> str | None:
    link = _mark(node, "link") or {}
    attrs = link.get("attrs") or {}
    return issue_key(attrs.get("href") or "")


def _day(milliseconds: Any) -> str:
    try:
        return datetime.fromtimestamp(int(milliseconds) / 1000, UTC).date().isoformat()
    except (TypeError, ValueError, OverflowError, OSError):
        return ""
