"""Why an issue is in or out."""

from tests.jira_server import small_board
from tests.sprintbot.commands import run, run_json


def test_why_says_what_would_have_to_leave_and_what_is_lost(site, server):
    flags = ["--board", small_board(site).id]
    plan = run_json("propose", *flags, env=server.env)
    forced = run_json("propose", *flags, "--pin", "PAY-8", env=server.env)
    answer = run_json("why", "pay-8", *flags, env=server.env)
    gone = {one["key"] for one in plan["selected"]} - {one["key"] for one in forced["selected"]}
    assert set(answer["would_leave"]) == gone != set()
    assert answer["value_lost"] == plan["value"] - forced["value"]
    assert "head of the backlog" in run("why", "PAY-1", *flags, env=server.env).stdout
    assert "is done" in run("why", "PAY-17", *flags, env=server.env).stdout
    assert "PAY-999" in run("why", "PAY-999", *flags, env=server.env, code=2).stderr
    assert not server.writes
