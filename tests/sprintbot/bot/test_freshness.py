"""A draft follows the board, and a board that stands still costs next to nothing."""

import pytest

from sprintbot.bot.hints import Hint
from sprintbot.bot.watch import Watch
from tests.jira_server import FLAVOURS
from tests.sprintbot.bot.team import events


def planned(team, **settings):
    """Whether a run read the whole board: only that asks for the priorities."""
    team.server.forget()
    team.run(**settings)
    return any(request.path.endswith("/priority") for request in team.server.requests)


@pytest.mark.parametrize("flavour", FLAVOURS, indirect=True)
def test_an_idle_run_writes_nothing_and_reads_little(team):
    for key in ("PAY-4", "PAY-5", "PAY-6"):
        team.say("Ordinary talk.", on=key)
    with team.idle():
        assert team.run().phase == "none"
    team.site.advance(days=1)
    assert events(team.run()) == ["drafted"]
    team.ask("sprintbot help", on="PAY-5")
    for _ in range(2):
        with team.idle():
            assert team.run().phase == "drafted"
        team.say("More talk.", on="PAY-1")
        team.site.advance(days=1)


@pytest.mark.parametrize(
    "edit",
    [
        lambda site: site.edit("PAY-8", priority="Highest"),
        lambda site: site.move("PAY-1", None),
        lambda site: site.assign("PAY-1", None),
        lambda site: site.delete_issue("PAY-8"),
        lambda site: setattr(site.issue("PAY-8"), "rank", 1),
        lambda site: site.edit_sprint(max(site.sprints), name="Renamed"),
    ],
    ids=["priority", "drag", "assignee", "deletion", "a rank that leaves `updated` alone", "sprint"],
)
def test_any_edit_is_planned_around_once(drafted, edit):
    edit(drafted.site)
    assert planned(drafted)
    with drafted.idle():
        drafted.run()


def test_the_draft_follows_the_backlog(drafted):
    drafted.site.edit("PAY-8", labels=["sprint-must"])
    assert events(drafted.run()) == ["refreshed"]
    assert "PAY-8" in drafted.keys


def test_settings_and_the_files_they_name_count(drafted, tmp_path):
    sheet = tmp_path / "estimates.csv"
    sheet.write_text("Key,Member 1\nPAY-8,5\n")
    assert planned(drafted, member_estimates_sheet=sheet)
    assert not planned(drafted, member_estimates_sheet=sheet)
    sheet.write_text("Key,Member 1\nPAY-8,4\n")
    assert planned(drafted, member_estimates_sheet=sheet)


def test_a_new_day_counts_where_work_may_carry_over(drafted):
    drafted.site.edit("PAY-18", status="In Progress")
    drafted.run()
    assert not planned(drafted)
    drafted.site.advance(days=1)
    assert planned(drafted)
    assert not planned(drafted)


@pytest.mark.parametrize("flavour", FLAVOURS, indirect=True)
def test_lists_that_lag_cause_no_write(team):
    team.site.advance(days=1)
    team.site.lag()
    team.run()
    with team.no_writes():
        assert events(team.run()) == []
    team.site.catch_up(keep_lagging=False)
    with team.idle():
        team.run()


def test_an_edit_made_during_a_run_is_not_missed(team):
    team.site.advance(days=1)
    team.server.after(lambda _: team.site.edit("PAY-8", labels=["sprint-must"]), method="POST", path="/comment$")
    team.run()
    team.run()
    assert "PAY-8" in team.keys


def test_a_draft_from_propose_is_taken_over(team):
    team.propose(timezone="UTC")
    with team.no_writes():
        assert team.run().phase == "drafted"
    team.site.advance(hours=2)
    team.run()
    with team.idle():
        team.run()


@pytest.mark.parametrize("phase", ["approved", "undone", "deleted"])
def test_a_draft_that_people_settled_is_left_alone(drafted, phase):
    if phase == "deleted":
        drafted.site.delete_sprint(drafted.sprint)
    else:
        drafted.ask("sprintbot approve" if phase == "approved" else "sprintbot undo")
    drafted.site.edit("PAY-8", labels=["sprint-must"])
    drafted.site.advance(days=1)
    with drafted.idle():
        assert drafted.run().phase == phase
    drafted.ask("sprintbot replan")
    assert "PAY-8" in drafted.keys


def test_a_running_bot_looks_at_the_backlog_on_time_or_on_a_hint(drafted):
    watch = Watch(drafted.fleet(refresh_minutes=30), drafted.entry())
    watch.visit()
    drafted.site.edit("PAY-8", labels=["sprint-must"])
    watch.hint(Hint("PAY-8", comment=True))
    assert events(watch.visit()) == []
    assert not watch.hint(Hint("OTHER-1"))
    assert watch.hint(Hint("PAY-8"))
    assert not watch.hint(Hint("PAY-7"))
    assert events(watch.visit()) == ["refreshed"]
    drafted.site.delete_issue("PAY-8")
    drafted.site.advance(minutes=30)
    assert events(watch.visit()) == ["refreshed"]


def test_a_hint_finds_a_comment_that_search_does_not_show_yet(drafted):
    watch = Watch(drafted.fleet(), drafted.entry())
    drafted.site.lag()
    comment = drafted.say("sprintbot pin", on="PAY-8")
    watch.visit()
    assert drafted.replies(comment) == []
    watch.hint(Hint("PAY-8", comment=True))
    watch.visit()
    assert "PAY-8" in drafted.keys
