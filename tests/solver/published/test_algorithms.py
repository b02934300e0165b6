"""The published algorithms on instances that can be followed on paper."""

from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import Instance, Limit, Member, Task, generate, published, solve
from solver.model.plan import TaskSlot
from solver.model.problem import IndexedProblem
from solver.model.result import Assignment
from solver.published import annealing, descent, g, greedy
from solver.published.mandatory import knapsack
from solver.published.neighbourhood import Neighbourhood
from solver.published.roster import Roster
from solver.search.stop import Stop
from solver.validate import violations
from tests.solver.strategies import instances


def make(deadline, *tasks, breaks=(), limits=()):
    """Tasks are (value, durations) or (value, durations, further fields), and are named 1, 2 and so on."""
    tasks = [Task(name=str(j), value=t[0], durations=t[1], **(t[2] if t[2:] else {})) for j, t in enumerate(tasks, 1)]
    members = [Member(name=name, breaks=breaks) for name in "AB"[: len(tasks[0].durations)]]
    return Instance(deadline=deadline, members=members, tasks=tasks, limits=limits)


def placed(instance, algorithm="greedy"):
    return {entry.task: (entry.member, entry.start) for entry in solve(instance, algorithm=algorithm).schedule}


def after_greedy(instance):
    roster = Roster(IndexedProblem.of(instance))
    greedy.fill(roster, Stop())
    return Neighbourhood(roster)


MUST = {"mandatory": True}


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), max_size=7), st.integers(0, 20))
def test_the_knapsack_is_optimal(items, room):
    weights, profits = [weight for weight, _ in items], [profit for _, profit in items]
    taken = knapsack(weights, profits, room)
    choices = (choice for size in range(len(items) + 1) for choice in combinations(items, size))
    assert sum(weights[item] for item in taken) <= room
    assert sum(profits[item] for item in taken) == max(
        sum(profit for _, profit in choice) for choice in choices if sum(weight for weight, _ in choice) <= room
    )


def test_a_huge_deadline_needs_no_huge_table():
    assert knapsack([6 * 10**9 + 1, 5 * 10**9, 4 * 10**9], [5, 4, 3], 10**10) == {1, 2}


def test_the_first_member_gets_the_most_valuable_mandatory_tasks_and_does_them_by_number():
    instance = make(10, (5, [6, 1], MUST), (4, [5, 1], MUST), (3, [5, 1], MUST))
    assert placed(instance) == {"2": ("A", 0), "3": ("A", 5), "1": ("B", 0)}


def test_a_mandatory_task_of_no_value_is_taken_where_it_fits():
    instance = make(10, (0, [2, 11], MUST), (4, [8, 8], MUST), (3, [8, 8], MUST))
    assert placed(instance) == {"1": ("A", 0), "2": ("A", 2), "3": ("B", 0)}


def test_mandatory_work_that_the_knapsack_leaves_out_is_reported_though_it_would_fit():
    instance = make(10, (9, [10, 10], MUST), (1, [10, 11], MUST))
    assert solve(instance, algorithm="greedy").status == "incomplete"
    assert solve(instance, algorithm="exact").status == "optimal"


def test_what_a_mandatory_task_needs_goes_first_too():
    instance = make(6, (9, [6]), (1, [3], {"after": ["3"], **MUST}), (1, [3]))
    assert placed(instance) == {"3": ("A", 0), "2": ("A", 3)}


def test_greedy_takes_the_first_member_who_is_in_time_and_skips_orphans():
    instance = make(10, (1, [6, 1]), (1, [5, 4], {"after": ["1"]}), (9, [11, 11]), (9, [1, 1], {"after": ["3"]}))
    assert placed(instance) == {"1": ("A", 0), "2": ("B", 6)}


def test_greedy_gives_back_the_room_of_a_group_that_does_not_fit():
    group = {"group": "G"}
    assert placed(make(10, (1, [6], group), (1, [10]), (1, [6], group))) == {"2": ("A", 0)}


def test_shift_up_puts_the_new_task_last_and_shift_down_in_the_gap():
    neighbourhood = after_greedy(make(10, (1, [4]), (1, [5]), (7, [5]), (9, [6]), (3, [2])))
    up, down = neighbourhood.shift_up(0), neighbourhood.shift_down(0)
    assert (up.enters, up.slot, up.shifted, up.gain) == (2, TaskSlot(0, 5, 10), {1: TaskSlot(0, 0, 5)}, 6)
    assert (down.enters, down.slot, down.shifted) == (2, TaskSlot(0, 0, 5), {1: TaskSlot(0, 5, 10)})


def test_a_shift_stops_at_a_blocker_on_another_member():
    instance = make(10, (1, [4, None]), (1, [None, 4]), (1, [5, None], {"after": ["2"]}), (7, [5, None]))
    neighbourhood = after_greedy(instance)
    assert not neighbourhood.can_leave(1)
    assert neighbourhood.shift_up(0) is None
    assert neighbourhood.shift_down(0).slot == TaskSlot(0, 0, 5)


def test_a_swap_keeps_a_limit():
    limit = Limit(name="L", amounts={"1": 1, "2": 2, "3": 1}, most=1)
    assert placed(make(5, (1, [5]), (9, [5]), (4, [5]), limits=[limit]), "descent") == {"3": ("A", 0)}


@settings(max_examples=80)
@given(instances(max_tasks=14), st.randoms(use_true_random=False))
def test_every_neighbour_is_valid_and_not_only_the_best(instance, random):
    neighbourhood = after_greedy(instance)
    roster = neighbourhood.roster
    for _ in range(3):
        for task in filter(neighbourhood.can_leave, list(roster.plan)):
            if move := random.choice(neighbourhood.ways)(task):
                neighbourhood.make(move)
            schedule = [
                Assignment(task=instance.tasks[j].name, member=instance.members[i].name, start=start, end=end)
                for j, (i, start, end) in roster.plan.items()
            ]
            assert violations(instance, schedule) == []


def test_descent_stops_after_100_improvements():
    instance = make(150, *[(1, [1])] * 150, *[(2, [1])] * 150)
    assert solve(instance, algorithm="descent").value == 150 + descent.MOST_IMPROVEMENTS == 250


@pytest.mark.parametrize("algorithm", ["annealing", "g"])
def test_the_random_searches_cross_a_dip_that_stops_descent(algorithm):
    """Task 2 is worth 1 less than task 1, but is shorter, which lets task 5 replace task 3."""
    instance = make(10, (501, [6]), (500, [5], {"release": 5}), (100, [4]), (0, [10]), (300, [5]))
    assert solve(instance, algorithm="descent").value == 601
    assert max(solve(instance, algorithm=algorithm, seed=seed).value for seed in range(5)) == 800


def test_the_published_constants():
    temperatures = list(annealing.temperatures())
    assert (temperatures[:2], len(temperatures)) == ([1, 0.95], 225)
    assert [g.closeness(loss, 1000, 0.1) for loss in (-5, 0, 25, 100, 200)] == [1, 1, 0.75, 0, 0]


def test_the_trace_runs_from_the_mandatory_tasks_through_greedy_to_the_result():
    instance = make(10, (2, [5], MUST), (1, [5]), (7, [5]))
    assert [step.value for step in solve(instance, algorithm="descent").trace] == [2, 3, 9]


class StopAfter(Stop):
    def __init__(self, checks):
        super().__init__()
        self.checks = checks

    def __call__(self):
        self.checks -= 1
        return self.checks < 0


@pytest.mark.parametrize("algorithm", ["descent", "annealing", "g"])
@pytest.mark.parametrize("checks", [0, 10, 110])
def test_a_stopped_search_returns_a_valid_schedule_at_once(algorithm, checks):
    instance, stop = generate.thesis(members=3, tasks=100, k_q=0.02), StopAfter(checks)
    schedule, trace = published.run(algorithm, instance, 0, stop)
    assert schedule
    assert violations(instance, schedule) == []
    assert stop.checks >= -5
    assert trace[-1].value < solve(instance, algorithm=algorithm).value
