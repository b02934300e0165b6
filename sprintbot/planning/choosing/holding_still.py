"""The rule "a draft holds still": planning again keeps its issues, and keeps them with the same people."""

from collections.abc import Mapping
from math import ceil

from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.situation import Situation

WORTH_A_CHANGE = 1.03
"""A draft gives way to a plan that is worth more than this, times its own value."""
_STAYING_OUTRANKS = 4
"""Keeping an issue in the draft counts for more than keeping it with the same member."""
_ABSENTEES_GIVE_FIRST = 3
"""Anybody else's issue counts for this many of a member whose time off is what makes the plan too large."""


def is_worth_a_change(situation: Situation, fresh_value: int, kept_value: int) -> bool:
    return not situation.last_draft.firm and fresh_value > WORTH_A_CHANGE * kept_value


def gives_way(kept: Holds, fresh: Holds) -> bool:
    """A goal is served before value, so a draft that was made without it gives way even to a plan worth less."""
    problem = kept.problem

    def for_the_goal(holds: Holds) -> int:
        return sum(problem.candidates[key].size for key in holds.held if problem.candidates[key].serves_goal)

    if for_the_goal(fresh) > for_the_goal(kept) and not problem.situation.last_draft.firm:
        return True
    return is_worth_a_change(problem.situation, problem.value_of(fresh.held), problem.value_of(kept.held))


def previous_members(problem: SprintProblem) -> dict[str, str]:
    """By piece. Of a shared story, only the largest share's member is remembered."""
    previous = problem.situation.last_draft.plan
    pieces = (piece for one in problem.candidates.values() if one.key in previous for piece in one.pieces)
    return {piece.name: previous.get(piece.issue.key, "") if piece.leads else "" for piece in pieces}


def agrees(holds: Holds, previous: Mapping[str, str]) -> bool:
    wanted = {
        name: member for name, member in previous.items() if holds.problem.pieces[name][0].key not in holds.barred
    }
    now = {one.task: one.member for one in holds.schedule}
    return now.keys() == wanted.keys() and all(member in ("", now[name]) for name, member in wanted.items())


def keep_previous(required: Holds, previous: Mapping[str, str], searcher: Searcher) -> Holds:
    """As much of the last plan as is still valid."""
    problem, holds = required.problem, required.copy()
    keys = problem.with_blockers({problem.pieces[name][0].key: None for name in previous})
    # A new blocker is worth nothing by itself, and comes in only to keep what it blocks.
    firsts = {problem.tasks[key][0].name: problem.candidates[key].value for key in keys}
    worth = {name: _STAYING_OUTRANKS * value for name, value in firsts.items() if name in previous}
    values = _counting(problem, previous, worth) if problem.situation.last_draft.firm else None
    instance = holds.instance(keys, values or _favouring(problem, previous, worth))
    schedule = searcher.solve(instance, holds.schedule).schedule
    needed = set(
        problem.with_blockers({**holds.held, **problem.keys_in(one for one in schedule if one.task in previous)})
    )
    holds.take((one for one in schedule if problem.pieces[one.task][0].key in needed), {})
    holds.fixed |= {one.task: one.member for one in holds.schedule if previous.get(one.task) == one.member}
    return holds


def keep_members(holds: Holds, previous: Mapping[str, str], searcher: Searcher) -> None:
    """The same issues, each with its former member where that can be."""
    problem = holds.problem
    holds.take(searcher.solve(holds.instance((), _favouring(problem, previous, {})), holds.schedule).schedule, {})
    holds.fixed |= {one.task: one.member for one in holds.schedule if previous.get(one.task) == one.member}


def _counting(
    problem: SprintProblem, previous: Mapping[str, str], worth: Mapping[str, int]
) -> dict[str, tuple[int, ...]]:
    """Values for the fewest changes: losing an issue of usual worth is as bad as two changes of hands."""
    usual = max(sum(worth.values()) // max(len(worth), 1), 1)
    values = _favouring(problem, previous, {name: (usual + value) // 2 for name, value in worth.items()}, usual)
    # The team's total is the limit, so one member's day off would otherwise cost whoever has the least valuable issue.
    short = _short_through_time_off(problem, previous)
    for name in (name for name in values if previous[name] in short):
        values[name] = tuple(ceil(value / _ABSENTEES_GIVE_FIRST) for value in values[name])
    return values


def _short_through_time_off(problem: SprintProblem, previous: Mapping[str, str]) -> set[str]:
    """The members whom people gave time off, and who had more than they now usually would."""
    situation, short = problem.situation, set()
    for member in situation.decisions.off.keys() & problem.indexes.keys():
        index = problem.indexes[member]
        load = sum(problem.pieces[name][1].efforts[index] or 0 for name in previous if previous[name] == member)
        if situation.team[index].headroom and load > situation.team[index].capacity:
            short.add(member)
    return short


def _favouring(
    problem: SprintProblem, previous: Mapping[str, str], worth: Mapping[str, int], bonus: int = 1
) -> dict[str, tuple[int, ...]]:
    """Values by piece and member, which are higher by `bonus` with the member who had the piece before."""
    return {
        name: tuple(worth.get(name, 0) + (bonus if member == former else 0) for member in problem.indexes)
        for name, former in previous.items()
    }
