"""Writing over an assignee whom nobody chose, and giving an issue back to someone who has left."""

import pytest

from sprintbot.model.decisions import assign, drop, pin
from tests.sprintbot.desk import Killed

LEAD = "project-lead"


@pytest.fixture
def desk(desk):
    """Jira gave the backlog's vacant issues to the project's lead."""
    desk.site.set_lead("PAY", desk.site.add_user("Project Lead"))
    for issue in desk.site.backlog(desk.board):
        desk.site.issue(issue).assignee = desk.site.issue(issue).assignee or LEAD
    return desk


@pytest.mark.parametrize("lag", [False, True])
def test_a_draft_replaces_them_and_undo_restores_them_as_often_as_asked(desk, lag):
    before = desk.snapshot()
    for _ in range(2):
        if lag:
            desk.site.lag()
        holders = desk.propose().proposal.holders()
        assert {key: desk.assignee(key) for key in desk.keys} == holders
        assert len(holders) > 3 and LEAD not in holders.values()
        with desk.no_writes():
            desk.propose()
        assert desk.read().decisions.pinned == set()
        assert desk.undo().left_alone == ()
        assert desk.snapshot() == before


@pytest.mark.parametrize("person", [LEAD, "member-3", None])
def test_a_persons_later_assignment_wins(drafted, person):
    drafted.site.assign("PAY-3", LEAD if person == "member-3" == drafted.assignee("PAY-3") else person)
    chosen = drafted.assignee("PAY-3")
    drafted.propose()
    assert drafted.assignee("PAY-3") == chosen
    drafted.undo()
    drafted.propose()
    assert drafted.assignee("PAY-3") == chosen


def test_an_assignment_during_the_run_wins(desk):
    desk.server.after(lambda request: desk.site.assign("PAY-3", "member-1"), method="POST", path="/sprint$")
    desk.propose()
    desk.undo()
    assert desk.assignee("PAY-3") == "member-1"


def test_an_issue_that_left_the_draft_is_still_nobodys_in_the_next_sprint(drafted):
    drafted.decide(drop("PAY-3"))
    drafted.propose()
    assert drafted.assignee("PAY-3") == LEAD
    with drafted.no_writes():
        drafted.propose()
    for key in drafted.keys:
        drafted.site.edit(key, status="Done")
    drafted.site.close_sprint(drafted.site.sprints_of(drafted.board, "active")[0])
    drafted.site.start_sprint(drafted.sprint)
    assert drafted.read().draft.defaults == {"PAY-3": LEAD}
    drafted.propose()
    assert drafted.assignee("PAY-3").startswith("member-")


def test_without_assigning_they_stay_and_pin_nothing(desk):
    desk.propose(assign=False)
    assert desk.assignee("PAY-1") == LEAD and "PAY-1" in desk.keys
    with desk.no_writes():
        desk.propose(assign=False)
    desk.site.assign("PAY-3", "member-1")
    desk.site.assign("PAY-1", None)
    decisions = desk.read().decisions
    assert (decisions.pinned, decisions.unassigned) == ({"PAY-3"}, {"PAY-1"})


@pytest.mark.parametrize("lead", [LEAD, "member-2"])
def test_after_a_command_is_reset_only_a_default_assignee_on_the_team_gets_the_issue_back(desk, lead):
    desk.site.set_lead("PAY", lead)
    desk.site.issue("PAY-2").assignee = lead
    desk.decide(assign("PAY-2", "member-3").then(pin("PAY-2")))
    desk.propose(capacity=100)
    assert desk.assignee("PAY-2") == "member-3"
    desk.reset(["PAY-2"])
    desk.propose(capacity=100)
    assert desk.assignee("PAY-2") == ("member-2" if lead == "member-2" else "member-3")


def test_a_saved_plan_replaces_them_even_if_its_first_apply_is_killed(desk, tmp_path):
    before, path = desk.snapshot(), tmp_path / "plan.json"
    holders = desk.propose(save=path).proposal.holders()
    with pytest.raises(Killed):
        desk.apply(path, kill=(7, "after"))
    desk.apply(path)
    assert {key: desk.assignee(key) for key in desk.keys} == holders
    with desk.no_writes():
        desk.propose()
    desk.undo()
    assert desk.snapshot() == before


@pytest.mark.parametrize("may_browse", [True, False])
def test_undo_finishes_where_the_earlier_assignee_has_been_deactivated(drafted, may_browse):
    drafted.site.users[LEAD].active = False
    if not may_browse:
        drafted.site.deny("USER_PICKER")
    undone = drafted.undo()
    [change] = [one for one in undone.changes if one.key == "PAY-1" and one.action != "remove_from_sprint"]
    assert (change.action, change.error, undone.failed) == ("unassign", None, ())
    assert change.detail.endswith("→ unassigned, as Project Lead has been deactivated")
    assert drafted.future == [] and drafted.assignee("PAY-1") is None
    with drafted.no_writes():
        drafted.undo()
    drafted.propose()
    assert drafted.assignee("PAY-1")


def test_undo_finishes_where_the_earlier_assignee_is_unknown(drafted):
    for issue in drafted.site.issues.values():
        issue.assignee = None if issue.assignee == LEAD else issue.assignee
    drafted.site.projects["PAY"].lead = None
    drafted.site.users[LEAD].active = False
    drafted.site.deny("USER_PICKER")
    undone = drafted.undo()
    assert undone.failed == () and drafted.assignee("PAY-1") is None
    assert "PAY-1 is unassigned, as its earlier assignee can no longer be assigned." in [
        one.note for one in undone.changes
    ]
    assert not any(LEAD in one.detail for one in undone.changes)


def test_undo_finishes_where_the_earlier_assignee_has_lost_assignable_user(drafted):
    drafted.site.users[LEAD].unassignable_in = ("PAY",)
    undone = drafted.undo()
    assert undone.failed == () and drafted.future == [] and drafted.assignee("PAY-1") is None
    note = "PAY-1 is unassigned, as Project Lead can no longer be assigned issues in PAY."
    assert note in [one.note for one in undone.changes]
    with drafted.no_writes():
        drafted.undo()


def test_undo_names_an_earlier_assignee_who_holds_nothing_now(desk):
    desk.propose(capacity=100)
    assert not any(issue.assignee == LEAD for issue in desk.site.issues_of(desk.board) if not issue.labels)
    desk.site.assign(desk.planning_issue, None)
    assert {one.detail.partition(" → ")[2] for one in desk.undo().changes if one.action == "assign"} == {"Project Lead"}


def test_undo_finishes_where_the_project_lets_no_issue_be_unassigned(drafted):
    holder = drafted.assignee("PAY-1")
    drafted.site.users[LEAD].active = False
    drafted.server.fail(400, method="PUT", path="PAY-1/assignee", times=None)
    undone = drafted.undo()
    assert undone.failed == () and drafted.future == [] and drafted.assignee("PAY-1") == holder
    assert any("PAY-1 keeps its assignee: Project Lead has been" in (one.error or "") for one in undone.changes)
    with drafted.no_writes():
        drafted.undo()


def test_a_refusal_for_another_cause_waits_for_the_next_undo(drafted):
    drafted.site.deny("ASSIGN_ISSUES", "PAY-1")
    assert [one.key for one in drafted.undo().failed] == ["PAY-1"]
    drafted.site.allow("ASSIGN_ISSUES", "PAY-1")
    drafted.undo()
    assert drafted.assignee("PAY-1") == LEAD


def test_an_issue_leaves_the_draft_though_its_earlier_assignee_has_been_deactivated(drafted):
    drafted.site.users[LEAD].active = False
    assert not drafted.propose(flags=drop("PAY-3")).failed
    assert drafted.assignee("PAY-3") is None
    with drafted.no_writes():
        drafted.propose()
