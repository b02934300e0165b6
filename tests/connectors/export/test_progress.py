"""Which of a row's cells decides how far its issue is, and what is said where they disagree."""

import tomllib

import pytest

from tests.connectors.export.reading import notices, read, values, with_cells

HEADINGS = "Status,Resolution,Status Category"
ROWS = {
    "Ready for Dev,,To Do": ("todo", None),
    "Listo,,To Do": ("todo", None),
    "Ready for release,,Done": ("done", None),
    "Canceled,,Done": ("given_up", None),
    "Closed,Duplicate,Done": ("given_up", None),
    "Awaiting Review,,To Do": ("started", "status_against_category"),
    "Draft,,In Progress": ("todo", "status_against_category"),
    "Rejected,Won't Do,To Do": ("given_up", "status_against_category"),
    "Rejected,,To Do": ("todo", "category_against_status"),
    "In prod,,To Do": ("todo", "category_against_status"),
    "Deploy,Done,In Progress": ("started", "resolved_not_done"),
    "Reopened,Won't Fix,To Do": ("todo", "resolved_not_done"),
    "Open,Fixed,": ("todo", "resolved_not_done"),
    "In Review,Fixed,": ("started", "resolved_not_done"),
    "Closed,,": ("done", None),
    "Code Review,Unresolved,": ("started", None),
    "Purple,Done,": ("done", None),
    "Accepted,Done,": ("done", "done_by_resolution"),
    "Verified,Fixed,": ("done", "done_by_resolution"),
    "Parked,Won't Do,": ("given_up", "done_by_resolution"),
    "Verified,,": ("started", "guessed_status"),
    "Live,,": ("done", "guessed_status"),
    "Parked,,": ("todo", "unknown_status"),
}


def readings(backlog):
    return ["given_up" if issue.given_up else issue.progress for issue in backlog.issues]


def doubts(backlog):
    return [notice for notice in backlog.notices if notice.settled_by]


@pytest.mark.parametrize("row", ROWS)
def test_a_row_is_read_and_its_line_settles_any_doubt(row):
    reading, code = ROWS[row]
    export = with_cells(HEADINGS, row, "To Do,,", row)
    backlog = read(export)
    assert readings(backlog) == [reading, "todo", reading]
    assert [(doubt.code, doubt.keys) for doubt in doubts(backlog)] == ([(code, ("A-1", "A-3"))] if code else [])
    for doubt in doubts(backlog):
        assert repr(row.split(",")[0]) in doubt.message and "statuses =" not in doubt.message
        settled = read(export, **tomllib.loads(doubt.settled_by))
        assert (readings(settled), doubts(settled)) == (readings(backlog), [])


@pytest.mark.parametrize("meaning", ["todo", "started", "done", "given_up"])
def test_the_setting_outranks_everything(meaning):
    statuses = {row.split(",")[0].upper(): meaning for row in ROWS}
    backlog = read(with_cells(HEADINGS, *ROWS), statuses=statuses)
    assert readings(backlog) == [meaning] * len(ROWS)
    assert set(notices(backlog)) == {"no_rank"}


def test_a_name_in_the_setting_that_matches_nothing_is_reported():
    backlog = read(with_cells("Status", "Shelved", "Open"), statuses={"Shelfed": "given_up", "Zzz": "done"})
    first, second = (notice.message for notice in backlog.notices if notice.code == "unmatched_setting")
    assert "'Shelfed'" in first and "Did you mean 'Shelved'?" in first
    assert "'Zzz'" in second and "'Shelved', 'Open'" in second


def test_the_line_keeps_what_the_setting_holds_already():
    [doubt] = doubts(read(with_cells("Status", "Red", "Blue"), statuses={"Red": "done"}))
    assert doubt.settled_by == 'statuses = { "Red" = "done", "Blue" = "todo" }'


def test_a_doubt_has_all_its_keys_and_a_line_of_the_commonest_statuses():
    rows = [f"Colour {number}" for number in range(100)] + ["Purple"] * 3
    [doubt] = doubts(read(with_cells("Status", *rows)))
    named = list(tomllib.loads(doubt.settled_by)["statuses"])
    assert (len(doubt.keys), len(named), named[0]) == (103, 20, "Purple")


def test_only_a_finished_issue_keeps_its_date():
    statuses = ("Open", "In Progress", "In Review", "Parked", "Closed", "Purple")
    backlog = read(with_cells("Status,Resolved", *(f"{status},2026-11-20" for status in statuses)))
    assert readings(backlog) == ["todo", "started", "started", "todo", "done", "done"]
    assert [bool(date) for date in values(backlog, "resolved")] == [False] * 4 + [True] * 2
    assert all("date under Resolved" in doubt.message for doubt in doubts(backlog))
    assert [doubt.keys for doubt in doubts(backlog)] == [("A-1", "A-2", "A-3", "A-4"), ("A-6",)]
