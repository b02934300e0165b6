"""GitLab's CSV of issues, and the newer one of work items."""

import re
from collections.abc import Set

from connectors.errors import BadInput
from connectors.export.column_roles import Export
from connectors.export.dialect import Dialect, TypeKind
from connectors.export.keys import as_key
from connectors.export.sheet import Sheet
from connectors.export.trackers.cells import milestones_as_sprints, report_missing, report_shared, unguard_summaries
from connectors.vocabulary.folding import fold, glossary, word_set
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.priorities import is_priority
from connectors.vocabulary.status_meaning import meaning_of
from connectors.vocabulary.status_names import progress_named

_HEADINGS = {
    "number": "Issue ID, IID",
    "id": "ID",
    "url": "URL",
    "summary": "Title",
    "state": "State",
    "assignee": "Assignee, Assignee(s)",
    "assignee_id": "Assignee Username, Assignee(s) Username(s)",
    "reporter": "Author",
    "reporter_id": "Author Username",
    "confidential": "Confidential",
    "created": "Created At (UTC), Created At",
    "updated": "Updated At (UTC), Updated At",
    "resolved": "Closed At (UTC), Closed At",
    "other_dates": "Start Date",
    "versions": "Milestone",
    "sprint": "Iteration",
    "points": "Weight",
    "original_estimate": "Time Estimate",
    "above_id": "Parent ID, Epic ID",
    "above_number": "Parent IID",
    "above_title": "Parent Title, Epic Title",
}
_TYPES: dict[TypeKind, str] = {
    "epic": "Epic, Objective, Key Result",
    "story": "Issue, Incident",
    "task": "Task",
    "not_work": "Test Case, Requirement",
}
_TELLING = word_set("Author Username, Assignee Username, Confidential, Created At (UTC), IID")
_URL = re.compile(r"https?://[^/\s]+/(\S{1,500}?)(?:/-)?/(?:issues|work_items|epics)(?:/incident)?/(\d{1,18})/?")
_STATUS_SCOPES = word_set("workflow, status, state, stage")
_PLAINLY_STARTED = word_set("In review, In code review, In testing, In QA, Needs review, Ready for review")
_PRIORITY_SCOPES = word_set("priority, prio, p")
_GIVEN_UP = word_set("Won't fix, Won't do, Duplicate, Invalid, Canceled, Cancelled, Rejected")

DIALECT = Dialect(
    "GitLab",
    glossary(_HEADINGS),
    key=re.compile(r"(?:[\w./-]{1,500}#)?\d{1,18}"),
    types=glossary(_TYPES),
)


def fits(headings: Set[str], sheet: Sheet) -> bool:
    numbered = {"title", "url", "state"} <= headings and bool(headings & {"issueid", "iid"})
    return numbered or len(headings & _TELLING) > 1


def translate(export: Export) -> None:
    if export.sheet.named("MR IID"):
        raise BadInput(f"{export.sheet.name} holds GitLab's merge requests. Export its issues or work items instead.")
    report_missing(export, {"summary": "Title", "state": "State"}, "Export it again, and keep all its columns.")
    if not export.columns("key"):
        _keys(export)
    if not export.columns("parent"):
        _parents(export)
    unguard_summaries(export)
    _people(export)
    for column in export.columns("original_estimate"):
        column.rewrite(_time)
    export.put("security", (text if fold(text) in ("yes", "true") else "" for text in export.first("confidential")))
    labels = [[label.strip() for label in text.split(",")] for text in export.first("labels")]
    _statuses(export, labels)
    if not export.columns("priority"):
        export.put("priority", (next(filter(None, map(_priority, own)), "") for own in labels))
    milestones_as_sprints(export)


def _keys(export: Export) -> None:
    """The bare number, unless the file joins several projects, whose numbers repeat."""
    urls = [_URL.fullmatch(text) for text in export.first("url")]
    paths = {url[1] for url in urls if url}
    names = {path: path.rpartition("/")[2] for path in paths}
    if len(set(names.values())) < len(paths):
        names = {path: path for path in paths}
    keys = []
    for url, number in zip(urls, map(as_key, export.first("number", "id")), strict=True):
        keys.append(f"{names[url[1]]}#{url[2]}" if url and len(paths) > 1 else url[2] if url else number)
    export.put("key", keys)
    if len(paths) == 1:
        export.put("project", (names[url[1]] if url else "" for url in urls))


def _parents(export: Export) -> None:
    """Only the id tells a parent, since an epic's number may be an issue's too. One outside goes by its title."""
    keys = export.first("key")
    by_id = {as_key(id): key for id, key in zip(export.first("id"), keys, strict=True) if id}
    parents, epics = [], []
    cells = map(export.first, ("type", "above_id", "above_number", "above_title"))
    for key, kind, id, number, title in zip(keys, *cells, strict=True):
        story = "".join(key.rpartition("#")[:2]) + as_key(number) if fold(kind) == "task" and number else ""
        parents.append(by_id.get(as_key(id)) or story)
        epics.append(title[:200])
    export.put("parent", parents)
    export.put("outside_epic", epics)


def _people(export: Export) -> None:
    """A name may hold a comma, as the list of assignees does, but a user name cannot."""
    logins = [re.findall(r"[^,\s]+", text) for text in export.first("assignee_id")]
    names = export.first("assignee")
    known = {own[0]: name for own, name in zip(logins, names, strict=True) if len(own) == 1}
    firsts = []
    for own, name in zip(logins, names, strict=True):
        parts = name.split(",")
        first = name if len(own) < 2 else parts[0].strip() if len(parts) == len(own) else own[0]
        firsts.append(known.get(own[0], first) if own else first)
    export.put("assignee", firsts)
    export.put("assignee_id", (own[0] if own else "" for own in logins))
    report_shared(export, logins, export.first("key"))


def _time(text: str) -> str:
    """No estimate is written as 0, and GitLab's month has four weeks."""
    return re.sub(r"^(\d{1,4})mo\b", lambda months: f"{4 * int(months[1])}w", text) if text.strip("0.,hm") else ""


def _statuses(export: Export, labels: list[list[str]]) -> None:
    """An issue is only open or closed. The lists of a board are labels."""
    states, own = export.first("state"), export.first("status")
    closed = [progress_named(state) == "done" for state in states]
    steps = [
        "" if done or status else next(filter(None, map(_started, names)), "")
        for done, status, names in zip(closed, own, labels, strict=True)
    ]
    dropped = [
        next((name for name in names if done and fold(_scoped(name)[1]) in _GIVEN_UP), "")
        for done, names in zip(closed, labels, strict=True)
    ]
    export.put("status", (status or step or state for status, step, state in zip(own, steps, states, strict=True)))
    export.put(
        "status_category",
        ("Done" if done else "In Progress" if step else "" for done, step in zip(closed, steps, strict=True)),
    )
    export.put("given_up", dropped)
    for found, reading in ((steps, "started"), (dropped, "given up")):
        if keys := [key for key, name in zip(export.first("key"), found, strict=True) if name]:
            message = (
                f"Counted {count(len(keys), 'issue')} as {reading}, going by the labels {quoted(filter(None, found))}."
            )
            export.note_keys("status_by_label", message, keys)


def _scoped(label: str) -> tuple[str, str]:
    """The scope, folded, and the name of "workflow::in review" or "Status: Doing"."""
    scope, _, name = label.rpartition(":")
    return fold(scope), name.strip()


def _started(label: str) -> str:
    """Outside a scope, "test" or "review" may be a kind of work and not a step."""
    scope, name = _scoped(label)
    if scope in _STATUS_SCOPES:
        return name if progress_named(name) == "started" else ""
    return name if not scope and (fold(name) in _PLAINLY_STARTED or meaning_of(name) == ("building", True)) else ""


def _priority(label: str) -> str:
    scope, name = _scoped(label)
    if scope in _PRIORITY_SCOPES:
        return name
    plain = re.sub(r"(?i)\bprio(?:rity)?\b", "", label).strip(" -_/")
    return plain if not scope and is_priority(plain) and (plain != label or re.fullmatch(r"[Pp]\d", label)) else ""
