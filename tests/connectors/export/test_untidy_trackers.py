"""Exports of teams that fill in several estimates, and mark impediments in their own ways."""

import pytest

from tests.connectors.export.reading import by_key, keys_where, notices, read

AZURE = "ID,Work Item Type,Title,State"


def github(heading, *cells):
    rows = (f"Work,https://github.com/acme/api/issues/{number},{one}\n" for number, one in enumerate(cells, 1))
    return f"Title,URL,{heading}\n{''.join(rows)}"


@pytest.mark.parametrize(("pointed", "unit", "code"), [(1, "hours", "estimate_field"), (2, "points", "unused_time")])
def test_the_estimate_that_covers_the_stories_is_taken(pointed, unit, code):
    stories = (f"{n},User Story,Pay,New,{5 if n <= pointed else ''},,\n" for n in range(1, 5))
    tasks = (f"{n},Task,Build,New,,8,{1 + n % 4}\n" for n in range(10, 22))
    backlog = read(f"{AZURE},Effort,Remaining Work,Parent\n30,Feature,Shop,New,40,,\n{''.join((*stories, *tasks))}")
    assert backlog.unit == unit and "estimate_field" in notices(backlog)[code].message


def test_githubs_sizes_count_as_on_a_live_project():
    text = github("Status,Size", "Todo,XS", "Todo,M", "Todo,XL")
    backlog = read(text)
    assert list(by_key(backlog, "size").values()) == [1, 3, 8]
    assert read(text, estimate_field="Size").issues == backlog.issues
    assert "XS as 1, M as 3, XL as 8" in notices(backlog)["estimate_scale"].message
    assert "estimates" not in notices(backlog)["missing_columns"].message


@pytest.mark.parametrize(("second", "sizes"), [("", [2, 2, 2]), ("13", [13, 13])])
def test_githubs_estimate_outranks_its_size_unless_few_items_have_one(second, sizes):
    backlog = read(github("Status,Size,Estimate", "Todo,S,13", f"Todo,S,{second}", "Todo,S,"))
    assert list(by_key(backlog, "size").values()) == sizes


@pytest.mark.parametrize(
    ("text", "flagged"),
    [
        (github("Status,Labels", "Todo,blocked", "On hold,", "Todo,unblocked", "Done,blocked"), ["api#1", "api#2"]),
        (f"{AZURE},Tags,Blocked\n1,Bug,A,New,ui; Blocked,\n2,Bug,B,New,,Yes\n3,Bug,C,New,,No\n", ["1", "2"]),
        ("Title,Issue ID,URL,State,Labels\nA,1,,Open,workflow::blocked\nB,2,,Open,workflow::ready\n", ["1"]),
        ("Issue key,Summary,Status,Labels\nA-1,Jira has a flag of its own,To Do,blocked\n", []),
    ],
)
def test_a_blocked_label_flags_an_issue(text, flagged):
    assert keys_where(read(text), "flagged", True) == flagged


@pytest.mark.parametrize(
    ("rows", "planned"),
    [
        ("1,User Story,Pay,New\n2,Issue,No licence,Active\n", ["1"]),
        ("1,Bug,Crash,New\n2,Issue,No licence,Active\n", ["1"]),
        ("1,Issue,Pay,To Do\n2,Issue,Refund,Doing\n", ["1", "2"]),
    ],
)
def test_azures_issue_is_a_story_only_in_the_basic_process(rows, planned):
    assert keys_where(read(f"{AZURE}\n{rows}"), "level", "standard") == planned
