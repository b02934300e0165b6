from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from sprintbot.advice.replaying import draft_again
from sprintbot.forecast.people_backtest import Given, backtest_people
from sprintbot.history.fit.precedents import precedents_in
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import A, B, C, backlog, finished, history_of, issue, sprint
from tests.sprintbot.commands import run, run_json
from tests.sprintbot.history.fit.boards import seeded_board

SPRINTS = [sprint(ago) for ago in range(5, 1, -1)]
TURNS = ((A, "Web"), (A, "Web"), (B, "iOS"))
STEADY = [
    finished(f"T-{one.id}{n}", 3, holder, one, components=(craft,))
    for one in SPRINTS
    for n, (holder, craft) in enumerate(TURNS)
]


def by_the_planner(sprint):
    return draft_again(sprint, BoardSettings())


def handed_to_the_rule(board):
    seen = []
    backtest_people(history_of(board), 30, lambda work: seen.append(work) or {})
    return seen


def write_export(sprints, people):
    rows = (
        f"PAY-{number}{person},Sample,Story,Done,Sprint {number},3,Member {person},Part {person}\n"
        for number in range(1, sprints + 1)
        for person in range(1, people + 1)
    )
    heading = "Issue key,Summary,Issue Type,Status,Sprint,Story Points,Assignee,Components\n"
    Path("Jira.csv").write_text(heading + "".join(rows))


def test_the_scores_on_paper():
    last = SPRINTS[-1]
    unscored = [
        finished("CARRIED-1", 3, A, last, past_sprints=(SPRINTS[-2].id, last.id)),
        finished("FILED-1", 3, A, last, created=last.start + timedelta(days=1)),
        finished("OUTSIDER-1", 3, C, last),
        finished("NOBODY-1", 3, None, last),
    ]
    history = history_of(backlog([*STEADY, *unscored], SPRINTS))
    found = backtest_people(history, 30, lambda work: dict.fromkeys(["T-20", "T-22"], Given("A", False)))
    assert (found.sprints, found.issues, found.draft, found.random, found.busiest) == (1, 3, 0.3333, 0.5, 0.6667)
    assert backtest_people(history, 30, by_the_planner).draft == 1


def test_a_rule_sees_nothing_from_its_sprint_or_after():
    start = SPRINTS[-1].start
    outside = [
        issue(key, 3, progress="done", assignee=B, resolved=start + timedelta(days))
        for key, days in (("BEFORE-1", -3), ("AFTER-1", 3))
    ]
    undated = [replace(one, start=None, end=None) for one in SPRINTS]
    late = finished("LATE-1", 3, B, SPRINTS[0], day=60)
    [work] = handed_to_the_rule(backlog([*STEADY, *outside, late], undated, snapshot=True))
    assert {one.issue.key for one in precedents_in(history_of(work.backlog))} == {
        "BEFORE-1",
        *(one.key for one in STEADY[:-3]),
    }
    assert [(one.key, one.assignee) for one in work.backlog.issues if not one.done] == [
        (one.key, None) for one in STEADY[-3:]
    ]


def test_on_a_tracker_it_learns_from_as_many_sprints_as_a_plan_reads():
    seen = handed_to_the_rule(seeded_board(0, sprints=12))
    assert [len(work.backlog.history) for work in seen] == [3, 4, 5, 6, 7, 8, 8, 8, 8]


def test_only_the_last_sprints_are_replayed():
    found = backtest_people(history_of(seeded_board(0)), 2, by_the_planner)
    assert [one.sprint for one in found.replays] == ["Sprint 18", "Sprint 19"]


def test_without_crafts_it_claims_nothing():
    found = backtest_people(history_of(seeded_board(0, crafts=False, sprints=12)), 30, by_the_planner)
    assert abs(found.draft - found.random) < 0.1 and (found.sure, found.right_when_sure) == (0, None)


def test_the_command_shows_the_shares_and_names_nobody():
    write_export(sprints=8, people=4)
    document, shown = run_json("backtest", "--csv", "Jira.csv"), run("backtest", "--csv", "Jira.csv").stdout
    assert document["people"].items() >= {"issues": 20, "draft": 1, "random": 0.25, "busiest": 0.25}.items()
    words = " ".join(shown.split())
    assert "20 issues in 5 sprints" in words and "The draft 100.0% A random member 25.0%" in words
    assert "So few issues" in words and "Member" not in shown + str(document)


def test_too_little_history_is_said():
    write_export(sprints=8, people=1)
    assert "too little history to test who" in run("backtest", "--csv", "Jira.csv").stdout
    assert run_json("backtest", "--csv", "Jira.csv")["people"].items() >= {"issues": 0, "draft": None}.items()


def test_a_file_of_sprint_totals_says_nothing_of_people():
    rows = "".join(f"A,{number},14,10,{number}\n" for number in range(1, 6))
    Path("history.csv").write_text(f"board,sprint,planned_days,committed_points,completed_points\n{rows}")
    assert run_json("backtest", "history.csv")["people"] is None and "who" not in run("backtest", "history.csv").stdout


def test_on_jira(site, server):
    board = site.add_board("Payments", "PAY")
    crafts = {"[iOS] Sample": site.add_user("Member 1"), "[Web] Sample": site.add_user("Member 2")}
    for one in map(sprint, range(16, 10, -1)):
        closed = site.add_sprint(board, one.name, "closed", start=one.start, end=one.end, completed=one.end)
        dates = {"created": one.start - timedelta(3), "resolved": one.start + timedelta(3)}
        for summary, member in crafts.items():
            site.add_issue(board, summary, points=3, closed_sprints=[closed], status="Done", assignee=member, **dates)
    people = run_json("backtest", "--board", board.id, env=server.env)["people"]
    assert (people["issues"], people["draft"], people["busiest"]) == (6, 1, 0.5) and not server.writes
