"""`sprintbot init`"""

import os
import sys
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.text import Text

from connectors.backlog import Board
from connectors.services import SERVICES, connector_for, names_a_board, own_server
from sprintbot.base.errors import BadInput
from sprintbot.base.plain_text import safe
from sprintbot.base.tokens import TOKEN_VARIABLES, token_for
from sprintbot.base.words import amount, count, listing
from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress, show, show_json, tell, write_file

if TYPE_CHECKING:
    from sprintbot.settings.model import BoardSettings, Settings

_BOARDS_SHOWN = 30


def init(
    url: Annotated[str | None, typer.Option(metavar="SITE", help="The site's address. Default: JIRA_URL.")] = None,
    email: Annotated[str | None, typer.Option(metavar="ADDRESS", help="On Cloud. Default: JIRA_EMAIL.")] = None,
    board: options.BoardOption = None,
    config: Annotated[
        Path | None, typer.Option("--config", "--output", metavar="FILE", help="Where to write, if not sprintbot.toml.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace that file if it exists.")] = False,
    as_json: options.JsonOption = False,
) -> None:
    """Write a configuration from what a board shows. On a terminal, asks for what is missing.

    \b
    sprintbot init
    sprintbot init --url https://example.atlassian.net --board 7
    sprintbot init --board https://github.com/orgs/example/projects/1
    """
    from connectors.diagnosis import Diagnosable
    from sprintbot.base.units import to_size
    from sprintbot.board.request import read_request
    from sprintbot.flows.init import configuration_text, found_team
    from sprintbot.flows.sites import connect_site, connector_of, section_of, site_of
    from sprintbot.model.decisions import NO_DECISIONS
    from sprintbot.model.last_draft import NO_DRAFT
    from sprintbot.planning.planner import assess
    from sprintbot.settings.load import FILE_NAME
    from sprintbot.settings.model import DEFAULT_CONNECTOR, BoardSettings

    path = config or Path(os.environ.get("SPRINTBOT_CONFIG") or FILE_NAME)
    check_writable(path)
    if path.exists() and not force:
        raise BadInput(f"{path} exists already. Add --force to replace it, or name another file with --config.")
    settings = _earlier_settings(path)
    told = connector_of(settings, BoardSettings(board=board or None))
    asked = not (url or settings.jira.url) and told == DEFAULT_CONNECTOR
    if asked and not _at_terminal():
        raise BadInput(
            "Which site? Give --url, such as https://example.atlassian.net, or set JIRA_URL. For Azure Boards or"
            " GitHub, give --board with the board's address."
        )
    url = typer.prompt("The address of your board, or of its site", err=True) if asked else url
    entry = _entry(url, board, told)
    section = section_of(settings, entry)
    had_token = bool(token_for(section))
    settings = _sign_in(settings, section, url, email, asked=asked)
    if entry.board is None:
        site = connect_site(settings, entry)
        with progress() as step:
            step("Listing the boards")
            boards = site.boards() if isinstance(site, Diagnosable) else []
        entry = entry.but(board=_choose(boards))
    with progress() as step:
        backlog = connect_site(settings, entry).read(read_request(BoardSettings(), step))
        situation = assess(backlog, BoardSettings(), NO_DECISIONS, NO_DRAFT, datetime.now(UTC))
    own = site_of(settings, entry)
    own = own if SERVICES[section].public_url else own.but(url=backlog.board.site)
    write_file(path, configuration_text(section, own, situation))
    team = found_team(situation)
    if as_json:
        members = [{"id": one.person.id, "name": one.person.name, "capacity": to_size(one.full)} for one in team]
        show_json(
            {"format": 1, "file": str(path), "board": backlog.board.id, "unit": situation.unit, "members": members}
        )
        return
    capacity = amount(to_size(sum(one.full for one in team)), situation.unit)
    found = f"{count(len(team), 'member')} with {capacity}" if team else "no team yet, and sprints"
    token = "" if had_token else f"Set {TOKEN_VARIABLES[section][0]}, since the token is not stored. "
    flag = f" --config {path}" if config else ""
    show(
        Text(f"{safe(backlog.board.name)}: {found} in {count(len(situation.sprint.days), 'working day')}."),
        Text(f"{token}Next: sprintbot propose{flag}"),
    )


def _at_terminal() -> bool:
    return sys.stdin.isatty()


def _earlier_settings(path: Path) -> "Settings":
    """A file that is replaced still gives the way in, such as a CA bundle."""
    from sprintbot.settings.load import load_settings, with_environment
    from sprintbot.settings.model import Settings

    try:
        return load_settings(path) if path.exists() else with_environment(Settings())
    except BadInput:
        return with_environment(Settings())


def _entry(url: str | None, board: str | None, connector: str) -> "BoardSettings":
    """`connector` is the one that `board` tells. `url` may be a board's own address."""
    from sprintbot.settings.model import BoardSettings

    board = board or (url if url and names_a_board(url) else None)
    return BoardSettings(board=board, connector=connector_for(board or "") or connector_for(url or "") or connector)


def _sign_in(settings: "Settings", section: str, url: str | None, email: str | None, *, asked: bool) -> "Settings":
    from sprintbot.settings.model import DEFAULT_CONNECTOR

    site = getattr(settings, section)
    if section == DEFAULT_CONNECTOR:
        email = email or site.email
        if _at_terminal() and not email and (asked or not token_for(section)):
            email = typer.prompt("Your e-mail address (none on Data Center)", "", show_default=False, err=True) or None
        site = site.but(url=url or site.url, email=email)
    elif url:
        site = site.but(url=own_server(url))
    if _at_terminal() and not token_for(section):
        # In this process alone, where every message is searched for it before it is shown.
        token = typer.prompt("API token (not shown, not stored)", hide_input=True, err=True)
        os.environ[TOKEN_VARIABLES[section][0]] = token
    return settings.but(**{section: site})


def _choose(boards: Sequence[Board]) -> str:
    if not boards:
        raise BadInput("This account sees no board with sprints. Create a Scrum board, or ask for access to one.")
    if len(boards) == 1:
        return boards[0].typed
    if not _at_terminal():
        offer = listing((f'{one.typed} ("{one.name}")' for one in boards), _BOARDS_SHOWN, "or")
        raise BadInput(f"Which board? Give --board with one of: {offer}.")
    shown = boards
    while True:
        for one in shown[:_BOARDS_SHOWN]:
            tell(f"{one.typed:>6}  {one.name}")
        if len(shown) > _BOARDS_SHOWN:
            tell(f"        and {len(shown) - _BOARDS_SHOWN} more")
        answer = typer.prompt("Which board? Its id, or part of its name", err=True).strip().casefold()
        exact = [one for one in boards if answer in (one.typed.casefold(), one.name.casefold())]
        found = exact or [one for one in boards if answer in one.name.casefold()]
        if len(found) == 1:
            return found[0].typed
        tell(f"{count(len(found), 'board')} match that.")
        shown = found or boards
