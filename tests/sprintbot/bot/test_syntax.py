from datetime import UTC, datetime

import pytest

from connectors.backlog import Person
from connectors.protocol import Comment
from sprintbot.bot.syntax import Command, commands_in

OWNER = Person("owner", "Scrum Master")


def read(line, me=OWNER):
    now = datetime(2027, 1, 1, tzinfo=UTC)
    return commands_in(Comment("1", "PAY-1", None, now, now, (line,), mentions={"bot": "Sprint Bot"}), me)


@pytest.mark.parametrize(
    "line",
    [
        *(f"{sign}sprintbot pin PAY-1" for sign in ("", "/", "@", "!")),
        "Sprintbot: PIN PAY-1.",
        "sprintbot, please pin PAY-1",
        "sprintbot pin PAY-1, thanks!",
        "@{bot} pin PAY-1",
    ],
)
def test_ways_to_say_it(line):
    assert read(line) == [Command("pin", "PAY-1")]


@pytest.mark.parametrize(
    "line",
    [
        "Try sprintbot undo",
        "sprintbot is great",
        "sprintbot chose well this time",
        "sprintbot's undo",
        "sprintbot.toml undo",
        "sprintbot",
        "sprint approve",
        "@{owner} approve",
    ],
)
def test_talk_is_no_command(line):
    assert read(line) == []


def test_a_mention_of_the_bots_own_account_counts():
    assert read("@{svc} undo", Person("svc", "sprintbot")) == [Command("undo")]


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("sprintbot pni PAY-1", "`sprintbot pin PAY-1`"),
        ("sprintbot aprove", "`sprintbot approve`"),
        ("sprintbot unpin PAY-1", "`sprintbot reset PAY-1`"),
        ("sprintbto undo", "`sprintbot undo`"),
        ("/sprintbot make it so", "`sprintbot help`"),
        ("sprintbot drop " + "PAY-1 " * 100, "too long"),
    ],
)
def test_a_typo_gets_a_suggestion(line, advice):
    [command] = read(line)
    assert advice in command.mistake
