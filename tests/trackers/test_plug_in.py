"""A plug-in that was written against the released `Tracker`, and knows of nothing newer, still does everything."""

import re
from pathlib import Path

import pytest

from connectors import jira
from connectors.backlog import Backlog, Board
from tests.trackers.driver import PLANNING_ISSUE

RELEASED = Path(__file__).parents[1] / "connectors/public_names.txt"
METHODS = re.findall(r"(?m)^\w+\.(?:Tracker|Connector)\.(\w+)\(", RELEASED.read_text(encoding="utf-8"))


def plug_in(source):
    """It has just the released methods, and does not describe itself. Jira's connector stands in for its own code."""
    inner = jira.connect(source)

    def as_released(found):
        if isinstance(found, Board):
            return Board(found.id, found.name, found.site, found.url, found.issue_url, found.projects)
        if isinstance(found, Backlog):
            fields = {name: getattr(found, name) for name in Backlog.__dataclass_fields__}
            return Backlog(**fields | {"board": as_released(found.board)})
        return found

    def method(name):
        return lambda self, *arguments, **options: as_released(getattr(inner, name)(*arguments, **options))

    return type("PlugIn", (), {name: method(name) for name in METHODS})()


@pytest.mark.parametrize("tracker", ["jira-cloud"])
def test_it_drafts_runs_the_bot_and_undoes(user, tmp_path, monkeypatch):
    assert len(METHODS) == 28
    (tmp_path / "sample-1.dist-info").mkdir()
    (tmp_path / "sample-1.dist-info/METADATA").write_text("Name: sample\nVersion: 1\n")
    (tmp_path / "sample-1.dist-info/entry_points.txt").write_text(
        f"[sprintbot.connectors]\nsample = {__name__}:plug_in"
    )
    monkeypatch.syspath_prepend(tmp_path)
    user.settings = "connector = 'sample'\nsprint = 'new'\nstart = 2099-01-05"
    driver = user.driver
    before = driver.snapshot(), driver.sprints()

    assert re.search(r"Made \d+ changes in the tracker", user.run("propose", "--write", "draft").stdout)
    assert len(driver.sprints()) == len(before[1]) + 1 and driver.snapshot()["Refund"][0] == driver.sprints()[-1]
    driver.comment(PLANNING_ISSUE, "Member 1", f"sprintbot drop {driver.key('Refund').lower()}")
    user.bot()
    assert driver.snapshot()["Refund"] == (None, ())
    user.run("undo")
    assert (driver.snapshot(), driver.sprints()) == before
