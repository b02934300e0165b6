"""What sprintbot asks of a tracker, on GitHub. It makes no sprints: adding an iteration rewrites them all."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from connectors.backlog import Backlog, Board, Issue, Person, Sprint
from connectors.diagnosis import Finding
from connectors.document import Document
from connectors.errors import NotFound, Refused, Unconfirmed
from connectors.github import doctor, planning_issue, polling
from connectors.github.board import GitHubBoard
from connectors.github.comments import GitHubComments
from connectors.github.item_reader import ProjectItemReader
from connectors.github.item_writer import GitHubWriter
from connectors.github.items import ProjectItem
from connectors.github.people import unassignable
from connectors.github.project_reader import ProjectReader
from connectors.github.record import CommentRecord
from connectors.protocol import Comment, ReadRequest, Source


class GitHubTracker:
    def __init__(self, source: Source) -> None:
        self._board = GitHubBoard(source)
        self._writer = GitHubWriter(self._board)
        self._comments = GitHubComments(self._board)
        self._record = CommentRecord(self._comments)
        self._last_reader: ProjectItemReader | None = None

    def read(self, request: ReadRequest) -> Backlog:
        return self._reading(request).backlog()

    def glance(self, request: ReadRequest) -> Backlog:
        return self._reading(request).unfinished()

    def diagnose(self, request: ReadRequest) -> Sequence[Finding]:
        def read() -> tuple[Backlog, ProjectItemReader]:
            reading = self._reading(request)
            return reading.backlog(), reading.reader

        return list(doctor.diagnose(self._board, read))

    def diagnose_planning_issue(self, key: str, comments: Sequence[Comment]) -> Finding:
        return doctor.planning_issue(self._board, key, self._comments.stored(key))

    def boards(self) -> Sequence[Board]:
        return doctor.own_projects(self._board)

    def me(self) -> Person:
        return self._board.me

    def board(self) -> Board:
        return self._board.described()

    def open_sprints(self) -> Sequence[Sprint]:
        return [sprint for sprint in self._fresh_sprints() if sprint.state != "closed"]

    def outline(self) -> Backlog:
        sprints = self._fresh_sprints()
        return Backlog(self.board(), "issues", (), sprints, timezone=self._board.timezone)

    def sprint(self, sprint: str) -> Sprint | None:
        return next((one for one in self._fresh_sprints() if one.id == sprint), None)

    def sprint_issues(self, sprint: str, *, changed: Sequence[str] = ()) -> Sequence[Issue]:
        if self.sprint(sprint) is None:
            raise NotFound("The iteration was deleted. Run sprintbot again.")
        issues = self._issues([item for item in self._board.fresh_items() if item.is_work])
        return [issue for issue in issues if sprint in (issue.sprint, *issue.past_sprints)]

    def issues(self, keys: Sequence[str]) -> Mapping[str, Issue]:
        items = self._board.look(keys)
        issues = {issue.key: issue for issue in self._issues(items)}
        self._board.last_seen |= {item.content_id: item for item in items}
        return issues

    def move(self, keys: Sequence[str], sprint: str | None) -> None:
        for done, key in enumerate(keys):
            try:
                self._writer.move(key, sprint)
            except Refused as refusal:
                if done:
                    raise Unconfirmed(f"Only the first {done} of the issues moved. {refusal}") from refusal
                raise

    def put_back(self, key: str, place: str) -> None:
        self._writer.move(key, place if self.sprint(place) else None)

    def assign(self, key: str, person: str | None) -> None:
        self._writer.assign(key, person)

    def unassignable(self, project: str, people: Sequence[str]) -> frozenset[str]:
        return unassignable(self._board, project, people)

    def is_public(self, key: str | None) -> bool:
        if key:
            return self._board.is_public(key)
        with suppress(Refused):
            return planning_issue.home_repository(self._board).public
        return False

    def labelled(self, label: str) -> Sequence[Issue]:
        return self._issues(planning_issue.labelled(self._board, label))

    def create_issue(self, summary: str, body: Document, label: str, properties: Mapping[str, Any]) -> Issue:
        """The properties are left out, since each takes a comment."""
        created = planning_issue.create(self._board, summary, self._comments.body(body, {"label": label}), label)
        return self._issues([created])[0]

    def comments(self, key: str) -> Sequence[Comment]:
        return self._comments.shown(key, self._comments.stored(key))

    def commented(self, minutes: int, wanted: Callable[[Comment], bool] | None = None) -> Sequence[Comment]:
        return polling.commented(self._board, self._comments, minutes)

    def add_comment(self, key: str, body: Document, properties: Mapping[str, Any]) -> Comment:
        return self._comments.add(key, body, properties)

    def edit_comment(self, key: str, comment: str, body: Document, properties: Mapping[str, Any]) -> None:
        self._comments.edit(key, comment, body, properties)

    def delete_comment(self, key: str, comment: str) -> None:
        self._comments.delete(key, comment)

    def issue_property(self, key: str, name: str) -> Any | None:
        return self._record.get(key, name)

    def issue_property_names(self, key: str) -> Sequence[str]:
        return self._record.names(key)

    def set_issue_property(self, key: str, name: str, value: Any) -> None:
        self._record.set(key, name, value)

    def _fresh_sprints(self) -> tuple[Sprint, ...]:
        self._board.fresh_project()
        return self._board.sprints()

    def _reading(self, request: ReadRequest) -> ProjectReader:
        reading = ProjectReader(self._board, request)
        self._last_reader = reading.reader
        return reading

    def _issues(self, items: Sequence[ProjectItem]) -> list[Issue]:
        """As the last reading understood them. Before any, only the whole project tells what an item's fields mean."""
        board, reader = self._board, self._last_reader
        if reader is None:
            context = board.items if any(item.id for item in items) else ()
            reader = ProjectItemReader(board.project, board.keys, board.sprints(), context, ReadRequest())
        known = {"", *(sprint.id for sprint in board.sprints())}
        if any(reader.iteration_of(item) not in known for item in items):
            board.fresh_project()  # Someone has just added an iteration, and put an item in it.
        reader.sprints = {sprint.id: sprint for sprint in board.sprints()}
        return [reader.issue(item) for item in items]
