from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from connectors.backlog import Issue
from sprintbot.history.fit import SURE, learn_fit
from sprintbot.history.fit.precedents import precedents_in
from tests.sprintbot.boards import A, B, C, backlog, finished, history_of, issue, sprint
from tests.sprintbot.history.fit.boards import CRAFTS, PEOPLE, open_issues, seeded_board

TEAM = list("123456")
SPRINTS = [sprint(ago) for ago in range(7, 1, -1)]


def chances(board, members=TEAM):
    return learn_fit(history_of(board), members).chances(open_issues(board))


def within_craft(board):
    likeliest = (TEAM[place] for place in chances(board).argmax(axis=1))
    return np.mean([id in CRAFTS[one.components[0]] for one, id in zip(open_issues(board), likeliest, strict=True)])


def two_people(of_a, of_b, *others):
    """In each of six sprints, A and B finish an issue with these details."""
    turns = [(one, holder, details) for one in SPRINTS for holder, details in ((A, of_a), (B, of_b))]
    done = [finished(f"T-{n}", 3, holder, one, **details) for n, (one, holder, details) in enumerate(turns)]
    return learn_fit(history_of(backlog([*done, *others], SPRINTS)), ["A", "B"])


@pytest.mark.parametrize("seed", range(5))
def test_chances_follow_plain_crafts(seed):
    board = seeded_board(seed)
    for one, row in zip(open_issues(board), chances(board), strict=True):
        theirs = [row[TEAM.index(id)] for id in CRAFTS[one.components[0]]]
        assert sum(theirs) > 0.85 and min(theirs) > 0.1 and row.sum() == pytest.approx(1)


def test_one_sprint_points_to_the_crafts_without_being_sure():
    board = seeded_board(0, sprints=1)
    assert within_craft(board) > 0.9 and chances(board).max() < SURE


def test_two_members_who_share_a_craft_are_about_even_on_it():
    boards = [seeded_board(seed) for seed in range(10)]
    rows = (pair for board in boards for pair in zip(open_issues(board), chances(board), strict=True))
    assert np.mean([row.max() for one, row in rows if len(CRAFTS[one.components[0]]) == 2]) < SURE


@pytest.mark.parametrize(("people", "sprints"), [(2, 1), (2, 8), (3, 8), (6, 2), (6, 8)])
def test_where_everyone_does_everything_nothing_is_sure(people, sprints):
    boards = (seeded_board(seed, crafts=False, people=people, sprints=sprints, each=3) for seed in range(10))
    highest = np.concatenate([chances(board, TEAM[:people]).max(axis=1) for board in boards])
    assert highest.max() < SURE and highest.mean() < 1 / people + 0.03


def test_without_a_past_chances_are_even():
    fit = learn_fit(history_of(backlog([issue("T-1")])), ["A", "B", "C", "D"])
    assert fit.chances([issue("T-1")]).tolist() == [[0.25] * 4] and fit.like(issue("T-1"), "A") == ()


def test_one_finished_issue_says_next_to_nothing():
    board = backlog([finished("T-1", 3, A, SPRINTS[0]), issue("T-2")], SPRINTS)
    assert chances(board, ["A", "B"]) == pytest.approx(0.5, abs=0.05)


def test_no_issues_no_members_and_an_issue_without_words():
    history = history_of(seeded_board(0))
    assert learn_fit(history, TEAM).chances([]).shape == (0, 6)
    assert learn_fit(history, []).chances([issue("T-1")]).shape == (1, 0)
    assert learn_fit(history, ["1"]).chances([Issue("#1")]) == pytest.approx(1)
    assert learn_fit(history, TEAM).chances([Issue("#1")]).max() < 0.25


def test_a_newcomer_has_a_chance():
    assert chances(seeded_board(0), [*TEAM, "new"])[:, -1].min() > 0.005


def test_what_others_did_and_the_order_of_the_backlog_change_nothing():
    board = seeded_board(0)
    others = [finished(f"X-{n}", 3, PEOPLE[6], one, components=("iOS",)) for n, one in enumerate(SPRINTS)]
    done = [one for one in board.issues if one.done]
    assert (chances(replace(board, issues=(*open_issues(board), *others, *done[::-1]))) == chances(board)).all()


def test_a_craft_that_changed_hands_goes_to_who_has_it_now():
    sprints = [sprint(ago) for ago in range(21, 1, -1)]
    turns = [
        (one, *pair) for n, one in enumerate(sprints) for pair in zip((A, B) if n < 10 else (B, A), "xy", strict=True)
    ]
    done = [finished(f"T-{n}", 3, holder, one, components=(name,)) for n, (one, holder, name) in enumerate(turns)]
    assert chances(backlog([*done, issue("T-99", components=("x",))], sprints), ["A", "B"])[0, 1] > SURE


@pytest.mark.parametrize(
    ("of_a", "of_b", "new"),
    [
        ("[iOS] Sample", "[Web] Sample", "[IOS] Something else"),
        ("Fix the invoices", "Fix the search", "Round invoicing totals"),
        ("Исправить платежи", "Исправить поиск", "Повтор ПЛАТЕЖЕЙ"),
        ("修复支付页面", "修复搜索结果", "新增支付方式"),
        ("決済エラーを直す", "検索の並び順を直す", "カード決済に対応"),
        ("แก้ไขการชำระเงิน", "แก้ไขการค้นหา", "เพิ่มวิธีชำระเงิน"),
        ("결제를 수정", "검색을 수정", "결제가 느림"),
        ("भुगतान सुधारें", "खोज सुधारें", "नया भुगतान"),
        ("إصلاح الدفع", "إصلاح البحث", "تسريع الدفع"),
    ],
)
def test_summaries_tell_in_any_script(of_a, of_b, new):
    fit = two_people({"summary": of_a}, {"summary": of_b})
    [[known, _], [unknown, _]] = fit.chances([issue("T-99", summary=new), issue("T-98", summary="Unheard")])
    assert known > 0.55 and unknown == pytest.approx(0.5, abs=0.03)


@pytest.mark.parametrize(
    ("field", "of_a", "of_b"),
    [
        ("components", ("iOS",), ("Web",)),
        ("labels", ("ios",), ("web",)),
        ("parent", "E-1", "E-2"),
        ("reporter", C, PEOPLE[0]),
    ],
)
def test_a_subtask_takes_from_its_story_what_it_lacks(field, of_a, of_b):
    fit = two_people({field: of_a}, {field: of_b}, issue("T-98", **{field: of_b}))
    subtask = issue("T-99", level="subtask", parent="T-98")
    assert fit.chances([subtask])[0, 1] > SURE
    assert field == "parent" or fit.chances([replace(subtask, **{field: of_a})])[0, 0] > SURE


def test_the_stages_of_a_story_go_to_its_craft_and_to_the_tester():
    board = seeded_board(0, people=5)
    stories = [one for one in board.issues if one.components != ("Tests",)]
    stages = [
        issue(f"{story.key}{place}S", summary=name, level="subtask", parent=story.key, progress=story.progress)
        for story in stories
        for place, name in enumerate(("Build", "Test"))
    ]
    stages = [
        replace(one, assignee=PEOPLE[5] if one.summary == "Test" else board.by_key[one.parent].assignee)
        for one in stages
    ]
    to_do = [one for one in stages if not one.done]
    fit = learn_fit(history_of(replace(board, issues=(*stories, *stages))), TEAM)
    for one, place in zip(to_do, fit.chances(to_do).argmax(axis=1), strict=True):
        assert TEAM[place] in CRAFTS["Tests" if one.summary == "Test" else board.by_key[one.parent].components[0]]


def test_like_names_the_members_closest_issues_and_no_others():
    summaries = ["Export invoices as PDF", "Export invoices", "Rotate the keys", "Export invoices as PDF again"]
    holders = [A, A, A, B]
    done = [finished(f"X-{n}", 3, holders[n], SPRINTS[0], summary=text, reporter=C) for n, text in enumerate(summaries)]
    fit = two_people({}, {}, *done)
    new = issue("X-9", summary="Export invoices as PDF faster", reporter=C)
    assert (fit.like(new, "A"), fit.like(new, "A", most=1)) == (("X-0", "X-1"), ("X-0",))
    assert (fit.like(new, "B"), fit.like(new, "nobody")) == (("X-3",), ())
    assert fit.like(replace(new, summary="Translate help"), "A") == ()


def test_what_all_work_has_in_common_is_no_likeness():
    fit = two_people({"components": ("App",)}, {"components": ("App",)})
    assert fit.like(issue("T-99", summary="Sample", components=("App",)), "A") == ()


@pytest.mark.parametrize("dated", [True, False])
def test_an_export_without_sprints_is_learned_from(dated):
    board = seeded_board(0)
    issues = tuple(replace(one, past_sprints=(), resolved=one.resolved if dated else None) for one in board.issues)
    export = replace(board, issues=issues, sprints=(), history=(), snapshot=True)
    assert within_craft(export) == 1 and chances(export).max() > 0.8


def test_work_outside_sprints_is_placed_by_its_date_in_an_export_alone():
    def outside(key, days, **details):
        return replace(finished(key, 3, B, SPRINTS[0], day=days, **details), past_sprints=())

    inside = [finished(f"T-{n}", 3, A, one) for n, one in enumerate(SPRINTS)]
    others = [outside("X-1", -26), outside("X-2", 30), outside("X-3", 100), outside("X-4", 30, given_up=True)]
    board = backlog([*inside, *others], SPRINTS)
    found = precedents_in(history_of(replace(board, snapshot=True)))
    assert {one.issue.key: one.period for one in found if one.member == "B"} == {"X-1": -2, "X-2": 2, "X-3": 7}
    assert {one.member for one in precedents_in(history_of(board))} == {"A"}


def test_a_date_that_is_far_off_does_no_harm():
    board = seeded_board(0)
    last = board.issues[-1]
    mistyped = replace(last, key="X-1", past_sprints=(), resolved=last.resolved + timedelta(days=365 * 180))
    assert within_craft(replace(board, issues=(*board.issues, mistyped), snapshot=True)) == 1
