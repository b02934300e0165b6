"""Turns the flags of a planning command into settings and decisions."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from connectors.backlog import Backlog, Person
from sprintbot.base.errors import BadInput
from sprintbot.base.names import Directory, plain
from sprintbot.base.words import listing
from sprintbot.flows.opening import OpenBoard, open_board
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import Proposal
from sprintbot.settings.load import load_settings, with_flags
from sprintbot.settings.model import MemberSettings
from sprintbot.settings.spans import parse_span


def board_from_flags(
    config: Path | None, board: str | None, csv: Path | None, team: str | None = None, **flags: Any
) -> OpenBoard:
    """`flags` are named as the settings that they override; None means not given."""
    opened = open_board(load_settings(config), board, csv)
    settings = with_flags(opened.settings, flags)
    if team is not None:
        names = [name.strip() for name in team.split(";" if ";" in team else ",") if name.strip()]
        if not names:
            raise BadInput('--team names nobody. Write it as --team "Member 1,Member 2".')
        configured = {plain(member.name): member for member in settings.members}
        members = tuple(configured.get(plain(name)) or MemberSettings(name=name) for name in names)
        settings = settings.model_copy(update={"members": members})
    return replace(opened, settings=settings)


def what_if(pin: list[str] | None, drop: list[str] | None, off: list[str] | None) -> Decisions:
    pinned, dropped = (frozenset(re.findall(r"[^,\s]+", " ".join(keys or ()).upper())) for keys in (pin, drop))
    if both := sorted(pinned & dropped):
        raise BadInput(f"{listing(both)} cannot be both pinned and dropped. Leave out one of the two flags.")
    away: dict[str, tuple[str, ...]] = {}
    for text in off or ():
        name, *days = re.split(r"[\s:=]+(?=\d{4}-\d)", text.strip(), maxsplit=1)
        spans = tuple(span.strip() for rest in days for span in rest.split(","))
        try:
            for span in spans:
                parse_span(span)
        except ValueError as error:
            raise BadInput(f"--off: {error}.") from None
        away[name] = (*away.get(name, ()), *spans)
    return Decisions(pinned=pinned, dropped=dropped, off=away)


def check_what_if(flags: Decisions, backlog: Backlog, proposal: Proposal) -> None:
    """A mistyped flag must stop the run, not yield a plan that ignores it."""
    candidates = {one.key for one in (*proposal.selected, *proposal.left_out)}
    if unknown := sorted((flags.pinned | flags.dropped) - candidates):
        raise BadInput(f"Not in the backlog or the draft: {listing(unknown)}. `sprintbot backlog` lists the keys.")
    known = {person.id: person for person in backlog.people}
    team = Directory((known.get(one.id) or Person(one.id, one.name) for one in proposal.members), backlog.aliases)
    for name in flags.off:
        try:
            team.find(name)
        except LookupError as error:
            raise BadInput(
                f"--off: {error} The team is {listing((one.name for one in proposal.members), 12)}."
            ) from None
