"""Work that comes up during a sprint is part of velocity, and cannot be planned."""

from dataclasses import replace
from datetime import timedelta

import pytest

from tests.sprintbot.boards import A, B, backlog, chosen, finished, planned, rooms, said, sprint
from tests.sprintbot.teams import stories

PAST = [sprint(ago) for ago in (5, 4, 3, 2)]


def board(planned_points=6, unplanned_points=2, filed=4, exported=False):
    done = [
        finished(f"D-{one.id}{who.id}{number}", size, who, one, day=day, created=one.start + timedelta(days=created))
        for one in PAST
        for who in (A, B)
        for number, (size, created, day) in enumerate([(planned_points, -20, 2), (unplanned_points, filed, 10)])
    ]
    if exported:
        undated = [replace(one, start=None, end=None, state="unknown") for one in PAST]
        return backlog([*stories(12), *done], undated, snapshot=True)
    return backlog([*stories(12), *done], [*PAST, sprint(1)])


@pytest.mark.parametrize("exported", [False, True])
def test_its_usual_share_is_kept_free_and_said_in_one_line(exported):
    plan = planned(board(exported=exported))
    assert (rooms(plan), len(chosen(plan))) == ([6, 6], 6)
    assert said(plan, "unplanned") == (
        "Kept free for unplanned work: 4 points, since 25% of finished work was created after its sprint began"
        " (unplanned = 0 turns this off)."
    )


def test_no_more_than_half_is_kept_free():
    plan = planned(board(2, 6))
    assert rooms(plan) == [4, 4] and "half of velocity, since 75%" in said(plan, "unplanned")


def test_the_setting_states_it_or_turns_it_off():
    assert rooms(planned(board(), unplanned=0.5)) == [4, 4]
    plan = planned(board(), unplanned=0)
    assert rooms(plan) == [8, 8] and not said(plan, "unplanned")


def test_it_comes_off_no_capacity_that_is_given():
    assert rooms(planned(board(), [10, {}], reserve=0.1)) == [9, 6]
    plan = planned(board(), capacity=16, unplanned=0.3)
    assert rooms(plan) == [8, 8] and not said(plan, "unplanned")


@pytest.mark.parametrize("exported", [False, True])
@pytest.mark.parametrize("filed", [-3, 400])
def test_issues_filed_just_before_the_sprint_or_imported_long_after_were_planned(exported, filed):
    assert rooms(planned(board(filed=filed, exported=exported))) == [8, 8]


def test_the_room_that_is_kept_does_not_flatter_the_forecast():
    interrupted, undisturbed = planned(board()).forecast, planned(board(4, 2, filed=-20)).forecast
    assert interrupted.chance_all == pytest.approx(undisturbed.chance_all, abs=0.03)
