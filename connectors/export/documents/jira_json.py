"""Issues saved from Jira's REST API: a list, a page of a search, or several of either."""

from collections.abc import Iterator, Sequence
from typing import Any

from connectors.backlog import OutsideIssue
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
from connectors.export.documents.loose_json import as_list, as_object, as_text
from connectors.export.documents.records import Cell, SheetBuilder, report_part, tidy
from connectors.jira import parse
from connectors.protocol import ReadRequest
from connectors.safe_text import brief
from connectors.values import amount, dig
from connectors.vocabulary.phrasing import count, quoted

_Object = dict[str, Any]
_UNREAD = ("description", "environment", "issuelinks", "parent", "assignee", "reporter", "statusCategory")
"""Not by their text alone, that is."""
_TRACKED = {"timeoriginalestimate": "originalEstimateSeconds", "timeestimate": "remainingEstimateSeconds"}
_ALL_FIELDS = "Save the search again with fields=*all and expand=names."


def load(values: list[Any], name: str, request: ReadRequest) -> Export:
    pages, entries = [], []
    for value in _flattened(values):
        if isinstance(dig(value, "issues"), list):
            pages.append(value)
            entries += value["issues"]
        else:
            entries.append(value)
    issues = [one for one in entries if isinstance(dig(one, "key"), str) and as_object(one.get("fields"))]
    _check_has_issues(issues, entries, name)
    reader = _IssueCells(name, request, [*pages, *issues])
    for number, issue in enumerate(issues, 1):
        reader.builder.add(number, reader.cells(issue))
    export = reader.export
    if len(issues) < len(entries):
        message = f"Passed over {count(len(entries) - len(issues), 'value')} with no issue, such as an error."
        export.note("skipped_rows", f"{message} Some issues may be missing.")
    total = max((int(amount(page.get("total")) or 0) for page in pages), default=0)
    more = bool(pages) and all(page.get("nextPageToken") or page.get("isLast") is False for page in pages)
    found = len({issue["key"] for issue in issues})
    report_part(export, found, total, "Save the other pages too, one after another in the same file.", more)
    return export


def _flattened(values: list[Any]) -> Iterator[Any]:
    for value in values:
        yield from _flattened(value) if isinstance(value, list) else [value]


def _check_has_issues(issues: Sequence[_Object], entries: Sequence[Any], name: str) -> None:
    if any("summary" in issue["fields"] or "status" in issue["fields"] for issue in issues) or not entries:
        return
    first = as_object(entries[0])
    if issues or (
        "id" in first and first.keys() <= {"id", "key", "self", "expand", "fields"} and not first.get("fields")
    ):
        raise BadInput(f"{name} lists Jira's issues without their summaries or statuses. {_ALL_FIELDS}")
    if "errorMessages" in first or "status-code" in first:
        said = as_text(
            first.get("errorMessages") or first.get("message") or list(as_object(first.get("errors")).values())
        )
        raise BadInput(
            f"{name} holds an error in place of issues: {brief(said)!r}. Mend the request, and save it again."
        )
    keys = f" Its keys are {quoted(map(tidy, first))}." if first else ""
    raise BadInput(
        f"{name} is JSON, but neither issues from Jira's REST search nor the output of `gh project item-list`.{keys} "
        "Save one of those, or export the issues as CSV."
    )


class _IssueCells:
    def __init__(self, name: str, request: ReadRequest, describing: Sequence[_Object]) -> None:
        self.builder, self._request = SheetBuilder(name, ("Issue key", "Summary", "Status")), request
        self._sprints = NamedSprints()
        self.export = Export(self.builder.sheet, DIALECT, sprints=self._sprints.by_name)
        self._names, self._kinds = _described(describing)
        self._headings: dict[str, str] = {}

    def cells(self, issue: _Object) -> Iterator[Cell]:
        fields = issue["fields"]
        yield "Issue key", issue["key"]
        yield "Issue id", as_text(issue.get("id"))
        yield "Hierarchy level", _level(as_object(fields.get("issuetype")))
        category = CATEGORIES.get(as_text(dig(fields, "status", "statusCategory", "key")), "")
        yield "Status Category", category
        yield "Parent", as_text(dig(fields, "parent", "key"))
        yield from self._people(fields)
        yield from self._links(fields)
        for id, value in fields.items():
            if id in HEADINGS and id not in _UNREAD:
                yield from ((HEADINGS[id], as_text(one)) for one in as_list(value) or [None])
            elif id.startswith("customfield_") or id in ("sprint", "closedSprints"):
                yield from self._custom(id, value)
        for id, tracked in _TRACKED.items():
            yield HEADINGS[id], as_text(dig(fields, "timetracking", tracked))
        if category == "Done":  # Many workflows never set a resolution, or its date.
            yield "Resolved", as_text(fields.get("statuscategorychangedate"))
        if epic := as_text(dig(fields, "epic", "key")):
            yield custom_heading("Epic Link"), epic
        if fields.get("flagged") is True:
            yield custom_heading("Flagged"), "Impediment"

    def _people(self, fields: _Object) -> Iterator[Cell]:
        for id in ("assignee", "reporter"):
            raw = as_object(fields.get(id))
            texts = {key: tidy(value) for key, value in raw.items() if isinstance(value, str)}
            if person := parse.person({**texts, "active": raw.get("active")}):
                self.export.people.setdefault(person.id, person)
            yield HEADINGS[id], person.name if person else as_text(fields.get(id))
            yield f"{HEADINGS[id]} Id", person.id if person else ""

    def _links(self, fields: _Object) -> Iterator[Cell]:
        for link in as_list(fields.get("issuelinks")):
            name, outward, inward = (as_text(dig(link, "type", word)) for word in ("name", "outward", "inward"))
            to, by = (self._linked(dig(link, end)) for end in ("outwardIssue", "inwardIssue"))
            yield from link_cells(self._request, name, outward, inward, to=to, by=by)

    def _linked(self, other: Any) -> str:
        """Its key. A link also shows whether the issue at its other end is done."""
        key = as_text(dig(other, "key"))
        if category := as_text(dig(other, "fields", "status", "statusCategory", "key")):
            summary = tidy(as_text(dig(other, "fields", "summary")))
            self.export.outside[key] = OutsideIssue(key, summary, done=category == "done")
        return key

    def _custom(self, id: str, value: Any) -> Iterator[Cell]:
        if id not in self._headings:
            name = self._names.get(id, id)
            heading = self._headings[id] = custom_heading(name, self._kinds.get(id, "")) if "_" in id else SPRINT
            self.builder.alias(heading, id, "" if name in heading else name)
        for one in as_list(value):
            if _is_sprint(one) and (sprint := parse.sprint(one, "")):
                yield SPRINT, self._sprints.name_of(sprint)
            else:
                yield self._headings[id], as_text(one)


def _described(holders: Sequence[_Object]) -> tuple[dict[str, str], dict[str, str]]:
    """The name and the type of fields, by id. Without `names`, a changelog names those that it changed."""
    names: dict[str, str] = {}
    logged: dict[str, str] = {}
    kinds: dict[str, str] = {}
    for holder in holders:
        names |= {id: as_text(name) for id, name in as_object(holder.get("names")).items()}
        kinds |= {id: as_text(dig(schema, "custom")) for id, schema in as_object(holder.get("schema")).items()}
        for entry in as_list(dig(holder, "changelog", "histories")):
            logged |= {
                as_text(dig(item, "fieldId")): as_text(dig(item, "field")) for item in as_list(dig(entry, "items"))
            }
    return {id: name for id, name in (logged | names).items() if name}, kinds


def _is_sprint(value: Any) -> bool:
    if isinstance(value, str):
        return value.startswith("com.atlassian.greenhopper.service.sprint.Sprint@")
    return as_text(dig(value, "state")).lower() in ("closed", "active", "future") and "name" in value


def _level(kind: _Object) -> str:
    """In the name of a type. Data Center tells only which are sub-tasks."""
    level = kind.get("hierarchyLevel")
    if kind.get("subtask") is True:
        return "Subtask"
    if isinstance(level, int):
        return "Epic" if level > 0 else "Story" if level == 0 else "Subtask"
    return ""
