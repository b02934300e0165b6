"""Small random boards reach the corners: speeds, limits, cycles, outsiders and work of no size."""

import random
from dataclasses import replace
from datetime import timedelta

import pytest

from sprintbot.advice.deciding.trials import decided
from sprintbot.model.decisions import drop, pin
from sprintbot.reports.export import export_plan
from tests.sprintbot.advice.troubled import seeds
from tests.sprintbot.boards import DRAFT, START, comment_of, planned
from tests.sprintbot.planning.test_properties import random_board

SETTINGS = [{}, {}, {"max_issues": 2}, {"capacity": 14}, {"shares": {"ios": {"most": 0.3}}}, {"unestimated": "skip"}]


def with_drags_and_deadlines(board, luck):
    def touched(issue):
        if issue.level != "standard" or issue.sprint:
            return issue
        due = START + timedelta(luck.choice([-5, 0, 2, 4, 9, 11])) if luck.random() < 0.25 else None
        return replace(issue, due=due, sprint=DRAFT.id if luck.random() < 0.3 else None)

    return replace(board, issues=tuple(map(touched, board.issues)))


@pytest.mark.parametrize("seed", seeds(60))
def test_every_decision_has_options_and_each_ends_it(seed):
    luck = random.Random(seed)
    board, team = random_board(luck)
    board, settings = with_drags_and_deadlines(board, luck), luck.choice(SETTINGS) | {"sprint": DRAFT.id}
    stored = pin("T-0").then(drop("T-2")) if seed % 3 == 0 else pin()
    plan = planned(board, team, stored, **settings)
    assert ("Needs a decision" in comment_of(plan)) == ("Needs a decision" in export_plan(plan, "markdown"))
    assert plan.decisions or plan.status != "incomplete"
    for decision in plan.decisions:
        assert 1 <= len(decision.options) <= 3
        for option in decision.options:
            after = planned(board, team, stored.then(decided(option.measures)), **settings).decisions
            assert not [one for one in after if one.code == decision.code and {*one.keys} & {*decision.keys}], option
