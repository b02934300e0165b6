"""Which issues are epics, stories and sub-tasks. GitHub knows only sub-issues, to a depth of eight.

Nothing here depends on a future iteration, so that an issue keeps its level while a draft is written or undone.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Sequence

from connectors.export.type_names import IssueLevel, level_named
from connectors.github.items import ProjectItem
from connectors.vocabulary.folding import fold, has_stem

_EPIC_TITLE = re.compile(r"\W*epic\s*[\]:|)]", re.IGNORECASE)
_MOST_SUBTASKS = 12


class SubIssueLevels:
    def __init__(
        self,
        items: Sequence[ProjectItem],
        type_of: Callable[[ProjectItem], str],
        size_of: Callable[[ProjectItem], float | None],
        iteration_of: Callable[[ProjectItem], str],
        begun: Container[str],
    ) -> None:
        """`begun` holds the ids of the active and the closed iterations."""
        self._type_of, self._size_of, self._iteration_of, self._begun = type_of, size_of, iteration_of, begun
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
        """For a sub-task at any depth. What is left open under a closed story is work of its own."""
        story, seen = None, {item.content_id}
        while item.parent and item.parent.content_id not in seen | self._epics:
            parent = self._on_board.get(item.parent.content_id)
            if parent is None or (parent.closed and not item.closed):
                break
            story = item = parent
            seen.add(item.content_id)
        return story

    def _is_epic(self, item: ProjectItem) -> bool:
        if self._is_called_epic(item):
            return True
        children = self._children.get(item.content_id, [])
        if not children:
            return False
        if any(self._is_called_epic(child) or self._is_story(child) for child in children):
            return True
        if self._planned_apart(item, children):
            return True
        if self._size_of(item) or self._is_story(item):
            return False
        if any(child.content_id in self._children for child in children):
            return True
        if self._iteration_of(item) in self._begun:
            return False
        is_large = fold(self._type_of(item)) == "feature" or len(children) > _MOST_SUBTASKS
        return is_large or any(map(self._size_of, children))

    def _planned_apart(self, item: ProjectItem, children: Sequence[ProjectItem]) -> bool:
        """Whether the team has taken sub-issues into iterations without their parent."""
        own = self._iteration_of(item)
        taken = [child for child in children if self._iteration_of(child) in self._begun]
        if not own:
            return any(self._size_of(child) or not child.closed for child in taken)
        iterations = {self._iteration_of(child) for child in taken if self._size_of(child)}
        return not self._size_of(item) and own in self._begun and bool(iterations - {own})

    def _is_called_epic(self, item: ProjectItem) -> bool:
        # A label may have a scope, as in "type: epic".
        labelled = any(fold(re.split(r"[:/]", label)[-1]) == "epic" for label in item.labels)
        return labelled or level_named(self._type_of(item)) == "epic" or bool(_EPIC_TITLE.match(item.title))

    def _is_story(self, item: ProjectItem) -> bool:
        return has_stem(self._type_of(item), ("story",))
