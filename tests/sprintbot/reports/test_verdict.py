"""The comment in Jira opens with the same verdict as the other reports."""

import pytest

from sprintbot.model.changes import PlanDifference
from sprintbot.model.team_proposal import for_team
from sprintbot.reports import verdict
from sprintbot.reports.comment import draft_comment
from tests.sprintbot.boards import issue, planned
from tests.sprintbot.desk import Desk
from tests.sprintbot.teams import USUAL, stories, with_past


def comment(proposal):
    return repr(draft_comment(for_team(proposal), PlanDifference(), on_board=True))


@pytest.mark.parametrize("confidence", [None, 0.85])
def test_the_comment_opens_with_the_verdict_and_a_second_run_writes_nothing(server, confidence):
    desk = Desk(server)
    proposal = desk.propose(confidence=confidence).proposal
    opening = desk.comment.split("The plan")[0]
    assert all(say(proposal) and say(proposal) in opening for say in (verdict.scope, verdict.chance, verdict.quality))
    assert desk.keys == {one.key for one in proposal.selected}
    assert ("Stretch, if" in desk.comment) == bool(proposal.stretch) == bool(confidence)
    with desk.no_writes():
        desk.propose(confidence=confidence)


def test_what_needs_a_decision_comes_before_the_plan_and_once():
    text = comment(planned(with_past(USUAL, [issue("MUST", 8, labels=("sprint-must",))], 1), confidence=0.85))
    assert text.index("Needs a decision") < text.index("pinned work alone") < text.index("The plan")
    assert text.count("pinned work alone") == 1


def test_the_comment_shows_the_teams_load_and_no_persons():
    proposal = planned(with_past(USUAL, stories(10)))
    first, *others = proposal.members
    shifted = (first.model_copy(update={"load": 20}), *(one.model_copy(update={"load": 0}) for one in others))
    slower = tuple(one.model_copy(update={"effort": 97}) for one in proposal.selected)
    assert comment(proposal.model_copy(update={"members": shifted, "selected": slower})) == comment(proposal)
    assert "67% of capacity" in comment(proposal)
    assert "of capacity" not in comment(planned(with_past(USUAL, stories(3), 1)))
