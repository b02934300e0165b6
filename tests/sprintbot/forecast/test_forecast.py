from datetime import UTC, datetime

import pytest

from connectors.backlog import Sprint
from sprintbot.advice.proposing import make_proposal
from sprintbot.forecast.pace import DEFAULT_SPREAD, Shape, daily_pace, spread_of
from sprintbot.history.deliveries import Delivery, board_deliveries
from sprintbot.reports import verdict
from sprintbot.reports.sentences import word_basis
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import NOW, A, backlog, history_of, issue, planned, sprint
from tests.sprintbot.commands import run, run_json
from tests.sprintbot.teams import STEADY, USUAL, WILD, stories, with_past


def test_the_pace_favours_recent_sprints_and_allows_for_their_length():
    assert daily_pace([Delivery("1", 10, 10), Delivery("2", 20, 10)]) == pytest.approx((7 + 20) / (7 + 10))
    assert daily_pace([Delivery("1", 10, 5), Delivery("2", 30, 15)]) == pytest.approx(2)
    assert daily_pace([Delivery("old", 1000, 10), *[Delivery("new", 10, 10)] * 8]) == pytest.approx(1)


def test_the_spread_is_the_teams_own_once_there_are_three_sprints():
    assert spread_of([Delivery("", 10, 10)] * 2) == DEFAULT_SPREAD
    assert spread_of([Delivery("", points, 10) for points in (5, 10, 15)]) == pytest.approx((0.67 + 2 * 0.5) / 3)


@pytest.mark.parametrize("spread", [0.1, 0.4, DEFAULT_SPREAD])
def test_luck_evens_out(spread):
    assert sum(Shape().luck(spread, (run + 0.5) / 1000) for run in range(1000)) == pytest.approx(1000, rel=0.01)


@pytest.mark.parametrize("people", [1, 3])
def test_far_more_than_a_steady_team_can_do_is_forecast_as_the_backtest_would_forecast_it(people):
    board = with_past(STEADY, stories(100, size=1), people)
    record = board_deliveries(history_of(board)).sprints
    usual, found = 10 * daily_pace(record), planned(board, capacity=30 * people).forecast
    for done, share in ((found.done_50, 0.5), (found.done_85, 0.15)):
        assert done == pytest.approx(usual * Shape().luck(spread_of(record), share), abs=0.5 + people / 2)


def test_a_steady_team_finishes_nearly_its_velocity_and_an_unsteady_one_can_promise_less():
    steady, usual, wild = (planned(with_past(each, stories(20))).forecast for each in (STEADY, USUAL, WILD))
    assert 26 <= steady.done_50 <= 30 and steady.done_85 > usual.done_85 > wild.done_85
    assert not steady.doubtful and steady.sprints == 8 and "finished 30 points" in word_basis(steady.basis)


def test_a_capacity_far_above_velocity_is_not_believed():
    proposal = planned(with_past(STEADY, stories(45)), capacity=90)
    assert len(proposal.selected) == 45 and 28 <= proposal.forecast.done_50 <= 32 and proposal.forecast.chance_all == 0
    assert "well above that pace" in verdict.caveat(proposal)


def test_a_smaller_team_is_not_credited_with_everybodys_velocity():
    assert planned(with_past(STEADY, stories(20)), [30]).forecast.done_50 == 10


def test_days_off_take_their_share_even_from_a_capacity_that_is_given():
    away = {"off": ["2027-01-04..2027-01-08"]}
    assert 13 <= planned(with_past(STEADY, stories(30, 1)), [away] * 3, capacity=30).forecast.done_50 <= 17


def test_carry_over_takes_its_time_even_from_a_capacity_that_is_given():
    under_way = issue("BEGUN", 10, progress="started", assignee=A, sprint="1")
    assert planned(with_past(STEADY, [*stories(10, 1), under_way], 1), capacity=10).forecast.done_50 == 5


def test_mandatory_work_that_is_left_out_has_no_chance():
    must = [issue(f"M-{number}", 4, labels=("sprint-must",)) for number in range(3)]
    assert planned(with_past(STEADY, must, 1)).forecast.chance_mandatory == 0


def test_a_sprint_that_finished_nothing_counts_but_an_empty_one_does_not():
    stuck = issue("S-1", 2, past_sprints=(sprint(3).id,))
    record = board_deliveries(history_of(with_past((10, 0, 0, 10), [stuck], 1))).sprints
    assert [(one.sprint, one.finished) for one in record] == [("Sprint 16", 10), ("Sprint 18", 0), ("Sprint 19", 10)]


def test_an_export_has_no_dates_and_its_running_sprint_is_left_out():
    names = [f"Sprint {number}" for number in range(1, 6)]
    done = [
        issue(f"OLD-{place}", size, progress="done", assignee=A, past_sprints=(name,))
        for place, (name, size) in enumerate(zip(names, (10, 10, 10, 10, 1), strict=True))
    ]
    open_one = issue("BEGUN", 1, progress="started", assignee=A, past_sprints=(names[-1],))
    sprints = [Sprint(name, name, "unknown") for name in names]
    found = planned(backlog([*stories(10, 1), open_one, *done], sprints, snapshot=True)).forecast
    assert found.sprints == 4 and "finished 10 points" in word_basis(found.basis) and found.done_50 >= 4


def test_the_seed_decides_the_forecast():
    board = with_past(USUAL, stories(15))
    first, again, other = (make_proposal(board, BoardSettings(), now=NOW, seed=seed).forecast for seed in (1, 1, 2))
    assert first == again != other and first.chance_all == pytest.approx(other.chance_all, abs=0.04)


def test_nothing_to_plan_has_nothing_to_say():
    proposal = planned(with_past(USUAL, []), now=datetime(2027, 1, 1, tzinfo=UTC))
    assert proposal.forecast.done_50 == 0 and verdict.chance(proposal) == verdict.risks(proposal) == ""


def test_the_terminal_shows_the_figures_of_the_json():
    found, shown = run_json("demo")["forecast"], run("demo").stdout
    assert f"85% sure of {found['done_85']:g} points, 50% of {found['done_50']:g}." in shown
    assert f"all: {found['chance_all']:.0%}" in shown and all(f"{key} (" in shown for key in found["at_risk"][:3])
