"""Gives a schedule its times at each member's usual pace. The solver's are those of their better sprints."""

from dataclasses import replace

from solver import fit
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.selection import Selection


def at_usual_pace(selection: Selection) -> Selection:
    """Only for showing the chosen issues, since it knows no others.

    Whoever has more than their guide is as quick as they must be. Where blockers need more, the times stay.
    """
    problem, situation = selection.problem, selection.problem.situation
    if not problem.has_headroom or not selection.schedule:
        return selection
    team = [
        replace(mate, available=max(mate.available, load + mate.carried if load else 0), headroom=0)
        for mate, load in zip(situation.team, problem.loads(selection.schedule), strict=True)
    ]
    slower = SprintProblem(replace(situation, team=team), only=selection.keys)
    members = {one.task: one.member for one in selection.schedule}
    keys = list(problem.keys_in(sorted(selection.schedule, key=lambda one: one.start)))
    schedule = fit(slower.instance(keys, keys, fixed=members), hint=selection.schedule)
    return selection if schedule is None else replace(selection, problem=slower, schedule=schedule)
