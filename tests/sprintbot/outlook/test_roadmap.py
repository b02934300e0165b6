import random
from dataclasses import replace
from datetime import date, timedelta

import pytest

from connectors.backlog import OutsideIssue, Person, Sprint
from sprintbot.model.decisions import drop, time_off
from sprintbot.outlook.roadmap import make_roadmap
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.reports.roadmap import word_no_issues
from sprintbot.reports.sentences.roadmap import word_when
from tests.sprintbot.boards import NOW, PEOPLE, PRIORITIES, A, chosen, finished, issue, planned, sprint
from tests.sprintbot.outlook.ahead import by_key, end_of, epic, roadmap, sprints_of, team
from tests.sprintbot.teams import STEADY, USUAL, WILD

CRAFTS = [
    {"name": "Member A", "does": ["iOS"]},
    {"name": "Member B", "does": ["Web"]},
    {"name": "Member C", "does": ["Web"]},
]


def test_on_paper_ten_points_a_sprint():
    found = roadmap(team([*epic("E", 5, 5, 5, 5, 5), *epic("F", 5, 5, 5)]))
    assert sprints_of(found)[:5] == [["E.1", "E.2"], ["E.3", "E.4"], ["E.5", "F.1"], ["F.2", "F.3"], []]
    first, second = found.epics
    assert (first.left.size, first.date_50, second.date_50) == (25, end_of(3) - timedelta(7), end_of(4))
    assert first.date_50 < first.date_85 <= end_of(3) and end_of(4) < second.date_85 <= end_of(5)
    assert "It comes after 20 points of other work." in word_when(second)
    assert [(one.name, one.end) for one in found.teams[0].sprints] == [
        (f"Sprint {20 + n}", end_of(n)) for n in range(1, 9)
    ]


def test_the_first_sprint_is_the_draft():
    board = team(
        [*epic("E", 8, 3, 3, 5, 2, 8, 5, 1), issue("BUG", 3, priority="Highest")], people=2, decisions=drop("E.2")
    )
    found = sprints_of(roadmap(board))
    assert set(found[0]) == chosen(planned(board.backlog, decisions=board.decisions))
    assert "E.2" in found[1], "a drop holds for one sprint"


def test_a_craft_that_is_the_bottleneck():
    work = [*epic("APP", *[5] * 8, components=("iOS",)), *epic("SITE", *[5] * 8, components=("Web",))]
    found = by_key(roadmap(team(work, people=3, members=CRAFTS)))
    assert (found["APP"].date_50, found["APP"].craft) == (end_of(4), "iOS")
    assert (found["SITE"].date_50, found["SITE"].craft) == (end_of(2), None)
    assert "iOS work is the bottleneck" in word_when(found["APP"])
    assert by_key(roadmap(team(work, people=3)))["APP"].date_50 <= end_of(2)


def test_a_learned_craft_binds_too_and_better_sprints_do_not_come_one_after_another():
    board = team(epic("APP", *[2] * 30, components=("iOS",)), people=3, past=USUAL)
    issues = (
        replace(one, components=("iOS" if one.assignee == A else "Web",)) if one.done else one
        for one in board.backlog.issues
    )
    found = roadmap(replace(board, backlog=replace(board.backlog, issues=tuple(issues))))
    assert end_of(5) < found.epics[0].date_50 <= end_of(6) and found.epics[0].craft == "iOS"


def test_a_chain_takes_its_time_however_many_people_wait():
    links = epic("E", 10, 10, 10)
    chain = [links[0], links[1], replace(links[2], blocked_by=("E.1",)), replace(links[3], blocked_by=("E.2",))]
    assert sprints_of(roadmap(team(chain, people=3)))[:3] == [["E.1"], ["E.2"], ["E.3"]]
    assert roadmap(team(links, people=3)).epics[0].date_50 == end_of(1)


def test_an_epic_that_another_blocks_comes_after_it():
    work = [issue("FIRST", 10), *epic("LATE", 5, 5, blocked_by=("EARLY",)), *epic("EARLY", 5, 5)]
    found = by_key(roadmap(team(work)))
    assert (found["EARLY"].date_50, found["LATE"].date_50) == (end_of(2), end_of(3))
    assert found["LATE"].waits_for == ["EARLY.1", "EARLY.2"]


@pytest.mark.parametrize(
    "away",
    [{"off": ["2027-01-18..2027-01-29"]}, {"decisions": time_off("A", ["2027-01-18..2027-01-29"])}],
    ids=["the team", "a member, by command"],
)
def test_days_off_in_a_later_sprint(away):
    found = roadmap(team(epic("E", 5, 5, 5, 5), **away))
    assert sprints_of(found)[:3] == [["E.1", "E.2"], [], ["E.3", "E.4"]] and found.epics[0].date_50 == end_of(3)


def test_what_people_put_in_a_future_sprint_stays_there_with_its_dates_and_draws_its_blocker_in():
    later = replace(sprint(-2, days=4), id="later", state="future")
    work = [*epic("E", *[5] * 8), issue("NEEDED", 2), issue("PUT", 3, sprint="later", blocked_by=("NEEDED",))]
    found = roadmap(team(work, future=[later]), about=["PUT"])
    third, fourth = found.teams[0].sprints[2:4]
    assert (third.name, third.exists, third.issues, third.end) == (
        "Sprint 23",
        True,
        ("NEEDED", "PUT"),
        date(2027, 2, 5),
    )
    assert fourth.start == date(2027, 2, 8) and third.start <= found.stories[0].date_50 <= third.end


def test_a_bucket_counts_as_backlog_after_the_next_sprint():
    found = roadmap(team(epic("E", 5, sprint="x"), future=[Sprint("x", "Refinement", "future")]))
    assert sprints_of(found)[:2] == [[], ["E.1"]] and found.teams[0].allowances.from_buckets == ("Refinement",)


def test_a_due_date_brings_an_issue_into_its_sprint():
    found = roadmap(team([*epic("E", *[5] * 8), issue("DUE", 5, due=end_of(3) - timedelta(2))]))
    assert "DUE" in sprints_of(found)[2]


def test_a_least_share_is_kept_in_every_sprint():
    bugs = [issue(f"BUG-{number}", 5, type="Bug") for number in range(3)]
    found = roadmap(team([*epic("E", 5, 5, 5), *bugs], shares={"Bug": {"least": 0.5}}))
    assert sprints_of(found)[:3] == [["BUG-0", "E.1"], ["BUG-1", "E.2"], ["BUG-2", "E.3"]]


def test_a_story_that_no_sprint_holds_runs_on():
    found = roadmap(team([issue("FIRST", 10), *epic("E", 25), issue("NEXT", 5)]))
    assert sprints_of(found)[1:4] == [[], [], ["E.1", "NEXT"]] and found.epics[0].date_50 == end_of(4) - timedelta(7)


def test_such_a_story_begins_in_the_sprint_that_takes_it_up():
    found = roadmap(team([issue("FIRST", 10), *epic("E", 25), issue("NEXT", 5)]))
    assert found.epics[0].begins == found.teams[0].sprints[1].start
    assert "It comes after 10 points of other work." in word_when(found.epics[0])
    assert word_no_issues(found.teams[0].sprints[1]) == "longer work goes on"


def test_such_a_story_is_shared_unless_somebody_holds_it():
    shared, held = (roadmap(team([issue("FIRST", 30), *epic("E", 60, assignee=who)], people=3)) for who in (None, A))
    assert (shared.epics[0].date_50, held.epics[0].date_50) == (end_of(3), end_of(7))


def test_work_under_way_is_left_but_in_no_sprint_to_come():
    found = roadmap(team(epic("E", 4, progress="started", assignee=A, sprint="1")), about=["E.1"])
    assert found.epics[0].left.size == 4 and not any(sprints_of(found)) and found.epics[0].date_50 == date(2027, 1, 5)


def test_work_under_way_takes_the_time_that_it_needs_and_that_comes_off_the_sprints_to_come():
    running = epic("E", *[5] * 7, assignee=A, sprint="1")
    found = roadmap(team([*running, *epic("F", 5)]), about=["E.7"])
    assert [one.date_50 for one in found.epics] == [end_of(4) - timedelta(7), end_of(4)]
    assert sprints_of(found)[:4] == [[], [], [], ["F.1"]] and "is in the running sprint" in word_when(found.stories[0])


def test_one_members_large_story_leaves_the_others_their_time():
    found = roadmap(team([*epic("BIG", 40, assignee=A), *epic("SMALL", *[2] * 15)], people=2))
    assert [(one.key, one.date_50) for one in found.epics] == [("SMALL", end_of(2)), ("BIG", end_of(5))]
    assert [one.load for one in found.teams[0].sprints[:5]] == [20, 20, 10, 10, 10]


def test_an_epic_is_not_done_before_its_own_blocker_even_if_its_stories_are_drafted():
    work = [*epic("E", 2, blocked_by=("F",)), *epic("G", 2, blocked_by=("OPS-1",)), *epic("F", 6, 10)]
    found = by_key(roadmap(team(work, outside={"OPS-1": OutsideIssue("OPS-1", done=False)})))
    assert (found["E"].date_50, found["E"].waits_for) == (found["F"].date_50, ["F.1", "F.2"])
    assert (found["G"].date_50, found["G"].waits_for) == (None, ["OPS-1"])


def test_beyond_the_horizon_a_due_date_still_gets_its_chance():
    [found] = roadmap(team(epic("E", *[5] * 8, due=end_of(6))), sprints=1).epics
    assert (found.date_50, found.beyond.size) == (None, 30) and found.chance > 0.95


def test_unplanned_work_keeps_its_share_of_every_sprint():
    assert roadmap(team(epic("E", *[1] * 20), unplanned=0.5)).epics[0].date_50 == end_of(4)


def test_unestimated_issues_may_be_as_large_as_any():
    sized = [issue(f"LATER-{number}", 13, priority="Lowest") for number in range(10)]
    known, guessed = (roadmap(team([*epic("E", *[size] * 15), *sized])).epics[0] for size in (2, None))
    assert guessed.left == known.left and guessed.unestimated == 15
    assert known.date_50 == end_of(3) and guessed.date_85 > known.date_85 + timedelta(14)


def test_epics_grow_as_they_did_on_this_board():
    def dated(created):
        past = [finished(f"G.{ago}", 10, A, sprint(ago), parent="G", created=created(ago)) for ago in range(9, 1, -1)]
        board = team([*epic("E", *[5] * 6), *past], past=[0] * 8)
        return roadmap(board)

    written_up_front = dated(lambda ago: sprint(10).start)
    one_after_another = dated(lambda ago: sprint(ago + 1).start + timedelta(1) if ago < 6 else sprint(10).start)
    assert (written_up_front.teams[0].allowances.growth, written_up_front.epics[0].date_50) == (0, end_of(3))
    assert one_after_another.teams[0].allowances.growth > 0.4 and one_after_another.epics[0].date_50 > end_of(4)


def test_a_capacity_above_the_teams_pace_fills_the_sprints_but_does_not_move_the_date():
    found = roadmap(team(epic("E", *[5] * 8), capacity=20))
    assert len(sprints_of(found)[1]) == 4 and found.epics[0].date_50 == end_of(4)
    early = make_roadmap([team(epic("E", *[5] * 8), capacity=40)], now=NOW - timedelta(10), searcher=Searcher())
    assert early.epics[0].date_50 == end_of(4)


def test_the_range_is_as_wide_as_the_teams_sprints_vary():
    steady, wild = (roadmap(team(epic("E", *[2] * 15), past=past)).epics[0] for past in (STEADY, WILD))
    assert wild.date_85 - wild.date_50 > 3 * (steady.date_85 - steady.date_50) > timedelta()


def test_a_board_that_leaves_work_unfinished_is_not_sure_of_the_next_sprint():
    left = [issue(f"LEFT-{n}", 2, past_sprints=(sprint(2 + n % 8).id,), priority="Lowest") for n in range(20)]
    tidy, untidy = (roadmap(team([*epic("E", 2), *more])).epics[0] for more in ([], left))
    assert tidy.date_85 <= end_of(1) < untidy.date_85 and untidy.date_50 <= end_of(1)


def test_the_chance_of_a_due_date_agrees_with_the_dates():
    def with_due(due):
        return roadmap(team(epic("E", *[2] * 15, due=due), past=USUAL)).epics[0]

    dates = with_due(None)
    overdue = with_due(date(2026, 12, 1))
    assert dates.chance is None and overdue.chance == 0 and "It was due on 1 Dec 2026." in word_when(overdue)
    assert 0.5 <= with_due(dates.date_50).chance < 0.56 and 0.85 <= with_due(dates.date_85).chance < 0.89


def test_versions_are_dated_too_and_take_the_stories_of_their_epics():
    first, *stories = epic("E", 5, 5, 5)
    board = team([replace(first, versions=("1.0",)), *stories, issue("LOOSE", 5, versions=("1.0", "2.0"))])
    found = by_key(roadmap(replace(board, backlog=replace(board.backlog, release_dates={"1.0": end_of(4)}))))
    assert (found["1.0"].left.size, found["1.0"].date_50, found["1.0"].chance) == (20, end_of(2), 1)
    assert (found["2.0"].issues, found["2.0"].due) == (("LOOSE",), None)


def test_an_epic_of_epics_ends_with_the_last():
    inner, *stories = epic("E", 10, 10)
    found = by_key(roadmap(team([*epic("TOP"), replace(inner, parent="TOP"), *stories])))
    assert found["TOP"].date_50 == found["E"].date_50 == end_of(2)


@pytest.mark.parametrize(
    ("issues", "outcome", "words"),
    [
        (epic("E"), "no_stories", "It has no open stories"),
        (epic("E", 5, progress="done"), "no_stories", "Its stories are done"),
        (epic("E", *[5] * 7), "beyond_horizon", "not done within 3 sprints"),
        (epic("E", *[5] * 70), "beyond_horizon", "not done within 3 sprints"),
        (
            [*epic("E", 5), issue("E.2", 1, parent="E", blocked_by=("OPS-1",))],
            "cannot_be_planned",
            "waits for OPS-1, which",
        ),
        (
            [*epic("E"), *(issue(a, 1, parent="E", blocked_by=(b,)) for a, b in ("XY", "YX"))],
            "cannot_be_planned",
            "circle",
        ),
        (epic("E", 5, off_board=True, status="Icebox"), "cannot_be_planned", "E.1 is in Icebox"),
        (
            [*epic("E"), issue("X", 1, parent="E", blocked_by=("F",)), *epic("F")],
            "cannot_be_planned",
            "without open stories",
        ),
    ],
)
def test_no_date_is_invented(issues, outcome, words):
    found = by_key(roadmap(team(issues, outside={"OPS-1": OutsideIssue("OPS-1", done=False)}), sprints=3))["E"]
    assert (found.outcome, found.date_50, found.date_85) == (outcome, None, None) and words in word_when(found)


def test_a_flag_or_a_holder_who_left_does_not_cost_an_epic_its_date():
    gone = Person("gone", "Member Gone", active=False)
    found = roadmap(team([*epic("E", 5, flagged=True), issue("E.2", 5, parent="E", assignee=gone)]))
    assert sprints_of(found)[:2] == [[], ["E.1", "E.2"]] and found.teams[0].allowances.freed == ("E.2",)
    assert "E.1 is flagged" in word_when(found.epics[0])


def test_a_board_without_a_past_is_dated_in_words():
    found = roadmap(team(epic("E", 5, 5, 5, 5, due=end_of(6)), past=(), members=[{"name": "Member A", "capacity": 10}]))
    assert found.epics[0].date_50 == end_of(2) and "%" not in word_when(found.epics[0])


@pytest.mark.parametrize("seed", range(12))
def test_on_untidy_boards_every_story_is_planned_once_within_capacity_and_after_its_blockers(seed):
    luck, issues = random.Random(seed), []
    for number in range(45):
        blockers = (luck.choice(issues).key,) if issues and luck.random() < 0.3 else ()
        details = {"priority": luck.choice(PRIORITIES), "components": (luck.choice(["iOS", "Web", "Web"]),)}
        one = issue(f"S-{number}", luck.choice([None, 0, 1, 2, 3, 5, 8]), parent=f"E-{number % 5}", **details)
        issues.append(replace(one, blocked_by=blockers, assignee=luck.choice([*PEOPLE, *[None] * 9])))
    subtasks = [
        issue(f"{one.key}{name}", None, level="subtask", parent=one.key, summary=name)
        for one in luck.sample(issues, 5)
        for name in ("Build", "Review")
    ]
    found = roadmap(team([*issues, *subtasks], people=3, past=luck.choice([STEADY, USUAL]), members=CRAFTS), sprints=20)
    places = {key: index for index, keys in enumerate(sprints_of(found)) for key in keys}
    assert sum(map(len, sprints_of(found))) == len(places) == len(issues)
    assert all(places[blocker] <= places[one.key] for one in issues for blocker in one.blocked_by)
    assert all(one.size <= one.capacity for one in found.teams[0].sprints)
    for one in found.epics:
        last = found.teams[0].sprints[max(places[key] for key in one.issues)]
        assert last.start - timedelta(5) <= one.date_50 <= one.date_85
