"""Reads a team's whole backlog, in few requests."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from connectors.azure.capacities import read_capacities
from connectors.azure.estimates import choice_notices, choose_estimate
from connectors.azure.events import RevisionEvents
from connectors.azure.failures import NAME, AzureRefusal
from connectors.azure.item_reader import TeamView, WorkItemReader
from connectors.azure.items import ITERATION, STATE, TITLE, TYPE, WorkItem, WorkItems, any_of, literal, under_iteration
from connectors.azure.keys import ids_of, key_of
from connectors.azure.relatives import with_relatives
from connectors.azure.revisions import RevisionReader
from connectors.backlog import Backlog, Issue, IssueEvents, Notice, OutsideIssue, Person, Sprint
from connectors.errors import BadInput, Refused
from connectors.past_sprints import sprints_asked_for
from connectors.protocol import ReadRequest
from connectors.safe_text import brief
from connectors.vocabulary.phrasing import count
from connectors.vocabulary.status_setting import unmatched_statuses

NO_HISTORY = "no_changelog"
_PRIORITIES = ("P1", "P2", "P3", "P4")


def in_areas(view: TeamView) -> str:
    """The condition of a query for the team's own work items."""
    field, areas = view.settings.area_field, view.settings.areas
    return any_of(f"[{field}] {'UNDER' if with_children else '='} {literal(area)}" for area, with_children in areas)


class AzureBacklogReader:
    def __init__(self, view: TeamView, request: ReadRequest, sprints: Sequence[Sprint]) -> None:
        """Reads the unfinished work items, all those of `sprints`, and what they are linked to."""
        self._view, self._request, self._items = view, request, WorkItems(view.team)
        self._sprints = sprints
        request.progress("Reading the work items")
        listed = self._items.many(self._items.query(*self._scope()))
        self._listed = listed.values()
        self.reader = WorkItemReader(view, request, choose_estimate(view.process, request.estimate_field, self._listed))
        ours = {id: item for id, item in listed.items() if self._is_ours(item)}
        request.progress("Reading features and predecessors")
        self.known, members = with_relatives(view, self.reader, self._items, ours, listed)
        """By id, those outside the backlog too."""
        ranked = sorted((self.known[id] for id in members), key=self.reader.rank)
        issues = self.reader.issues(ranked, {item.id: item for item in ranked})
        self._strays = [issue for issue in issues if issue.level == "subtask" and not issue.parent]
        self._issues = self._filtered([issue for issue in issues if issue.level != "subtask" or issue.parent])

    @classmethod
    def with_history(cls, view: TeamView, request: ReadRequest) -> "AzureBacklogReader":
        sprints = view.iterations.sprints()
        return cls(view, request, [*sprints_asked_for(request, sprints), *(s for s in sprints if s.state != "closed")])

    def unfinished(self) -> Backlog:
        """With the capacities, since a day off that is entered changes no work item."""
        capacities, _ = read_capacities(self._view.team, self._view.iterations)
        return replace(self._backlog([issue for issue in self._issues if not issue.done]), capacities=capacities)

    def backlog(self) -> Backlog:
        view, request = self._view, self._request
        issues, events, no_history = self._with_past()
        request.progress("Reading the team's capacity")
        capacities, no_capacities = read_capacities(view.team, view.iterations)
        members = self._members()
        entered = (member.person for capacity in capacities.values() for member in capacity.members)
        holders = (issue.assignee for issue in issues if issue.assignee)
        people = {person.id: person for person in (*entered, *members, *holders)}
        by_account = {name: view.team.people.with_account(name) for name in request.people}
        people |= {person.id: person for person in by_account.values() if person and person.id not in people}
        return replace(
            self._backlog(issues),
            sprints=tuple(view.iterations.sprints()),
            history=tuple(sprint.id for sprint in self._sprints if sprint.state == "closed"),
            priorities=tuple(sorted({*_PRIORITIES, *filter(None, (one.priority for one in issues))}, key=_by_number)),
            people=tuple(people.values()),
            aliases={name: (person.id,) for name, person in by_account.items() if person},
            notices=(*self._notices(), *no_history, *no_capacities),
            events=events,
            capacities=capacities,
            working_days=view.settings.working_days,
            days_per_week=len(view.settings.working_days) or 5,
            members=tuple(members),
        )

    def _scope(self) -> list[str]:
        view = self._view
        paths = [one.path for one in view.iterations.all if any(one.id == sprint.id for sprint in self._sprints)]
        unfinished = " AND ".join(f"[{STATE}] <> {literal(one)}" for one in view.process.finished_states(self._request))
        on_backlog = " AND ".join(filter(None, [unfinished, under_iteration(view.settings.backlog_iteration)]))
        types = f"[{TYPE}] IN ({', '.join(map(literal, view.process.levels))})"
        return [in_areas(view), types, any_of([f"({on_backlog})", *map(under_iteration, paths)])]

    def _is_ours(self, item: WorkItem) -> bool:
        """A query does not know all the states that end an item, and it may have been edited since."""
        view = self._view
        if item.text(TYPE) not in view.process.levels or not view.in_areas(item):
            return False
        iteration = view.iterations.holding(item.text(ITERATION))
        return self.reader.progress(item) != "done" or any(iteration and iteration.id == s.id for s in self._sprints)

    def _filtered(self, issues: list[Issue]) -> list[Issue]:
        matches: dict[str, set[str]] = {}
        for name, condition in self._request.filters.items():
            try:
                matches[name] = set(map(key_of, self._items.query(*self._scope(), f"({condition})")))
            except AzureRefusal as refusal:
                raise BadInput(
                    f"The filter {name!r} is not a valid condition in WIQL: {refusal.said or brief(condition)} "
                    "Write it as after a query's WHERE, such as [System.Tags] CONTAINS 'ready'."
                ) from refusal
        return [replace(one, filters=frozenset(name for name in matches if one.key in matches[name])) for one in issues]

    def _backlog(self, issues: Sequence[Issue]) -> Backlog:
        """The blockers of finished work were not read, and no longer matter."""
        keys = {issue.key for issue in issues}
        blockers = {key for issue in issues if not issue.done for key in issue.blocked_by} - keys
        return Backlog(
            board=self._view.team.board,
            unit=self.reader.estimate.unit,
            issues=tuple(
                replace(one, blocked_by=tuple(key for key in one.blocked_by if key in keys)) if one.done else one
                for one in issues
            ),
            outside={key_of(id): self._outside(id) for id in sorted(ids_of(blockers))},
        )

    def _outside(self, id: int) -> OutsideIssue:
        """Permissions go by area, so there is no knowing who may see an item of another."""
        view, item = self._view, self.known.get(id)
        if item is None:
            return OutsideIssue(key_of(id))
        iteration = view.iterations.holding(item.text(ITERATION))
        is_active = iteration is not None and view.iterations.state(iteration) == "active"
        done = self.reader.progress(item) == "done"
        return OutsideIssue(item.key, item.text(TITLE), done, is_active, False if view.in_areas(item) else None)

    def _with_past(self) -> tuple[Sequence[Issue], Mapping[str, IssueEvents], list[Notice]]:
        begun = [sprint for sprint in self._sprints if sprint.state != "future"]
        if not self._request.events:
            return self._issues, {}, []
        self._request.progress("Reading the history")
        past = RevisionReader(self._items, self._issues, self.known, self.reader.estimate)
        try:
            past.read(begun, self._view.clock.now())
        except Refused as refusal:
            message = f"The history could not be read, so today's assignees, sizes and sprints stand in. {refusal}"
            return self._issues, {}, [Notice(NO_HISTORY, message)]
        read = {one.issue.key: RevisionEvents(self._view, self.reader, one) for one in past.revisions}
        held = {key: tuple(one.past_sprints()) for key, one in read.items()}
        running = {sprint.id for sprint in begun}
        worked_on = (one.issue.key for one in past.revisions if one.issue.done or one.issue.sprint in running)
        events = {key: read[key].events() for key in worked_on}
        return [replace(one, past_sprints=held.get(one.key, ())) for one in self._issues], events, []

    def _members(self) -> list[Person]:
        try:
            return [person for person, _ in self._view.team.members()]
        except Refused:
            return []  # Those who hold work are known all the same.

    def _notices(self) -> Iterator[Notice]:
        process = self._view.process
        states = {state for states in process.categories.values() for state in states}
        states |= {*process.finished_states(ReadRequest()), *(item.text(STATE) for item in self.known.values())}
        yield from unmatched_statuses(self._request.statuses, sorted(states), NAME)
        if not self._request.estimate_field:
            yield from choice_notices(process, self.reader.estimate, self._listed)
        if strays := [issue.key for issue in self._strays if issue.sprint and not issue.done]:
            message = (
                f"{count(len(strays), 'task')} in the team's sprints had no story of the team, and did not count as "
                "work. Give each a parent on the team's backlog."
            )
            yield Notice("task_without_story", message, tuple(strays))


def _by_number(priority: str) -> tuple[int, str]:
    return len(priority), priority
