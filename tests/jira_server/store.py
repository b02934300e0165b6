"""A site's state and settings, and the ways to look at it."""

import copy
import itertools
import threading
from collections import defaultdict
from datetime import UTC, datetime, timedelta

from tests.jira_server import jql, model
from tests.jira_server.model import IssueType, LinkType, Priority, Status


def id_of(thing):
    return getattr(thing, "id", thing)


def key_of(thing):
    return getattr(thing, "key", thing)


class Store:
    def __init__(self, flavour):
        assert flavour in model.FLAVOURS, flavour
        self.flavour, self.cloud = flavour, flavour == "cloud"
        self.lock = threading.RLock()
        self.clock = lambda: datetime.now(UTC)
        self.users, self.projects, self.boards, self.sprints, self.issues, self.issues_by_id = {}, {}, {}, {}, {}, {}
        self.former_keys, self.mails, self.release_dates = {}, [], {}
        self.fields = model.standard_fields(self.cloud)
        self.statuses = [
            Status("10000", "To Do", "new"),
            Status("3", "In Progress", "indeterminate"),
            Status("10002", "Done", "done"),
        ]
        # The ids are out of order, as on any site that has changed its priorities.
        names = {"4": "Highest", "2": "High", "10000": "Medium", "1": "Low", "5": "Lowest"}
        self.priorities = [Priority(id, name) for id, name in names.items()]
        levels = {"Epic": 1, "Sub-task": -1, "Story": 0, "Task": 0, "Bug": 0}
        self.issue_types = [IssueType(str(10000 + n), *pair) for n, pair in enumerate(levels.items())]
        self.link_types = [
            LinkType("10000", "Blocks", "blocks", "is blocked by"),
            LinkType("10001", "Cloners", "clones", "is cloned by"),
            LinkType("10002", "Duplicate", "duplicates", "is duplicated by"),
            LinkType("10003", "Relates", "relates to", "relates to"),
        ]
        self.token, self.token_expired = "sample-token-4f9c2a7e", False
        self.cloud_id = "00000000-0000-4000-8000-000000000001"
        self.scoped_token, self.missing_scopes, self.private, self.failed_logins = False, set(), False, 0
        self.denied = {(name, None) for name in model.NOT_GRANTED}
        self.not_member_of, self.sign_in_page, self.agile_lists = set(), None, True
        self.page_size = 100 if self.cloud else 1000
        self.short_pages, self.repeat_page_token, self.embedded_comments = None, False, 20
        self.changelogs, self.embedded_changes, self.changelog_page = "served", None, 10000
        self.sprint_strings = not self.cloud
        self.hours_per_day, self.days_per_week = 8.0, 5.0
        self._counters = defaultdict(lambda: itertools.count(1))
        self._stale = None

    def next_id(self, kind, base=0):
        return base + next(self._counters[kind])

    @property
    def now(self):
        return self.clock()

    @now.setter
    def now(self, moment):
        assert moment.tzinfo, "give the time a zone"
        self.clock = lambda: moment

    def advance(self, **delta):
        self.now = self.now.astimezone(UTC) + timedelta(**delta)

    def expire_token(self):
        self.token_expired = True

    def renew_token(self):
        self.token_expired = False

    def deny(self, permission, issue=None):
        self.denied.add(self._right(permission, issue))

    def allow(self, permission, issue=None):
        self.denied.discard(self._right(permission, issue))

    def _right(self, permission, issue):
        name = {"MANAGE_SPRINTS": "MANAGE_SPRINTS_PERMISSION", "BROWSE_USERS": "USER_PICKER"}.get(permission)
        assert name or permission in model.PERMISSIONS, permission
        return name or permission, key_of(issue)

    def may(self, permission, issue=None):
        return (permission, None) not in self.denied and (permission, key_of(issue)) not in self.denied

    def visible(self, issue):
        return issue is not None and not issue.hidden and self.may("BROWSE_PROJECTS", issue)

    def security_of(self, issue):
        parent = self.issues.get(issue.parent) if issue.type.level < 0 else None
        return (parent or issue).security

    def thread_of(self, comment):
        """The comment that decides who sees this one."""
        return next((each for each in self.issue(comment.issue).comments if each.id == comment.parent), comment)

    def is_among(self, visibility):
        return not visibility or visibility["value"] not in self.not_member_of

    def readable(self, comments):
        return [each for each in comments if self.is_among(each.visibility or self.thread_of(each).visibility)]

    def seen_by_customers(self, comment):
        limited = any(each.internal or each.visibility for each in (comment, self.thread_of(comment)))
        return self.projects[self.issue(comment.issue).project].service_desk and not limited

    def lag(self):
        self._stale = {}

    def catch_up(self, *, keep_lagging=True):
        self._stale = {} if keep_lagging and self._stale is not None else None

    def touch(self, issue, *, new=False):
        """Call before changing an issue, so that a lagging index can keep it as it was."""
        if self._stale is not None and issue.id not in self._stale:
            old = copy.copy(issue)
            for name in ("closed_sprints", "labels", "links", "fields", "properties", "children", "changelog"):
                setattr(old, name, copy.copy(getattr(issue, name)))
            old.comments = copy.deepcopy(issue.comments)
            self._stale[issue.id] = None if new else old
        issue.updated = self.now

    def indexed(self, projects=None, fresh=()):
        """The visible issues by rank, as the index has them, but for the ids in `fresh`."""
        projects = self.projects if projects is None else [key for key in projects if key in self.projects]
        found = {issue.id: issue for key in projects for issue in self.projects[key].issues.values()}
        for id, old in (self._stale or {}).items():
            if id not in fresh and (id in found or (old and old.project in projects)):
                found[id] = old
        return sorted(filter(self.visible, found.values()), key=lambda issue: issue.rank)

    def issue(self, key):
        return self.former_keys.get(key_of(key)) or self.issues[key_of(key)]

    def find_issue(self, key_or_id):
        """The issue, if the caller can see it."""
        text = str(key_or_id).upper()
        text = self.former_keys[text].key if text in self.former_keys else text
        issue = self.issues_by_id.get(int(text)) if text.isdecimal() else self.issues.get(text)
        return issue if self.visible(issue) else None

    def sprint(self, sprint):
        return self.sprints[int(id_of(sprint))]

    def board(self, board):
        return self.boards[int(id_of(board))]

    def columns(self, board):
        names = {"new": "To Do", "indeterminate": "In Progress", "done": "Done"}
        return board.columns or {name: [s for s in self.statuses if s.category == key] for key, name in names.items()}

    def issues_of(self, board):
        board = self.board(board)
        issues = [issue for key in board.projects for issue in self.projects[key].issues.values()]
        return jql.Query(self, board.jql).run(issues)

    def sprints_of(self, board, state=None):
        """A board's own sprints, and any that hold its issues: closed, then active, then future."""
        board = self.board(board)
        used = {id for issue in self.issues_of(board) for id in issue.sprints}
        found = [s for s in self.sprints.values() if s.board == board.id or s.id in used or board.id in s.shared_with]
        order = ("closed", "active", "future")
        return sorted((s for s in found if state in (None, s.state)), key=lambda s: order.index(s.state))

    def keys_in(self, sprint):
        id = self.sprint(sprint).id
        return [issue.key for issue in sorted(self.issues.values(), key=lambda i: i.rank) if id in issue.sprints]

    def backlog(self, board):
        return [issue.key for issue in self.issues_of(board) if issue.sprint is None and not issue.done]

    def labelled(self, label):
        return [issue for issue in self.issues.values() if label in issue.labels]

    def search(self, text):
        return jql.Query(self, text).run(self.issues.values())

    def snapshot(self, *, ignore=(), properties=True):
        ignore = {key_of(issue) for issue in ignore}

        def stored(owner):
            return owner.properties if properties else None

        def sprint(s):
            keys = sorted(set(self.keys_in(s)) - ignore)
            seen = {name: getattr(s, name) for name in ("name", "board", "state", "start", "end", "goal")}
            return {**seen, "issues": keys, "properties": stored(s)}

        def issue(i):
            names = ("summary", "type", "status", "priority", "assignee", "rank", "parent", "labels", "components")
            seen = {name: getattr(i, name) for name in (*names, "flagged", "due", "seconds", "fields", "description")}
            comments = [(c.author, c.body, stored(c)) for c in i.comments]
            links = [(link.source, link.type.name, link.target) for link in i.links]
            return {**seen, "links": links, "comments": comments, "properties": stored(i)}

        with self.lock:
            issues = {key: issue(each) for key, each in self.issues.items() if key not in ignore}
            return copy.deepcopy({"sprints": [sprint(s) for s in self.sprints.values()], "issues": issues})
