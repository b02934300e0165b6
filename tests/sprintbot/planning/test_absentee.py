"""Where time off makes a firm plan too large, the work that goes is that of whoever is off."""

import pytest

from sprintbot.model.decisions import time_off
from sprintbot.model.last_draft import LastDraft
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import PEOPLE, issue, planned
from tests.sprintbot.teams import USUAL, stories, with_past


@pytest.mark.parametrize("absentee", PEOPLE[:3], ids=lambda person: person.name)
def test_a_day_off_costs_nobody_else_their_work(absentee):
    board = with_past(USUAL, stories(30, size=1))
    first = planned(board)
    before, off = first.holders(), time_off(absentee.id, [str(first.sprint.start)])
    after = planned(board, flags=off, last_draft=LastDraft(plan=before, firm=True)).holders()
    assert {member for key, member in before.items() if after.get(key) != member} == {absentee.id}


def test_the_reason_names_the_sprint_once():
    board = with_past(USUAL, [issue("T-1", 2, assignee=PEOPLE[0])])
    [left_out] = planned(board, flags=time_off(PEOPLE[0].id, [])).left_out
    assert word_reason(left_out) == "Is 2 points, and its assignee Member A is off for the whole sprint."
