"""Jira's XML export: an RSS feed with an item for each issue."""

import re
from collections.abc import Iterator
from html import unescape
from xml.etree.ElementTree import Element

from connectors import values
from connectors.errors import BadInput
from connectors.export.column_roles import Export
from connectors.export.documents.jira_fields import (
    CATEGORIES,
    DIALECT,
    HEADINGS,
    SPRINT,
    NamedSprints,
    custom_heading,
    link_cells,
)
from connectors.export.documents.records import Cell, SheetBuilder, report_part
from connectors.export.keys import KEY
from connectors.files.xml_records import xml_records
from connectors.jira import parse
from connectors.protocol import ReadRequest

_IDS = {
    "key": "issuekey",
    "type": "issuetype",
    "component": "components",
    "fixVersion": "fixVersions",
    "version": "versions",
    "due": "duedate",
    "resolved": "resolutiondate",
    "aggregatetimeremainingestimate": "aggregatetimeestimate",
}
"""Of the fields whose tags differ from them."""
_TITLE = re.compile(rf"\[({KEY.pattern})\](.*)", re.DOTALL)
_NONE = "-1"
"""The id of "Unassigned" and of "Unresolved", in every language."""
_OTHER_XML = {
    "<Workbook": "a workbook in Excel's old XML format. Save it as .xlsx or as CSV.",
    "<entity-engine-xml": "a backup of Jira. In Jira's search, choose Export, then XML or CSV (all fields).",
}
_NO_ISSUES = "XML without Jira's issues. In Jira's search, choose Export, then XML. From other trackers, export CSV."


def load(text: str, name: str, request: ReadRequest) -> Export:
    if not re.search(r"<(?:rss|item)[\s>]", text):
        raise BadInput(f"{name} is {next((said for tag, said in _OTHER_XML.items() if tag in text), _NO_ISSUES)}")
    builder, sprints = SheetBuilder(name, ("Issue key", "Summary", "Status")), NamedSprints()
    links, totals = _ItemLinks(), []
    stories: dict[str, str] = {}
    for line, record in xml_records(text, name, ("item", "issue")):
        if record.tag == "issue":
            totals.append(int(values.amount(record.get("total")) or 0))
            continue
        key, summary = _key_and_summary(record)
        stories |= {_text(subtask): key for subtask in record.iterfind("subtasks/subtask")}
        cells = [("Issue key", key), ("Summary", summary), *_fields(record)]
        links.gather(len(builder.sheet.lines), record)
        builder.add(line, [*cells, *_custom_fields(record, builder, sprints)])
    sheet = builder.sheet
    keys = sheet.first(sheet.named("Issue key"))
    if not any(map(KEY.fullmatch, keys)) and (keys or not totals):
        raise BadInput(f"{name} is {_NO_ISSUES}")
    links.add_to(builder, request)
    for row, key in enumerate(keys):
        builder.add_to(row, [("Parent key", stories.get(key, ""))])
    export = Export(sheet, DIALECT, sprints=sprints.by_name)
    advice = "Export the rest too, and join the files, or narrow the search."
    report_part(export, len(set(keys)), max(totals, default=0), advice)
    return export


def _text(element: Element | None) -> str:
    return "" if element is None else "".join(element.itertext()).strip()


def _key_and_summary(item: Element) -> tuple[str, str]:
    """An export of chosen fields may have them in the title alone."""
    titled = _TITLE.match(_text(item.find("title")))
    return _text(item.find("key")) or (titled[1] if titled else ""), _text(item.find("summary")) or (
        titled[2] if titled else ""
    )


def _fields(item: Element) -> Iterator[Cell]:
    for element in item:
        id = _IDS.get(element.tag, element.tag)
        match id:
            case "issuekey":
                yield "Issue id", element.get("id", "")
            case "assignee" | "reporter":
                account = element.get("accountid") or element.get("accountId") or element.get("username", "")
                yield HEADINGS[id], "" if account == _NONE else _text(element)
                yield f"{HEADINGS[id]} Id", "" if account == _NONE else account
            case "resolution":
                yield HEADINGS[id], "" if element.get("id") == _NONE else _text(element)
            case "statusCategory":
                yield HEADINGS[id], CATEGORIES.get(element.get("key", ""), "")
            case "labels":
                yield from ((HEADINGS[id], _text(label)) for label in element)
            case _ if id in HEADINGS and id not in ("summary", "issuelinks", "description"):
                yield HEADINGS[id], element.get("seconds") or _text(element)
        if id == "project":
            yield "Project key", element.get("key", "")


class _ItemLinks:
    """An item words a type of link only in the directions that it has, so links are judged once all are read."""

    def __init__(self) -> None:
        self._phrases: dict[tuple[str, str], str] = {}
        self._found: list[tuple[int, str, str, str]] = []

    def gather(self, row: int, item: Element) -> None:
        for kind in item.iterfind("issuelinks/issuelinktype"):
            name = _text(kind.find("name"))
            for side in (*kind.iterfind("outwardlinks"), *kind.iterfind("inwardlinks")):
                self._phrases[name, side.tag] = side.get("description", "")
                self._found += [(row, name, side.tag, _text(key)) for key in side.iterfind("issuelink/issuekey")]

    def add_to(self, builder: SheetBuilder, request: ReadRequest) -> None:
        for row, name, side, key in self._found:
            outward, inward = (self._phrases.get((name, one), "") for one in ("outwardlinks", "inwardlinks"))
            to, by = (key, "") if side == "outwardlinks" else ("", key)
            builder.add_to(row, link_cells(request, name, outward, inward, to=to, by=by))


def _custom_fields(item: Element, builder: SheetBuilder, sprints: NamedSprints) -> Iterator[Cell]:
    for field in item.iterfind("customfields/customfield"):
        # Jira escapes a field's name twice.
        id, name = field.get("id", ""), unescape(_text(field.find("customfieldname"))[:255])
        heading = custom_heading(name or id, field.get("key", ""))
        builder.alias(heading, id, "" if name in heading else name)
        for text in map(_text, field.iterfind("customfieldvalues/*")):
            if heading == SPRINT and "Sprint@" in text and (sprint := parse.sprint(text, "")):
                text = sprints.name_of(sprint)
            # A point is always the decimal mark here, and a fourth decimal leaves no doubt of that.
            yield heading, f"{text}0" if re.fullmatch(r"\d+\.\d{3}", text) and "float" in field.get("key", "") else text
