"""The tasks, features and predecessors that a query for a team's work items leaves out."""

from collections.abc import Iterator, Mapping

from connectors.azure.item_reader import TeamView, WorkItemReader
from connectors.azure.items import CHILD, TYPE, WorkItem, WorkItems

_HOPS = 3
"""From a task to its story, to that one's feature, and to the feature's epic."""


def with_relatives(
    view: TeamView,
    reader: WorkItemReader,
    items: WorkItems,
    ours: Mapping[int, WorkItem],
    listed: Mapping[int, WorkItem],
) -> tuple[dict[int, WorkItem], set[int]]:
    """Every item that is known by now, and the ids of those that belong in the backlog."""
    known, members, asked = dict(listed), set(ours), set(listed)
    newcomers = list(ours.values())
    for _ in range(_HOPS):
        blockers = {id for item in newcomers if reader.progress(item) != "done" for id in reader.blockers(item)}
        family = [(item, id) for item in newcomers for id in _family(view, reader, item)]
        wanted = (blockers | {id for _, id in family}) - asked
        known |= items.many(wanted)
        asked |= wanted
        joining = {id for item, id in family if id in known and _belongs(view, reader, item, known[id])} - members
        members |= joining
        newcomers = [known[id] for id in joining]
    return known, members


def _family(view: TeamView, reader: WorkItemReader, item: WorkItem) -> Iterator[int]:
    if item.parent:
        yield item.parent
    if view.level(item) == "standard" and reader.progress(item) != "done":
        yield from item.linked([CHILD])


def _belongs(view: TeamView, reader: WorkItemReader, item: WorkItem, relative: WorkItem) -> bool:
    """An open story that is only a task's parent is another team's, and must not be planned here."""
    level = view.process.levels.get(relative.text(TYPE))
    if relative.id != item.parent:
        return level == "subtask" and view.in_project(relative)
    is_finished_story = level == "standard" and reader.progress(relative) == "done" and view.in_areas(relative)
    return level == "epic" or (is_finished_story and view.level(item) == "subtask")
