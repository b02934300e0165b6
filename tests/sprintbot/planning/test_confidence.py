import random
import re
from dataclasses import replace

import pytest

from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.reports import verdict
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import PEOPLE, PRIORITIES, chosen, issue, planned, said
from tests.sprintbot.commands import run, run_json
from tests.sprintbot.teams import STEADY, USUAL, WILD, stories, with_past


def size(proposal):
    return sum(one.size for one in proposal.selected)


def again(board, before, **settings):
    return planned(board, last_draft=LastDraft(plan=before.holders()), **settings)


def test_the_core_meets_the_confidence_and_the_rest_of_the_plan_is_stretch():
    board = with_past(USUAL, stories(20))
    full, core = planned(board), planned(board, confidence=0.85)
    assert core.forecast.chance_all >= 0.85 == core.forecast.confidence > full.forecast.chance_all
    assert 0 < size(core) == core.forecast.done_85 <= full.forecast.done_85
    assert chosen(core) == {f"S-{number}" for number in range(1, len(core.selected) + 1)}
    stretch = [one.key for one in core.stretch]
    assert stretch == [one.key for one in full.selected if one.key not in chosen(core)]
    for one in core.left_out:
        assert one.reason == "no_room" and "kept free for a chance of 85%" in word_reason(one)
        assert word_reason(one).startswith("Stretch") == (one.key in stretch)
    assert [one.capacity for one in core.members] == [one.capacity for one in full.members]


def test_a_core_is_never_called_the_best_possible():
    board = with_past(USUAL, stories(20))
    core = planned(board, confidence=0.85)
    assert core.status == "feasible" and core.bound == planned(board).bound > core.value
    assert verdict.quality(core).startswith("A core")


def test_more_confidence_commits_to_less():
    board = with_past(USUAL, stories(30, 1))
    low, usual, high = (size(planned(board, confidence=level)) for level in (0.5, 0.7, 0.85))
    assert 30 > low > usual > high > 0


def test_a_plan_that_is_safe_already_stays_whole():
    core = planned(with_past(STEADY, stories(5)), confidence=0.65)
    assert (len(core.selected), core.stretch, core.status) == (5, (), "optimal")


def test_small_issues_beyond_the_full_plan_may_make_the_core():
    core = planned(with_past(USUAL, [issue("BIG", 10, priority="Highest"), issue("SMALL", 2)], 1), confidence=0.85)
    assert chosen(core) == {"SMALL"} and [one.key for one in core.stretch] == ["BIG"]


def test_mandatory_and_pinned_work_stay_and_are_said_to_miss_it():
    board = with_past(USUAL, [issue("MUST", 4, labels=("sprint-must",)), issue("PIN", 4), *stories(3)], 1)
    core = planned(board, decisions=Decisions(pinned=frozenset({"PIN"})), confidence=0.85)
    assert chosen(core) == {"MUST", "PIN"} and core.forecast.chance_all < 0.85
    assert "Mandatory and pinned work alone" in said(core, "confidence_missed")


def test_mandatory_work_that_does_not_fit_is_no_stretch():
    must = [issue(f"M-{number}", 4, labels=("sprint-must",)) for number in range(3)]
    core = planned(with_past(USUAL, must, 1), confidence=0.85)
    assert core.status == "incomplete" and len(core.selected) == 2 and not core.stretch and core.conflicts


def test_where_no_issue_is_safe_it_says_so():
    core = planned(with_past(WILD, stories(2, 5), 1), confidence=0.95)
    assert not core.selected and len(core.stretch) == 2 and "Lower the confidence" in said(core, "confidence_missed")
    assert verdict.scope(core) == "No issue is safe enough to commit to."
    advised = float(re.search(r"confidence to (0\.\d+)", said(core, "confidence_missed"))[1])
    assert planned(with_past(WILD, stories(2, 5), 1), confidence=advised).selected


def test_a_core_holds_still_when_the_backlog_is_reordered():
    issues = stories(20)
    first = planned(with_past(USUAL, issues), confidence=0.85)
    last = len(first.selected) - 1
    issues[last], issues[last + 1] = issues[last + 1], issues[last]
    board = with_past(USUAL, issues)
    assert chosen(planned(board, confidence=0.85)) != chosen(first)
    assert again(board, first, confidence=0.85).holders() == first.holders()


def test_a_full_draft_is_cut_down_when_a_confidence_is_set():
    board = with_past(USUAL, stories(20))
    full = planned(board)
    core = again(board, full, confidence=0.85)
    assert core.forecast.chance_all >= 0.85 and chosen(core) < chosen(full)


@pytest.mark.parametrize("seed", range(6))
def test_on_untidy_boards_the_core_keeps_the_rules_and_holds_still(seed):
    luck, issues = random.Random(seed), []
    for number in range(12):
        blockers = (luck.choice(issues).key,) if issues and luck.random() < 0.3 else ()
        one = issue(f"S-{number}", luck.choice([None, 0, 1, 2, 3, 5, 13]), priority=luck.choice(PRIORITIES))
        labels = ("sprint-must",) * (luck.random() < 0.1)
        issues.append(replace(one, blocked_by=blockers, labels=labels, assignee=luck.choice([*PEOPLE, *[None] * 5])))
    board = with_past(USUAL, issues)
    core = planned(board, confidence=0.8)
    assert core.forecast.chance_all >= 0.8 or said(core, "confidence_missed")
    assert {one.key for one in planned(board).selected if one.mandatory} <= chosen(core)
    assert all(chosen(core).issuperset(one.blocked_by) for one in core.selected)
    assert sorted(one.key for one in (*core.selected, *core.left_out)) == sorted(one.key for one in issues)
    assert all(one.load <= one.capacity for one in core.members) and core.value <= core.bound
    assert again(board, core, confidence=0.8).holders() == core.holders()


@pytest.mark.parametrize("seed", range(12))
def test_a_core_is_never_surer_of_more_than_the_plan_that_holds_it(seed):
    luck = random.Random(seed)
    sizes = luck.choice([[1, 2, 3], [2, 3, 5, 8], [5, 8]])
    issues = [issue(f"S-{n}", luck.choice(sizes), labels=("sprint-must",) * (luck.random() < 0.15)) for n in range(10)]
    board = with_past(luck.choice([STEADY, USUAL, WILD, ()]), issues, luck.randint(1, 3))
    full, core = planned(board), planned(board, confidence=luck.choice([0.5, 0.7, 0.85]))
    within = (
        planned(board, decisions=Decisions(pinned=frozenset(chosen(core)))) if chosen(core) - chosen(full) else full
    )
    assert core.forecast.done_85 <= within.forecast.done_85 and core.forecast.done_50 <= within.forecast.done_50


def test_the_terminal_lists_stretch_apart():
    plan, shown = run_json("demo", "--confidence", 0.85), run("demo", "--confidence", 0.85).stdout
    stretch = shown.split("Stretch (")[1].split("Left out")[0]
    assert plan["stretch"] and all(f"{one['key']} " in stretch for one in plan["stretch"])
    assert not any(f"{one['key']} " in stretch for one in plan["selected"])


@pytest.mark.parametrize("drafted", [False, True])
def test_once_time_is_up_a_core_is_cut_from_the_full_plan_without_more_searching(monkeypatch, drafted):
    board = with_past(USUAL, [*stories(20), issue("MUST", 2, labels=("sprint-must",), blocked_by=("S-20",))])
    unhurried = planned(board, confidence=0.6)
    last_draft = LastDraft(plan=planned(board).holders() if drafted else {})
    solves, solve = [], Searcher.solve
    monkeypatch.setattr(Searcher, "solve", lambda *arguments, **named: solves.append(1) or solve(*arguments, **named))
    monkeypatch.setattr(Searcher, "out_of_time", True)
    hurried = planned(board, last_draft=last_draft, confidence=0.6)
    # The full plan, the required work alone, and the last draft as it stands.
    assert len(solves) == (3 if drafted else 2)
    assert hurried.forecast.chance_all >= 0.6 and {"MUST", "S-20"} < chosen(hurried)
    assert hurried.stretch and hurried.value > 0.7 * unhurried.value
