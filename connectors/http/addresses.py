"""Which addresses a token may be sent to."""

import re
from urllib.parse import urlsplit

from connectors.errors import BadInput
from connectors.http.network import is_loopback

_HOST = re.compile(r"[\w-]{1,63}(\.[\w-]{1,63})*\.?|[0-9a-f:.]+")
_DEFAULT_PORTS = {"http": 80, "https": 443}


def split_address(pasted: str) -> tuple[str, str] | None:
    """The origin in its one spelling, and the path with any query. None if malformed, or if it holds a user name."""
    text = pasted.strip().strip("\"'<>")
    try:
        parts = urlsplit(text if "://" in text else f"https://{text}")
        name, port = parts.hostname or "", parts.port
    except ValueError:
        return None
    if parts.scheme not in _DEFAULT_PORTS or "@" in parts.netloc or not _HOST.fullmatch(name):
        return None
    if name in _DEFAULT_PORTS or re.search(r"\s", text):
        return None
    origin = f"{parts.scheme}://" + (f"[{name}]" if ":" in name else name)
    if port not in (None, _DEFAULT_PORTS[parts.scheme]):
        origin += f":{port}"
    return origin, f"{parts.path}?{parts.query}" if parts.query else parts.path


def refuse_plain_http(url: str, section: str) -> None:
    """Except to this machine. The error points to `allow_http` in `section` of the configuration."""
    if url.startswith("http:") and not is_loopback(url):
        raise BadInput(
            f"{url} is plain http, which would send the token unencrypted. "
            f"Use https, or set allow_http = true under {section} if you trust the network."
        )
