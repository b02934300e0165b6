"""The classic instance: m, n, the values, each member's times, the predecessors, the mandatory list and d."""

from collections.abc import Iterator

from solver.formats import limits
from solver.formats.errors import FormatError, shown
from solver.formats.lines import Lines
from solver.model.instance import Instance, Member, Task


def parse(text: str) -> Instance:
    """Tasks and members are named by their numbers, from 1."""
    lines = Lines(text)
    members = range(1, lines.take_whole("the number of members", 1, limits.MEMBERS) + 1)
    tasks = range(1, lines.take_whole("the number of tasks", 0, limits.TASKS) + 1)
    if fault := limits.size_fault(len(members), len(tasks)):
        raise lines.fault(fault)
    values = [lines.take_whole(f"the value of task {j}") for j in tasks]
    times = [[lines.take_whole(f"member {i}'s time for task {j}") for j in tasks] for i in members]
    predecessor = _predecessors(lines, tasks)
    mandatory = _mandatory(lines, len(tasks))
    deadline = lines.take_whole("the deadline")
    if (rest := lines.next()) is not None:
        raise lines.fault(f"nothing may follow the deadline, but {shown(rest)} does")
    return Instance(
        deadline=deadline,
        members=tuple(Member(name=str(i)) for i in members),
        tasks=tuple(
            Task(
                name=str(j),
                value=value,
                durations=durations,
                mandatory=j in mandatory,
                after=(str(predecessor[j]),) if predecessor[j] else (),
            )
            for j, value, durations in zip(tasks, values, zip(*times, strict=True), strict=True)
        ),
    )


def _predecessors(lines: Lines, tasks: range) -> dict[int, int]:
    predecessor, line = {}, {}
    for j in tasks:
        predecessor[j], line[j] = lines.take_whole(f"the predecessor of task {j}", 0, len(tasks)), lines.number
    reached_from = {0: 0}
    for first in tasks:
        j = first
        while j not in reached_from:
            reached_from[j], j = first, predecessor[j]
        if reached_from[j] == first:
            raise FormatError(f"line {line[j]}: task {j} comes after itself, by a cycle of predecessors; make one 0")
    return predecessor


def _mandatory(lines: Lines, tasks: int) -> set[int]:
    line = lines.take("the list of mandatory tasks")
    if not (line.startswith("[") and line.endswith("]")):
        raise lines.fault(
            f"the mandatory tasks must come here, as a list such as [1,2] or [], not {shown(line)}; "
            "check the number of lines above against the numbers of members and tasks"
        )
    words = line[1:-1].replace(",", " ").split()
    return {lines.whole(word, "a mandatory task", 1, tasks) for word in words}


def dump(instance: Instance) -> str:
    if lack := next(_beyond_classic(instance), None):
        raise FormatError(f"the classic format cannot hold {lack}; use JSON")
    tasks = instance.tasks
    number = {task.name: j for j, task in enumerate(tasks, 1)}
    lines = [
        len(instance.members),
        len(tasks),
        *(task.value for task in tasks),
        *(task.durations[i] for i in range(len(instance.members)) for task in tasks),
        *(number[task.after[0]] if task.after else 0 for task in tasks),
        f"[{','.join(str(number[task.name]) for task in tasks if task.mandatory)}]",
        instance.deadline,
    ]
    return "".join(f"{line}\n" for line in lines)


def _beyond_classic(instance: Instance) -> Iterator[str]:
    tasks = instance.tasks
    found = {
        "an empty team": not instance.members,
        "breaks": any(member.breaks for member in instance.members),
        "tasks that a member cannot do": any(None in task.durations for task in tasks),
        "values that depend on the member": any(isinstance(task.value, tuple) for task in tasks),
        "more than one predecessor of a task": any(len(task.after) > 1 for task in tasks),
        "groups": any(task.group is not None for task in tasks),
        "release times": any(task.release for task in tasks),
        "limits": bool(instance.limits),
    }
    return (feature for feature, used in found.items() if used)
