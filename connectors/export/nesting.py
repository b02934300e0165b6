"""Epics, stories and sub-tasks on trackers where any issue may stand under any other."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from connectors.backlog import Progress
from connectors.export.column_roles import Export
from connectors.export.dialect import TypeKind
from connectors.export.sizes import SizeByRow
from connectors.vocabulary.folding import fold
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.type_names import IssueLevel


def levels_by_nesting(
    export: Export,
    parents: Sequence[str | None],
    above: Mapping[int, int],
    sizes: SizeByRow,
    progress: Sequence[Progress],
) -> tuple[list[IssueLevel], list[str | None]]:
    """Each row's level and its parent's key. A sub-task's parent is its story, however deep it lies."""
    kinds = _kinds(export, sizes)
    done = [state == "done" for state in progress]
    epics = _epics(export, kinds, above, sizes, done)
    subtasks = {
        row
        for row, parent in above.items()
        if row not in epics and parent not in epics and kinds[row] != "story" and kinds[parent] != "not_work"
        # A sub-issue that is left open under a finished parent is still work to plan.
        if kinds[row] == "task" or (not sizes[row] and (done[row] or not done[parent]))
    }
    aside = {row for row, kind in enumerate(kinds) if kind == "not_work"}
    if left_out := sorted(row for row in aside if not done[row]):
        types = export.first("type")
        names = quoted(types[row] for row in left_out)
        export.note("not_work", f"Left {count(len(left_out), 'item')} of the type {names} out of the plan.", left_out)
    strays = _tasks_without_story(export, kinds, parents, above, done)
    levels: list[IssueLevel] = [
        "epic" if row in epics else "subtask" if row in subtasks or row in aside or row in strays else "standard"
        for row in range(len(kinds))
    ]
    stories = _stories(subtasks, above)
    found = [export.keys[stories[row]] if row in stories else key for row, key in enumerate(parents)]
    return levels, [None if row in aside else key for row, key in enumerate(found)]


def _kinds(export: Export, sizes: SizeByRow) -> list[TypeKind | None]:
    """What a team has estimated is work, whatever its type."""
    kinds = [export.dialect.types.get(fold(name)) for name in export.first("type")]
    return [None if kind == "not_work" and size else kind for kind, size in zip(kinds, sizes, strict=True)]


def _epics(
    export: Export, kinds: Sequence[TypeKind | None], above: Mapping[int, int], sizes: SizeByRow, done: Sequence[bool]
) -> set[int]:
    """A parent of no fixed type is a story where the team plans it whole, and an epic where they plan its children."""
    sprints = export.first("sprint")
    children: dict[int, list[int]] = defaultdict(list)
    for row, parent in above.items():
        if kinds[parent] is None and kinds[row] not in ("task", "not_work"):
            children[parent].append(row)
    split = sorted(
        parent
        for parent, rows in children.items()
        if not (sizes[parent] or sprints[parent])
        or any(sizes[row] or row in children or sprints[row] not in ("", sprints[parent]) for row in rows)
    )
    if unplanned := [row for row in split if sizes[row] or not done[row]]:
        message = f"Planned the sub-issues of {count(len(unplanned), 'parent')} one by one, as those of an epic."
        export.note("guessed_levels", message, unplanned)
    return {*split, *(row for row, kind in enumerate(kinds) if kind == "epic")}


def _tasks_without_story(
    export: Export,
    kinds: Sequence[TypeKind | None],
    parents: Sequence[str | None],
    above: Mapping[int, int],
    done: Sequence[bool],
) -> set[int]:
    """Beside stories they would count twice. A task is work of its own where it has no parent, or all are tasks."""
    if "story" not in kinds:
        return set()
    told = bool(export.columns("parent"))
    points = export.first("points")
    tasks = (row for row, kind in enumerate(kinds) if kind == "task" and not points[row].strip("0.,"))
    strays = [row for row in tasks if row not in above and (parents[row] or not told)]
    if unfinished := [row for row in strays if not done[row]]:
        cause = "whose story is not in the file" if told else "since the file does not say which story each belongs to"
        advice = "Export their stories too." if told else "Export the column Parent too."
        message = f"Left out {count(len(unfinished), 'open task')}, {cause}. {advice}"
        export.note("tasks_without_story", message, unfinished)
    return set(strays)


def _stories(subtasks: set[int], above: Mapping[int, int]) -> dict[int, int]:
    stories: dict[int, int] = {}
    for start in subtasks:
        row, passed = start, []
        while row in subtasks and row not in stories:
            passed.append(row)
            row = above[row]
        stories |= dict.fromkeys(passed, stories.get(row, row))
    return stories
