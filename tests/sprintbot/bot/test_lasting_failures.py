"""A failure that lasts is told once, tried less and less often, and told again when it ends."""

import json
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from pathlib import Path

import pytest

from sprintbot.bot import fleet as fleet_module
from sprintbot.bot.alarms import in_fixed_hour
from sprintbot.bot.hints import Hint
from sprintbot.bot.stopping import StopSignal
from sprintbot.bot.watch import Watch
from tests.jira_server import small_board
from tests.sprintbot.bot.team import events

CURSOR = "sprintbot.board-1.cursor"
OVER = "the failure is over"


class Channel(list):
    """Stands in for `Notices`, and holds the texts that arrived."""

    trouble = None

    def send(self, text, link):
        if not self.trouble:
            self.append(text)
        return self.trouble


@pytest.fixture
def told(team):
    team.notices = Channel()
    return team.notices


@pytest.fixture
def plans(team, monkeypatch):
    """When each was made."""
    made, make = [], fleet_module.make_proposal

    def counted(*arguments, **options):
        made.append(team.site.now)
        return make(*arguments, **options)

    monkeypatch.setattr(fleet_module, "make_proposal", counted)
    return made


@pytest.fixture
def no_waiting(monkeypatch):
    monkeypatch.setattr(StopSignal, "sleep", lambda self, seconds=0: None)


def every(team, minutes, hours=24):
    for _ in range(round(hours * 60 / minutes)):
        yield
        team.site.advance(minutes=minutes)


def three_boards(team):
    boards = [team.board, *(small_board(team.site, name=key, project=key) for key in ("AAA", "BBB"))]
    return [team.entry(board=str(board.id), lead_days=0) for board in boards]


def watching(team, entries):
    fleet = team.fleet()
    watches = [Watch(fleet, entry) for entry in entries]
    return lambda: [watch.visit() for watch in watches]


def test_a_running_bot_tells_of_an_expired_token_once_for_all_boards(team, told):
    poll = watching(team, three_boards(team))
    poll()
    team.site.expire_token()
    team.server.forget()
    for _ in every(team, 1):
        assert all("did not accept the token" in report.error for report in poll())
    [notice] = told
    assert notice.startswith("Payments: sprintbot failed.")
    assert "did not accept the token" in notice
    assert 3 * 96 <= len(team.server.requests) <= 3 * 101
    team.site.renew_token()
    for _ in every(team, 5, hours=0.5):
        reports = poll()
    assert [report.error for report in reports] == [None] * 3
    assert told[1:] == [f"Payments, AAA and BBB: {OVER}, and sprintbot works again."]


def test_a_restart_repeats_nothing_and_tries_at_once(team, told):
    team.memory_dir, entries = Path("kept"), three_boards(team)
    team.site.expire_token()
    for _ in range(3):
        watching(team, entries)()
    assert len(told) == 1
    team.site.renew_token()
    watching(team, entries)()
    assert [OVER in notice for notice in told] == [False, True]


def test_single_runs_with_a_folder_tell_of_an_expired_token_once(team, told, monkeypatch):
    team.memory_dir, entries, old = Path("kept"), three_boards(team), team.site.token
    team.fleet().once(entries)
    team.site.token, since = "another-sample-token", team.site.now
    for _ in every(team, 5):
        result = team.fleet().once(entries)
        assert result.code == 2
        assert all("did not accept the token" in report.error for report in result.boards)
        assert {report.failing_since for report in result.boards} == {since}
    [notice] = told
    assert notice.startswith("Payments: sprintbot failed.")
    assert "2 more boards failed: AAA and BBB." in notice
    assert old not in "".join(file.read_text() for file in team.memory_dir.iterdir())

    team.fleet().once(entries)
    assert team.fleet().once(entries).boards[0].next_try > team.site.now  # A new token does not wait for that.
    monkeypatch.setenv("JIRA_API_TOKEN", team.site.token)
    assert [team.fleet().once(entries).code for _ in range(2)] == [0, 0]
    assert told[1:] == [f"Payments, AAA and BBB: {OVER}, and sprintbot works again."]


@pytest.mark.parametrize(("minutes", "settings", "notices"), [(5, {}, 12), (5, {"once_minutes": 5}, 1), (60, {}, 1)])
def test_without_a_folder_it_is_told_in_the_fixed_hour(team, told, minutes, settings, notices):
    team.site.expire_token()
    team.site.advance(minutes=3)
    hours = []
    for _ in every(team, minutes):
        assert team.fleet(**settings).once([team.entry()]).code == 2
        hours += [team.site.now.hour] * (len(told) - len(hours))
    assert hours == [9] * notices
    assert "--memory-dir" in told[0]


@pytest.mark.parametrize("minutes", [5, 15, 60, 240, 1440])
def test_one_run_a_day_falls_in_the_fixed_span_whenever_the_runs_start(minutes):
    for late in range(0, minutes, 2):
        first = datetime(2027, 1, 13, tzinfo=UTC) + timedelta(minutes=late, seconds=7)
        starts = [first + timedelta(minutes=step) for step in range(0, 1440, minutes)]
        assert sum(in_fixed_hour(start, minutes) for start in starts) == 1


def test_a_refused_write_is_remembered_in_jira(team, told, plans):
    team.settings["lead_days"] = 5
    team.site.deny("ASSIGN_ISSUES", issue="PAY-1")
    for _ in every(team, 20):
        report = team.run(fails=True)
        assert (report.code, report.phase) == (1, "drafted")
        assert report.error.startswith("PAY-1 could not be assigned (unassigned → Member ")
    ready, failed = told
    assert "the draft is ready" in ready
    assert "Payments: sprintbot failed. PAY-1 could not be assigned" in failed
    assert "`sprintbot replan`" in failed
    assert 10 <= len(plans) <= 16
    assert max(later - earlier for earlier, later in pairwise(plans)) == timedelta(hours=4)
    team.site.allow("ASSIGN_ISSUES", issue="PAY-1")
    team.site.advance(hours=4)
    team.run()
    with team.idle():
        team.run()
    assert [OVER in notice for notice in told[2:]] == [True]
    assert team.assignee("PAY-1")
    assert "failure" not in team.planning_issue.properties[CURSOR]


@pytest.fixture
def paused(team, told):
    """One assignment is refused, and the next try is hours away."""
    team.settings["lead_days"] = 5
    team.site.deny("ASSIGN_ISSUES", issue="PAY-1")
    team.run(fails=True)
    team.planning_issue.properties[CURSOR]["failure"]["tries"] = 20
    team.site.advance(minutes=5)
    told.clear()
    return team


def test_a_pause_writes_nothing_and_says_when_it_ends(paused, plans):
    with paused.idle():
        report = paused.run(fails=True)
    assert report.error.endswith("The next try is on Wed 13 Jan at 14:00 UTC.")
    assert (report.next_try - report.failing_since, plans) == (timedelta(hours=4), [])


def test_commands_are_answered_during_a_pause(paused, told, plans):
    assert "lists the commands" in paused.ask("sprintbot help", fails=True)
    assert plans == []
    assert "Pinned" in paused.ask("sprintbot pin PAY-8", fails=True)
    assert "PAY-8" in paused.keys
    assert told == []
    paused.site.allow("ASSIGN_ISSUES", issue="PAY-1")
    paused.ask("sprintbot replan")
    assert [OVER in notice for notice in told] == [True]


def test_a_running_bot_keeps_the_pause_and_its_appointment(paused, told, plans):
    watch = Watch(paused.fleet(), paused.entry())
    for _ in every(paused, 20, hours=1):
        assert watch.visit().error
    assert (plans, told) == ([], [])
    paused.site.allow("ASSIGN_ISSUES", issue="PAY-1")
    paused.site.now = watch.appointment - timedelta(minutes=1)
    assert watch.visit().error
    paused.site.advance(minutes=1)
    assert "recovered" in events(watch.visit())
    assert paused.assignee("PAY-1")


def test_the_draft_is_kept_fresh_during_a_pause(paused, told, plans):
    paused.site.edit("PAY-8", labels=["sprint-must"])
    for _ in range(3):
        paused.run(fails=True)
    assert "PAY-8" in paused.keys
    assert (len(plans), told) == (1, [])


def test_changed_settings_are_tried_at_once(paused, told):
    paused.run(assign=False)
    assert [OVER in notice for notice in told] == [True]


def test_another_failure_is_news(paused, told):
    for _ in range(2):
        paused.run(fails=True, member_estimates_sheet="missing.csv")
    assert ["missing.csv" in notice for notice in told] == [True]


def test_the_same_refusal_of_another_issue_is_no_news(paused, told):
    paused.site.deny("ASSIGN_ISSUES", issue="PAY-8")
    paused.site.edit("PAY-8", labels=["sprint-must"])
    assert "1 more change failed" in paused.run(fails=True).error
    assert told == []


def test_a_pause_cannot_be_stretched_by_editing_the_cursor(paused, plans):
    paused.planning_issue.properties[CURSOR]["failure"]["tried"] = "9999-12-31T23:59:59Z"
    for _ in range(2):
        paused.run(fails=True)
    assert len(plans) == 1


@pytest.mark.parametrize("flavour", ["cloud", "datacenter"], indirect=True)
def test_a_plan_that_cannot_be_made_is_remembered_in_jira(team, told, plans, flavour):
    team.settings |= {"lead_days": 5, "member_estimates_sheet": "sheet.csv"}
    team.site.lag()
    for _ in range(3):
        assert team.run(fails=True).code == 2
    team.site.catch_up()
    team.run(fails=True)
    tried = len(plans)
    assert [team.run(fails=True).code for _ in range(3)] == [2] * 3
    assert len(plans) == tried
    assert ["sheet.csv" in notice for notice in told] == [True]
    Path("sheet.csv").write_text("Issue key,Member 1\nPAY-1,3\n")
    assert team.run().phase == "drafted"
    assert OVER in told[-1]
    assert team.planning_issue


def test_a_folder_pauses_the_planning_where_jira_takes_no_record(team, told, plans):
    team.memory_dir, team.settings["lead_days"] = Path("kept"), 5
    team.site.deny("CREATE_ISSUES")
    for _ in every(team, 5, hours=2):
        assert "planning issue could not be created" in team.run(fails=True).error
    assert (len(told), len(plans)) == (1, 8)


def test_only_the_log_quotes_an_unexpected_error(drafted, told, monkeypatch, capsys):
    def broken(*arguments, **options):
        raise ValueError("a restricted summary")

    monkeypatch.setattr(fleet_module, "make_proposal", broken)
    comment = drafted.say("sprintbot replan")
    for _ in range(2):
        assert drafted.fleet().once([drafted.entry()]).code == 1
    [notice], [reply] = told, drafted.replies(comment)
    for text in (notice, reply, json.dumps(drafted.planning_issue.properties)):
        assert "ValueError" in text
        assert "restricted" not in text
    assert capsys.readouterr().err.count("a restricted summary") == 1


def test_a_notice_names_the_person(team, told):
    body = {"errors": {"assignee": "User 'member-1' cannot be assigned issues."}}
    team.server.fail(400, body=body, path="/assignee$", times=None)
    team.run(fails=True, lead_days=5, members=[{"name": "Member 1"}])
    assert "User Member 1 cannot be assigned" in told[-1]
    assert "member-1" not in told[-1]


def test_a_replan_that_fails_before_the_draft_is_due_is_not_said_to_be_over(team, told):
    team.settings["member_estimates_sheet"] = "missing.csv"
    assert "could not be planned" in team.ask("sprintbot replan", on="PAY-1", fails=True)
    team.run()
    [notice] = told
    assert notice.startswith("Payments: a command failed.")
    assert notice.count("missing.csv") == 1


def test_a_reply_that_is_refused_is_told_once(drafted, told):
    drafted.say("sprintbot help")
    drafted.site.deny("ADD_COMMENTS")
    for fails in (True, True, True, False):
        drafted.run(fails=fails)
    assert ["could not be answered" in notice for notice in told] == [True]


@pytest.mark.usefixtures("no_waiting")
def test_an_outage_is_one_failure_and_a_short_one_is_not_told(team, told):
    watch = Watch(team.fleet(), team.entry())
    for minutes, notices in ((3, 0), (40, 2)):
        for number, _ in enumerate(every(team, 1, hours=minutes / 60)):
            team.server.heal()
            team.server.fail((503, 429, "reset")[number % 3], times=None)
            assert watch.visit().error
        team.server.heal()
        watch.hint(Hint())  # A webhook shows that Jira is back.
        assert "recovered" in events(watch.visit())
        assert len(told) == notices


def test_a_notice_that_did_not_arrive_is_sent_at_the_next_try(team, told):
    team.settings["lead_days"], told.trouble = 5, "The notice was refused."
    team.site.deny("MANAGE_SPRINTS")
    team.run(fails=True)
    told.trouble = None
    for _ in every(team, 1, hours=0.1):
        team.run(fails=True)
    assert ["The sprint could not be created (PAY Sprint 5" in notice for notice in told] == [True]


def test_a_board_that_is_only_watched_gets_no_record_in_jira(drafted, monkeypatch):
    monkeypatch.setattr("sprintbot.bot.attempt.standing", lambda visit: 1 / 0)
    with drafted.no_writes():
        assert drafted.fleet().once([drafted.entry(write="none")]).code == 1
    drafted.fleet().once([drafted.entry()])
    assert "failure" in drafted.planning_issue.properties[CURSOR]
