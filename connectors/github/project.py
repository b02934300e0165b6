"""A project without its items: its fields and their iterations, and the repositories that are linked to it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Literal, NamedTuple, Self

from connectors.backlog import Sprint
from connectors.errors import BadInput, NotFound, Refused
from connectors.github import queries
from connectors.github.address import ProjectAddress
from connectors.github.api import GitHubApi
from connectors.github.failures import SCOPES
from connectors.github.json_types import GitHubJson, nodes
from connectors.values import dig
from connectors.vocabulary.folding import fold, has_stem

_LONGEST_SPRINT = 42
"""Days. Teams keep quarters and releases in iteration fields too."""


@dataclass(frozen=True)
class Repository:
    path: str
    """Its owner and its name, as in "acme/api"."""
    id: str = ""
    public: bool = False
    takes_issues: bool = True
    permission: str | None = None
    """This account's role. An app has none."""

    @classmethod
    def of(cls, raw: GitHubJson, owner: str = "") -> Self:
        return cls(
            path=raw.get("nameWithOwner") or f"{owner}/{raw.get('name')}",
            id=raw.get("id") or "",
            public=raw.get("isPrivate") is False,
            takes_issues=raw.get("hasIssuesEnabled") is not False and not raw.get("isArchived"),
            permission=raw.get("viewerPermission"),
        )

    @property
    def owner(self) -> str:
        return self.path.partition("/")[0]

    @property
    def name(self) -> str:
        return self.path.partition("/")[2]


class GitHubIteration(NamedTuple):
    first: date
    days: int
    id: str
    title: str
    completed: bool


@dataclass(frozen=True)
class ProjectField:
    id: str
    name: str
    type: str
    options: Mapping[str, str] = field(default_factory=dict)
    """Their names by id, in the team's order."""
    iterations: tuple[GitHubIteration, ...] = ()
    """From the earliest."""

    @classmethod
    def of(cls, raw: GitHubJson) -> Self:
        options = raw.get("options") or dig(raw, "issueField", "options") or ()
        iterations = (
            GitHubIteration(
                date.fromisoformat(one["startDate"]), one["duration"], one.get("id", ""), one["title"], completed
            )
            for name, completed in (("iterations", False), ("completedIterations", True))
            for one in dig(raw, "configuration", name) or ()
        )
        named = {option["id"]: option["name"] for option in options}
        return cls(raw["id"], raw["name"], raw.get("dataType") or "", named, tuple(sorted(iterations)))


@dataclass(frozen=True)
class GitHubProject:
    id: str
    address: ProjectAddress
    title: str
    url: str
    fields: tuple[ProjectField, ...]
    linked: tuple[Repository, ...]
    public: bool
    closed: bool
    writable: bool

    @classmethod
    def of(cls, raw: GitHubJson, address: ProjectAddress) -> Self:
        return cls(
            id=raw["id"],
            address=address,
            title=raw.get("title") or str(address),
            url=raw.get("url") or "",
            fields=tuple(ProjectField.of(one) for one in nodes(raw, "fields") if "id" in one),
            linked=tuple(map(Repository.of, nodes(raw, "repositories"))),
            public=bool(raw.get("public")),
            closed=bool(raw.get("closed")),
            writable=raw.get("viewerCanUpdate") is not False,
        )

    def of_type(self, *types: str) -> list[ProjectField]:
        return [one for one in self.fields if one.type in types]

    @property
    def iteration_field(self) -> ProjectField | None:
        def likelihood(one: ProjectField) -> tuple[bool, ...]:
            short = bool(one.iterations) and min(iteration.days for iteration in one.iterations) <= _LONGEST_SPRINT
            in_use = any(not iteration.completed for iteration in one.iterations)
            return fold(one.name) == "sprint", short, in_use, has_stem(one.name, ("sprint", "iteration"))

        return max(self.of_type("ITERATION"), key=likelihood, default=None)

    def sprints(self, now: datetime) -> tuple[Sprint, ...]:
        """`now` is in the team's zone. Nobody starts or closes an iteration, so its dates give its state."""
        iterations = self.iteration_field.iterations if self.iteration_field else ()
        return tuple(_sprint(iteration, now) for iteration in iterations)


def read_project(api: GitHubApi, address: ProjectAddress) -> GitHubProject:
    try:
        data = api.query(queries.PROJECT, "show the project", owner=address.owner, number=address.number)
    except NotFound:
        data = {}
    except Refused as refusal:
        raise BadInput(str(refusal)) from refusal
    if raw := dig(data, "repositoryOwner", "projectV2"):
        return GitHubProject.of(raw, address)
    raise BadInput(
        f"The project {address} does not exist, or the token cannot see it. Check its address and the token. {SCOPES} "
        "A fine-grained one needs the organisation's Projects permission, and the GITHUB_TOKEN of Actions cannot "
        "reach projects."
    )


def _sprint(iteration: GitHubIteration, now: datetime) -> Sprint:
    last = iteration.first + timedelta(days=max(iteration.days, 1) - 1)
    start = datetime.combine(iteration.first, time(), now.tzinfo)
    end = datetime.combine(last, time(23, 59, 59), now.tzinfo)
    state: Literal["closed", "active", "future"] = "future" if now < start else "active"
    if last < now.date():
        state = "closed"
    return Sprint(iteration.id, iteration.title, state, start, end, end if state == "closed" else None)
