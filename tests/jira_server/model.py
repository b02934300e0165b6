"""What a site holds."""

from dataclasses import dataclass, field
from datetime import date, datetime

from tests.jira_server.text import plain_text

FLAVOURS = ("cloud", "datacenter")
POINTS = "customfield_10436"
SPRINT = "customfield_10420"
FLAGGED = "customfield_10421"
RANK = "customfield_10419"
EPIC_LINK = "customfield_10414"
DESK_PROPERTY = "sd.public.comment"
PERMISSIONS = (
    *("BROWSE_PROJECTS", "MANAGE_SPRINTS_PERMISSION", "SCHEDULE_ISSUES", "EDIT_ISSUES", "ASSIGN_ISSUES"),
    *("ASSIGNABLE_USER", "CREATE_ISSUES", "ADD_COMMENTS", "EDIT_OWN_COMMENTS", "DELETE_OWN_COMMENTS", "USER_PICKER"),
    *("EDIT_ALL_COMMENTS", "DELETE_ALL_COMMENTS", "DELETE_ISSUES", "ADMINISTER_PROJECTS", "ADMINISTER"),
)
NOT_GRANTED = PERMISSIONS[-5:]


class JiraError(Exception):
    """An answer in Jira's error format."""

    def __init__(self, status, *messages, **errors):
        super().__init__(status, messages, errors)
        self.status = status
        self.body = {"errorMessages": list(messages), "errors": errors}


@dataclass
class User:
    id: str
    name: str
    key: str
    email: str
    active: bool = True
    assignable: bool = True
    unassignable_in: tuple[str, ...] = ()
    hide_email: bool = False
    app: bool = False
    time_zone: str = "UTC"

    def may_hold_issues_of(self, project):
        return self.active and self.assignable and project.key not in self.unassignable_in


@dataclass
class Field:
    id: str
    name: str
    type: str
    custom: str | None = None
    items: str | None = None
    untranslated: str | None = None


@dataclass
class Status:
    id: str
    name: str
    category: str


@dataclass
class Priority:
    id: str
    name: str


@dataclass
class IssueType:
    id: str
    name: str
    level: int = 0


@dataclass
class LinkType:
    id: str
    name: str
    outward: str
    inward: str


@dataclass
class Link:
    id: int
    type: LinkType
    source: str
    target: str


@dataclass
class Component:
    name: str
    lead: str | None
    assignee_type: str


@dataclass
class Project:
    id: int
    key: str
    name: str
    required: list[str] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)
    lead: str | None = None
    assignee_type: str = "UNASSIGNED"
    service_desk: bool = False
    assignee_on_edit_screen: bool = True
    components: dict[str, Component] = field(default_factory=dict)
    issues: dict = field(default_factory=dict, repr=False)
    last_number: int = 0

    def default_assignee(self, components=()):
        """Of an issue's components, the first by name that has a rule of its own decides."""
        for _, component in sorted(self.components.items()):
            if component.name in components and component.assignee_type != "PROJECT_DEFAULT":
                return {"COMPONENT_LEAD": component.lead, "PROJECT_LEAD": self.lead}.get(component.assignee_type)
        return self.lead if self.assignee_type == "PROJECT_LEAD" else None


@dataclass
class Board:
    id: int
    name: str
    projects: list[str]
    filter: int
    jql: str
    type: str
    estimate: str | None
    sprints: bool
    columns: dict[str, list[Status]] | None = None
    """By default, a column for each status category."""
    filter_hidden: bool = False


@dataclass
class Sprint:
    id: int
    board: int | None
    name: str
    state: str
    start: datetime | None = None
    end: datetime | None = None
    completed: datetime | None = None
    goal: str = ""
    shared_with: list[int] = field(default_factory=list)
    projects: set[str] = field(default_factory=set, repr=False)
    """Of every issue it ever held, so that a list need not go through the whole site."""
    properties: dict = field(default_factory=dict)


@dataclass
class Comment:
    id: int
    issue: str
    author: str | None
    editor: str | None
    body: dict | str
    """ADF on Cloud, wiki markup on Data Center."""
    created: datetime
    updated: datetime
    properties: dict = field(default_factory=dict)
    visibility: dict | None = None
    """As Jira has it: {"type": "role" | "group", "value": name}."""
    parent: int | None = None
    """On Cloud, the comment whose thread it is in."""

    @property
    def internal(self):
        return self.properties.get(DESK_PROPERTY) == {"internal": True}

    @property
    def text(self):
        return plain_text(self.body)


@dataclass(slots=True)
class Issue:
    id: int
    key: str
    project: str
    summary: str
    rank: int
    created: datetime
    updated: datetime
    type: IssueType | None = None
    status: Status | None = None
    priority: Priority | None = None
    assignee: str | None = None
    reporter: str | None = None
    sprint: int | None = None
    """The active or future sprint."""
    closed_sprints: list[int] = field(default_factory=list)
    parent: str | None = None
    children: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    components: list[str] = field(default_factory=list)
    versions: list[str] = field(default_factory=list)
    flagged: bool = False
    due: date | None = None
    seconds: int | None = None
    remaining: int | None = None
    resolved: datetime | None = None
    resolution: str | None = None
    description: dict | str | None = None
    hidden: bool = False
    security: str | None = None
    """The name of a level that the token's account may see; `hidden` stands for any other."""
    fields: dict = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    properties: dict = field(default_factory=dict)
    changelog: list = field(default_factory=list)
    """From the oldest entry."""

    @property
    def points(self):
        return self.fields.get(POINTS)

    @property
    def done(self):
        return self.status.category == "done"

    @property
    def sprints(self):
        return self.closed_sprints + ([self.sprint] if self.sprint else [])


def standard_fields(cloud):
    agile, system = "com.pyxis.greenhopper.jira:", "com.atlassian.jira.plugin.system.customfieldtypes:"
    kinds = {
        "string": {"summary": "Summary", "description": "Description"},
        "user": {"assignee": "Assignee", "reporter": "Reporter"},
        "datetime": {"created": "Created", "updated": "Updated", "resolutiondate": "Resolved"},
        "date": {"duedate": "Due date"},
        "number": {"timeoriginalestimate": "Original estimate", "timeestimate": "Remaining Estimate"},
        "comments-page": {"comment": "Comment"},
        "issuetype": {"issuetype": "Issue Type"},
        "securitylevel": {"security": "Security Level"},
        "issuelink": {"parent": "Parent"},
        "timetracking": {"timetracking": "Time tracking"},
        **{name: {name: name.title()} for name in ("status", "priority", "project", "resolution")},
    }
    fields = [Field(id, name, kind) for kind, names in kinds.items() for id, name in names.items()]
    fields += [
        Field("aggregatetimeoriginalestimate", "Σ Original Estimate", "number"),
        Field("aggregatetimeestimate", "Σ Remaining Estimate", "number"),
        Field("labels", "Labels", "array", items="string"),
        Field("components", "Components", "array", items="component"),
        Field("fixVersions", "Fix versions", "array", items="version"),
        Field("issuelinks", "Linked Issues", "array", items="issuelinks"),
        Field("subtasks", "Sub-tasks", "array", items="issuelinks"),
        Field(POINTS, "Story Points", "number", system + "float", None, "Story Points"),
        Field(SPRINT, "Sprint", "array", agile + "gh-sprint", "json" if cloud else "string", "Sprint"),
        Field(FLAGGED, "Flagged", "array", system + "multicheckboxes", "option", "Flagged"),
        Field(RANK, "Rank", "any", agile + "gh-lexo-rank", None, "Rank"),
    ]
    if not cloud:
        fields.append(Field(EPIC_LINK, "Epic Link", "any", agile + "gh-epic-link"))
    return {each.id: each for each in fields}
