"""Joins the entries of a file that are about one board, as when an example is pasted below what `init` wrote."""

from collections.abc import Iterable
from typing import TypeVar

from sprintbot.base.names import plain
from sprintbot.settings.model import BoardSettings, MemberSettings

Entry = TypeVar("Entry", BoardSettings, MemberSettings)


def joined_boards(entries: Iterable[BoardSettings]) -> tuple[BoardSettings, ...]:
    """Entries that contradict each other stay apart. So does a mere repeat, which was meant for another board."""
    boards: list[BoardSettings] = []
    for entry in entries:
        same = (at for at, board in enumerate(boards) if entry.board and board.board == entry.board and board != entry)
        if (at := next(same, None)) is not None and (board := _joined_board(boards[at], entry)):
            boards[at] = board
        else:
            boards.append(entry)
    return tuple(boards)


def _joined_board(first: BoardSettings, second: BoardSettings) -> BoardSettings | None:
    members = {plain(member.name): member for member in first.members}
    for member in second.members:
        name = plain(member.name)
        if (both := _joined(members.get(name, member), member)) is None:
            return None
        members[name] = both
    all_members = tuple(members.values())
    return _joined(first.but(members=all_members), second.but(members=all_members))


def _joined(first: Entry, second: Entry) -> Entry | None:
    stated = {name: getattr(second, name) for name in second.model_fields_set}
    if any(getattr(first, name) != stated[name] for name in first.model_fields_set & stated.keys()):
        return None
    return first.but(**stated)
