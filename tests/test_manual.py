"""The README and docs/ stay true: their commands run, their examples load, and their links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from sprintbot.settings.load import load_settings
from tests.jira_server import big_board, small_board
from tests.sprintbot.cli.served import serving
from tests.sprintbot.commands import run, run_json

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, *languages):
    found = re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"))
    return [text for language, text in found if language in languages]


def commands(page):
    lines = (line for text in blocks(page, "", "sh", "console") for line in text.splitlines())
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("sprintbot ")]


def pages_with(content):
    return pytest.mark.parametrize("page", [page for page in PAGES if content(page)], ids=lambda page: page.name)


@pytest.mark.parametrize("flavour", ["cloud"])
@pages_with(commands)
def test_its_commands_run_in_order(page, site, server):
    looks_back = any(words[0] == "backtest" for words in commands(page))
    board = big_board(site, closed_sprints=8, backlog=10, team=2) if looks_back else small_board(site)
    sprints = "".join(f"Sample,{number},14,20,{18 + number % 3}\n" for number in range(6))
    Path("history").mkdir()
    Path("history/sprints.csv").write_text(f"board,sprint,planned_days,committed_points,completed_points\n{sprints}")
    Path("Jira.csv").write_text(
        "Summary,Issue key,Issue Type,Status,Assignee,Sprint,Custom field (Story Points)\n"
        + "".join(f"Sample work,PAY-{n},Story,Done,Member {n % 2 + 1},Sprint {n // 2},5\n" for n in range(2, 14))
        + "Sample work,PAY-20,Story,To Do,,,3\n"
    )
    for words in commands(page):
        words = [str(board.id) if word == "7" else word for word in words]
        if words[0] == "run":
            Path("sprintbot.toml").write_text(f"[[boards]]\nboard = {board.id}")
            # The bot's own tests start the listener. Here a bot that would go on for ever makes one round.
            words = words[: words.index("--listen")] if "--listen" in words else words
            words += [] if {"--once", "--dry-run"} & set(words) else ["--once"]
        if {"review", "--review"} & set(words):
            with serving(*words, "--no-browser", env=server.env) as served:
                assert "Step back" in served.get().text
        else:
            assert run(*words, env=server.env).output


@pages_with(lambda page: blocks(page, "python"))
def test_its_python_runs(page):
    for text in blocks(page, "python"):
        exec(text, {"__name__": "example"})


@pages_with(lambda page: blocks(page, "toml"))
def test_its_settings_load(page):
    for text in blocks(page, "toml"):
        if not text.startswith("[project"):
            Path("sprintbot.toml").write_text(text, encoding="utf-8")
            assert load_settings().model_fields_set


@pages_with(lambda page: True)
def test_its_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text(encoding="utf-8")):
        name, _, anchor = target.partition("#")
        path = page.parent / name if name else page
        assert path.exists(), target
        headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8")) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings], (
            target
        )


def test_the_readme_opens_with_what_the_demo_prints():
    assert run("demo", env={"COLUMNS": "80"}).stdout.startswith(blocks(PAGES[0], "text")[0])


def test_the_example_connector_plugs_in(tmp_path, monkeypatch):
    page = ROOT / "docs/architecture.md"
    (tmp_path / "sample_tracker.py").write_text(blocks(page, "python")[0])
    (tmp_path / "sample-1.dist-info").mkdir()
    (tmp_path / "sample-1.dist-info/METADATA").write_text("Name: sample\nVersion: 1\n")
    entry = blocks(page, "toml")[0].splitlines()[1].replace('"', "")
    (tmp_path / "sample-1.dist-info/entry_points.txt").write_text(f"[sprintbot.connectors]\n{entry}\n")
    monkeypatch.syspath_prepend(tmp_path)
    plan = run_json("propose", config="[[boards]]\nboard = 1\nconnector = 'sample'", env={"JIRA_URL": "sample"})
    assert [one["key"] for one in plan["selected"]] == ["SAMPLE-1", "SAMPLE-2"]


def test_the_page_on_status_shows_what_the_demo_prints():
    assert run("demo", "--status").stdout.startswith(blocks(ROOT / "docs/status.md", "text")[0])
