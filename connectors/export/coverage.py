"""How much of an export's work a column of estimates covers."""

from collections.abc import Iterable, Mapping

from connectors.export.column_roles import Export
from connectors.vocabulary.folding import fold


def stories_covered(export: Export, estimated: Iterable[int], above: Mapping[int, int]) -> int:
    """Of these rows, a task stands for its story, and an epic for none. Beside stories, so does a task without one."""
    kinds = [export.dialect.types.get(fold(name)) for name in export.first("type")]
    no_story = ("epic", "task") if "story" in kinds else ("epic",)
    owners = {above.get(row, row) if kinds[row] == "task" else row for row in estimated}
    return sum(kinds[row] not in no_story for row in owners)
