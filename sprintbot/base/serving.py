"""Runs a WSGI application on a socket, in the background."""

import logging
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from wsgiref.types import WSGIApplication

from waitress import wasyncore
from waitress.server import create_server

LARGEST_BODY = 1_048_576


@contextmanager
def listening(port: socket.socket, application: WSGIApplication) -> Iterator[None]:
    logging.getLogger("waitress").setLevel(logging.ERROR)
    channels: dict[int, Any] = {}
    limits: dict[str, Any] = {"max_request_body_size": LARGEST_BODY, "max_request_header_size": 32_768}
    server: Any = create_server(application, channels, sockets=[port], ident="sprintbot", channel_timeout=30, **limits)
    closing = threading.Event()

    def serve() -> None:
        while not closing.is_set():
            wasyncore.loop(timeout=0.2, map=channels, count=1, use_poll=True)

    thread = threading.Thread(target=serve, daemon=True)
    thread.start()
    try:
        yield
    finally:
        closing.set()
        thread.join()
        server.task_dispatcher.shutdown()
        wasyncore.close_all(channels)
