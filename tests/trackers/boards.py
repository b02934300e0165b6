"""Sample boards, dated from this week so that the same sprint is running on any day."""

from datetime import UTC, datetime, timedelta

from tests.trackers.driver import Item, Iteration, SampleBoard

PEOPLE = ["Member 1", "Member 2"]
NEXT = "Sprint 4"


def iterations():
    """Two closed ones, the running one, and the next."""
    today = datetime.now(UTC).date()
    starts = [today - timedelta(days=today.weekday(), weeks=2 * back) for back in (2, 1, 0, -1)]
    return [Iteration(f"Sprint {n}", first, first + timedelta(days=11)) for n, first in enumerate(starts, 1)]


def finished(sprints):
    """Each member delivers 8 points a sprint."""
    return [
        Item(
            f"Done {sprint.name} {person} {points}", points, person, sprint.name, sprint.first + timedelta(days=points)
        )
        for sprint in sprints[:2]
        for person in PEOPLE
        for points in (1, 3, 4)
    ]


def team_board(*more):
    """Room for 16 points, which all but the last two fill."""
    sprints = iterations()
    backlog = [
        Item("Left over", 2, "Member 1", sprint="Sprint 2"),
        Item("Pay", 3),
        Item("Refund", 3),
        Item("Export", 3, "Member 2"),
        Item("Receipts", 2, blocked_by=("Pay",)),
        Item("Search", 3),
        Item("Archive", 3),
        Item("Rewrite", 40),
    ]
    return SampleBoard(PEOPLE, sprints, [*more, *backlog, *finished(sprints)])


def smallest_board():
    """Still with every kind of write: a story from a past sprint, its sub-task, and an assignee."""
    sprints = iterations()
    done = Item("Done", 5, "Member 1", "Sprint 2", sprints[1].last)
    items = [Item("Left over", 2, sprint="Sprint 2"), Item("Its task", sprint="Sprint 2", parent="Left over"), done]
    return SampleBoard(PEOPLE[:1], sprints[1:], items)


def large_board():
    sprints = iterations()
    past = finished(sprints)
    return SampleBoard(PEOPLE, sprints, [*(Item(f"Work {n}", 1 + n % 5) for n in range(1000 - len(past))), *past])
