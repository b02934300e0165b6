"""Each tracker's export, saved again as people save files, gives the same issues."""

import csv
import io
import json
import re
from datetime import datetime

import pytest

from tests.connectors.export.reading import SAMPLES, read, text_of, written
from tests.connectors.export.test_forms import FORMS, each_cell
from tests.shared import shared_path

TABLES = [
    *("azure-flat.csv", "azure-tree.csv", "linear.csv", "github.tsv", "gitlab.csv"),
    *(
        f"trackers/exports/{name}"
        for name in ("azure-tree.csv", "linear-cycles.csv", "github-sprints.tsv", "gitlab-open.csv")
    ),
]
DOCUMENTS = [
    *("jira.xml", "jira.html", "jira.json", "github.json"),
    *(f"cases/exports/search.{ending}" for ending in ("xls", "xml", "json")),
]
TABLE_FORMS = {name: form for name, form in FORMS.items() if name != "work items"} | {
    "commas": written,
    "whole numbers with a point": each_cell(lambda cell: f"{cell}.0" if cell.isdigit() else cell),
    "in a fence": lambda rows: f"```csv\n{written(rows)}```",
}
DOCUMENT_FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "code page": lambda text: text.encode("cp1252"),
    "carriage returns": lambda text: text.replace("\n", "\r"),
    "one line": lambda text: text.replace("\n", " "),
    "blank lines": lambda text: f"\n\n{text}\n\n",
    "in a fence": lambda text: f"```\n{text}\n```\n",
}


def original(name):
    return (shared_path(name) if "/" in name else SAMPLES / name).read_text(encoding="utf-8-sig")


@pytest.mark.parametrize("name", TABLES)
def test_a_table(name):
    text = original(name)
    rows = list(csv.reader(io.StringIO(text), delimiter="\t" if name.endswith("tsv") else ","))
    expected = read(text)
    assert len(expected.issues) == len(rows) - 1
    for form, save in TABLE_FORMS.items():
        found = read(save(rows))
        assert (found.issues, found.sprints) == (expected.issues, expected.sprints), form


@pytest.mark.parametrize("name", DOCUMENTS)
def test_a_document(name):
    text = original(name)
    expected = read(text).issues
    assert expected
    for form, save in DOCUMENT_FORMS.items():
        assert read(save(text)).issues == expected, form


@pytest.mark.parametrize("name", ["jira.json", "github.json"])
def test_json_written_anew(name):
    text = text_of(name)
    sorted_and_escaped = json.dumps(json.loads(text), sort_keys=True, indent="\t")
    numbers_as_text = json.dumps(json.loads(text, parse_int=str, parse_float=str))
    for saved in (sorted_and_escaped, numbers_as_text, f"// Saved on Monday\n{text}"):
        assert (read(saved).issues, read(saved).sprints) == (read(text).issues, read(text).sprints)


@pytest.mark.parametrize("spelling", ["%d/%m/%Y %H:%M:%S", "%d.%m.%Y %H:%M", "%Y/%m/%d %H:%M:%S", "%d-%m-%Y %H:%M"])
def test_azures_dates_follow_the_users_locale(spelling):
    text = text_of("azure-flat.csv")
    local = re.sub(
        r"\d+/\d+/2026 [\d:]+ [AP]M",
        lambda found: f"{datetime.strptime(found[0], '%m/%d/%Y %I:%M:%S %p'):{spelling}}",
        text,
    )
    assert local != text
    assert read(local).issues == read(text).issues
