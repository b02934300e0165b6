"""From settings and flags to the board to work on, and the connector that reads it."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from connectors.abilities import Writable
from connectors.backlog import Board
from connectors.protocol import Connector, Source
from connectors.registry import connect
from connectors.services import board_identity
from sprintbot.base.errors import BadInput
from sprintbot.base.words import listing
from sprintbot.flows.sites import connect_site, connector_of
from sprintbot.settings.model import BoardSettings, Settings

_MOST_ASKED = 10


@dataclass(frozen=True)
class OpenBoard:
    connector: Connector
    settings: BoardSettings

    @property
    def tracker(self) -> Writable:
        if not isinstance(self.connector, Writable):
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
    named = (entry or BoardSettings()).but(board=name)
    if entry and entry.board:
        named = named.but(connector=connector_of(settings, entry))
    connector = connect_site(settings, named)
    if entry is None and settings.boards and isinstance(connector, Writable):
        entry = _entry_of(settings, connector.board(), connector_of(settings, named))
        if entry and entry.timezone:
            connector = connect_site(settings, named.but(timezone=entry.timezone))
    return OpenBoard(connector, entry or BoardSettings(board=name))


def _entry_of(settings: Settings, found: Board, connector: str) -> BoardSettings | None:
    """The flag may give a name where the file has the id; the file's settings must not be lost over that."""
    entries = tuple(entry for entry in settings.boards if connector_of(settings, entry) == connector)
    for name in (found.id, found.typed, found.name):
        if entry := _entry_named(settings.but(boards=entries), name):
            return entry
    if found.reference and len(entries) <= _MOST_ASKED:
        # A project's address stands for its default team, which only the tracker can tell.
        return next((entry for entry in entries if _id_of(settings, entry) == found.id), None)
    return None


def _id_of(settings: Settings, entry: BoardSettings) -> str | None:
    with suppress(BadInput):
        connector = connect_site(settings, entry)
        return connector.board().id if isinstance(connector, Writable) else None
    return None


def _entry_named(settings: Settings, board: str | None) -> BoardSettings | None:
    if board is None:
        names = {entry.board and board_identity(entry.board) for entry in settings.boards}
        if len(names) == 1 < len(settings.boards):
            raise BadInput("The configuration has two [[boards]] entries for one board. Make them one.")
        return settings.boards[0] if len(settings.boards) == 1 else None
    named = (entry for entry in settings.boards if entry.board and board_identity(entry.board) == board_identity(board))
    unnamed = (entry for entry in settings.boards if entry.board is None and len(settings.boards) == 1)
    return next(named, None) or next(unnamed, None)


def _configured(settings: Settings) -> str:
    return listing((entry.board or "(no name)" for entry in settings.boards), 8, "or")
