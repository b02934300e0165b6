"""A team's address as people paste it, and the server that the token may go to."""

import re
from dataclasses import dataclass
from urllib.parse import quote, unquote

from connectors.errors import BadInput
from connectors.http import host, refuse_plain_http, split_address

PUBLIC = "https://dev.azure.com"
_OLD_HOST = re.compile(r"([\w-]+)\.visualstudio\.com")
_TEAM_PAGES = ("_backlogs", "_boards", "_sprints")
_VIEWS = ("backlog", "board", "taskboard", "capacity", "analytics")
_EXAMPLE = f"{PUBLIC}/ORGANISATION/PROJECT/_backlogs/backlog/TEAM"
COPY_THE_ADDRESS = f"Open the team's backlog and give its address as --board, such as {_EXAMPLE}."


@dataclass(frozen=True)
class TeamAddress:
    root: str
    """Of the organisation, or on Server of the collection."""
    project: str = ""
    team: str = ""
    """Empty for the project's default team."""


def segment(name: str) -> str:
    return quote(name, safe="")


def team_address(board: str, server: str, *, allow_http: bool = False) -> TeamAddress:
    """`server` is the setting `url`. Without a `board` it is the address itself, as for listing a project's teams."""
    named = _split(server or PUBLIC)
    if named is None:
        # The value is not repeated: it may be a token in the wrong place, or hold a password.
        raise BadInput(
            "The url under [azure] is not the address of a server. Give it as https://tfs.example.com/tfs, "
            "without a user name or password."
        )
    pasted = _split(board) if board.strip() else named
    if pasted is None or (pasted[0] != named[0] and not _is_public(pasted[0]) and "://" not in board):
        raise BadInput(f"That is not the address of a team in Azure Boards. {COPY_THE_ADDRESS}")
    allowed, wanted = (PUBLIC if _is_public(origin) else origin for origin in (named[0], pasted[0]))
    if wanted != allowed:
        step = "remove url under [azure]" if wanted == PUBLIC else f'set url under [azure] to "{wanted}"'
        raise BadInput(
            f"That board is on {wanted}, but the token goes only to {allowed}. If it is for that board, {step}."
        )
    if not allow_http:
        refuse_plain_http(wanted, "[azure]")
    return _address(*pasted)


def _split(text: str) -> tuple[str, list[str]] | None:
    """The origin, and the names in the path. Some browsers copy a space as it is."""
    parts = split_address(text.strip().replace(" ", "%20"))
    if parts is None:
        return None
    names = [unquote(name) for name in parts[1].partition("?")[0].split("/") if name]
    return None if {".", ".."} & set(names) else (parts[0], names)


def _is_public(origin: str) -> bool:
    return host(origin) == host(PUBLIC) or bool(_OLD_HOST.fullmatch(host(origin)))


def _address(origin: str, names: list[str]) -> TeamAddress:
    # No project's name starts with an underscore, and every page's does.
    page = next((index for index, name in enumerate(names) if name.startswith("_")), len(names))
    owners, team = names[:page], _team_in(names[page:])
    if old := _OLD_HOST.fullmatch(host(origin)):
        owners = [old[1], *(name for name in owners if name.lower() != "defaultcollection")]
    if _is_public(origin):
        organisation, project, older_team = (*owners, "", "", "")[:3]
        return TeamAddress(f"{PUBLIC}/{segment(organisation)}".rstrip("/"), project, team or older_team)
    *collection, project = owners if len(owners) > 1 or (owners and team) else [*owners, ""]
    return TeamAddress("/".join([origin, *map(segment, collection)]), project, team)


def _team_in(page: list[str]) -> str:
    if len(page) < 3 or page[0].lower() not in _TEAM_PAGES or page[1].lower() not in _VIEWS:
        return ""
    return page[3] if page[2] == "t" and len(page) > 3 else page[2]
