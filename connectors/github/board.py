"""One project and what has been read of it. Lists are read once, unless a caller asks for a fresh one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cached_property
from itertools import count, islice
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from connectors.backlog import Board, Person, Sprint
from connectors.errors import BadInput, ConnectorError, NotFound
from connectors.github import queries
from connectors.github.address import EXAMPLE, ProjectAddress
from connectors.github.api import GitHubApi
from connectors.github.items import ProjectItem
from connectors.github.json_types import GitHubJson, nodes, person
from connectors.github.keys import DRAFTS, GitHubKeys, project_of
from connectors.github.project import GitHubProject, Repository, read_project
from connectors.protocol import Source
from connectors.traits import KeyStyle, Traits
from connectors.values import dig

MOST_ARCHIVED = 2000
_REPOSITORIES_AT_ONCE = 20
_KEYS_SERVE = timedelta(minutes=10)
"""The bot connects anew for each poll, and should not list every item each time."""
TRAITS = Traits(
    name="GitHub",
    keys=KeyStyle("api#12", project=project_of, neighbour=None),
    to_create_sprint=(
        "sprintbot adds no iteration, since doing that through GitHub's API can clear the iteration of every item:"
        " add the next one in the project's settings, and run sprintbot again."
    ),
    starts_by_date=True,
    to_mend_record="Delete the comment that holds it",
    to_be_assignable="Give them access to the repository {project}.",
    mail="Only a new assignee, issue or comment notifies anyone.",
    to_record="The record is a comment, so this account must be allowed to comment there.",
)


class GitHubBoard:
    def __init__(self, source: Source) -> None:
        self.api = GitHubApi(source)
        self._address = self.api.server.project(source.board) if source.board else None
        self.timezone: str | None = source.options.get("timezone")
        self._clock: Callable[[], datetime] = source.options.get("now") or (lambda: datetime.now(UTC))
        try:
            self._zone = ZoneInfo(self.timezone or "UTC")
        except (ZoneInfoNotFoundError, ValueError):
            raise BadInput(
                f"There is no time zone {self.timezone!r}. Set timezone to one like Europe/Berlin."
            ) from None
        self._project: GitHubProject | None = None
        self._keys: GitHubKeys | None = None
        self._shared: dict[object, Any] = source.options.get("site_cache", {})
        self._items: dict[str, ProjectItem] | None = None
        self._hidden = count()
        self.archive_cut_short = False
        self.last_seen: dict[str, ProjectItem] = {}
        """Each issue and draft as it was last read or written, by `content_id`."""

    @property
    def now(self) -> datetime:
        return self._clock().astimezone(self._zone)

    @cached_property
    def me(self) -> Person:
        if found := person(self.api.query(queries.VIEWER, "sign in").get("viewer")):
            return found
        raise ConnectorError(
            f"{self.api.server.site} did not say who is signed in, as GitHub would. Check its address."
        )

    @property
    def project(self) -> GitHubProject:
        return self._project or self.fresh_project()

    def fresh_project(self) -> GitHubProject:
        if self._address is None:
            raise BadInput(f"No project is named. Give --board with its address, such as {EXAMPLE}.")
        self._project = read_project(self.api, self._address)
        return self._project

    def sprints(self) -> tuple[Sprint, ...]:
        return self.project.sprints(self.now)

    @property
    def keys(self) -> GitHubKeys:
        """A project belongs to no repository, so only its items tell which names there are."""
        if self._keys is None and (kept := self._shared.get(("keys", self._address))):
            self._keys = kept[0] if self.now < kept[1] else None
        return self._keys or self._index(self._list("Outline"))

    @property
    def items(self) -> Sequence[ProjectItem]:
        return self.fresh_items() if self._items is None else list(self._items.values())

    def fresh_items(self, progress: Callable[[str], None] = lambda step: None) -> Sequence[ProjectItem]:
        """In the project's order, and then the archived ones."""
        items = self._list("Whole", progress)
        self._items = {item.id: item for item in items}
        self.last_seen = {item.content_id: item for item in items}
        self._index(items)
        return items

    def repositories(self) -> list[Repository]:
        """From the one with most of the open work."""
        return list(self.keys.repositories.values())

    def described(self) -> Board:
        project, names = self.project, tuple(map(self.keys.name_of, self.repositories()))
        style = replace(TRAITS.keys, from_typed=lambda typed: self.keys.from_typed(typed))
        style = replace(style, example=f"{names[0]}#12") if names else style
        board = describe(project.address, project.title, project.url, self.api.server.site)
        projects = (*names, DRAFTS) if self.keys.has_drafts else names
        return replace(board, projects=projects, traits=replace(TRAITS, keys=style))

    def look(self, keys: Sequence[str]) -> list[ProjectItem]:
        """These as they are now, on the project or not. Deleted and hidden ones are left out."""
        ids = {key: self.keys.item_id(key) for key in keys}
        listed = self.api.by_id(queries.ITEMS_BY_ID, "show items", [id for id in ids.values() if id])
        raws = (listed.get(id or "") or self._by_number(key) for key, id in ids.items())
        return [item for raw in raws if raw and (item := ProjectItem.of(raw, self.project)).is_work]

    def one(self, key: str) -> ProjectItem:
        if found := self.look([key]):
            return found[0]
        raise missing(key)

    def is_public(self, key: str) -> bool:
        """A repository that the project does not show is asked each time, and counts as public unless it says no."""
        if (address := self.keys.address(key)) is None:
            return self.project.public
        if home := self.keys.repositories.get(f"{address.owner}/{address.name}".casefold()):
            return home.public
        data = self.api.query(queries.VISIBILITY, f"show {key}", owner=address.owner, name=address.name)
        return not dig(data, "repository", "isPrivate")

    def in_each_repository(self, fields: str, declared: str, action: str, **variables: str) -> Iterator[GitHubJson]:
        """Asks each for `fields`, many in one request. `declared` gives the types of the variables."""
        paths = [(home.owner, home.name) for home in self.repositories()]
        for first in range(0, len(paths), _REPOSITORIES_AT_ONCE):
            query = queries.in_repositories(paths[first : first + _REPOSITORIES_AT_ONCE], fields, declared)
            yield from filter(None, self.api.query(query, action, **variables).values())

    def _by_number(self, key: str) -> GitHubJson | None:
        """For an issue that is new on the project, was taken off it, or never was on it."""
        address = self.keys.address(key)
        data = self.api.query(queries.ISSUE, f"show {key}", **address._asdict()) if address else None
        if issue := dig(data, "repository", "issue"):
            rows = (row for row in nodes(issue, "projectItems") if dig(row, "project", "id") == self.project.id)
            return {**next(rows, {}), "content": issue}
        return None

    def _list(self, fragment: str, progress: Callable[[str], None] = lambda step: None) -> list[ProjectItem]:
        found: dict[str, ProjectItem] = {}
        for item in self._listed(fragment, archived=False):
            found[item.id] = item  # One that a person drags meanwhile can come twice.
            if len(found) % 100 == 0:
                progress(f"Reading the items: {len(found):,}")
        # Many projects archive finished items by themselves, and with them the team's history.
        archive = list(islice(self._listed(fragment, archived=True), MOST_ARCHIVED + 1))
        self.archive_cut_short = len(archive) > MOST_ARCHIVED
        return list((found | {item.id: item for item in archive}).values())

    def _listed(self, fragment: str, *, archived: bool) -> Iterator[ProjectItem]:
        query, project = queries.items(fragment, archived=archived), self.project
        for page in self.api.pages(query, "list the project's items", ("node", "items"), project=project.id):
            # A null stands for an item that is hidden altogether.
            rows = (raw or {"id": f"hidden {next(self._hidden)}"} for raw in page.get("nodes") or ())
            items = [ProjectItem.of(raw, project) for raw in rows]
            if archived and not any(item.archived for item in items):
                return  # The server cannot list them.
            yield from items

    def _index(self, items: Sequence[ProjectItem]) -> GitHubKeys:
        self._keys = GitHubKeys(self.api.server.site, self.project, items)
        self._shared["keys", self._address] = self._keys, self.now + _KEYS_SERVE
        return self._keys


def describe(address: ProjectAddress, title: str, url: str, site: str) -> Board:
    return Board(str(address), title, site, url, reference=url, traits=TRAITS)


def missing(key: str) -> NotFound:
    return NotFound(f"{key} was deleted, or this account cannot see it. Check the key, and the token's repositories.")
