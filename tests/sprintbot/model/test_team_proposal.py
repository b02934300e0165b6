"""What the whole team reads is made from data that holds nobody's speed."""

import pytest

from sprintbot.model.decisions import pin
from sprintbot.model.team_proposal import for_team
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import A, advice, issue, planned

MUST = ("sprint-must", "backend")


def slow(speed):
    return {"capacity": 8, "speed": {"backend": speed}}


def test_a_persons_speed_leaves_no_trace_in_it():
    board = [issue("T-1", 5, labels=("backend",), assignee=A)]
    plans = [planned(board, [slow(speed)], pin("T-1")) for speed in (0.25, 0.2)]
    assert plans[0].warnings != plans[1].warnings
    assert for_team(plans[0].but(forecast=None)) == for_team(plans[1].but(forecast=None))


@pytest.mark.parametrize(("speed", "lack"), [(1, "has 21 points of work that must stay"), (0.5, "has more work")])
def test_what_the_team_lacks_is_shown_unless_a_speed_could_be_worked_out_from_it(speed, lack):
    board = [issue(f"T-{number}", 7, labels=("backend",)) for number in range(3)]
    plan = planned(board, [slow(speed), slow(speed)], pin("T-0", "T-1", "T-2"))
    assert "points of work that must stay" in advice(plan)[0][0]
    assert advice(for_team(plan))[0][0].startswith(f"The team {lack}")


@pytest.mark.parametrize(("speed", "clause"), [(1, "has more than 7 free."), (0.25, "has room for it.")])
def test_so_is_the_room_that_is_left(speed, clause):
    plan = planned([issue("T-1", 1, labels=MUST), issue("T-2", 8)], [slow(speed)])
    assert "free" in word_reason(plan.left_out[0])
    assert word_reason(for_team(plan).left_out[0]) == f"Is 8 points, and nobody {clause}"
