"""Who will read what sprintbot writes, told by what they can see already."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from connectors.backlog import Issue
from connectors.traits import KeyStyle


@dataclass(frozen=True)
class Readers:
    """Whoever reads a comment can see its issue, and so the unrestricted issues of that project. No more is known."""

    issues: Mapping[str, Issue]
    """By key, all that a plan may tell of."""
    host: str | None = None
    """The issue that is written on. None for a chat, whose readers are taken to see the board's projects."""
    open_projects: Collection[str] = ()
    """Further projects that they all can see."""
    keys: KeyStyle = field(default_factory=KeyStyle)
    public: bool = False
    """Anyone at all can read it."""

    def see(self, key: str) -> bool:
        issue = self.issues.get(key)
        if issue is None or key == self.host:
            return True  # Of an issue that was not read, a plan has only the key.
        further = () if self.public else map(str.casefold, self.open_projects)
        at_home = self.host is None or self._project(key) in (self._project(self.host), *further)
        return (at_home or issue.public) and not issue.restricted

    @property
    def hidden(self) -> frozenset[str]:
        return frozenset(key for key in self.issues if not self.see(key))

    def _project(self, key: str) -> str:
        return ((key in self.issues and self.issues[key].project) or self.keys.project(key)).casefold()


SEE_ALL = Readers({})
