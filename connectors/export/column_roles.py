"""Which column holds what: by the setting `columns`, else by its heading, else by its content."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches

from connectors.backlog import Notice
from connectors.errors import BadInput
from connectors.export.column_guessing import guess_roles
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
_FEW_COLUMNS = 20
"""In a file with fewer, someone chose each column."""


@dataclass
class Export:
    """A sheet whose columns are known. Each step of the reading adds what it had to assume to `notices`."""

    sheet: Sheet
    roles: dict[str, list[Column]]
    notices: list[Notice] = field(default_factory=list)
    keys: list[str] = field(default_factory=list)
    """For each row, its issue's key."""

    def columns(self, *roles: str) -> list[Column]:
        return [column for role in roles for column in self.roles.get(role, ())]

    def columns_with_a_role(self) -> set[Column]:
        return set(self.columns(*self.roles))

    def first(self, *roles: str) -> list[str]:
        return self.sheet.first(self.columns(*roles))

    def one_spelling(self, role: str) -> list[str | None]:
        """Where someone has typed "high" among Jira's "High", the commonest spelling stands for both."""
        texts = self.first(role)
        usual = {text.casefold(): text for text, _ in reversed(Counter(texts).most_common()) if not is_nothing(text)}
        return [usual.get(text.casefold()) for text in texts]

    def note(self, code: str, message: str, rows: list[int] | None = None, settled_by: str = "") -> None:
        keys = tuple(dict.fromkeys(self.keys[row] for row in rows or ()))
        self.notices.append(Notice(code, message, keys, settled_by))

    def require(self, name: str, purpose: str) -> list[Column]:
        """The columns that a user means by this name."""
        found = self.sheet.named(name) or self.columns(any_role_of(name))
        if not found:
            raise _no_column(self.sheet, name, purpose)
        return found


def lay_out(sheet: Sheet, mapping: Mapping[str, list[str]]) -> Export:
    roles = {role: _mapped(sheet, role, names) for role, names in mapping.items()}
    for recognise in (role_of, loose_role_of):
        settled, taken = set(roles), {column for columns in roles.values() for column in columns}
        for column in sheet.columns:
            role = recognise(column.heading)
            if role and role not in settled and column not in taken:
                roles.setdefault(role, []).append(column)
    guessed = guess_roles(sheet, roles)
    export = Export(sheet, roles | {role: [column] for role, column in guessed.items()})
    _check_is_export(export, guessed)
    if sheet.fault:
        raise BadInput(sheet.fault)
    for role in ("assignee", "reporter"):
        export.roles.setdefault(f"{role}_id", _account_ids(export, role))
    _report(export, guessed)
    return export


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
        f"{export.sheet.name} is not a Jira export: {found}. In Jira's search, choose Export, then CSV (all fields). "
        'If it is one, name its columns in the setting `columns`, as in columns = { key = "…", summary = "…" }.'
    )
