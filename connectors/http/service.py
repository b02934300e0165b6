"""What a connector tells the transport about its tracker: the names to use, its errors, and how to sign in."""

import base64
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Self

from requests import Response

from connectors.errors import BadInput, ConnectorError, Refused


@dataclass(frozen=True)
class WebService:
    """One kind of tracker, as far as requests to it differ from those to any other."""

    name: str
    """As it stands in a sentence: "{name} failed to list boards"."""
    section: str
    """The part of the configuration that holds its `NetworkSettings`, with its brackets."""
    address_setting: str
    """The setting or variable that holds its address."""
    api_path: str
    """Where its API starts below the root, with a slash before and none after. No redirect is followed out of it."""
    explanation: Callable[[Response], str]
    """The service's own words in an error response, or none."""
    refusal: Callable[[Response, str, str], ConnectorError]
    """The error for a final 4xx, from the response, its explanation made safe to show, and the action."""
    sign_in_error: Callable[[Response, str, "Credentials", str], ConnectorError | None]
    """The error if a response shows that the sign-in failed, from the response, the root, the credentials and the
    action. It is asked about every final response, since a service may treat a bad token as none and answer 200."""
    headers: Mapping[str, str] = field(default_factory=dict)
    """Sent with every request."""
    asked_pause: Callable[[Response], float | None] = lambda response: None
    """For a service that throttles without a 429: the seconds to wait if it did so, and carried nothing out."""


@dataclass(frozen=True)
class Credentials:
    """What signs a request. Without arguments, nothing does."""

    scheme: str = ""
    value: str = field(default="", repr=False)
    secrets: tuple[str, ...] = field(default=(), repr=False)
    """Every form of the token that a service might quote back."""

    @classmethod
    def basic(cls, user: str, token: str) -> Self:
        encoded = _base64(f"{user}:{token}")
        return cls("Basic", encoded, (encoded, token))

    @classmethod
    def bearer(cls, token: str) -> Self:
        return cls("Bearer", token, (_base64(f":{token}"), token))

    def redact(self, text: str) -> str:
        for secret in filter(None, self.secrets):
            text = text.replace(secret, "***")
        return text


def check_token(token: str, setting: str) -> None:
    """Before it goes into a header, where the library's own complaint would quote it."""
    if not re.fullmatch(r"[!-~]+", token):
        raise BadInput(f"{setting} holds a space, a line break or a letter that no token has. Copy it again.")


def _base64(text: str) -> str:
    return base64.b64encode(text.encode()).decode()


class ExplainedRefusal(Refused):
    """The service says no to what the request asks, or to this account asking it."""

    def __init__(self, cause: str, step: str, said: str = "") -> None:
        super().__init__(f"{cause} {step}")
        self.cause = cause
        self.said = said
        """The service's own words."""
