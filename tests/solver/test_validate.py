import pytest

from solver import Assignment, Limit
from solver.validate import missing, value_of, violations
from tests.solver.samples import task, team

INSTANCE = team(
    12,
    task("long", (5, 7), 4, 4, mandatory=True),
    task("next", 1, 2, None, after=["long"]),
    task("instant", 1, 0, 0),
    task("late", 1, 1, 1, release=6),
    task("half", 1, 1, 1, group="pair"),
    task("other half", 1, 1, 1, group="pair"),
    breaks={"A": [(4, 6)]},
    limits=[Limit(name="few", amounts={"long": 1, "late": 1}, most=1, member="B")],
)


def schedule(*rows):
    return [Assignment(task=name, member=member, start=start, end=end) for name, member, start, end in rows]


@pytest.mark.parametrize(
    "rows",
    [
        [("long", "A", 0, 4), ("instant", "A", 5, 5), ("next", "A", 10, 12)],
        [("long", "A", 2, 8), ("instant", "A", 2, 2), ("late", "B", 6, 7)],
    ],
)
def test_a_valid_schedule_passes(rows):
    assert violations(INSTANCE, schedule(*rows)) == []


@pytest.mark.parametrize(
    ("rows", "fault"),
    [
        ([("nothing", "A", 0, 1)], "is not a task"),
        ([("long", "Z", 0, 4)], "is not a member"),
        ([("long", "A", 0, 4), ("long", "B", 0, 4)], "2 times"),
        ([("long", "A", 0, 4), ("next", "B", 4, 6)], "cannot do"),
        ([("long", "A", 2, 6)], "complete at 8"),
        ([("long", "A", 0, 6)], "complete at 4"),
        ([("long", "A", 5, 10)], "inside a break"),
        ([("long", "A", 9, 13)], "after the deadline"),
        ([("late", "A", 0, 1)], "before its release"),
        ([("long", "A", 0, 4), ("instant", "A", 2, 2)], "at once"),
        ([("next", "A", 0, 2)], "chosen without long"),
        ([("long", "B", 0, 4), ("next", "A", 2, 4)], "starts before long ends"),
        ([("half", "A", 0, 1)], "part of the group"),
        ([("long", "B", 0, 4), ("late", "B", 6, 7)], "the limit few"),
    ],
)
def test_each_broken_rule_is_named(rows, fault):
    (found,) = violations(INSTANCE, schedule(*rows))
    assert fault in found


def test_value_follows_the_member_and_missing_work_is_listed():
    assert value_of(INSTANCE, schedule(("long", "B", 0, 4))) == 7
    assert missing(INSTANCE, []) == ["long"]
