"""Turns what went wrong with a request into an error that names the cause and the next step."""

from collections.abc import Mapping

import requests
from urllib3.exceptions import NewConnectionError

from connectors.errors import BadInput, ConnectorError, NotFound, Refused

CLOUD_TOKENS = "https://id.atlassian.com/manage-profile/security/api-tokens"


class SignInRefused(BadInput):
    """Jira did not take the token."""


class Invalid(Refused):
    """Jira answered 400: it does not accept what the request says."""

    def __init__(self, message: str, said: str = "") -> None:
        super().__init__(message)
        self.said = said


class Forbidden(Refused):
    """Jira answered 403."""


def explanation(response: requests.Response) -> str:
    """Jira's own words. A page of HTML has none worth showing."""
    try:
        body = response.json()
    except (ValueError, RecursionError):
        return "" if "<" in response.text else response.text
    if not isinstance(body, dict):
        return ""
    listed, by_field = body.get("errorMessages"), body.get("errors")
    parts = [body.get("message"), body.get("errorMessage"), *(listed if isinstance(listed, list) else [listed])]
    if isinstance(by_field, Mapping):
        parts += [f"{name}: {text}" for name, text in by_field.items()]
    return " ".join(str(part) for part in parts if part)


def is_anonymous(response: requests.Response) -> bool:
    """A bad token does not always get 401: Jira may answer as it would a stranger, with 200 and no issues."""
    reason = response.headers.get("X-Seraph-LoginReason", "")
    return (
        response.status_code == 401
        or "AUTHENTICATED_FAILED" in reason
        or "AUTHENTICATION_DENIED" in reason
        or response.headers.get("X-AUSERNAME") == "anonymous"
    )


def lacks_permission(response: requests.Response) -> bool:
    """Data Center answers some missing permissions with 401, and then names the account that it did accept."""
    known = response.headers.get("X-AUSERNAME", "anonymous") != "anonymous"
    return response.status_code == 401 and known and "scope does not match" not in response.text


def sign_in_error(response: requests.Response, site: str, action: str, *, cloud: bool) -> BadInput:
    if "AUTHENTICATION_DENIED" in response.headers.get("X-Seraph-LoginReason", ""):
        return BadInput(f"{site} has locked the account after failed sign-ins. Sign in once in a browser to unlock it.")
    if "scope does not match" in response.text:
        return BadInput(
            f"The token lacks a scope needed to {action}. Create one at {CLOUD_TOKENS} without scopes, "
            "or with the Jira and Jira Software scopes that sprintbot's manual lists."
        )
    step = (
        f"Check JIRA_EMAIL and JIRA_API_TOKEN, or create a new token at {CLOUD_TOKENS}."
        if cloud
        else "Set JIRA_API_TOKEN to a personal access token, made in Jira under Profile > Personal Access Tokens."
    )
    return SignInRefused(f"{site} did not accept the token: it is wrong, expired or revoked. {step}")


def refusal(status: int, said: str, action: str) -> ConnectorError:
    start = f"Jira refused to {action} ({status}{': ' if said else ''}{said.rstrip('.')})."
    if status == 404:
        return NotFound(f"{start} Check that it exists and that this account may see it.")
    if status == 403:
        return Forbidden(f"{start} Run `sprintbot doctor` to see which permission to ask for.")
    message = f"{start} Run `sprintbot doctor` to check the set-up."
    return Invalid(message, said) if status == 400 else Refused(message)


def never_sent(error: Exception) -> bool:
    """True where no connection was made, so that Jira cannot have acted."""
    cause = getattr(error.args[0], "reason", None) if error.args else None
    if isinstance(error, requests.exceptions.ProxyError):
        cause = getattr(cause, "original_error", None)
    return isinstance(error, requests.ConnectTimeout) or isinstance(cause, NewConnectionError)


def network_trouble(error: Exception, site: str, timeout: float) -> str:
    """In our own words, since the library's may quote a proxy's password."""
    if isinstance(error, requests.exceptions.SSLError):
        return (
            f"No secure connection to {site} could be made. If your company signs its own certificates, "
            "set ca_bundle under [jira] to its CA file; otherwise check JIRA_URL."
        )
    if isinstance(error, requests.exceptions.ProxyError):
        return f"The proxy did not connect to {site}. Check proxy under [jira], or HTTPS_PROXY."
    if isinstance(error, requests.Timeout):
        return f"{site} did not answer within {timeout:g} seconds. Try again, or raise timeout under [jira]."
    if never_sent(error):
        return f"Cannot reach {site}. Check JIRA_URL, and your network, VPN or proxy."
    return f"The connection to {site} was lost. Check your network and try again."
