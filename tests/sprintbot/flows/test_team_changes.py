"""A draft whose holders leave the team, or whose issues people give to outsiders."""

import pytest

from sprintbot.model.decisions import assign, pin
from sprintbot.reports.export import export_plan
from sprintbot.reports.sentences import word_reason
from tests.jira_server.boards import members
from tests.sprintbot.boards import reasons, selected


def team(*numbers):
    return [{"name": f"Member {number}", "capacity": 8} for number in numbers]


@pytest.fixture
def story(desk):
    """On top of the backlog and held by nobody. Member 3 holds its larger sub-task, and Member 4 the other."""
    site = desk.site
    story = site.add_issue(desk.board, "Sample story", priority="Highest")
    for holder, points in zip(members(site, 4)[2:], (3, 2), strict=True):
        site.add_issue(desk.board, "Sample part", type="Sub-task", parent=story.key, points=points, assignee=holder)
    site.rank_first(story.key)
    return story.key


@pytest.mark.parametrize("deactivated", [None, "member-3", "member-4"])
@pytest.mark.parametrize("pinned", [False, True])
def test_a_story_whose_holders_have_left_gives_a_plan(desk, story, deactivated, pinned):
    desk.propose(members=team(1, 2, 3, 4), flags=pin(story) if pinned else pin())
    assert story in desk.keys
    if deactivated:
        desk.site.users[deactivated].active = False
    plan = desk.propose(members=team(1, 2), write="none").proposal
    if pinned:
        assert {part.assignee for part in selected(plan, story).parts} == {"member-3", "member-4"}
    else:
        assert reasons(plan)[story] == "assigned_outside"


def test_the_bots_own_choice_does_not_become_a_persons(desk, story):
    desk.propose(members=team(1, 2, 3, 4))
    plan = desk.propose(members=team(1, 2, 3)).proposal
    [left_out] = [one for one in plan.left_out if one.key == story]
    assert word_reason(left_out).endswith("is assigned to Member 4, who is not on the team.")
    assert story not in desk.keys and desk.assignee(story) is None


def test_a_story_that_a_person_gives_to_an_outsider_stays_run_after_run(desk, story):
    desk.propose(members=team(1, 2, 3, 4))
    desk.site.assign(desk.site.subtasks(desk.site.issue(story))[1].key, desk.site.add_user("Member 9"))
    for _ in range(3):
        assert selected(desk.propose(members=team(1, 2, 3, 4)).proposal, story).why == "pinned"
        assert story in desk.keys


def test_a_story_is_never_given_to_a_deactivated_account(desk, story):
    desk.site.users["member-3"].active = False
    outcome = desk.propose(members=team(1, 2, 4), flags=pin(story))
    assert not outcome.failed and story in desk.keys and desk.assignee(story) is None
    assert "member-3" not in export_plan(outcome.proposal, "csv")
    with desk.no_writes():
        desk.propose(members=team(1, 2, 4))


def test_it_stays_too_where_the_record_holds_the_handover_but_no_pin(drafted):
    drafted.site.assign("PAY-2", drafted.site.add_user("Member 9"))
    drafted.propose()
    drafted.reset(["PAY-2"])
    assert selected(drafted.propose().proposal, "PAY-2").assignee == "member-9"


def test_whom_a_command_chose_keeps_the_issue_when_the_team_is_narrowed(drafted):
    drafted.decide(assign("PAY-3", "member-3"))
    drafted.propose(members=team(1, 2, 3))
    drafted.propose(members=team(1, 2))
    assert "PAY-3" in drafted.keys and drafted.assignee("PAY-3") == "member-3"
