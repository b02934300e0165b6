"""A small board on the test server, and the bot's flows run against it in this process."""

import re
from contextlib import contextmanager
from datetime import UTC, datetime

from connectors.jira import connect
from sprintbot.flows.drafting import apply_plan, draft, read_board
from sprintbot.flows.opening import OpenBoard
from sprintbot.model.decisions import Reset, forget
from sprintbot.settings.model import BoardSettings
from sprintbot.state.board_state import load_state
from sprintbot.state.draft import DraftRecord
from sprintbot.writing.saved import load_plan
from sprintbot.writing.undoing import undo
from tests.jira_server import Site, serve, small_board

NOW = datetime(2027, 1, 13, 10, tzinfo=UTC)
"""A Wednesday; the active sprint ends on Friday."""
WRITES = (
    *("create_sprint", "update_sprint", "delete_sprint", "move", "assign", "create_issue", "add_comment"),
    *("edit_comment", "delete_comment", "set_issue_property", "set_sprint_property"),
)


class Killed(BaseException):
    """Ends a run as a kill would: no handler sees it, and nothing more is sent."""


class Desk:
    def __init__(self, server, board=None):
        self.server, self.site = server, server.site
        if board is None:
            self.site.now = NOW
        self.board = board or small_board(self.site)
        self._facts, self.draft_sprint = {}, None

    def open(self, kill=None, **settings):
        """A new connector for each run, as on another machine. `kill` is (the write's number, "before" or "after")."""
        tracker = connect(self.server.source(self.board, sleep=lambda seconds: None, site_cache=self._facts))
        if kill:
            sent = []
            for name in WRITES:
                setattr(tracker, name, mortal(getattr(tracker, name), sent, kill))
        return OpenBoard(tracker, BoardSettings(**{"board": str(self.board.id), "write": "draft", **settings}))

    def propose(self, kill=None, **options):
        settings = {name: options.pop(name) for name in list(options) if name in BoardSettings.model_fields}
        return draft(self.open(kill, **settings), now=self.site.now, **options)

    def apply(self, path, kill=None, **options):
        return apply_plan(self.open(kill, write="none"), load_plan(path), now=self.site.now, **options)

    def undo(self, kill=None, **options):
        board = self.open(kill)
        return undo(board.tracker, board.settings, now=self.site.now, **options)

    def read(self, **settings):
        return read_board(self.open(**settings), now=self.site.now)

    def state(self):
        board = self.open()
        return load_state(board.tracker, board.settings, now=self.site.now)

    def decide(self, decisions):
        self.command(DraftRecord.deciding, decisions)

    def reset(self, keys=(), members=()):
        self.decide(forget(Reset(keys=keys, members=members)))

    def command(self, command, *arguments):
        self.state().update(lambda record: command(record, *arguments))

    @property
    def future(self):
        return [sprint for sprint in self.site.sprints_of(self.board, "future") if sprint.board == self.board.id]

    @property
    def sprint(self):
        """The draft: the only future sprint, unless a test names it."""
        [sprint] = [self.draft_sprint] if self.draft_sprint else self.future
        return sprint

    @property
    def keys(self):
        return set(self.site.keys_in(self.sprint))

    @property
    def planning_issue(self):
        [issue] = self.site.labelled("sprintbot")
        return issue

    @property
    def comments(self):
        return [comment for issue in self.site.labelled("sprintbot") for comment in issue.comments]

    @property
    def comment(self):
        """The words of the plan's."""
        [comment] = (one for one in self.comments if "topic" in one.properties.get("sprintbot", {}))
        return without_links(comment.text)

    def assignee(self, key):
        return self.site.issue(key).assignee

    def other_member(self, key):
        return next(member for member in ("member-1", "member-2") if member != self.assignee(key))

    def snapshot(self):
        """The board without the planning issue."""
        return self.site.snapshot(ignore=self.site.labelled("sprintbot"), properties=False)

    @contextmanager
    def no_writes(self):
        self.server.forget()
        yield
        assert [(request.method, request.path) for request in self.server.writes] == []


def without_links(text):
    """With Data Center's links as their keys."""
    return re.sub(r"\[(\w+-\d+)\|[^]]*]", r"\1", text)


def mortal(write, sent, kill):
    def wrapper(*arguments, **options):
        sent.append(write)
        if kill == (len(sent), "before"):
            raise Killed
        result = write(*arguments, **options)
        if kill == (len(sent), "after"):
            raise Killed
        return result

    return wrapper


@contextmanager
def new_desk(flavour):
    """For tests that need many boards. The others check each request against Jira's API description."""
    with serve(Site(flavour), checked=False) as server:
        yield Desk(server)


def actions(changes):
    return [(change.action, change.key) for change in changes]


def two_project_desk(server):
    """The small board, which also shows the project OPS."""
    server.site.now = NOW
    return Desk(server, small_board(server.site, also=["OPS"]))
