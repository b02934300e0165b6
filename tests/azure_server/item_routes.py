"""Work items: queries, batches, history, writes and comments."""

from datetime import datetime

from tests.azure_server import wiql
from tests.azure_server.html import rewritten
from tests.azure_server.routing import counted, route
from tests.azure_server.site import ASSIGNEE, CHANGED, ITERATION, AzureError
from tests.loopback import Response

_LINK_TYPES = {
    "System.LinkTypes.Dependency": ("Successor", "Predecessor"),
    "System.LinkTypes.Hierarchy": ("Child", "Parent"),
    "Microsoft.VSTS.Common.Affects": ("Affects", "Affected By"),
}


@route("GET", "organisation", "wit/workitemrelationtypes")
def link_types(call):
    ends = [(type, names, forward) for type, names in _LINK_TYPES.items() for forward in (True, False)]
    return counted([_link_end(*end) for end in ends])


def _link_end(type, names, forward):
    own, opposite = ("Forward", "Reverse") if forward else ("Reverse", "Forward")
    attributes = {"directional": True, "oppositeEndReferenceName": f"{type}-{opposite}"}
    return {"referenceName": f"{type}-{own}", "name": names[not forward], "attributes": attributes}


@route("GET", "project", "wit/fields")
def fields(call):
    return counted([{"referenceName": id, "name": name, "type": type} for id, (name, type) in call.site.fields.items()])


@route("GET", "project", "wit/workitemtypes/{}/states")
def states(call, type):
    return counted([{"name": name, "category": kind} for name, kind in call.site.process.states[type].items()])


@route("POST", "team", "wit/wiql")
def query(call):
    matches = wiql.parse(call.site, call.body["query"], call.query.get("timePrecision") == "true")
    found = [item for item in call.site.items.values() if not (item.deleted or item.hidden) and matches(item)]
    if len(found) > call.site.query_limit:
        raise AzureError(400, "VS402337: The number of work items returned exceeds the size limit of 20000.")
    # Without ORDER BY, no order is promised.
    return {"queryType": "flat", "asOf": call.site.now, "workItems": [{"id": item.id} for item in reversed(found)]}


@route("POST", "project", "wit/workitemsbatch")
def batch(call):
    ids, names, as_of = call.body["ids"], call.body.get("fields"), call.body.get("asOf")
    if not 0 < len(ids) <= 200:
        raise AzureError(500, f"VS403474: You requested {len(ids)} work items which exceeds the limit of 200")
    if names and "$expand" in call.body:
        raise AzureError(400, "The expand parameter can not be used with the fields parameter.")
    for name in set(names or ()) - call.site.fields.keys():
        raise AzureError(400, f"TF51535: Cannot find field {name}.")
    if as_of:
        call.require("history")
    found = []
    for id in ids:
        try:
            item = _item(call, id)
            rev = sum(one[CHANGED] <= datetime.fromisoformat(as_of) for one in item.revisions) if as_of else item.rev
            found.append(_shown(call, item, rev, names, "$expand" in call.body) if rev else None)
        except AzureError:
            if call.body.get("errorPolicy") != "omit":
                raise
            found.append(None)
    return counted(found)


@route("GET", "project", "wit/workItems/{}")
def show(call, id):
    return _shown(call, _item(call, id))


@route("GET", "project", "wit/workItems/{}/updates")
def updates(call, id):
    call.require("history")
    item, found = _item(call, id), []
    for rev, (old, new) in enumerate(zip([{}, *item.revisions], item.revisions, strict=False), 1):
        changed = [name for name in old | new if old.get(name) != new.get(name)]
        sides = {"oldValue": old, "newValue": new}
        changes = {name: {side: one[name] for side, one in sides.items() if name in one} for name in changed}
        found.append({"id": rev, "rev": rev, "revisedDate": "9999-01-01T00:00:00Z", "fields": changes})
    found += [{"id": len(found) + 1, "rev": item.rev, "relations": {"added": []}}] * bool(item.links)
    return call.page(found)


@route("POST", "project", "wit/workitems/${}")
def create(call, type):
    values = _patched(call, None)
    return _shown(call, call.site.add_item(values.pop("System.Title"), type, fields=values))


@route("PATCH", "project", "wit/workItems/{}")
def change(call, id):
    item = _item(call, id)
    call.site.edit(item, fields=_patched(call, item))
    return _shown(call, item)


def _patched(call, item):
    site, values = call.site, {}
    if not call.request.headers["Content-Type"].startswith("application/json-patch+json"):
        raise AzureError(415, "The request's Content-Type is not supported. Use application/json-patch+json.")
    call.require("edit", "TF237111: The current user does not have permissions to save work items under this area.")
    _check_revisions(call, item)
    for operation in call.body:
        name = operation["path"].removeprefix("/fields/")
        if operation["op"] == "test":
            if operation["value"] != item.rev:
                raise AzureError(412, f"VS403351: Test Operation for path /rev failed, value {item.rev} was not equal.")
        elif name not in site.fields:
            raise AzureError(400, f"TF51535: Cannot find field {name}.")
        else:
            values[name] = operation["value"]
    if ITERATION in values and not site.node(values[ITERATION]):
        raise AzureError(400, f"TF401347: Invalid tree name given for work item, field '{ITERATION}'.")
    if account := values.get(ASSIGNEE):
        values[ASSIGNEE] = next((user for user in site.users if user.account == account and not user.inactive), None)
        if not values[ASSIGNEE]:
            raise AzureError(400, f"The identity value '{account}' for field 'Assigned To' is an unknown identity.")
    return values


def _check_revisions(call, item):
    if item and item.rev >= call.site.revision_limit:
        raise AzureError(400, f"The work item {item.id} has reached the revision limit of {call.site.revision_limit}.")


def _item(call, id):
    item = call.site.items.get(int(id))
    if not item or item.deleted or item.hidden:
        raise AzureError(404, f"TF401232: Work item {id} does not exist, or you do not have permissions to read it.")
    return item


def _shown(call, item, rev=None, names=None, with_links=False):
    fields = item.revisions[(rev or item.rev) - 1]
    shown = {"id": item.id, "rev": rev or item.rev, "fields": {n: fields[n] for n in names or fields if n in fields}}
    links = [(rel, id) for rel, id in item.links if with_links and not call.site.items[id].deleted]
    relations = [{"rel": rel, "url": f"{call.url}/_apis/wit/workItems/{id}"} for rel, id in links]
    return shown | ({"relations": relations} if relations else {})


@route("GET", "project", "wit/workItems/{}/comments")
def comments(call, id):
    listed = [one for one in reversed(_item(call, id).comments) if not one.deleted]
    first = int(call.query.get("continuationToken", "from-0").removeprefix("from-"))
    after = first + min(int(call.query.get("$top", 200)), call.site.page_size)
    page = [_comment(call, one) for one in listed[first:after]]
    more = {"continuationToken": f"from-{after}"} if after < len(listed) else {}
    return {"totalCount": len(listed), "count": len(page), "comments": page, **more}


@route("POST", "project", "wit/workItems/{}/comments")
def add_comment(call, id):
    call.require("edit")
    _check_revisions(call, item := _item(call, id))
    return _comment(call, call.site.comment(item, call.site.me, call.body["text"]))


@route("PATCH", "project", "wit/workItems/{}/comments/{}")
def edit_comment(call, id, number):
    comment = _own_comment(call, id, number)
    comment.text, comment.modified = rewritten(call.body["text"]), call.site.now
    call.site.count_comments(_item(call, id), call.site.me)
    return _comment(call, comment)


@route("DELETE", "project", "wit/workItems/{}/comments/{}")
def delete_comment(call, id, number):
    _own_comment(call, id, number).deleted = True
    call.site.count_comments(_item(call, id), call.site.me)
    return Response(204)


def _own_comment(call, id, number):
    comment = next((one for one in _item(call, id).comments if str(one.id) == number and not one.deleted), None)
    if not comment:
        raise AzureError(404, f"The comment {number} does not exist.", "CommentNotFoundException")
    if comment.author is not call.site.me:
        raise AzureError(403, "Only the author of a comment may change it.")
    return comment


def _comment(call, comment):
    format = {"format": "markdown" if comment.markdown else "html"} if call.site.flavour == "services" else {}
    dates = {"createdDate": comment.created, "modifiedDate": comment.modified}
    people = {"createdBy": comment.author, "modifiedBy": comment.author}
    return {"id": comment.id, "text": comment.text, **people, **dates, **format}
