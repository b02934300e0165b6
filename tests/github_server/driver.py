"""GitHub for the suite of behaviours that all trackers share."""

import contextlib
from datetime import UTC, datetime, time, timedelta

from tests.github_server import GitHubServer, Hub, rendering
from tests.github_server.model import Iteration
from tests.trackers.driver import PLANNING_ISSUE, ServerLog


@contextlib.contextmanager
def drive(board, flavour):
    hub = Hub(datetime.now(UTC))
    with GitHubServer(hub) as server:
        yield GitHubDriver(server, board)


class GitHubDriver(ServerLog):
    name = "GitHub"

    def __init__(self, server, board):
        self.server, self.hub = server, server.hub
        self.hub.me.login, self.hub.me.name = "scrum-master", "Scrum Master"
        self.project, self.repository = self.hub.project(), self.hub.repository("api")
        self.board, self.config, self.env = server.address(self.project), server.config, {"GH_TOKEN": self.hub.token}
        self.iterations = {
            one.name: Iteration(f"{index:08x}", one.name, one.first, (one.last - one.first).days + 1)
            for index, one in enumerate(board.iterations, 1)
        }
        self.hub.field(self.project, "Sprint", "ITERATION", self.iterations.values())
        self.hub.field(self.project, "Estimate", "NUMBER")
        for name in board.people:
            self._person(name)
        began = min((one.first for one in board.iterations), default=self.hub.now.date())
        self.items = {}
        for item in board.items:
            self._load(item, datetime.combine(began, time(), UTC) - timedelta(days=7))
        for item in board.items:
            self.items[item.title].content.blocked_by = [self.items[other].content for other in item.blocked_by]
        server.before(self._keep_time, times=None)

    def key(self, title):
        return self._content(title).key

    def snapshot(self):
        return {
            title: (
                item.values["Sprint"].title if "Sprint" in item.values else None,
                tuple(user.name for user in item.content.assignees),
            )
            for title, item in self.items.items()
        }

    def sprints(self):
        return [one.title for one in self.project.fields["Sprint"].choices]

    def planning_issues(self):
        return len(self._planning_issues())

    def comments(self, title):
        bodies = (comment.body for comment in self._content(title).comments)
        return [rendering.shown(body) for body in bodies if not body.startswith("<!-- sprintbot:")]

    def come_alive(self):
        issues = self.repository.issues
        bodies = [one.body for issue in issues for one in (issue, *issue.comments) if one.author is self.hub.me]
        pages = {f"{self.server.origin}/acme/api/issues/{issue.number_in_repository}" for issue in issues}
        return [found for body in bodies for found in rendering.come_alive(body) if found not in pages]

    def move(self, title, sprint):
        self.items[title].values.pop("Sprint", None)
        if sprint:
            self.items[title].values["Sprint"] = self.iterations[sprint]

    def assign(self, title, person):
        content = self._content(title)
        for user in list(content.assignees):
            self.hub.unassign(content, user)
        if person:
            self.hub.assign(content, self._person(person))

    def comment(self, title, person, text):
        self._keep_time()
        self.hub.comment(self._content(title), self._person(person), text)

    def fail(self, how, write):
        self.server.fail(how, write=write)

    def before(self, act, write):
        self.server.before(lambda request: act(), write=write)

    def _load(self, item, created):
        parent = self.items[item.parent].content if item.parent else None
        kind = "Task" if parent else "Story"
        issue = self.hub.issue(self.repository, item.title, created=created, type=kind, labels=list(item.labels))
        issue.parent, issue.assignees = parent, [self._person(item.assignee)] if item.assignee else []
        status = "Done" if item.done else "In Progress" if item.started else "Todo"
        sprint = self.iterations.get(item.sprint)
        self.items[item.title] = self.hub.add(self.project, issue, Status=status, Estimate=item.points, Sprint=sprint)
        if item.done:
            self.hub.close(issue, at=datetime.combine(item.done, time(12), UTC))

    def _person(self, name):
        known = (user for user in self.hub.users if user.name == name)
        return next(known, None) or self.hub.user(name.lower().replace(" ", "-"), name)

    def _content(self, title):
        return self._planning_issues()[0] if title == PLANNING_ISSUE else self.items[title].content

    def _planning_issues(self):
        return [issue for issue in self.repository.issues if issue.author is self.hub.me]

    def _keep_time(self, request=None):
        self.hub.now = datetime.now(UTC)
