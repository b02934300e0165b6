"""Addresses as people paste them."""

import re
from urllib.parse import parse_qs

from connectors.errors import BadInput
from connectors.http import host, refuse_plain_http, split_address
from connectors.safe_text import brief

# Where a site's context path ends and one of its pages begins. A site may itself be at /issues, /projects, /plugins or
# /servicedesk, so those count only with what follows them on a page of Jira's.
_PAGE = re.compile(
    r"""/(?: jira/(?:software|core|servicedesk|your-work|for-you|dashboards|people|settings|polaris)
          | browse | secure | rest | [\w.-]+\.jspa?
          | (?:projects|issues)/(?:[A-Z][A-Z0-9_]*(?:-\d+)?|\d+)
          | plugins/servlet | servicedesk/(?:customer|admin|agent)
        )(?:[/?]|$)
      | /(?:issues|projects)/?\?
      | \?
    """,
    re.VERBOSE,
)


def is_atlassian(url: str) -> bool:
    return host(url).endswith(".atlassian.net")


def site_url(pasted: str, *, allow_http: bool = False, setting: str = "JIRA_URL") -> str:
    """The site's root, with its context path and without a closing slash."""
    url = _root(pasted)
    if url is None:
        # The value is not repeated: it may be a token in the wrong variable, or hold a password.
        raise BadInput(
            f"{setting} is not the address of a site. Give it as https://example.atlassian.net, "
            "without a user name or password."
        )
    if not allow_http:
        refuse_plain_http(url, "[jira]")
    return url


def _root(pasted: str) -> str | None:
    if (parts := split_address(pasted)) is None:
        return None
    origin, rest = parts
    return origin if is_atlassian(origin) else origin + _PAGE.split(rest)[0].rstrip("/")


def board_reference(board: str, site: str) -> str:
    """The id in a board's URL; an id or a name as it stands."""
    board = board.strip()
    if not re.match(r"https?://|\S+/(boards/\d|RapidBoard\.jspa)", board, re.IGNORECASE):
        return board
    root = _root(board)
    if root is None:
        raise BadInput("The board's URL is malformed. Copy it from the browser, or give the board's id or name.")
    if root.partition("://")[2] != site.partition("://")[2]:
        raise BadInput(
            f"That board is on {root}, but the configured site is {site}, and the token goes nowhere else. "
            "Set JIRA_URL to the board's site, or choose a board of this one."
        )
    query = parse_qs(board.partition("?")[2].partition("#")[0])
    for found in (*query.get("rapidView", ()), *re.findall(r"/boards?/(\d+)", board)):
        if found.isdecimal():
            return str(found)
    raise BadInput(f"{brief(board)} names no board. Open the board and copy its URL, or give its id or name.")
