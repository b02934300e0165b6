"""Which boards a run serves."""

import re
import zlib
from collections import Counter
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from connectors.services import board_identity
from sprintbot.base.errors import BadInput
from sprintbot.bot.cron import next_firing
from sprintbot.flows.opening import open_board
from sprintbot.flows.sites import connect_site, connector_of
from sprintbot.settings.load import with_flags
from sprintbot.settings.model import BoardSettings, Settings


def boards_to_serve(
    settings: Settings, board: str | None = None, write: str | None = None, shard: str | None = None
) -> list[BoardSettings]:
    """Whatever is wrong with the settings themselves stops the run here, before any board is served."""
    entries = list(settings.boards)
    if board:
        entry = open_board(settings, board).settings
        entries = [entry.but(board=entry.board or board)]
    if not entries or not all(entry.board for entry in entries):
        raise BadInput("Which board? Give --board with its id, name or URL, or set `board` under each [[boards]].")
    if twice := [
        name for name, times in Counter(board_identity(one.board or "") for one in entries).items() if times > 1
    ]:
        raise BadInput(f"Board {twice[0]} has two [[boards]] entries. Remove one of them.")
    for entry in entries:
        if entry.cron:
            next_firing(entry.cron, ZoneInfo("UTC"), datetime.now(UTC))
    for entry in {connector_of(settings, entry): entry for entry in reversed(entries)}.values():
        connect_site(settings, entry)
    index, total = _shard(shard or "1/1")
    return [with_flags(entry, {"write": write}) for entry in entries if _number(entry) % total == index % total]


def _shard(text: str) -> tuple[int, int]:
    """Schedulers count jobs from 0 or from 1. Both work, since 0/N and N/N are the same shard."""
    found = re.fullmatch(r"([0-9]{1,6})/([0-9]{1,6})", text.strip())
    if not found or int(found[2]) < max(int(found[1]), 1):
        raise BadInput(f"--shard {text}: write it as I/N, such as 2/4 for the second of four jobs.")
    return int(found[1]), int(found[2])


def _number(entry: BoardSettings) -> int:
    """Of the board alone, so that adding or reordering entries moves no other board to another job."""
    name = board_identity(entry.board or "")
    return int(name) if re.fullmatch("[0-9]{1,18}", name) else zlib.crc32(name.encode())
