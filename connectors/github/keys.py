"""What issues are called: `api#12`, with the owner only where the name alone would not do, and `draft-345`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from connectors.github.hosts import site_of
from connectors.github.items import ProjectItem
from connectors.github.project import GitHubProject, Repository
from connectors.http import split_address

DRAFTS = "drafts"
_REFERENCE = re.compile(r"(?:((?:[\w-]+/)?[\w.-]+)#|#?)(\d{1,9})", re.ASCII)
_DRAFT = re.compile(r"draft-(\d+)", re.IGNORECASE)
_ISSUE_PAGE = re.compile(r"/([\w-]+/[\w.-]+)/issues/(\d{1,9})(?:[/?].*)?")
_ITEM_IN_QUERY = re.compile(r"/projects/.*[?&]itemId=(\d+)")


class IssueAddress(NamedTuple):
    owner: str
    name: str
    number: int


def project_of(key: str) -> str:
    """Its repository. Drafts have none, and not all who see a repository see them."""
    return DRAFTS if _DRAFT.fullmatch(key) else key.rpartition("#")[0]


class GitHubKeys:
    """Of repositories that share a name, the project's owner's keeps it, so a newcomer changes none of its keys."""

    def __init__(self, site: str, project: GitHubProject, items: Iterable[ProjectItem]) -> None:
        self._site, self._project, self._owner = site, project, project.address.owner.casefold()
        work = [item for item in items if item.is_work]
        homes = [*(item.repository for item in work if item.repository), *project.linked]
        load = Counter(item.repository.path for item in work if item.repository and not (item.closed or item.archived))
        homes.sort(key=lambda home: (-load[home.path], home.path))
        self.repositories = {home.path.casefold(): home for home in homes}
        """Those of its issues and those that are linked to it, from the one with most of the open work."""
        self._namesakes: dict[str, list[str]] = defaultdict(list)
        for path, home in self.repositories.items():
            self._namesakes[home.name.casefold()].append(path)
        self.has_drafts = any(item.kind == "draft" for item in work)
        self._item_ids = {self.of(item).casefold(): item.id for item in work}
        self._by_serial = {item.serial: self.of(item) for item in work}
        self._numbered: dict[int, list[str]] = defaultdict(list)
        for item in work:
            if not item.archived:
                self._numbered[item.number].append(self.of(item))

    def of(self, item: ProjectItem) -> str:
        return f"{self.name_of(item.repository)}#{item.number}" if item.repository else f"draft-{item.serial}"

    def name_of(self, repository: Repository) -> str:
        return repository.name if self._path_of(repository.name) == repository.path.casefold() else repository.path

    def item_id(self, key: str) -> str | None:
        """A draft's key still leads to its item once that has become an issue."""
        return self._item_ids.get((self.from_typed(key) or "").casefold())

    def address(self, key: str) -> IssueAddress | None:
        found = _REFERENCE.fullmatch(key)
        if not found or not found[1]:
            return None
        repository = self._repository(found[1])
        return IssueAddress(repository.owner, repository.name, int(found[2]))

    def url(self, key: str) -> str:
        if address := self.address(key):
            return f"{self._site}/{address.owner}/{address.name}/issues/{address.number}"
        draft = _DRAFT.fullmatch(key)
        return f"{self._project.url}?pane=issue&itemId={draft[1]}" if draft else self._project.url

    def from_typed(self, typed: str, near: str = "") -> str | None:
        """`near` is the issue on which it was typed, where GitHub takes `#12` for one of the same repository.

        Where the project's only #12 is in another, that gives None: it depends on whether `near` is the planning issue.
        """
        if draft := _DRAFT.fullmatch(typed):
            return self._by_serial.get(draft[1]) or typed.lower()
        if (found := _REFERENCE.fullmatch(typed)) is None:
            return self._in_url(typed)
        if found[1]:
            return f"{self.name_of(self._repository(found[1]))}#{int(found[2])}"
        number, homes = int(found[2]), list(self.repositories.values())
        on_board = self._numbered.get(number, []) if number else []
        home = near.rpartition("#")[0] or (self.name_of(homes[0]) if len(homes) == 1 else "")
        if len(on_board) == 1:
            return on_board[0] if not near or project_of(on_board[0]) == home else None
        return f"{home}#{number}" if home else None

    def _in_url(self, typed: str) -> str | None:
        origin, path = split_address(typed) or ("", "")
        if site_of(origin) != self._site:
            return None
        if page := _ISSUE_PAGE.fullmatch(path):
            return self.from_typed(f"{page[1]}#{page[2]}")
        pane = _ITEM_IN_QUERY.search(path)
        return self._by_serial.get(pane[1]) if pane else None

    def _repository(self, name: str) -> Repository:
        path = name.casefold() if "/" in name else self._path_of(name)
        return self.repositories.get(path) or Repository(name if "/" in name else f"{self._owner}/{name}")

    def _path_of(self, name: str) -> str:
        namesakes = self._namesakes.get(name.casefold(), [])
        return namesakes[0] if len(namesakes) == 1 else f"{self._owner}/{name.casefold()}"
