"""The comment in Jira opens with the same verdict as the other reports."""

import pytest

from sprintbot.reports import verdict
from tests.sprintbot.boards import comment_of, issue, planned
from tests.sprintbot.desk import Desk
from tests.sprintbot.teams import USUAL, stories, with_past


@pytest.mark.parametrize("confidence", [None, 0.85])
def test_the_comment_opens_with_the_verdict_and_a_second_run_writes_nothing(server, confidence):
    desk = Desk(server)
    proposal = desk.propose(confidence=confidence).proposal
    opening = desk.comment.split("The plan")[0]
    assert all(say(proposal) and say(proposal) in opening for say in (verdict.scope, verdict.readiness))
    assert verdict.chance(proposal) in desk.comment and "Proved" not in desk.comment
    assert desk.keys == {one.key for one in proposal.selected}
    assert ("Stretch, if" in desk.comment) == bool(proposal.stretch) == bool(confidence)
    with desk.no_writes():
        desk.propose(confidence=confidence)


def test_what_is_worth_a_look_comes_before_the_plan_and_once():
    text = comment_of(planned(with_past(USUAL, [issue("MUST", 8, labels=("sprint-must",))], 1), confidence=0.85))
    assert text.index("Worth a look") < text.index("pinned work alone") < text.index("The plan")
    assert text.count("pinned work alone") == 1


def test_the_comment_shows_the_teams_load_and_no_persons():
    proposal = planned(with_past(USUAL, stories(10)))
    first, *others = proposal.members
    shifted = (first.model_copy(update={"load": 20}), *(one.model_copy(update={"load": 0}) for one in others))
    slower = tuple(one.model_copy(update={"effort": 97}) for one in proposal.selected)
    assert comment_of(proposal.model_copy(update={"members": shifted, "selected": slower})) == comment_of(proposal)
    assert "67% of capacity" in comment_of(proposal)
    assert "of capacity" not in comment_of(planned(with_past(USUAL, stories(3), 1)))
