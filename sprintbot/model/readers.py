"""Who will read what sprintbot writes, told by what they can see already."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from connectors.backlog import Board, Issue

_ANY_BOARD = Board("", "")


@dataclass(frozen=True)
class Readers:
    """Whoever reads a comment can see its issue, and so the unrestricted issues of that project. No more is known."""

    issues: Mapping[str, Issue]
    """By key, all that a plan may tell of."""
    host: str | None = None
    """The issue that is written on. None for a chat, whose readers are taken to see the board's projects."""
    open_projects: Collection[str] = ()
    """Further projects that they all can see."""
    board: Board = _ANY_BOARD
    public: bool = False
    """Anyone at all can read it."""

    def see(self, key: str) -> bool:
        issue = self.issues.get(key)
        if issue is None or key == self.host:
            return True  # Of an issue that was not read, a plan has only the key.
        at_home = self.host is None or self._project(key) in self._projects_seen(self.host)
        return (at_home or issue.public) and not issue.restricted

    @property
    def hidden(self) -> frozenset[str]:
        return frozenset(key for key in self.issues if not self.see(key))

    def _projects_seen(self, host: str) -> set[str]:
        # Where keys name no project, an issue that was not read is in the board's own.
        own = [project] if (project := self._project(host)) else ["", *self.board.projects[:1]]
        return {project.casefold() for project in (*own, *(() if self.public else self.open_projects))}

    def _project(self, key: str) -> str:
        known = key in self.issues and self.issues[key].project
        return (known or self.board.traits.keys.project(key)).casefold()


SEE_ALL = Readers({})
