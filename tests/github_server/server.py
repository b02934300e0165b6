"""GitHub's GraphQL API on a loopback port, as an Enterprise Server has it."""

import re

from connectors.protocol import Source
from tests.github_server.execution import Invalid, Operation, schema
from tests.loopback import LoopbackServer, Response

_PROJECT_WRITES = ("updateProjectV2ItemFieldValue", "clearProjectV2ItemFieldValue")


def hourly_limit(reset):
    headers = {"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": str(reset)}
    return Response(
        200, {"errors": [{"type": "RATE_LIMITED", "message": "API rate limit exceeded for user."}]}, headers
    )


def burst_limit(status=403, retry_after=None):
    said = {"message": "You have exceeded a secondary rate limit. Please wait a few minutes before you try again."}
    headers = {} if retry_after is None else {"Retry-After": str(retry_after)}
    return Response(status, {"errors": [said]} if status == 200 else said, headers)


def asks(text):
    """For a rule's `when`: the request's query has this in it."""
    return lambda request: text in request.body["query"]


class GitHubServer(LoopbackServer):
    def __init__(self, hub, checked=True):
        self.hub, self.schema = hub, schema() if checked else None
        self.largest_page = 100
        """A request for more items than this runs out of time."""
        self.slept = []
        super().__init__()
        self.lock = hub.lock

    @property
    def config(self):
        return f'[github]\nurl = "{self.origin}"\n'

    def address(self, project):
        return f"{self.origin}/orgs/{project.owner}/projects/{project.number_of_owner}"

    def source(self, project=None, **options):
        usual = {"sleep": self.slept.append, "now": lambda: self.hub.now}
        return Source(self.origin, project and self.address(project), None, self.hub.token, usual | options)

    def is_write(self, request):
        return isinstance(request.body, dict) and request.body.get("query", "").startswith("mutation")

    def failure(self, status):
        return burst_limit(retry_after=0) if status == 429 else Response(status, {"message": "Server Error"})

    def answer(self, request):
        if (request.method, request.path) != ("POST", "/api/graphql"):
            return Response(404, {"message": "Not Found"})
        if request.headers.get("Authorization") != f"Bearer {self.hub.token}":
            return Response(401, {"message": "Bad credentials"})
        text, variables = request.body["query"], request.body.get("variables") or {}
        if "items(" in text and variables.get("first", 0) > self.largest_page:
            return Response(
                502, {"data": None, "errors": [{"message": "Something went wrong. This may be a timeout."}]}
            )
        headers = {} if self.hub.scopes is None else {"X-OAuth-Scopes": ", ".join(sorted(self.hub.scopes))}
        try:
            operation = Operation(text, variables, self.schema)
            errors = self._unknown_names(text) or self._missing_scopes(operation, text)
            return Response(200, {"errors": errors} if errors else operation.run(self.hub, self.origin), headers)
        except Invalid as mistake:
            self.violations.append(f"{mistake} In: {text}")
            return Response(200, {"errors": [{"message": str(mistake), "extensions": {"code": "invalid"}}]})

    def _unknown_names(self, text):
        return [
            {"message": f"Field '{name}' doesn't exist on this type", "extensions": {"code": "undefinedField"}}
            for name in self.hub.lacks
            if re.search(rf"(?<=[ (]){name}\b", text)
        ]

    def _missing_scopes(self, operation, text):
        enough = {"project"} if set(operation.names) & set(_PROJECT_WRITES) else {"project", "read:project"}
        if self.hub.scopes is None or "rojectV2" not in text or self.hub.scopes & enough:
            return []
        said = f"Your token has not been granted the required scopes to execute this query: {sorted(enough)}."
        return [{"type": "INSUFFICIENT_SCOPES", "message": said}]
