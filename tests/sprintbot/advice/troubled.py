"""Untidy boards on which people have been at work: absences, drags, deadlines and promises."""

import os
import random
from datetime import timedelta

from tests.jira_server import big_board
from tests.jira_server.crafts import CraftBoard
from tests.sprintbot.desk import NOW

START = NOW.date() + timedelta(days=5)
"""A Monday."""
GOAL = "Ship Theme 2 to the first customers"


def seeds(usual):
    """SPRINTBOT_TEST_SEEDS=5-200 runs others."""
    first, last = os.environ.get("SPRINTBOT_TEST_SEEDS", f"1-{usual}").split("-")
    return range(int(first), int(last) + 1)


def troubled_board(site, seed):
    """The board, and the commands about time off that go with it. An even seed gives a team with crafts."""
    site.now, luck = NOW, random.Random(seed)
    if seed % 2 == 0:
        crafts = CraftBoard(site, seed)
        board, sprint, stories = crafts.board, crafts.next, crafts.stories
    else:
        board = big_board(site, closed_sprints=6, backlog=60, seed=seed, team=6, name="Payments", project="PAY")
        sprint = site.add_sprint(board, "PAY Sprint 8")
        stories = [one for one in site.issues.values() if _waits_in_the_backlog(one)]
    sprint.goal = GOAL
    free = [one for one in stories if one.sprint is None]
    luck.shuffle(free)
    for story in _take(free, luck.randint(1, 9)):
        site.move([story], sprint)
        if luck.random() < 0.5:
            site.assign(story, f"member-{luck.randint(1, 6)}")
    for story in _take(free, luck.randint(2, 7)):
        site.edit(story, due=START + timedelta(days=luck.choice([-50, -9, -4, 1, 2, 3, 4, 8, 9, 11])))
    for story in _take(free, luck.randint(0, 3)):
        site.edit(story, labels=["sprint-must"])
    away = luck.sample(range(1, 7), luck.randint(0, 2))
    days = ["", "next week", "next Monday", "19-22 Jan"]
    return board, [f"Member {number} {luck.choice(days)}".strip() for number in away]


def _waits_in_the_backlog(issue):
    return issue.key.startswith("PAY") and issue.status.name == "To Do" and issue.type.name in ("Story", "Task", "Bug")


def _take(issues, how_many):
    return [issues.pop() for _ in range(how_many)]
