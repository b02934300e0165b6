"""The state as GraphQL sees it. A field is a value, or a function of its arguments."""

import base64
import re
from datetime import timedelta

from tests.github_server.model import Comment, Content, Field, Item, Project, Repository, User

PREFIXES = {User: "U", Repository: "R", Content: "I", Comment: "IC", Project: "PVT", Field: "PVTF", Item: "PVTI"}
ITEM_TYPES = {"Issue": "ISSUE", "PullRequest": "PULL_REQUEST", "DraftIssue": "DRAFT_ISSUE"}
FIELD_TYPES = {"SINGLE_SELECT": "ProjectV2SingleSelectField", "ITERATION": "ProjectV2IterationField"}


class Failure(Exception):
    """An entry of `errors`."""

    def __init__(self, type, message):
        super().__init__(message)
        self.type = type


def id_of(thing):
    return f"{PREFIXES[type(thing)]}_{thing.number}"


def stamp(moment):
    return moment and moment.strftime("%Y-%m-%dT%H:%M:%SZ")


def page(things, shape, first=None, last=None, after=None, **_):
    start = int(base64.b64decode(after)) if after else max(len(things) - last, 0) if last else 0
    end = min(start + (first or last), len(things))
    cursor = base64.b64encode(str(end).encode()).decode()
    info = {"hasNextPage": end < len(things), "hasPreviousPage": start > 0, "endCursor": cursor}
    return {"nodes": [shape(one) for one in things[start:end]], "pageInfo": info, "totalCount": len(things)}


def paged(things, shape):
    return lambda **arguments: page(things, shape, **arguments)


def is_hidden(content):
    return bool(content.repository and content.repository.hidden)


class Nodes:
    def __init__(self, hub, url):
        self.hub, self.url = hub, url

    def query(self):
        return {
            "viewer": self.user(self.hub.me),
            "user": self.user_called,
            "repositoryOwner": self.owner,
            "repository": self.repository_called,
            "node": lambda id: self.node(id),
            "nodes": lambda ids: [self.node(id) for id in ids],
        }

    def find(self, id, kind=object):
        thing = self.hub.things.get(int(number)) if (number := id.rpartition("_")[2]).isdecimal() else None
        if thing is None or id_of(thing) != id or not isinstance(thing, kind):
            raise Failure("NOT_FOUND", f"Could not resolve to a node with the global id of '{id}'")
        return thing

    def node(self, id):
        """A failure is returned, so that it takes only its own place in a list."""
        try:
            thing = self.find(id)
        except Failure as failure:
            return failure
        return getattr(self, type(thing).__name__.lower())(thing)

    def user(self, user):
        return user and {
            "__typename": "Bot" if user.bot else "User",
            "id": id_of(user),
            "login": user.login,
            "name": user.name,
            "projectsV2": lambda **arguments: self.owner(user.login)["projectsV2"](**arguments),
        }

    def user_called(self, login):
        for user in self.hub.users:
            if user.login.casefold() == login.casefold():
                return self.user(user)
        raise Failure("NOT_FOUND", f"Could not resolve to a User with the login of '{login}'.")

    def owner(self, login):
        is_user = any(user.login == login for user in self.hub.users)
        projects = [project for project in self.hub.projects if project.owner.casefold() == login.casefold()]
        seen = [] if self.hub.of_actions else projects

        def numbered(number):
            for project in seen:
                if project.number_of_owner == number:
                    return self.project(project)
            raise Failure("NOT_FOUND", f"Could not resolve to a ProjectV2 with the number {number}.")

        owner = {"__typename": "User" if is_user else "Organization", "projectsV2": paged(seen, self.project)}
        return owner | {"projectV2": numbered} if projects or is_user else None

    def project(self, project):
        kind = "users" if any(user.login == project.owner for user in self.hub.users) else "orgs"

        def items(archivedStates=("NOT_ARCHIVED",), query="", **arguments):
            wanted = [
                one for one in project.items if ("ARCHIVED" if one.archived else "NOT_ARCHIVED") in archivedStates
            ]
            return page([one for one in wanted if matches(one, query)], self.item, **arguments)

        return {
            "__typename": "ProjectV2",
            "id": id_of(project),
            "number": project.number_of_owner,
            "title": project.title,
            "url": f"{self.url}/{kind}/{project.owner}/projects/{project.number_of_owner}",
            "closed": project.closed,
            "public": project.public,
            "viewerCanUpdate": project.writable,
            "fields": paged(list(project.fields.values()), self.field),
            "repositories": paged(project.linked, self.repository),
            "items": items,
        }

    def field(self, field):
        def iterations(over):
            today = self.hub.now.date()
            chosen = [one for one in field.choices if (one.start + timedelta(one.days) <= today) == over]
            return [
                {"id": one.id, "title": one.title, "startDate": str(one.start), "duration": one.days}
                for one in sorted(chosen, key=lambda one: one.start, reverse=over)
            ]

        def options(**_):
            return [{"id": f"option-{index}", "name": name} for index, name in enumerate(field.choices)]

        shared = {"__typename": "IssueFieldSingleSelect" if field.choices else "IssueFieldNumber", "options": options}
        return {
            "__typename": FIELD_TYPES.get(field.type, "ProjectV2Field"),
            "id": id_of(field),
            "name": field.name,
            "dataType": field.type,
            "options": [] if field.of_organisation else options,
            "issueField": shared if field.of_organisation else None,
            "configuration": lambda: {"iterations": iterations(False), "completedIterations": iterations(True)},
        }

    def item(self, item):
        hidden = is_hidden(item.content)
        values = [(item.project.fields[name], value) for name, value in item.values.items()]
        return {
            "__typename": "ProjectV2Item",
            "id": id_of(item),
            "fullDatabaseId": str(item.number),
            "type": "REDACTED" if hidden else ITEM_TYPES[item.content.kind],
            "isArchived": item.archived,
            "project": lambda: self.project(item.project),
            "content": None if hidden else self.content(item.content),
            "fieldValues": paged([] if hidden else [None, *values], self.value),
        }

    def value(self, entry):
        if entry is None:
            return {"__typename": "ProjectV2ItemFieldRepositoryValue"}
        field, value = entry
        kind = field.type.title().replace("_", "")
        if field.of_organisation:
            inner = {"__typename": f"IssueField{kind}Value", "value": value, "name": value}
            return {"__typename": "ProjectV2ItemIssueFieldValue", "field": self.field(field), "issueFieldValue": inner}
        shown = {"iterationId": value.id} if kind == "Iteration" else {field.type.lower(): value}
        if kind == "SingleSelect":
            shown = {"name": value, "optionId": f"option-{field.choices.index(value)}"}
        return {"__typename": f"ProjectV2ItemField{kind}Value", "field": self.field(field), **shown}

    def content(self, content):
        if content is None or is_hidden(content):
            return None

        def timeline(itemTypes=None, **arguments):
            wanted = {name.replace("_", "") for name in itemTypes or ()}
            events = [event for event in content.timeline if not wanted or event[0].upper() in wanted]
            return page(sorted(events, key=lambda event: event[1]), self.event, **arguments)

        return {
            "__typename": content.kind,
            "id": id_of(content),
            "fullDatabaseId": str(content.number),
            "number": content.number_in_repository,
            "title": content.title,
            "body": content.body,
            "state": "CLOSED" if content.closed else "OPEN",
            "closed": bool(content.closed),
            "stateReason": content.reason,
            "closedAt": stamp(content.closed),
            "createdAt": stamp(content.created),
            "author": self.user(content.author),
            "viewerDidAuthor": content.author is self.hub.me,
            "locked": content.locked,
            "repository": lambda: self.repository(content.repository),
            "issueType": content.type and {"name": content.type},
            "milestone": content.milestone and {"title": content.milestone, "dueOn": content.milestone_due},
            "labels": paged(content.labels, lambda name: {"name": name}),
            "assignees": paged(content.assignees, self.user),
            "parent": lambda: self.content(content.parent),
            "blockedBy": paged(content.blocked_by, self.content),
            "comments": paged(content.comments, self.comment),
            "projectItems": paged(content.items, self.item),
            "timelineItems": timeline,
        }

    def event(self, event):
        kind, at, actor, fields = event
        shapes = {User: self.user, Project: self.project}
        shown = {name: shapes.get(type(value), str)(value) for name, value in fields.items()}
        return {"__typename": kind, "createdAt": stamp(at), "actor": self.user(actor), **shown}

    def comment(self, comment):
        return {
            "__typename": "IssueComment",
            "id": id_of(comment),
            "fullDatabaseId": str(comment.number),
            "body": comment.body,
            "author": self.user(comment.author),
            "authorAssociation": "MEMBER" if comment.author and comment.author.member else "NONE",
            "editor": self.user(comment.editor),
            "createdAt": stamp(comment.created),
            "lastEditedAt": stamp(comment.edited),
            "isMinimized": comment.minimized,
            "viewerDidAuthor": comment.author is self.hub.me,
        }

    def repository_called(self, owner, name, **_):
        for repository in self.hub.repositories:
            if repository.path.casefold() == f"{owner}/{name}".casefold() and not repository.hidden:
                return self.repository(repository)
        raise Failure("NOT_FOUND", f"Could not resolve to a Repository with the name '{owner}/{name}'.")

    def repository(self, repository):
        def issue(number):
            for one in repository.issues:
                if one.number_in_repository == number and one.kind == "Issue":
                    return self.content(one)
            raise Failure("NOT_FOUND", f"Could not resolve to an Issue with the number of {number}.")

        def issues(labels=None, filterBy=None, **arguments):
            since, creator = (filterBy or {}).get("since", ""), (filterBy or {}).get("createdBy")
            found = [
                one
                for one in repository.issues
                if one.kind == "Issue" and stamp(one.updated) >= since
                if not labels or set(labels) & set(one.labels)
                if not creator or (one.author and one.author.login == creator)
            ]
            return page(found, self.content, **arguments)

        def assignable(query="", **arguments):
            members = [one for one in self.hub.users if one.member]
            named = [one for one in members if (query or "").casefold() in f"{one.login} {one.name}".casefold()]
            return page(named, self.user, **arguments)

        return {
            "__typename": "Repository",
            "id": id_of(repository),
            "nameWithOwner": repository.path,
            "isPrivate": repository.private,
            "isArchived": repository.archived,
            "hasIssuesEnabled": repository.has_issues,
            "viewerPermission": repository.permission,
            "issue": issue,
            "issues": issues,
            "label": lambda name: {"id": f"LA_{name}"} if name in repository.labels else None,
            "assignableUsers": assignable,
        }


def matches(item, query):
    """Of a project's filters, only `label:` is known here."""
    return all(label in item.content.labels for label in re.findall(r"label:(\S+)", query))
