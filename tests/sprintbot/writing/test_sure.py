"""With `assign = "sure"`, only the assignees that the plan is sure of are written."""

import csv
import io
from pathlib import Path

import pytest

from sprintbot.advice.proposing import make_proposal
from sprintbot.base.errors import BadInput
from sprintbot.model.decisions import assign
from sprintbot.model.proposal import IssueFit
from sprintbot.reports.export import export_plan
from sprintbot.settings.load import load_settings
from tests.sprintbot.desk import Desk, actions

only_once = pytest.mark.parametrize("flavour", ["cloud"])


def sure_of_the_first(*arguments, **options):
    plan = make_proposal(*arguments, **options)
    fitted = (one.but(fit=IssueFit(basis="similar", sure=one.key == "PAY-1", like=["PAY-9"])) for one in plan.selected)
    return plan.but(selected=tuple(fitted))


class SureDesk(Desk):
    def propose(self, kill=None, **options):
        return super().propose(kill, proposer=sure_of_the_first, **{"assign": "sure", **options})

    @property
    def assigned(self):
        """PAY-2 is Member 2's from the start."""
        return {key for key in self.keys if self.assignee(key)} - {"PAY-2"}


@pytest.fixture
def desk(server):
    return SureDesk(server)


@pytest.mark.parametrize("saved", [False, True])
def test_the_others_go_in_unassigned_hold_still_and_are_undone(desk, tmp_path, saved):
    part = desk.site.add_issue(desk.board, type="Sub-task", parent="PAY-3", points=5)
    before, path = desk.snapshot(), tmp_path / "plan.json"
    plan = desk.propose(save=path if saved else None).proposal
    if saved:
        assert [one.fit for one in desk.apply(path).proposal.selected] == [one.fit for one in plan.selected]
    assert desk.keys == plan.holders().keys() >= {"PAY-3", part.key}
    assert desk.assigned == {"PAY-1"} and desk.assignee("PAY-2") == "member-2"
    with desk.no_writes():
        again = desk.propose(explicit=False)
    assert again.proposal.holders() == plan.holders() and again.reading.decisions.issues == set()
    assert desk.undo().left_alone == ()
    assert desk.snapshot() == before


@only_once
def test_the_comment_names_what_is_left_to_the_team(drafted):
    said = drafted.comment.replace("\\", "")
    named = said[said.index("Assigning ") : said.index(" is left to the team")]
    assert {key for key in drafted.keys if key in named} == drafted.keys - {"PAY-1", "PAY-2"}


def test_people_may_assign_the_others_by_hand_or_by_command(drafted):
    drafted.site.assign("PAY-3", "member-3")
    drafted.decide(assign("PAY-2", "member-1"))
    drafted.propose(capacity=100)
    assert (drafted.assignee("PAY-3"), drafted.assignee("PAY-2")) == ("member-3", "member-1")
    assert drafted.read().decisions.pinned == {"PAY-3"}
    drafted.reset(["PAY-2"])
    drafted.propose(capacity=100)
    assert drafted.assignee("PAY-2") == "member-2"


@pytest.mark.parametrize("lag", [False, True])
def test_the_setting_may_change_between_runs(desk, lag):
    before = desk.snapshot()
    holders = desk.propose(assign=False, explicit=False).proposal.holders()
    everything = holders.keys() - {"PAY-2"}
    for setting, assigned in [("sure", {"PAY-1"}), (True, everything), ("sure", {"PAY-1"}), (True, everything)]:
        if lag:
            desk.site.lag()
        assert desk.propose(assign=setting, explicit=False).proposal.holders() == holders
        assert desk.assigned == assigned
        with desk.no_writes():
            assert desk.propose(assign=setting, explicit=False).reading.decisions.issues == set()
    assert actions(desk.propose(assign=False).proposal.changes) == [("update_comment", desk.planning_issue.key)]
    desk.undo()
    assert desk.snapshot() == before


@only_once
def test_a_file_for_the_importer_assigns_only_the_sure(desk):
    rows = csv.DictReader(io.StringIO(export_plan(desk.propose(write="none").proposal, "csv", assign="sure")))
    assert [row["Issue key"] for row in rows if row["Assignee"]] == ["PAY-1"]


@pytest.mark.parametrize(("typed", "value"), [("true", True), ("false", False), ('"no"', False), ('"sure"', "sure")])
def test_the_values_of_the_setting(typed, value):
    Path("sprintbot.toml").write_text(f"[[boards]]\nassign = {typed}")
    assert load_settings().boards[0].assign == value


def test_another_value_is_refused_with_the_right_ones():
    Path("sprintbot.toml").write_text('[[boards]]\nassign = "certain"')
    with pytest.raises(BadInput, match=r'boards\[1\].assign: should be true, false or "sure".$'):
        load_settings()


def test_the_planners_own_fit_decides_and_holds_still(server):
    desk = Desk(server)
    plan = desk.propose(assign="sure").proposal
    assert {key for key in desk.keys if desk.assignee(key)} == {one.key for one in plan.selected if one.fit.sure}
    assert not all(one.fit.sure for one in plan.selected)
    with desk.no_writes():
        desk.propose(assign="sure")
