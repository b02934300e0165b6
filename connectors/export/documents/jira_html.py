"""The table in Jira's HTML and "Excel" exports, or any other table of issues that was saved as a web page."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from xml.etree.ElementTree import Element

from connectors.errors import BadInput
from connectors.export.documents.jira_fields import CATEGORIES, HEADINGS, custom_heading
from connectors.export.headings import role_of
from connectors.files import FileRow, FileTable
from connectors.files.html_rows import HtmlRow, html_rows, text_of
from connectors.files.table import from_the_header

_ISSUES = "issuetable"
_ADDED = ["Issue id", "Parent key", "Status Category"]
"""What the markup of a row tells beside its text."""
_LOZENGE = re.compile(r"jira-issue-status-lozenge-(new|indeterminate|done|blue-gray|yellow|green)\b")
_THOUSANDS = re.compile(r'mso-displayed-thousand-separator: ?"\\?([.,])"')
_COLOURS = {"blue-gray": "new", "yellow": "indeterminate", "green": "done"}
_MAY_BE_NONE = {"assignee", "reporter", "resolution"}
_ICONS = {"issuetype", "priority", "status"}


def as_table(text: str, name: str, is_heading: Callable[[str], bool]) -> FileTable:
    rows = html_rows(text, name, _ISSUES)
    if re.search(rf"""\bid\s*=\s*["']?{_ISSUES}\b""", text, re.IGNORECASE):
        marks = _THOUSANDS.search(text)
        cells = _issue_rows((row for row in rows if row.table == _ISSUES), marks[1] if marks else "")
    else:
        cells = (FileRow(row.line, list(map(text_of, row.cells))) for row in rows)
    table = from_the_header((row for row in cells if any(row.cells)), is_heading, name)
    header = next(table, None)
    # Jira's Word export has a label such as "Status:" before each value.
    if header is None or sum(is_heading(cell) and not cell.endswith(":") for cell in set(header.cells)) < 2:
        raise BadInput(
            f"{name} is an HTML page without a table of issues, as a sign-in page and Jira's Word export are. "
            "In Jira's search, choose Export, then CSV (all fields) or XML."
        )
    # As in a workbook, a cell cannot have shifted, and a row may stop early.
    return FileTable(chain([header], table), workbook=True)


def _issue_rows(rows: Iterator[HtmlRow], thousands: str) -> Iterator[FileRow]:
    for row in rows:
        cells = row.cells
        if any(cell.tag == "th" or "colHeaderLink" in cell.get("class", "") for cell in cells):
            yield FileRow(row.line, [*_ADDED, *map(_heading, cells)])
        else:
            id = row.attributes.get("rel", "")
            added = [id if id.isdigit() else "", _take_parent(cells), _category(cells)]
            yield FileRow(row.line, [*added, *(_plain_number(_value(cell), thousands) for cell in cells)])


def _heading(cell: Element) -> str:
    """The field's id tells it in any language. A heading that we know is kept, for settings may name it."""
    text, named = text_of(cell), re.search(r"headerrow-(\w+)", cell.get("class", ""))
    id = cell.get("data-id") or (named[1] if named else "")
    if id.startswith("customfield_"):
        return custom_heading(text)
    if id not in HEADINGS:
        return text
    return text if role_of(text) and role_of(text) == role_of(HEADINGS[id]) else HEADINGS[id]


def _take_parent(cells: list[Element]) -> str:
    """A sub-task's summary starts with its parent's key."""
    for element in (one for cell in cells if "summary" in cell.get("class", "") for one in cell.iter()):
        if "parentIssue" in element.get("class", "").split():
            key = element.get("data-issue-key") or text_of(element)
            element.clear()
            return key
    return ""


def _category(cells: list[Element]) -> str:
    for element in (one for cell in cells if "status" in cell.get("class", "").split() for one in cell.iter()):
        if found := _LOZENGE.findall(element.get("class", "")):
            return CATEGORIES[_COLOURS.get(found[-1], found[-1])]
    return ""


def _value(cell: Element) -> str:
    """The printable page shows types and priorities as icons, and dates as "Yesterday"."""
    classes = set(cell.get("class", "").split())
    if classes & _MAY_BE_NONE and cell.find("em") is not None:
        return ""  # "Unassigned" and "Unresolved" are in italics, in every language.
    if moment := next((one.get("datetime") for one in cell.iter("time")), None):
        return moment
    icons = (icon.get("alt", "") for icon in cell.iter("img") if classes & _ICONS)
    return text_of(cell) or next(icons, "").strip()


def _plain_number(text: str, thousands: str) -> str:
    """The page's style sheet settles what 1,125 means."""
    if not thousands or not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
        return text
    return text.replace(thousands, "") if thousands in text else f"{text}0"
