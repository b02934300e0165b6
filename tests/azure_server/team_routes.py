"""The project, its teams, their settings, and iterations."""

import re
from datetime import date

from tests.azure_server.processes import SCHEDULING
from tests.azure_server.routing import counted, route
from tests.azure_server.site import ITERATION, AzureError, guid, is_under
from tests.loopback import Response


@route("GET", "organisation", "ConnectionData")
def connection(call):
    me = call.site.me
    user = {"id": me.id, "providerDisplayName": me.name, "properties": {"Account": {"$value": me.account}}}
    return {"authenticatedUser": user, "deploymentType": "hosted" if call.site.flavour == "services" else "onPremises"}


@route("GET", "organisation", "projects/{}")
def project(call, name):
    call.check_project(name)
    site = call.site
    visibility = "public" if site.public else "private"
    return {"id": guid("project"), "name": site.project, "visibility": visibility, "defaultTeam": _team(site.team)}


@route("GET", "organisation", "projects/{}/teams")
def teams(call, name):
    call.check_project(name)
    return call.page([_team(one) for one in call.site.teams])


@route("GET", "organisation", "projects/{}/teams/{}")
def team(call, project, name):
    call.check_project(project)
    return _team(call.find_team(name))


@route("GET", "organisation", "projects/{}/teams/{}/members")
def members(call, project, name):
    is_admin = "administer team" not in call.site.denied
    listed = call.find_team(name).members
    return call.page([{"identity": one, "isTeamAdmin": is_admin and one is call.site.me} for one in listed])


def _team(team):
    return {"id": team.id, "name": team.name}


@route("GET", "team", "work/backlogconfiguration")
def configuration(call):
    process = call.site.process

    def level(name, types):
        return {"name": name, "workItemTypes": [{"name": one} for one in types], "defaultWorkItemType": {"name": name}}

    stories = [type for type in process.states if type not in ("Task", "Bug", *process.portfolios)]
    fields = {"Order": process.order, "Effort": process.effort, "Activity": process.activity}
    return {
        "taskBacklog": level("Task", ["Task"]),
        "requirementBacklog": level(process.story, stories),
        "portfolioBacklogs": [level(type, [type]) for type in process.portfolios],
        "workItemTypeMappedStates": [
            {"workItemTypeName": type, "states": {name: kind for name, kind in states.items() if kind != "Removed"}}
            for type, states in process.states.items()
        ],
        "backlogFields": {"typeFields": fields | {"RemainingWork": SCHEDULING + "RemainingWork"}},
        "bugsBehavior": call.team.bugs,
    }


@route("GET", "team", "work/teamsettings")
def settings(call):
    node, backlog = call.team.backlog_iteration, {"id": "00000000-0000-0000-0000-000000000000"}
    if node:
        backlog = {"id": node.id, "name": node.name, "path": node.path.removeprefix(call.site.project)}
    return {"backlogIteration": backlog, "bugsBehavior": call.team.bugs, "workingDays": call.team.working_days}


@route("GET", "team", "work/teamsettings/teamfieldvalues")
def areas(call):
    values = [{"value": path, "includeChildren": below} for path, below in call.team.areas.items()]
    default = next(iter(call.team.areas), None)
    return {"field": {"referenceName": "System.AreaPath"}, "defaultValue": default, "values": values}


@route("GET", "team", "work/teamsettings/iterations")
def iterations(call):
    """One is always current: the first that has not ended, or else the last."""
    nodes, today = sorted(call.team.iterations, key=lambda node: node.first or date.max), call.site.now.date()
    current = next((index for index, node in enumerate(nodes) if (node.last or date.max) >= today), len(nodes) - 1)
    frames = ["past"] * current + ["current"] + ["future"] * len(nodes)
    return counted([_iteration(node, frame) for node, frame in zip(nodes, frames, strict=False)])


def _iteration(node, frame):
    attributes = {"startDate": node.first, "finishDate": node.last, "timeFrame": frame}
    return {"id": node.id, "name": node.name, "path": node.path, "attributes": attributes}


@route("POST", "team", "work/teamsettings/iterations")
def select(call):
    call.require("administer team")
    node = _with_id(call.site.nodes, call.body["id"])
    if not call.team.backlog_iteration or not is_under(node.path, call.team.backlog_iteration.path):
        raise AzureError(400, "TF400497: The backlog iteration path that you specified is no longer valid.")
    if node not in call.team.iterations:
        call.team.iterations.append(node)
    return Response(201, call.json(_iteration(node, "future")))


@route("DELETE", "team", "work/teamsettings/iterations/{}")
def deselect(call, id):
    call.require("administer team")
    call.team.iterations.remove(_with_id(call.team.iterations, id))
    return Response(204)


@route("GET", "team", "work/teamsettings/iterations/{}/capacities")
def capacities(call, id):
    call.require("capacity")
    entered = call.team.capacities.get(_with_id(call.team.iterations, id), {})
    members = [
        {
            "teamMember": user,
            "activities": [{"name": name, "capacityPerDay": hours} for name, hours in activities.items()],
            "daysOff": _ranges(days_off),
        }
        for user, (activities, days_off) in (dict.fromkeys(call.team.members, ({None: 0}, ())) | entered).items()
    ]
    return {"teamMembers": members} if call.site.flavour == "services" else counted(members)


@route("GET", "team", "work/teamsettings/iterations/{}/teamdaysoff")
def days_off(call, id):
    return {"daysOff": _ranges(call.team.days_off.get(_with_id(call.team.iterations, id), ()))}


def _ranges(days):
    return [{"start": first, "end": last} for first, last in days]


def _with_id(nodes, id):
    if node := next((node for node in nodes if node.id == id), None):
        return node
    raise AzureError(404, f"The iteration {id} does not exist.", "IterationNotFoundException")


@route("GET", "project", "wit/classificationnodes/iterations{*}")
def show_node(call, path):
    return _node(call, _at(call, path))


@route("POST", "project", "wit/classificationnodes/iterations{*}")
def create_node(call, path):
    call.require("create nodes")
    parent, name, dates = _at(call, path), call.body["name"], call.body.get("attributes") or {}
    if re.search(r'[\\/$?*:"&><#%|+]', name):
        raise AzureError(400, f"TF50316: The name {name} has characters that are not allowed.")
    if call.site.node(f"{parent.path}\\{name}"):
        raise AzureError(409, f"VS402371: Classification node name {name} is already in use by a different child.")
    days = [date.fromisoformat(dates[end][:10]) for end in ("startDate", "finishDate") if end in dates]
    node = call.site.add_iteration(f"{parent.path}\\{name}".partition("\\")[2], *days, team=None)
    return Response(201, call.json(_node(call, node)))


@route("DELETE", "project", "wit/classificationnodes/iterations{*}")
def delete_node(call, path):
    call.require("delete nodes")
    site, gone = call.site, _at(call, path)
    heir = next((node for node in site.nodes if str(node.number) == call.query.get("$reclassifyId")), site.nodes[0])
    for revision in (revision for item in site.items.values() for revision in item.revisions):
        if is_under(revision[ITERATION], gone.path):
            revision[ITERATION] = heir.path
    for nodes in (site.nodes, *(team.iterations for team in site.teams)):
        nodes[:] = [node for node in nodes if not is_under(node.path, gone.path)]
    return Response(204)


def _at(call, path):
    if node := call.site.node(call.site.project + path.replace("/", "\\")):
        return node
    raise AzureError(404, f"VS402485: The node {path} is not recognized.", "ClassificationNodeNotFoundException")


def _node(call, node):
    site = call.site
    return {
        "id": node.number,
        "identifier": node.id,
        "name": node.name,
        "structureType": "iteration",
        "hasChildren": any(other is not node and is_under(other.path, node.path) for other in site.nodes),
        "path": f"\\{site.project}\\Iteration{node.path.removeprefix(site.project)}",
        **({"attributes": {"startDate": node.first, "finishDate": node.last}} if node.first else {}),
    }
