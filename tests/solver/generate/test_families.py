from statistics import mean

import pytest

from solver import generate
from solver.formats import parse_instance
from tests.shared import SHARED, shared_path

FAMILIES = [generate.thesis, generate.board, generate.large, generate.chains, generate.gap]


@pytest.mark.parametrize("family", FAMILIES)
def test_the_seed_decides_the_instance(family):
    assert family(1, members=3, tasks=20) == family(1, members=3, tasks=20) != family(2, members=3, tasks=20)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("members", "tasks"), [(1, 1), (1, 30), (12, 2), (4, 41)])
def test_sizes_are_as_asked_and_somebody_can_do_each_task(family, members, tasks):
    instance = family(members=members, tasks=tasks)
    assert (len(instance.members), len(instance.tasks)) == (members, tasks)
    assert all(any(task.durations) for task in instance.tasks)


def test_the_published_parameters_are_kept():
    instance = generate.thesis(deadline=200, k_q=0.2, k_p=0.5, k_t=0.1)
    mandatory = [task for task in instance.tasks if task.mandatory]
    optional = [task for task in instance.tasks if not task.mandatory]
    chained = {name for task in instance.tasks if task.after for name in (task.name, *task.after)}
    assert (instance.deadline, len(instance.members), len(mandatory), len(optional)) == (200, 10, 100, 400)
    assert len(chained) in (199, 200)
    assert not chained & {task.name for task in mandatory}
    assert {time for task in optional for time in task.durations} == set(range(1, 21))
    assert max(time for task in mandatory for time in task.durations) == 100


@pytest.mark.parametrize(
    "arguments", [{"members": 0}, {"tasks": 10**9}, {"deadline": 0}, {"k_q": 1.5}, {"k_p": -1}, {"k_t": float("nan")}]
)
def test_parameters_out_of_range_are_refused(arguments):
    with pytest.raises(ValueError, match=next(iter(arguments)).removesuffix("s")):
        generate.thesis(**arguments)


def traits(instances):
    tasks = [task for instance in instances for task in instance.tasks]
    times = [time for task in tasks for time in task.durations]
    return {
        "time": mean(time for time in times if time),
        "able": mean(time is not None for time in times),
        "value": mean(task.value if isinstance(task.value, int) else mean(task.value) for task in tasks),
        "blockers": mean(len(task.after) for task in tasks),
        "deadline": mean(instance.deadline for instance in instances),
        "tasks": len(tasks) / len(instances),
    }


@pytest.mark.parametrize(
    ("family", "pattern", "seeds"),
    [(generate.board, "board-*", 15), (generate.chains, "chains-*", 15), (generate.gap, "gap/*", 12)],
)
def test_a_family_resembles_the_benchmark_files_of_its_name(family, pattern, seeds):
    shared_path("bench")
    given = [parse_instance(path.read_text()) for path in SHARED.glob(f"bench/{pattern}")]
    assert traits([family(seed) for seed in range(seeds)]) == pytest.approx(traits(given), rel=0.12)
