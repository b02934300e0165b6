"""Azure Boards for the suite that runs on every tracker."""

from contextlib import contextmanager
from datetime import UTC, datetime, time, timedelta
from html import escape

from tests.azure_server.html import alive, visible
from tests.azure_server.server import Server
from tests.azure_server.site import ASSIGNEE, ITERATION, Site
from tests.trackers.driver import PLANNING_ISSUE, ServerLog


@contextmanager
def drive(board, flavour):
    with Server(_loaded(board, Site(flavour))) as server:
        yield AzureDriver(server)


def _loaded(board, site):
    users = {name: site.add_user(name) for name in board.people}
    sprints = {one.name: site.add_iteration(one.name, one.first, one.last) for one in board.iterations}
    first = min((one.first for one in board.iterations), default=site.now.date())
    created = min(datetime.combine(first - timedelta(days=7), time(12), UTC), site.now)
    items = {}
    for one in board.items:
        item = items[one.title] = site.add_item(
            one.title,
            "Task" if one.parent else None,
            at=created,
            state="InProgress" if one.started else "Proposed",
            parent=items.get(one.parent),
            points=one.points,
            assignee=users.get(one.assignee),
            iteration=sprints.get(one.sprint),
            tags=one.labels,
        )
        if one.done:
            site.edit(item, state="Completed", at=datetime.combine(one.done, time(12), UTC))
    for one in board.items:
        for blocker in one.blocked_by:
            site.link(items[blocker], items[one.title])
    return site


class AzureDriver(ServerLog):
    name = "Azure Boards"

    def __init__(self, server):
        self.server, self.site = server, server.site
        self.board, self.env, self.config = server.board, server.env, server.config

    def key(self, title):
        return self._item(title).key

    def snapshot(self):
        items = (item for item in self.site.items.values() if item not in self.site.planning_items())
        return {
            one["System.Title"]: (
                one[ITERATION].partition("\\")[2] or None,
                (one[ASSIGNEE].name,) if one[ASSIGNEE] else (),
            )
            for one in items
        }

    def sprints(self):
        return [node.name for node in self.site.nodes[1:]]

    def planning_issues(self):
        return len(self.site.planning_items())

    def comments(self, title):
        return [visible(one.text) for one in self._item(title).comments if not one.deleted]

    def come_alive(self):
        site = self.site
        texts = [one.text for item in site.items.values() for one in item.comments if one.author is site.me]
        texts += [item["System.Description"] for item in site.planning_items()]
        return [found for text in texts for found in alive(text, f"{self.server.project_url}/_workitems/edit/")]

    def move(self, title, sprint):
        node = sprint and self.site.node(f"{self.site.project}\\{sprint}")
        self.site.edit(self._item(title), iteration=node, by=self._user("Member 1"))

    def assign(self, title, person):
        self.site.edit(self._item(title), assignee=person and self._user(person), by=self._user("Member 1"))

    def comment(self, title, person, text):
        html = "".join(f"<div>{escape(line)}</div>" for line in text.splitlines())
        self.site.comment(self._item(title), self._user(person), html)

    def fail(self, how, write):
        self.server.fail(how, write=write)

    def before(self, act, write):
        self.server.before(lambda request: act(), write=write)

    def _item(self, title):
        return self.site.planning_items()[0] if title == PLANNING_ISSUE else self.site.titled(title)

    def _user(self, name):
        known = next((user for user in self.site.users if user.name == name), None)
        return known or self.site.add_user(name, member=False)
