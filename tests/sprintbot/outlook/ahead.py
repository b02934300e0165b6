"""Boards to look ahead on. Each member finishes 10 points a sprint; Sprint 21 is the next, from Monday 4 January."""

from dataclasses import replace
from datetime import date, timedelta

from connectors.backlog import Board, Issue, Person
from sprintbot.model.decisions import NO_DECISIONS
from sprintbot.outlook.roadmap import TeamBoard, make_roadmap
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import NOW, issue
from tests.sprintbot.teams import STEADY, with_past


def epic(key, *sizes, due=None, blocked_by=(), **details):
    """The epic, and its stories KEY.1, KEY.2 and so on."""
    stories = [issue(f"{key}.{number}", size, parent=key, **details) for number, size in enumerate(sizes, 1)]
    return [Issue(key, f"Sample {key}", type="Epic", level="epic", due=due, blocked_by=blocked_by), *stories]


def team(issues, people=1, past=STEADY, decisions=NO_DECISIONS, future=(), outside=None, **settings):
    board = with_past(past, issues, people, outside=outside or {})
    return TeamBoard(replace(board, sprints=(*board.sprints, *future)), BoardSettings(**settings), decisions)


def other_team(issues, same_people=False, **details):
    """Its past is its own, and so are its people unless `same_people`."""
    state = team(issues, **details)

    def theirs(person):
        return person if same_people or not person else Person(f"{person.id}2", f"{person.name}2")

    own = (
        replace(one, key=one.key.replace("OLD", "OPS-OLD"), assignee=theirs(one.assignee))
        for one in state.backlog.issues
    )
    people = tuple(map(theirs, state.backlog.people))
    return replace(state, backlog=replace(state.backlog, board=Board("2", "Ops"), issues=tuple(own), people=people))


def roadmap(*boards, sprints=8, about=()):
    return make_roadmap(boards, now=NOW, searcher=Searcher(), sprints=sprints, about=about)


def by_key(found):
    return {one.key: one for one in (*found.epics, *found.versions, *found.stories)}


def sprints_of(found, team=0):
    return [sorted(one.issues) for one in found.teams[team].sprints]


def end_of(sprint):
    """The last day of the nth sprint to come."""
    return date(2027, 1, 15) + timedelta(weeks=2 * (sprint - 1))
