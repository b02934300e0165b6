"""An issue's past, from its timeline. That has statuses, closings and assignees, but no iterations or estimates."""

from collections.abc import Iterator, Mapping, Sequence

from connectors.backlog import FieldChange, IssueEvents, Person, Stage
from connectors.github.board import GitHubBoard
from connectors.github.item_reader import ProjectItemReader
from connectors.github.items import ProjectItem
from connectors.github.json_types import GitHubJson, has_more, nodes, person
from connectors.github.statuses import GitHubStatuses
from connectors.values import dig, moment

_TIMELINES = """query($ids: [ID!]!) { nodes(ids: $ids) { ... on Issue {
    timelineItems(first: 100, itemTypes: [
        ASSIGNED_EVENT, UNASSIGNED_EVENT, CLOSED_EVENT, REOPENED_EVENT
        PROJECT_V2_ITEM_STATUS_CHANGED_EVENT  # needs status changes
    ]) { pageInfo { hasNextPage } nodes {
        __typename
        ... on AssignedEvent { createdAt assignee { ... on User { login name } } }
        ... on UnassignedEvent { createdAt assignee { ... on User { login name } } }
        ... on ClosedEvent { createdAt actor { ...Who } }
        ... on ReopenedEvent { createdAt actor { ...Who } }
        ... on ProjectV2ItemStatusChangedEvent {  # needs status changes
            createdAt actor { ...Who } previousStatus status project { id }  # needs status changes
        }  # needs status changes
    } }
} } }"""
_STATUS_CHANGE = "ProjectV2ItemStatusChangedEvent"


def read_events(
    board: GitHubBoard, reader: ProjectItemReader, items: Sequence[ProjectItem]
) -> Mapping[str, IssueEvents]:
    """By key. An issue with more events than a page holds has none, so today's values stand in."""
    issues = {item.content_id: item for item in items if item.kind == "issue"}
    found = {}
    for id, raw in board.api.by_id(_TIMELINES, "show the issues' timelines", list(issues)).items():
        item, timeline = issues[id], raw.get("timelineItems")
        if not has_more(timeline):
            ours = [one for one in nodes(timeline) if not _is_of_another_project(one, board.project.id)]
            stages = _stages(item, ours, item.text(reader.status_field), reader.meanings)
            found[reader.keys.of(item)] = IssueEvents(tuple(stages), tuple(_holders(item, ours)))
    return found


def _is_of_another_project(event: GitHubJson, project: str) -> bool:
    return event.get("__typename") == _STATUS_CHANGE and dig(event, "project", "id") != project


def _stages(
    item: ProjectItem, events: list[GitHubJson], today: str, meanings: GitHubStatuses
) -> Iterator[FieldChange[Stage]]:
    if item.closed_at and item.closed and not any(one.get("__typename") == "ClosedEvent" for one in events):
        events = [*events, {"__typename": "ClosedEvent", "createdAt": item.closed_at.isoformat()}]
    moves = [one for one in events if one.get("__typename") == _STATUS_CHANGE]
    # Where no move is on record, a done status came with the closing.
    unmoved = "" if item.closed and meanings.progress(today, closed=False) == "done" else today
    status, closed = (moves[0].get("previousStatus") or "") if moves else unmoved, False
    for event in events:
        before, kind = meanings.stage(status, closed=closed), event.get("__typename")
        if kind == _STATUS_CHANGE:
            status = event.get("status") or ""
        elif kind in ("ClosedEvent", "ReopenedEvent"):
            closed = kind == "ClosedEvent"
        at, after = moment(event.get("createdAt")), meanings.stage(status, closed=closed)
        if at and after != before:
            yield FieldChange(at, before, after, person(event.get("actor")))


def _holders(item: ProjectItem, events: list[GitHubJson]) -> Iterator[FieldChange[Person | None]]:
    """Of several assignees, the one who has been there longest holds the issue."""
    changes = [
        (at, who, one["__typename"] == "AssignedEvent")
        for one in events
        if (who := person(one.get("assignee"))) and (at := moment(one.get("createdAt")))
    ]
    held = list(item.assignees)
    for _, who, joined in reversed(changes):
        held = _with(held, who, not joined)
    for at, who, joined in changes:
        before, held = next(iter(held), None), _with(held, who, joined)
        if before != (after := next(iter(held), None)):
            yield FieldChange(at, before, after)


def _with(people: list[Person], who: Person, present: bool) -> list[Person]:
    return [one for one in people if one.id != who.id] + ([who] if present else [])
