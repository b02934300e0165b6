"""Turns the flags of a planning command into settings and decisions."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from sprintbot.base.errors import BadInput
from sprintbot.base.names import plain
from sprintbot.base.words import listing
from sprintbot.cli.console import tell_guess
from sprintbot.flows.opening import OpenBoard, open_board
from sprintbot.model.decisions import Decisions, drop, pin, time_off
from sprintbot.settings.load import load_settings, with_flags
from sprintbot.settings.model import MemberSettings
from sprintbot.settings.spans import parse_span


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


def decisions_from_flags(pins: list[str] | None, drops: list[str] | None, off: list[str] | None) -> Decisions:
    pinned, dropped = (frozenset(re.findall(r"[^,\s]+", " ".join(keys or ()).upper())) for keys in (pins, drops))
    if both := sorted(pinned & dropped):
        raise BadInput(f"{listing(both)} cannot be both pinned and dropped. Leave out one of the two flags.")
    decisions = pin(*pinned).then(drop(*dropped))
    for text in off or ():
        name, *days = re.split(r"[\s:=]+(?=\d{4}-\d)", text.strip(), maxsplit=1)
        spans = tuple(span.strip() for rest in days for span in rest.split(","))
        try:
            for span in spans:
                parse_span(span)
        except ValueError as error:
            raise BadInput(f"--off: {error}.") from None
        decisions = decisions.then(time_off(name, spans))
    return decisions
