"""On untidy boards every decision has an option, and every option ends it, as flags and as a comment."""

import random

import pytest

from sprintbot.bot.interpreter import Interpreter
from sprintbot.bot.syntax import commands_in
from sprintbot.flows.flags import Flag, decisions_from
from sprintbot.flows.vocabulary import Vocabulary
from sprintbot.reports.documents import proposal_document
from tests.jira_server import Site, serve
from tests.sprintbot.advice.troubled import seeds, troubled_board
from tests.sprintbot.bot.team import Team
from tests.sprintbot.desk import NOW


@pytest.fixture(params=seeds(4))
def troubled(request, monkeypatch):
    with serve(Site("cloud"), checked=False) as server:
        monkeypatch.setenv("JIRA_API_TOKEN", server.site.token)
        board, away = troubled_board(server.site, request.param)
        team = Team(server, board)
        team.luck, team.away = random.Random(request.param), [Flag("off", text) for text in away]
        team.draft_sprint = team.future[0]
        yield team


def plan_with(team, reading, flags):
    decided = decisions_from(flags, reading, team.entry(), NOW)
    return proposal_document(team.propose(write="none", flags=decided, already_read=reading).proposal)


def flags_of(option):
    words = option["flags"]
    return [Flag(name.removeprefix("--"), text) for name, text in zip(words[::2], words[1::2], strict=True)]


def assert_ended(decision, option, plan):
    again = [
        one for one in plan["decisions"] if one["code"] == decision["code"] and {*one["keys"]} & {*decision["keys"]}
    ]
    assert not again, (decision["message"], option["message"])


def test_every_option_ends_its_decision_and_its_comment_decides_the_same(troubled):
    reading = troubled.read()
    decisions = plan_with(troubled, reading, troubled.away)["decisions"]
    assert decisions and all(1 <= len(one["options"]) <= 3 for one in decisions)
    words, me = Vocabulary(reading, troubled.entry(), NOW), troubled.open().tracker.me()
    for decision in decisions:
        for option in decision["options"]:
            assert_ended(decision, option, plan_with(troubled, reading, [*troubled.away, *flags_of(option)]))
            posted = troubled.site.comment("PAY-1", "member-1", option["comment"])
            [comment] = (one for one in troubled.open().tracker.comments("PAY-1") if one.id == str(posted.id))
            interpreter = Interpreter(words, comment, lambda: reading.decisions)
            commanded = (interpreter.interpret(command).decided for command in commands_in(comment, me))
            flagged = decisions_from(flags_of(option), reading, troubled.entry(), NOW)
            assert reading.decisions.then(*commanded) == reading.decisions.then(flagged)


def test_a_team_that_answers_by_comment_settles_one_decision_after_another(troubled):
    troubled.propose(flags=decisions_from(troubled.away, troubled.read(), troubled.entry(), NOW))
    plan = plan_with(troubled, troubled.read(), [])
    for _ in range(3):
        if not plan["decisions"]:
            break
        decision = troubled.luck.choice(plan["decisions"])
        option = troubled.luck.choice(decision["options"])
        assert "The plan for" in troubled.ask(option["comment"])
        plan = plan_with(troubled, troubled.read(), [])
        assert_ended(decision, option, plan)
        assert {one["key"] for one in plan["selected"]} <= troubled.keys
