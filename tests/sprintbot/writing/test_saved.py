"""What is applied is what was reviewed."""

import json
from datetime import date

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.model.decisions import Decisions
from tests.jira_server import small_board
from tests.sprintbot.desk import Desk, Killed, actions, new_desk


@pytest.fixture
def path(tmp_path):
    return tmp_path / "plan.json"


def test_a_saved_plan_is_written_as_listed_with_the_flags_it_was_made_with(desk, path):
    flags = {"capacity": 30, "start": date(2027, 1, 25), "flags": Decisions(dropped=frozenset({"PAY-3"}))}
    with desk.no_writes():
        saved = desk.propose(write="none", save=path, **flags).proposal
        assert desk.apply(path, dry_run=True).proposal.changes == saved.changes
    applied = desk.apply(path).proposal
    assert actions(applied.changes)[1:-1] == actions(saved.changes)[1:-1]
    assert {key: desk.assignee(key) for key in desk.keys} == saved.holders()
    assert desk.sprint.start.date() == date(2027, 1, 25)
    assert desk.site.token not in path.read_text()
    with desk.no_writes():
        desk.apply(path)


def test_saving_writes_nothing_even_where_writing_is_configured(desk, path):
    with desk.no_writes():
        desk.propose(write="comment", save=path)
    desk.apply(path)
    assert desk.future == [] and "Proposal for" in desk.comment


def test_an_interrupted_apply_is_finished_by_the_next(desk, path):
    holders = desk.propose(write="none", save=path).proposal.holders()
    with pytest.raises(Killed):
        desk.apply(path, kill=(7, "after"))
    desk.apply(path)
    assert {key: desk.assignee(key) for key in desk.keys} == holders


EDITS = {
    "PAY-3 has another assignee: unassigned → Scrum Master": lambda site, board: site.assign("PAY-3", site.me),
    "PAY-3 has another estimate: 5 → 13": lambda site, board: site.edit("PAY-3", points=13),
    "PAY-3 has been deleted": lambda site, board: site.delete_issue("PAY-3"),
    "PAY-3 has been flagged": lambda site, board: site.edit("PAY-3", flagged=True),
    "PAY-3 has another status": lambda site, board: site.edit("PAY-3", status="In Progress"),
    "PAY-3 is now blocked by PAY-8": lambda site, board: site.link("PAY-8", "PAY-3"),
    "backlog → another sprint": lambda site, board: site.move("PAY-3", site.add_sprint(board, "Icebox")),
    "the board now has PAY Sprint 5": lambda site, board: site.add_sprint(board, "PAY Sprint 5"),
    "the next sprint is now PAY Sprint 6": lambda site, board: site.add_sprint(board, "PAY Sprint 5", "active"),
}


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize("difference", EDITS)
def test_a_plan_that_jira_moved_under_is_refused_with_the_difference(desk, path, difference):
    desk.propose(write="none", save=path)
    EDITS[difference](desk.site, desk.board)
    with desk.no_writes(), pytest.raises(BadInput, match=difference):
        desk.apply(path)


@pytest.mark.parametrize(("key", "inside"), [("PAY-3", False), ("PAY-8", True)])
def test_applying_again_does_not_take_back_a_drag(desk, path, key, inside):
    desk.propose(write="none", save=path)
    desk.apply(path)
    desk.site.move(key, desk.sprint if inside else None)
    with desk.no_writes(), pytest.raises(BadInput, match=key):
        desk.apply(path)


def test_an_edit_to_an_issue_outside_the_plan_does_not_matter(desk, path):
    desk.propose(write="none", save=path)
    desk.site.edit("PAY-8", points=8)
    assert not desk.apply(path).failed


def test_a_plan_for_another_board_or_site_is_refused(desk, path):
    desk.propose(write="none", save=path)
    other = Desk(desk.server, small_board(desk.site, name="Operations", project="OPS"))
    with new_desk("cloud") as elsewhere:
        for wrong in (other, elsewhere):
            with wrong.no_writes(), pytest.raises(BadInput, match=f"The plan is for board 1 on {desk.server.url}"):
                wrong.apply(path)


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "Cannot read"), (b"\xff", "not a saved plan"), (b"[]", "not a saved plan"), (b'{"format": 4}', "newer")],
)
def test_a_file_that_is_no_plan_is_bad_input(desk, path, content, message):
    if content:
        path.write_bytes(content)
    with pytest.raises(BadInput, match=message):
        desk.apply(path)


def test_a_change_that_was_not_reviewed_is_refused(desk, path):
    desk.propose(write="none", save=path)
    plan = json.loads(path.read_text())
    plan["proposal"]["changes"] = [change for change in plan["proposal"]["changes"] if change["key"] != "PAY-3"]
    path.write_text(json.dumps(plan))
    with desk.no_writes(), pytest.raises(BadInput, match="not in the plan: add_to_sprint PAY-3"):
        desk.apply(path)


@pytest.mark.parametrize(
    ("part", "damage"), [("sprint", {"days": []}), ("forecast", {"at_risk": ["PAY-99"]}), ("forecast", {"basis": None})]
)
def test_a_plan_whose_parts_do_not_agree_is_refused_before_any_write(desk, tmp_path, part, damage):
    path = tmp_path / "plan.json"
    desk.propose(save=path)
    plan = json.loads(path.read_text())
    plan["proposal"][part] |= damage
    path.write_text(json.dumps(plan))
    with desk.no_writes(), pytest.raises(BadInput, match="not a saved plan"):
        desk.apply(path)
