"""Each sprint with what it took on, as it began, and what became of that."""

from dataclasses import dataclass, replace
from statistics import fmean

from benchmarks.replay.boards import RealBoard, RealIssue, RealSprint
from benchmarks.replay.cases import FEWEST_ISSUES, TEAM_SPRINTS


@dataclass(frozen=True)
class Commitment:
    sprints: tuple[RealSprint, ...]
    """It is the last of these."""
    issues: tuple[RealIssue, ...]
    """What an export held as it began."""
    finished: dict[str, bool]
    """By key, for its open, assigned issues. Those that were removed from it count, and were not finished."""
    rate_so_far: float
    """The share of such issues that the earlier sprints finished."""

    @property
    def sprint(self) -> RealSprint:
        return self.sprints[-1]


def commitments(board: RealBoard, *, left_behind: bool = False) -> list[Commitment]:
    """With `left_behind`, an export also holds the open issues that earlier sprints closed on."""
    outcomes = [_outcomes(board, sprint) for sprint in board.sprints]
    found = []
    for index in range(TEAM_SPRINTS, len(board.sprints)):
        earlier = [finished for outcome in outcomes[:index] for finished in outcome.values()]
        if len(outcomes[index]) >= FEWEST_ISSUES and earlier:
            issues = _as_it_began(board, index, outcomes[index], left_behind)
            found.append(Commitment(board.sprints[: index + 1], issues, outcomes[index], fmean(earlier)))
    return found


def _outcomes(board: RealBoard, sprint: RealSprint) -> dict[str, bool]:
    return {
        issue.key: issue.resolved is not None and issue.resolved <= sprint.closed
        for issue in board.issues
        if sprint.id in (*issue.sprints, *issue.removed_from) and issue.type != "Epic" and issue.assignee
        if not _resolved_before(issue, sprint) and not (issue.created and issue.created > sprint.start)
    }


def _resolved_before(issue: RealIssue, sprint: RealSprint) -> bool:
    return issue.resolved is not None and issue.resolved < sprint.start


def _as_it_began(board: RealBoard, index: int, taken_on: dict[str, bool], left_behind: bool) -> tuple[RealIssue, ...]:
    sprint, begun = board.sprints[index], {one.id for one in board.sprints[:index]}
    issues = []
    for issue in board.issues:
        earlier = tuple(id for id in issue.sprints if id in begun)
        if issue.key in taken_on:
            issues.append(replace(issue, resolved=None, resolution="", sprints=(*earlier, sprint.id)))
        elif _resolved_before(issue, sprint):
            issues.append(replace(issue, sprints=earlier))
        elif left_behind and earlier:
            issues.append(replace(issue, resolved=None, resolution="", sprints=earlier))
    return tuple(issues)
