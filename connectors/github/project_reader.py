"""Reads a whole project into a Backlog. GitHub lists all its items, so the choosing is done here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from connectors.backlog import Backlog, Issue, IssueEvents, Notice, OutsideIssue, Sprint
from connectors.errors import BadInput, ConnectorError, Refused
from connectors.github import fields, notices, people, queries
from connectors.github.board import GitHubBoard
from connectors.github.deliveries import with_deliveries
from connectors.github.events import read_events
from connectors.github.item_reader import ProjectItemReader
from connectors.github.json_types import nodes
from connectors.past_sprints import sprints_asked_for
from connectors.protocol import ReadRequest
from connectors.safe_text import brief


class ProjectReader:
    def __init__(self, board: GitHubBoard, request: ReadRequest) -> None:
        self._board, self._request = board, request
        request.progress("Reading the project")
        project = board.fresh_project()
        self._items = board.fresh_items(request.progress)
        self._sprints = board.sprints()
        self.reader = ProjectItemReader(project, board.keys, self._sprints, self._items, request)
        self._work = {board.keys.of(item): item for item in self._items if item.is_work}
        self._issues = [issue for issue in map(self.reader.issue, self._work.values()) if not issue.off_board]

    def backlog(self) -> Backlog:
        history = sprints_asked_for(self._request, self._sprints)
        worked = [*history, *(sprint for sprint in self._sprints if sprint.state == "active")]
        events, troubles = self._events(worked) if self._request.events else ({}, [])
        issues = with_deliveries([_as_finished(one, events.get(one.key)) for one in self._issues], self._sprints)
        issues = self._filtered(self._with_families(issues, {sprint.id for sprint in history}))
        everyone, aliases = people.look_up(self._board, issues, self._request)
        return replace(
            self._backlog(issues),
            sprints=self._sprints,
            history=tuple(sprint.id for sprint in history),
            priorities=fields.priorities(self.reader.priority_field, list(self._work.values())),
            people=everyone,
            aliases=aliases,
            notices=(*notices.of_reading(self._board, self.reader, issues, self._request), *troubles),
            events=events,
            release_dates={one.milestone: one.milestone_due.date() for one in self._items if one.milestone_due},
        )

    def unfinished(self) -> Backlog:
        return self._backlog(self._filtered([issue for issue in self._issues if not issue.done]))

    def _backlog(self, issues: Sequence[Issue]) -> Backlog:
        return Backlog(
            board=self._board.described(),
            unit=self.reader.estimates.unit,
            issues=tuple(issues),
            outside=self._outside(issues),
            timezone=self._board.timezone,
        )

    def _events(self, worked: Sequence[Sprint]) -> tuple[Mapping[str, IssueEvents], list[Notice]]:
        finished = [issue for issue in with_deliveries(self._issues, self._sprints) if issue.done]
        stories = {issue.key for issue in finished if _is_in(issue, [sprint.id for sprint in worked])}
        keys = [one.key for one in finished if one.key in stories or (one.level == "subtask" and one.parent in stories)]
        active = {sprint.id for sprint in worked if sprint.state == "active" and self._request.open_events}
        keys += [one.key for one in self._issues if one.progress == "started" and one.sprint in active]
        self._request.progress("Reading the timelines")
        try:
            return read_events(self._board, self.reader, [self._work[key] for key in keys]), []
        except ConnectorError as error:
            return {}, [notices.no_timelines(error)]

    def _with_families(self, issues: Sequence[Issue], history: set[str]) -> list[Issue]:
        """What is unfinished or in a sprint that is read, with its sub-tasks and its epic."""
        wanted = {one.key for one in issues if not one.done or one.sprint or _is_in(one, history)}
        wanted |= {one.key for one in issues if one.level == "subtask" and one.parent in wanted}
        wanted |= {one.parent for one in issues if one.key in wanted and one.parent}
        found = {issue.key: issue for issue in issues if issue.key in wanted}
        for key, issue in list(found.items()):
            if issue.parent and issue.parent not in found and (parent := self._work[key].parent):
                found[issue.parent] = replace(self.reader.issue(parent), level="epic", off_board=False)
        return list(found.values())

    def _outside(self, issues: Sequence[Issue]) -> dict[str, OutsideIssue]:
        items = (self._work[issue.key] for issue in issues if issue.blocked_by)
        blockers = (one and self._work.get(self.reader.keys.of(one), one) for item in items for one in item.blockers)
        inside = {issue.key for issue in issues}
        return {one.key: one for one in map(self.reader.outside, blockers) if one.key not in inside}

    def _filtered(self, issues: list[Issue]) -> list[Issue]:
        matches = {name: self._matching(name, text) for name, text in self._request.filters.items() if text.strip()}
        return [
            replace(issue, filters=frozenset(name for name, keys in matches.items() if issue.key in keys))
            for issue in issues
        ]

    def _matching(self, name: str, text: str) -> set[str]:
        action, project = f"run the filter {name}", self._board.project.id
        try:
            pages = self._board.api.pages(
                queries.MATCHING_ITEMS, action, ("node", "items"), project=project, filter=text
            )
            ids = {raw["id"] for page in pages for raw in nodes(page)}
        except Refused as refusal:
            cause = str(refusal).partition("). ")[0]
            raise BadInput(
                f'{cause}). Try "{brief(text)}" in the filter bar of the project; '
                "on an Enterprise Server that has no filters in its API, use labels instead."
            ) from refusal
        return {key for key, item in self._work.items() if item.id in ids}


def _is_in(issue: Issue, sprints: Iterable[str]) -> bool:
    return not {issue.sprint, *issue.past_sprints}.isdisjoint(sprints)


def _as_finished(issue: Issue, events: IssueEvents | None) -> Issue:
    """Some teams move an issue to Done and close it only at the release, or never."""
    if events and events.stage and events.stage[-1].after == "done":
        return replace(issue, resolved=events.stage[-1].at)
    return issue
