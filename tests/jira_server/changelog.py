"""What Jira writes into an issue's changelog, and how it shows the entries."""

from dataclasses import dataclass
from datetime import datetime

from tests.jira_server.model import SPRINT

ESTIMATE = "timeoriginalestimate"
EMPTY = (None, None)


@dataclass(frozen=True)
class Item:
    field: str
    field_id: str | None
    before: tuple
    after: tuple
    """The value, and its text at that time."""


@dataclass
class Entry:
    id: int
    created: datetime
    author: str | None
    items: list[Item]


def logged_values(site, issue):
    """By field id, each value whose changes are logged. The key has no field id."""
    holder = site.users.get(issue.assignee)
    sprints = [site.sprints[id] for id in issue.sprints]
    numbers = {id: value for id, value in issue.fields.items() if id in site.fields and isinstance(value, int | float)}
    return {
        "status": (issue.status.id, issue.status.name),
        "resolution": ("10000", issue.resolution) if issue.resolution else EMPTY,
        "assignee": (holder.id if site.cloud else holder.key, holder.name) if holder else EMPTY,
        ESTIMATE: EMPTY if issue.seconds is None else (str(issue.seconds),) * 2,
        SPRINT: (", ".join(str(each.id) for each in sprints), ", ".join(each.name for each in sprints)),
        None: (None, issue.key),
        **{id: (None, f"{value:g}") for id, value in numbers.items()},
    }


def differences(site, before, after):
    def name(id):
        return site.fields[id].name if id in site.fields and site.fields[id].custom else id or "Key"

    pairs = {id: (before.get(id, EMPTY), after.get(id, EMPTY)) for id in before | after}
    return [Item(name(id), id, old, new) for id, (old, new) in pairs.items() if old != new]


def item_shape(item, cloud):
    kind = "custom" if str(item.field_id).startswith("customfield_") else "jira"
    values = dict(zip(("from", "fromString", "to", "toString"), item.before + item.after, strict=True))
    named = {"fieldId": item.field_id} if cloud and item.field_id else {}
    return {"field": item.field, "fieldtype": kind, **named, **values}
