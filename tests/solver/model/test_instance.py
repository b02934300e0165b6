import pytest

from solver import Instance, solve
from tests.solver.samples import task, team


def document(**changes):
    first = {"name": "T1", "value": 1, "durations": [1], **changes.pop("task", {})}
    second = {"name": "T2", "value": 1, "durations": [1], "after": ["T1"]}
    return {"deadline": 9, "members": [{"name": "A"}], "tasks": [first, second], **changes}


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"deadline": -1}, "deadline"),
        ({"deadline": 1.5}, "deadline"),
        ({"deadline": True}, "deadline"),
        ({"deadline": 10**18}, "deadline"),
        ({"members": [{"name": "A"}, {"name": "A"}]}, "members: the name 'A' is used 2 times"),
        ({"members": [{"name": "A", "breaks": [[5, 2]]}]}, "ends before it starts"),
        ({"task": {"name": "T2"}}, "tasks: the name 'T2' is used 2 times"),
        ({"task": {"durations": [1, 2]}}, r"tasks\[0\].durations"),
        ({"task": {"durations": ["3"]}}, "tasks.0.durations.0"),
        ({"task": {"value": [1, 2]}}, r"tasks\[0\].value"),
        ({"task": {"value": -1}}, "tasks.0.value"),
        ({"task": {"after": ["T9"]}}, "'T9', which is not among the tasks"),
        ({"task": {"after": ["T2"]}}, "T1 -> T2 -> T1 is a cycle"),
        ({"task": {"after": ["T1"]}}, "T1 -> T1 is a cycle"),
        ({"limits": [{"name": "L", "amounts": {"T9": 1}, "most": 1}]}, r"limits\[0\].amounts"),
        ({"limits": [{"name": "L", "amounts": {}, "most": 1, "member": "Z"}]}, r"limits\[0\].member"),
    ],
)
def test_a_fault_is_refused_with_its_field(changes, complaint):
    with pytest.raises(ValueError, match=complaint):
        Instance.model_validate(document(**changes))


def test_breaks_may_overlap_and_come_in_any_order():
    (entry,) = solve(team(20, task("T", 1, 6), breaks={"A": [(9, 11), (2, 5), (3, 7), (4, 4)]})).schedule
    assert (entry.start, entry.end) == (0, 13)


def test_a_chain_of_5000_is_read_and_solved():
    chain = [task(f"T{j}", 1, 1, after=[f"T{j - 1}"] if j else []) for j in range(5000)]
    result = solve(team(4000, *reversed(chain)))
    assert (result.status, result.value) == ("optimal", 4000)
