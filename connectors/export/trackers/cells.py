"""What several trackers' tables have in common."""

import re
from collections.abc import Mapping, Sequence

from connectors.export.column_guessing import mostly
from connectors.export.column_roles import Export
from connectors.export.sheet import Sheet
from connectors.vocabulary.folding import has_stem, word_set
from connectors.vocabulary.phrasing import count

_SPRINT = word_set("sprint, iterat, iterac, iteraz, cycle, ciclo, спринт, итерац, スプリント, 스프린트, 冲刺, 迭代")


def is_sprint_name(text: str) -> bool:
    return has_stem(text, _SPRINT) and any(map(str.isdigit, text))


def under(sheet: Sheet, *headings: str) -> list[str]:
    """For each row, its first value under these headings."""
    return sheet.first([column for heading in headings for column in sheet.named(heading)])


def unguard_summaries(export: Export) -> None:
    """Exports put an apostrophe before text that a spreadsheet would take for a formula."""
    for column in export.columns("summary"):
        column.rewrite(lambda text: re.sub(r"^'(?=[-+=@])", "", text))


def milestones_as_sprints(export: Export) -> None:
    """Teams without iterations often name their milestones "Sprint 4"."""
    milestones = export.columns("versions")
    if export.roles.get("sprint") == [] or any(export.first("sprint")):
        return
    if any(mostly(column, is_sprint_name, 0.5) for column in milestones):
        names = export.first("versions")
        export.put("sprint", (name if is_sprint_name(name) else "" for name in names))
        export.put("versions", ("" if is_sprint_name(name) else name for name in names))
        message = "Going by their names, read milestones as sprints. The setting `columns` corrects this."
        export.note("guessed_columns", message)


def report_shared(export: Export, holders: Sequence[Sequence[str]], keys: Sequence[str]) -> None:
    if shared := [key for key, names in zip(keys, holders, strict=True) if len(names) > 1]:
        message = f"Found several assignees on {count(len(shared), 'issue')}; each counts as the first one's."
        export.note_keys("several_assignees", message, shared)


def report_missing(export: Export, wanted: Mapping[str, str], advice: str) -> None:
    """`wanted` has the tracker's name for the column of each role. Roles that stand in for each other share a key."""
    missing = [name for roles, name in wanted.items() if not any(role in export.roles for role in roles.split())]
    if missing:
        message = f"This export of {export.dialect.tracker} has no column for {', '.join(missing)}. {advice}"
        export.note("missing_columns", f"{message} One with another heading goes in the setting `columns`.")
