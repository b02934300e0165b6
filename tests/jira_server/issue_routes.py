"""Endpoints for search, issues and comments."""

import json

from tests.jira_server.api import Response, check_property, properties, route
from tests.jira_server.jql import Query
from tests.jira_server.model import POINTS, JiraError
from tests.jira_server.site_routes import the_project
from tests.jira_server.text import is_adf

ON_CREATE_SCREEN = ("project", "issuetype", "summary", "description", "labels", "assignee", "priority", POINTS)


def found_by_search(call):
    query = Query(call.site, call.params.get("jql") or "", call.strict)
    if call.site.cloud and not query.bounded:
        raise JiraError(400, "Unbounded JQL queries are not allowed here. Please add a search restriction.")
    # Without ORDER BY, search gives the newest first, not the rank order.
    return query.run(sorted(call.indexed(query.projects), key=lambda issue: -issue.id))


@route("GET POST", "api/search", anonymous=True)
def search(call):
    if call.site.cloud:
        raise JiraError(410, "The requested API has been removed. Please migrate to /rest/api/3/search/jql.")
    names = call.field_names(call.words("fields") or ["*navigable"], agile=False)
    return call.issues_by_offset(found_by_search(call), names)


@route("GET POST", "api/search/jql", only="cloud", anonymous=True)
def search_by_token(call):
    asked = call.words("fields") or ["id"]
    page = call.issues_by_token(found_by_search(call), call.field_names(asked, agile=False))
    return {**page, "issues": [{"id": issue["id"]} for issue in page["issues"]]} if asked == ["id"] else page


@route("POST", "api/search/approximate-count", only="cloud", anonymous=True)
def count(call):
    return {"count": len(found_by_search(call))}


@route("POST", "api/issue/bulkfetch", only="cloud", anonymous=True)
def bulk_fetch(call):
    keys = call.words("issueIdsOrKeys")
    if not 0 < len(keys) <= 100:
        raise JiraError(400, "Between 1 and 100 issues can be fetched at once.")
    found = {issue.id: issue for issue in map(call.site.find_issue, keys) if issue and call.signed_in}
    names = call.field_names(call.words("fields") or ["*navigable"], agile=False)
    issues = [call.issue(found[id], names, call.words("properties")) for id in sorted(found)]
    return {"expand": "names,schema", "issues": issues, "issueErrors": []}


@route("GET", "(api/[23]|agile/1.0)/issue/(?!createmeta){}", anonymous=True)
def issue(call, family, key):
    names = call.field_names(call.words("fields"), agile=family.startswith("agile"))
    return call.issue(call.the_issue(key), names, call.words("properties"))


def create_screen(site, project):
    """Each field that may be set, and whether it must be."""
    ids = [id for id in (*ON_CREATE_SCREEN, *project.required) if id in site.fields and id not in project.refused]
    return {id: id in (*ON_CREATE_SCREEN[:3], *project.required) for id in ids}


@route("GET", "api/issue/createmeta/{}/issuetypes(?:/{})?")
def create_meta(call, key, kind):
    site, project = call.site, the_project(call, key)
    call.need("CREATE_ISSUES", status=400)

    def field(pair):
        known = site.fields[pair[0]]
        shape = {"fieldId": known.id, "name": known.name, "required": pair[1], "schema": call.schema(known)}
        return {**shape, "hasDefaultValue": False, "operations": ["set"], **({"key": known.id} if site.cloud else {})}

    if kind and kind not in [each.id for each in site.issue_types]:
        raise JiraError(400, "The issue type is not valid for this project.")
    screen = list(create_screen(site, project).items())
    page = call.page(screen, field) if kind else call.page(site.issue_types, call.issue_type)
    if site.cloud:
        del page["isLast"]
        page["fields" if kind else "issueTypes"] = page.pop("values")
    return page


def checked_text(call, body, name):
    if not (is_adf(body) if call.version == "3" else isinstance(body, str)):
        wanted = "an Atlassian Document" if call.version == "3" else "a string"
        raise JiraError(400, "INVALID_INPUT", **{name: f"The value must be {wanted}."})
    stored = call.site.stored_text(body)
    counted = json.dumps(stored, separators=(",", ":"), ensure_ascii=False) if call.site.cloud else stored
    if len(counted.encode("utf-16-le", "surrogatepass")) // 2 > 32767:  # Java counts UTF-16 units
        raise JiraError(400, **{name: "The entered text is too long. It exceeds the limit of 32,767 characters."})
    return stored


def given_properties(call):
    given = {each.get("key", ""): each.get("value") for each in call.body.get("properties") or []}
    for key, value in given.items():
        check_property(key, value)
    return given


def chosen(things, given, name):
    given = given if isinstance(given, dict) else {}
    for thing in things:
        if any(str(getattr(thing, by, None)) == given[by] for by in ("id", "key", "name") if by in given):
            return thing
    raise JiraError(400, **{name: f"Specify a valid {name}."})


def field_errors(site, project, fields):
    screen = create_screen(site, project)
    errors = {id: f"{site.fields[id].name} is required." for id in screen if screen[id] and not fields.get(id)}
    for id in fields.keys() - screen.keys():
        errors[id] = f"Field '{id}' cannot be set. It is not on the appropriate screen, or unknown."
    if len(summary := fields.get("summary") or "") > 255 or "\n" in summary:
        errors["summary"] = "The summary must be one line of at most 255 characters."
    if any(" " in label or len(label) > 255 for label in fields.get("labels") or []):
        errors["labels"] = "A label cannot contain spaces, or be longer than 255 characters."
    return errors


@route("POST", "api/issue")
def create_issue(call):
    site, fields = call.site, call.body.get("fields") or {}
    project = chosen(site.projects.values(), fields.get("project"), "project")
    call.need("CREATE_ISSUES", status=403 if site.cloud else 400)
    kind = chosen([each for each in site.issue_types if each.level >= 0], fields.get("issuetype"), "issuetype")
    if errors := field_errors(site, project, fields):
        raise JiraError(400, **errors)
    details = {"type": kind, "labels": fields.get("labels") or [], "properties": given_properties(call)}
    if "assignee" in fields:
        details["assignee"] = assignee(call, fields["assignee"], project)
    details["fields"] = {id: value for id, value in fields.items() if site.fields[id].custom}
    if fields.get("description") is not None:
        details["description"] = checked_text(call, fields["description"], "description")
    if "priority" in fields:
        details["priority"] = chosen(site.priorities, fields["priority"], "priority")
    return Response(201, call.reference(site.add_issue(project.key, fields["summary"], **details)))


def assignee(call, given, project):
    name = "accountId" if call.site.cloud else "name"
    if given is not None and name not in given:
        raise JiraError(400, f"The user must be given by '{name}'.")
    id = given and given[name]
    if id in (None, "-1"):
        return id and project.default_assignee()
    user = call.site.users.get(id)
    if not user or not user.may_hold_issues_of(project):
        raise JiraError(400, assignee=f"User '{id}' cannot be assigned issues.")
    return id


@route("PUT", "api/issue/{}/assignee")
def assign(call, key):
    issue = call.the_issue(key)
    call.need("ASSIGN_ISSUES", issue, 403 if call.site.cloud else 401)
    call.site.assign(issue, assignee(call, call.body, call.site.projects[issue.project]), by=call.site.me)
    call.mail("assigned", issue)


@route("PUT", "api/issue/{}")
def edit_issue(call, key):
    """Only of the assignee. Where the account may not be quiet, Cloud mails all the same and Data Center refuses."""
    site, issue = call.site, call.the_issue(key)
    project, fields = site.projects[issue.project], call.body["fields"]
    administers = site.may("ADMINISTER_PROJECTS", issue) or site.may("ADMINISTER")
    if call.params.get("notifyUsers") == "false" and not administers and not site.cloud:
        raise JiraError(403, "Only an administrator may turn off the notification.")
    call.need("EDIT_ISSUES", issue, 400)
    if fields.keys() != {"assignee"} or not project.assignee_on_edit_screen or not site.may("ASSIGN_ISSUES", issue):
        raise JiraError(400, **dict.fromkeys(fields, "It is not on the appropriate screen, or unknown."))
    site.assign(issue, assignee(call, fields["assignee"], project), by=site.me)
    call.mail("assigned", issue, may_be_quiet=administers)


@route("GET", "api/issue/{}/properties", anonymous=True)
@route("GET PUT DELETE", "api/issue/{}/properties/{}", anonymous=True)
def issue_properties(call, key, name=None):
    issue = call.the_issue(key)
    if call.request.is_write:
        call.need("EDIT_ISSUES", issue)
    return properties(call, issue, name)


def shown(call, issue, comment):
    return call.comment(issue, comment, "properties" in call.words("expand"))


@route("GET", "api/issue/{}/comment", anonymous=True)
def comments(call, key):
    issue, start = call.the_issue(key), call.number("startAt", 0)
    ordered = call.site.readable(issue.comments)[:: -1 if call.params.get("orderBy") == "-created" else 1]
    part, size = call.cut(ordered, start, 100 if call.site.cloud else 1000, 100 if call.site.cloud else 50)
    shapes = [shown(call, issue, each) for each in part]
    return {"startAt": start, "maxResults": size, "total": len(ordered), "comments": shapes}


def comment_body(call):
    body = call.body.get("body")
    if not body or (isinstance(body, str) and not body.strip()) or (isinstance(body, dict) and not body.get("content")):
        raise JiraError(400, comment="Comment body can not be empty!")
    return checked_text(call, body, "comment")


def given_visibility(call):
    if not call.site.is_among(visibility := call.body.get("visibility")):
        raise JiraError(400, commentLevel=f"You are currently not a member of: {visibility['value']}.")
    return visibility


@route("POST", "api/issue/{}/comment")
def add_comment(call, key):
    issue = call.the_issue(key)
    call.need("ADD_COMMENTS", issue, 400)
    if call.site.cloud and len(issue.comments) >= 5000:
        raise JiraError(413, "The issue has reached its limit of comments.")
    visibility = given_visibility(call)
    comment = call.site.comment(issue, call.site.me, comment_body(call), given_properties(call))
    comment.visibility = visibility
    call.mail("commented", issue)
    return Response(201, shown(call, issue, comment))


def need_on_comment(call, action, comment, status):
    if not call.site.may(f"{action}_ALL_COMMENTS", comment.issue):
        whose = "OWN" if comment.author == call.site.me.id else "ALL"
        call.need(f"{action}_{whose}_COMMENTS", comment.issue, status)


@route("GET PUT DELETE", "api/issue/{}/comment/{}", anonymous=True)
def comment(call, key, id):
    issue = call.the_issue(key)
    comment = call.the("comment", {each.id: each for each in call.site.readable(issue.comments)}, id)
    if call.method == "DELETE":
        need_on_comment(call, "DELETE", comment, 400)
        return call.site.delete_comment(comment)
    if call.method == "PUT":
        need_on_comment(call, "EDIT", comment, 400)
        body, given, visibility = comment_body(call), given_properties(call), given_visibility(call)
        call.site.edit_comment(comment, call.site.me, body)
        comment.properties.update(given)
        comment.visibility = visibility
        call.mail("comment edited", issue, may_be_quiet=call.site.cloud)
    return shown(call, issue, comment)


def all_comments(site):
    return {each.id: each for issue in site.issues.values() if site.visible(issue) for each in issue.comments}


@route("POST", "api/comment/list", only="cloud")
def comments_by_id(call):
    known, expand = all_comments(call.site), "properties" in call.request.query.get("expand", "")
    found = [known[int(id)] for id in call.words("ids") if int(id) in known]
    values = [call.comment(call.site.issue(each.issue), each, expand) for each in found]
    return {"startAt": 0, "maxResults": 1000, "total": len(values), "isLast": True, "values": values}


@route("GET", "api/comment/{}/properties")
@route("GET PUT DELETE", "api/comment/{}/properties/{}")
def comment_properties(call, id, key=None):
    comment = call.the("comment", all_comments(call.site), id)
    if call.request.is_write:
        need_on_comment(call, "EDIT", comment, 403)
    return properties(call, comment, key)
