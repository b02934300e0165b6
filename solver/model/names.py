"""Translates between a schedule, which names its tasks and members, and a plan, which numbers them."""

from collections.abc import Sequence

from solver.model.instance import Instance
from solver.model.plan import Plan, TaskSlot
from solver.model.problem import IndexedProblem
from solver.model.result import Assignment


def to_plan(instance: Instance, problem: IndexedProblem, schedule: Sequence[Assignment]) -> Plan:
    """Tasks and members that the problem lacks are passed over. The rest is not checked, and may be stale."""
    tasks = {instance.tasks[place].name: j for j, place in enumerate(problem.listed.tolist())}
    members = {member.name: i for i, member in enumerate(instance.members)}
    known = (entry for entry in schedule if entry.task in tasks and entry.member in members)
    return {tasks[entry.task]: TaskSlot(members[entry.member], entry.start, entry.end) for entry in known}


def to_schedule(instance: Instance, problem: IndexedProblem, plan: Plan) -> list[Assignment]:
    """By member and start. Blockers come first even among tasks of duration 0."""
    in_order = sorted(plan, key=lambda j: (plan[j], problem.place[j]))
    return [to_assignment(instance, int(problem.listed[j]), plan[j]) for j in in_order]


def to_assignment(instance: Instance, listed: int, slot: TaskSlot) -> Assignment:
    """`listed` is the task's place in the instance."""
    task, member = instance.tasks[listed], instance.members[slot.member]
    return Assignment(task=task.name, member=member.name, start=slot.start, end=slot.end)
