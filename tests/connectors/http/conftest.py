"""A sample service on loopback that answers from a script."""

import threading
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

import pytest


class Received(NamedTuple):
    method: str
    path: str
    headers: dict
    body: bytes


class ScriptedServer(ThreadingHTTPServer):
    """Each of `script` is "drop", "silence", or a status, a body and headers. The last one is repeated."""

    def __init__(self, script):
        super().__init__(("127.0.0.1", 0), Handler)
        self.script, self.received = list(script), []
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.closing = threading.Event()


class Handler(BaseHTTPRequestHandler):
    def answer(self):
        server = self.server
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        server.received.append(Received(self.command, self.path, dict(self.headers), sent))
        step = server.script.pop(0) if len(server.script) > 1 else server.script[0]
        if step == "silence":
            server.closing.wait()
        elif step != "drop":
            status, body, headers = step
            self.send_response(status)
            for name, value in {"Content-Length": len(body), **headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body.encode())

    do_GET = do_POST = do_PUT = answer

    def log_message(self, *_):
        pass


@pytest.fixture
def scripted():
    with ExitStack() as stack:

        def start(*script, tls=None):
            server = stack.enter_context(ScriptedServer(script))
            if tls:
                server.socket = tls.wrap_socket(server.socket, server_side=True)
                server.url = server.url.replace("http:", "https:")
            threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
            stack.callback(server.shutdown)
            stack.callback(server.closing.set)
            return server

        yield start
