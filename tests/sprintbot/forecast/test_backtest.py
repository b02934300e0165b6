import random
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from sprintbot.forecast.backtest import FORECAST, METHODS, Method, backtest
from sprintbot.forecast.history_files import TUNING_BOARDS, read_histories
from sprintbot.forecast.pace import DEFAULT_SPREAD, SPRINTS, Shape
from sprintbot.history.deliveries import BoardDeliveries, Delivery
from tests.shared import shared_files, shared_path
from tests.sprintbot.commands import run, run_json

FIGURES = Path(__file__).resolve().parents[3] / "docs" / "forecast-figures.md"
HEADER = "board,sprint,planned_days,committed_points,completed_points\n"
DAY = datetime(2026, 1, 5, 9, tzinfo=UTC)


def replays(sprints):
    return backtest([BoardDeliveries("Sample", "points", sprints)]).boards[0].replays


def record(*finished):
    return [Delivery(f"Sprint {number}", points, 10) for number, points in enumerate(finished, 1)]


def test_nothing_from_a_sprint_or_after_it_reaches_its_forecast():
    luck = random.Random(1)
    sprints = record(*(luck.randint(5, 50) for _ in range(15)))
    before = replays(sprints)
    for place in range(3, 15):
        after = replays([*sprints[:place], *(replace(one, finished=999) for one in sprints[place:])])
        same = [one.foretold == other.foretold for one, other in zip(before, after, strict=True)]
        assert same == [number <= place for number in range(3, 15)]


def test_a_sprint_that_was_still_open_is_not_known():
    sprints = [
        replace(one, start=DAY + timedelta(14 * place), closed=DAY + timedelta(14 * place + (20 if place == 3 else 11)))
        for place, one in enumerate(record(10, 10, 10, 50, 10, 10))
    ]
    _, overlapped, later = replays(sprints)
    assert overlapped.foretold == replays(record(10, 10, 10, 10))[0].foretold
    assert later.foretold["mean_of_three"].done_50 > 10


def test_the_scores_on_paper():
    flat = {
        FORECAST: Method(lambda known, days: 10, Shape(0, 0)),
        "nothing": Method(lambda known, days: 0, Shape(0, 0)),
    }
    summary = backtest([BoardDeliveries("Sample", "points", record(1, 1, 1, 20, 10, 0))], flat).summaries["held_out"]
    ours, nothing = summary.scores.values()
    assert ours.pinball == pytest.approx((10 * (0.5 + 0.15) / 2 + 0 + 10 * (0.5 + 0.85) / 2) / 3 / 10, abs=1e-5)
    assert nothing.pinball == pytest.approx((0.5 + 0.15) / 2)
    assert (ours.reached_85, nothing.reached_85, nothing.reached_85_above_zero) == (0.6667, 1, None)
    assert summary.gain == pytest.approx(1 - ours.pinball / nothing.pinball, abs=1e-4)


def test_dates_on_paper():
    steady, slowing = record(*[10] * 20), record(*[10] * 8, *[5] * 8)
    three, six = backtest([BoardDeliveries("Sample", "points", steady)]).dates["held_out"]
    assert (three.ahead, six.ahead) == (3, 6) and three.cases > six.cases > 0
    assert all(score.held_50 == score.held_85 == 1 for one in (three, six) for score in one.scores.values())
    assert 3 < three.scores["roadmap"].sprints_85 < 4 and three.scores["throughput_sampling"].sprints_85 == 3
    assert backtest([BoardDeliveries("Sample", "points", slowing)]).dates["held_out"][0].scores["roadmap"].held_85 < 0.7
    assert backtest([BoardDeliveries("Sample", "points", steady[:5])]).dates == {"held_out": ()}


def test_on_real_boards_the_85_percent_date_holds_as_often_as_it_says():
    for tested in backtest(read_histories(shared_path("real/history"))).dates["held_out"]:
        assert 0.8 <= tested.scores["roadmap"].held_85 <= 0.9
        for score in tested.scores.values():
            assert f"| {score.held_50:.1%} | {score.held_85:.1%} | {score.sprints_85:.1f} |" in FIGURES.read_text(
                "utf-8"
            )


def test_on_jira_more_sprints_are_read_than_for_a_plan_and_nothing_is_written(site, server):
    board, member = site.add_board("Payments", "PAY"), site.add_user("Member 1")
    finished = [8, 13, 5, 8, 0, 13, 8, 5, 13, 8, 3]
    for place, points in enumerate(finished):
        start = DAY + timedelta(14 * place)
        end = start + timedelta(11)
        closed = site.add_sprint(board, f"Sprint {place + 1}", "closed", start=start, end=end, completed=end)
        site.add_issue(board, "Unfinished", points=2, closed_sprints=[closed])
        if points:
            done = {"status": "Done", "resolved": start + timedelta(3), "assignee": member}
            site.add_issue(board, "Finished", points=points, closed_sprints=[closed], **done)
    found = run_json("backtest", "--board", board.id, env=server.env)["boards"][0]["replays"]
    assert found == [one.model_dump() for one in replays(record(*finished))] and not server.writes
    shown = run("backtest", "--board", board.id, "--sprints", 6, env=server.env).stdout
    assert "3 sprints replayed" in shown and "only a rough idea" in shown


def test_on_an_export():
    rows = (f"PAY-{number},Sample,Story,Done,Sprint {number},{number}\n" for number in range(1, 6))
    Path("Jira.csv").write_text("Issue key,Summary,Issue Type,Status,Sprint,Story Points\n" + "".join(rows))
    found = run_json("backtest", "--csv", "Jira.csv")["boards"][0]["replays"]
    assert [(one["sprint"], one["finished"]) for one in found] == [("Sprint 4", 4), ("Sprint 5", 5)]


def test_a_history_of_ones_own():
    rows = [f"[red]A,{number},14,10,{number}\n" for number in range(1, 6)]
    Path("history.csv").write_text(HEADER + "".join(rows) + "[red]A,6,14,0,0\nB,1,14,5,5\n")
    found = run_json("backtest", ".")
    assert found["summaries"]["held_out"]["sprints"] == 2 and found["too_short"] == ["B"]
    assert "[red]A" in run("backtest", "history.csv", "--board", "[red]A").stdout
    assert "has no board C" in run("backtest", "history.csv", "--board", "C", code=2).stderr


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Issue key,Summary\nPAY-1,Sample\n", "For a tracker's export, use --csv"),
        (HEADER, "Too little history"),
        (HEADER + "A,1,14,10,many\n", 'line 2: completed_points is "many"'),
        (HEADER + "A,1,14,10,nan\n", 'completed_points is "nan"'),
        (HEADER + "A,1,14,10,-1\n", 'completed_points is "-1"'),
        (HEADER + "A,1,14\n", 'completed_points is ""'),
        ("board,sprint,start,end,closed,issues,completed_issues\nA,1,soon,,,3,2\n", 'start is "soon"'),
        ("board,sprint,key,outcome\nA,1,PAY-1,completed\n", "Put history-sprints.csv beside it"),
        ("", "history.csv"),
    ],
)
def test_other_files_are_refused(text, words):
    Path("history.csv").write_text(text)
    assert words in run("backtest", "history.csv", code=2).stderr


def test_a_missing_file_and_an_empty_folder_are_refused():
    assert "absent.csv" in run("backtest", "absent.csv", code=2).stderr
    assert "no .csv file" in run("backtest", ".", code=2).stderr


@pytest.mark.parametrize("path", shared_files("real/history/*.csv"))
def test_each_real_file_is_replayed(path):
    boards = {"five": 23, "four": 4, "appcelerator": 5}[path.name.split("-")[0]]
    assert len(run_json("backtest", path)["boards"]) == boards


@pytest.fixture(scope="module")
def real():
    return read_histories(shared_path("real/history"))


def test_every_second_board_is_held_out(real):
    assert set(sorted(one.board for one in real)[::2]) == TUNING_BOARDS


def test_the_default_spread_is_that_of_the_tuning_boards(real):
    boards = ([sprint.finished for sprint in one.sprints] for one in real if one.group == "tuning")
    runs = (board[:end][-SPRINTS:] for board in boards for end in range(3, len(board)))
    spreads = [np.std(one, ddof=1) / np.mean(one) for one in runs if any(one)]
    assert np.median(spreads) == pytest.approx(DEFAULT_SPREAD, abs=0.01)


@pytest.mark.parametrize("name", METHODS)
def test_each_method_has_the_shape_that_suits_it_best_on_the_tuning_boards(real, name):
    method = METHODS[name]
    shapes = [Shape(widen, lean) for widen in (1.2, 1.3, 1.4, 1.5, 1.6) for lean in (0, 0.25, 0.5)]
    methods = {FORECAST: method} | {str(shape): replace(method, shape=shape) for shape in shapes}
    assert backtest([one for one in real if one.group == "tuning"], methods).summaries["tuning"].gain == 0


def test_the_manual_gives_the_real_figures(real):
    summaries, manual = backtest(real).summaries, FIGURES.read_text(encoding="utf-8")
    assert 0.8 <= summaries["held_out"].scores[FORECAST].reached_85 <= 0.9
    for summary in summaries.values():
        assert f"{summary.sprints} sprints" in manual and f"{summary.gain:.1%}" in manual
        for one in summary.scores.values():
            shares = f"{one.reached_50:.1%} | {one.reached_85:.1%} | {one.reached_85_above_zero:.1%}"
            assert f"| {shares} | {one.pinball:.3f} |" in manual
