"""One request to a JSON API, from its first try to its result or its error."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Literal
from urllib.parse import urlsplit

import requests

from connectors.errors import BadInput, ConnectorError, Refused, Unconfirmed
from connectors.http import messages
from connectors.http.network import NetworkSettings
from connectors.http.retries import LONGEST_WAIT, Backoff, is_transient, retry_after
from connectors.http.service import Credentials, WebService
from connectors.http.session import NO_BODY, ResponseOrError, SignedSession, redirect_target
from connectors.safe_text import brief

RequestKind = Literal["read", "idempotent", "edit", "create"]
"""Decides what may be sent again. A "read" and an "idempotent" write always may. An "edit" and a "create" may only
where they cannot have been carried out. An "edit" changes what people change too, so it is only as good as the look
that came before it."""

STALE_AFTER = 10
"""The seconds of waiting after which an edit is no longer sent."""


class Redirected(BadInput):
    """The answer led out of the service's API, as to a sign-in page, and was not followed."""


class NotJson(ConnectorError):
    """A read was answered with something else, such as a sign-in page."""


class TooHeavy(ConnectorError):
    """The service ran out of time, and may answer a request for less."""


class Transport:
    """Requests to one service at one address. The credentials go nowhere else."""

    def __init__(
        self, service: WebService, root: str, network: NetworkSettings, credentials: Credentials | None = None
    ) -> None:
        self._service = service
        self._root = root
        self._network = network
        self._credentials = credentials or Credentials()
        self._session = SignedSession(service, root, network, self._credentials)
        self._owed_pause = 0.0

    def call(
        self,
        method: str,
        path: str,
        action: str,
        *,
        kind: RequestKind = "read",
        params: Mapping[str, Any] | None = None,
        body: Any = NO_BODY,
        content_type: str = "application/json",
        heavy: bool = False,
    ) -> Any:
        """Sends a request, again where that is safe, and returns the answer's JSON.

        Args:
            method: The HTTP method.
            path: Appended to the root.
            action: What the request does, as it completes "... failed to" in an error.
            kind: What may be sent again.
            params: The query. Entries of None are left out.
            body: Sent as JSON.
            content_type: The body's.
            heavy: For a read that the caller can make smaller: a gateway's time-out raises `TooHeavy` at once.

        Returns:
            An object or a list. An "idempotent" write and an "edit" may give any JSON, or None for an empty answer.

        Raises:
            Redirected: A redirect was not followed.
            Refused: A write failed, and was not carried out.
            Unconfirmed: A write may have been carried out, or an edit waited too long to be sent.
            ConnectorError: A read failed. For a 4xx or a failed sign-in, whatever error the `WebService` makes.
        """
        backoff = Backoff(self._network.retries)
        waited, self._owed_pause = self._owed_pause, 0
        if waited:
            self._network.sleep(waited)
        while True:
            answer = self._session.send(method, path, params, body, content_type)
            own_pause = None
            if isinstance(answer, requests.Response):
                own_pause = self._service.asked_pause(answer)
                if own_pause is None and not is_transient(answer.status_code):
                    # A service may ask for a pause before it refuses anything.
                    self._owed_pause = min(retry_after(answer), LONGEST_WAIT)
                    self._check(answer, action)
                    return self._json(answer, action, kind)
                if heavy and answer.status_code in (502, 504):
                    raise TooHeavy(messages.outage(self._service, action, answer.status_code, self._said(answer)))
            backoff.record(answer, own_pause)
            if backoff.exhausted:
                raise self._gave_up(answer, action, kind, backoff)
            if backoff.in_doubt and kind in ("edit", "create"):
                # The caller looks next, and that request must respect the pause too.
                if backoff.asked_pause:
                    self._network.sleep(backoff.asked_pause)
                raise self._gave_up(answer, action, kind, backoff)
            pause = backoff.next_pause()
            self._network.sleep(pause)
            waited += pause
            if kind == "edit" and waited > STALE_AFTER:
                raise Unconfirmed(messages.waited_too_long(self._service, action))

    def _check(self, response: requests.Response, action: str) -> None:
        if error := self._service.sign_in_error(response, self._root, self._credentials, action):
            raise error
        if 300 <= response.status_code < 400:
            # A password or a query in the target may be secret.
            target = urlsplit(redirect_target(response))
            shown = self._safe(f"{target.scheme}://{target.netloc.rpartition('@')[2]}{target.path}")
            raise Redirected(messages.redirected(self._service, self._root, shown))
        if response.status_code >= 400:
            raise self._service.refusal(response, self._said(response), action)

    def _json(self, response: requests.Response, action: str, kind: RequestKind) -> Any:
        needs_result = kind in ("read", "create")
        if not needs_result and not response.content.strip():
            return None
        with suppress(ValueError, RecursionError):
            found = response.json()
            if isinstance(found, dict | list) or not needs_result:
                return found
        message = messages.not_json(self._service, self._root, action)
        raise NotJson(message) if kind == "read" else Unconfirmed(message)

    def _gave_up(self, answer: ResponseOrError, action: str, kind: RequestKind, backoff: Backoff) -> ConnectorError:
        if isinstance(answer, Exception):
            trouble = messages.network_trouble(self._service, self._root, answer, self._network.timeout)
        elif backoff.was_throttled:
            trouble = messages.rate_limited(self._service, action, answer.status_code, backoff.asked_pause)
        else:
            trouble = messages.outage(self._service, action, answer.status_code, self._said(answer))
        if kind == "read":
            return ConnectorError(trouble)
        if backoff.in_doubt:
            return Unconfirmed(f"{trouble} The request to {action} may have taken effect.")
        return Refused(trouble)

    def _said(self, response: requests.Response) -> str:
        return self._safe(self._service.explanation(response))

    def _safe(self, text: str) -> str:
        return brief(self._credentials.redact(text))
