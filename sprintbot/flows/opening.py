"""From settings and flags to the board to work on, and the connector that reads it."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from connectors.protocol import Connector, Source, Tracker
from connectors.registry import connect
from sprintbot.base.errors import BadInput
from sprintbot.base.words import listing
from sprintbot.settings.load import load_secrets
from sprintbot.settings.model import BoardSettings, Settings


@dataclass(frozen=True)
class OpenBoard:
    connector: Connector
    settings: BoardSettings

    @property
    def tracker(self) -> Tracker:
        if not isinstance(self.connector, Tracker):
            raise BadInput("An export cannot be written to. Use --board without --csv, or leave out --write.")
        return self.connector


def open_board(settings: Settings, board: str | None, csv: Path | None = None) -> OpenBoard:
    """The board that `--board` and `--csv` name, with its entry in the configuration."""
    entry = _entry_named(settings, board)
    if csv:
        if entry is None and settings.boards:
            raise BadInput(f"Say with --board whose settings the export takes: {_configured(settings)}.")
        source = Source(str(csv), board, options=settings.csv.model_dump(exclude_defaults=True))
        return OpenBoard(connect("csv", source), (entry or BoardSettings()).but(write="none"))
    name = board or (entry.board if entry else None)
    if name is None:
        choice = f"one of {_configured(settings)}" if len(settings.boards) > 1 else "its id, name or URL"
        raise BadInput(f"Which board? Give --board with {choice}, or --csv with an export. Or try `sprintbot demo`.")
    connector = connect_site(settings, name, entry.connector if entry else "jira")
    if entry is None and settings.boards and isinstance(connector, Tracker):
        # The flag may give a name where the file has the id; the file's settings must not be lost over that.
        found = connector.board()
        entry = _entry_named(settings, found.id) or _entry_named(settings, found.name)
    return OpenBoard(connector, entry or BoardSettings(board=name))


def connect_site(settings: Settings, board: str | None, connector: str = "jira", **options: Any) -> Connector:
    token = load_secrets().token
    if not settings.jira.url:
        raise BadInput("No Jira site is set. Set JIRA_URL, such as https://example.atlassian.net, or use --csv FILE.")
    if connector == "jira" and not token:
        raise BadInput(
            "JIRA_API_TOKEN is not set. On Cloud, make one at https://id.atlassian.com/manage-profile/security/api-tokens"
            " and set JIRA_EMAIL too; on Data Center, under Profile > Personal Access Tokens."
        )
    options |= settings.jira.model_dump(mode="json", exclude={"url", "email"}, exclude_none=True)
    secret = token.get_secret_value() if token else None
    return connect(connector, Source(settings.jira.url, board, settings.jira.email, secret, options))


def _entry_named(settings: Settings, board: str | None) -> BoardSettings | None:
    if board is None:
        names = {entry.board and board_identity(entry.board) for entry in settings.boards}
        if len(names) == 1 < len(settings.boards):
            raise BadInput("The configuration has two [[boards]] entries for one board. Make them one.")
        return settings.boards[0] if len(settings.boards) == 1 else None
    named = (entry for entry in settings.boards if entry.board and board_identity(entry.board) == board_identity(board))
    unnamed = (entry for entry in settings.boards if entry.board is None and len(settings.boards) == 1)
    return next(named, None) or next(unnamed, None)


def board_identity(board: str) -> str:
    """The same for a board's id and its address."""
    in_url = re.search(r"(?:/boards/|rapidView=)(\d+)", board)
    return in_url[1] if in_url else board.strip().casefold()


def _configured(settings: Settings) -> str:
    return listing((entry.board or "(no name)" for entry in settings.boards), 8, "or")
