"""Endpoints about the site as a whole: its settings, projects and users."""

from tests.jira_server.api import route
from tests.jira_server.jql import CATEGORIES
from tests.jira_server.model import PERMISSIONS, JiraError
from tests.jira_server.shapes import stamp


@route("GET", "api/serverInfo", anonymous=True)
def server_info(call):
    kind, numbers = ("Cloud", [1001, 0, 0]) if call.site.cloud else ("Server", [10, 3, 24])
    version = {"version": ".".join(map(str, numbers)), "versionNumbers": numbers, "deploymentType": kind}
    return {"baseUrl": call.base, **version, "serverTime": stamp(call.site.now), "serverTitle": "Jira"}


@route("GET", "api/myself")
def myself(call):
    return {**call.user(call.site.me.id), "locale": "en_US"}


@route("GET", "api/field", anonymous=True)
def fields(call):
    return [call.field(each) for each in call.site.fields.values() if call.signed_in or not each.custom]


@route("GET", "api/priority")
def priorities(call):
    return [call.named("priority", each) for each in call.site.priorities]


@route("GET", "api/priority/search", only="cloud")
def priority_pages(call):
    known = call.site.priorities
    return call.page(known, lambda each: call.named("priority", each, isDefault=each is known[len(known) // 2]))


@route("GET", "api/status")
def statuses(call):
    return [call.status(each) for each in call.site.statuses]


@route("GET", "api/statuscategory")
def categories(call):
    return [call.category(key) for key in CATEGORIES]


@route("GET", "api/issuetype")
def issue_types(call):
    return [call.issue_type(each) for each in call.site.issue_types]


@route("GET", "api/issueLinkType")
def link_types(call):
    return {"issueLinkTypes": [call.link_type(each) for each in call.site.link_types]}


@route("GET", "api/configuration")
def configuration(call):
    week = {"workingHoursPerDay": call.site.hours_per_day, "workingDaysPerWeek": call.site.days_per_week}
    enabled = ("timeTrackingEnabled", "issueLinkingEnabled", "subTasksEnabled", "unassignedIssuesAllowed")
    tracking = {**week, "timeFormat": "pretty", "defaultUnit": "minute"}
    return {**dict.fromkeys(enabled, True), "timeTrackingConfiguration": tracking}


@route("GET", "api/configuration/timetracking/options", only="cloud")
def time_tracking_options(call):
    call.need("ADMINISTER")
    return configuration(call)["timeTrackingConfiguration"]


@route("GET", "api/mypermissions")
def my_permissions(call):
    names = call.words("permissions") if call.site.cloud else PERMISSIONS
    if not names or not set(names) <= set(PERMISSIONS):
        raise JiraError(400, "The 'permissions' query parameter is required, and takes known permission keys.")
    if "projectKey" in call.params:
        the_project(call, call.params["projectKey"])
    issue = call.the_issue(call.params["issueKey"]) if "issueKey" in call.params else None

    def shape(name):
        kind = "GLOBAL" if name in ("USER_PICKER", "ADMINISTER") else "PROJECT"
        return {"key": name, "name": name.title(), "type": kind, "havePermission": call.site.may(name, issue)}

    return {"permissions": {name: shape(name) for name in names}}


@route("GET", "api/filter/{}")
def saved_filter(call, id):
    for board in call.site.boards.values():
        if str(board.filter) == id and not board.filter_hidden:
            return {"self": f"{call.api}/filter/{id}", "id": id, "name": f"Filter for {board.name}", "jql": board.jql}
    raise JiraError(400, "The selected filter is not available to you, perhaps it has been deleted.")


def the_project(call, key):
    for project in call.site.projects.values():
        if key in (project.key, str(project.id)) and call.site.may("BROWSE_PROJECTS"):
            return project
    raise JiraError(404, f"No project could be found with key '{key}'.")


@route("GET", "api/project/{}")
def project(call, key):
    found = the_project(call, key)
    lead = {"lead": call.user(found.lead or call.site.me.id), "assigneeType": found.assignee_type}
    kind = "service_desk" if found.service_desk else "software"
    return {**call.project(found.key), **lead, "projectTypeKey": kind, "issueTypes": issue_types(call)}


@route("GET", "api/project/{}/components")
def components(call, key):
    found = the_project(call, key)

    def shape(component):
        known = {"id": str(sum(component.name.encode())), "name": component.name, "project": found.key}
        known |= {"assigneeType": component.assignee_type, "lead": call.user(component.lead)}
        # Only Cloud is known to give the outcome.
        if call.site.cloud:
            holder = found.default_assignee([component.name])
            known |= {"realAssigneeType": component.assignee_type, "realAssignee": call.user(holder)}
        return {name: value for name, value in known.items() if value}

    return [shape(each) for each in found.components.values()]


@route("GET", "api/project/{}/statuses")
def project_statuses(call, key):
    the_project(call, key)
    kinds = call.site.issue_types
    return [call.named("issuetype", kind, subtask=kind.level < 0, statuses=statuses(call)) for kind in kinds]


@route("GET", "api/user")
def user(call):
    call.need("USER_PICKER")
    wanted = call.params.get("accountId" if call.site.cloud else "username")
    for each in call.site.users.values():
        if each.id == wanted or (not call.site.cloud and each.key == call.params.get("key")):
            return call.user(each.id)
    raise JiraError(404, "The user does not exist.")


@route("GET", "api/user/bulk", only="cloud")
def users_by_id(call):
    return call.page([id for id in call.words("accountId") if id in call.site.users], call.user)


def matching_users(call, users):
    if call.site.cloud and "username" in call.params:
        raise JiraError(400, "The query parameter 'username' is not supported in GDPR strict mode.")
    start = call.params.get("query" if call.site.cloud else "username", "").lower()

    def matches(user):
        words = [user.name, *user.name.split(), user.email, *([] if call.site.cloud else [user.id])]
        return call.params.get("accountId", user.id) == user.id and any(w.lower().startswith(start) for w in words)

    first = call.number("startAt", 0)
    return [call.user(each.id) for each in users if matches(each)][first : first + call.number("maxResults", 50)]


@route("GET", "api/user/search")
def user_search(call):
    if not any(call.params.get(name) for name in (("query", "accountId") if call.site.cloud else ("username",))):
        raise JiraError(400, "The search needs a query parameter.")
    inactive_too = call.site.cloud or call.params.get("includeInactive", "").lower() == "true"
    found = matching_users(call, [each for each in call.site.users.values() if each.active or inactive_too])
    return found if call.site.may("USER_PICKER") else []


@route("GET", "api/user/assignable/(?:search|multiProjectSearch)")
def assignable_users(call):
    projects = [the_project(call, key) for key in call.words("project") + call.words("projectKeys")]
    if "issueKey" in call.params:
        projects.append(call.site.projects[call.the_issue(call.params["issueKey"]).project])
    if not projects:
        raise JiraError(400, "No project or issue was given.")
    if not call.site.may("USER_PICKER"):
        call.need("ASSIGN_ISSUES", status=401)
    return matching_users(
        call, [each for each in call.site.users.values() if all(map(each.may_hold_issues_of, projects))]
    )
