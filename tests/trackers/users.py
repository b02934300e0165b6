"""Someone at the command line, with a board on one of the test servers."""

import importlib
import json
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from sprintbot.cli.flags import board_from_flags
from sprintbot.flows import sites
from sprintbot.meeting.sitting import Venue
from tests.sprintbot.commands import run
from tests.trackers.boards import NEXT

SERVERS = {
    "jira-cloud": ("jira", "cloud"),
    "jira-datacenter": ("jira", "datacenter"),
    "azure-services": ("azure", "services"),
    "azure-server": ("azure", "server"),
    "github": ("github", "github"),
}


def no_waiting(monkeypatch):
    connect = sites.connect

    def hasty(name, source):
        return connect(name, replace(source, options={**source.options, "sleep": lambda seconds: None}))

    monkeypatch.setattr(sites, "connect", hasty)


@contextmanager
def user_of(tracker, board):
    folder, flavour = SERVERS[tracker]
    with importlib.import_module(f"tests.{folder}_server.driver").drive(board, flavour) as driver:
        yield User(driver, board)


class User:
    def __init__(self, driver, board):
        self.driver, self._titles = driver, [item.title for item in board.items]
        self.settings = ""
        """Of the board's entry. Without any, there is no entry."""

    def run(self, command, *words, code=0):
        entry = f"[[boards]]\nboard = {json.dumps(self.driver.board)}\n{self.settings}" if self.settings else ""
        config = f"{self.driver.config}\n{entry}"
        return run(command, "--board", self.driver.board, *words, env=self.driver.env, config=config, code=code)

    def json(self, command, *words, **options):
        return json.loads(self.run(command, *words, "--json", **options).stdout)

    def draft(self, *words, **options):
        return self.json("propose", "--write", "draft", *words, **options)

    def bot(self):
        """One poll, on a day when the draft is due."""
        self.settings = self.settings or "lead_days = 20"
        return self.run("run", "--once", "--write", "draft")

    def venue(self, monkeypatch):
        """For a meeting in this process, as `review` opens it."""
        Path("sprintbot.toml").write_text(self.driver.config, encoding="utf-8")
        for variable, value in self.driver.env.items():
            monkeypatch.setenv(variable, value)
        return Venue(lambda: board_from_flags(None, self.driver.board, None), lambda: datetime.now(UTC))

    def title(self, key):
        return next(title for title in self._titles if self.driver.key(title) == key)

    def planned(self, plan):
        """By title, the member's name."""
        names = {member["id"]: member["name"] for member in plan["members"]}
        return {self.title(issue["key"]): names[issue["assignee"]] for issue in plan["selected"]}

    def drafted(self):
        """By title, the assignee of what is in the next sprint."""
        inside = {title: people for title, (sprint, people) in self.driver.snapshot().items() if sprint == NEXT}
        return {title: next(iter(people), None) for title, people in inside.items()}

    @contextmanager
    def writing_nothing(self):
        self.driver.forget()
        yield
        assert self.driver.writes == []
