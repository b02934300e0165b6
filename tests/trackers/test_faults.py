"""Each write of a draft and of its undo is broken in four ways, and one more run heals it."""

from contextlib import contextmanager, suppress

import pytest
import requests

from tests.sprintbot.desk import Killed
from tests.trackers.boards import smallest_board, team_board
from tests.trackers.driver import PLANNING_ISSUE
from tests.trackers.users import SERVERS, user_of

FAULTS = {"refused": 500, "throttled": 429, "dropped": "drop", "killed": None}


@contextmanager
def broken(driver, fault, write, monkeypatch):
    """Yields a list that gets an entry if the run comes as far as that write."""
    reached, send = [], requests.Session.send
    driver.before(lambda: reached.append(write), write)

    def dying(*arguments, **options):
        response = send(*arguments, **options)
        if reached:
            raise Killed
        return response

    with monkeypatch.context() as patch, suppress(Killed):
        if fault == "killed":
            patch.setattr(requests.Session, "send", dying)
        else:
            driver.fail(FAULTS[fault], write)
        yield reached


def state(user):
    driver = user.driver
    return driver.snapshot(), driver.sprints(), driver.planning_issues(), len(driver.comments(PLANNING_ISSUE))


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("tracker", [name for name in SERVERS if name != "azure-server"])
def test_each_write_is_broken_in_turn_and_one_more_run_heals_it(tracker, fault, monkeypatch):
    board = smallest_board()
    if tracker != "github":
        board.iterations.pop()  # So that making and deleting the sprint are broken too.
    steps = (("propose", "--write", "draft", "--json"), ("undo", "--json"))
    with user_of(tracker, board) as user:
        start, expected = user.driver.snapshot(), []
        for step in steps:
            user.driver.forget()
            user.run(*step)
            expected.append((len(user.driver.writes), state(user)))
    (drafting, drafted), (undoing, undone) = expected
    assert drafting >= undoing >= 6 and drafted[0] != start == undone[0]
    for write in range(1, drafting + 1):
        with user_of(tracker, board) as user:
            for step, (writes, end) in zip(steps, expected, strict=True):
                if write > writes:
                    continue
                with broken(user.driver, fault, write, monkeypatch) as reached:
                    user.run(*step)
                assert reached
                if fault == "killed":  # After any other fault, the same run heals it.
                    user.run(*step)
                assert state(user) == end, f"{step[0]}, write {write}"


def test_a_drag_after_a_killed_run_is_still_a_person_s(user, tracker, monkeypatch):
    user.draft("--no-assign")
    writes = len(user.driver.writes)
    with user_of(tracker, team_board()) as second:
        # The last two writes are the record and the comment.
        with broken(second.driver, "killed", writes - 2, monkeypatch):
            second.draft("--no-assign")
        assert second.drafted() == user.drafted() and second.driver.comments(PLANNING_ISSUE) == []
        second.driver.move("Refund", None)
        second.draft("--no-assign")
        assert "Refund" not in second.drafted()
