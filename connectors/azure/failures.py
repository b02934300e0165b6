"""Turns Azure's refusals into errors that name the cause and the next step."""

import re

import requests

from connectors.errors import BadInput, ConnectorError, NotFound
from connectors.http import Credentials, ExplainedRefusal, WebService, status_with_words

NAME = "Azure Boards"
TOKEN = "AZURE_DEVOPS_EXT_PAT"
NEW_TOKEN = (
    f"Set {TOKEN} to a token for this organisation, from User settings > Personal access tokens, with the scopes "
    "Work Items (Read & write) and Project and Team (Read)."
)
REVISION_LIMIT = 10_000
RENEW_PLANNING_ITEM = (
    "Choose Create copy of work item on the planning item, which copies sprintbot's record, and delete the original."
)
_SIGN_IN_PAGE = re.compile(r"/_signin|login\.microsoftonline\.com", re.IGNORECASE)
_OTHER_VERSION = ("VssVersionOutOfRangeException", "VssInvalidPreviewVersionException")


class AzureRefusal(ExplainedRefusal):
    """Azure says no. Its own words mostly start with a code such as TF401347."""


class NotPermitted(AzureRefusal):
    """The account lacks a permission."""


class Stale(AzureRefusal):
    """The work item has a later revision than the write was meant for."""


class UnknownVersion(AzureRefusal):
    """The server is older than the version of the API that was asked for."""


def _explanation(response: requests.Response) -> str:
    """Azure's own words. A page of HTML has none worth showing."""
    try:
        body = response.json()
    except (ValueError, RecursionError):
        return "" if "<" in response.text else response.text
    if not isinstance(body, dict):
        return ""
    inner = body.get("value")
    return str(body.get("message") or (inner.get("Message", "") if isinstance(inner, dict) else ""))


def _refusal(response: requests.Response, said: str, action: str) -> ConnectorError:
    status = response.status_code
    cause = f"{NAME} refused to {action} ({status_with_words(status, said)})."
    if status == 412 or said.startswith(("VS403351", "TF26071")):
        return Stale(cause, "Someone is editing it; run sprintbot again.", said)
    if any(name in response.text for name in _OTHER_VERSION) or re.search("REST API version .* out of range", said):
        return UnknownVersion(cause, "sprintbot needs Azure DevOps Server 2019 Update 1 or later.", said)
    if status == 404:
        return NotFound(f"{cause} Check that it exists and that this account may see it.")
    if status == 403 or said.startswith("TF237111"):
        step = "Ask a project administrator to make this account a Contributor, with Basic access, in the team's areas."
        return NotPermitted(cause, step, said)
    if said.startswith("VS402337"):
        return BadInput(f"{cause} Close or remove old work items, or give the team fewer areas.")
    if "revision" in said and "limit" in said:
        return AzureRefusal(cause, f"It takes no more changes through the API. {RENEW_PLANNING_ITEM}", said)
    return AzureRefusal(cause, "Run `sprintbot doctor` to check the set-up.", said)


def _sign_in_error(response: requests.Response, root: str, credentials: Credentials, action: str) -> BadInput | None:
    """A bad token may be answered with the sign-in page, under the status 203 or behind a redirect."""
    status = response.status_code
    if status not in (203, 401) and not (response.is_redirect and _SIGN_IN_PAGE.search(response.headers["Location"])):
        return None
    offered = response.headers.get("WWW-Authenticate", "").lower()
    if "ntlm" in offered and "basic" not in offered:
        return BadInput(
            f"{root} takes only a Windows sign-in, which sprintbot cannot give. "
            "Ask its administrator to allow personal access tokens."
        )
    answer = "401" if status == 401 else "it answered with its sign-in page"
    return BadInput(
        f"{root} did not accept the token to {action} ({answer}): it is wrong, expired or lacks a scope. {NEW_TOKEN}"
    )


AZURE = WebService(
    name=NAME,
    section="[azure]",
    address_setting="the board's address",
    api_path="",
    explanation=_explanation,
    refusal=_refusal,
    sign_in_error=_sign_in_error,
    headers={"X-TFS-FedAuthRedirect": "Suppress"},
)
