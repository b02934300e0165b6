"""An issue that moves to another project gets a new key, and is still the same issue."""

import json
import random
import re
from pathlib import Path

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.model.decisions import Decisions, assign, drop, estimate, pin
from sprintbot.state.draft import DraftRecord
from sprintbot.state.encoding import decode
from tests.jira_server import Site, serve
from tests.sprintbot.desk import Killed, actions, two_project_desk

NAME = "sprintbot.board-1"
RELEASED = Path(__file__).parents[2] / "stored/format-1"


@pytest.fixture
def desk(server):
    return two_project_desk(server)


@pytest.fixture(params=["ids", "only keys"])
def move(request, desk):
    """Moves issues, and returns their new keys. With "only keys", the record is as format 1 has it."""

    def move(*keys, to="OPS"):
        if request.param == "only keys":
            stored = desk.planning_issue.properties[NAME]
            stored["format"] = 1
            stored["draft"].pop("ids", None)
        return [desk.site.move_to_project(key, to).key for key in keys]

    return move


def on_board(changes):
    return [action for action in actions(changes) if action[0] != "update_comment"]


def held(desk):
    return {issue.id: issue.assignee for issue in desk.site.issues.values() if issue.assignee}


def test_an_issue_of_the_draft_and_one_that_was_dragged_out_are_known_by_their_ids(desk, move):
    before = held(desk)
    desk.propose()
    desk.site.move("PAY-3", None)
    desk.propose()
    inside, outside = move("PAY-1", "PAY-3")
    assert on_board(desk.propose().proposal.changes) == []
    assert inside in desk.keys and outside not in desk.keys
    assert inside in desk.comment and "PAY-1 " not in desk.comment
    with desk.no_writes():
        desk.propose()
    assert desk.undo().left_alone == ()
    assert desk.future == [] and held(desk) == before


@pytest.mark.parametrize("lag", [False, True])
@pytest.mark.parametrize("project", ["OPS", "FAR"])
def test_undo_follows_a_move_that_no_run_has_seen(desk, move, project, lag):
    part = desk.site.add_issue(desk.board, type="Sub-task", parent="PAY-1", points=5)
    before = held(desk)
    desk.propose()
    assert part.assignee
    if lag:
        desk.site.lag()
    move("PAY-1", to=project)
    undone = desk.undo()
    assert (undone.left_alone, undone.failed) == ((), ())
    assert desk.future == [] and held(desk) == before


def test_every_decision_outlasts_two_moves(drafted, move):
    desk = drafted
    desk.site.move("PAY-7", desk.sprint)
    desk.site.assign("PAY-2", None)
    desk.decide(pin("PAY-8").then(drop("PAY-3"), assign("PAY-1", "member-1"), estimate("PAY-5", "member-3", 1)))
    desk.propose()
    moved = ["PAY-1", "PAY-2", "PAY-3", "PAY-5", "PAY-7", "PAY-8"]
    for project in ("OPS", "PAY"):
        assigned, cleared, dropped, estimated, dragged_in, pinned = moved = move(*moved, to=project)
        assert on_board(desk.propose().proposal.changes) == []
        reading = desk.read()
        decisions = reading.decisions
        assert (decisions.pinned, decisions.dropped, decisions.unassigned) == ({pinned}, {dropped}, {cleared})
        assert decisions.chosen_assignees == {assigned: "member-1"}
        assert decisions.estimates == {estimated: {"member-3": 1}}
        assert reading.draft.held == {dragged_in}


def test_a_drag_and_a_move_between_two_runs(drafted, move):
    [key] = move("PAY-3")
    drafted.site.move(key, None)
    drafted.propose()
    assert key not in drafted.keys and drafted.assignee(key) is None


def test_a_command_under_the_new_key_overrules_one_under_the_old(drafted, move):
    drafted.decide(drop("PAY-3").then(pin("PAY-8")))
    drafted.propose()
    dropped, pinned = move("PAY-3", "PAY-8")
    drafted.decide(pin(dropped))
    drafted.reset([pinned])
    decisions = drafted.read().decisions
    assert (decisions.pinned, decisions.dropped) == ({dropped}, set())


def test_of_decisions_under_two_keys_of_one_issue_the_later_holds():
    both = drop("PAY-3").then(estimate("PAY-3", "A", 1), pin("OPS-1"), estimate("OPS-1", "B", 2))
    one = both.rekeyed(lambda key: "OPS-1")
    assert one == Decisions(pinned={"OPS-1"}, estimates={"OPS-1": {"A": 1, "B": 2}})


def test_a_move_lifts_no_approval(drafted, move):
    drafted.command(DraftRecord.approved)
    move("PAY-1")
    drafted.propose()
    assert drafted.state().draft.phase == "approved"


def test_a_list_that_still_shows_the_old_key_changes_nothing(drafted, move):
    drafted.site.lag()
    [key] = move("PAY-3")
    drafted.decide(pin(key))
    assert on_board(drafted.propose().proposal.changes) == []
    drafted.site.catch_up()
    assert on_board(drafted.propose().proposal.changes) == []
    assert drafted.read().decisions.pinned == {key}


def test_the_bots_changes_to_an_issue_that_left_the_board_are_taken_back(desk, move):
    part = desk.site.add_issue(desk.board, type="Sub-task", parent="PAY-3", points=5)
    desk.propose()
    assert part.assignee
    [key] = move("PAY-3", to="FAR")
    assert key not in desk.propose().proposal.holders()
    assert key not in desk.keys and (desk.assignee(key), part.assignee) == (None, None)
    with desk.no_writes():
        desk.propose()
    [back] = move(key, to="PAY")
    desk.propose(flags=pin(back))
    assert back in desk.keys


def test_decisions_follow_an_issue_off_the_board_and_back(drafted, move, tmp_path):
    drafted.site.move("PAY-7", drafted.sprint)
    drafted.decide(pin("PAY-8").then(drop("PAY-3")))
    drafted.propose()
    dropped, dragged_in, pinned = move("PAY-3", "PAY-7", "PAY-8", to="FAR")
    drafted.propose(save=tmp_path / "plan.json")
    assert not drafted.apply(tmp_path / "plan.json").failed
    assert {dragged_in, pinned} <= drafted.keys
    dropped, pinned = move(dropped, pinned, to="OPS")
    drafted.propose()
    assert pinned in drafted.keys and dropped not in drafted.keys


@pytest.mark.parametrize("path", ["/sprint$", "/sprint/\\d+/issue"])
def test_a_move_during_a_run_stops_no_write(desk, path):
    before = held(desk)
    desk.server.after(lambda request: desk.site.move_to_project("PAY-3", "OPS"), method="POST", path=path)
    assert not desk.propose().failed
    assert "OPS-1" in desk.keys and desk.assignee("OPS-1")
    desk.undo()
    assert desk.future == [] and held(desk) == before


def test_the_writes_of_a_killed_run_are_still_the_bots_after_a_move(desk, move):
    before = held(desk)
    with pytest.raises(Killed):
        desk.propose(kill=(7, "after"))
    assert desk.assignee("PAY-1")
    move("PAY-1")
    desk.undo()
    assert desk.future == [] and held(desk) == before


def test_a_flag_may_name_the_old_key(drafted):
    key = drafted.site.move_to_project("PAY-3", "OPS").key
    drafted.propose(flags=drop("PAY-3"))
    assert key not in drafted.keys and drafted.read().decisions.dropped == {key}


@pytest.mark.parametrize("with_ids", [True, False])
def test_a_saved_plan_is_applied_to_issues_that_have_moved(desk, tmp_path, with_ids):
    path = tmp_path / "plan.json"
    desk.site.add_issue(desk.board, "Split off PAY-1", type="Sub-task", parent="PAY-1", points=5)
    saved = desk.propose(save=path, flags=drop("PAY-3")).proposal
    if not with_ids:
        path.write_text(json.dumps(json.loads(path.read_text()) | {"format": 1, "ids": {}}))
    blocker, dropped = (desk.site.move_to_project(key, "OPS").key for key in ("PAY-1", "PAY-3"))
    applied = desk.apply(path).proposal
    assert {key: desk.assignee(key) for key in saved.holders()} == saved.holders()
    assert desk.keys == applied.holders().keys() and applied.selected[0].key == blocker
    assert blocker in applied.forecast.chances and applied.selected[0].parts[0].summary == "Split off PAY-1"
    assert desk.read().decisions.dropped == {dropped}
    with desk.no_writes():
        desk.apply(path)


def test_a_saved_plan_is_refused_where_its_issue_has_left_the_board(desk, tmp_path):
    desk.propose(save=tmp_path / "plan.json")
    desk.site.move_to_project("PAY-3", "FAR")
    with desk.no_writes(), pytest.raises(BadInput, match="FAR-1 has been deleted, finished or taken off the board"):
        desk.apply(tmp_path / "plan.json")


@pytest.mark.parametrize("project", ["OPS", "FAR"])
@pytest.mark.parametrize("own_sprint", [True, False])
def test_the_planning_issue_is_found_wherever_it_moves(desk, project, own_sprint):
    if not own_sprint:
        desk.site.add_sprint(desk.board, "PAY Sprint 5")
    desk.propose(flags=drop("PAY-3"))
    home = desk.site.move_to_project(desk.planning_issue, project)
    with desk.no_writes():
        assert desk.propose(open_projects=["PAY", "OPS"]).planning_issue == home.key
    assert not any("record" in one.reason for one in desk.undo().left_alone)
    assert desk.assignee("PAY-1") is None and desk.planning_issue is home


def test_a_planning_issue_that_the_settings_name_by_its_old_key_is_never_planned(desk):
    desk.propose(planning_issue="PAY-5", capacity=100)
    home = desk.site.move_to_project("PAY-5", "OPS")
    with desk.no_writes():
        assert desk.propose(planning_issue="PAY-5", capacity=100, open_projects=["PAY"]).planning_issue == home.key


def test_state_of_format_1_gains_ids_with_the_next_change_and_loses_nothing(drafted):
    stored = json.loads((RELEASED / "state.json").read_text())
    released, site = decode(stored, "PAY-21", NAME), drafted.site
    assert str(drafted.sprint.id) == released.sprint
    drafted.planning_issue.properties[NAME] = stored
    for key in released.issues:
        site.edit(key, sprint=drafted.sprint if key in released.placed else None, assignee=released.plan.get(key))
    dropped, pinned = (site.move_to_project(key, "OPS") for key in ("PAY-3", "PAY-7"))
    drafted.decide(pin("PAY-8"))
    stored = drafted.planning_issue.properties[NAME]
    assert stored["format"] == 2 and stored["draft"]["ids"][dropped.key] == str(dropped.id)
    expected = released.rekeyed(lambda key: site.issue(key).key).deciding(pin("PAY-8"))
    assert drafted.state().draft == expected and pinned.key in expected.decisions.pinned


def test_ids_spare_every_read_by_key_for_a_moved_issue(drafted):
    key = drafted.site.move_to_project("PAY-3", "OPS").key
    with drafted.no_writes():
        assert key in drafted.read().draft.placed
    assert not [request.path for request in drafted.server.requests if re.search("/issue/[^/]+$", request.path)]


def played(flavour, seed, moving):
    """The board by id after each run of a random story, with or without moves between its steps."""
    steps, moves, seen = random.Random(seed), random.Random(-seed), []
    with serve(Site(flavour), checked=False) as server:
        desk = two_project_desk(server)
        site, issues = desk.site, [desk.site.issue(f"PAY-{number}") for number in range(1, 9)]
        desk.propose()
        for _ in range(8):
            if moving:
                site.move_to_project(moves.choice(issues), moves.choice(["PAY", "OPS"]))
            issue, member = steps.choice(issues), steps.choice(["member-1", "member-2", "member-3"])
            step, *arguments = steps.choice(
                [
                    (site.move, issue, None if issue.sprint else desk.sprint),
                    (site.assign, issue, steps.choice([member, None])),
                    (desk.decide, steps.choice([pin(issue.key), drop(issue.key), assign(issue.key, member)])),
                ]
            )
            step(*arguments)
            if steps.random() < 0.5:
                desk.propose()
                seen.append([(one.sprint, one.assignee) for one in issues])
        desk.undo()
        return [*seen, [(one.sprint, one.assignee) for one in issues]]


@pytest.mark.parametrize("seed", [1, 2])
def test_moves_within_the_board_change_no_outcome(flavour, seed):
    assert played(flavour, seed, moving=True) == played(flavour, seed, moving=False)
