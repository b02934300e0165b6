"""Turns Jira's refusals into errors that name the cause and the next step."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import requests

from connectors.errors import BadInput, ConnectorError, NotFound, Refused
from connectors.http import Credentials, ExplainedRefusal, status_with_words

CLOUD_TOKENS = "https://id.atlassian.com/manage-profile/security/api-tokens"


class SignInRefused(BadInput):
    """Jira did not take the token."""


class ScopeMissing(BadInput):
    """The token is good, but not for this call."""


class Rejected(ExplainedRefusal):
    """Jira says no to what the request asks, or to this account asking it."""


class Invalid(Rejected):
    """Jira answered 400: it does not accept what the request says."""


class Forbidden(Rejected):
    """Jira answered 403."""


class Removed(Refused):
    """Jira answered 410: it no longer has this call."""


DENIED = (Refused, ScopeMissing)
"""What a call may meet that a run can do without."""


@contextmanager
def next_step(step: str) -> Iterator[None]:
    """Around a write, whose caller knows better than the status what a refusal of it means."""
    try:
        yield
    except Rejected as refusal:
        raise type(refusal)(refusal.cause, step, refusal.said) from refusal


def explanation(response: requests.Response) -> str:
    """Jira's own words. A page of HTML has none worth showing."""
    try:
        body = response.json()
    except (ValueError, RecursionError):
        return "" if "<" in response.text else response.text
    if not isinstance(body, dict):
        return ""
    listed, by_field = body.get("errorMessages"), body.get("errors")
    parts = [body.get("message"), body.get("errorMessage")]
    parts += listed if isinstance(listed, list) else [listed]
    if isinstance(by_field, Mapping):
        parts += [f"{name}: {text}" for name, text in by_field.items()]
    return " ".join(str(part) for part in parts if part)


def refusal(response: requests.Response, said: str, action: str) -> ConnectorError:
    status = 403 if _lacks_permission(response) else response.status_code
    start = f"Jira refused to {action} ({status_with_words(status, said)})."
    if status == 404:
        return NotFound(f"{start} Check that it exists and that this account may see it.")
    if status == 403:
        return Forbidden(start, "Run `sprintbot doctor` to see which permission to ask for.", said)
    if status == 410:
        return Removed(f"{start} Upgrade sprintbot.")
    step = "Run `sprintbot doctor` to check the set-up."
    return Invalid(start, step, said) if status == 400 else Refused(f"{start} {step}")


def sign_in_error(response: requests.Response, site: str, credentials: Credentials, action: str) -> BadInput | None:
    if not _sign_in_failed(response, credentials):
        return None
    if "AUTHENTICATION_DENIED" in response.headers.get("X-Seraph-LoginReason", ""):
        return BadInput(f"{site} has locked the account after failed sign-ins. Sign in once in a browser to unlock it.")
    if "scope does not match" in response.text:
        return ScopeMissing(
            f"The token lacks a scope needed to {action}. Create one at {CLOUD_TOKENS} without scopes, "
            "or with the Jira and Jira Software scopes that sprintbot's manual lists."
        )
    if credentials.scheme == "Basic":  # Only Cloud is signed in to that way.
        step = f"Check JIRA_EMAIL and JIRA_API_TOKEN, or create a new token at {CLOUD_TOKENS}."
    else:
        step = "Set JIRA_API_TOKEN to a personal access token, made in Jira under Profile > Personal Access Tokens."
    return SignInRefused(f"{site} did not accept the token: it is wrong, expired or revoked. {step}")


def _sign_in_failed(response: requests.Response, credentials: Credentials) -> bool:
    if response.status_code == 401:
        return not _lacks_permission(response)
    # A bad token does not always get 401: Jira may answer as it would a stranger, with 200 and no issues.
    reason = response.headers.get("X-Seraph-LoginReason", "")
    as_stranger = (
        "AUTHENTICATED_FAILED" in reason
        or "AUTHENTICATION_DENIED" in reason
        or response.headers.get("X-AUSERNAME") == "anonymous"
    )
    return bool(credentials.scheme) and as_stranger


def _lacks_permission(response: requests.Response) -> bool:
    """Data Center answers some missing permissions with 401, and then names the account that it did accept."""
    known = response.headers.get("X-AUSERNAME", "anonymous") != "anonymous"
    return response.status_code == 401 and known and "scope does not match" not in response.text
