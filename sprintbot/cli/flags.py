"""Turns the flags of a planning command into settings and decisions."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from typer import Context

from sprintbot.base.errors import BadInput
from sprintbot.base.names import plain
from sprintbot.cli.console import tell_guess
from sprintbot.cli.options import TYPED_ORDER
from sprintbot.flows.flags import Flag
from sprintbot.flows.opening import OpenBoard, open_board
from sprintbot.settings.load import load_settings, with_flags
from sprintbot.settings.model import BoardSettings, MemberSettings

_MAY_REPEAT = ("pin", "drop", "waive", "assign", "size", "off", "reset")


def board_from_flags(
    config: Path | None, board: str | None, csv: Path | None, team: str | None = None, **flags: Any
) -> OpenBoard:
    """`flags` are named as the settings that they override; None means not given."""
    opened = open_board(load_settings(config, tell_guess), board, csv)
    settings = with_flags(opened.settings, flags)
    if team is not None:
        names = [name.strip() for name in team.split(";" if ";" in team else ",") if name.strip()]
        if not names:
            raise BadInput('--team names nobody. Write it as --team "Member 1,Member 2".')
        configured = {plain(member.name): member for member in settings.members}
        members = tuple(configured.get(plain(name)) or MemberSettings(name=name) for name in names)
        settings = settings.but(members=members, team="listed")
    return replace(opened, settings=settings)


def decision_flags(context: Context) -> list[Flag]:
    """Those that the command has and was given, in the order in which they were typed."""
    given = context.params
    checked = with_flags(BoardSettings(), {"capacity": given.get("capacity"), "goal": given.get("goal")})
    values = {verb: list(given.get(verb) or ()) for verb in _MAY_REPEAT}
    values |= {
        "goal": [checked.goal] if checked.goal else [],
        "capacity": [str(checked.capacity)] if checked.capacity else [],
    }
    return [Flag(verb, values[verb].pop(0)) for verb in context.meta[TYPED_ORDER] if values.get(verb)]
