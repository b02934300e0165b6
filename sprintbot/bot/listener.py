"""The HTTP side: webhooks, /healthz and /metrics."""

import hmac
import os
import re
import socket
import time
from collections.abc import Callable, Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from sprintbot.base.errors import BadInput
from sprintbot.base.serving import LARGEST_BODY
from sprintbot.bot.hints import read_hint
from sprintbot.bot.service import Service

_TEXT = "text/plain; charset=utf-8"


def bind(address: str) -> socket.socket:
    found = re.fullmatch(r"\[?(.*?)\]?:([0-9]{1,5})", address.strip())
    if not found or int(found[2]) > 65_535:
        raise BadInput(f"--listen {address}: write it as HOST:PORT, such as 127.0.0.1:8080 or 0.0.0.0:8080.")
    family = socket.AF_INET6 if ":" in found[1] else socket.AF_INET
    try:
        return socket.create_server((found[1] or "127.0.0.1", int(found[2])), family=family)
    except (OSError, TypeError, UnicodeError) as error:
        raise BadInput(f"Cannot listen on {address}: {error}. Give --listen another address.") from None


class Webhooks:
    """A WSGI application. A POST to any path is a webhook, so a proxy may put it under a prefix."""

    def __init__(self, service: Service, secret: str, warn: Callable[[str], object]) -> None:
        self._service, self._secret, self._warn = service, os.fsencode(secret), warn
        self._quiet_until = float("-inf")

    def __call__(self, request: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        status, kind, body = self._answer(request)
        start(status, [("Content-Type", kind), ("Content-Length", str(len(body)))])
        return [] if request["REQUEST_METHOD"] == "HEAD" else [body]

    def _answer(self, request: WSGIEnvironment) -> tuple[str, str, bytes]:
        match request["REQUEST_METHOD"], request.get("PATH_INFO"):
            case "POST", _:
                return self._webhook(request)
            case "GET" | "HEAD", "/healthz":
                healthy = self._service.healthy
                return ("200 OK", _TEXT, b"ok\n") if healthy else ("503 Service Unavailable", _TEXT, b"stalled\n")
            case "GET" | "HEAD", "/metrics":
                return "200 OK", CONTENT_TYPE_LATEST, generate_latest(self._service.metrics.registry)
        return "404 Not Found", _TEXT, b"POST webhooks to /webhook. GET /healthz or /metrics.\n"

    def _webhook(self, request: WSGIEnvironment) -> tuple[str, str, bytes]:
        body = request["wsgi.input"].read(LARGEST_BODY)
        genuine = self._is_genuine(request, body)
        self._service.metrics.webhooks.labels("accepted" if genuine else "refused").inc()
        if genuine:
            self._service.hint(read_hint(body))
            return "202 Accepted", _TEXT, b"accepted\n"
        if time.monotonic() >= self._quiet_until:  # Whoever can reach the port must not be able to fill the log.
            self._quiet_until = time.monotonic() + 60
            self._warn(f"Refused a request from {request.get('REMOTE_ADDR')}: its signature or secret is wrong.")
        return "401 Unauthorized", _TEXT, b"Sign the body in X-Hub-Signature, or send X-Sprintbot-Secret.\n"

    def _is_genuine(self, request: WSGIEnvironment, body: bytes) -> bool:
        expected = {
            "HTTP_X_HUB_SIGNATURE": b"sha256=" + hmac.new(self._secret, body, "sha256").hexdigest().encode(),
            "HTTP_X_SPRINTBOT_SECRET": self._secret,
            "HTTP_AUTHORIZATION": b"Bearer " + self._secret,
        }
        return any(
            hmac.compare_digest(request.get(name, "").encode("latin-1"), right) for name, right in expected.items()
        )
