"""Boards as teams really keep them: what was finished when, by whom, and how large it was."""

import random
from datetime import timedelta

import pytest

from tests.jira_server import Site, serve
from tests.sprintbot.board.shared_boards import add_series, capacity_of, numbered, team_of
from tests.sprintbot.boards import chosen, reasons, rooms, said
from tests.sprintbot.commands import run, run_json
from tests.sprintbot.history.plain_board import PlainBoard

DAY = timedelta(days=1)


def hand_over(plain, stories, to, before=DAY):
    for story in stories:
        plain.site.assign(story, plain.member(to), at=story.resolved - before)


def test_the_plain_board(plain):
    plain.work()
    plan = plain.plan()
    assert (rooms(plan), plan.load_percent) == ([8, 8, 8, 8], 100)
    assert {one.code for one in plan.warnings} == {"assumed_team", "assumed_capacity"}


def test_work_is_its_builders_though_a_tester_closes_it(plain):
    hand_over(plain, plain.work(team=(1, 2, 3)), to=4)
    in_test = {"status": "In Progress", "assignee": plain.member(4), "sprint": plain.sprints[-1]}
    plain.site.add_issue(plain.board, points=5, **in_test)
    plan = plain.plan()
    assert (team_of(plan), rooms(plan)) == ([1, 2, 3], [8, 8, 8])
    assert "Member 4" in said(plan, "not_a_member")
    assert rooms(plain.plan(members=[{"name": "Member 1"}, {"name": "Member 2"}])) == [8, 8]


def test_a_long_wait_for_review_does_not_make_it_the_reviewers(plain):
    plain.site.add_status("In Review", "indeterminate")
    for story in plain.work(team=(1, 2), status="In Review", day=2):
        reached = story.changelog[-1].created
        plain.site.assign(story, plain.member(4), at=reached)
        plain.site.edit(story, at=reached + 6 * DAY, status="Done")
    assert team_of(plain.plan()) == [1, 2]


def test_without_a_started_status_it_is_whose_it_was_longest_in_its_sprint(plain):
    for sprint in plain.sprints:
        story = plain.site.add_issue(plain.board, points=8, assignee=plain.member(7), sprint=sprint)
        plain.site.edit(story, created=sprint.start - 90 * DAY)
        for day, holder in ((1, 1), (7, 4)):
            plain.site.assign(story, plain.member(holder), at=sprint.start + day * DAY)
        plain.site.edit(story, at=sprint.start + 8 * DAY, status="Done")
    assert team_of(plain.plan()) == [1]


def test_a_weekend_is_no_time_held(plain):
    for sprint in plain.sprints:
        story = plain.site.add_issue(plain.board, points=8, assignee=plain.member(1), sprint=sprint)
        wednesday, friday, monday = (sprint.start + day * DAY for day in (2, 4, 7))
        plain.site.edit(story, at=wednesday, status="In Progress")
        plain.site.assign(story, plain.member(4), at=friday)
        plain.site.edit(story, at=monday, status="Done")
    assert team_of(plain.plan()) == [1]


def test_a_done_status_left_of_the_last_column_is_done(plain):
    plain.site.add_status("Invalid", "done")
    plain.columns(Open=["To Do"], Doing=["In Progress"], Invalid=["Invalid"], Done=["Done"])
    plain.work()
    plain.site.edit("PAY-1", status="Invalid", resolution="Invalid")
    plan = plain.plan()
    assert "PAY-1" not in chosen(plan) | reasons(plan).keys()


def test_what_has_no_column_is_left_out_and_pointed_out(plain):
    plain.site.add_status("Parked", "new")
    plain.site.add_status("UAT", "indeterminate")
    plain.columns(Open=["To Do"], Doing=["In Progress"], Done=["Done"])
    plain.work()
    for key, status in (("PAY-1", "Parked"), ("PAY-2", "UAT")):
        plain.site.edit(key, status=status, priority="Highest")
    plan = plain.plan()
    assert (reasons(plan)["PAY-1"], reasons(plan)["PAY-2"], plan.load_percent) == ("excluded", "excluded", 100)
    assert "no column for Parked or UAT: PAY-1 and PAY-2" in said(plan, "off_board")


def test_work_that_is_given_up_is_no_velocity(plain):
    plain.work()
    for resolution in ("Won't Do", "Duplicate"):
        for story in plain.work(team=(1, 7), sizes=(4,)):
            plain.site.edit(story, at=story.resolved, resolution=resolution)
    plan = plain.plan()
    assert (team_of(plan), capacity_of(plan)) == ([1, 2, 3, 4], 32)


def test_work_is_finished_as_it_reaches_the_last_column(plain):
    plain.site.add_status("Ready for Release", "indeterminate")
    plain.columns(Open=["To Do"], Doing=["In Progress"], Done=["Ready for Release", "Done"])
    plain.work(sizes=(5,))
    for sprint in plain.sprints[:-1]:
        for story in plain.work(sprints=[sprint], sizes=(3,), status="Ready for Release"):
            plain.site.edit(story, at=sprint.end + 5 * DAY, status="Done")
    assert capacity_of(plain.plan()) == 32


@pytest.mark.parametrize("later", [0, 1, 13, None])
def test_its_size_is_the_estimate_with_which_it_was_taken_on(plain, later):
    for sprint in plain.sprints:
        for story in plain.work(sprints=[sprint], sizes=(2,)):
            plain.site.edit(story, at=sprint.start - DAY, points=8)
            plain.site.edit(story, at=sprint.start + 5 * DAY, points=later)
    assert capacity_of(plain.plan()) == 32


def test_an_estimate_that_is_cut_as_the_work_carries_over_counts_whole(plain):
    for first, second in zip(plain.sprints, plain.sprints[1:], strict=False):
        story = plain.finish(first, 1, 8, status="In Progress")
        plain.site.edit(story, at=first.end, sprint=second, points=2)
        plain.site.edit(story, at=second.start + 2 * DAY, status="Done")
    assert rooms(plain.plan()) == [8]


def test_capacity_holds_where_work_is_planned_without_estimates(plain):
    plain.work(sizes=(3, 3))
    plain.work(sizes=(None,))
    assert rooms(plain.plan()) == [9, 9, 9, 9]
    assert rooms(plain.plan(unestimated="skip")) == [6, 6, 6, 6]


@pytest.mark.parametrize("sizes", [(1,), (3, 5, 8, 8)])
def test_one_odd_sprint_does_not_set_the_velocity(plain, sizes):
    plain.work(sprints=[*plain.sprints[:3], plain.sprints[4]])
    plain.work(sprints=[plain.sprints[3]], sizes=sizes)
    plan = plain.plan()
    assert rooms(plan) == [8, 8, 8, 8] and "Sprint 4, with" in said(plan, "assumed_capacity")


def test_a_sprint_that_was_closed_early_is_as_long_as_it_ran(plain):
    plain.work(sprints=plain.sprints[:2], sizes=(4,), day=3)
    plain.work(sprints=plain.sprints[2:])
    for sprint in plain.sprints[:2]:
        plain.site.edit_sprint(sprint, completed=sprint.end - 7 * DAY)
    assert rooms(plain.plan()) == [8, 8, 8, 8]


def test_a_sprint_that_always_closes_at_thursdays_review_is_a_whole_one(plain):
    plain.work()
    for sprint in plain.sprints[:-1]:
        plain.site.edit_sprint(sprint, completed=sprint.end - DAY - timedelta(hours=6))
    assert rooms(plain.plan()) == [8, 8, 8, 8]


def test_work_that_is_ticked_off_on_the_monday_after_counts(plain):
    plain.work(sizes=(3,))
    plain.work(sizes=(5,), day=14.2)
    assert rooms(plain.plan()) == [8, 8, 8, 8]


def test_a_placeholder_of_nothing_gives_way_to_the_first_estimate(plain):
    for sprint in plain.sprints:
        plain.site.edit(plain.finish(sprint, 1, 0), at=sprint.start + timedelta(hours=2), points=8)
    assert rooms(plain.plan()) == [8]


def test_a_sub_task_for_the_tester_does_not_make_the_story_theirs(plain):
    for story in plain.work(team=(1, 2, 3), sizes=(8,)):
        details = {"type": "Sub-task", "parent": story.key, "assignee": plain.member(4), "status": "Done"}
        plain.site.add_issue(plain.board, "Test", **details)
    plan = plain.plan()
    assert [member.full_capacity for member in plan.members] == [6, 6, 6, 6]
    assert [member.load for member in plan.members] == [8, 8, 8, 0]


def test_what_others_finish_under_the_default_assignees_name_is_not_the_leads(plain):
    plain.work(sizes=(5,))
    plain.site.set_lead("PAY", plain.member(9))
    for sprint in plain.sprints:
        for number in (1, 2, 3, 4):
            story = plain.site.add_issue(plain.board, points=3, sprint=sprint, created=sprint.start - DAY)
            plain.site.edit(story, at=sprint.start + DAY, by=plain.member(number), status="Done")
    plan = plain.plan()
    assert (team_of(plan), capacity_of(plan)) == ([1, 2, 3, 4], 32)


def test_without_a_changelog_todays_values_stand_in(plain):
    hand_over(plain, plain.work(team=(1, 2, 3)), to=4)
    plain.site.changelogs = "refused"
    plan = plain.plan()
    assert (team_of(plan), capacity_of(plan)) == ([4], 24) and said(plan, "no_changelog")


def test_backlog_shows_what_each_sprint_delivered(plain, server):
    plain.work()
    first = plain.sprints[0]
    plain.site.edit(plain.finish(first, 1, 5), at=first.end, resolution="Won't Do")
    plain.finish(first, 2, 2, created=first.start + 2 * DAY)
    plain.finish(first, 3, None)
    plain.site.edit(plain.finish(first, 4, 1), at=first.start + 3 * DAY, points=8)
    sprints = run_json("backlog", "--board", plain.board.id, env=server.env)["sprints"]
    figures = {"delivered": 39, "given_up": 5, "unplanned": 2, "unestimated": 4, "reestimated": 7, "in_velocity": True}
    assert [one["name"] for one in sprints] == numbered("Sprint {}", 4) and sprints[0].items() >= figures.items()
    shown = " ".join(run("backlog", "--board", plain.board.id, env=server.env).stdout.split())
    assert "Sprint Delivered Given up Unplanned Assumed Re-estimated Sprint 1 * 39 5 2 4 +7 Sprint 2 * 32 0" in shown


def untidy(plain, luck):
    team = range(1, luck.randint(2, 4) + 1)
    for key in (f"PAY-{number}" for number in range(1, 17)):
        plain.site.edit(key, points=luck.choice([None, 1, 2, 3, 5, 8]), components=[f"Part {luck.choice(team) % 2}"])
    return [
        plain.finish(sprint, member, luck.choice([None, 1, 2, 3, 5]), components=[f"Part {member % 2}"])
        for sprint in plain.sprints
        for member in team
        for _ in range(luck.randint(1, 3))
    ]


def give_up_more(plain, stories, luck):
    for _ in range(15):
        story = plain.finish(luck.choice(plain.sprints), luck.randint(1, 9), luck.choice([None, 13, 40]))
        plain.site.edit(story, at=story.resolved, resolution=luck.choice(["Won't Do", "Duplicate"]))


def add_another_team(plain, stories, luck):
    theirs = plain.site.add_board("Operations", "OPS")
    add_series(plain.desk, numbered("Ops {}"), (8, 9), made_on=theirs, days_later=luck.choice([0, 2]))


def hand_over_before_closing(plain, stories, luck):
    for story in luck.sample(stories, len(stories) * 2 // 3):
        hand_over(plain, [story], to=luck.choice([1, 7]), before=timedelta(hours=luck.randint(1, 30)))


@pytest.mark.parametrize("seed", range(10))
def test_given_up_work_another_teams_sprints_and_hand_overs_leave_the_plan_as_it_was(seed):
    luck = random.Random(seed)
    with serve(Site(("cloud", "datacenter")[seed % 2]), checked=False) as server:
        plain = PlainBoard(server)
        stories = untidy(plain, luck)
        before = plain.plan()
        assert before.selected
        for change in luck.sample([give_up_more, add_another_team, hand_over_before_closing], 3):
            change(plain, stories, luck)
            after = plain.plan()
            assert (after.sprint, after.members, after.selected) == (before.sprint, before.members, before.selected)
