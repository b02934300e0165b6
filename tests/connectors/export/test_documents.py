"""Jira's other exports are refused for what they are, whatever the file is called."""

from pathlib import Path

import pytest

from connectors.errors import BadInput
from connectors.export import connect
from connectors.files import read_table
from connectors.protocol import ReadRequest, Source
from tests.connectors.export.reading import read, values
from tests.shared import shared_path

DOCUMENTS = [
    ("HTML", '<html xmlns:x="urn:x"\nxmlns="urn:y">\n<head><style>a { b: "\\,"; }</style></head><table></table>'),
    ("HTML", '<?xml version="1.0"?>\n<!DOCTYPE html>\n<html><body>"</body></html>'),
    ("HTML", "\n<table><tr><th>Key</th><th>Summary</th></tr></table>"),
    ("XML", '<!--\nKey, Summary, Status\n-->\n<rss version="0.92"><item><![CDATA[<div >]]></item></rss>'),
    ("JSON", '[\n  {\n    "expand": "key,summary,status",\n    "key": "A-1"\n  }\n]'),
    ("JSON", '{"issues": [{"key": "A-1"}]}'),
    ("JSON", "[]"),
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(("kind", "text"), DOCUMENTS, ids=[kind for kind, _ in DOCUMENTS])
def test_the_refusal_names_the_format_and_what_to_export(kind, text, encoding):
    with pytest.raises(BadInput, match=rf"Team.csv is an? {kind} .*Export, then CSV \(all fields\)"):
        read(text.encode(encoding))
    with pytest.raises(BadInput, match=f"holds {kind}"):
        read_table(Path("Team.csv"))


@pytest.mark.parametrize(("name", "kind"), [("search.xls", "HTML"), ("search.xml", "XML"), ("search.json", "JSON")])
def test_a_saved_search_is_named(name, kind):
    with pytest.raises(BadInput, match=f"is an? {kind} "):
        connect(Source(str(shared_path(f"cases/exports/{name}")))).read(ReadRequest())


@pytest.mark.parametrize("title", ["<Team> backlog", "[PAY] backlog", "{draft}"])
def test_a_title_in_brackets_makes_no_document(title):
    assert values(read(f"{title}\nIssue key,Summary\nA-1,<html><body>\n"), "summary") == ["<html><body>"]
