"""Checks requests and responses against Azure's own descriptions, so that the server and the connector cannot drift."""

import functools
import json
import re

from tests.jira_server.contract import Validator, inline_references
from tests.shared import SHARED

FOLDER = SHARED / "trackers" / "azure"

# Where the real service and its descriptions differ, the service wins.
# This is recorded, but not described.
UNDESCRIBED = "/_apis/ConnectionData"
# These are typed as objects, and hold strings and numbers too.
ANY_VALUE = ("value", "oldValue", "newValue")
# Of a long list, so many are checked.
SAMPLE = 5


@functools.cache
def load():
    return Contract() if FOLDER.is_dir() else None


def mend(definitions):
    """Gives each definition the properties that it inherits, and allows no others: a misspelt name must fail."""

    def properties(schema):
        inherited = (properties(one) for one in schema.get("allOf", ()))
        return {name: one for each in (*inherited, schema.get("properties", {})) for name, one in each.items()}

    definitions["ReferenceLinks"].pop("properties")  # The links stand in it directly, under any names.
    for schema in definitions.values():
        for name, one in schema.get("properties", {}).items():
            if name in ANY_VALUE and one.get("type") == "object":
                one.clear()
            elif one.get("additionalProperties") == {"type": "object"}:
                one["additionalProperties"] = {}
    for schema, known in [(schema, properties(schema)) for schema in definitions.values()]:
        if known:
            schema.pop("allOf", None)
            schema |= {"properties": known, "additionalProperties": False}
        elif lists := [one for one in schema.get("allOf", ()) if one.get("type") == "array"]:
            schema |= lists[0]


class Contract:
    def __init__(self):
        self.operations = []
        for name in ("core", "wit", "work"):
            document = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
            inline_references(document, document)
            mend(document["definitions"])
            for template, methods in (document["paths"] | document.get("x-ms-paths", {})).items():
                path = re.escape(template.removeprefix("/{organization}").partition("?")[0])
                pattern = re.sub(r"\\\{\w+\\\}", "[^/$]+", path.replace(r"/\{path\}", "(/.+)?"))
                self.operations += [(method, re.compile(pattern, re.I), one) for method, one in methods.items()]

    def check(self, request, path, response):
        """What is wrong with an exchange, as sentences. `path` starts below the organisation."""
        if path == UNDESCRIBED:
            return []
        described = [
            one
            for method, pattern, one in self.operations
            if method == request.method.lower() and pattern.fullmatch(path)
        ]
        tries = [[*self._request(request, one), *self._response(response, one)] for one in described]
        return [f"{request.method} {path}: {problem}" for problem in min(tries, key=len, default=["no such operation"])]

    def _request(self, request, operation):
        known = {one["name"]: one for one in operation["parameters"] if one["in"] == "query"}
        yield from (f"unknown query parameter {name}" for name in request.query.keys() - known.keys())
        for name, parameter in known.items():
            form = "|".join(parameter.get("enum", ())) or {"integer": r"\d+", "boolean": "true|false"}.get(
                parameter["type"]
            )
            if name not in request.query and parameter.get("required"):
                yield f"missing query parameter {name}"
            elif name in request.query and form and not re.fullmatch(form, request.query[name]):
                yield f"query parameter {name} has the wrong type"
        version = request.query.get("api-version", "")
        if version.startswith("7.1") and version != operation["x-ms-docs-override-version"]:
            yield f"the version is {version}"
        body = next((one for one in operation["parameters"] if one["in"] == "body"), None)
        if (body is None) != (request.body is None):
            yield "the request needs a body" if body else "the request takes no body"
        elif body:
            if request.headers["Content-Type"].partition(";")[0] not in operation["consumes"]:
                yield "the content type is wrong"
            yield from _invalid("request", request.body, body["schema"])

    def _response(self, response, operation):
        """No error is described. Lists come as `count` and `value`, and before 7.0 the capacities do too."""
        schema, body = operation["responses"]["200"].get("schema"), response.body
        if response.status in (200, 201) and schema:
            if "teamMembers" in schema.get("properties", ()) and "value" in body:
                body = {"teamMembers": body["value"]}
            yield from _invalid("response", body["value"] if schema.get("type") == "array" else body, schema)


def _invalid(what, value, schema):
    for error in Validator(schema).iter_errors(_sampled(value)):
        yield f"{what} at {error.json_path}: {error.message[:200]}"


def _sampled(value):
    if isinstance(value, list):
        return value[:SAMPLE] + value[SAMPLE:][-SAMPLE:]
    return {name: _sampled(one) for name, one in value.items()} if isinstance(value, dict) else value
