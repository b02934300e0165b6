"""What GitHub's errors mean, in words with the cause first and then the next step. Most come with the status 200."""

import re
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from requests import Response

from connectors.errors import BadInput, ConnectorError, NotFound, Refused, Unconfirmed
from connectors.github.hosts import SECTION
from connectors.github.json_types import GitHubJson
from connectors.http import Credentials, TooHeavy, WebService, status_with_words
from connectors.values import dig

TOKEN = "GH_TOKEN"
SCOPES = "A classic token needs the scopes repo and project, or read:project only to read."
_USUAL_PAUSE = 60
_THROTTLED = re.compile(r"rate.limit|abuse detection|submitted too quickly", re.IGNORECASE)
_DENIALS = ("NOT_FOUND", "FORBIDDEN")
_MAY_BE_HIDDEN = re.compile(r"content|nodes?|parent|project|issue|user|repository(_\d+)?")


def errors_in(body: Any) -> list[GitHubJson]:
    listed = dig(body, "errors")
    return [error for error in listed if isinstance(error, dict)] if isinstance(listed, list) else []


def only_hides(error: GitHubJson) -> bool:
    """It stands for one thing that is deleted or hidden, and the rest of the answer is whole."""
    names = [step for step in error.get("path") or () if isinstance(step, str)]
    of_one_thing = bool(names and _MAY_BE_HIDDEN.fullmatch(names[-1])) and "fieldValues" not in names
    return error.get("type") in _DENIALS and of_one_thing


def failure(
    errors: Sequence[GitHubJson], action: str, advice: str, safe: Callable[[str], str], *, writing: bool
) -> ConnectorError:
    """`advice` is the next step after a refusal."""
    error = next((one for one in errors if one.get("type") == "INSUFFICIENT_SCOPES"), errors[0])
    kind, said = error.get("type"), safe(str(error.get("message") or "no reason given")).rstrip(".")
    if kind == "INSUFFICIENT_SCOPES" or "required scopes" in said:
        return BadInput(f"The token lacks a scope that it needs to {action}. {SCOPES} Add them to {TOKEN}.")
    if kind == "NOT_FOUND":
        return NotFound(f"GitHub did not find what it needs to {action} ({said}). {advice}")
    if kind in ("FORBIDDEN", "UNPROCESSABLE", "VALIDATION"):
        return Refused(f"GitHub refused to {action} ({said}). {_for_token(said) or advice}")
    if dig(error, "extensions", "code") and not kind:
        return Refused(f"This GitHub does not understand the request to {action} ({said}). It may need an upgrade.")
    if writing:
        return Unconfirmed(f"GitHub failed to {action} ({said}). It may have taken effect; run sprintbot again.")
    return TooHeavy(f"GitHub failed to {action} ({said}). Try again later.")


def _for_token(said: str) -> str:
    if "SAML" in said:
        return "Authorise the token for this organisation, with Configure SSO in the token's settings."
    if "by integration" in said:
        return f"The GITHUB_TOKEN of Actions cannot reach projects: set {TOKEN} to a personal token or an app's."
    if "by personal access token" in said:
        return "A fine-grained token needs the organisation's Projects permission, and Issues in each repository."
    return ""


def _body(response: Response) -> Any:
    with suppress(ValueError, RecursionError):
        return response.json()
    return None


def _explanation(response: Response) -> str:
    body = _body(response)
    return str(dig(body, "message") or next((error.get("message") or "" for error in errors_in(body)), ""))


def _refusal(response: Response, said: str, action: str) -> ConnectorError:
    answer = status_with_words(response.status_code, said)
    if response.status_code in (404, 405, 406):
        return BadInput(f"There is no GitHub API at {response.url} ({answer}). Check url under {SECTION}.")
    return Refused(f"GitHub refused to {action} ({answer}). {_for_token(said) or f'Check {TOKEN}. {SCOPES}'}")


def _sign_in_error(response: Response, root: str, credentials: Credentials, action: str) -> ConnectorError | None:
    if response.status_code != 401:
        return None
    return BadInput(f"{root} refused the token (401). It may have expired; set {TOKEN} to a new one. {SCOPES}")


def _asked_pause(response: Response) -> float | None:
    """The hourly limit answers 200, and the limits on bursts 200 or 403."""
    status, headers = response.status_code, response.headers
    if status == 200:
        errors = errors_in(_body(response)) if b'"errors"' in response.content else []
        throttled = any(_THROTTLED.search(f"{error.get('type')} {error.get('message')}") for error in errors)
    else:
        told = "Retry-After" in headers or headers.get("X-RateLimit-Remaining") == "0"
        throttled = status == 429 or (status == 403 and (told or bool(_THROTTLED.search(_explanation(response)))))
    if not throttled:
        return None
    with suppress(KeyError, ValueError):
        return max(0.0, float(headers["Retry-After"]))
    with suppress(KeyError, ValueError):
        if headers["X-RateLimit-Remaining"] == "0":
            return max(0.0, float(headers["X-RateLimit-Reset"]) - time.time())
    return _USUAL_PAUSE


GITHUB = WebService(
    name="GitHub",
    section=SECTION,
    address_setting=f"url under {SECTION}",
    api_path="",
    explanation=_explanation,
    refusal=_refusal,
    sign_in_error=_sign_in_error,
    asked_pause=_asked_pause,
)
