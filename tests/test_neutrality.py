"""Outside connectors/, nothing knows a tracker's name, keys or limits, apart from its settings and variables."""

import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "sprintbot"
SETTINGS = re.compile(r'\bJIRA_[A-Z_]+|\bJiraSettings\b|\.jira\b|\bjira(?=[:=]| =|\))|"jira"')
KNOWLEDGE = {
    "name": re.compile(r"jira|\bjql\b", re.IGNORECASE),
    "keys": re.compile(r'-\(?(\\d|\[0-9\])[+{](?!\d\})|partition\("-"\)|(key|issue|project)(\[:\d+\])?\.upper\(\)'),
    "limits and addresses": re.compile(
        r"(?<!header_size.: )32_?76[78]|/browse/|rapidView|Manage sprints|Edit issues|Assignable User"
    ),
}


def lines():
    files = [path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".html", ".js", ".css")]
    assert len(files) > 200
    for path in files:
        yield from (
            (path.relative_to(PACKAGE).as_posix(), line) for line in path.read_text(encoding="utf-8").splitlines()
        )


@pytest.mark.parametrize("kind", KNOWLEDGE)
def test_sprintbot_knows_nothing_of_jira(kind):
    assert [(name, line) for name, line in lines() if KNOWLEDGE[kind].search(SETTINGS.sub("", line))] == []


def test_sprintbot_imports_no_connector():
    connector = re.compile(r"(from|import) connectors\.(jira|azure|github)\b")
    assert [(name, line) for name, line in lines() if connector.search(line)] == []
