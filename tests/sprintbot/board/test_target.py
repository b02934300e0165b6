from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest

from connectors.backlog import Sprint
from sprintbot.base.errors import BadInput
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.series import next_name
from sprintbot.board.target import target_sprint
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import NOW, START, backlog, sprint

SERIES = [sprint(3), sprint(2), sprint(1)]


def target(*future, series=SERIES, draft=None, now=NOW, **settings):
    return target_sprint(Rhythm(backlog([], [*series, *future]), BoardSettings(**settings), draft), now)


def future(name, first=None, days=11, **details):
    start = first and datetime(*first, 9, tzinfo=UTC)
    return Sprint(name, name, "future", start, start and start + timedelta(days=days, hours=8), **details)


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ([], "Sprint 1"),
        (["Sprint 9"], "Sprint 10"),
        (["Sprint 08", "Sprint 09"], "Sprint 10"),
        (["S07"], "S08"),
        (["Team 2 Sprint 6", "Team 2 Sprint 7"], "Team 2 Sprint 8"),
        (["B2B Sprint 7"], "B2B Sprint 8"),
        (["Sprint 6 - Cards", "Sprint 7 - Refunds"], "Sprint 8"),
        (["Sprint 6 (7-18 Dec)", "Sprint 7 (21 Dec-1 Jan)"], "Sprint 8"),
        (["6. Sprint", "7. Sprint"], "8. Sprint"),
        (["Sprint 6", "Sprint 7", "Hack week"], "Sprint 8"),
        (["2026.25", "2026.26"], "2027.1"),
        (["PAY 2026-12-07", "PAY 2026-12-21"], "PAY 2027-01-04"),
        (["Dec 7 - Dec 18", "Dec 21 - Jan 1"], "Jan 4 - Jan 15"),
        (["Sprint 21.12.2026"], "Sprint 04.01.2027"),
        (["Sprint 07/12", "Sprint 21/12"], "Sprint 04/01"),
        (["Sprint 6/26", "Sprint 7/26"], "Sprint 8/26"),
        (["Sprint 3 Nov"], "Sprint 2027-01-04"),
        (["Week 50-51", "Week 52-53"], "Week 01-02"),
        (["2026 W50", "2026 W52"], "2027 W01"),
        (["Marketing 6", "Marketing 7"], "Marketing 8"),
        (["NW 7"], "NW 8"),
        (["Apple", "Banana"], "Sprint 3"),
        (["A very long team name Sprint 99"], "A very long team name Spri100"),
    ],
)
def test_a_new_sprint_is_named_as_the_series_would_go_on(names, expected):
    assert next_name(names, (date(2026, 12, 21), date(2027, 1, 1)), (START, date(2027, 1, 15)), taken=()) == expected


def test_a_new_sprint_follows_the_active_one():
    found = target()
    assert (found.id, found.name, found.start, found.end) == (None, "Sprint 21", START, date(2027, 1, 15))


def test_sprints_from_monday_to_monday_hand_over_on_monday():
    series = [replace(one, end=one.start + timedelta(days=14, hours=1)) for one in SERIES]
    found = target(series=series)
    assert (found.starts_at, len(found.days)) == (datetime(2027, 1, 4, 10, tzinfo=UTC), 10)


def test_an_overdue_sprint_is_followed_from_today():
    assert target(now=datetime(2027, 1, 13, tzinfo=UTC)).start == date(2027, 1, 13)


@pytest.mark.parametrize(
    "bucket",
    [
        future("Icebox"),
        future("Sprint 99"),
        future("Someday", (2027, 6, 7)),
        future("Refinement", (2027, 1, 4), days=120),
        future("Sprint 21", shared=True),
    ],
)
def test_a_bucket_or_another_boards_sprint_is_not_the_target(bucket):
    assert target(bucket).id is None


def test_the_target_continues_the_series_by_name_or_by_dates():
    assert target(future("Icebox"), future("Sprint 22"), future("sprint 21: Refunds")).id == "sprint 21: Refunds"
    found = target(future("Later", (2027, 1, 18)), future("Refunds", (2027, 1, 5), days=3))
    assert (found.id, found.start, found.end) == ("Refunds", date(2027, 1, 5), date(2027, 1, 8))


def test_a_new_board_fills_its_first_sprint():
    assert target(future("Ideas 2027"), future("PAY Sprint 1"), series=[]).id == "PAY Sprint 1"


def test_our_draft_is_the_target_under_any_name():
    assert target(future("Sprint 21"), future("Renamed"), draft="Renamed").id == "Renamed"


def test_new_makes_a_sprint_beside_the_one_that_exists():
    found = target(future("Sprint 21"), sprint="new")
    assert (found.id, found.name) == (None, "Sprint 22")


@pytest.mark.parametrize(("name", "cause"), [("Sprint 20", "is active"), ("Sprint 77", "has no sprint")])
def test_only_a_future_sprint_can_be_named(name, cause):
    with pytest.raises(BadInput, match=f'{cause}.*"Icebox"'):
        target(future("Icebox"), sprint=name)


def test_a_configured_start_is_spent_once_a_sprint_has_started_on_it():
    assert target(start=date(2027, 1, 11)).start == date(2027, 1, 11)
    assert target(start=date(2026, 12, 21)).start == START


def test_a_pause_between_sprints_is_kept():
    found = target(series=[sprint(ago, days=10) for ago in (3, 2, 1)])
    assert (found.start, found.end) == (START, date(2027, 1, 14))


def test_the_next_sprint_but_one_starts_after_the_next():
    assert target(future("Sprint 21"), future("Sprint 22"), sprint="Sprint 22").start == date(2027, 1, 18)
