"""Sprint 20 runs from Monday 21 December to Friday 1 January, and three members finish 10 points each in a sprint."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from connectors.backlog import FieldChange, IssueEvents, OutsideIssue, Person, Sprint
from sprintbot.base.errors import BadInput
from sprintbot.model.decisions import NO_DECISIONS, assign, drop, resize, time_off
from sprintbot.model.last_draft import NO_DRAFT
from sprintbot.outlook.status import sprint_status
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.reports.questions import status_warnings
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.sentences.status import word_outcome, word_progress_so_far, word_promises, word_stuck
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import PEOPLE, A, advice, backlog, finished, issue, sprint
from tests.sprintbot.outlook.ahead import epic
from tests.sprintbot.teams import STEADY, with_past

RUNNING = sprint(1)


def on(day):
    return RUNNING.start + timedelta(days=day)


def work(done=0, size=5, many=6):
    issues = [issue(f"S-{n + 1}", size, sprint="1", assignee=PEOPLE[n % 3]) for n in range(many)]
    return [replace(one, progress="done", resolved=on(1 + n)) if n < done else one for n, one in enumerate(issues)]


def status(issues, day=7, goal="", flags=NO_DECISIONS, started=None, **details):
    """Day 7 is the second Monday."""
    board = with_past(STEADY, issues, **details) if isinstance(issues, list) else issues
    board = replace(board, sprints=tuple(replace(one, goal=goal) if one == RUNNING else one for one in board.sprints))
    given = {"now": on(day), "searcher": Searcher(), "flags": flags, "started": started}
    return sprint_status(board, BoardSettings(holidays="none"), NO_DECISIONS, NO_DRAFT, **given)


def stuck(found):
    return [word_stuck(one) for one in found.stuck]


def test_everything_done():
    found = status(work(done=6))
    assert (found.done, found.left, found.added, found.stuck, found.plan.decisions) == (30, 0, 0, [], ())
    assert (found.forecast.done_85, found.forecast.done_50, found.forecast.chance_all) == (30, 30, 1)
    assert word_progress_so_far(found) == "All is done: 30 points." and word_outcome(found) == ""


def test_half_done_at_half_time():
    found = status(work(done=3))
    assert word_progress_so_far(found) == "5 of 10 days gone: 15 of 30 points done, 15 left."
    assert 20 <= found.forecast.done_85 <= found.forecast.done_50 == 30 and not found.plan.decisions
    assert [one.done for one in found.burn_up] == [0, 5, 10, 15, 15, 15]


def test_nothing_done_at_half_time():
    found = status(work())
    assert (found.done, found.left) == (0, 30) and found.forecast.chance_all < 0.01
    assert 10 <= found.forecast.done_85 <= found.forecast.done_50 <= 20
    assert [one.code for one in found.plan.decisions] == ["overloaded"] * 3


def test_nothing_done_is_no_worry_on_the_first_day_and_a_lost_sprint_on_the_last():
    first, last, over = (status(work(), day) for day in (0, 11, 20))
    assert first.forecast.done_50 >= 25 and not first.plan.decisions and (first.days_gone, first.days_left) == (0, 10)
    assert last.forecast.done_50 <= 5 and last.days_left == 1
    assert word_progress_so_far(over).startswith("Past its end: 0 of 30") and "With one more day" in word_outcome(over)


def test_started_work_counts_whole_and_work_that_was_given_up_not_at_all():
    issues = work(done=3)
    issues[0], issues[3] = (
        replace(issues[0], given_up=True),
        replace(issues[3], progress="started", size=8, original_size=8),
    )
    found = status(issues)
    assert (found.done, found.left, found.done_15) == (10, 18, 28)


def test_what_came_in_after_the_start_is_added():
    def moves(*steps):
        return IssueEvents(sprints=tuple(FieldChange(on(day), before, after) for day, before, after in steps))

    issues = work(many=5)
    issues[0] = replace(issues[0], created=on(2))
    events = {
        "S-2": moves((3, (), ("1",))),
        "S-3": moves((-1, (), ("1",))),
        "S-4": moves((-1, (), ("1",)), (1, ("1",), ()), (2, (), ("1",))),
        "S-5": moves((0.01, ("2",), ("2", "1"))),
    }
    found = status(issues, events=events)
    assert [one.key for one in found.issues if one.added_on] == ["S-1", "S-2"] and found.added == 10
    assert [one.scope for one in found.burn_up] == [15, 15, 20, 25, 25, 25]


def test_blocked_and_flagged_work_is_stuck_but_not_what_waits_its_turn():
    waits = {"S-1": ("OPS-1",), "S-2": ("S-1",), "S-5": ("S-4",), "S-6": ("OPS-2",)}
    issues = [replace(one, blocked_by=waits.get(one.key, ()), flagged=one.key == "S-3") for one in work(size=1)]
    outside = {key: OutsideIssue(key, done=key == "OPS-2") for key in ("OPS-1", "OPS-2")}
    early, late = (status(issues, day, outside=outside) for day in (1, 8))
    assert stuck(early) == ["S-1 waits for OPS-1.", "S-2 waits for S-1.", "S-3 is flagged."]
    assert stuck(late) == [*stuck(early), "S-5 waits for S-4."]
    assert early.forecast.chances["S-1"] < early.forecast.chances["S-3"] < early.forecast.chances["S-4"]


def test_what_stays_in_a_status_far_longer_than_is_usual_here_is_stuck():
    def found(usual_days):
        issues = [replace(one, progress="started", status="In Progress") for one in work(size=2, many=3)]
        issues[2] = replace(issues[2], size=8, original_size=8)
        board = with_past(STEADY, issues)
        events = {key: IssueEvents(stage=(FieldChange(on(day), "todo", "building"),)) for key, day in since.items()}
        for one in (one for one in board.issues if one.done):
            begun = FieldChange(one.resolved - timedelta(usual_days), "todo", "building")
            events[one.key] = IssueEvents(stage=(begun, FieldChange(one.resolved, "building", "done")))
        return stuck(status(replace(board, events=events)))

    since = {"S-1": 0, "S-2": 4, "S-3": 0}
    assert found(usual_days=2) == ["S-1 has been In Progress for 5 working days (2 is usual here)."]
    assert found(usual_days=3) == []


def test_the_goal_and_mandatory_work():
    goal, first, second = epic("E", 2, 2, sprint="1", assignee=A)
    must = issue("MUST", 2, sprint="1", labels=("sprint-must",), progress="done")
    later = issue("NEXT", 2, labels=("sprint-must",))
    found = status([goal, replace(first, progress="done"), second, must, later], goal="Finish E")
    assert (found.goal.done, found.goal.left, found.forecast.chance_mandatory) == (("E.1",), ("E.2",), 1)
    [(of_goal, _), (of_mandatory, _)] = word_promises(found)
    assert of_goal.startswith("The goal's work looks safe: E.2 is left") and of_mandatory == "Mandatory work is done."
    assert not found.plan.decisions, "what is mandatory in the backlog is so for the next sprint"


def test_mandatory_work_that_is_due_in_the_sprint_but_not_in_it_is_not_safe():
    found = status([*work(done=3), issue("DUE", 2, due=date(2026, 12, 30))])
    assert (found.mandatory.left, found.forecast.chance_mandatory, found.left) == (("DUE",), 0, 15)


def test_work_whose_holder_is_not_there_is_less_likely_than_not():
    gone = Person("gone", "Member Gone", active=False)
    found = status([*work(many=2, size=2), issue("BIG", 40, sprint="1", assignee=gone)], flags=time_off("A"))
    assert set(found.forecast.at_risk) >= {"S-1", "BIG"} and found.forecast.done_50 <= 4
    assert max(map(found.forecast.chances.get, ("S-1", "BIG"))) < 0.5
    assert "Member Gone" in " ".join(map(word_warning, status_warnings(found)))


def test_a_size_that_is_tried_counts_in_the_totals():
    assert status(work(done=3), flags=resize("S-4", 20)).left == 30


def test_the_goals_work_is_the_last_to_go():
    issues = [issue("OTHER", 5, sprint="1", assignee=A), *epic("E", 5, sprint="1", assignee=A)]
    assert [one.keys for one in status(issues).plan.decisions] == [("E.1",)]
    assert [one.keys for one in status(issues, goal="Finish E").plan.decisions] == [("OTHER",)]


def test_it_offers_to_hand_over_or_take_out_and_either_ends_the_decision():
    issues = [replace(one, assignee=A) for one in work(many=2)]
    before = status(issues)
    [(_, *options)] = advice(before.plan)
    assert options[0] == "Move S-1 from Member A to Member B." and "Take out S-2." in options
    for flags, left in ((assign("S-1", "B"), 10), (drop("S-2"), 5)):
        after = status(issues, flags=flags)
        assert (
            not after.plan.decisions and after.left == left and after.forecast.chance_all > before.forecast.chance_all
        )


def export():
    names = [f"Sprint {number}" for number in range(1, 6)]
    past = [
        finished(f"OLD-{name}-{n}", 2, A, sprint(5 - place), past_sprints=(name,))
        for place, name in enumerate(names[:-1])
        for n in range(5)
    ]
    running = [replace(one, sprint=None, assignee=A, past_sprints=(names[-1],)) for one in work(done=2, size=2, many=5)]
    running[2] = replace(running[2], progress="started", past_sprints=tuple(names[2:]))
    return backlog([*running, *past], [Sprint(name, name, "unknown") for name in names], snapshot=True)


def test_an_export_has_no_days_unless_its_start_is_given():
    undated, dated = status(export()), status(export(), day=10, started=date(2026, 12, 21))
    assert word_progress_so_far(undated) == "4 of 10 points done, 6 left." and not undated.burn_up
    assert stuck(undated) == ["S-3 was left unfinished by 2 sprints."]
    assert dated.days_gone == 8 and dated.forecast.done_50 < undated.forecast.done_50


def test_without_a_running_sprint_it_says_what_to_use():
    with pytest.raises(BadInput, match=r"No sprint is running.*sprintbot check"):
        status(backlog(work(), [sprint(2)]))


def test_an_empty_sprint():
    assert word_progress_so_far(status([])) == "The sprint is empty."
