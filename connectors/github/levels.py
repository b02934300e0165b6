"""Which issues are epics, stories and sub-tasks. GitHub knows only sub-issues, to a depth of eight.

Nothing here depends on a future iteration, so that an issue keeps its level while a draft is written or undone.
"""

import re
from collections import defaultdict
from collections.abc import Container, Sequence
from typing import Protocol

from connectors.github.items import ProjectItem
from connectors.vocabulary.folding import fold, has_stem
from connectors.vocabulary.labels import has_label
from connectors.vocabulary.type_names import IssueLevel, level_named

_EPIC_TITLE = re.compile(r"\W*epic\s*[\]:|)]", re.IGNORECASE)
_MOST_SUBTASKS = 12


class ItemFields(Protocol):
    def type_of(self, item: ProjectItem) -> str: ...

    def size_of(self, item: ProjectItem) -> float | None: ...

    def iteration_of(self, item: ProjectItem) -> str: ...

    def is_done(self, item: ProjectItem) -> bool: ...


class SubIssueLevels:
    def __init__(self, items: Sequence[ProjectItem], fields: ItemFields, begun: Container[str]) -> None:
        """`begun` holds the ids of the active and the closed iterations."""
        self._fields, self._begun = fields, begun
        # An archived issue is out of the team's sight, and must not hide the sub-issues that are not.
        self._on_board = {item.content_id: item for item in items if item.id and (item.closed or not item.archived)}
        self._children: dict[str, list[ProjectItem]] = defaultdict(list)
        for item in items:
            if item.parent and item.id:
                self._children[item.parent.content_id].append(item)
        self._epics = {id for id, item in self._on_board.items() if self._is_epic(item)}

    def level(self, item: ProjectItem) -> IssueLevel:
        if item.content_id in self._epics:
            return "epic"
        return "subtask" if self.story_of(item) else "standard"

    def story_of(self, item: ProjectItem) -> ProjectItem | None:
        """For a sub-task at any depth. What is left open under a finished story is work of its own."""
        story, seen = None, {item.content_id}
        while item.parent and item.parent.content_id not in seen and item.parent.content_id not in self._epics:
            parent = self._on_board.get(item.parent.content_id)
            if parent is None or (self._fields.is_done(parent) and not self._fields.is_done(item)):
                break
            story = item = parent
            seen.add(item.content_id)
        return story

    def _is_epic(self, item: ProjectItem) -> bool:
        if self._is_called_epic(item):
            return True
        children = self._children.get(item.content_id, [])
        if not children or self._is_story(item):
            return False
        if any(self._is_called_epic(child) or self._is_story(child) for child in children):
            return True
        if self._planned_apart(item, children):
            return True
        if self._fields.size_of(item):
            return False
        if any(child.content_id in self._children for child in children):
            return True
        if self._fields.iteration_of(item) in self._begun:
            return False
        is_large = fold(self._fields.type_of(item)) == "feature" or len(children) > _MOST_SUBTASKS
        return is_large or any(map(self._fields.size_of, children))

    def _planned_apart(self, item: ProjectItem, children: Sequence[ProjectItem]) -> bool:
        """Whether the team has taken sub-issues into iterations without their parent."""
        iteration_of, size_of = self._fields.iteration_of, self._fields.size_of
        own, taken = iteration_of(item), [child for child in children if iteration_of(child) in self._begun]
        if size_of(item):
            return not own and any(map(size_of, taken))
        if not own:
            return any(size_of(child) or not child.closed for child in taken)
        return own in self._begun and any(size_of(child) and iteration_of(child) != own for child in taken)

    def _is_called_epic(self, item: ProjectItem) -> bool:
        typed = level_named(self._fields.type_of(item)) == "epic"
        return typed or has_label(item.labels, "epic") or bool(_EPIC_TITLE.match(item.title))

    def _is_story(self, item: ProjectItem) -> bool:
        return has_stem(self._fields.type_of(item), ("story",))
