"""The services that sprintbot has a connector for, and how a board's address tells which is meant."""

import re
from dataclasses import dataclass
from urllib.parse import unquote


@dataclass(frozen=True)
class KnownService:
    name: str
    public_url: str | None
    """Where it is unless the settings name a server. None where every company has its own address."""
    to_get_token: str


SERVICES = {
    "jira": KnownService(
        "Jira",
        None,
        "On Cloud, make one at https://id.atlassian.com/manage-profile/security/api-tokens and set JIRA_EMAIL too; on"
        " Data Center, under Profile > Personal Access Tokens.",
    ),
    "azure": KnownService(
        "Azure Boards",
        "https://dev.azure.com",
        "Make one under User settings > Personal access tokens, with Work Items (read and write) and Project and Team"
        " (read).",
    ),
    "github": KnownService(
        "GitHub",
        "https://github.com",
        "Make a classic one with the scopes project and repo at https://github.com/settings/tokens, or take the one"
        " that `gh auth token` prints after `gh auth refresh -s project`.",
    ),
}
"""By the name of the connector."""

_START = r"[\s\"'<]*(?:https?://)?"
_HOSTS = {
    "azure": re.compile(rf"{_START}(?:dev\.azure\.com|[\w-]+\.visualstudio\.com)\.?(?:[:/?]|$)", re.IGNORECASE),
    "github": re.compile(rf"{_START}(?:[\w-]+\.)*(?:github|ghe)\.com\.?(?:[:/?]|$)", re.IGNORECASE),
}
_AZURE_PAGE = re.compile(r"([^/]+)/_(?:backlogs|boards|sprints)\b(?:/(?:board/t|\w+)/([^/]+))?", re.IGNORECASE)
_AZURE_OWNER = re.compile(r"([\w-]+)\.visualstudio\.com|([^/]+)/$", re.IGNORECASE)
_GITHUB_PAGE = re.compile(r"/(?:orgs|users)/([\w-]+)/projects/(\d+)", re.IGNORECASE)
_JIRA_PAGE = re.compile(r"(?:/boards/|rapidView=)(\d+)")


def connector_for(address: str) -> str | None:
    """The connector for a page of Azure Boards or GitHub, on any server. Who gets a token is not decided here."""
    by_host = next((name for name, host in _HOSTS.items() if host.match(address)), None)
    path = _without_query(address)
    return by_host or ("azure" if _AZURE_PAGE.search(path) else "github" if _GITHUB_PAGE.search(path) else None)


def names_a_board(address: str) -> bool:
    """Whether such a page is a board's, and not just the site's or an organisation's."""
    return any(page.search(_without_query(address)) for page in (_AZURE_PAGE, _GITHUB_PAGE))


def own_server(address: str) -> str | None:
    """What `url` takes for such an address: all before the board's part. None for a board on the public service."""
    path = _without_query(address)
    page = _AZURE_PAGE.search(path) or _GITHUB_PAGE.search(path)
    public = _HOSTS["azure"].match(path) or re.match(rf"{_START}(?:www\.)?github\.com/", path, re.IGNORECASE)
    return (None if public else path[: page.start()].rstrip("/")) if page else path


def board_identity(board: str) -> str:
    """The same for the usual ways to name one board, as far as that shows without asking the tracker."""
    path = _without_query(board)
    if page := _GITHUB_PAGE.search(path):
        return f"{page[1]}/{page[2]}".casefold()
    if page := _AZURE_PAGE.search(path):
        owner = _AZURE_OWNER.search(path[: page.start()])
        parts = owner and (owner[1] or owner[2]), page[1], page[2]
        return unquote("/".join(filter(None, parts))).casefold()
    page = _JIRA_PAGE.search(board)
    return page[1] if page else board.strip().casefold()


def _without_query(address: str) -> str:
    return re.split(r"[?#]", address.strip())[0]
