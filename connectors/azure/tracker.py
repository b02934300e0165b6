"""What sprintbot asks of a tracker, on Azure Boards."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from connectors.azure import doctor, records
from connectors.azure.address import team_address
from connectors.azure.api import AzureApi
from connectors.azure.backlog_reader import AzureBacklogReader, in_areas
from connectors.azure.comments import Discussion
from connectors.azure.edits import Edits
from connectors.azure.estimates import AzureEstimate, choose_estimate
from connectors.azure.item_reader import TeamView, WorkItemReader
from connectors.azure.items import (
    CHANGED,
    ITERATION,
    STATE,
    TAGS,
    WorkItem,
    WorkItems,
    literal,
    under_iteration,
)
from connectors.azure.iterations import Iteration, Iterations, TeamClock
from connectors.azure.keys import id_of, ids_of
from connectors.azure.new_sprints import SprintMaker
from connectors.azure.process import Process
from connectors.azure.team import AzureTeam
from connectors.backlog import Backlog, Board, Issue, Person, Sprint
from connectors.comment_order import from_oldest
from connectors.diagnosis import Finding
from connectors.document import Document
from connectors.errors import NotFound, Refused, Unconfirmed
from connectors.protocol import Comment, ReadRequest, Source
from connectors.values import timestamp


class AzureTracker:
    def __init__(self, source: Source) -> None:
        address = team_address(source.board or "", source.location, allow_http=bool(source.options.get("allow_http")))
        self._team = AzureTeam(AzureApi(address.root, source), address)
        self._clock = TeamClock.from_options(source.options)
        self._items = WorkItems(self._team)
        self._iterations = Iterations(self._team, self._clock, self._is_worked_in)
        self._edits = Edits(self._items, lambda: self._view)
        self._kept_view: TeamView | None = None
        self._last_reader: WorkItemReader | None = None
        self._last_read: Mapping[str, Issue] = {}
        self._last_items: Mapping[int, WorkItem] = {}

    def read(self, request: ReadRequest) -> Backlog:
        request.progress("Reading the team's settings")
        self._kept_view = None
        self._iterations.refresh()
        reading = AzureBacklogReader.with_history(self._view, request)
        backlog = reading.backlog()
        self._last_reader, self._last_read = reading.reader, backlog.by_key
        self._last_items = reading.known
        self._edits.note(reading.known.values())
        return backlog

    def diagnose(self, request: ReadRequest) -> Sequence[Finding]:
        def read() -> tuple[Backlog, AzureEstimate]:
            return self.read(request), self._reader(()).estimate

        return list(doctor.diagnose(self._team, read))

    def diagnose_planning_issue(self, key: str, comments: Sequence[Comment]) -> Finding:
        return doctor.planning_item(self._items.one(id_of(key)))

    def boards(self) -> Sequence[Board]:
        return self._team.all_boards()

    def me(self) -> Person:
        return self._team.me

    def board(self) -> Board:
        return self._team.board

    def is_public(self, key: str | None) -> bool:
        return self._team.is_public

    def open_sprints(self) -> Sequence[Sprint]:
        return [sprint for sprint in self.outline().sprints if sprint.state != "closed"]

    def outline(self) -> Backlog:
        self._iterations.refresh()
        sprints, days = tuple(self._iterations.sprints()), self._view.settings.working_days
        return Backlog(self.board(), "issues", (), sprints, working_days=days)

    def glance(self, request: ReadRequest) -> Backlog:
        self._iterations.refresh()
        return AzureBacklogReader(self._view, request, ()).unfinished()

    def sprint(self, sprint: str) -> Sprint | None:
        return next((one for one in self.outline().sprints if one.id == sprint), None)

    def sprint_issues(self, sprint: str, *, changed: Sequence[str] = ()) -> Sequence[Issue]:
        self._iterations.refresh()
        ids = self._items.query(under_iteration(self._iteration(sprint).path))
        return [issue for issue in self._fresh(ids) if issue.sprint == sprint or issue.past_sprints[-1:] == (sprint,)]

    def issues(self, keys: Sequence[str]) -> Mapping[str, Issue]:
        return {issue.key: issue for issue in self._fresh(ids_of(keys))}

    def labelled(self, label: str) -> Sequence[Issue]:
        tagged = self._fresh(self._items.query(f"[{TAGS}] CONTAINS {literal(label)}"))
        return [issue for issue in tagged if label.casefold() in map(str.casefold, issue.labels)]

    def sprint_exists(self, name: str) -> bool:
        return SprintMaker(self._view).exists(name)

    def create_sprint(self, name: str, start: datetime | None, end: datetime | None, goal: str = "") -> Sprint:
        """An iteration has no goal."""
        return SprintMaker(self._view).create(name, (start.date(), end.date()) if start and end else None)

    def leave_sprint(self, sprint: str) -> None:
        SprintMaker(self._view).leave(sprint)

    def delete_sprint(self, sprint: str) -> None:
        SprintMaker(self._view).delete(sprint)

    def move(self, keys: Sequence[str], sprint: str | None) -> None:
        path = self._iteration(sprint).path if sprint else self._view.settings.backlog_iteration
        for moved, key in enumerate(keys):
            try:
                self._edits.move(id_of(key), path)
            except Refused as refusal:
                if moved:
                    raise Unconfirmed(f"Only the first {moved} of {len(keys)} moved. {refusal}") from refusal
                raise

    def put_back(self, key: str, place: str) -> None:
        self._edits.put_back(id_of(key), place or self._view.settings.backlog_iteration)

    def assign(self, key: str, person: str | None) -> None:
        self._edits.assign(id_of(key), person)

    def create_issue(self, summary: str, body: Document, label: str, properties: Mapping[str, Any]) -> Issue:
        item = records.create_item(self._view, summary, body, label, properties)
        return self._reader([item]).issue(item)

    def issue_property(self, key: str, name: str) -> Any | None:
        """A damaged record gives a text, which no reader takes for its own."""
        with suppress(NotFound):
            stored = records.properties_of(self._items.one(id_of(key)))
            return "damaged" if stored is None else stored.get(name)
        return None

    def issue_property_names(self, key: str) -> Sequence[str]:
        return list(records.properties_of(self._items.one(id_of(key))) or ())

    def set_issue_property(self, key: str, name: str, value: Any) -> None:
        records.set_property(self._team, id_of(key), name, value)

    def comments(self, key: str) -> Sequence[Comment]:
        return Discussion(self._team, id_of(key)).comments()

    def commented(self, minutes: int, wanted: Callable[[Comment], bool] | None = None) -> Sequence[Comment]:
        """A comment counts as a change to its work item. Each changed item that has any takes a request."""
        since = timestamp(self._clock.now() - timedelta(minutes=max(minutes, 1)))
        changed = self._items.query(in_areas(self._view), f"[{CHANGED}] >= {literal(since)}", by_time=True)
        found: list[Comment] = []
        for item in self._items.many(changed).values():
            if item.fields.get("System.CommentCount") != 0:
                with suppress(NotFound):
                    found += Discussion(self._team, item.id).comments()
        return from_oldest(found)

    def add_comment(self, key: str, body: Document, properties: Mapping[str, Any]) -> Comment:
        return Discussion(self._team, id_of(key)).add(body, properties)

    def edit_comment(self, key: str, comment: str, body: Document, properties: Mapping[str, Any]) -> None:
        Discussion(self._team, id_of(key)).edit(comment, body, properties)

    def delete_comment(self, key: str, comment: str) -> None:
        Discussion(self._team, id_of(key)).delete(comment)

    @property
    def _view(self) -> TeamView:
        """The team's settings and its process, as of the last `read`."""
        if self._kept_view is None:
            team = self._team
            self._kept_view = TeamView(team, team.read_settings(), Process(team), self._iterations, self._clock)
        return self._kept_view

    def _reader(self, items: Sequence[WorkItem]) -> WorkItemReader:
        """Sees work items as the last `read` did, with its estimate field and link types."""
        view = self._view
        return self._last_reader or WorkItemReader(view, ReadRequest(), choose_estimate(view.process, None, items))

    def _fresh(self, ids: Iterable[int]) -> list[Issue]:
        """These take the place of issues of the last `read`, so they keep what only that could tell."""
        items = list(self._items.many(ids).values())
        if not items:
            return []
        self._iterations.refresh_for({item.text(ITERATION) for item in items})
        self._edits.note(items)
        found = []
        reader = self._reader(items)
        for item in items:
            issue = reader.issue(item)
            if earlier := self._last_read.get(issue.key):
                past = tuple(dict.fromkeys((*earlier.past_sprints, *issue.past_sprints)))
                issue = replace(issue, past_sprints=past, parent=reader.parent(item, self._last_items) or issue.parent)
            found.append(issue)
        return found

    def _iteration(self, sprint: str) -> Iteration:
        if self._iterations.with_id(sprint) is None:
            self._iterations.refresh()
        if found := self._iterations.with_id(sprint):
            return found
        raise NotFound("That sprint is no longer one of the team's. Run sprintbot again.")

    def _is_worked_in(self, iteration: Iteration) -> bool:
        categories = self._view.process.categories.values()
        begun = sorted({name for states in categories for name, kind in states.items() if kind != "Proposed"})
        in_state = f"[{STATE}] IN ({', '.join(map(literal, begun))})"
        return bool(begun and self._items.query(in_areas(self._view), under_iteration(iteration.path), in_state))
