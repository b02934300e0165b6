"""Addresses in the tracker that are safe to link to."""

from urllib.parse import quote

from sprintbot.model.proposal import PlannedBoard


def web_link(url: str | None) -> str | None:
    """None unless it is http or https. It holds nothing that ends a link in HTML or Markdown."""
    if url and url.lower().startswith(("http://", "https://")):
        return quote(url, safe=":/?#@&=+,;%[]", errors="replace")
    return None


def issue_link(board: PlannedBoard, key: str) -> str | None:
    if key in board.links:
        return web_link(board.links[key])
    base = web_link(board.issue_url)
    return base and base + quote(key, safe="", errors="replace")
