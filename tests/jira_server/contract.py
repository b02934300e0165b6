"""Checks requests and responses against Atlassian's OpenAPI descriptions, so that the server cannot drift."""

import functools
import json
import re

from jsonschema import Draft4Validator, validators

from tests.jira_server.api import NOT_JSON
from tests.shared import SHARED

FOLDER = SHARED / "jira" / "openapi"
FILES = {"cloud": ("cloud-agile", "cloud-platform-v2", "cloud-platform-v3"), "datacenter": ("datacenter",)}

# Where real Jira and its descriptions differ, real Jira wins.
# These exist, but our copy of the descriptions is cut down.
UNDESCRIBED = re.compile(r"/rest/api/[23]/(issue/createmeta/.+|comment/list|comment/\d+/properties.*)")
# Sign-in is refused before any endpoint is reached.
ANY_ENDPOINT = {401, 403}
UNLISTED_STATUSES = {
    r"/search$": {410},  # described, but removed from Cloud
    r"/agile/.+/(issue|backlog)$": {410},  # Cloud is removing these
    r"/sprint/[^/]+/issue$": {400},  # bad JQL, as on every other list
    r"/filter/[^/]+$": {400},  # a hidden filter; only Cloud's description says so
    r"/comment(/[^/]+)?$": {404},  # a missing issue or comment; Data Center lists it for reads only
    r"/user/assignable/": {400},  # no project given; only Cloud's description says so
    r"/changelog/bulkfetch$": {404},  # a site without it
}
# Keys that Cloud sends although the schema forbids them.
EXTRA_KEYS = {r"/board/[^/]+/configuration$": "location", r"/issue/bulkfetch$": "expand"}
# Data Center describes a list or a page as one item, and these pages as something else altogether.
ISSUE_PAGE = re.compile(r"/(backlog|issue|search)$")
# A property is any JSON, but Data Center types it as a string.
PROPERTY = re.compile(r"/properties/[^/]+$")
# An issue's `fields` have no useful schema, so those of a page's first issue are held to these, on Cloud and off it.
FIELD_SCHEMAS = {
    "status": ("StatusDetails", "StatusJsonBean"),
    "priority": ("Priority", "PriorityJsonBean"),
    "issuetype": ("IssueTypeDetails", "IssueTypeJsonBean"),
    "assignee": ("UserDetails", "UserJsonBean"),
    "comment": ("PageOfComments", "CommentsWithPaginationJsonBean"),
}


def or_null(keyword):
    """Jira sends and takes nulls, though almost nothing is marked nullable."""
    check = Draft4Validator.VALIDATORS[keyword]
    return lambda validator, wanted, value, schema: () if value is None else check(validator, wanted, value, schema)


Validator = validators.extend(Draft4Validator, {"type": or_null("type"), "enum": or_null("enum")})


@functools.cache
def load(flavour):
    return Contract(flavour) if FOLDER.is_dir() else None


def inline_references(node, document):
    """Replaces each `$ref` by its target, once, which makes validation several times faster."""
    for key, child in list(node.items() if isinstance(node, dict) else enumerate(node)):
        if isinstance(child, dict) and isinstance(child.get("$ref"), str):
            node[key] = functools.reduce(lambda at, part: at.get(part, {}), child["$ref"].split("/")[1:], document)
        elif isinstance(child, dict | list):
            inline_references(child, document)


def schema_of(part):
    return next((each.get("schema") for kind, each in part.get("content", {}).items() if "json" in kind), None)


def times_as_text(log):
    """`changelog/bulkfetch` sends numbers, although it is described with text."""
    return {**log, "changeHistories": [{**each, "created": str(each["created"])} for each in log["changeHistories"]]}


class Contract:
    def __init__(self, flavour):
        self.cloud, self.paths, self.schemas, self._validators = flavour == "cloud", [], {}, {}
        for name in FILES[flavour]:
            document = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
            inline_references(document, document)
            self.schemas |= document["components"]["schemas"]
            if "FieldDetails" in self.schemas:
                # Recorded answers from Cloud have this key, which the schema forbids.
                self.schemas["FieldDetails"]["properties"]["untranslatedName"] = {"type": "string"}
            for template, operations in document["paths"].items():
                pattern = re.sub(r"\{\w+\}", "[^/]+", template if self.cloud else f"/rest{template}")
                self.paths.append((template.count("{"), re.compile(pattern), operations))
        self.paths.sort(key=lambda entry: entry[0])
        if not self.cloud:
            # Data Center types a property's value as a string, and each of an issue's fields as an object.
            self.schemas["EntityPropertyBean"]["properties"]["value"] = {}
            self.schemas["IssueBean"]["properties"]["properties"] = {}
            self.schemas["IssueUpdateBean"]["properties"]["fields"] = {"type": "object"}

    def check(self, request, response):
        """What is wrong with an exchange, as sentences. An injected fault has no response to check."""
        return [f"{request.method} {request.path}: {problem}" for problem in self._problems(request, response)]

    def _problems(self, request, response):
        served = response is None or response.status != 501
        if not request.path.startswith("/rest/") or (UNDESCRIBED.fullmatch(request.path) and served):
            return
        operations = next((each for _, pattern, each in self.paths if pattern.fullmatch(request.path)), {})
        if not (operation := operations.get(request.method.lower())):
            yield "no such path and method"
            return
        yield from self._request(request, operation)
        if response:
            yield from self._response(request.path, response, operation)

    def _request(self, request, operation):
        known = {each["name"]: each for each in operation.get("parameters", []) if each["in"] == "query"}
        yield from (f"unknown query parameter {name}" for name in request.query if name not in known)
        for name, parameter in known.items():
            form = {"integer": r"-?\d+", "boolean": "(?i)true|false"}.get(parameter.get("schema", {}).get("type"))
            if name not in request.query and parameter.get("required"):
                yield f"missing query parameter {name}"
            elif name in request.query and form and not re.fullmatch(form, request.query[name]):
                yield f"query parameter {name} has the wrong type"
        described = operation.get("requestBody")
        if request.body is NOT_JSON:
            yield "the request body is not JSON"
        elif request.method == "PUT" and PROPERTY.search(request.path):
            return
        elif request.body is None:
            yield from ["the request needs a body"] * bool(described and described.get("required"))
        elif not described:
            yield "the request takes no body"
        else:
            yield from self._validate("request", request.body, schema := schema_of(described))
            if not self.cloud and isinstance(request.body, dict) and "properties" in (schema or {}):
                # Data Center refuses unknown keys, though its schemas do not say so.
                yield from (f"request has the unknown key {key}" for key in request.body.keys() - schema["properties"])

    def _response(self, path, response, operation):
        if not (described := operation["responses"].get(str(response.status))):
            unlisted = [statuses for pattern, statuses in UNLISTED_STATUSES.items() if re.search(pattern, path)]
            if response.status not in ANY_ENDPOINT.union(*unlisted):
                yield f"status {response.status} is not described: {response.body}"
            return
        body, schema = response.body, schema_of(described)
        if response.status >= 300 or body is None:
            return
        if isinstance(body, dict) and "issueChangeLogs" in body:
            body = {**body, "issueChangeLogs": [times_as_text(log) for log in body["issueChangeLogs"]]}
        if isinstance(body, dict):
            extra = [key for pattern, key in EXTRA_KEYS.items() if re.search(pattern, path)]
            body = {key: value for key, value in body.items() if key not in extra}
            yield from self._fields((body.get("issues") or [body])[0].get("fields", {}))
            body.pop("fields", None)
            if "issues" in body:
                body["issues"] = [{**issue, "fields": {}} for issue in body["issues"]]
        if self.cloud:
            items = [body]
        elif "issues" in body and ISSUE_PAGE.search(path):
            items, schema = [body], self.schemas["SearchResultsBean"]
        else:
            items = body if isinstance(body, list) else body.get("values", [body])
        for item in items:
            yield from self._validate("response", item, schema)

    def _fields(self, fields):
        for name, schemas in FIELD_SCHEMAS.items():
            if fields.get(name):
                yield from self._validate(f"field {name}", fields[name], self.schemas[schemas[not self.cloud]])

    def _validate(self, what, value, schema):
        if not schema:
            return
        if id(schema) not in self._validators:
            self._validators[id(schema)] = Validator(schema)
        for error in self._validators[id(schema)].iter_errors(value):
            yield f"{what} at {error.json_path}: {error.message[:200]}"
