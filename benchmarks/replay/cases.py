"""Which sprints are replayed, and what was known as each began."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median
from typing import TypeVar

from benchmarks.replay.boards import RealBoard, RealIssue, RealSprint

TEAM_SPRINTS = 3
FEWEST_MEMBERS = 2
FEWEST_ISSUES = 3
USUAL_SAMPLE = 12
ROOM = 1.2
"""The capacity, as a multiple of the backlog."""

AnyCase = TypeVar("AnyCase")


@dataclass(frozen=True)
class Case:
    """A sprint at its start. Only `did` tells what came after."""

    sprint: RealSprint
    earlier: tuple[RealSprint, ...]
    past: tuple[RealIssue, ...]
    epics: tuple[RealIssue, ...]
    """The open ones that other issues belong to."""
    backlog: tuple[RealIssue, ...]
    team: tuple[str, ...]
    did: dict[str, str]
    """By key, the member who went on to deliver it. Issues that outsiders delivered are planned, but not scored."""

    @property
    def issues(self) -> tuple[RealIssue, ...]:
        return (*self.backlog, *self.epics, *self.past)

    @property
    def sprints(self) -> tuple[RealSprint, ...]:
        return self.earlier

    @property
    def capacity(self) -> float:
        """An unestimated issue counts as the median, and on a board without points as one."""
        points = [issue.points for issue in (*self.past, *self.backlog) if issue.points]
        if not points:
            return round(ROOM * len(self.backlog), 2)
        usual = median(points)
        return round(ROOM * sum(usual if one.points is None else one.points for one in self.backlog), 2)


def eligible_cases(board: RealBoard) -> list[Case]:
    cases = (_case(board, index) for index in range(TEAM_SPRINTS, len(board.sprints)))
    return [case for case in cases if len(case.team) >= FEWEST_MEMBERS and len(case.did) >= FEWEST_ISSUES]


def evenly_spaced(cases: Sequence[AnyCase]) -> list[AnyCase]:
    if len(cases) <= USUAL_SAMPLE:
        return list(cases)
    return [cases[round(step * (len(cases) - 1) / (USUAL_SAMPLE - 1))] for step in range(USUAL_SAMPLE)]


def _case(board: RealBoard, index: int) -> Case:
    sprint, earlier = board.sprints[index], board.sprints[:index]
    team = {one.assignee for before in earlier[-TEAM_SPRINTS:] for one in board.issues if one.delivered_in(before)}
    taken_in = [
        issue
        for issue in board.issues
        if issue.sprints == (sprint.id,)
        and issue.delivered_in(sprint)
        and not (issue.created and issue.created > sprint.start)
    ]
    begun = {before.id for before in earlier}
    past = [
        replace(issue, sprints=tuple(id for id in issue.sprints if id in begun))
        for issue in board.issues
        if issue.resolved and issue.resolved < sprint.start
    ]
    open_parents = {issue.parent for issue in (*past, *taken_in)} - {issue.key for issue in (*past, *taken_in)}
    return Case(
        sprint=sprint,
        earlier=earlier,
        past=tuple(past),
        epics=tuple(_untouched(issue) for issue in board.issues if issue.key in open_parents and issue.type == "Epic"),
        backlog=tuple(map(_untouched, taken_in)),
        team=tuple(sorted(team)),
        did={issue.key: issue.assignee for issue in taken_in if issue.assignee in team},
    )


def _untouched(issue: RealIssue) -> RealIssue:
    return replace(issue, assignee="", resolved=None, resolution="", sprints=())
