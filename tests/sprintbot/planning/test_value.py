"""The rules on value and the head of the backlog, on random boards."""

from dataclasses import replace
from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from tests.sprintbot.boards import PRIORITIES, chosen, issue, planned

sizes = st.sampled_from([1, 2, 3, 5, 8])
priorities = st.sampled_from(PRIORITIES)
boards = st.lists(st.tuples(sizes, priorities), min_size=1, max_size=7).map(
    lambda rows: [issue(f"T-{n}", size, priority=priority) for n, (size, priority) in enumerate(rows)]
)
teams = st.lists(st.integers(8, 12), min_size=1, max_size=2)


def values(proposal):
    return {one.key: one.value for one in (*proposal.selected, *proposal.left_out)}


def packs(work, team):
    return any(
        all(
            sum(size for size, who in zip(work, split, strict=True) if who == at) <= room
            for at, room in enumerate(team)
        )
        for split in product(range(len(team)), repeat=len(work))
    )


def head_of(issues, team, share):
    held = []
    for one in sorted(issues, key=lambda one: PRIORITIES.index(one.priority)):
        if sum(it.size for it in held) < share * sum(team) and packs([it.size for it in (*held, one)], team):
            held.append(one)
    return {one.key for one in held}


@given(boards, st.data())
def test_cutting_an_issue_gains_no_value(issues, data):
    place = data.draw(st.integers(0, len(issues) - 1))
    whole = issues[place]
    first = whole.size * data.draw(st.sampled_from([0.1, 0.25, 0.5, 0.9]))
    halves = [replace(whole, key=key, size=size) for key, size in (("H-1", first), ("H-2", whole.size - first))]
    before = values(planned(issues, [10]))
    after = values(planned([*issues[:place], *halves, *issues[place + 1 :]], [10]))
    assert after.pop("H-1") + after.pop("H-2") <= before.pop(whole.key)
    assert after == before


@given(boards, teams, st.sampled_from([0, 0.5]))
def test_among_issues_of_one_size_priority_decides_and_then_rank(issues, team, head):
    taken = chosen(planned(issues, team, head=head))
    for size in {one.size for one in issues}:
        alike = sorted((one for one in issues if one.size == size), key=lambda one: PRIORITIES.index(one.priority))
        fates = [one.key in taken for one in alike]
        assert fates == sorted(fates, reverse=True)


@given(boards, teams, st.sampled_from([0, 0.3, 0.5, 1]))
def test_the_head_is_held_and_the_rest_is_the_most_valuable(issues, team, head):
    proposal = planned(issues, team, head=head)
    held, worth = head_of(issues, team, head), values(proposal)
    subsets = (
        [one for one, taken in zip(issues, picks, strict=True) if taken]
        for picks in product((0, 1), repeat=len(issues))
    )
    allowed = (
        some for some in subsets if held <= {one.key for one in some} and packs([one.size for one in some], team)
    )
    assert held <= chosen(proposal)
    assert proposal.value == proposal.bound == max(sum(worth[one.key] for one in some) for some in allowed)
    assert proposal.status == "optimal"


def test_a_top_ranked_eight_is_not_traded_for_two_fives():
    issues = [issue("T-1", 8), issue("T-2", 5), issue("T-3", 5)]
    assert chosen(planned(issues, [10])) == {"T-1"}
    assert chosen(planned(issues, [10], head=0)) == {"T-2", "T-3"}


def test_rank_still_decides_far_down_a_long_backlog():
    issues = [issue(f"F-{n}", 5, flagged=True) for n in range(2000)] + [issue(f"T-{n}", 5) for n in range(4)]
    assert chosen(planned(issues, [10], head=0)) == {"T-0", "T-1"}


def test_priority_outweighs_any_rank():
    issues = [issue(f"T-{n}", 5) for n in range(300)] + [issue("LAST-1", 5, priority="High")]
    assert chosen(planned(issues, [5], head=0)) == {"LAST-1"}


def test_among_equal_plans_the_load_is_even():
    proposal = planned([issue(f"T-{n}", 2) for n in range(6)], [12, 12, 12])
    assert [member.load for member in proposal.members] == [4, 4, 4]
