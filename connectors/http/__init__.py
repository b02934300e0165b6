"""Time-outs, retries, waiting, redirects, proxies and certificates: once, for every tracker.

A connector describes its tracker as a `WebService`, and makes its requests through a `Transport`.
"""

from connectors.http.addresses import refuse_plain_http, split_address
from connectors.http.messages import status_with_words
from connectors.http.network import NetworkSettings, host
from connectors.http.service import Credentials, ExplainedRefusal, WebService, check_token
from connectors.http.session import NO_BODY, json_text
from connectors.http.transport import NotJson, Redirected, RequestKind, TooHeavy, Transport

__all__ = [
    "NO_BODY",
    "Credentials",
    "ExplainedRefusal",
    "NetworkSettings",
    "NotJson",
    "Redirected",
    "RequestKind",
    "TooHeavy",
    "Transport",
    "WebService",
    "check_token",
    "host",
    "json_text",
    "refuse_plain_http",
    "split_address",
    "status_with_words",
]
