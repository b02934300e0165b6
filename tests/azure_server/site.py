"""The organisation's state, and what people do to it."""

import itertools
import uuid
from dataclasses import dataclass, field
from datetime import UTC, date, datetime

from tests.azure_server.html import rewritten
from tests.azure_server.processes import COMMON, SCHEDULING, standard_fields, standard_process

FLAVOURS = ("services", "server")
ASSIGNEE, CHANGED, ITERATION, STATE = "System.AssignedTo", "System.ChangedDate", "System.IterationPath", "System.State"
PARENT, CHILD = "System.LinkTypes.Hierarchy-Reverse", "System.LinkTypes.Hierarchy-Forward"
KEEP = object()


class AzureError(Exception):
    def __init__(self, status, message, kind="VssServiceException"):
        self.status, self.message, self.kind = status, message, kind


def guid(*names):
    return str(uuid.uuid5(uuid.NAMESPACE_OID, repr(names)))


def is_under(path, ancestor):
    return f"{path}\\".lower().startswith(f"{ancestor}\\".lower())


@dataclass(eq=False)
class User:
    id: str
    name: str
    account: str
    inactive: bool = False


@dataclass(eq=False)
class Node:
    """An iteration of the project."""

    number: int
    path: str
    first: date | None = None
    last: date | None = None

    @property
    def id(self):
        return guid("iteration", self.number)

    @property
    def name(self):
        return self.path.rpartition("\\")[2]


@dataclass(eq=False)
class Team:
    name: str
    areas: dict[str, bool]
    backlog_iteration: Node | None
    bugs: str = "asRequirements"
    working_days: tuple[str, ...] = ("monday", "tuesday", "wednesday", "thursday", "friday")
    iterations: list[Node] = field(default_factory=list)
    members: list[User] = field(default_factory=list)
    capacities: dict = field(default_factory=dict)
    """By iteration, then by user: hours by activity, and days off."""
    days_off: dict = field(default_factory=dict)

    @property
    def id(self):
        return guid("team", self.name)


@dataclass(eq=False)
class Comment:
    id: int
    author: User
    text: str
    created: datetime
    modified: datetime
    markdown: bool = False
    deleted: bool = False


@dataclass(eq=False)
class Item:
    id: int
    revisions: list[dict]
    """The fields of each, without the empty ones."""
    links: list[tuple[str, int]] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    deleted: bool = False
    hidden: bool = False

    def __getitem__(self, name):
        return self.revisions[-1].get(name)

    @property
    def key(self):
        return f"#{self.id}"

    @property
    def rev(self):
        return len(self.revisions)


class Site:
    def __init__(self, flavour="services", process="Agile", project="Web Shop"):
        self.flavour, self.project, self.process = flavour, project, standard_process(process)
        self.fields = standard_fields(self.process)
        self.collection = "/example-org" if flavour == "services" else "/tfs/Main%20Collection"
        self.token, self.token_state, self.sign_in_page, self.public = "sample-token-0123456789", "good", False, False
        self.denied, self.page_size, self.query_limit, self.revision_limit = set(), 200, 20_000, 10_000
        self.time = None
        self._numbers, self._comments = itertools.count(1), itertools.count(1001)
        self.users, self.items, self.teams, self.nodes = [], {}, [], [Node(next(self._numbers), project)]
        self.team = self.add_team(f"{project} Team", {project: False})
        self.me = self.add_user("Scrum Master", member=False)

    @property
    def now(self):
        """The real time, until `time` is set."""
        return self.time or datetime.now(UTC)

    def add_user(self, name, member=True, inactive=False):
        login = name.lower().replace(" ", "-")
        account = f"{login}@example.com" if self.flavour == "services" else f"EXAMPLE\\{login}"
        self.users.append(user := User(guid("user", name), name, account, inactive))
        self.team.members += [user] * member
        return user

    def add_team(self, name, areas):
        self.teams.append(Team(name, areas, self.nodes[0]))
        return self.teams[-1]

    def add_iteration(self, path, first=None, last=None, team=KEEP):
        """`path` starts below the project."""
        parent = path.rpartition("\\")[0]
        if parent and not self.node(f"{self.project}\\{parent}"):
            self.add_iteration(parent, team=None)
        self.nodes.append(node := Node(next(self._numbers), f"{self.project}\\{path}", first, last))
        if team:
            (self.team if team is KEEP else team).iterations.append(node)
        return node

    def node(self, path):
        return next((node for node in self.nodes if node.path.lower() == path.lower()), None)

    def set_capacity(self, iteration, user, activities, days_off=()):
        self.team.capacities.setdefault(iteration, {})[user] = (activities, days_off)

    def add_item(self, title, type=None, *, at=None, by=None, **values):
        type, at, id = type or self.process.story, at or self.now, len(self.items) + 1
        first = {
            "System.Title": title,
            "System.WorkItemType": type,
            "System.TeamProject": self.project,
            "System.AreaPath": next(iter(self.team.areas)),
            ITERATION: self.project,
            "System.CreatedDate": at,
            "System.CreatedBy": by or self.me,
            "System.CommentCount": 0,
            COMMON + "Priority": 2,
            self.process.order: 1000.0 * id,
        }
        item = self.items[id] = Item(id, [first])
        self.edit(item, at=at, by=by, **{"state": "Proposed", **values})
        del item.revisions[0]
        return item

    def edit(self, item, *, at=None, by=None, parent=None, fields=None, **values):
        """`state` is a state or a category, `iteration` a node or None, and `tags` a list."""
        at, by, old = at or self.now, by or self.me, item.revisions[-1]
        names = {"assignee": ASSIGNEE, "area": "System.AreaPath", "points": self.process.effort, "state": STATE}
        names |= {"remaining": SCHEDULING + "RemainingWork", "iteration": ITERATION, "tags": "System.Tags"}
        if "iteration" in values:
            values["iteration"] = (values["iteration"] or self.nodes[0]).path
        if "tags" in values:
            values["tags"] = "; ".join(values["tags"])
        new = old | {names[name]: value for name, value in values.items()} | (fields or {})
        states = self.process.states[new["System.WorkItemType"]]
        if new[STATE] not in states and new[STATE] in states.values():
            new[STATE] = self.process.state(new["System.WorkItemType"], new[STATE])
        if new[STATE] != old.get(STATE):
            new |= _state_rules(states.get(old.get(STATE)), states.get(new[STATE]), at, by)
            new |= {COMMON + "ResolvedDate": at, COMMON + "ResolvedBy": by} if new[STATE] == "Resolved" else {}
        if "System.Description" in (fields or ()):
            new["System.Description"] = rewritten(new["System.Description"])
        new |= {CHANGED: at, "System.ChangedBy": by}
        item.revisions.append({name: value for name, value in new.items() if value not in (None, "")})
        if parent:
            item.links.append((PARENT, parent.id))
            parent.links.append((CHILD, item.id))

    def link(self, first, second, type="System.LinkTypes.Dependency"):
        """It raises no revision."""
        first.links.append((f"{type}-Forward", second.id))
        second.links.append((f"{type}-Reverse", first.id))

    def comment(self, item, user, text, markdown=False):
        comment = Comment(
            next(self._comments), user, text if markdown else rewritten(text), self.now, self.now, markdown
        )
        item.comments.append(comment)
        self.count_comments(item, user)
        return comment

    def count_comments(self, item, by):
        self.edit(item, by=by, fields={"System.CommentCount": sum(not one.deleted for one in item.comments)})

    def titled(self, title):
        return next(item for item in self.items.values() if item["System.Title"] == title)

    def planning_items(self):
        return [item for item in self.items.values() if "sprintbot" in (item["System.Tags"] or "") and not item.deleted]

    def snapshot(self):
        """What a draft changes, apart from its planning item."""
        items = {one.key: (one[ITERATION], one[ASSIGNEE]) for one in self.items.values()}
        for item in self.planning_items():
            del items[item.key]
        return items, [node.path for node in self.nodes], [node.path for node in self.team.iterations]


def _state_rules(before, after, at, by):
    closed_at, closed_by = (at, by) if after == "Completed" else (None, None)
    dates = {COMMON + "StateChangeDate": at, COMMON + "ClosedDate": closed_at, COMMON + "ClosedBy": closed_by}
    if after == "Proposed":
        return dates | {COMMON + "ActivatedDate": None, COMMON + "ActivatedBy": None}
    if after == "InProgress" and before in (None, "Proposed"):
        return dates | {COMMON + "ActivatedDate": at, COMMON + "ActivatedBy": by}
    return dates
