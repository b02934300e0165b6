"""From a request to its answer: the sign-in, the version, and what the endpoints share."""

import base64
import re
from datetime import date, datetime
from urllib.parse import unquote

from tests.azure_server.site import AzureError, User
from tests.loopback import Response

ROUTES = []
SIGN_IN_PAGE = "<!DOCTYPE html><html><head><title>Sign In</title></head><body>Sign in to go on.</body></html>"
_SCOPES = {"organisation": "", "project": "/([^/]+)", "team": "/([^/]+)/([^/]+)"}


def route(method, scope, path):
    """Registers an endpoint. `{}` stands for one part of the path, and `{*}` for any further parts."""
    rest = re.escape(path).replace(r"\{\}", "([^/]+)").replace(r"\{\*\}", "((?:/[^/]+)*)")
    pattern = re.compile(f"{_SCOPES[scope]}/_apis/{rest}", re.IGNORECASE)

    def register(handler):
        ROUTES.append((method, scope, pattern, handler))
        return handler

    return register


def error_response(error):
    return Response(error.status, {"$id": "1", "innerException": None, "message": error.message, "typeKey": error.kind})


class Call:
    """One request, as an endpoint sees it."""

    def __init__(self, site, url, request):
        self.site, self.url, self.request, self.query, self.body = site, url, request, request.query, request.body
        self.team = None

    def answer(self):
        path = self.request.path.removeprefix(self.site.collection)
        if path == self.request.path:
            return Response(404, "<html><body>The page was not found.</body></html>")
        if refusal := self._sign_in():
            return refusal
        try:
            for method, scope, pattern, handler in ROUTES:
                if method == self.request.method and (found := pattern.fullmatch(path)):
                    self._check_version(path)
                    result = handler(self, *self._enter(scope, [unquote(part) for part in found.groups()]))
                    return result if isinstance(result, Response) else Response(200, self.json(result))
        except AzureError as error:
            return error_response(error)
        raise LookupError(f"no endpoint for {path}")

    def _sign_in(self):
        site, headers = self.site, self.request.headers
        scheme, _, value = headers.get("Authorization", "").partition(" ")
        token = base64.b64decode(value).decode().partition(":")[2] if scheme == "Basic" else value
        if token == site.token and site.token_state != "expired":
            return Response(401) if site.token_state == "read-only" and self.request.is_write else None
        if site.sign_in_page or headers.get("X-TFS-FedAuthRedirect") != "Suppress":
            return Response(203, SIGN_IN_PAGE)
        return Response(401, None, {"WWW-Authenticate": 'Basic realm="example"'})

    def _check_version(self, path):
        version = self.query.get("api-version")
        if not version:
            raise AzureError(400, "No api-version was supplied for the request.", "VssVersionNotSpecifiedException")
        newest = "7.1" if self.site.flavour == "services" else "6.0"
        if version[:3] > newest:
            message = f"The requested REST API version of {version[:3]} is out of range for this server. "
            message += f"The latest REST API version this server supports is {newest}."
            raise AzureError(400, message, "VssVersionOutOfRangeException")
        if "/comments" in path and version not in ("7.1-preview.4", "7.0-preview.3", "6.0-preview.3"):
            raise AzureError(400, f"The version {version} is under preview.", "VssInvalidPreviewVersionException")

    def _enter(self, scope, names):
        if scope != "organisation":
            self.check_project(names.pop(0))
        if scope == "team":
            self.team = self.find_team(names.pop(0))
        return names

    def check_project(self, name):
        if name.lower() != self.site.project.lower():
            raise AzureError(404, f"TF200016: The following project does not exist: {name}.")

    def find_team(self, name):
        for team in self.site.teams:
            if name.lower() in (team.id, team.name.lower()):
                return team
        raise AzureError(404, f"The team with id '{name}' does not exist.", "TeamNotFoundException")

    def require(self, permission, message="TF50309: The account does not have sufficient permissions."):
        if permission in self.site.denied:
            raise AzureError(403, message)

    def page(self, values):
        skip = int(self.query.get("$skip", 0))
        return counted(values[skip : skip + int(self.query.get("$top", 100))])

    def json(self, value):
        if isinstance(value, dict):
            return {name: self.json(one) for name, one in value.items()}
        if isinstance(value, list | tuple):
            return [self.json(one) for one in value]
        if isinstance(value, User):
            inactive = {"inactive": True} if value.inactive else {}
            return {"id": value.id, "displayName": value.name, "uniqueName": value.account, **inactive}
        if isinstance(value, datetime):
            return value.isoformat(timespec="milliseconds").replace("+00:00", "Z")
        return f"{value}T00:00:00Z" if isinstance(value, date) else value


def counted(values):
    return {"count": len(values), "value": values}
