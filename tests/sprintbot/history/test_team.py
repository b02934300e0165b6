"""Who is on the team, as people come and go."""

from datetime import timedelta
from pathlib import Path

import pytest

from sprintbot.model.decisions import time_off
from tests.sprintbot.board.shared_boards import capacity_of, team_of
from tests.sprintbot.boards import said
from tests.sprintbot.commands import run, run_json


@pytest.fixture
def with_leaver(plain):
    plain.work()
    plain.work(team=(8,), sprints=plain.sprints[:3])
    return plain


def test_a_leaver_gets_no_work_and_is_named_with_the_line_that_brings_them_back(with_leaver):
    plan = with_leaver.plan()
    assert (team_of(plan), capacity_of(plan)) == ([1, 2, 3, 4], 32)
    assert said(plan, "left_team").endswith('set team = "board" and add [[boards.members]] with name = "Member 8".')
    back = with_leaver.plan(team="board", members=[{"name": "Member 8"}])
    assert team_of(back) == [1, 2, 3, 4, 8] and back.members[-1].load and not said(back, "left_team")


def test_whoever_has_time_off_noted_has_not_left(with_leaver):
    assert 8 in team_of(with_leaver.plan(flags=time_off("Member 8", ["2026-12-21..2027-01-19"])))
    event = (
        "BEGIN:VEVENT\nSUMMARY:Member 8 on leave\nDTSTART;VALUE=DATE:20261221\nDTEND;VALUE=DATE:20270116\nEND:VEVENT"
    )
    Path("away.ics").write_text(f"BEGIN:VCALENDAR\n{event}\nEND:VCALENDAR\n")
    assert 8 in team_of(with_leaver.plan(absences="away.ics"))


def test_one_sprint_away_is_no_leaving(plain):
    plain.work(team=(1, 2, 3))
    plain.work(team=(4,), sprints=[*plain.sprints[:3], plain.sprints[4]])
    plain.work(team=(5,), sprints=plain.sprints[:4])
    assert team_of(plain.plan()) == [1, 2, 3, 4, 5]


def test_a_quiet_sprint_does_not_disband_the_team(plain):
    plain.work(sprints=plain.sprints[:3])
    plain.work(team=(1,), sprints=plain.sprints[3:])
    assert team_of(plain.plan()) == [1, 2, 3, 4]


@pytest.mark.parametrize("files_the_issues", [False, True])
def test_a_product_owner_is_no_member(plain, files_the_issues):
    plain.work(**{"reporter": plain.member(7)} if files_the_issues else {})
    held = plain.sprints if files_the_issues else [plain.sprints[0], plain.sprints[3]]
    plain.work(team=(7,), sprints=held, sizes=(None,))
    plan = plain.plan()
    assert (team_of(plan), capacity_of(plan)) == ([1, 2, 3, 4], 32) and "Member 7" in said(plan, "not_a_member")


def test_a_lead_who_files_the_issues_and_a_part_timer_are_members(plain):
    plain.work(reporter=plain.member(1))
    plain.work(team=(5,), sizes=(2,))
    assert team_of(plain.plan()) == [1, 2, 3, 4, 5]


def test_a_list_is_the_team_and_names_whom_it_leaves_out(plain):
    plain.work()
    plan = plain.plan(members=[{"name": "Member 1"}, {"name": "Member 2"}])
    assert team_of(plan) == [1, 2] and "Member 3 and Member 4" in said(plan, "not_listed")


def test_issues_that_jira_gave_to_the_lead_fill_a_sprint(plain):
    plain.work()
    for number in range(1, 17):
        plain.site.delete_issue(f"PAY-{number}")
    plain.site.set_lead("PAY", plain.member(9))
    plain.site.add_issue(plain.board, points=3, sprint=plain.sprints[-1])
    chosen_for_the_lead = plain.site.add_issue(plain.board, points=3, assignee=None)
    plain.site.assign(chosen_for_the_lead, plain.member(9), by=plain.member(1))
    for points in (3, 5) * 8:
        plain.site.add_issue(plain.board, points=points)
    plan = plain.plan()
    assert (team_of(plan), plan.load_percent) == ([1, 2, 3, 4], 100) and "Member 9" in said(plan, "default_assignee")
    assert {one.key: one.reason for one in plan.left_out}[chosen_for_the_lead.key] == "assigned_outside"


def test_a_member_who_is_the_default_assignee_keeps_the_issues_and_the_plan_says_so(plain):
    plain.work()
    plain.site.set_lead("PAY", plain.member(1))
    story = plain.site.add_issue(plain.board, points=3, priority="Highest")
    plan = plain.plan()
    assert plan.holders()[story.key] == "member-1" and "1 issue to Member 1" in said(plan, "default_assignee")


def names(document):
    return [int(member["name"].split()[1]) for member in document["members"]]


def test_the_file_that_init_writes_stays_true(with_leaver, server):
    plain, running = with_leaver, with_leaver.sprints[-1]
    plain.work(team=(7,), sprints=[plain.sprints[0], plain.sprints[3]], sizes=(None,))
    run("init", env=server.env)
    text = Path("sprintbot.toml").read_text()
    assert '# planners = ["Member 7"]' in text and "Member 8" not in text
    plain.work(team=(5,), sprints=[running])
    plain.site.users["member-4"].active = False
    assert names(run_json("propose", env=server.env)) == [1, 2, 3, 5]


@pytest.mark.parametrize("heading", ["", "[[boards]]\nboard = {}\n"])
def test_an_entry_pasted_after_init_notes_days_off_and_changes_nothing_else(plain, server, heading):
    plain.work()
    run("init", env=server.env)
    before = run_json("propose", env=server.env)
    day = before["sprint"]["days"][1]
    entry = f'{heading.format(plain.board.id)}[[boards.members]]\nname = "Member 2"\noff = ["{day}"]\n'
    after = run_json("propose", env=server.env, config=Path("sprintbot.toml").read_text() + entry)
    assert [(one["name"], one["days_off"], one["full_capacity"]) for one in after["members"]] == [
        (f"Member {number}", number == 2, 8) for number in (1, 2, 3, 4)
    ]


def test_entries_for_one_board_that_contradict_each_other_are_refused(server):
    config = "[[boards]]\nboard = 7\nhead = 0.1\n[[boards]]\nboard = 7\nhead = 0.2\n"
    assert "two [[boards]] entries for one board" in run("propose", env=server.env, config=config, code=2).stderr


def test_a_joiner_is_planned_for_at_once(plain):
    plain.work()
    plain.work(team=(5,), sprints=plain.sprints[-1:], created=plain.sprints[-1].start - timedelta(days=1))
    plan = plain.plan()
    assert team_of(plan) == [1, 2, 3, 4, 5] and plan.members[-1].load == 8
