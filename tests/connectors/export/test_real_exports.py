"""Exports that other teams published, against counts that were made from the files."""

import json

import pytest

from connectors.export import connect
from connectors.protocol import ReadRequest, Source
from tests.shared import shared_files, shared_path


@pytest.mark.parametrize("path", shared_files("real/csv/*.csv"))
def test_a_real_export_matches_its_counts(path):
    expected = json.loads(shared_path("real/csv/expected.json").read_text())[path.name]
    backlog = connect(Source(str(path))).read(ReadRequest())
    sizes = [issue.size for issue in backlog.issues if issue.size is not None]
    originals = [issue.original_size for issue in backlog.issues if issue.original_size is not None]
    found = {
        "issues": len(backlog.issues),
        "done": sum(issue.done for issue in backlog.issues) if expected["done"] is not None else None,
        "unit": backlog.unit,
        "estimated": len(sizes),
        "size_sum": round(sum(sizes), 2),
        "original_estimated": len(originals),
        "original_sum": round(sum(originals), 2),
        "blocks": sorted([blocker, issue.key] for issue in backlog.issues for blocker in issue.blocked_by),
    }
    assert {name: found[name] for name in expected} == expected
    assert not {"guessed_columns", "unread_dates", "skipped_rows"} & {notice.code for notice in backlog.notices}
    assert all(issue.created for issue in backlog.issues)
    assert {notice.code for notice in backlog.notices if notice.settled_by} <= {"resolved_not_done"}
    ids = {person.name: person.id for person in backlog.people}
    if ids:
        assert all(issue.reporter.id == ids.get(issue.reporter.name, issue.reporter.id) for issue in backlog.issues)
