"""Addresses as people paste them."""

import re
from urllib.parse import parse_qs, urlsplit

from connectors.errors import BadInput
from connectors.http import host, is_loopback
from connectors.safe_text import brief

# Where a site's context path ends and one of its pages begins.
_PAGE = re.compile(
    r"/(?:jira/(?:software|core|servicedesk|your-work|for-you|dashboards|people|settings|polaris)"
    r"|browse|secure|projects|issues|rest|plugins|servicedesk|[\w.-]+\.jspa?)(?:/|$)"
)
_HOST = re.compile(r"[\w-]{1,63}(\.[\w-]{1,63})*\.?|[0-9a-f:.]+")
_DEFAULT_PORTS = {"http": 80, "https": 443}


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
    if url.startswith("http:") and not (allow_http or is_loopback(url)):
        raise BadInput(
            f"{url} is plain http, which would send the token unencrypted. "
            "Use https, or set allow_http = true under [jira] if you trust the network."
        )
    return url


def _root(pasted: str) -> str | None:
    text = pasted.strip().strip("\"'<>")
    try:
        parts = urlsplit(text if "://" in text else f"https://{text}")
        name, port = parts.hostname or "", parts.port
    except ValueError:
        return None
    if parts.scheme not in _DEFAULT_PORTS or "@" in parts.netloc or not _HOST.fullmatch(name):
        return None
    if name in _DEFAULT_PORTS or re.search(r"\s", text):
        return None
    origin = f"{parts.scheme}://" + (f"[{name}]" if ":" in name else name)
    if port not in (None, _DEFAULT_PORTS[parts.scheme]):
        origin += f":{port}"
    return origin if is_atlassian(origin) else origin + _PAGE.split(parts.path)[0].rstrip("/")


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
