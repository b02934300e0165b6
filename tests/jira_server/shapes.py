"""The site's objects as Jira's JSON."""

from datetime import UTC

from tests.jira_server.changelog import item_shape
from tests.jira_server.jql import CATEGORIES
from tests.jira_server.model import EPIC_LINK, FLAGGED, RANK, SPRINT
from tests.jira_server.text import to_wiki

AGILE_FIELDS = ("sprint", "closedSprints", "flagged", "epic")
ABSENT = object()


def stamp(moment, zone="+0000"):
    return moment and moment.astimezone(UTC).isoformat(timespec="milliseconds")[:-6] + zone


class Shapes:
    def __init__(self, site, base, version="2"):
        self.site, self.version = site, version
        self.api, self.agile = f"{base}/rest/api/{version}", f"{base}/rest/agile/1.0"

    def user(self, id):
        if id is None:
            return None
        user = self.site.users[id]
        shape = {"displayName": user.name, "active": user.active, "timeZone": user.time_zone}
        if not user.hide_email:
            shape["emailAddress"] = user.email
        if self.site.cloud:
            kind = "app" if user.app else "atlassian"
            return {"self": f"{self.api}/user?accountId={id}", "accountId": id, "accountType": kind, **shape}
        return {"self": f"{self.api}/user?username={id}", "name": id, "key": user.key, **shape}

    def named(self, kind, thing, **more):
        return thing and {"self": f"{self.api}/{kind}/{thing.id}", "id": str(thing.id), "name": thing.name, **more}

    def category(self, key):
        id, name = CATEGORIES[key]
        return {"self": f"{self.api}/statuscategory/{id}", "id": int(id), "key": key, "name": name}

    def status(self, status):
        return self.named("status", status, description="", statusCategory=self.category(status.category))

    def issue_type(self, kind):
        level = {"hierarchyLevel": kind.level} if self.site.cloud else {}
        return self.named("issuetype", kind, subtask=kind.level < 0, **level)

    def link_type(self, kind):
        return self.named("issueLinkType", kind, inward=kind.inward, outward=kind.outward)

    def project(self, key):
        return self.named("project", self.site.projects[key], key=key)

    def security(self, issue):
        name = self.site.security_of(issue)
        return name and {"self": f"{self.api}/securitylevel/10700", "id": "10700", "name": name, "description": ""}

    def schema(self, field):
        shape = {"type": field.type, **({"items": field.items} if field.items else {})}
        if field.custom:
            return {**shape, "custom": field.custom, "customId": int(field.id.partition("_")[2])}
        return {**shape, "system": field.id}

    def field(self, field):
        schema = self.schema(field)
        clauses = [f"cf[{schema['customId']}]", field.name] if field.custom else [field.id]
        shape = {"id": field.id, "name": field.name, "custom": bool(field.custom), "clauseNames": clauses}
        if self.site.cloud:
            shape |= {"key": field.id, **({"untranslatedName": field.untranslated} if field.untranslated else {})}
        return {**shape, "orderable": True, "navigable": True, "searchable": True, "schema": schema}

    def board(self, board):
        shape = {"id": board.id, "self": f"{self.agile}/board/{board.id}", "name": board.name, "type": board.type}
        if self.site.cloud:
            home = self.site.projects[board.projects[0]]
            names = dict.fromkeys(("name", "displayName"), f"{home.name} ({home.key})")
            shape["location"] = {"projectId": home.id, "projectKey": home.key, "projectName": home.name, **names}
        return shape

    def sprint(self, sprint):
        zone = "Z" if self.site.cloud else "+00:00"
        shape = {"id": sprint.id, "self": f"{self.agile}/sprint/{sprint.id}", "state": sprint.state}
        times = {"startDate": sprint.start, "endDate": sprint.end, "completeDate": sprint.completed}
        shape |= {name: stamp(moment, zone) for name, moment in times.items()}
        shape |= {"name": sprint.name, "originBoardId": sprint.board, "goal": sprint.goal}
        return {name: value for name, value in shape.items() if value}

    def sprint_in_field(self, sprint):
        shape = self.sprint(sprint)
        del shape["self"]
        shape.pop("originBoardId", None)
        if not self.site.sprint_strings:
            return {**shape, "boardId": sprint.board, "goal": sprint.goal}
        shape |= {"rapidViewId": sprint.board, "state": sprint.state.upper(), "sequence": sprint.id}
        names = ("id", "rapidViewId", "state", "name", "startDate", "endDate", "completeDate", "sequence", "goal")
        inside = ",".join(f"{name}={shape.get(name) or '<null>'}" for name in names)
        return f"com.atlassian.greenhopper.service.sprint.Sprint@{sprint.id * 7919:x}[{inside}]"

    def text(self, body):
        return to_wiki(body) if isinstance(body, dict) and self.version == "2" else body

    def comment(self, issue, comment, properties=False):
        shape = {"self": f"{self.api}/issue/{issue.id}/comment/{comment.id}", "id": str(comment.id)}
        if comment.author:
            shape |= {"author": self.user(comment.author), "updateAuthor": self.user(comment.editor)}
        if properties:
            shape["properties"] = [{"key": key, "value": value} for key, value in comment.properties.items()]
        # No source says that a reply repeats its thread's limits, so here it does not.
        limits = {"visibility": comment.visibility, "parentId": comment.parent}
        shape |= {name: value for name, value in limits.items() if value}
        if self.site.cloud:
            shape["jsdPublic"] = not (comment.internal and self.site.projects[issue.project].service_desk)
        times = {"created": stamp(comment.created), "updated": stamp(comment.updated)}
        return {**shape, "body": self.text(comment.body), **times}

    def reference(self, issue):
        return {"id": str(issue.id), "key": issue.key, "self": f"{self.api}/issue/{issue.id}"}

    def brief(self, issue):
        names = ("summary", "status", "priority", "issuetype")
        return {**self.reference(issue), "fields": {name: self.value(issue, name) for name in names}}

    def links(self, issue):
        for link in issue.links:
            for side, here, there in (("outward", link.source, link.target), ("inward", link.target, link.source)):
                if here == issue.key and (other := self.site.find_issue(there)):
                    shape = {"id": str(link.id), "self": f"{self.api}/issueLink/{link.id}"}
                    yield {**shape, "type": self.link_type(link.type), f"{side}Issue": self.brief(other)}

    def field_names(self, asked, agile):
        """The known fields among those asked for. Jira passes over the others in silence."""
        known = [*self.site.fields, *(AGILE_FIELDS if agile else ())]
        everything = "*all" in asked or all(name.startswith("-") for name in asked)
        navigable = [name for name in known if name != "comment"] if "*navigable" in asked else []
        return [
            name for name in known if (everything or name in asked or name in navigable) and f"-{name}" not in asked
        ]

    def issue(self, issue, names, properties=()):
        shape = {"expand": "renderedFields,names,schema", **self.reference(issue)}
        if names:
            shape["fields"] = {name: value for name in names if (value := self.value(issue, name)) is not ABSENT}
        if properties:
            shape["properties"] = {k: v for k, v in issue.properties.items() if k in properties or "*all" in properties}
        return shape

    def change(self, entry, items=None):
        shape = {"id": str(entry.id), "created": stamp(entry.created)}
        shape |= {"author": self.user(entry.author)} if entry.author else {}
        return {**shape, "items": [item_shape(item, self.site.cloud) for item in items or entry.items]}

    def changelog(self, issue, most):
        """Cloud embeds the newest `most`, newest first, and Data Center all, oldest first."""
        entries = issue.changelog[::-1][:most] if self.site.cloud else issue.changelog
        shown = [self.change(entry) for entry in entries[: self.site.embedded_changes]]
        return {"startAt": 0, "maxResults": len(shown), "total": len(issue.changelog), "histories": shown}

    def value(self, issue, name):
        if name in FIELDS:
            return FIELDS[name](self, issue)
        value = issue.fields.get(name)
        if self.site.fields[name].type == "option" and isinstance(value, str):
            return {"id": "10900", "value": value}
        return value

    def sprints(self, ids):
        """A lagging index can name a sprint that is gone."""
        return [self.site.sprints[id] for id in ids if id in self.site.sprints]

    def parent(self, issue):
        parent = issue.parent and self.site.find_issue(issue.parent)
        return self.brief(parent) if parent and (self.site.cloud or issue.type.level < 0) else ABSENT

    def epic(self, issue):
        epic = issue.parent and self.site.find_issue(issue.parent)
        if not epic or epic.type.level < 1:
            return None
        return {"id": epic.id, "key": epic.key, "name": epic.summary, "summary": epic.summary, "done": epic.done}

    def comments(self, issue):
        readable = self.site.readable(issue.comments)
        shown = [self.comment(issue, comment) for comment in readable[: self.site.embedded_comments]]
        return {"comments": shown, "startAt": 0, "maxResults": len(shown), "total": len(readable)}

    def total(self, issue, seconds):
        return sum(seconds(each) or 0 for each in (issue, *self.site.subtasks(issue))) or None


def remaining(issue):
    return issue.seconds if issue.remaining is None else issue.remaining


def time_tracking(issue):
    shape = {}
    for name, seconds in (("originalEstimate", issue.seconds), ("remainingEstimate", remaining(issue))):
        if seconds is not None:
            shape |= {name: f"{seconds // 60}m", f"{name}Seconds": seconds}
    return shape


FIELDS = {
    "summary": lambda s, i: i.summary,
    "description": lambda s, i: s.text(i.description and s.site.stored_text(i.description)),
    "issuetype": lambda s, i: s.issue_type(i.type),
    "status": lambda s, i: s.status(i.status),
    "priority": lambda s, i: s.named("priority", i.priority),
    "project": lambda s, i: s.project(i.project),
    "assignee": lambda s, i: s.user(i.assignee),
    "reporter": lambda s, i: s.user(i.reporter),
    "created": lambda s, i: stamp(i.created),
    "updated": lambda s, i: stamp(i.updated),
    "resolutiondate": lambda s, i: stamp(i.resolved),
    "resolution": lambda s, i: i.resolution and {"id": "10000", "name": i.resolution},
    "duedate": lambda s, i: i.due and i.due.isoformat(),
    "labels": lambda s, i: list(i.labels),
    "components": lambda s, i: [{"id": str(sum(name.encode())), "name": name} for name in i.components],
    "fixVersions": lambda s, i: [
        {"id": str(sum(name.encode())), "name": name}
        | ({"releaseDate": s.site.release_dates[name]} if name in s.site.release_dates else {})
        for name in i.versions
    ],
    "timeoriginalestimate": lambda s, i: i.seconds,
    "timeestimate": lambda s, i: remaining(i),
    "aggregatetimeoriginalestimate": lambda s, i: s.total(i, lambda each: each.seconds),
    "aggregatetimeestimate": lambda s, i: s.total(i, remaining),
    "timetracking": lambda s, i: time_tracking(i),
    "issuelinks": lambda s, i: list(s.links(i)),
    "subtasks": lambda s, i: [s.brief(each) for each in s.site.subtasks(i) if s.site.visible(each)],
    "parent": Shapes.parent,
    "security": Shapes.security,
    "comment": Shapes.comments,
    "epic": Shapes.epic,
    "flagged": lambda s, i: i.flagged and FLAGGED in s.site.fields,
    "sprint": lambda s, i: next(map(s.sprint, s.sprints([i.sprint])), None),
    "closedSprints": lambda s, i: [s.sprint(each) for each in s.sprints(i.closed_sprints)] or ABSENT,
    SPRINT: lambda s, i: [s.sprint_in_field(each) for each in s.sprints(i.sprints)] or None,
    FLAGGED: lambda s, i: [{"id": "10019", "value": "Impediment"}] if i.flagged else None,
    RANK: lambda s, i: f"0|i{i.rank:07d}:",
    EPIC_LINK: lambda s, i: (s.epic(i) or {}).get("key"),
}
