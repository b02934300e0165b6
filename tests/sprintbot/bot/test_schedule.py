"""When a sprint is drafted."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.bot.cron import next_firing
from sprintbot.bot.watch import Watch
from tests.jira_server import FLAVOURS, Site, serve, small_board
from tests.sprintbot.bot.team import Team, events

BERLIN = ZoneInfo("Europe/Berlin")


def utc(*parts):
    return datetime(2027, *parts, tzinfo=UTC)


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_three_sprints_get_one_draft_each_at_the_right_time(flavour, monkeypatch):
    """Clocks go forward on 28 March, the second sprint is made a week longer, and the bot is down over the third."""
    site = Site(flavour)
    site.now = utc(3, 15, 8)
    monkeypatch.setenv("JIRA_API_TOKEN", site.token)
    with serve(site, checked=False) as server:
        team = Team(server, small_board(site))
        for _ in range(16):
            site.add_issue(team.board, points=5)
        entry, drafts = team.entry(timezone="Europe/Berlin"), []

        def live(watch, until):
            """Visits every other day, and in the last minute before `until`."""
            while site.now < until:
                last = until - timedelta(minutes=1)
                site.now = until if site.now == last else min(site.now + timedelta(days=2), last)
                report = watch.visit()
                assert report.error is None
                drafts.extend((report.sprint, site.now) for name in events(report) if name == "drafted")

        def next_sprint():
            [active] = site.sprints_of(team.board, "active")
            site.close_sprint(active)
            for key in team.keys:
                site.edit(key, status="Done")
            return site.start_sprint(team.sprint)

        watch = Watch(team.fleet(), entry)
        live(watch, utc(3, 17, 23))
        live(watch, utc(3, 22, 8))
        fifth = next_sprint()
        live(watch, utc(3, 30, 12))
        assert watch.known.next_draft == datetime(2027, 4, 1, tzinfo=BERLIN)
        site.edit_sprint(fifth, end=fifth.end + timedelta(days=7))
        live(watch, utc(4, 7, 22))
        watch = Watch(team.fleet(), entry)
        live(watch, utc(4, 12, 7))
        next_sprint()
        live(watch, utc(4, 20, 12))
        site.now = utc(4, 23, 6, 58)
        watch = Watch(team.fleet(), entry)
        live(watch, utc(4, 23, 7))
        live(watch, utc(4, 26, 7))

        assert drafts == [
            ("PAY Sprint 5", utc(3, 17, 23)),
            ("PAY Sprint 6", utc(4, 7, 22)),
            ("PAY Sprint 7", utc(4, 23, 6, 59)),
        ]
        made = [sprint for sprint in site.sprints_of(team.board) if sprint.start > utc(3, 20)]
        assert [sprint.start.astimezone(BERLIN).date() for sprint in made] == [
            date(2027, 3, 22),
            date(2027, 4, 12),
            date(2027, 4, 26),
        ]
        assert all(site.keys_in(sprint) for sprint in made)
        assert len(team.comments) == 3


@pytest.mark.parametrize(
    ("settings", "due"),
    [
        ({}, utc(1, 14)),
        ({"lead_days": 0}, utc(1, 18)),
        ({"lead_days": 6}, utc(1, 8)),
        ({"off": ["2027-01-15"]}, utc(1, 13)),
        ({"off": ["2027-01-15 pm"]}, utc(1, 14)),
        ({"lead_days": 8, "holidays": "DE-BY"}, utc(1, 5)),
        ({"timezone": "Pacific/Auckland"}, utc(1, 13, 11)),
        ({"cron": "30 9 14 * *", "timezone": "Europe/Berlin"}, utc(1, 14, 8, 30)),
        ({"cron": "0 9 * * 4"}, utc(1, 7, 9)),
    ],
)
def test_the_due_time(team, settings, due):
    with team.no_writes():
        [report] = team.fleet().once([team.entry(**settings)], dry_run=True).boards
    assert report.next_draft == due


def test_a_future_sprint_that_people_dated_sets_the_time(team):
    team.site.add_sprint(team.board, "PAY Sprint 5", start=utc(1, 20, 9), end=utc(2, 2, 17))
    team.site.advance(days=2)
    with team.idle():
        assert team.run().next_draft == utc(1, 18)


def test_cron_drafts_once_however_many_firings_were_missed(team):
    assert events(team.run(cron="0 9 14 * *")) == []
    assert events(team.run(cron="*/5 * * * *")) == ["drafted"]
    team.site.advance(minutes=20)
    with team.idle():
        team.run(cron="*/5 * * * *")


@pytest.mark.parametrize(
    ("expression", "days"),
    [
        ("0 9 * * 1", [4, 11, 18]),
        ("0 9 * * 0", [3, 10, 17]),
        ("0 9 * * 7", [3, 10, 17]),
        ("0 9 * * 5-7", [1, 2, 3, 8]),
        ("0 9 * * 0-1", [3, 4, 10]),
        ("0 9 * * */3", [2, 3, 6, 9]),
        ("0 9 * * 1-5/2", [1, 4, 6, 8]),
        ("0 9 * JAN Thu,sun", [3, 7, 10]),
        ("0 9 6 * mon", [4, 6, 11]),
        ("0 9 */2 * mon", [11, 25]),
        ("@weekly", [3, 10]),
    ],
)
def test_cron_means_what_crontab_means(expression, days):
    """1 January 2027 is a Friday."""
    moment = utc(1, 1)
    assert [(moment := next_firing(expression, ZoneInfo("UTC"), moment)).day for _ in days] == days


@pytest.mark.parametrize("expression", ["0 9 * *", "0 9 * * 8", "61 9 * * *", "0 9 30 2 *", "0 9 * * funday", "x " * 5])
def test_a_wrong_cron_expression_is_named(expression):
    with pytest.raises(BadInput, match="0 9 \\* \\* thu"):
        next_firing(expression, BERLIN, utc(1, 1))
