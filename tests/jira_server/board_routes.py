"""Endpoints for boards, sprints and their lists of issues."""

from datetime import datetime

from tests.jira_server.api import Response, properties, route
from tests.jira_server.jql import Query
from tests.jira_server.model import RANK, JiraError

LISTS = "(agile|software)/1.0"
MANAGE = "MANAGE_SPRINTS_PERMISSION"


def the_board(call, id, *, with_sprints=False):
    board = call.the("board", call.site.boards, id)
    if with_sprints and not board.sprints:
        raise JiraError(400, "The board does not support sprints")
    return board


def the_sprint(call, id):
    return call.the("sprint", call.site.sprints, id)


@route("GET", "agile/1.0/board")
def boards(call):
    site, project = call.site, call.params.get("projectKeyOrId")
    found = [
        board
        for board in site.boards.values()
        if site.may("BROWSE_PROJECTS")
        and call.params.get("name", "").lower() in board.name.lower()
        and board.type in (call.words("type") or [board.type])
        and (not project or any(project in (key, str(site.projects[key].id)) for key in board.projects))
    ]
    return call.page(found, call.board)


@route("GET", "agile/1.0/board/{}")
def board(call, id):
    return call.board(the_board(call, id))


@route("GET", "agile/1.0/board/{}/configuration")
def configuration(call, id):
    board = the_board(call, id)
    columns = [
        {"name": name, "statuses": [{"id": each.id, "self": f"{call.api}/status/{each.id}"} for each in statuses]}
        for name, statuses in call.site.columns(board).items()
    ]
    shape = {
        **call.board(board),
        "filter": {"id": str(board.filter), "self": f"{call.api}/filter/{board.filter}"},
        "columnConfig": {"columns": columns, "constraintType": "none"},
        "ranking": {"rankCustomFieldId": int(RANK.partition("_")[2])},
    }
    if call.site.cloud:
        shape["location"] = {"type": "project", **call.project(board.projects[0])}
    if board.type != "kanban":
        shape["estimation"] = {"type": "issueCount" if board.estimate == "issueCount" else "none"}
        if field := call.site.fields.get(board.estimate):
            shape["estimation"] = {"type": "field", "field": {"fieldId": field.id, "displayName": field.name}}
    return shape


@route("GET", "agile/1.0/board/{}/features", only="cloud")
def features(call, id):
    board = the_board(call, id)
    state = "ENABLED" if board.sprints else "DISABLED"
    return {"features": [{"boardFeature": "SPRINTS", "boardId": board.id, "state": state}]}


@route("GET", "agile/1.0/board/{}/project")
def projects(call, id):
    return call.page(sorted(the_board(call, id).projects), call.project)


@route("GET", "agile/1.0/board/{}/sprint")
def sprints(call, id):
    known = {"closed", "active", "future"}
    states = set(call.words("state")) or known
    if not states <= known:
        raise JiraError(400, "The sprint state must be future, active or closed.")
    found = call.site.sprints_of(the_board(call, id, with_sprints=True))
    return call.page([sprint for sprint in found if sprint.state in states], call.sprint, total=False)


def issue_list(call, family, board, belongs, projects=None):
    if family == "software" and not call.site.cloud:
        return Response(404, "<html><body>Oops, you've found a dead link.</body></html>")
    if family == "agile" and call.site.cloud and not call.site.agile_lists:
        raise JiraError(410, "The requested API has been removed.")
    issues = [issue for issue in call.indexed(board.projects if board else projects) if belongs(issue)]
    if board:
        issues = Query(call.site, board.jql).run(issues)
    issues = Query(call.site, call.params.get("jql", ""), call.strict).run(issues)
    page = call.issues_by_token if family == "software" else call.issues_by_offset
    return page(issues, call.field_names(call.words("fields"), agile=True))


@route("GET", LISTS + "/board/{}/backlog", anonymous=True)
def backlog(call, family, id):
    board = the_board(call, id)
    *unfinished, last = [statuses for statuses in call.site.columns(board).values() if statuses]
    shown = {status.id for statuses in unfinished for status in statuses}
    shown |= {status.id for status in call.site.statuses if status.category != "done" and status not in last}
    return issue_list(call, family, board, lambda i: not i.sprint and i.status.id in shown and i.type.level < 1)


@route("GET", LISTS + "/board/{}/issue", anonymous=True)
def board_issues(call, family, id):
    board = the_board(call, id)
    shown = {status.id for statuses in call.site.columns(board).values() for status in statuses}
    return issue_list(call, family, board, lambda issue: issue.status.id in shown)


@route("GET", LISTS + "(?:/board/{})?/sprint/{}/issue", anonymous=True)
def sprint_issues(call, family, board, id):
    board, sprint = board and the_board(call, board, with_sprints=True), the_sprint(call, id)
    return issue_list(call, family, board, lambda issue: sprint.id in issue.sprints, sprint.projects)


def sprint_changes(body):
    changes = {name: body[name] or "" for name in ("name", "goal") if name in body}
    if "name" in changes and not 0 < len(changes["name"].strip()) < 30:
        raise JiraError(400, name="Sprint name is required, and must be shorter than 30 characters.")
    if "name" in changes:
        changes["name"] = changes["name"].strip()
    for name in ("start", "end"):
        if text := body.get(f"{name}Date"):
            try:
                changes[name] = datetime.fromisoformat(text)
            except (TypeError, ValueError):
                changes[name] = None
            if not changes[name] or not changes[name].tzinfo:
                raise JiraError(400, **{f"{name}Date": "Invalid date format: give an ISO 8601 time with an offset."})
    return changes


def check_dates(start, end):
    if start and end and end <= start:
        raise JiraError(400, startDate="The start date of a sprint must be before the end date.")


@route("POST", "agile/1.0/sprint")
def create_sprint(call):
    if "originBoardId" not in call.body:
        raise JiraError(400, originBoardId="The origin board id is required.")
    board = the_board(call, call.body["originBoardId"], with_sprints=True)
    call.need(MANAGE)
    details = sprint_changes({"name": "", **call.body})
    check_dates(details.get("start"), details.get("end"))
    return Response(201, call.sprint(call.site.add_sprint(board, **details)))


@route("GET", "agile/1.0/sprint/{}")
def sprint(call, id):
    return call.sprint(the_sprint(call, id))


@route("POST PUT", "agile/1.0/sprint/{}")
def update_sprint(call, id):
    sprint = the_sprint(call, id)
    call.need(MANAGE)
    if call.method == "PUT":
        changes = {"start": None, "end": None, "goal": "", **sprint_changes({"name": "", **call.body})}
    else:
        changes = sprint_changes(call.body)
    step = (sprint.state, call.body.get("state", sprint.state).lower())
    start, end = changes.get("start", sprint.start), changes.get("end", sprint.end)
    check_dates(start, end)
    if sprint.state == "closed" and changes.keys() - {"name", "goal"}:
        raise JiraError(400, "Only the name and goal of a closed sprint can be changed.")
    if step[0] != step[1] and not (step in (("future", "active"), ("active", "closed")) and start and end):
        raise JiraError(400, f"The sprint cannot go from {step[0]} to {step[1]}.")
    call.site.edit_sprint(sprint, **changes)
    if step[0] != step[1]:
        (call.site.start_sprint if step[1] == "active" else call.site.close_sprint)(sprint)
    return call.sprint(sprint)


@route("DELETE", "agile/1.0/sprint/{}")
def delete_sprint(call, id):
    sprint = the_sprint(call, id)
    call.need(MANAGE)
    if sprint.state != "future" and not call.site.cloud:
        raise JiraError(400, "Only a future sprint can be deleted.")
    call.site.delete_sprint(sprint)


@route("POST", "agile/1.0/(?:sprint/{}|backlog)/issue")
def move(call, id):
    sprint, keys = id and the_sprint(call, id), call.body.get("issues")
    if not isinstance(keys, list) or not 0 < len(keys) <= 50:
        raise JiraError(400, "Between 1 and 50 issues can be moved at once.")
    if sprint and sprint.state == "closed":
        raise JiraError(400, "Issues cannot be moved to a closed sprint.")
    issues = [call.site.find_issue(key) for key in keys]
    for key, issue in zip(keys, issues, strict=True):
        if not issue:
            raise JiraError(400, f"Issue {key} does not exist or you do not have permission to see it.")
        if issue.type.level < 0:
            raise JiraError(400, f"Issue {key} is a sub-task, and follows its parent.")
        call.need("SCHEDULE_ISSUES", issue)
        call.need("EDIT_ISSUES", issue)
    call.site.move(issues, sprint, by=call.site.me)
    for issue in issues:
        call.mail("moved", issue)


@route("GET", "agile/1.0/sprint/{}/properties")
@route("GET PUT DELETE", "agile/1.0/sprint/{}/properties/{}")
def sprint_properties(call, id, key=None):
    sprint = the_sprint(call, id)
    if call.request.is_write:
        call.need(MANAGE)
    return properties(call, sprint, key)
