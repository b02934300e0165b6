"""The TSV of a view of a GitHub project. Its columns are the view's, and most are the team's own fields."""

import re
from collections import Counter
from collections.abc import Set
from itertools import count as numbers

from connectors.estimate_choice import in_wide_use
from connectors.export.column_guessing import mostly
from connectors.export.column_roles import Export
from connectors.export.dialect import Dialect
from connectors.export.sheet import Column, Sheet
from connectors.export.trackers.cells import is_sprint_name, milestones_as_sprints, report_missing, report_shared
from connectors.vocabulary.folding import fold, glossary, word_set
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.shirt_sizes import shirt_points

_HEADINGS = {
    "summary": "Title",
    "url": "URL",
    "status": "Status",
    "assignee": "Assignees",
    "points": """Estimate, Estimates, Estimation, Weight, Effort, Story Points, Story Point, Points, SP, Estimación
        Estimativa, Schätzung, Stima, Aufwand, Esfuerzo, Esforço, Peso, Puntos, Pontos, Оценка""",
    "original_estimate": """Hours, Estimate (hours), Estimate (h), Estimate (hrs), Estimated hours, Hours estimate
        Effort (hours), Horas, Horas estimadas, Stunden, Heures""",
    "sprint": "Iteration, Iterations, Sprint, Cycle, Iteración, Iteração, Iterazione, Итерация",
    "sprint_start": "Iteration start",
    "sprint_end": "Iteration end",
    "versions": "Milestone",
    "parent": "Parent issue",
    "blocked_by": "Blocked by, Depends on",
    "blocks": "Blocking, Blocks",
    "due": "Due date, Due, Deadline, Target date",
    "resolved": "Closed",
    "other_dates": "Start date, End date, Date",
    "repository": "Repository",
    "pull_requests": "Linked pull requests",
}
_TELLING = word_set("Assignees, Linked pull requests, Sub-issues progress")
_SIZE = word_set("Size, T-shirt size, Tamaño, Tamanho, Taille, Größe, Размер")
_TOTAL = word_set("Total, Totals, Grand total, Sum, Summe, Gesamt, Totale, Итого")
_NUMBER = re.compile(r"[\d.,]+")
_URL = re.compile(r"https?://[^/\s]+/([\w.-]+)/([\w.-]+)/(issues|pull)/(\d{1,18})(?:[/?#]\S*)?")
_MENTION = re.compile(r"(?<![\w./-])(?:(?:([\w.-]+)/)?([\w.-]+))?#(\d{1,18})")
_WANTED = {
    "summary": "Title",
    "points original_estimate remaining_estimate": "estimates",
    "assignee": "Assignees",
    "sprint": "iterations",
}

DIALECT = Dialect(
    "GitHub Projects",
    glossary(_HEADINGS),
    key=re.compile(r"[\w./-]{1,200}#\d{1,18}"),
    time_in_hours=True,
    types={"epic": "epic", "initiative": "epic", "pullrequest": "not_work"},
    shirt_sizes=True,
    holds_by_status=True,
)


def fits(headings: Set[str], sheet: Sheet) -> bool:
    addressed = any(mostly(column, _URL.fullmatch, 0.5) for column in sheet.named("URL"))
    return (addressed and bool(headings & {"title", "status"})) or (
        "title" in headings and "id" not in headings and bool(headings & _TELLING)
    )


def translate(export: Export) -> None:
    urls = [_URL.fullmatch(text) for text in export.first("url")]
    owners = Counter(name for _, name in {(url[1].lower(), url[2].lower()) for url in urls if url})
    shared = {name for name, times in owners.items() if times > 1}
    if not export.columns("key"):
        _keys(export, urls, shared)
    for role in ("parent", "blocked_by", "blocks"):
        if export.columns(role):
            export.put(
                role, (_references(text, url, shared) for text, url in zip(export.first(role), urls, strict=True))
            )
    types = zip(export.first("type"), urls, strict=True)
    export.put("type", ("Pull request" if url and url[3] == "pull" else name for name, url in types))
    if len(owners) == 1:
        export.put("project", (url[2] if url else "" for url in urls))
    if export.columns("status") and not export.columns("status_category"):
        export.put("status_category", _without_status(export))
    _own_fields(export)
    milestones_as_sprints(export)
    report_missing(export, _WANTED, "Show the fields that the team uses in the view, and export it again.")
    holders = [re.findall(r"[^,;]+", text.replace(" and ", ",")) for text in export.first("assignee")]
    export.put("assignee", (names[0].strip().removeprefix("@") if names else "" for names in holders))
    report_shared(export, holders, export.first("key"))


def _key(owner: str, repository: str, number: str, shared: Set[str]) -> str:
    """The owner is named only where two owners' repositories have one name."""
    return f"{owner}/{repository}#{number}" if owner and repository.lower() in shared else f"{repository}#{number}"


def _keys(export: Export, urls: list[re.Match[str] | None], shared: Set[str]) -> None:
    keys = [_key(url[1], url[2], url[4], shared) if url else "" for url in urls]
    taken, stem = set(keys), "draft" if export.columns("url") else "item"
    free = (key for number in numbers(1) if (key := f"{stem}#{number}") not in taken)
    made = []
    for row, (title, status) in enumerate(zip(export.first("summary"), export.first("status"), strict=True)):
        is_note = export.sheet.lines[row] in export.sheet.ragged or fold(title) in _TOTAL
        if title and not keys[row] and (status or not is_note):
            keys[row] = next(free)
            made.append(keys[row])
    export.put("key", keys)
    if made:
        message = f"Numbered {count(len(made), stem)} without a URL in the order of the file, as in {made[0]!r}."
        export.note_keys("no_keys", message, made)


def _references(text: str, own: re.Match[str] | None, shared: Set[str]) -> str:
    """Keys for addresses, for owner/repo#12 and for #12 of the row's own repository. Other text may be a title."""
    found = [_key(owner, repository, number, shared) for owner, repository, _, number in _URL.findall(text)]
    for owner, repository, number in _MENTION.findall(_URL.sub("", text)):
        if repository:
            found.append(_key(owner, repository, number, shared))
        elif own:
            found.append(_key(own[1], own[2], number, shared))
    return " ".join(found) or text


def _without_status(export: Export) -> list[str]:
    """An item has no status until someone gives it one."""
    cells = zip(export.first("status"), export.first("resolved"), strict=True)
    return ["" if fold(status) not in ("", "nostatus") else "Done" if closed else "To Do" for status, closed in cells]


def _own_fields(export: Export) -> None:
    taken = export.columns_with_a_role()
    free = [column for column in export.sheet.columns if column.values and column not in taken]
    sprints = next((column for column in free if mostly(column, is_sprint_name, 0.7)), None)
    if sprints and "sprint" not in export.roles:
        export.roles["sprint"] = [sprints]
        message = f"Going by its content, read {sprints.heading[:60]!r} as sprint. The setting `columns` corrects this."
        export.note("guessed_columns", message)
    size = next((column for column in free if fold(column.heading) in _SIZE), None)
    if size and export.roles.get("points") != []:
        _weigh_size(export, size)


def _weigh_size(export: Export, size: Column) -> None:
    """GitHub's templates have both "Estimate", a number, and "Size", from XS to XL. Use decides."""
    estimated = sum(map(bool, export.first("points", "original_estimate")))
    sized = sum(bool(shirt_points(text) or _NUMBER.fullmatch(text)) for text in size.values)
    if "estimate" in in_wide_use({"estimate": estimated, "size": sized}):
        return
    if estimated:
        others = quoted(one.heading for one in export.columns("points", "original_estimate") if one.values)
        message = f"Took the estimates from {size.heading!r}, which more items have, and not from {others}."
        export.note("estimate_field", f"{message} The setting `estimate_field` chooses another column.")
    export.roles["points"] = [size]
