"""Small instances of the wider model, for property tests."""

from hypothesis import strategies as st

from solver import Instance, Limit, Member, Task


def _one_in(draw, odds):
    return draw(st.integers(1, odds)) == odds


@st.composite
def instances(draw, max_tasks=8, max_members=3):
    """Any order, breaks, groups, releases, limits, zero durations, values by member, and tasks that are alike."""
    deadline = draw(st.integers(0, 16))
    span = st.tuples(st.integers(0, deadline + 1), st.integers(0, 4)).map(lambda s: (s[0], s[0] + s[1]))
    members = [
        Member(name=f"M{i}", breaks=draw(st.lists(span, max_size=2))) for i in range(draw(st.integers(1, max_members)))
    ]

    def for_each_member(entry):
        return st.lists(entry, min_size=len(members), max_size=len(members))

    rows = draw(st.lists(for_each_member(st.sampled_from([3, 2, 5, 4, 1, 7, 0, None])), min_size=1, max_size=max_tasks))
    tasks = []
    for j in range(draw(st.integers(0, max_tasks))):
        tasks.append(
            Task(
                name=f"T{j}",
                value=draw(for_each_member(st.integers(0, 20)) if _one_in(draw, 5) else st.integers(0, 20)),
                durations=draw(st.sampled_from(rows)),
                mandatory=_one_in(draw, 5),
                after=[task.name for task in tasks if _one_in(draw, 4)],
                group=draw(st.sampled_from(["G1", "G2"])) if _one_in(draw, 4) else None,
                release=draw(st.integers(0, deadline + 1)) if _one_in(draw, 5) else 0,
            )
        )
    limits = [
        Limit(
            name=f"L{k}",
            amounts={task.name: draw(st.integers(0, 3)) for task in tasks},
            most=draw(st.integers(0, 8)),
            member=draw(st.sampled_from([None, *(member.name for member in members)])),
        )
        for k in range(2)
        if _one_in(draw, 4)
    ]
    return Instance(deadline=deadline, members=members, tasks=draw(st.permutations(tasks)), limits=limits)
