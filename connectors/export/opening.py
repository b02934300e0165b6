"""From a file to an export whose columns are known. Its content tells its format and its tracker."""

from collections.abc import Callable, Mapping

from connectors.export.column_guessing import mostly
from connectors.export.column_roles import Export, lay_out
from connectors.export.documents import github_json, jira_fields, jira_html, jira_json, jira_xml
from connectors.export.documents.unnamed_fields import guess_unnamed_fields
from connectors.export.headings import is_heading, role_of
from connectors.export.keys import KEY
from connectors.export.sheet import Column, Sheet, load_sheet
from connectors.export.trackers import azure, github, gitlab, linear
from connectors.files import FileTable, open_table
from connectors.files.json_values import json_values
from connectors.protocol import ReadRequest
from connectors.vocabulary.folding import fold
from connectors.vocabulary.status_names import is_standard_status

# In the order in which they are tried: GitLab's addresses look like GitHub's, and any table may have "ID" and "Title".
_TRACKERS = (gitlab, github, azure, linear)
_HEADINGS = {
    heading for tracker in _TRACKERS for heading in tracker.DIALECT.headings if not is_standard_status(heading)
}
"""Without "Closed" and the like, which would make an issue's row look like a header."""


def open_export(path: str, columns: Mapping[str, list[str]], encoding: str | None, request: ReadRequest) -> Export:
    mapped = {fold(name) for names in columns.values() for name in names} - {""}

    def is_known(cell: str) -> bool:
        return is_heading(cell) or fold(cell) in mapped or fold(cell) in _HEADINGS

    table = open_table(path, encoding=encoding, is_heading=is_known)
    export = _load(table, path, is_known, request)
    lay_out(export, columns)
    if export.dialect is jira_fields.DIALECT:
        guess_unnamed_fields(export, estimates=not request.estimate_field)
    for tracker in _TRACKERS:
        if export.dialect is tracker.DIALECT:
            tracker.translate(export)
    if guess := table.guess:
        advice = "If letters look wrong, save it as UTF-8 or give the setting `encoding`."
        sentences = (f"Read the export as {guess.encoding}.", guess.doubt, advice)
        export.note("guessed_encoding", " ".join(filter(None, sentences)))
    return export


def _load(table: FileTable, name: str, is_known: Callable[[str], bool], request: ReadRequest) -> Export:
    if table.document is None:
        return _of_its_tracker(load_sheet(table, name))
    kind, text = table.document
    if kind == "HTML":
        return _of_its_tracker(load_sheet(jira_html.as_table(text, name, is_known), name))
    if kind == "XML":
        return jira_xml.load(text, name, request)
    values = json_values(text, name)
    return github_json.load(values, name) if github_json.fits(values) else jira_json.load(values, name, request)


def _holds_jira_keys(column: Column) -> bool:
    return role_of(column.heading) == "key" or (fold(column.heading) == "key" and mostly(column, KEY.fullmatch))


def _of_its_tracker(sheet: Sheet) -> Export:
    headings = {fold(column.heading) for column in sheet.columns}
    if not any(map(_holds_jira_keys, sheet.columns)):
        for tracker in _TRACKERS:
            if tracker.fits(headings, sheet):
                return Export(sheet, tracker.DIALECT)
    return Export(sheet)
