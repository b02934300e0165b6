"""Whatever a file holds, it gives a sound backlog or a BadInput, within the stated limits."""

import json
import random
import re
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from connectors.errors import BadInput
from connectors.files import limits
from tests.connectors.export.reading import read, text_of, values

NAMES = [
    *("jira.xml", "jira.html", "jira.json", "github.json"),
    *("azure-flat.csv", "azure-tree.csv", "linear.csv", "github.tsv", "gitlab.csv"),
]
SCRAPS = [
    *'<>&"\\,;\t\n{}[]#/',
    *(
        "",
        "&#0;",
        "&#xD800;",
        "&#" + "9" * 5000 + ";",
        "<![x",
        "<!--",
        "]]>",
        "<table>",
        "</table>",
        "<td colspan=99>",
        "<item>",
    ),
    *(
        "9" * 5000,
        "1e400",
        "²",
        "-1",
        "0001-01-01T00:00:00+23:00",
        "9999-12-31",
        "SHOP-1",
        "100",
        "#1",
        "Task",
        "\\" * 40,
    ),
]
VALUES = [
    *(None, True, -1, 1e308, float("nan"), 10**400, "", "\ud800", "SHOP-1", "0001-01-01T00:00:00+23:00", "9999-12-31"),
    *([], {}, [[]], [None], {"key": []}, {"name": 5, "state": "active", "id": {}}, {"type": "doc", "content": [7]}),
    "com.atlassian.greenhopper.service.sprint.Sprint@[id=",
]
ITEM = "<rss><channel><item><key>A-1</key><summary>{}</summary></item></channel></rss>"
ROW = "<table><tr><th>Key<th>Summary<th>Status{}</table>"


def is_read(content):
    with suppress(BadInput):
        backlog = read(content)
        assert len(backlog.by_key) == len(backlog.issues)
        for issue in backlog.issues:
            assert set(issue.blocked_by) <= {*backlog.by_key, *backlog.outside} - {issue.key}
            assert set(issue.past_sprints) <= {sprint.id for sprint in backlog.sprints}
            assert issue.priority in (None, *backlog.priorities)
            assert issue.parent != issue.key
            assert 0 <= (issue.size or 0) <= 1e6
            f"{issue.key}{issue.summary}{issue.status}{issue.assignee and issue.assignee.name}".encode()
        return True
    return False


def damaged(name, chance):
    pieces = re.findall(r"[\w#:.\\-]+|.", text_of(name), re.DOTALL)
    words = [place for place, piece in enumerate(pieces) if len(piece) > 1]
    for _ in range(chance.randint(1, 4)):
        place = chance.choice(words) if chance.random() < 0.8 else chance.randrange(len(pieces))
        pieces[place] = chance.choice(SCRAPS) if chance.random() < 0.5 else pieces[chance.choice(words)]
    return "".join(pieces)


def mistyped(name, chance):
    root = json.loads(text_of(name))
    places, waiting = [], [root]
    while waiting:
        holder = waiting.pop()
        for key in holder if isinstance(holder, dict) else range(len(holder)):
            places.append((holder, key))
            waiting += [holder[key]] if isinstance(holder[key], dict | list) else []
    for holder, key in chance.sample(places, chance.randint(1, 12)):
        holder[key] = chance.choice(VALUES)
    return json.dumps(root)


@pytest.mark.parametrize("name", NAMES)
def test_a_damaged_export(name):
    chance = random.Random(name)
    assert sum(is_read(damaged(name, chance)) for _ in range(120)) > 20


@pytest.mark.parametrize("name", ["jira.json", "github.json"])
def test_json_with_values_of_the_wrong_type(name):
    chance = random.Random(name)
    assert sum(is_read(mistyped(name, chance)) for _ in range(200)) > 100


@pytest.mark.parametrize(
    "start", [b"", b"<rss><item>", b"<html><table><tr><td>", b'{"issues": [', b"Title\tAssignees\n"]
)
@given(rest=st.binary(max_size=200) | st.lists(st.sampled_from(SCRAPS)).map(lambda scraps: "".join(scraps).encode()))
def test_any_bytes(start, rest):
    is_read(start + rest)


@pytest.mark.parametrize(
    "entities",
    [
        '<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">',
        '<!ENTITY b SYSTEM "secret.txt">',
        '<!ENTITY % b SYSTEM "secret.txt">%b;',
    ],
)
def test_entities_are_never_expanded(entities):
    Path("secret.txt").write_text("A secret")
    with pytest.raises(BadInput, match="declares XML entities"):
        read(f"<!DOCTYPE rss [{entities}]>{ITEM.format('&b;')}")


def test_an_outside_dtd_is_never_read():
    Path("rss.dtd").write_text('<!ENTITY b "A secret">')
    assert values(read(f'<!DOCTYPE rss SYSTEM "rss.dtd">{ITEM.format("&b;")}'), "summary") == ["&b;"]


@pytest.mark.parametrize("depth", [limits.DOCUMENT_DEPTH + 1, 100_000])
@pytest.mark.parametrize(
    "nest",
    [
        lambda depth: "[" * depth + "]" * depth,
        lambda depth: '{"a":' * depth + "1" + "}" * depth,
        lambda depth: ITEM.format("<a>" * depth + "</a>" * depth),
        lambda depth: ROW.format("<tr><td>" + "<div>" * depth),
        lambda depth: "<table>" * depth,
    ],
    ids=["lists", "objects", "XML", "HTML", "tables"],
)
def test_deep_nesting_is_refused(nest, depth):
    with pytest.raises(BadInput, match="nested more than the limit of 200"):
        read(nest(depth))


@pytest.mark.parametrize(
    "rows", ["<tr><td colspan=99999999999>A-1<td>Pay", "<tr><td colspan=16000><td>" * 70], ids=["one", "many"]
)
def test_huge_spans_are_refused(rows):
    with pytest.raises(BadInput, match="span more columns than the limit"):
        read(ROW.format(rows))


def test_the_span_of_a_last_cell_costs_nothing():
    assert values(read(ROW.format("<tr><td>A-1<td colspan=999999999>Pay")), "summary") == ["Pay"]


@pytest.mark.parametrize(
    ("limit", "value", "names", "cause"),
    [
        ("ROWS", 2, NAMES[:4], "limit of 2 rows"),
        ("CELLS", 5, NAMES[:4], "limit of 5 cells"),
        ("COLUMNS", 5, NAMES[:4], "5 fields|more columns than the limit"),
        ("DOCUMENT_CHARACTERS", 100, NAMES[:4], "larger than the limit"),
        ("RECORD_ELEMENTS", 5, NAMES[:2], "more than 5 parts"),
        ("JSON_CONTAINERS", 5, NAMES[2:4], "limit of 5 lists"),
    ],
)
def test_the_limits_on_size(limit, value, names, cause, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    for name in names:
        with pytest.raises(BadInput, match=cause):
            read(text_of(name))
