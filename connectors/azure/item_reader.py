"""Work items as one team sees them: its process says what is done, and its iterations what is in a sprint."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, date, time
from typing import Any

from connectors.azure.estimates import AzureEstimate
from connectors.azure.items import ASSIGNEE, CREATED, ITERATION, PROJECT, STATE, STATE_CHANGED, TITLE, TYPE, WorkItem
from connectors.azure.iterations import Iterations, TeamClock
from connectors.azure.keys import key_of
from connectors.azure.paths import is_same
from connectors.azure.process import REMOVED, BacklogLevel, Process
from connectors.azure.team import AREA, AzureTeam, TeamSettings
from connectors.azure.typed_lines import lines_of_html
from connectors.backlog import Issue, Progress, Stage
from connectors.protocol import ReadRequest
from connectors.vocabulary.impediments import has_blocked_label
from connectors.vocabulary.status_names import stage_of
from connectors.vocabulary.status_setting import StatusSetting, name_key

CLOSED = "Microsoft.VSTS.Common.ClosedDate"
_PRIORITY = "Microsoft.VSTS.Common.Priority"
_DUE = ("Microsoft.VSTS.Scheduling.DueDate", "Microsoft.VSTS.Scheduling.TargetDate")
_REASONS = ("System.Reason", "Microsoft.VSTS.Common.ResolvedReason")
_MEANINGS: dict[str, StatusSetting] = {
    "InProgress": "started",
    "Resolved": "started",
    "Completed": "done",
    REMOVED: "given_up",
}
# The Agile and CMMI processes close bugs and tasks for these reasons, where others would remove them.
_NOT_DELIVERED = frozenset(
    {"abandoned", "as designed", "cancelled", "cannot reproduce", "copied to backlog", "cut", "deferred", "duplicate"}
    | {"not a bug", "obsolete", "out of scope", "overtaken by events", "rejected", "will not fix", "won't fix"}
)


@dataclass(frozen=True)
class TeamView:
    """All that a work item's meaning depends on, besides the request."""

    team: AzureTeam
    settings: TeamSettings
    process: Process
    iterations: Iterations
    clock: TeamClock

    def level(self, item: WorkItem) -> BacklogLevel:
        return self.process.levels.get(item.text(TYPE), "standard")

    def in_project(self, item: WorkItem) -> bool:
        return is_same(item.text(PROJECT) or self.team.project, self.team.project)

    def in_areas(self, item: WorkItem) -> bool:
        return self.in_project(item) and self.settings.has_area(item.text(self.settings.area_field))

    def may_plan(self, item: WorkItem) -> bool:
        """Teams share iterations, so the area tells whose sprint a story is in. A task is its story's in any area."""
        return self.in_areas(item) or (self.in_project(item) and self.level(item) == "subtask")


class WorkItemReader:
    def __init__(self, view: TeamView, request: ReadRequest, estimate: AzureEstimate) -> None:
        self._view, self.estimate = view, estimate
        self._stated = {name_key(name): meaning for name, meaning in request.statuses.items()}
        self._extra = {name: view.process.field(name) for name in request.fields}
        self._blocking = view.process.blocking_links(request)

    def issues(self, items: Iterable[WorkItem], known: Mapping[int, WorkItem]) -> list[Issue]:
        return [replace(self.issue(item), parent=self.parent(item, known)) for item in items]

    def issue(self, item: WorkItem) -> Issue:
        view, progress = self._view, self.progress(item)
        path = item.text(ITERATION)
        iteration = view.iterations.holding(path) if view.may_plan(item) else None
        is_past = iteration is not None and view.iterations.state(iteration) == "closed"
        sprint = iteration.id if iteration and not is_past else None
        size, original = self.estimate.sizes(item, view.level(item))
        reason = next((item.text(name) for name in _REASONS if name_key(item.text(name)) in _NOT_DELIVERED), "")
        extra = {name: self._text(item, field) for name, field in self._extra.items()}
        return Issue(
            key=item.key,
            id=str(item.id),
            summary=item.text(TITLE),
            type=item.text(TYPE),
            level=view.level(item),
            progress=progress,
            status=item.text(STATE),
            size=size,
            original_size=original,
            priority=None if item.fields.get(_PRIORITY) is None else f"P{item.fields[_PRIORITY]}",
            assignee=view.team.people.person(item.fields.get(ASSIGNEE)),
            parent=key_of(item.parent) if item.parent else None,
            labels=item.tags,
            components=self._sub_area(item),
            due=self._due(item),
            created=item.time(CREATED),
            resolved=(item.time(CLOSED) or item.time(STATE_CHANGED) or item.changed) if progress == "done" else None,
            flagged=progress != "done" and _is_blocked(item),
            blocked_by=tuple(map(key_of, self.blockers(item))),
            sprint=sprint,
            past_sprints=(iteration.id,) if iteration and is_past else (),
            fields={name: text for name, text in extra.items() if text},
            reporter=view.team.people.person(item.fields.get("System.CreatedBy")),
            resolution=reason if progress == "done" else "",
            given_up=self._meaning(item) == "given_up" or (progress == "done" and bool(reason)),
            project=item.text(PROJECT) or view.team.project,
            url=view.team.item_url(item.id),
            place="" if sprint or is_same(path, view.settings.backlog_iteration) else path,
            activity=item.text(view.process.backlog_fields.get("Activity", "")),
            public=view.team.is_public and view.in_project(item),
        )

    def progress(self, item: WorkItem) -> Progress:
        meaning = self._meaning(item)
        return "done" if meaning == "given_up" else meaning

    def stage(self, item: WorkItem) -> Stage:
        progress = self.progress(item)
        if progress == "started" and self._view.process.category(item) == "Resolved":
            return "waiting"
        return stage_of(item.text(STATE), progress)

    def blockers(self, item: WorkItem) -> list[int]:
        return item.linked(self._blocking)

    def rank(self, item: WorkItem) -> tuple[bool, float, int]:
        """An item that nobody has ranked comes last."""
        rank = item.fields.get(self._view.process.backlog_fields.get("Order", ""))
        return (False, rank, item.id) if isinstance(rank, int | float) else (True, 0, item.id)

    def _meaning(self, item: WorkItem) -> StatusSetting:
        return self._stated.get(name_key(item.text(STATE))) or _MEANINGS.get(self._view.process.category(item), "todo")

    def parent(self, item: WorkItem, known: Mapping[int, WorkItem]) -> str | None:
        """Azure lets a story have stories, and a task tasks. The parent is the nearest of `known` on a higher level."""
        level, passed = self._view.level(item), {item.id}
        parent = known.get(item.parent or 0)
        while parent and level != "epic" and self._view.level(parent) == level and parent.id not in passed:
            passed.add(parent.id)
            parent = known.get(parent.parent or 0)
        wanted = "standard" if level == "subtask" else "epic"
        return parent.key if parent and self._view.level(parent) == wanted else None

    def _sub_area(self, item: WorkItem) -> tuple[str, ...]:
        """Teams divide their area as others use components."""
        area = item.text(AREA)
        is_plain = "\\" not in area or is_same(area, self._view.settings.default_area)
        return () if is_plain else (area.rpartition("\\")[2],)

    def _due(self, item: WorkItem) -> date | None:
        """The form stores the midnight of whoever typed the day, and an import that of UTC."""
        due = next(filter(None, map(item.time, _DUE)), None)
        if due is None or not date.min.year < due.year < date.max.year:
            return None
        return due.date() if due.astimezone(UTC).time() == time() else due.astimezone(self._view.clock.zone).date()

    def _text(self, item: WorkItem, field: Mapping[str, Any]) -> str:
        value = item.fields.get(field["referenceName"])
        if isinstance(value, dict):
            return str(value.get("displayName") or "")
        if field.get("type") == "html":
            return "\n".join(lines_of_html(str(value or ""))[0])
        if isinstance(value, float) and value.is_integer():
            return str(int(value))
        return "" if value is None else str(value).strip()


def _is_blocked(item: WorkItem) -> bool:
    """Scrum and CMMI have a field for it. Other teams add one of that name, or use a tag."""
    values = (value for name, value in item.fields.items() if name.casefold().endswith(".blocked"))
    return any(str(value).casefold() in ("yes", "true") for value in values) or has_blocked_label(item.tags)
