"""Work items as Azure gives them: by query, by id, as they were at a moment, and revision by revision."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from connectors.azure.api import AzureJson, listed, required
from connectors.azure.keys import key_of
from connectors.azure.team import AzureTeam
from connectors.values import moment, timestamp

BATCH = 200
"""The most ids in one request. For more, Azure fails with a 500."""

ASSIGNEE = "System.AssignedTo"
CHANGED = "System.ChangedDate"
CREATED = "System.CreatedDate"
DESCRIPTION = "System.Description"
ITERATION = "System.IterationPath"
PROJECT = "System.TeamProject"
STATE = "System.State"
TAGS = "System.Tags"
TITLE = "System.Title"
TYPE = "System.WorkItemType"
STATE_CHANGED = "Microsoft.VSTS.Common.StateChangeDate"

PARENT = "system.linktypes.hierarchy-reverse"
CHILD = "system.linktypes.hierarchy-forward"
PREDECESSOR = "system.linktypes.dependency-reverse"
_LINKED_ITEM = re.compile(r"/workitems/([0-9]{1,9})/?$", re.IGNORECASE)


@dataclass(frozen=True)
class WorkItem:
    """One revision of a work item."""

    id: int
    rev: int
    fields: Mapping[str, Any] = field(default_factory=dict)
    links: tuple[tuple[str, int], ...] = ()
    """The type of each link to another work item, in lower case, with that item's id."""

    @classmethod
    def of(cls, raw: AzureJson) -> "WorkItem":
        ends = ((str(one.get("rel")), _LINKED_ITEM.search(str(one.get("url")))) for one in listed(raw, "relations"))
        links = tuple((rel.lower(), int(end[1])) for rel, end in ends if end)
        return cls(int(required(raw, "id", "a work item")), int(raw.get("rev") or 1), raw.get("fields") or {}, links)

    @property
    def key(self) -> str:
        return key_of(self.id)

    @property
    def parent(self) -> int | None:
        return next(iter(self.linked([PARENT])), None) or self.fields.get("System.Parent")

    @property
    def changed(self) -> datetime:
        return self.time(CHANGED) or self.time(CREATED) or datetime.fromtimestamp(0, UTC)

    @property
    def tags(self) -> tuple[str, ...]:
        return tuple(filter(None, (tag.strip() for tag in self.text(TAGS).split(";"))))

    def text(self, name: str) -> str:
        return str(self.fields.get(name) or "")

    def time(self, name: str) -> datetime | None:
        return moment(self.fields.get(name))

    def linked(self, types: Collection[str]) -> list[int]:
        return list(dict.fromkeys(id for type, id in self.links if type in types and id != self.id))


def literal(text: str) -> str:
    """As it stands in a query."""
    return "'" + text.replace("'", "''") + "'"


def any_of(conditions: Iterable[str]) -> str:
    return f"({' OR '.join(conditions)})"


def under_iteration(path: str) -> str:
    return f"[{ITERATION}] UNDER {literal(path)}"


class WorkItems:
    def __init__(self, team: AzureTeam) -> None:
        self._team, self._api = team, team.api

    def path(self, id: int) -> str:
        return f"{self._team.project_api}/wit/workitems/{id}"

    def path_below(self, id: int, part: str) -> str:
        return f"{self._team.project_api}/wit/workItems/{id}/{part}"

    def query(self, *conditions: str, by_time: bool = False) -> list[int]:
        """The ids of the project's work items that meet all the conditions, from the lowest."""
        where = " AND ".join([f"[{PROJECT}] = {literal(self._team.project)}", *conditions])
        body = {"query": f"SELECT [System.Id] FROM WorkItems WHERE {where}"}
        params = {"timePrecision": "true"} if by_time else None
        found = self._api.send("read", "POST", f"{self._team.team_api}/wit/wiql", "search work items", body, params)
        return sorted({int(required(one, "id", "a work item")) for one in listed(found, "workItems")})

    def one(self, id: int) -> WorkItem:
        return WorkItem.of(self._api.get(self.path(id), f"show {key_of(id)}"))

    def many(self, ids: Iterable[int]) -> dict[int, WorkItem]:
        """With their links. Deleted and hidden ones are left out."""
        return self._batches(ids, {"$expand": "relations"})

    def as_of(self, time: datetime, ids: Iterable[int], fields: Sequence[str]) -> dict[int, WorkItem]:
        return self._batches(ids, {"asOf": timestamp(time), "fields": list(fields)})

    def revisions(self, id: int) -> list[WorkItem]:
        """From the first, without links."""
        fields: dict[str, Any] = {}
        found: dict[int, WorkItem] = {}
        for update in self._api.pages(self.path_below(id, "updates"), f"show the history of {key_of(id)}"):
            # An update that only adds a link has no fields, and repeats the number of the revision before it.
            if changes := update.get("fields"):
                fields = fields | {name: (change or {}).get("newValue") for name, change in changes.items()}
                rev = int(update.get("rev") or len(found) + 1)
                found[rev] = WorkItem(id, rev, fields)
        return list(found.values())

    def patch(self, item: WorkItem, fields: Mapping[str, Any], action: str) -> WorkItem:
        """Raises `Stale`, and changes nothing, unless `item` is the latest revision."""
        body = [{"op": "test", "path": "/rev", "value": item.rev}, *setting(fields)]
        answer = self._api.send("edit", "PATCH", self.path(item.id), action, body)
        return WorkItem.of(answer) if "id" in answer else self.one(item.id)

    def _batches(self, ids: Iterable[int], asked: AzureJson) -> dict[int, WorkItem]:
        wanted = sorted(set(ids))
        found: dict[int, WorkItem] = {}
        for first in range(0, len(wanted), BATCH):
            # Without `omit`, one missing id fails them all.
            body = {"ids": wanted[first : first + BATCH], "errorPolicy": "omit", **asked}
            answer = self._api.send(
                "read", "POST", f"{self._team.project_api}/wit/workitemsbatch", "read work items", body
            )
            found |= {item.id: item for item in map(WorkItem.of, listed(answer))}
        return found


def setting(fields: Mapping[str, Any]) -> list[AzureJson]:
    return [{"op": "add", "path": f"/fields/{name}", "value": value} for name, value in fields.items()]
