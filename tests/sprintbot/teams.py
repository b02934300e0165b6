"""Boards with a past, for a team of A, B and C or fewer."""

from tests.sprintbot.boards import PEOPLE, backlog, finished, issue, sprint

STEADY = (10, 10, 10, 10, 10, 10, 10, 10)
USUAL = (10, 6, 14, 8, 12, 14, 6, 10)
WILD = (2, 20, 4, 18, 24, 2, 14, 6)


def with_past(each, issues, people=3, **details):
    """`each` is what every member finished in each closed sprint, from the oldest, in issues of 2 points."""
    sprints = [sprint(ago) for ago in range(len(each) + 1, 1, -1)]
    done = [
        finished(f"OLD-{one.id}{person.id}{number}", 2, person, one)
        for one, points in zip(sprints, each, strict=True)
        for person in PEOPLE[:people]
        for number in range(points // 2)
    ]
    return backlog([*issues, *done], [*sprints, sprint(1)], **details)


def stories(how_many, size=2):
    return [issue(f"S-{number}", size) for number in range(1, how_many + 1)]
