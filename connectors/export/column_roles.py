"""Which column holds what: by the setting `columns`, else by its heading, else by its content."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches

from connectors.backlog import Notice, OutsideIssue, Person, Sprint
from connectors.errors import BadInput
from connectors.export.column_guessing import guess_roles
from connectors.export.dialect import JIRA, Dialect
from connectors.export.empty_cells import is_nothing
from connectors.export.headings import (
    ROLES,
    any_role_of,
    is_heading,
    is_other,
    is_sum,
    loose_role_of,
    names_an_id,
    role_of,
    unwrap,
)
from connectors.export.sheet import Column, Sheet
from connectors.links import link_meaning
from connectors.vocabulary.folding import fold
from connectors.vocabulary.phrasing import quoted

_TELLING = ("type", "status", "status_category", "priority", "rank")
_WANTED = ("summary", "type", "priority", "assignee", "due", "labels")
_OWN_FIELDS = (
    *("summary", "type", "status", "priority", "rank", "points", "original_estimate", "remaining_estimate", "assignee"),
    *("reporter", "parent", "sprint", "labels", "components", "versions", "flagged", "due", "created", "updated"),
)
"""On any tracker, a team may have named a field for these as Jira does."""
_FEW_COLUMNS = 20
"""In a file with fewer, someone chose each column."""


@dataclass
class Export:
    """A sheet whose columns are known. Each step of the reading adds what it had to assume to `notices`."""

    sheet: Sheet
    dialect: Dialect = JIRA
    roles: dict[str, list[Column]] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    keys: list[str] = field(default_factory=list)
    """For each row, its issue's key."""
    people: dict[str, Person] = field(default_factory=dict)
    sprints: dict[str, Sprint] = field(default_factory=dict)
    outside: dict[str, OutsideIssue] = field(default_factory=dict)
    """Like `people` and `sprints`: what a document tells beyond the cells, under the text that stands in them."""
    replaced: set[Column] = field(default_factory=set)
    """The columns that have been dealt with, though they have no role now."""

    def columns(self, *roles: str) -> list[Column]:
        return [column for role in roles for column in self.roles.get(role, ())]

    def columns_with_a_role(self) -> set[Column]:
        return set(self.columns(*self.roles)) | self.replaced

    def role_named(self, heading: str) -> str:
        return self.dialect.role_of(heading) or any_role_of(heading)

    def put(self, role: str, values: Iterable[str]) -> None:
        """Gives a role these cells, one for each row, unless the setting `columns` says to ignore it."""
        if self.roles.get(role) == []:
            return
        former = self.columns(role)
        column = Column(former[0].heading if former else role)
        for row, value in enumerate(values):
            if value:
                column.add(row, value)
        self.replaced.update(former)
        self.sheet.derived.append(column)
        self.roles[role] = [column]

    def first(self, *roles: str) -> list[str]:
        return self.sheet.first(self.columns(*roles))

    def one_spelling(self, role: str) -> list[str | None]:
        """Where someone has typed "high" among Jira's "High", the commonest spelling stands for both."""
        texts = self.first(role)
        usual = {text.casefold(): text for text, _ in reversed(Counter(texts).most_common()) if not is_nothing(text)}
        return [usual.get(text.casefold()) for text in texts]

    def note(self, code: str, message: str, rows: list[int] | None = None, settled_by: str = "") -> None:
        self.note_keys(code, message, (self.keys[row] for row in rows or ()), settled_by)

    def note_keys(self, code: str, message: str, keys: Iterable[str], settled_by: str = "") -> None:
        self.notices.append(Notice(code, message, tuple(dict.fromkeys(filter(None, keys))), settled_by))

    def require(self, name: str, purpose: str) -> list[Column]:
        """The columns that a user means by this name."""
        found = self.sheet.named(name) or self.columns(self.role_named(name))
        if not found:
            raise _no_column(self.sheet, name, purpose)
        return found


def lay_out(export: Export, mapping: Mapping[str, list[str]]) -> None:
    """Fills in `export.roles`."""
    sheet, roles, dialect = export.sheet, export.roles, export.dialect
    roles |= {role: _mapped(sheet, role, names) for role, names in mapping.items()}
    for recognise in (dialect.role_of, role_of, loose_role_of):
        settled, taken = set(roles), export.columns_with_a_role()
        any_role = dialect.of_jira or recognise == dialect.role_of
        for column in sheet.columns:
            role = recognise(column.heading)
            if role and role not in settled and column not in taken and (any_role or role in _OWN_FIELDS):
                roles.setdefault(role, []).append(column)
    if dialect is JIRA:
        _guess_the_rest(export)
    elif sheet.fault:
        raise BadInput(sheet.fault)


def _guess_the_rest(export: Export) -> None:
    guessed = guess_roles(export.sheet, export.roles)
    export.roles |= {role: [column] for role, column in guessed.items()}
    _check_is_export(export, guessed)
    if export.sheet.fault:
        raise BadInput(export.sheet.fault)
    for role in ("assignee", "reporter"):
        export.roles.setdefault(f"{role}_id", _account_ids(export, role))
    _report(export, guessed)


def _mapped(sheet: Sheet, role: str, names: list[str]) -> list[Column]:
    if role not in ROLES:
        raise BadInput(f"The setting `columns` has no entry {role!r}. Use one of: {', '.join(sorted(ROLES))}.")
    columns = []
    for name in filter(None, names):
        if not (found := sheet.named(name)):
            raise _no_column(sheet, name, "the setting `columns`")
        columns += found
    return columns


def _no_column(sheet: Sheet, name: str, purpose: str) -> BadInput:
    names = [unwrap(column.heading)[1][:100] for column in sheet.columns]
    near = get_close_matches(name[:100], names, n=3)
    hint = f"Did you mean {quoted(near)}?" if near else f"Use a column's heading, such as {quoted(names)}."
    return BadInput(f"{sheet.name} has no column {name!r}, which {purpose} names. {hint} Or export all fields.")


def _account_ids(export: Export, role: str) -> list[Column]:
    """In every language, the ids follow people's names, under a heading with "Id" in it."""
    columns = export.sheet.columns
    if not export.columns(role):
        return []
    names = export.columns(role)[0]
    exact = [column for column in columns if fold(column.heading) == f"{fold(names.heading)}id"]
    place = columns.index(names) + 1
    following = columns[place : place + 1]
    of_others = {f"{fold(column.heading)}id" for column in columns if fold(column.heading)}
    return exact or [
        ids
        for ids in following
        if names_an_id(ids.heading) and not is_heading(ids.heading) and fold(ids.heading) not in of_others
    ]


def _report(export: Export, guessed: Mapping[str, Column]) -> None:
    # Nothing else looks like Jira's ranks, so they leave no doubt under any heading.
    if doubtful := {role: column for role, column in guessed.items() if role != "rank"}:
        taken_as = ", ".join(f"{column.heading[:60]!r} as {role}" for role, column in doubtful.items())
        export.note("guessed_columns", f"Going by their content, read {taken_as}. The setting `columns` corrects this.")
    # Where some headings are strange to us, a column that seems absent may only have gone unrecognised.
    unread = _unread(export) if len(export.sheet.columns) < _FEW_COLUMNS else []
    wanted = _WANTED if unread or set(guessed) - {"rank", "flagged"} else ("summary",)
    if missing := [role for role in wanted if role not in export.roles]:
        passed_over = f", and passed over {quoted(unread)}" if unread else ""
        advice = "If there is one, name it in the setting `columns`."
        export.note("missing_columns", f"Found no column for {', '.join(missing)}{passed_over}. {advice}")


def _unread(export: Export) -> list[str]:
    """Headings of filled columns that mean nothing to us. Custom fields and links are judged elsewhere."""
    taken = export.columns_with_a_role()
    headings = (column.heading for column in export.sheet.columns if column.values and column not in taken)
    return [heading for heading in headings if _is_strange(heading)]


def _is_strange(heading: str) -> bool:
    wrapping, _ = unwrap(heading)
    if wrapping or not fold(heading):
        return False
    known = is_heading(heading) or is_other(heading) or is_sum(heading) or names_an_id(heading)
    return not known and link_meaning(heading) == "other"


def _check_is_export(export: Export, guessed: Mapping[str, Column]) -> None:
    has = {role for role, columns in export.roles.items() if columns}
    named = has - set(guessed)
    if "key" in named and named & {"summary", "status"}:
        return
    if {"key", "summary"} <= has and len(has & set(_TELLING)) + len(named) > 1:
        return
    if "summary" in named and len(named & {"id", "points", "sprint", "assignee", *_TELLING}) > 1:
        return
    headings = [column.heading for column in export.sheet.columns]
    found = f"it needs an issue key, with a summary or a status, and its headings are {quoted(headings)}"
    raise BadInput(
        f"{export.sheet.name} is not a Jira export, nor one of Azure Boards, GitHub Projects, GitLab or Linear: "
        f"{found}. Export the issues from one of these, with all fields, and keep the row of headings. "
        'If it is one, name its columns in the setting `columns`, as in columns = { key = "…", summary = "…" }.'
    )
