"""The site on a loopback port."""

import contextlib
import json
import selectors
import socket
import ssl
import tempfile
import threading
import traceback
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from urllib.parse import parse_qs

from connectors.protocol import Source
from tests.jira_server import api, board_routes, changelog_routes, contract, issue_routes, site_routes  # noqa: F401
from tests.jira_server.api import Request, Response
from tests.jira_server.faults import WIRE_FAULTS, Fault, RateLimit, Rule
from tests.jira_server.store import id_of


class Server:
    def __init__(self, site, context_path="", tls=False, checked=True):
        self.site, self.context_path = site, context_path
        self.contract = contract.load(site.flavour) if checked else None
        self.requests, self.violations, self.latency, self.ca_bundle = [], [], 0.0, None
        self._faults, self._before, self._after, self._limit = [], [], [], None
        self._cleanup, self._stopped, self._connections = contextlib.ExitStack(), threading.Event(), set()
        self._tls = self._make_certificate() if tls else None
        self._listener = self._cleanup.enter_context(socket.create_server(("127.0.0.1", 0), backlog=256))
        self._alarm, self._bell = map(self._cleanup.enter_context, socket.socketpair())
        self.gateway = f"{'https' if tls else 'http'}://127.0.0.1:{self._listener.getsockname()[1]}"
        self._thread = threading.Thread(target=self._accept, daemon=True)
        self._thread.start()

    @property
    def url(self):
        return self.gateway + self.context_path

    @property
    def env(self):
        return {"JIRA_URL": self.url, "JIRA_EMAIL": self.site.me.email, "JIRA_API_TOKEN": self.site.token}

    def source(self, board=None, **options):
        """The gateway is this server too, so that a refused token is not tried at Atlassian's."""
        usual = {"gateway": self.gateway, **({"ca_bundle": self.ca_bundle} if self.ca_bundle else {})}
        return Source(self.url, board and str(id_of(board)), self.site.me.email, self.site.token, usual | options)

    @property
    def writes(self):
        return [request for request in self.requests if request.is_write]

    def forget(self):
        self.requests.clear()

    def fail(self, how, *, retry_after=None, body=None, location=None, applied=False, **which):
        assert isinstance(how, int) or how in WIRE_FAULTS, how
        fault = Fault(how, retry_after, body, location or f"{self.url}/login.jsp", applied or how == "drop")
        self._faults.append(Rule(fault, **which))
        return self._faults[-1]

    def before(self, function, **which):
        self._before.append(Rule(function, **which))
        return self._before[-1]

    def after(self, function, **which):
        self._after.append(Rule(function, **which))
        return self._after[-1]

    def rate_limit(self, requests, seconds=1.0):
        self._limit = RateLimit(requests, seconds)

    def heal(self):
        self._faults, self._before, self._after, self._limit = [], [], [], None

    def stop(self):
        if self._stopped.is_set():
            return
        self._stopped.set()
        self._bell.send(b"!")
        self._thread.join()
        for connection in list(self._connections):
            with contextlib.suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)
        self._cleanup.close()

    def _make_certificate(self):
        import trustme  # slow to import, and few tests want it

        authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        authority.issue_cert("127.0.0.1", "localhost").configure_cert(context)
        self.ca_bundle = str(Path(self._cleanup.enter_context(tempfile.TemporaryDirectory())) / "ca.pem")
        authority.cert_pem.write_to_path(self.ca_bundle)
        return context

    def _accept(self):
        with selectors.DefaultSelector() as selector:
            selector.register(self._listener, selectors.EVENT_READ)
            selector.register(self._alarm, selectors.EVENT_READ)
            while selector.select() and not self._stopped.is_set():
                with contextlib.suppress(OSError):
                    connection, address = self._listener.accept()
                    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    if self._tls:
                        connection = self._tls.wrap_socket(connection, server_side=True, do_handshake_on_connect=False)
                    self._connections.add(connection)
                    threading.Thread(target=self._converse, args=(connection, address), daemon=True).start()

    def _converse(self, connection, address):
        with connection, contextlib.suppress(OSError):
            Handler(connection, address, self)
        self._connections.discard(connection)

    def _firing(self, rules, request):
        with self.site.lock:
            return [rule.action for rule in list(rules) if rule.fires(request)]

    def exchange(self, request):
        """The status, headers and bytes of the reply, or None to hang up."""
        inside = self._strip_prefix(request)
        self.requests.append(request)
        if self.latency:
            self._stopped.wait(self.latency)
        for hook in self._firing(self._before, request):
            hook(request)
        with self.site.lock:
            fault = next(iter(self._firing(self._faults, request)), None) or (self._limit and self._limit.refusal())
        reply = encode(Response(404, "<html><body>Not found</body></html>"))
        if inside and (not fault or fault.applied):
            reply = self._answer(request)
        elif inside and self.contract:
            self.violations += self.contract.check(request, None)
        if fault:
            reply = (response := fault.response()) and encode(response)
        request.status = reply and reply[0]
        for hook in self._firing(self._after, request):
            hook(request)
        if fault and fault.how == "silence":
            self._stopped.wait()
        return reply

    def _strip_prefix(self, request):
        gateway = f"/ex/jira/{self.site.cloud_id}"
        request.gateway = self.site.cloud and request.path.startswith(gateway + "/")
        prefix = gateway if request.gateway else self.context_path
        inside = request.path.startswith(prefix + "/")
        request.path = request.path.removeprefix(prefix) if inside else request.path
        return inside

    def _answer(self, request):
        with self.site.lock:
            response = api.answer(self.site, self.url, request)
            reply = encode(response)
            if self.contract:
                self.violations += self.contract.check(request, response if response.from_jira else None)
        return reply


def encode(response):
    """Text is sent as HTML, as a proxy or a login page would."""
    if response.body is None:
        return response.status, response.headers, b""
    html = isinstance(response.body, str)
    kind = {"Content-Type": f"{'text/html' if html else 'application/json'};charset=UTF-8"}
    return response.status, kind | response.headers, (response.body if html else json.dumps(response.body)).encode()


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def respond(self):
        length = int(self.headers.get("Content-Length") or 0)
        raw = self.rfile.read(length)
        try:
            reply = self.server.exchange(self.parsed(raw)) if len(raw) == length else None
        except Exception:
            self.server.violations.append(f"{self.command} {self.path} broke the server:\n{traceback.format_exc()}")
            reply = 500, {}, b""
        if reply is None:
            self.close_connection = True
            return
        status, headers, content = reply
        lines = [f"HTTP/1.1 {status} {self.responses.get(status, ('Status',))[0]}", f"Content-Length: {len(content)}"]
        lines += [f"{name}: {value}" for name, value in headers.items()]
        self.wfile.write("\r\n".join([*lines, "", ""]).encode() + content)

    do_GET = do_POST = do_PUT = do_DELETE = respond

    def parsed(self, raw):
        path, _, query = self.path.partition("?")
        try:
            body = json.loads(raw) if raw else None
        except ValueError:
            body = api.NOT_JSON
        values = {name: ",".join(each) for name, each in parse_qs(query, keep_blank_values=True).items()}
        return Request(self.command, path, values, body, self.headers, size=len(raw))

    def log_message(self, *args):
        pass


@contextlib.contextmanager
def serve(site, *, context_path="", tls=False, checked=True):
    server = Server(site, context_path, tls, checked)
    try:
        yield server
    finally:
        server.stop()
    assert not server.violations, "Jira's API was not kept to:\n" + "\n".join(dict.fromkeys(server.violations))
