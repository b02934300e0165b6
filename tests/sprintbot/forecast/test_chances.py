"""The chances of single issues, and of finishing everything."""

import random
from dataclasses import replace
from datetime import timedelta
from statistics import fmean

import pytest

from connectors.backlog import FieldChange, IssueEvents, OutsideIssue
from sprintbot.history.finish_rate import finish_record
from sprintbot.model.decisions import NO_DECISIONS, assign, pin, plan_for
from sprintbot.reports import verdict
from sprintbot.reports.page import plan_page
from sprintbot.reports.sentences import word_basis
from tests.sprintbot.boards import A, B, backlog, finished, history_of, issue, planned, shown, sprint
from tests.sprintbot.teams import STEADY, USUAL, stories, with_past


def pinned(board, **settings):
    return planned(board, decisions=pin(*(key for key in board.by_key if key[0] == "S")), **settings).forecast


def leaving(board, each):
    """The same board, where every closed sprint also closed on so many unfinished issues."""
    closed = [one for one in board.sprints if one.state == "closed"]
    left = [issue(f"LEFT-{one.id}-{n}", 2, flagged=True, past_sprints=(one.id,)) for one in closed for n in range(each)]
    return replace(board, issues=(*board.issues, *left))


def with_changelog(board):
    put_in = {
        one.key: IssueEvents(sprints=(FieldChange(one.resolved - timedelta(4), (), one.past_sprints),))
        for one in board.issues
        if one.done
    }
    return replace(board, events=put_in)


def mean_chance(board):
    return fmean(planned(board).forecast.chances.values())


@pytest.mark.parametrize(("unfinished", "rate"), [(30, 1 / 3), (15, 0.5), (5, 0.75)])
def test_a_chance_is_near_what_the_board_finishes_of_what_it_takes_on(unfinished, rate):
    board = leaving(with_past(STEADY, stories(15)), unfinished)
    # A draft holds only the velocity, which is less than such a team is used to take on.
    assert rate < mean_chance(board) < rate + 0.15
    assert f"finished 120 of the {120 + 8 * unfinished} issues" in word_basis(planned(board).forecast.basis)


def test_a_spotless_record_is_believed_only_where_removed_work_would_show():
    board = with_past(STEADY, stories(12))
    assert 0.8 < mean_chance(board) < 0.92 < 0.95 < mean_chance(with_changelog(board))
    assert "does not show" in word_basis(planned(board).forecast.basis)
    assert "does not show" not in word_basis(planned(with_changelog(board)).forecast.basis)


def test_the_rate_counts_what_a_sprint_began_with():
    first, second = sprint(3), sprint(2)
    issues = [
        finished("DONE", 1, A, first),
        finished("CARRIED", 1, A, second, past_sprints=(first.id, second.id)),
        finished("REMOVED", 1, A, second),
        finished("CAME-UP", 1, A, first, created=first.start + timedelta(1)),
        finished("GIVEN-UP", 1, A, first, given_up=True),
        issue("LATE", 1, past_sprints=(second.id,), created=second.start + timedelta(1)),
    ]
    moves = [(first.start - timedelta(1), (), (first.id,)), (first.start + timedelta(5), (first.id,), ())]
    events = {"REMOVED": IssueEvents(sprints=tuple(FieldChange(*move) for move in moves))}
    record = finish_record(history_of(backlog(issues, [first, second], events=events)))
    assert [(one.finished, one.taken_on) for one in record.sprints] == [(1, 3), (2, 2)] and record.shows_removals


def test_size_and_a_sprint_that_left_it_unfinished_count_against_an_issue_but_only_a_little():
    issues = [issue("S-1", 2), issue("S-2", 8), issue("S-3", 2, past_sprints=(sprint(2).id,))]
    usual, large, carried = map(pinned(with_past(USUAL, issues)).chances.get, ("S-1", "S-2", "S-3"))
    assert usual - 0.15 < large < usual - 0.02 and usual - 0.15 < carried < usual - 0.02


def test_in_a_plan_that_is_too_large_the_last_issues_are_the_least_likely():
    proposal = planned(with_past(STEADY, stories(30)), capacity=60)
    chances = [proposal.forecast.chances[one.key] for one in sorted(proposal.selected, key=lambda one: one.end)]
    assert fmean(chances[:10]) > fmean(chances[-10:]) + 0.1
    assert [proposal.forecast.chances[key] for key in proposal.forecast.at_risk] == sorted(
        c for c in chances if c < 0.7
    )


def test_luck_is_shared():
    found, product = planned(with_past(USUAL, stories(15))).forecast, 1
    for chance in found.chances.values():
        product *= chance
    assert min(found.chances.values()) > found.chance_all > 2 * product


def test_mandatory_work_is_done_first():
    board = with_past(STEADY, [*stories(29), issue("MUST", 2, labels=("sprint-must",))])
    found = planned(board, capacity=60).forecast
    assert found.chance_mandatory == max(found.chances.values()) > 0.75


def test_a_blocker_in_the_sprint_lowers_the_chance_a_little():
    first, second = issue("S-1", 5, assignee=A), issue("S-2", 5, assignee=B)
    free, blocked = (pinned(with_past(USUAL, [first, replace(second, blocked_by=keys)])) for keys in ((), ("S-1",)))
    assert free.chances["S-2"] - 0.1 < blocked.chances["S-2"] < free.chances["S-2"] - 0.01


def test_work_behind_a_blocker_that_nobody_works_on_is_less_likely_than_not():
    issues = [issue("S-1", 1, blocked_by=("OPS-1",)), issue("S-2", 1, blocked_by=("OPS-2",)), issue("S-3", 1)]
    outside = {"OPS-1": OutsideIssue("OPS-1", done=False), "OPS-2": OutsideIssue("OPS-2", done=None)}
    found = pinned(with_past(STEADY, issues, outside=outside))
    assert found.at_risk == ("S-1",) and found.chances["S-1"] < 0.5 < 0.85 < found.chances["S-2"] < found.chances["S-3"]


def test_overloading_a_member_lowers_the_chance_of_finishing():
    board = with_past(STEADY, stories(10))
    one_has_all = replace(board, issues=tuple(replace(one, assignee=one.assignee or A) for one in board.issues))
    assert pinned(one_has_all).chance_all < pinned(board).chance_all - 0.05


@pytest.mark.parametrize("seed", range(8))
def test_more_work_never_makes_finishing_all_likelier(seed):
    luck = random.Random(seed)
    issues = [issue(f"S-{number}", luck.choice([1, 2, 3, 5, 8]), assignee=luck.choice([A, B])) for number in range(12)]
    past = luck.choice([STEADY, USUAL, ()])
    chances = [pinned(with_past(past, issues[:many])).chance_all for many in range(1, 13, 2)]
    assert chances == sorted(chances, reverse=True)


def test_the_demo_moves_the_right_way():
    from sprintbot.advice.proposing import make_proposal
    from sprintbot.flows import sample

    def plan(flags=NO_DECISIONS):
        return make_proposal(sample.sample_backlog(), sample.SETTINGS, now=sample.NOW, flags=flags)

    before = plan()
    same = pin(*(one.key for one in before.selected))
    assert plan(same.then(assign("PAY-5", "member-1"))).forecast.chance_all < before.forecast.chance_all
    shown_already = plan(same.then(plan_for(sum(one.capacity for one in before.members))))
    assert shown_already.forecast.done_50 >= before.forecast.done_50 - 1


@pytest.mark.parametrize(("each", "words"), [((), "no closed sprints"), ((10, 10), "too little history")])
def test_a_thin_past_gives_words_and_no_figures(each, words):
    proposal = planned(with_past(each, stories(5), 1), [10])
    assert proposal.forecast.rough and not proposal.forecast.at_risk and words in verdict.caveat(proposal)
    assert "Chance to finish all: poor." in shown(proposal) and "%" not in verdict.chance(proposal)
    assert 'data-figure="chance">poor<' in plan_page(proposal) and "85%" not in plan_page(proposal).split("<body>")[1]
