import re
import tomllib
from pathlib import Path

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.settings import model
from sprintbot.settings.load import load_settings

EXAMPLE = Path(__file__).parents[3] / "config.example.toml"


def load(text, encoding="utf-8"):
    Path("sprintbot.toml").write_bytes(text.encode(encoding))
    return load_settings()


def test_the_example_holds_every_setting():
    uncommented = re.sub(r"(?m)^# (?=\w+ = |\[\[)", "", EXAMPLE.read_text())
    load(uncommented)
    table = tomllib.loads(uncommented)
    (board,) = table["boards"]
    for given, section in [
        (table, model.Settings),
        (table["jira"], model.JiraSettings),
        (table["azure"], model.SiteSettings),
        (table["github"], model.SiteSettings),
        (table["csv"], model.ExportSettings),
        (table["bot"], model.BotSettings),
        (board, model.BoardSettings),
        (board["members"][0], model.MemberSettings),
    ]:
        assert given.keys() == section.model_fields.keys()


def test_the_examples_live_lines_are_the_defaults():
    settings = load_settings(EXAMPLE)
    assert settings.boards[0].model_dump(exclude_defaults=True).keys() == {"board", "working_days"}
    assert settings.bot == model.BotSettings()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[boards]]\nreserv = 0.1", r"boards\[1\].reserv: is not a setting. Did you mean reserve\?"),
        ("[[boards]]\n[[boards.members]]\nname = 'A'\ncapacty = 3", "Did you mean capacity"),
        ("[[boards]]\n[[boards.members]]\nname = 'A'\nreserve = 0.1", "is a board's setting"),
        ("[boards]\nboard = 7", r"double brackets: \[\[boards\]\]"),
        ("[[boards]]\nreserve = 10", "less than 1"),
        ("[[boards]]\ntimezone = 'Europe/Berlim'", "Did you mean Europe/Berlin"),
        ("[[boards]]\noff = ['2027-01-08..2027-01-07']", "ends before it starts"),
        ("[[boards]]\nworking_days = ['funday']", "not a weekday"),
        ("[[boards]\n", "not valid TOML.*line 1"),
    ],
)
def test_a_broken_file_is_refused_with_its_place(text, message):
    with pytest.raises(BadInput, match=message):
        load(text)


def test_a_token_in_the_file_is_refused_and_not_repeated():
    with pytest.raises(BadInput, match="JIRA_API_TOKEN") as refusal:
        load("[jira]\napi_token = 'sample-secret'")
    assert "sample-secret" not in str(refusal.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(encoding):
    settings = load('[[Boards]]\r\nBoard = "Größe"\r\nOff = [2027-01-05]\r\n', encoding)
    assert (settings.boards[0].board, settings.boards[0].off) == ("Größe", ("2027-01-05",))


def test_the_environment_beats_the_file_and_paths_count_from_the_file(monkeypatch, tmp_path):
    (tmp_path / "team").mkdir()
    (tmp_path / "team/own.toml").write_text("[jira]\nurl = 'https://a.example'\n[[boards]]\nabsences = 'away.ics'")
    monkeypatch.setenv("SPRINTBOT_CONFIG", "team/own.toml")
    monkeypatch.setenv("JIRA_URL", "https://b.example")
    settings = load_settings()
    assert (settings.jira.url, settings.boards[0].absences) == ("https://b.example", Path("team/away.ics"))
