"""Exports that other teams published, against counts that were made from the files."""

import json

import pytest

from connectors.export import connect
from connectors.jira.fields import Fields
from connectors.jira.issue_reader import IssueReader
from connectors.protocol import ReadRequest, Source
from tests.shared import shared_files, shared_path


@pytest.mark.parametrize("path", shared_files("real/csv/*.csv"))
def test_a_real_export_matches_its_counts(path):
    expected = json.loads(shared_path("real/csv/expected.json").read_text())[path.name]
    backlog = connect(Source(str(path))).read(ReadRequest())
    originals = [issue.original_size for issue in backlog.issues if issue.original_size is not None]
    found = {
        **figures(backlog),
        "done": sum(issue.done for issue in backlog.issues) if expected["done"] is not None else None,
        "original_estimated": len(originals),
        "original_sum": round(sum(originals), 2),
    }
    assert {name: found[name] for name in expected} == expected
    assert not {"guessed_columns", "unread_dates", "skipped_rows"} & {notice.code for notice in backlog.notices}
    assert all(issue.created for issue in backlog.issues)
    assert {notice.code for notice in backlog.notices if notice.settled_by} <= {"resolved_not_done"}
    ids = {person.name: person.id for person in backlog.people}
    if ids:
        assert all(issue.reporter.id == ids.get(issue.reporter.name, issue.reporter.id) for issue in backlog.issues)


def figures(backlog):
    sizes = [issue.size for issue in backlog.issues if issue.size is not None]
    return {
        "issues": len(backlog.issues),
        "done": sum(issue.done for issue in backlog.issues),
        "cancelled": sum(issue.given_up for issue in backlog.issues),
        "unit": backlog.unit,
        "estimated": len(sizes),
        "size_sum": round(sum(sizes), 2),
        "blocks": sorted([blocker, issue.key] for issue in backlog.issues for blocker in issue.blocked_by),
    }


@pytest.mark.parametrize("path", shared_files("trackers/exports/*sv"))
def test_another_trackers_export_matches_its_counts(path):
    backlog = connect(Source(str(path))).read(ReadRequest())
    assert figures(backlog) == json.loads(shared_path("trackers/exports/expected.json").read_text())[path.name]
    assert not any(notice.settled_by or "Jira" in notice.message for notice in backlog.notices)


@pytest.mark.parametrize(
    ("name", "unit", "blocks"),
    [
        ("search.xls", "points", []),
        ("search.xml", "points", [["SHOP-3", "SHOP-4"]]),
        ("search.json", "hours", [["SHOP-3", "SHOP-4"]]),
    ],
)
def test_a_saved_search_matches_its_counts(name, unit, blocks):
    backlog = connect(Source(str(shared_path(f"cases/exports/{name}")))).read(ReadRequest())
    expected = {"issues": 5, "done": 2, "cancelled": 0, "unit": unit, "estimated": 5, "size_sum": 18, "blocks": blocks}
    assert figures(backlog) == expected


@pytest.mark.parametrize("path", shared_files("real/rest/*issue*.json") + shared_files("real/rest/*search*.json"))
def test_recorded_issues_are_read_as_the_live_connector_reads_them(path):
    recorded = json.loads(path.read_text(encoding="utf-8"))
    live = IssueReader("1", {}, Fields([]), ReadRequest(), cloud=True)
    backlog = connect(Source(str(path))).read(ReadRequest())
    raws = recorded.get("issues", [recorded])
    assert len(backlog.issues) == len(raws)
    for expected in map(live.issue, raws):
        found = backlog.by_key[expected.key]
        for name in ("id", "type", "level", "progress", "given_up", "assignee", "priority", "due", "blocked_by"):
            assert getattr(found, name) == getattr(expected, name), name
        assert (found.summary, found.labels) == (expected.summary.strip(), tuple(sorted(expected.labels)))
