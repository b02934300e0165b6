"""Building a site, and the edits that people and the API make to it."""

import contextlib
import functools
import re
from datetime import UTC, datetime, time, timedelta

from tests.jira_server import changelog, model, text
from tests.jira_server.model import POINTS
from tests.jira_server.store import Store, id_of, key_of


def locked(method):
    @functools.wraps(method)
    def wrapper(self, *args, **kwargs):
        with self.lock:
            return method(self, *args, **kwargs)

    return wrapper


def moment(value):
    """A plain date means nine in the morning, UTC."""
    return value if value is None or isinstance(value, datetime) else datetime.combine(value, time(9), UTC)


def named(things, wanted):
    if not isinstance(wanted, str):
        return wanted
    return {name: thing for thing in reversed(things) for name in (thing.id, thing.name)}[wanted]


class Site(Store):
    def __init__(self, flavour="cloud"):
        super().__init__(flavour)
        self.me = self.add_user("Scrum Master")

    @locked
    def add_user(self, name, *, id=None, email=None, **details):
        number = self.next_id("user", 10100)
        slug = re.sub(r"[^a-z0-9]+", "-", name.lower()).strip("-") or "user"
        slug = f"{slug}-{number}" if slug in self.users else slug
        user = model.User(id or slug, name, f"JIRAUSER{number}", email or f"{slug}@example.org", **details)
        self.users[user.id] = user
        return user

    @locked
    def add_project(self, key, name=None, *, service_desk=False):
        if key not in self.projects:
            self.projects[key] = model.Project(self.next_id("project", 10000), key, name or f"Project {key}")
        self.projects[key].service_desk |= service_desk
        return self.projects[key]

    def set_lead(self, project, user, *, default_assignee=True):
        project = self.add_project(project)
        project.lead, project.assignee_type = id_of(user), "PROJECT_LEAD" if default_assignee else "UNASSIGNED"

    def add_component(self, project, name, lead=None, assignee_type=None):
        assignee_type = assignee_type or ("COMPONENT_LEAD" if lead else "PROJECT_DEFAULT")
        self.add_project(project).components[name] = model.Component(name, id_of(lead), assignee_type)

    @locked
    def add_board(self, name, projects="PAY", *, type="scrum", estimate=POINTS, jql=None, sprints=None, id=None):
        keys = [self.add_project(key).key for key in ([projects] if isinstance(projects, str) else projects)]
        where = f"project = {keys[0]}" if len(keys) == 1 else f"project in ({', '.join(keys)})"
        query = f"{where}{f' AND ({jql})' if jql else ''} ORDER BY Rank ASC"
        sprints = type != "kanban" if sprints is None else sprints
        id = id or max(self.boards, default=0) + 1
        self.boards[id] = model.Board(id, name, keys, self.next_id("filter", 10200), query, type, estimate, sprints)
        return self.boards[id]

    def add_field(self, name, type="number", *, custom=None, items=None):
        id = f"customfield_{self.next_id('field', 10500)}"
        kind = {"number": "float", "string": "textfield", "option": "select"}.get(type, type)
        custom = custom or f"com.atlassian.jira.plugin.system.customfieldtypes:{kind}"
        self.fields[id] = model.Field(id, name, type, custom, items, name)
        return id

    def add_status(self, name, category):
        self.statuses.append(model.Status(str(self.next_id("status", 10100)), name, category))
        return self.statuses[-1]

    def add_link_type(self, name, outward, inward):
        self.link_types.append(model.LinkType(str(self.next_id("link type", 10100)), name, outward, inward))
        return self.link_types[-1]

    def set_priorities(self, *names):
        """From the highest. An issue whose priority is gone has none."""
        known = {priority.name: priority for priority in self.priorities}
        self.priorities = [known.get(n) or model.Priority(str(20000 - self.next_id("priority")), n) for n in names]
        for issue in self.issues.values():
            issue.priority = issue.priority if issue.priority in self.priorities else None

    @locked
    def add_sprint(self, board, name, state="future", start=None, end=None, *, completed=None, goal="", shared_with=()):
        start = moment(start) or (None if state == "future" else self.now - timedelta(14 * (state == "closed")))
        end = moment(end) or (None if state == "future" else start + timedelta(14))
        completed = moment(completed) or (end if state == "closed" else None)
        id, others = self.next_id("sprint", 100), [id_of(other) for other in shared_with]
        self.sprints[id] = model.Sprint(id, id_of(board), name, state, start, end, completed, goal, others)
        return self.sprints[id]

    @locked
    def add_issue(self, where, summary=None, **details):
        project = self.add_project(where if isinstance(where, str) else self.board(where).projects[0])
        project.last_number += 1
        id, key, now = self.next_id("issue", 20000), f"{project.key}-{project.last_number}", self.now
        issue = model.Issue(id, key, project.key, summary or f"Sample work {project.last_number}", id, now, now)
        self.touch(issue, new=True)
        self.issues[key] = self.issues_by_id[id] = project.issues[key] = issue
        usual = {
            "type": next(kind for kind in self.issue_types if kind.level == 0),
            "status": self.statuses[0],
            "priority": self.priorities[len(self.priorities) // 2] if self.priorities else None,
            "reporter": self.me,
            "assignee": project.default_assignee(details.get("components", ())),
        }
        self._set(issue, {**usual, **details})
        return issue

    @contextlib.contextmanager
    def _logging(self, issue, at=None, by=None):
        """Whatever changes inside becomes one entry of the changelog."""
        self.touch(issue)
        before = changelog.logged_values(self, issue)
        yield
        items = changelog.differences(self, before, changelog.logged_values(self, issue))
        # A sub-task's sprints are its parent's, and leave no entry of their own.
        if items := [item for item in items if item.field_id != model.SPRINT or issue.type.level >= 0]:
            entry = changelog.Entry(self.next_id("change", 50000), moment(at) or self.now, id_of(by), items)
            issue.changelog = sorted([*issue.changelog, entry], key=lambda each: each.created)

    @locked
    def edit(self, key, *, at=None, by=None, **changes):
        issue = self.issue(key)
        with self._logging(issue, at or changes.get("resolved"), by):
            self._set(issue, changes, moment(at))
        return issue

    def _set(self, issue, changes, at=None):
        lists = {"type": self.issue_types, "status": self.statuses, "priority": self.priorities}
        for name, value in changes.items():
            if name in lists:
                setattr(issue, name, named(lists[name], value))
            elif name == "points":
                issue.fields[POINTS] = None if value is None else float(value)
            elif name == "fields":
                issue.fields.update(value)
            elif name in ("assignee", "reporter"):
                setattr(issue, name, value and self.users[id_of(value)].id)
            elif name in ("created", "updated", "resolved"):
                setattr(issue, name, moment(value))
            elif name == "closed_sprints":
                issue.closed_sprints = [self.sprint(each).id for each in value]
            elif name not in ("sprint", "parent"):
                setattr(issue, name, list(value) if isinstance(value, tuple | list | set) else value)
        if "parent" in changes:
            self._adopt(issue, changes["parent"])
        if "sprint" in changes:
            self._place(issue, changes["sprint"])
        if "status" in changes:
            self._resolve(issue, at)
        for id in issue.sprints:
            self.sprints[id].projects.add(issue.project)

    def _adopt(self, issue, parent):
        if issue.parent:
            self.issue(issue.parent).children.remove(issue.key)
        issue.parent = key_of(parent)
        if parent:
            parent = self.issue(parent)
            parent.children.append(issue.key)
            if issue.type.level < 0:
                issue.sprint, issue.closed_sprints = parent.sprint, list(parent.closed_sprints)

    def _resolve(self, issue, at):
        if not issue.done:
            issue.resolved = issue.resolution = None
            return
        last = self.sprints[issue.closed_sprints[-1]] if issue.closed_sprints and not issue.sprint else None
        issue.resolved = issue.resolved or at or (last.start + (last.end - last.start) / 2 if last else self.now)
        issue.resolution = issue.resolution or "Done"

    def subtasks(self, issue):
        children = (self.issues[key] for key in issue.children if key in self.issues)
        return [child for child in children if child.type.level < 0]

    @locked
    def link(self, source, target, type="Blocks"):
        link = model.Link(self.next_id("link", 30000), named(self.link_types, type), key_of(source), key_of(target))
        for key in {link.source, link.target}:
            self.touch(self.issue(key))
            self.issue(key).links.append(link)
        return link

    @locked
    def move(self, keys, sprint, *, at=None, by=None):
        for key in [keys] if isinstance(keys, str | model.Issue) else keys:
            self.edit(key, at=at, by=by, sprint=sprint)

    def _place(self, parent, sprint):
        sprint = sprint and self.sprint(sprint)
        for subtask in self.subtasks(parent):
            self.touch(subtask)
        for issue in (parent, *self.subtasks(parent)):
            if sprint:
                sprint.projects.add(issue.project)
            if sprint and sprint.state == "closed":
                issue.closed_sprints = sorted({*issue.closed_sprints, sprint.id})
            else:
                issue.sprint = id_of(sprint)

    def assign(self, key, user, *, at=None, by=None):
        self.edit(key, at=at, by=by, assignee=user)

    @locked
    def move_to_project(self, key, project, *, at=None, by=None):
        parent, project = self.issue(key), self.add_project(project)
        for issue in (parent, *self.subtasks(parent)):
            with self._logging(issue, at, by):
                project.last_number += 1
                self._rekey(issue, project, f"{project.key}-{project.last_number}")
        return parent

    def _rekey(self, issue, project, key):
        old = issue.key
        del self.issues[old], self.projects[issue.project].issues[old]
        self.issues[key] = self.former_keys[old] = project.issues[key] = issue
        issue.key, issue.project = key, project.key
        for id in issue.sprints:
            self.sprints[id].projects.add(project.key)
        for comment in issue.comments:
            comment.issue = key
        for link in issue.links:
            link.source, link.target = (key if end == old else end for end in (link.source, link.target))
        for child in issue.children:
            self.issue(child).parent = key
        if issue.parent:
            siblings = self.issue(issue.parent).children
            siblings[siblings.index(old)] = key

    def rank_first(self, key):
        self.edit(key, rank=min(issue.rank for issue in self.issues.values()) - 1)

    @locked
    def delete_issue(self, key):
        issue = self.issue(key)
        for subtask in self.subtasks(issue):
            self.delete_issue(subtask)
        for child in list(issue.children):
            self.edit(child, parent=None)
        self.edit(issue, parent=None)
        for other in {end for link in issue.links for end in (link.source, link.target)} - {issue.key}:
            self.edit(other, links=[link for link in self.issue(other).links if link not in issue.links])
        del self.issues[issue.key], self.issues_by_id[issue.id], self.projects[issue.project].issues[issue.key]

    @locked
    def edit_sprint(self, sprint, **changes):
        sprint = self.sprint(sprint)
        for name, value in changes.items():
            assert hasattr(sprint, name), name
            setattr(sprint, name, moment(value) if name in ("start", "end", "completed") else value)
        return sprint

    def start_sprint(self, sprint, start=None, end=None):
        sprint = self.sprint(sprint)
        start = moment(start) or sprint.start or self.now
        return self.edit_sprint(sprint, state="active", start=start, end=end or sprint.end or start + timedelta(14))

    @locked
    def close_sprint(self, sprint, roll_over=None, *, at=None):
        """Unfinished issues go to the sprint `roll_over`, or to the backlog."""
        sprint = self.sprint(sprint)
        assert sprint.state == "active", "only an active sprint can be closed"
        self.edit_sprint(sprint, state="closed", completed=at or self.now)
        if roll_over:
            self.sprint(roll_over).projects |= sprint.projects
        for issue in [issue for issue in self.issues.values() if issue.sprint == sprint.id]:
            leader = self.issue(issue.parent) if issue.type.level < 0 and issue.parent else issue
            with self._logging(issue, at):
                issue.closed_sprints.append(sprint.id)
                issue.sprint = None if leader.done or not roll_over else self.sprint(roll_over).id

    @locked
    def delete_sprint(self, sprint):
        id = self.sprint(sprint).id
        for issue in [issue for issue in self.issues.values() if id in issue.sprints]:
            with self._logging(issue):
                issue.sprint = None if issue.sprint == id else issue.sprint
                issue.closed_sprints = [each for each in issue.closed_sprints if each != id]
        del self.sprints[id]

    def mention(self, user):
        return f"[~accountid:{id_of(user)}]" if self.cloud else f"[~{id_of(user)}]"

    def stored_text(self, body):
        """Cloud keeps ADF, and Data Center wiki markup."""
        if self.cloud and isinstance(body, str):
            return text.to_adf(body, lambda id: self.users[id].name if id in self.users else "unknown")
        return body if self.cloud or isinstance(body, str) else text.to_wiki(body, "[~{}]")

    @locked
    def comment(self, key, user, body, properties=None, *, role=None, group=None, internal=False):
        issue, id, user, now = self.issue(key), self.next_id("comment", 40000), id_of(user), self.now
        self.touch(issue)
        comment = model.Comment(id, issue.key, user, user, self.stored_text(body), now, now, dict(properties or {}))
        if role or group:
            comment.visibility = {"type": "role" if role else "group", "value": role or group}
        if internal:
            comment.properties[model.DESK_PROPERTY] = {"internal": True}
        issue.comments.append(comment)
        return comment

    @locked
    def reply(self, comment, user, text):
        """The Reply button: it mentions the author first, and on Cloud the new comment joins the thread."""
        reply = self.comment(comment.issue, user, f"{self.mention(comment.author)} {text}")
        reply.parent = self.thread_of(comment).id if self.cloud else None
        return reply

    @locked
    def edit_comment(self, comment, user, body):
        self.touch(self.issue(comment.issue))
        comment.body, comment.editor, comment.updated = self.stored_text(body), id_of(user), self.now

    @locked
    def delete_comment(self, comment):
        self.touch(self.issue(comment.issue))
        self.issue(comment.issue).comments.remove(comment)
