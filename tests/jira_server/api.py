"""From a request to its answer: sign-in, routing, and what the endpoints share."""

import base64
import json
import re
from dataclasses import dataclass, field
from urllib.parse import unquote

from tests.jira_server.model import JiraError
from tests.jira_server.shapes import Shapes

ROUTES = []
READS_BY_POST = re.compile(r"/(search(/jql|/approximate-count)?|bulkfetch|comment/list|jql/parse)$")
NOT_JSON = object()
SIGN_IN = {"message": "Client must be authenticated to access this resource.", "status-code": 401}


@dataclass
class Request:
    method: str
    path: str
    """Without the context path or the gateway's prefix."""
    query: dict[str, str]
    """The values of a repeated parameter are joined by commas."""
    body: object = None
    headers: dict = field(default_factory=dict, repr=False)
    gateway: bool = False
    status: int | None = None
    size: int = field(default=0, repr=False)

    @property
    def is_write(self):
        return self.method not in ("GET", "HEAD") and not (self.method == "POST" and READS_BY_POST.search(self.path))


@dataclass
class Response:
    status: int
    body: object = None
    headers: dict = field(default_factory=dict)
    from_jira: bool = True
    """False for what stands in front of it, which keeps to no description."""


def route(methods, path, *, only=None, anonymous=False):
    """Registers an endpoint. `api/` stands for both versions, and `{}` for one part of the path."""
    pattern = re.compile("/rest/" + re.sub("^api/", "api/[23]/", path).replace("{}", "([^/]+)") + "/?")

    def register(handler):
        ROUTES.append((methods.split(), pattern, only, anonymous, handler))
        return handler

    return register


class Call(Shapes):
    """One request, as an endpoint sees it."""

    def __init__(self, site, base, request, signed_in):
        super().__init__(site, base, "3" if request.path.startswith("/rest/api/3/") else "2")
        self.base, self.request, self.method, self.signed_in = base, request, request.method, signed_in
        self.body = request.body if isinstance(request.body, dict) else {}
        self.params = request.query if request.is_write or request.method == "GET" else self.body

    def number(self, name, default):
        try:
            return max(0, int(self.params.get(name, default)))
        except (TypeError, ValueError):
            raise JiraError(400, f"The parameter '{name}' must be a number.") from None

    def words(self, name):
        value = self.params.get(name) or []
        values = value if isinstance(value, list) else [value]
        return [word.strip() for each in values for word in str(each).split(",") if word.strip()]

    def need(self, permission, issue=None, status=403):
        if not self.site.may(permission, issue):
            raise JiraError(status, f"You do not have the permission {permission} for this operation.")

    def mail(self, event, issue, *, may_be_quiet=False):
        if not (may_be_quiet and self.params.get("notifyUsers") == "false"):
            self.site.mails.append((event, issue.key))

    def the_issue(self, key):
        if not self.signed_in or not (issue := self.site.find_issue(key)):
            raise JiraError(404, "Issue does not exist or you do not have permission to see it.")
        return issue

    def the(self, kind, things, id):
        if not str(id).isdecimal() or int(id) not in things or not self.site.may("BROWSE_PROJECTS"):
            raise JiraError(404, f"The requested {kind} does not exist or you do not have permission to view it.")
        return things[int(id)]

    def cut(self, things, start, most, default=50):
        """A page, and the size that the answer claims for it."""
        size = min(self.number("maxResults", default), most)
        return things[start : start + min(size, self.site.short_pages or size)], size

    def page(self, things, shape, *, total=True):
        start = self.number("startAt", 0)
        part, size = self.cut(things, start, 50)
        page = {"maxResults": size, "startAt": start, "isLast": start + len(part) >= len(things)}
        return {**page, **({"total": len(things)} if total else {}), "values": [shape(each) for each in part]}

    def need_changelogs(self):
        if self.site.changelogs != "served":
            raise JiraError(403 if self.site.changelogs == "refused" else 404, "The history is not available to you.")

    def issue(self, issue, names, properties=()):
        shape = super().issue(issue, names, properties)
        if "changelog" in self.words("expand") and self.site.changelogs != "absent":
            self.need_changelogs()
            searching = re.search("/(search/jql|bulkfetch)$", self.request.path)
            shape["changelog"] = self.changelog(issue, 40 if searching else 100)
        return shape

    def issues_by_offset(self, issues, names):
        start = self.number("startAt", 0)
        part, size = self.cut(issues, start, self.site.page_size)
        shapes = [self.issue(issue, names, self.words("properties")) for issue in part]
        return {"expand": "schema,names", "startAt": start, "maxResults": size, "total": len(issues), "issues": shapes}

    def issues_by_token(self, issues, names):
        token = self.params.get("nextPageToken")
        try:
            start = int(base64.urlsafe_b64decode(token).removeprefix(b"after:")) if token else 0
        except ValueError:
            raise JiraError(400, "The provided next page token is invalid or expired.") from None
        part, _ = self.cut(issues, start, self.site.page_size)
        page = {"issues": [self.issue(issue, names, self.words("properties")) for issue in part], "isLast": True}
        if token and self.site.repeat_page_token:
            return {**page, "isLast": False, "nextPageToken": token}
        if (end := start + len(part)) < len(issues):
            return {**page, "isLast": False, "nextPageToken": base64.urlsafe_b64encode(b"after:%d" % end).decode()}
        return page

    def indexed(self, projects):
        ids = self.words("reconcileIssues") if self.site.cloud else []
        if len(ids) > 50 or not all(id.isdecimal() for id in ids):
            raise JiraError(400, "reconcileIssues takes at most 50 numeric issue ids.")
        return self.site.indexed(projects, {int(id) for id in ids}) if self.signed_in else []

    @property
    def strict(self):
        return self.signed_in and str(self.params.get("validateQuery", True)).lower() in ("true", "strict")


def check_property(key, value):
    if value is None or len(key) > 255:
        raise JiraError(400, "A property needs a value, and a key of at most 255 characters.")
    if len(json.dumps(value, separators=(",", ":"), ensure_ascii=False).encode()) > 32768:
        raise JiraError(400, "The property value is too long: the most allowed is 32768 bytes.")


def properties(call, owner, key):
    """Lists, reads, sets or deletes the properties of an issue, a sprint or a comment."""
    if key is None:
        url = call.base + call.request.path
        return {"keys": [{"self": f"{url}/{name}", "key": name} for name in owner.properties]}
    if call.method == "PUT":
        check_property(key, call.request.body)
        if call.request.size > 32768:
            raise JiraError(400, "The property value is too long: the most allowed is 32768 bytes.")
        status = 200 if key in owner.properties else 201
        owner.properties[key] = call.request.body
        return Response(status)
    if key not in owner.properties:
        raise JiraError(404, f"The property with key '{key}' does not exist.")
    if call.method == "GET":
        return {"key": key, "value": owner.properties[key]}
    del owner.properties[key]
    return None


def sign_in(site, request):
    """Whether the caller is known, and the headers that say so; or a refusal."""
    given = request.headers.get("Authorization", "")
    if not site.cloud:
        if given.startswith("Basic "):
            site.failed_logins += 1
            status, reason = (403, "AUTHENTICATION_DENIED") if site.failed_logins > 3 else (401, "AUTHENTICATED_FAILED")
            return Response(status, "<html><body>Unauthorized</body></html>", {"X-Seraph-LoginReason": reason})
        known = given == f"Bearer {site.token}" and not site.token_expired
        return known, {"X-AUSERNAME": site.me.id if known else "anonymous"}
    if given.startswith("Bearer "):
        return Response(403, {"error": "Failed to parse Connect Session Auth Token"})
    right = "Basic " + base64.b64encode(f"{site.me.email}:{site.token}".encode()).decode()
    known = given == right and not site.token_expired and (request.gateway or not site.scoped_token)
    if request.gateway and not known:
        return Response(401, {"code": 401, "message": "Unauthorized"})
    if request.gateway and any(part in request.path for part in site.missing_scopes):
        return Response(401, {"code": 401, "message": "Unauthorized; scope does not match"})
    return known, {"X-Seraph-LoginReason": "AUTHENTICATED_FAILED"} if given and not known else {}


def sign_in_page(where):
    if where == "inline":
        return Response(200, "<html><body><form>Sign in</form></body></html>", from_jira=False)
    return Response(302, None, {"Location": where}, from_jira=False)


def answer(site, base, request):
    if request.path == "/_edge/tenant_info" and site.cloud:
        return Response(200, {"cloudId": site.cloud_id})
    if not request.path.startswith("/rest/") or (not site.cloud and request.path.startswith("/rest/api/3/")):
        return Response(404, "<html><body>Oops, you've found a dead link.</body></html>")
    if isinstance(outcome := sign_in(site, request), Response):
        return outcome
    signed_in, headers = outcome
    if site.sign_in_page and not signed_in:
        return sign_in_page(site.sign_in_page)
    try:
        result = dispatch(Call(site, base, request, signed_in))
    except JiraError as error:
        result = Response(error.status, error.body)
    response = result if isinstance(result, Response) else Response(204 if result is None else 200, result)
    response.headers |= headers
    return response


def dispatch(call):
    request = call.request
    for methods, pattern, only, anonymous, handler in ROUTES:
        if call.method in methods and only in (None, call.site.flavour) and (found := pattern.fullmatch(request.path)):
            if not call.signed_in and (not anonymous or request.is_write or call.site.private):
                return Response(401, SIGN_IN)
            if request.size and "application/json" not in request.headers.get("Content-Type", ""):
                return Response(415)
            if request.body is NOT_JSON:
                raise JiraError(400, "The request body is not valid JSON.")
            return handler(call, *(part and unquote(part) for part in found.groups()))
    raise JiraError(501, f"The test server has no {call.method} {request.path}.")
