"""The rule "blocks": what each story waits for."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from connectors.backlog import Backlog, Issue, OutsideIssue
from sprintbot.board.hierarchy import story_of
from sprintbot.board.sizes import Sizes
from sprintbot.board.target import sprint_name
from sprintbot.board.under_way import anyones_stories_under_way
from sprintbot.model.reasons import Obstacle
from sprintbot.planning.work.pieces import Piece
from sprintbot.planning.work.staging import stage_order
from sprintbot.planning.work.stories import OpenStory


@dataclass(frozen=True, slots=True)
class Blockers:
    """The unfinished ones of one story."""

    planned: tuple[str, ...]
    """Other candidates."""
    under_way: tuple[str, ...]
    """These are expected to finish."""
    obstacles: tuple[Obstacle, ...]
    order: Mapping[str, tuple[str, ...]]
    """By the key of the story or of a sub-task: the planned stories and sub-tasks that end before it starts."""

    @property
    def keys(self) -> tuple[str, ...]:
        return (*self.planned, *self.under_way, *(obstacle.key for obstacle in self.obstacles))

    def before(self, key: str) -> tuple[str, ...]:
        return self.order.get(key, ())


def find_blockers(
    stories: Iterable[OpenStory],
    pieces: Mapping[str, Sequence[Piece]],
    backlog: Backlog,
    sizes: Sizes,
    rolled: Iterable[Issue],
) -> dict[str, Blockers]:
    """By key. `pieces` are those of every story to choose from."""
    under_way = {issue.key for issue in (*anyones_stories_under_way(backlog), *rolled)}
    links = _BlockerLinks(pieces, backlog, sizes, under_way)
    return {story.key: links.blockers_of(story.issue) for story in stories}


@dataclass(frozen=True)
class _BlockerLinks:
    pieces: Mapping[str, Sequence[Piece]]
    backlog: Backlog
    sizes: Sizes
    under_way: Collection[str]

    def blockers_of(self, story: Issue) -> Blockers:
        planned, under_way, obstacles = [], [], []
        order = stage_order(story, self.pieces[story.key])
        for waiting, key in self._links(story):
            blocker = self.backlog.by_key.get(key)
            if blocker is None:
                outside = self.backlog.outside.get(key, OutsideIssue(key))
                if outside.done:
                    continue
                if outside.in_active_sprint:
                    under_way.append(key)
                else:
                    obstacles.append(self._outside_obstacle(outside))
                continue
            home = story_of(blocker, self.backlog)
            if blocker.done or home.done:
                continue
            if home.key in self.pieces:
                if home.key != story.key:
                    planned.append(home.key)
                if before := self._planned_before(story, waiting, home, key):
                    order.setdefault(waiting.key, []).extend(before)
            elif home.key in self.under_way:
                under_way.append(home.key)
            else:
                obstacles.append(self._obstacle(key, home))
        return Blockers(
            planned=tuple(dict.fromkeys(planned)),
            under_way=tuple(dict.fromkeys(under_way)),
            obstacles=tuple(dict.fromkeys(obstacles)),
            order={key: tuple(dict.fromkeys(before)) for key, before in order.items()},
        )

    def _links(self, story: Issue) -> Iterator[tuple[Issue, str]]:
        """The issue of each piece, with the key of each blocker. A story and its sub-tasks share theirs."""
        for piece in self.pieces[story.key]:
            whole = piece.issue is story
            subtasks = [one for one in self.sizes.children(story) if not one.done] if whole else [piece.issue]
            yield from ((piece.issue, key) for issue in (story, *subtasks) for key in issue.blocked_by)

    def _planned_before(self, story: Issue, waiting: Issue, home: Issue, key: str) -> list[str]:
        """What must end before `waiting` starts, given that `key`, of the story `home`, blocks it."""
        parts = [piece.issue.key for piece in self.pieces[home.key]]
        planned_by_itself = key != home.key and key in parts
        if home.key != story.key:
            return [key] if planned_by_itself else parts
        # Within a story only sub-tasks order each other: a link between it and its own sub-task says nothing new.
        between_subtasks = waiting is not story and key in waiting.blocked_by and key != waiting.key
        return [key] if planned_by_itself and between_subtasks else []

    def _outside_obstacle(self, blocker: OutsideIssue) -> Obstacle:
        if blocker.done is not None:
            return Obstacle(blocker.key, "other_board")
        return Obstacle(blocker.key, "not_in_export" if self.backlog.snapshot else "hidden")

    def _obstacle(self, key: str, home: Issue) -> Obstacle:
        if home.level == "epic":
            return Obstacle(key, "epic")
        if home.sprint:
            return Obstacle(key, "other_sprint", sprint_name(self.backlog, home.sprint))
        return Obstacle(key, "not_in_backlog")
