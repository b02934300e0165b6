"""One row of a project, as GitHub has it, before any field is given a meaning."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, Self
from zlib import crc32

from connectors.backlog import Person
from connectors.github.json_types import GitHubJson, nodes, person
from connectors.github.project import GitHubProject, ProjectField, Repository
from connectors.values import dig, moment

ItemKind = Literal["issue", "draft", "pull request", "hidden"]
CellValue = str | float
"""A number, a text, a date, an option's name or an iteration's id."""

_KINDS: dict[str | None, ItemKind] = {"DRAFT_ISSUE": "draft", "PULL_REQUEST": "pull request", "REDACTED": "hidden"}


@dataclass(frozen=True)
class ProjectItem:
    """An issue that is not on the project is one too, without an `id` or `values`."""

    id: str
    """Fields are written by this id."""
    serial: str
    """The number that its address on the project's page has as `itemId`."""
    kind: ItemKind
    archived: bool
    content_id: str
    """Assignees and comments are written by this id."""
    issue_id: str
    """It grows with each new issue."""
    repository: Repository | None
    number: int
    title: str
    type: str
    closed: bool
    closed_at: datetime | None
    reason: str
    """Why it was closed."""
    created: datetime | None
    author: Person | None
    own: bool
    """This account filed it."""
    assignees: tuple[Person, ...]
    assignee_ids: tuple[str, ...]
    labels: tuple[str, ...]
    milestone: str
    milestone_due: datetime | None
    parent: "ProjectItem | None"
    blockers: "tuple[ProjectItem | None, ...]"
    """None for one that this account cannot see."""
    values: Mapping[str, CellValue] = field(default_factory=dict)
    """By the field's id."""

    @classmethod
    def of(cls, raw: GitHubJson, project: GitHubProject) -> Self:
        content, id = raw.get("content") or {}, raw.get("id") or ""
        assignees = [(one, found) for one in nodes(content, "assignees") if (found := person(one))]
        home = content.get("repository")

        def linked(other: GitHubJson | None) -> Self | None:
            return cls.of({"content": other}, project) if other else None

        return cls(
            id=id,
            serial=str(raw.get("fullDatabaseId") or crc32(id.encode())),
            kind=_KINDS.get(raw.get("type"), "issue") if content else "hidden",
            archived=bool(raw.get("isArchived")),
            content_id=content.get("id") or "",
            issue_id=str(content.get("fullDatabaseId") or content.get("id") or ""),
            repository=Repository.of(home, project.address.owner) if home else None,
            number=content.get("number") or 0,
            title=content.get("title") or "",
            type=dig(content, "issueType", "name") or "",
            closed=bool(content.get("closed")),
            closed_at=moment(content.get("closedAt")),
            reason=content.get("stateReason") or "",
            created=moment(content.get("createdAt")),
            author=person(content.get("author")),
            own=bool(content.get("viewerDidAuthor")),
            assignees=tuple(found for _, found in assignees),
            assignee_ids=tuple(one.get("id", "") for one, _ in assignees),
            labels=tuple(label["name"] for label in nodes(content, "labels")),
            milestone=dig(content, "milestone", "title") or "",
            milestone_due=moment(dig(content, "milestone", "dueOn")),
            parent=linked(content.get("parent")),
            blockers=tuple(map(linked, dig(content, "blockedBy", "nodes") or ())),
            values=_values(raw, project),
        )

    @property
    def is_work(self) -> bool:
        """A pull request is no work of its own: it belongs to an issue, which would count twice."""
        return self.kind in ("issue", "draft")

    def value(self, of: ProjectField | None) -> CellValue | None:
        return self.values.get(of.id) if of else None

    def text(self, of: ProjectField | None) -> str:
        value = self.value(of)
        return f"{value:.12g}" if isinstance(value, int | float) else value or ""


def _values(raw: GitHubJson, project: GitHubProject) -> dict[str, CellValue]:
    options = {one.id: one.options for one in project.fields}
    found = {}
    for value in nodes(raw, "fieldValues"):
        id, inner = dig(value, "field", "id"), value.get("issueFieldValue") or value
        given = (inner.get(name) for name in ("iterationId", "name", "number", "text", "date"))
        held = next((one for one in given if one is not None), options.get(id, {}).get(inner.get("optionId", "")))
        if id and held is not None:
            found[id] = held
    return found
