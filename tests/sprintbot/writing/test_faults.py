"""Any write may fail, any run may die or meet another, and the board still ends up right."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from itertools import dropwhile

import pytest

from sprintbot.base.errors import BadInput, ConnectorError, RunFailed
from tests.jira_server import small_board
from tests.sprintbot.desk import Desk, Killed, actions, new_desk

FAULTS = {"refused": 500, "throttled": 429, "dropped": "drop", "killed": None}


def first_draft(desk):
    return lambda kill=None: desk.propose(kill, capacity=15)


def replanning(desk):
    first_draft(desk)()
    desk.site.edit("PAY-1", flagged=True)
    return first_draft(desk)


def undoing(desk):
    first_draft(desk)()
    return desk.undo


@cache
def undisturbed(flavour, scene):
    """The board at the start and after the run, the comment's mark, and the run's requests."""
    with new_desk(flavour) as desk:
        start, run = desk.snapshot(), scene(desk)
        start["issues"]["PAY-1"]["flagged"] = desk.site.issue("PAY-1").flagged
        desk.server.forget()
        run()
        return start, desk.snapshot(), [comment.properties for comment in desk.comments], list(desk.server.requests)


def check_healed(desk, flavour, scene, where):
    start, end, comments, _ = undisturbed(flavour, scene)
    assert desk.snapshot() == end, where
    assert [comment.properties for comment in desk.comments] == comments, where
    desk.undo()
    assert desk.snapshot() == start, where


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("scene", [first_draft, replanning, undoing])
def test_each_write_is_broken_in_turn_and_one_more_run_heals_it(flavour, scene, fault):
    writes = [request for request in undisturbed(flavour, scene)[3] if request.is_write]
    assert len(writes) >= 6
    for number, request in enumerate(writes, 1):
        with new_desk(flavour) as desk:
            run = scene(desk)
            if fault == "killed":
                with pytest.raises(Killed):
                    run((number, "after"))  # Dying before a write leaves the same as dying after the last.
            else:
                rule = desk.server.fail(FAULTS[fault], write=number)
                assert not run().failed
                assert rule.hits == 1
            run()
            assert len(desk.site.labelled("sprintbot")) == 1
            check_healed(desk, flavour, scene, f"write {number}: {request.method} {request.path}")


def test_a_killed_run_is_undone_without_being_finished(flavour):
    start, _, _, requests = undisturbed(flavour, first_draft)
    for number in range(1, sum(request.is_write for request in requests) + 1):
        with new_desk(flavour) as desk:
            with pytest.raises(Killed):
                first_draft(desk)((number, "after"))
            desk.undo()
            assert desk.snapshot() == start, number


@pytest.mark.parametrize("scene", [first_draft, replanning])
def test_a_second_run_at_any_point_of_the_first_leaves_one_draft_and_one_comment(scene):
    requests = list(enumerate(undisturbed("cloud", scene)[3], 1))
    for number, request in dropwhile(lambda numbered: "/search" not in numbered[1].path, requests):
        with new_desk("cloud") as desk:
            run = scene(desk)
            rule = desk.server.before(
                lambda request, desk=desk: first_draft(Desk(desk.server, desk.board))(), nth=number
            )
            assert not run().failed
            assert rule.hits == 1
            check_healed(desk, "cloud", scene, f"request {number}: {request.method} {request.path}")


@pytest.mark.parametrize("scene", [first_draft, replanning])
def test_two_runs_side_by_side_converge(flavour, scene):
    for attempt in range(2):
        with new_desk(flavour) as desk, ThreadPoolExecutor(2) as pool:
            run = scene(desk)
            desk.server.latency = 0.002
            assert not any(future.result().failed for future in [pool.submit(run), pool.submit(run)])
            desk.server.latency = 0
            check_healed(desk, flavour, scene, attempt)


def test_a_duplicate_sprint_left_by_a_killed_run_is_removed(desk):
    with pytest.raises(Killed):
        desk.propose(kill=(3, "after"))
    first = desk.sprint
    desk.site.add_sprint(desk.board, first.name, start=first.start, end=first.end)
    desk.propose()
    assert desk.sprint is first and desk.keys


def test_a_sprint_that_a_person_made_after_a_killed_run_is_not_taken_for_ours(desk):
    with pytest.raises(Killed):
        desk.propose(kill=(3, "before"))
    theirs = desk.site.add_sprint(desk.board, "PAY Sprint 5")
    desk.propose()
    desk.undo()
    assert desk.sprint is theirs


def test_a_drag_after_a_killed_move_is_still_a_person_s(desk):
    with pytest.raises(Killed):
        desk.propose(kill=(6, "after"))
    assert "PAY-3" in desk.keys
    desk.site.move("PAY-3", None)
    desk.propose()
    assert "PAY-3" not in desk.keys


def test_a_real_process_killed_at_its_move_is_finished_by_the_next(server):
    desk = Desk(server, small_board(server.site))
    start = desk.snapshot()
    command = [sys.executable, "-c", "from sprintbot.cli import main; main()", "propose", "--board=1", "--write=draft"]
    server.after(lambda request: (process.kill(), process.wait()), write=1, path=r"/sprint/\d+/issue")
    process = subprocess.Popen(command, env=os.environ | server.env, stdout=subprocess.DEVNULL)
    assert process.wait(120) != 0
    assert desk.keys and desk.comments == []
    holders = desk.propose().proposal.holders()
    assert {key: desk.assignee(key) for key in desk.keys} == holders
    desk.undo()
    assert desk.snapshot() == start


@pytest.mark.parametrize(("permission", "action"), [("SCHEDULE_ISSUES", "add_to_sprint"), ("ASSIGN_ISSUES", "assign")])
def test_one_issue_that_cannot_be_written_does_not_stop_the_rest(desk, permission, action):
    desk.site.deny(permission, "PAY-3")
    outcome = desk.propose()
    assert actions(outcome.failed)[0] == (action, "PAY-3")
    assert {change.key for change in outcome.failed} == {"PAY-3"}
    assert {key: desk.assignee(key) for key in desk.keys if key != "PAY-3"} == {
        key: member for key, member in outcome.proposal.holders().items() if key != "PAY-3"
    }
    assert "Not written" in desk.comment
    desk.site.allow(permission, "PAY-3")
    assert not desk.propose().failed
    assert "PAY-3" in desk.keys and desk.assignee("PAY-3") and "Not written" not in desk.comment


@pytest.mark.parametrize("path", ["/sprint$", r"/sprint/\d+/issue"])
def test_an_issue_deleted_during_a_run_is_reported_and_planned_around(desk, path):
    desk.server.before(lambda request: desk.site.delete_issue("PAY-3"), write=1, path=path)
    outcome = desk.propose()
    assert {change.key for change in outcome.failed} == {"PAY-3"}
    assert desk.keys == outcome.proposal.holders().keys()


def test_without_the_right_to_create_a_sprint_no_issue_is_touched(desk):
    before = desk.snapshot()
    desk.site.deny("MANAGE_SPRINTS")
    [failure] = desk.propose().failed
    assert "Manage sprints" in failure.error
    assert desk.snapshot() == before


def test_where_the_record_cannot_be_saved_nothing_is_changed(desk):
    before = desk.snapshot()
    desk.site.deny("EDIT_ISSUES")
    with pytest.raises(RunFailed, match="Edit issues"):
        desk.propose()
    assert desk.snapshot() == before


@pytest.mark.parametrize("path", ["/issue$", "/sprint$", "/properties/", r"/sprint/\d+/issue", "/assignee", "/comment"])
def test_a_lasting_outage_ends_the_run_soon_and_the_next_one_heals(flavour, path):
    with new_desk(flavour) as desk:
        rule = desk.server.fail(503, write=1, path=path, times=None)
        with suppress(RunFailed, ConnectorError):
            assert first_draft(desk)().failed
        assert 1 <= rule.hits <= 10
        desk.server.heal()
        first_draft(desk)()
        check_healed(desk, flavour, first_draft, path)


def test_a_token_that_expires_while_assigning_ends_the_run(desk):
    desk.server.before(lambda request: desk.site.expire_token(), write=1, path="/assignee")
    with pytest.raises(BadInput, match="token"):
        desk.propose()


def test_a_token_that_expires_during_a_run_is_an_error_and_not_an_empty_draft(drafted):
    drafted.site.edit("PAY-3", flagged=True)
    before = drafted.snapshot()
    drafted.server.after(lambda request: drafted.site.expire_token(), write=1)
    with pytest.raises(BadInput, match="token"):
        drafted.propose()
    assert drafted.snapshot() == before
