"""Words for the failures that any service can have. Each gives the cause, and then the next step."""

import requests

from connectors.http.retries import never_sent
from connectors.http.service import WebService


def status_with_words(status: int, said: str) -> str:
    """As it stands between brackets: "404", or "404: No such board"."""
    return f"{status}: {said.rstrip('.')}" if said else str(status)


def network_trouble(service: WebService, root: str, error: Exception, timeout: float) -> str:
    """In our own words, since the library's may quote a proxy's password."""
    if isinstance(error, requests.exceptions.SSLError):
        return (
            f"No secure connection to {root} could be made. If your company signs its own certificates, "
            f"set ca_bundle under {service.section} to its CA file; otherwise check {service.address_setting}."
        )
    if isinstance(error, requests.exceptions.ProxyError):
        return f"The proxy did not connect to {root}. Check proxy under {service.section}, or HTTPS_PROXY."
    if isinstance(error, requests.Timeout):
        return f"{root} did not answer within {timeout:g} seconds. Try again, or raise timeout under {service.section}."
    if never_sent(error):
        return f"Cannot reach {root}. Check {service.address_setting}, and your network, VPN or proxy."
    return f"The connection to {root} was lost. Check your network and try again."


def rate_limited(service: WebService, action: str, status: int, asked_pause: float) -> str:
    when = f"in {asked_pause:.0f} seconds" if asked_pause else "later"
    code = " (429)" if status == 429 else ""
    return f"{service.name}'s rate limit{code} did not let sprintbot {action}. Try again {when}."


def outage(service: WebService, action: str, status: int, said: str) -> str:
    return f"{service.name} failed to {action} ({status_with_words(status, said.rstrip('.'))}). Try again later."


def waited_too_long(service: WebService, action: str) -> str:
    return f"{service.name} made sprintbot wait too long to {action} without a fresh look. Run it again."


def redirected(service: WebService, root: str, target: str) -> str:
    return (
        f"{root} redirects to {target}, and the token is not sent on. If the site has moved, correct "
        f"{service.address_setting}; if that is a sign-in page, check that the token has not expired, and ask its "
        f"administrator to let tokens reach {service.api_path or 'the API'}."
    )


def not_json(service: WebService, root: str, action: str) -> str:
    return (
        f"Asked to {action}, {root} answered with something other than {service.name}'s JSON. "
        f"Check {service.address_setting}, and that no sign-in or maintenance page stands in front of {service.name}."
    )
