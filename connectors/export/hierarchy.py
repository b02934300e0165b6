"""Epics, stories and sub-tasks, and which belongs to which."""

from collections.abc import Hashable

from connectors.export.column_roles import Export
from connectors.export.empty_cells import is_nothing
from connectors.export.keys import KEY, as_key
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.type_names import IssueLevel, level_named


def read_parents(export: Export) -> tuple[list[str | None], dict[int, int]]:
    """For each row, its parent's key; and by row, the row of each parent that is in the file."""
    row_of = {key: row for row, key in enumerate(export.keys)}
    parents = _parents(export, row_of)
    above = {row: row_of[parent] for row, parent in enumerate(parents) if parent and parent in row_of}
    if looped := _break_loops(above):
        export.note("parent_loop", f"Left out the parent of {count(len(looped), 'issue')} in a loop.", looped)
        for row in looped:
            parents[row] = None
    return parents, above


def _parents(export: Export, row_of: dict[str, int]) -> list[str | None]:
    """A cell holds a key (perhaps with its summary), an id or an epic's name. An id from outside tells no key."""
    known: dict[str, str] = {}
    for role in ("summary", "epic_name", "id"):
        names = map(as_key, export.first(role)) if role == "id" else export.first(role)
        known |= {name: key for name, key in zip(names, export.keys, strict=True) if name}

    def key_for(text: str) -> str | None:
        key = as_key(text)
        if key in row_of:
            return key
        if found := known.get(key) or known.get(text):
            return found
        if export.dialect.key.fullmatch(key):
            return key
        leading = KEY.match(text)
        return leading[0].upper() if leading and leading[0].upper() in row_of else None

    def first_key(texts: list[str]) -> str | None:
        for text in texts:
            if not is_nothing(text) and (key := key_for(text)):
                return key
        return None

    cells = export.sheet.every(export.columns("parent", "parent_id", "epic_link"))
    return [first_key(texts) or name or None for texts, name in zip(cells, export.first("outside_epic"), strict=True)]


def _break_loops(above: dict[int, int]) -> list[int]:
    walk_of: dict[int, int] = {}
    cut = []
    for start in list(above):
        row = start
        while row in above and row not in walk_of:
            walk_of[row] = start
            row = above[row]
        if row in above and walk_of[row] == start:
            del above[row]
            cut.append(row)
    return cut


def levels_by_type(export: Export, above: dict[int, int]) -> list[IssueLevel]:
    """A type has one level. Its name tells it, or else the types above and below it do."""
    types = export.first("type")
    kinds: list[Hashable] = [name or row for row, name in enumerate(types)]
    level: dict[Hashable, IssueLevel] = {name: found for name in set(types) if (found := level_named(name))}
    stated = zip(kinds, export.first("level"), strict=True)
    level |= {kind: found for kind, name in stated if (found := level_named(name))}
    named = dict(level)
    for row, name in enumerate(export.first("epic_name")):
        if name:
            level.setdefault(kinds[row], "epic")
    direct = export.first("parent", "parent_id")
    for row, link in enumerate(export.first("epic_link")):
        if link and row in above and not direct[row]:
            level.setdefault(kinds[above[row]], "epic")
    _infer(level, list(dict.fromkeys((kinds[row], kinds[parent]) for row, parent in above.items())))
    _children_only(export, kinds, level)
    by_type: list[IssueLevel] = [level.get(kind, "standard") for kind in kinds]
    levels = list(by_type)
    for row, parent in above.items():
        # Only a sub-task can stand under a story, whatever its type is called.
        under_epic = parent not in above or by_type[above[parent]] == "epic"
        if by_type[row] == by_type[parent] == "standard" and under_epic:
            levels[row] = "subtask"
    if inferred := [row for row, found in enumerate(levels) if found != named.get(kinds[row], "standard")]:
        names = quoted(f"{types[row] or 'no type'}: {levels[row]}" for row in inferred)
        export.note("guessed_levels", f"Going by the issues' parents, read types as {names}.", inferred)
    return levels


def _infer(level: dict[Hashable, IssueLevel], pairs: list[tuple[Hashable, Hashable]]) -> None:
    pairs = [(child, parent) for child, parent in pairs if child != parent]
    parents = {parent for _, parent in pairs}
    for child, parent in pairs:
        if child in parents:
            level.setdefault(parent, "epic")
    for _ in range(2):
        for child, parent in pairs:
            if child in level:
                level.setdefault(parent, "standard" if level[child] == "subtask" else "epic")
        for child, parent in pairs:
            if parent in level:
                level.setdefault(child, "standard" if level[parent] == "epic" else "subtask")


def _children_only(export: Export, kinds: list[Hashable], level: dict[Hashable, IssueLevel]) -> None:
    """Data Center gives a parent id to sub-tasks alone, which tells them even where the parent is not in the file."""
    if export.columns("parent") or not export.columns("epic_link"):
        return
    ids = export.first("parent_id")
    orphans = {kind for kind, parent in zip(kinds, ids, strict=True) if not parent}
    for kind in set(kinds) - orphans:
        level.setdefault(kind, "subtask")
