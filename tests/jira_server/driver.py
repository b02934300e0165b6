"""Jira's side of the suite in tests/trackers."""

import re
from contextlib import contextmanager
from datetime import UTC, datetime, time, timedelta

from tests.jira_server import Site, serve
from tests.trackers.driver import PLANNING_ISSUE, ServerLog

_WIKI_LINK = re.compile(r"\[(PAY-\d+)\|[^\]]*\]")
_WIKI_MARKUP = re.compile(r"(?<!\\)\[[^\]]*\]|(?<!\\)![^!\s]+!|https?://\S+")


@contextmanager
def drive(board, flavour):
    site = Site(flavour)
    with serve(site) as server:
        yield JiraDriver(site, server, board)


class JiraDriver(ServerLog):
    name, config = "Jira", ""

    def __init__(self, site, server, sample):
        self.site, self.server, self.env = site, server, server.env
        self._board = site.add_board("Payments", "PAY")
        self.board = str(self._board.id)
        self._people = {name: site.add_user(name) for name in sample.people}
        self._issues = {}
        sprints = {one.name: self._add_sprint(one) for one in sample.iterations}
        created = min((one.start for one in sprints.values()), default=site.now) - timedelta(days=7)
        for item in sample.items:
            self._add_item(item, sprints.get(item.sprint)).created = created

    def _add_sprint(self, iteration):
        today = self.site.now.date()
        state = "closed" if iteration.last < today else "active" if iteration.first <= today else "future"
        end = datetime.combine(iteration.last, time(17), UTC)
        return self.site.add_sprint(self._board, iteration.name, state, iteration.first, end)

    def _add_item(self, item, sprint):
        details = {"points": item.points, "assignee": self._people.get(item.assignee), "labels": item.labels}
        if item.parent:
            details |= {"type": "Sub-task", "parent": self._issues[item.parent]}
        elif sprint:
            details |= {"closed_sprints": [sprint]} if sprint.state == "closed" else {"sprint": sprint}
        if item.done:
            details |= {"status": "Done", "resolved": datetime.combine(item.done, time(12), UTC)}
        elif item.started:
            details["status"] = "In Progress"
        issue = self._issues[item.title] = self.site.add_issue(self._board, item.title, **details)
        for blocker in item.blocked_by:
            self.site.link(self._issues[blocker], issue)
        return issue

    def key(self, title):
        return self._issue(title).key

    def _issue(self, title):
        return self.site.labelled("sprintbot")[0] if title == PLANNING_ISSUE else self._issues[title]

    def snapshot(self):
        def sprint(issue):
            story = self.site.issue(issue.parent) if issue.type.level < 0 else issue
            id = story.sprint or next(reversed(story.closed_sprints), None)
            return id and self.site.sprint(id).name

        return {
            title: (sprint(issue), (self.site.users[issue.assignee].name,) if issue.assignee else ())
            for title, issue in self._issues.items()
        }

    def sprints(self):
        return [sprint.name for sprint in self.site.sprints_of(self._board)]

    def planning_issues(self):
        return len(self.site.labelled("sprintbot"))

    def comments(self, title):
        return [_WIKI_LINK.sub(r"\1", comment.text) for comment in self._issue(title).comments]

    def come_alive(self):
        ours = (one for issue in self.site.issues.values() for one in issue.comments if one.author == self.site.me.id)
        found = [alive for comment in ours for alive in _alive(comment.body)]
        return [one for one in found if not re.search(r"/browse/PAY-\d+\]?$|^\[PAY-\d+\]$", one)]

    def move(self, title, sprint):
        found = next((one for one in self.site.sprints_of(self._board) if one.name == sprint), None)
        self.site.move(self.key(title), found)

    def assign(self, title, person):
        self.site.assign(self.key(title), self._people.get(person))

    def comment(self, title, person, text):
        self.site.comment(self.key(title), self._people.get(person) or self.site.add_user(person), text)

    def fail(self, how, write):
        self.server.fail(how, write=write)

    def before(self, act, write):
        self.server.before(lambda request: act(), write=write)


def _alive(body):
    if isinstance(body, str):
        return _WIKI_MARKUP.findall(body)
    links = [mark["attrs"]["href"] for mark in body.get("marks", ()) if mark["type"] == "link"]
    nodes = [body["attrs"].get("url", body["type"])] if body["type"] in ("mention", "inlineCard", "media") else []
    return [*links, *nodes, *(alive for child in body.get("content", ()) for alive in _alive(child))]
