"""What the server holds, and what people do to it. A test acts as a person by calling these methods."""

import itertools
import threading
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta

NOW = datetime(2027, 1, 13, 10, tzinfo=UTC)
"""A Wednesday."""


@dataclass(eq=False)
class User:
    number: int
    login: str
    name: str | None = None
    member: bool = True
    """Of the organisation. Anyone else is a stranger, who cannot be assigned."""
    bot: bool = False


@dataclass(eq=False)
class Repository:
    number: int
    owner: str
    name: str
    private: bool = True
    hidden: bool = False
    """From the token's account."""
    permission: str = "WRITE"
    has_issues: bool = True
    archived: bool = False
    labels: list = field(default_factory=list)
    issues: list = field(default_factory=list)

    @property
    def path(self):
        return f"{self.owner}/{self.name}"


@dataclass(eq=False)
class Comment:
    number: int
    issue: "Content"
    author: User | None
    body: str
    created: datetime
    edited: datetime | None = None
    editor: User | None = None
    minimized: bool = False


@dataclass(eq=False)
class Content:
    """An issue, a pull request or a draft."""

    number: int
    kind: str
    title: str
    created: datetime
    updated: datetime
    author: User | None = None
    repository: Repository | None = None
    number_in_repository: int = 0
    body: str = ""
    type: str | None = None
    labels: list = field(default_factory=list)
    assignees: list = field(default_factory=list)
    milestone: str | None = None
    milestone_due: str | None = None
    parent: "Content | None" = None
    blocked_by: list = field(default_factory=list)
    closed: datetime | None = None
    reason: str | None = None
    locked: bool = False
    comments: list = field(default_factory=list)
    timeline: list = field(default_factory=list)
    """Each is an event's type, its time, its actor and its other fields."""
    items: list = field(default_factory=list)

    @property
    def key(self):
        return f"{self.repository.name}#{self.number_in_repository}"


@dataclass(eq=False)
class Iteration:
    id: str
    title: str
    start: date
    days: int = 14


@dataclass(eq=False)
class Field:
    number: int
    name: str
    type: str
    choices: list = field(default_factory=list)
    """The names of its options, or its iterations."""
    of_organisation: bool = False


@dataclass(eq=False)
class Item:
    number: int
    project: "Project"
    content: Content
    values: dict = field(default_factory=dict)
    """By the field's name."""
    archived: bool = False

    @property
    def key(self):
        return self.content.key if self.content.repository else f"draft-{self.number}"


@dataclass(eq=False)
class Project:
    number: int
    owner: str
    number_of_owner: int
    title: str
    fields: dict = field(default_factory=dict)
    items: list = field(default_factory=list)
    linked: list = field(default_factory=list)
    writable: bool = True
    public: bool = False
    closed: bool = False


class Hub:
    """One GitHub. Everything in it has a `number` of its own, of which its ids are made."""

    def __init__(self, now=NOW):
        self.now, self.lock, self._numbers = now, threading.RLock(), itertools.count(1001)
        self.things, self.users, self.repositories, self.projects = {}, [], [], []
        self.token, self.scopes = "ghp_sampleToken0123456789", {"project", "repo"}
        self.of_actions = False
        """The token is that of a workflow run, which cannot reach projects."""
        self.lacks = set()
        """The fields, arguments and types that an older Enterprise Server does not have."""
        self.me = self.user("sprintbot")

    def new(self, kind, *arguments, **named):
        thing = kind(next(self._numbers), *arguments, **named)
        self.things[thing.number] = thing
        return thing

    def user(self, login, name=None, **named):
        self.users.append(self.new(User, login, name, **named))
        return self.users[-1]

    def repository(self, name, owner="acme", **named):
        self.repositories.append(self.new(Repository, owner, name, **named))
        return self.repositories[-1]

    def project(self, title="Payments", owner="acme", number=7, statuses=("Todo", "In Progress", "Done")):
        self.projects.append(project := self.new(Project, owner, number, title))
        self.field(project, "Title", "TITLE")
        self.field(project, "Status", "SINGLE_SELECT", statuses)
        return project

    def field(self, project, name, type, choices=(), **named):
        project.fields[name] = self.new(Field, name, type, list(choices), **named)
        return project.fields[name]

    def iterations(self, project, closed=3, future=1, name="Sprint"):
        """Of two weeks each, around one that began on Monday of last week."""
        running = self.now.date() - timedelta(days=self.now.weekday() + 7)
        starts = (running + timedelta(weeks=2 * step) for step in range(-closed, future + 1))
        made = [Iteration(f"{next(self._numbers):08x}", f"{name} {n}", start) for n, start in enumerate(starts, 1)]
        return self.field(project, name, "ITERATION", made).choices

    def issue(self, repository, title, kind="Issue", created=None, **named):
        created = created or self.now - timedelta(days=120)
        content = self.new(Content, kind, title, created, created, repository=repository, **named)
        if repository:
            content.number_in_repository = 1 + max(
                (one.number_in_repository for one in repository.issues[-1:]), default=0
            )
            repository.issues.append(content)
            repository.labels += [label for label in content.labels if label not in repository.labels]
        return content

    def add(self, project, content, **values):
        item = self.new(Item, project, content, {name: value for name, value in values.items() if value is not None})
        project.items.append(item)
        content.items.append(item)
        return item

    def remove(self, item):
        item.project.items.remove(item)
        item.content.items.remove(item)
        del self.things[item.number]

    def delete(self, content):
        for item in list(content.items):
            self.remove(item)
        content.repository.issues.remove(content)
        del self.things[content.number]

    def set_status(self, item, status, at=None, by=None):
        fields = {"previousStatus": item.values.get("Status", ""), "status": status, "project": item.project}
        self._log(item.content, "ProjectV2ItemStatusChangedEvent", at, by, fields)
        item.values["Status"] = status

    def close(self, content, reason="COMPLETED", at=None, by=None):
        content.closed, content.reason = at or self.now, reason
        self._log(content, "ClosedEvent", at, by, {})

    def reopen(self, content, at=None, by=None):
        content.closed, content.reason = None, "REOPENED"
        self._log(content, "ReopenedEvent", at, by, {})

    def assign(self, content, user, at=None, by=None):
        if user not in content.assignees:
            content.assignees.append(user)
            self._log(content, "AssignedEvent", at, by, {"assignee": user})

    def unassign(self, content, user, at=None, by=None):
        if user in content.assignees:
            content.assignees.remove(user)
            self._log(content, "UnassignedEvent", at, by, {"assignee": user})

    def comment(self, content, author, body):
        content.comments.append(self.new(Comment, content, author, body, self.now))
        content.updated = self.now
        return content.comments[-1]

    def edit(self, comment, editor, body):
        comment.body, comment.editor, comment.edited = body, editor, self.now
        comment.issue.updated = self.now

    def _log(self, content, kind, at, by, fields):
        content.timeline.append((kind, at or self.now, by, fields))
        content.updated = max(content.updated, at or self.now)
