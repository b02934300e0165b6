"""Gives a schedule its times at each member's usual pace. The solver's are those of their better sprints."""

from collections.abc import Collection
from dataclasses import replace

from solver import fit
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.team.teammate import Teammate


def at_usual_pace(selection: Selection) -> Selection:
    """Only for showing the chosen issues, since it knows no others.

    Whoever has more than their guide is as quick as they must be. Where blockers need more, those who wait or are
    waited for keep the pace of their better sprints.
    """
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
