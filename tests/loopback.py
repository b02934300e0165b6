"""What the trackers' test servers share: HTTP on a loopback port, a log of requests, faults and hooks.

Faults and hooks pick requests as `Rule` says: `write=3`, or `method=`, `path=`, `when=` with `nth=` and `times=`.
"""

import contextlib
import json
import socket
import threading
import traceback
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

from tests.jira_server.faults import Rule


@dataclass
class Request:
    method: str
    path: str
    """As it was sent, with its escapes."""
    query: dict[str, str]
    body: object = None
    """Parsed, or bytes where it is not JSON."""
    headers: dict = field(default_factory=dict, repr=False)
    is_write: bool = False
    status: int | None = None


@dataclass
class Response:
    status: int
    body: object = None
    """Text is sent as HTML, as a proxy or a sign-in page would, and all else as JSON."""
    headers: dict = field(default_factory=dict)


class LoopbackServer:
    """A subclass has `answer`, `is_write` and `failure`. Leaving its `with` block fails on any of `violations`."""

    def __init__(self):
        self.requests, self.violations, self.lock = [], [], threading.RLock()
        self.heal()
        self._http = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._http.owner, self._http.connections = self, set()
        self.origin = f"http://127.0.0.1:{self._http.server_port}"
        threading.Thread(target=self._http.serve_forever, args=(0.005,), daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, kind, *_):
        self._http.shutdown()
        for connection in list(self._http.connections):
            with contextlib.suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)
        self._http.server_close()
        assert kind or not self.violations, "The API was not kept to:\n" + "\n".join(dict.fromkeys(self.violations))

    def answer(self, request):
        """The service's `Response`."""
        raise NotImplementedError

    def is_write(self, request):
        raise NotImplementedError

    def failure(self, status):
        """The `Response` for an injected status, in the service's own form."""
        raise NotImplementedError

    @property
    def writes(self):
        return [request for request in self.requests if request.is_write]

    def forget(self):
        self.requests.clear()

    def fail(self, how, *, applied=False, **which):
        """`how` is a status, a whole `Response`, "drop" (takes effect, then hangs up) or "reset" (only hangs up)."""
        response = None if how in ("drop", "reset") else self.failure(how) if isinstance(how, int) else how
        return _added(self._faults, Rule((response, applied or how == "drop"), **which))

    def before(self, function, **which):
        return _added(self._before, Rule(function, **which))

    def after(self, function, **which):
        """It runs before the reply is sent."""
        return _added(self._after, Rule(function, **which))

    def heal(self):
        self._faults, self._before, self._after = [], [], []

    def exchange(self, request):
        """The response, or None to hang up."""
        request.is_write = self.is_write(request)
        self.requests.append(request)
        for hook in self._firing(self._before, request):
            hook(request)
        with self.lock:
            faults = self._firing(self._faults, request)
            injected, applied = faults[0] if faults else (None, True)
            answer = self.answer(request) if applied else None
        response = injected if faults else answer
        request.status = response and response.status
        for hook in self._firing(self._after, request):
            hook(request)
        return response

    def _firing(self, rules, request):
        with self.lock:
            return [rule.action for rule in list(rules) if rule.fires(request)]


def _added(rules, rule):
    rules.append(rule)
    return rule


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self):
        self.server.connections.add(self.connection)
        with contextlib.suppress(OSError):
            super().handle()
        self.server.connections.discard(self.connection)

    def respond(self):
        body = self.rfile.read(int(self.headers.get("Content-Length") or 0)) or None
        with contextlib.suppress(TypeError, ValueError):
            body = json.loads(body)
        path, _, query = self.path.partition("?")
        request = Request(self.command, path, dict(parse_qsl(query, keep_blank_values=True)), body, self.headers)
        try:
            response = self.server.owner.exchange(request)
        except Exception:
            self.server.owner.violations.append(f"{self.command} {path} broke the server:\n{traceback.format_exc()}")
            response = Response(500)
        if response is None:
            self.close_connection = True
        else:
            self.send(response)

    do_GET = do_POST = do_PUT = do_PATCH = do_DELETE = respond

    def send(self, response):
        is_page = isinstance(response.body, str)
        content = b"" if response.body is None else (response.body if is_page else json.dumps(response.body)).encode()
        kind = "text/html" if is_page else "application/json"
        headers = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": len(content)} | response.headers
        lines = [f"HTTP/1.1 {response.status} Status", *(f"{name}: {value}" for name, value in headers.items())]
        self.wfile.write("\r\n".join([*lines, "", ""]).encode() + content)

    def log_message(self, *args):
        pass
