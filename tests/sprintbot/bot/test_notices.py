import json

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.bot.notices import Notices
from sprintbot.bot.watch import Watch
from tests.sprintbot.bot.team import events


@pytest.mark.parametrize("style", ["slack", "teams"])
def test_a_draft_is_announced_once_with_a_link(team, chat, style):
    team.notices, team.board.name = Notices(chat.url, style), "<!channel> [pay](x)"
    report = team.run(lead_days=5)
    team.ask("sprintbot pin PAY-8")
    [post] = chat.posts
    assert report.url in json.dumps(post)
    if style == "slack":
        assert post["text"].startswith("&lt;!channel&gt; [pay](x): the draft is ready. The plan for PAY Sprint 5")
        assert post["blocks"][0]["text"]["type"] == "plain_text"
    else:
        [run] = post["attachments"][0]["content"]["body"][0]["inlines"]
        assert (run["type"], run["text"][:19]) == ("TextRun", "<!channel> [pay](x)")


def test_a_failure_is_announced_once_and_retried(team, chat):
    team.notices = Notices(chat.url)
    watch = Watch(team.fleet(), team.entry(lead_days=5))
    team.site.deny("MANAGE_SPRINTS")
    assert events(watch.visit()) == ["failed"]
    with team.no_writes():
        watch.visit()
    team.site.advance(seconds=30)
    assert events(watch.visit()) == ["failed"]
    team.site.allow("MANAGE_SPRINTS")
    team.site.advance(minutes=1)
    assert events(watch.visit()) == ["drafted", "recovered"]
    assert ["failed" in post["text"] for post in chat.posts] == [True, False, False]


def test_a_refused_notice_fails_nothing_and_hides_its_address(team, chat, capsys):
    team.notices, chat.status = Notices(chat.url), 404
    team.run(lead_days=5)
    log = capsys.readouterr().err
    assert "The notice was refused (404)" in log
    assert "sample-path" not in log


def test_a_teams_workflow_gets_a_card_and_answers_with_202(chat):
    chat.status = 202
    assert Notices(chat.url, "teams").send("Sample", None) is None
    [post] = chat.posts
    [attachment] = post["attachments"]
    assert (post["type"], attachment["contentType"]) == ("message", "application/vnd.microsoft.card.adaptive")
    assert attachment["contentUrl"] is None
    assert attachment["content"].keys() >= {"$schema", "type", "version", "body"}


def test_the_format_follows_the_address():
    assert Notices("https://sample.environment.api.powerplatform.com:443/powerautomate/x").style == "teams"
    assert Notices("https://sample.logic.azure.com/workflows/x").style == "teams"
    assert Notices("https://hooks.slack.com/services/x").style == "slack"
    with pytest.raises(BadInput, match="not an https address"):
        Notices("http://chat.example.org/x")
