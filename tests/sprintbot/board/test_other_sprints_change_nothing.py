"""Another team's sprints, or a standing one, leave a board's target, team, capacity and plan as they were."""

import random
from dataclasses import replace
from datetime import timedelta

import pytest

from connectors.backlog import Person, Sprint
from sprintbot.board.request import read_request
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import PEOPLE, backlog, finished, issue, planned, sprint

OUR_NAMES = ("Sprint {}", "Red Sprint {}", "PI 26.3.{}", "Sprint {} Red", "Team 1 S{}")
THEIR_NAMES = ("Blue Sprint {}", "Web {}", "Sprint {} Blue", "Team 2 S{}", "Ops 26.{}")
STRANGERS = [Person(f"stranger-{number}", f"Member {number}") for number in range(6)]


def work_in(rng, sprints, people):
    issues = []
    for one in sprints:
        for person in people:
            key, size = f"{one.id}-{person.id}", rng.choice([3, 5, 8])
            if one.state == "closed":
                issues.append(finished(key, size, person, one))
            else:
                progress = "todo" if one.state == "future" else "started"
                issues.append(issue(key, size, assignee=person, sprint=one.id, progress=progress))
    return issues


def our_board(rng):
    name, count = rng.choice(OUR_NAMES), rng.randint(3, 11)
    sprints = [
        replace(sprint(ago), name=name.format(count + 1 - ago)) for ago in range(count, rng.choice([0, 0, 1]), -1)
    ]
    issues = work_in(rng, sprints, PEOPLE)
    if rng.random() < 0.5:
        sprints.append(Sprint("next", name.format(len(sprints) + 1), "future"))
    return name, sprints, [*(issue(f"PAY-{number}", rng.choice([1, 2, 3, 5])) for number in range(8)), *issues]


def another_team(rng, name, shared):
    shift, first = timedelta(days=rng.choice([0, 0, 2, 7])), rng.choice([1, 1, 30])
    count, sprints = rng.randint(1, 12), []
    for ago in range(count, -rng.randint(0, 1), -1):
        usual, state = sprint(ago), ("future", "active", "closed")[min(ago, 2)]
        called = name.format(first + count - ago)
        sprints.append(Sprint(f"their-{ago}", called, state, usual.start + shift, usual.end + shift, shared=shared))
    return sprints, work_in(rng, sprints, STRANGERS[: rng.randint(1, 6)])


def standing_sprint(rng):
    name = rng.choice(["Operations", "Support 2026", "Kanban"])
    one = replace(sprint(rng.randint(1, 12), rng.randint(60, 400)), id="standing", name=name, state="active")
    return [one], work_in(rng, [one], [PEOPLE[0], *STRANGERS[:2]])


def outcome(sprints, issues, **settings):
    """Only what a connector would read is planned from."""
    sprints = sorted(sprints, key=lambda one: (("closed", "active", "future").index(one.state), one.start is None))
    history = tuple(one.id for one in read_request(BoardSettings(**settings)).past(sprints))
    read = [one for one in issues if not one.done or one.past_sprints[-1] in history]
    plan = planned(backlog(read, sprints, history=history), **settings)
    return plan.sprint, [(one.id, one.capacity) for one in plan.members], plan.holders()


@pytest.mark.parametrize("seed", range(45))
def test_sprints_that_are_not_ours_change_nothing(seed):
    rng = random.Random(seed)
    name, sprints, issues = our_board(rng)
    settings = {}
    if seed % 3 == 0:
        more_sprints, more_issues = standing_sprint(rng)
    elif seed % 3 == 1:
        more_sprints, more_issues = another_team(rng, rng.choice([*THEIR_NAMES, name]), shared=True)
    else:
        # Of two teams that both make their sprints here, only people can say which is meant.
        settings = {"sprint": name.format("").strip(" .")}
        more_sprints, more_issues = another_team(rng, rng.choice(THEIR_NAMES), shared=False)
    assert outcome([*more_sprints, *sprints], [*issues, *more_issues], **settings) == outcome(sprints, issues)
