"""Who may reach a meeting: a browser on this machine that has the printed address, and no other site within it."""

import hmac
import secrets
import socket
from wsgiref.types import WSGIEnvironment

from sprintbot.base.errors import BadInput

_LOOPBACK = "127.0.0.1"
_OWN_SITE = ("same-origin", "none")


def bind_loopback(port: int) -> socket.socket:
    """0 takes any free port."""
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = error.strerror.partition(" (")[0] if error.strerror else error
        raise BadInput(f"Cannot listen on port {port}: {cause}. Give --port another, or leave it out.") from None


class Guard:
    def __init__(self, port: int) -> None:
        self._token = secrets.token_urlsafe(32)
        # A browser leaves out the port that is the default.
        self._hosts = {name if port == 80 else f"{name}:{port}" for name in (_LOOPBACK, "localhost")}
        self.home = f"/{self._token}/"
        self.address = f"http://{_LOOPBACK}:{port}{self.home}"

    def refusal(self, request: WSGIEnvironment) -> str | None:
        """Why the request gets no answer, or None if it may."""
        host = request.get("HTTP_HOST", "").lower()
        # Any site can point a name of its own at this machine, and is then the same origin as far as a browser knows.
        if host not in self._hosts:
            return "This page answers only at the address that `sprintbot review` printed."
        reads = request["REQUEST_METHOD"] in ("GET", "HEAD")
        foreign = not reads and request.get("HTTP_SEC_FETCH_SITE", "none") not in _OWN_SITE
        if foreign or request.get("HTTP_ORIGIN", f"http://{host}") != f"http://{host}":
            return "This page takes no requests from other sites."
        token = request.get("PATH_INFO", "").removeprefix("/").partition("/")[0]
        if not hmac.compare_digest(token.encode(errors="replace"), self._token.encode()):
            return "Open the whole address that `sprintbot review` printed. Each run has a new one."
        return None
