"""A decision counts the same, be it a flag, a command or a drag."""

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.model.decisions import drop, time_off
from tests.sprintbot.boards import capacities, selected

DAYS = [f"2027-01-{day}" for day in (18, 19, 20, 21, 22)]


@pytest.mark.parametrize("saved", [False, True])
def test_a_day_off_by_flag_joins_those_that_are_stored(drafted, saved, tmp_path):
    drafted.decide(time_off("member-1", DAYS))
    path = tmp_path / "plan.json"
    flagged = drafted.propose(flags=time_off("member-1", ["2027-01-25"]), save=path if saved else None).proposal
    if saved:
        drafted.apply(path)
    after = drafted.propose(write="none").proposal
    assert [one.days_off for plan in (flagged, after) for one in plan.members if one.id == "member-1"] == [6, 6]


def test_a_day_off_by_flag_does_not_bring_back_someone_who_is_away_for_the_sprint(drafted):
    drafted.decide(time_off("member-2"))
    assert capacities(drafted.propose(flags=time_off("member-2", DAYS[:1])).proposal)["member-2"] == 0
    assert capacities(drafted.propose().proposal)["member-2"] == 0


@pytest.mark.parametrize("between_sprints", [False, True])
def test_a_dragged_issue_that_the_last_sprint_left_unfinished_is_pinned(desk, between_sprints):
    site = desk.site
    last = site.sprints_of(desk.board, "active" if between_sprints else "closed")[-1]
    leftover = site.add_issue(desk.board, "Sample leftover", points=3, priority="Lowest", sprint=last).key
    if between_sprints:
        site.close_sprint(last)
    desk.propose()
    assert leftover not in desk.keys
    site.move([leftover], desk.sprint)
    for _ in range(2):
        plan = desk.propose().proposal
        assert selected(plan, leftover).why == "pinned" and not plan.carry_over


def test_what_jira_rolls_into_the_draft_is_still_carry_over(desk):
    site = desk.site
    [active] = site.sprints_of(desk.board, "active")
    unfinished = site.add_issue(desk.board, "Sample leftover", points=3, sprint=active).key
    desk.propose()
    site.close_sprint(active, desk.sprint)
    for _ in range(2):
        assert [(one.key, one.in_draft) for one in desk.propose().proposal.carry_over] == [(unfinished, True)]


def test_a_saved_plan_does_not_carry_out_a_drop_that_was_reset_since(drafted, tmp_path):
    drafted.decide(drop("PAY-3"))
    drafted.propose(save=tmp_path / "plan.json")
    drafted.reset(["PAY-3"])
    with drafted.no_writes(), pytest.raises(BadInput, match="PAY-3 is no longer dropped"):
        drafted.apply(tmp_path / "plan.json")
