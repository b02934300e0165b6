import json

import pytest

from connectors.links import link_meaning
from tests.shared import shared_path


@pytest.mark.parametrize(
    ("words", "meaning"),
    [
        (("Blocks",), "blocks"),
        (("BLOCKER",), "blocks"),
        (("Bloqueo",), "blocks"),
        (("Блокирует",), "blocks"),
        (("차단",), "blocks"),
        (("Hindernis", "blockiert", "wird blockiert von"), "blocks"),
        (("Ordre", "passe avant", "est bloque par"), "blocks"),
        (("Blocks", "holds up", "is held up by"), "blocks"),
        (("Blocks", "is blocked by", "blocks"), "depends"),
        (("Dependency", "depends on", "is needed by"), "depends"),
        (("Depends on",), "depends"),
        (("Dependency",), "suspect"),
        (("Blocks", "blocks", "blocks"), "suspect"),
        (("Gantt End to Start",), "suspect"),
        (("Relates", "relates to", "relates to"), "other"),
        (("Cloners", "clones", "is cloned by"), "other"),
        (("",), "other"),
    ],
)
def test_the_words_decide(words, meaning):
    assert link_meaning(*words) == meaning


def test_settings_outrank_what_is_recognised():
    assert link_meaning("Sequence", "leads to", "follows", blocks=["sequence"]) == "blocks"
    assert link_meaning("Sequence", "follows", "leads to", depends=["Follows"]) == "depends"
    assert link_meaning("Blocks", depends=["Blocks"]) == "depends"


def test_the_link_types_of_a_real_site():
    listed = json.loads(shared_path("real/rest/server-link-types.json").read_text())
    types = listed["issueLinkTypes"] if isinstance(listed, dict) else listed
    meanings = {kind["name"]: link_meaning(kind["name"], kind["outward"], kind["inward"]) for kind in types}
    assert {name: meaning for name, meaning in meanings.items() if meaning != "other"} == {
        "Blocker": "blocks",
        "dependent": "depends",
        **dict.fromkeys(["Blocked", "Dependency", "Dependent", "Required"], "suspect"),
    }
