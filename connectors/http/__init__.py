"""Time-outs, retries, waiting, redirects, proxies and certificates: once, for every tracker.

A connector describes its tracker as a `WebService`, and makes its requests through a `Transport`.
"""

from connectors.http.messages import status_with_words
from connectors.http.network import NetworkSettings, host, is_loopback
from connectors.http.service import Credentials, WebService
from connectors.http.session import NO_BODY
from connectors.http.transport import RequestKind, Transport

__all__ = [
    "NO_BODY",
    "Credentials",
    "NetworkSettings",
    "RequestKind",
    "Transport",
    "WebService",
    "host",
    "is_loopback",
    "status_with_words",
]
