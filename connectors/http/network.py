"""The user's settings for reaching a service: time-out, retries, certificates and proxy."""

import ipaddress
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Self
from urllib.parse import urlsplit

from connectors.errors import BadInput


@dataclass(frozen=True)
class NetworkSettings:
    timeout: float = 30
    """Seconds to wait for a connection, and for each part of an answer."""
    retries: int = 4
    sleep: Callable[[float], object] = time.sleep
    ca_bundle: str | None = None
    proxy: str | None = field(default=None, repr=False)
    """Its address may hold a password."""

    @classmethod
    def from_options(cls, options: Mapping[str, Any], section: str) -> Self:
        """From `Source.options`. A `BadInput` points to `section` of the configuration, such as "[tracker]"."""
        given = {one.name: options[one.name] for one in fields(cls) if options.get(one.name) not in (None, "")}
        if "ca_bundle" in given:
            path = Path(given["ca_bundle"]).expanduser()
            if not path.exists():
                raise BadInput(f"The CA bundle {path} does not exist. Correct ca_bundle under {section}.")
            given["ca_bundle"] = str(path)
        if "timeout" in given and given["timeout"] <= 0:
            raise BadInput(f"The timeout must be above 0 seconds. Correct timeout under {section}.")
        return cls(**given)

    def proxies(self, url: str) -> dict[str, str]:
        """For `requests`. Where none is set the environment's applies, except to this machine."""
        if self.proxy:
            return {"http": self.proxy, "https": self.proxy}
        return {"no_proxy": host(url)} if is_loopback(url) else {}


def host(url: str) -> str:
    return urlsplit(url).hostname or ""


def is_loopback(url: str) -> bool:
    try:
        return ipaddress.ip_address(host(url)).is_loopback
    except ValueError:
        return host(url) == "localhost"
