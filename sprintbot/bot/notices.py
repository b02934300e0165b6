"""A line to a Slack webhook or a Teams workflow. Its address is a secret, and the tracker's text stays text in both."""

import html
from collections.abc import Callable
from typing import Any, Literal
from urllib.parse import urlsplit

import requests

from sprintbot.base.errors import BadInput
from sprintbot.base.redaction import redacted

Notify = Callable[[str, str | None], bool]
"""Sends a text with a link, and says whether it arrived."""

_TEAMS_HOSTS = (".office.com", ".logic.azure.com", ".powerplatform.com", ".powerautomate.com")
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_TIMEOUT = 10
_LONGEST = 2000


class Notices:
    def __init__(self, url: str, style: Literal["auto", "slack", "teams"] = "auto") -> None:
        try:
            scheme, host = urlsplit(url).scheme, urlsplit(url).hostname or ""
        except ValueError:
            scheme = host = ""
        if not host or not (scheme == "https" or (scheme == "http" and host in _LOOPBACK)):
            raise BadInput("SPRINTBOT_NOTIFY_URL is not an https address. Copy the webhook's address again.")
        self._url = url
        by_host = "teams" if host.endswith(_TEAMS_HOSTS) else "slack"
        self.style = by_host if style == "auto" else style

    def send(self, text: str, link: str | None) -> str | None:
        """Says what went wrong, if anything. A notice never fails a run."""
        payload = (_teams if self.style == "teams" else _slack)(redacted(text)[:_LONGEST], link)
        try:
            status = requests.post(self._url, json=payload, timeout=_TIMEOUT, allow_redirects=False).status_code
        except (OSError, ValueError) as error:
            return f"The notice could not be sent ({type(error).__name__}). Check SPRINTBOT_NOTIFY_URL."
        return None if status < 300 else f"The notice was refused ({status}). Check SPRINTBOT_NOTIFY_URL and `notify`."


def _slack(text: str, link: str | None) -> dict[str, Any]:
    blocks = [{"type": "section", "text": {"type": "plain_text", "text": text, "emoji": False}}]
    if link:
        anchor = f"<{html.escape(link, quote=False)}|Open the board>"
        blocks.append({"type": "section", "text": {"type": "mrkdwn", "text": anchor}})
    return {"text": html.escape(f"{text} {link or ''}".strip(), quote=False), "mrkdwn": False, "blocks": blocks}


def _teams(text: str, link: str | None) -> dict[str, Any]:
    # Unlike a TextBlock, a TextRun reads no Markdown.
    card = {
        "$schema": "http://adaptivecards.io/schemas/adaptive-card.json",
        "type": "AdaptiveCard",
        "version": "1.2",
        "body": [{"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": text}]}],
        "actions": [{"type": "Action.OpenUrl", "title": "Open the board", "url": link}] if link else [],
    }
    attachment = {"contentType": "application/vnd.microsoft.card.adaptive", "contentUrl": None, "content": card}
    return {"type": "message", "attachments": [attachment]}
