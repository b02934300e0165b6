"""The one rule that merges what people decided."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sprintbot.model.decisions import NO_DECISIONS, WHOLE_SPRINT, assign, drop, estimate, keep_out, pin, time_off

KEYS, MEMBERS = st.sampled_from(["T-1", "T-2"]), st.sampled_from("AB")
DECISIONS = st.one_of(
    *(st.builds(kind, KEYS) for kind in (pin, drop, keep_out)),
    st.builds(assign, KEYS, MEMBERS),
    st.builds(estimate, KEYS, MEMBERS, st.integers(1, 3)),
    st.builds(time_off, MEMBERS, st.lists(st.sampled_from(["2027-01-04", "2027-01-05 pm"]), max_size=1)),
)


@given(st.lists(DECISIONS, max_size=6), st.lists(DECISIONS, max_size=6))
def test_flags_given_at_once_come_to_the_same_as_commands_one_by_one(stored, later):
    earlier = NO_DECISIONS.then(*stored)
    merged = earlier.then(*later)
    assert earlier.then(NO_DECISIONS.then(*later)) == merged
    assert merged.pinned.isdisjoint(merged.dropped) and merged.leaving <= merged.dropped


def test_the_later_of_two_that_contradict_each_other_holds():
    assert pin("T-1").then(drop("T-1")) == drop("T-1")
    assert drop("T-1").then(pin("T-1")) == pin("T-1")
    assert assign("T-1", "A").then(assign("T-1", "B")).chosen_assignees == {"T-1": "B"}


def test_days_off_and_estimates_add_up():
    merged = time_off("A", ["2027-01-04"]).then(time_off("A", ["2027-01-05"]), estimate("T-1", "A", 2))
    assert merged.off == {"A": ("2027-01-04", "2027-01-05")}
    assert merged.then(estimate("T-1", "B", 3)).estimates == {"T-1": {"A": 2, "B": 3}}


@pytest.mark.parametrize("step", [1, -1])
def test_a_single_day_never_shortens_the_whole_sprint_off(step):
    first, second = [time_off("A"), time_off("A", ["2027-01-04"])][::step]
    assert first.then(second).off == {"A": WHOLE_SPRINT}
