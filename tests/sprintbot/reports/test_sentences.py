"""mypy sees that every class of reason has a sentence. It cannot see into the tables of words, so these tests do."""

from typing import get_args

import pytest

from sprintbot.base.names import Mismatch
from sprintbot.base.units import Amount
from sprintbot.model import reasons
from sprintbot.model.team_proposal import for_team
from sprintbot.model.warnings import team
from sprintbot.reports.page.backlog import entries
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.sentences.reasons import word_why_in, word_why_out
from tests.sprintbot.boards import issue, planned

CODES = get_args(reasons.ReasonCode)
OBSTACLES = [reasons.Obstacle("T-1", kind) for kind in get_args(reasons.ObstacleKind)]
TABLES = {
    "merits": (word_why_in, list(reasons.Merit)),
    "hindrances": (word_why_out, list(reasons.Hindrance)),
    "blockers": (word_why_out, [reasons.WaitsForKeptOut("T-1", code) for code in CODES]),
    "obstacles": (word_why_out, [reasons.WaitsForObstacles((obstacle,)) for obstacle in OBSTACLES]),
    "ways out": (
        word_why_out,
        [reasons.TooBig(Amount(8, "points"), False, reasons.TeamTooSmall(5), way) for way in get_args(reasons.WayOut)],
    ),
    "teams": (word_warning, [team.AssumedTeam(("A",), evidence, ()) for evidence in get_args(team.TeamEvidence)]),
    "names": (word_warning, [team.UnmatchedMember(Mismatch("A"), source, "x") for source in get_args(team.NameSource)]),
}


@pytest.mark.parametrize("table", TABLES)
def test_every_entry_is_a_sentence(table):
    word, causes = TABLES[table]
    assert causes and all(word(cause).endswith(".") for cause in causes)


@pytest.mark.parametrize("code", CODES)
def test_the_page_has_a_label_for_every_reason(code):
    plan = planned([issue("T-1", 1, flagged=True)], [5])
    [entry] = entries(plan.but(left_out=(plan.left_out[0].but(reason=code),)), for_team(plan))
    assert entry.label != "Left out"
