"""Gives a schedule its times at each member's usual pace. The solver's are those of their better sprints."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date

from solver import Assignment, fit
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.team.teammate import Teammate


def at_usual_pace(selection: Selection) -> Selection:
    """Only for showing the chosen issues, since it knows no others.

    Whoever has more than their guide is as quick as they must be. Where blockers need more, those who wait or are
    waited for keep the pace of their better sprints.
    """
    return _due_first(_paced(selection))


def late_issues(paced: Selection) -> dict[str, tuple[date, date]]:
    """By key, the due date and the planned end of each mandatory issue that ends after it is due."""
    problem, late = paced.problem, {}
    for one in sorted(paced.whole_schedule, key=lambda one: one.end):
        candidate, _ = problem.pieces[one.task]
        _, end = problem.situation.timeline.span(one.start, one.end)
        if candidate.mandate and candidate.due and candidate.due < end.date():
            late[candidate.key] = (candidate.due, end.date())
    return late


def _due_first(paced: Selection) -> Selection:
    """The search knows no due dates, so one may be missed by nothing but the order of somebody's work."""
    problem, start = paced.problem, paced.problem.situation.sprint.start

    def missed(selection: Selection) -> int:
        return sum(due >= start for due, _ in late_issues(selection).values())

    if not missed(paced):
        return paced
    # What is overdue cannot be saved, and so comes after what can.
    dates = {key: due for key in paced.whys if (due := problem.candidates[key].due)}
    urgent = sorted(dates, key=lambda key: (dates[key] < start, dates[key]))
    places: dict[str, int] = {}
    for place, key in enumerate(urgent):
        places = dict.fromkeys(problem.with_blockers([key]), place) | places
    in_turn = sorted(
        paced.schedule, key=lambda one: (places.get(problem.pieces[one.task][0].key, len(urgent)), one.start, one.end)
    )
    reordered = replace(paced, schedule=_in_that_order(problem, in_turn) or paced.schedule)
    return reordered if missed(reordered) < missed(paced) else paced


def _in_that_order(problem: SprintProblem, work: Sequence[Assignment]) -> Sequence[Assignment] | None:
    """Each member does their part of it one after another. None where that would not end with the sprint."""
    keys, everything = problem.keys_in(work), sum(mate.room for mate in problem.situation.team)
    instance = problem.instance(keys, keys, fixed={one.task: one.member for one in work}, rooms={None: everything})
    before: dict[str, tuple[str, ...]] = {}
    last: dict[str, tuple[str, ...]] = {}
    for one in work:
        before[one.task], last[one.member] = last.get(one.member, ()), (one.task,)
    tasks = (
        task.model_copy(update={"after": tuple(dict.fromkeys(task.after + before[task.name]))})
        for task in instance.tasks
    )
    return fit(instance.model_copy(update={"tasks": tuple(tasks)}), effort=problem.effort)


def _paced(selection: Selection) -> Selection:
    problem = selection.problem
    if not problem.has_headroom or not selection.schedule:
        return selection
    tasks = [task for key in selection.whys for task in problem.tasks[key]]
    linked = {name for task in tasks if task.after or task.release for name in (task.name, *task.after)}
    in_chains = {one.member for one in selection.schedule if one.task in linked}
    return _slowed(selection, ()) or (_slowed(selection, in_chains) if in_chains else None) or selection


def _slowed(selection: Selection, but_for: Collection[str]) -> Selection | None:
    problem, situation = selection.problem, selection.problem.situation

    def slowed(mate: Teammate, load: int) -> Teammate:
        return replace(mate, available=max(mate.available, load + mate.carried if load else 0), headroom=0)

    team = [
        mate if mate.person.id in but_for else slowed(mate, load)
        for mate, load in zip(situation.team, problem.loads(selection.schedule), strict=True)
    ]
    slower = SprintProblem(replace(situation, team=team), only=selection.keys)
    members = {one.task: one.member for one in selection.schedule}
    keys = list(problem.keys_in(sorted(selection.schedule, key=lambda one: one.start)))
    instance = slower.instance(keys, keys, fixed=members, rooms={None: sum(mate.room for mate in team)})
    schedule = fit(instance, hint=selection.schedule, effort=problem.effort)
    return None if schedule is None else replace(selection, problem=slower, schedule=schedule)
