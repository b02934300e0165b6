"""The server must refuse what GitHub would, or the connector's tests prove nothing."""

import json

import pytest

from tests.github_server import Hub
from tests.github_server.execution import SCHEMA, Invalid, Operation, schema
from tests.shared import shared_path

ISSUES = 'query { repository(owner: "acme", name: "api") { issues%s { nodes { %s } } } }'
DEEP = "blockedBy(first: 100) { nodes { labels(first: 100) { nodes { name } } } }"


@pytest.mark.parametrize(
    ("query", "said"),
    [
        (ISSUES % ("", "id"), "needs `first`"),
        (ISSUES % ("(first: 101)", "id"), "from 1 to 100"),
        (ISSUES % ("(first: 100)", DEEP), "500,000 nodes"),
        ('mutation { updateProjectV2Field(input: {fieldId: "1"}) { clientMutationId } }', "must not call"),
    ],
)
def test_limits(query, said):
    with pytest.raises(Invalid, match=said):
        Operation(query, {}, schema()).run(Hub(), "")


def test_a_misspelt_field_fails_and_each_recorded_query_passes():
    shared_path(SCHEMA)
    with pytest.raises(Invalid, match="blockers"):
        Operation(ISSUES % ("(first: 1)", "blockers"), {}, schema())
    for exchange in json.loads(shared_path("trackers/github/recorded.json").read_text()):
        request = exchange["request"]
        assert Operation(request["query"], request["variables"], schema()).names
