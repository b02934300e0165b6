from hypothesis import given
from hypothesis import strategies as st

from sprintbot.base.graphs import cycles, reachable

KEYS = st.sampled_from("ABCDEFG")


@given(st.dictionaries(KEYS, st.lists(KEYS, max_size=3)))
def test_a_cycle_is_the_keys_that_all_reach_each_other(links):
    beyond = {key: {key, *reachable([key], links)} for key in "ABCDEFG"}
    circles = {frozenset(other for other in beyond[key] if key in beyond[other]) for key in beyond}
    assert sorted(map(sorted, cycles(links))) == sorted(sorted(circle) for circle in circles if len(circle) > 1)


def test_a_long_chain_takes_no_recursion():
    links = {str(number): [str((number + 1) % 5000)] for number in range(5000)}
    assert [len(circle) for circle in cycles(links)] == [5000]
