"""Boards in memory whose past shows who does what."""

from itertools import count

from connectors.backlog import Person
from sprintbot.advice.proposing import make_proposal
from sprintbot.model.decisions import NO_DECISIONS
from sprintbot.model.last_draft import NO_DRAFT
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import DRAFT, NOW, backlog, finished, issue, sprint

TEAM = {letter: Person(letter, f"Member {letter}") for letter in "ABCDE"}
CRAFTS = {"A": "Backend", "B": "Backend", "C": "iOS", "D": "QA"}
PAST = [sprint(ago) for ago in range(7, 1, -1)]


def component(craft):
    return {"components": (craft,)}


def past(crafts=CRAFTS, marked=component, sizes=lambda member, number: (3, 5), sprints=PAST):
    """`sizes` gives what a member finished in the sprint of that number, from 0."""
    numbers = count(1)
    return [
        finished(f"OLD-{next(numbers)}", size, TEAM[member], one, **marked(craft))
        for number, one in enumerate(sprints)
        for member, craft in crafts.items()
        for size in sizes(member, number)
    ]


def wanted(craft, how_many, size=4, marked=component, **details):
    return [issue(f"{craft}-{number}", size, **marked(craft), **details) for number in range(1, how_many + 1)]


def staged(story, *summaries, **details):
    usual = {"level": "subtask", "type": "Sub-task", "parent": story.key, "original_size": details.get("size")}
    return [story, *(issue(f"{story.key}.{at}", summary=text, **usual | details) for at, text in enumerate(summaries))]


def board(issues, done=None):
    done = past() if done is None else done
    return backlog([*issues, *done], [*PAST, sprint(1), DRAFT], people=tuple(TEAM.values()))


def plan(issues, done=None, members=None, decisions=NO_DECISIONS, last_draft=NO_DRAFT, **settings):
    """`members` amends the team that is found, by letter."""
    listed = [{"name": letter} | own for letter, own in (members or {}).items()]
    settings = BoardSettings(team="board", members=listed, **settings)
    return make_proposal(board(issues, done), settings, decisions, last_draft, now=NOW)


def loads(proposal):
    return {member.id: member.load for member in proposal.members}


def does(proposal):
    return {member.id: member.does for member in proposal.members}
