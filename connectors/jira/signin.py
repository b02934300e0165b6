"""Finds out which kind of Jira a site is, and where it takes the token."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Self

from connectors.backlog import Person
from connectors.errors import BadInput, ConnectorError, NotFound, Refused
from connectors.http import Credentials, NetworkSettings, NotJson, Redirected, Transport, WebService, check_token, host
from connectors.jira import failures, parse
from connectors.jira.address import is_atlassian, site_url
from connectors.jira.failures import CLOUD_TOKENS, Forbidden, SignInRefused
from connectors.protocol import Source

GATEWAY = "https://api.atlassian.com"
JIRA = WebService(
    name="Jira",
    section="[jira]",
    address_setting="JIRA_URL",
    api_path="/rest",
    explanation=failures.explanation,
    refusal=failures.refusal,
    sign_in_error=failures.sign_in_error,
    headers={"X-Atlassian-Token": "no-check"},
)


@dataclass(frozen=True)
class Account:
    """Who is signed in, and where requests go."""

    cloud: bool
    root: str
    me: Person
    timezone: str | None


@dataclass(frozen=True)
class Access:
    """The user's settings, checked."""

    url: str
    email: str
    token: str = field(repr=False)
    gateway: str | None
    network: NetworkSettings

    @classmethod
    def of(cls, source: Source) -> Self:
        if not source.location.strip():
            raise BadInput("No Jira site is set. Set JIRA_URL to its address, such as https://example.atlassian.net.")
        allow_http = bool(source.options.get("allow_http"))
        url = site_url(source.location, allow_http=allow_http)
        if host(url) == host(GATEWAY):
            raise BadInput("Set JIRA_URL to the site as you open it. A scoped token finds Atlassian's gateway itself.")
        gateway = GATEWAY if is_atlassian(url) else None
        if chosen := source.options.get("gateway"):
            gateway = site_url(chosen, allow_http=allow_http, setting="gateway under [jira]").partition("/ex/jira")[0]
        email, token = (source.email or "").strip(), (source.token or "").strip()
        return cls(url, email, token, gateway, NetworkSettings.from_options(source.options, JIRA.section))

    def transport(self, root: str, *, cloud: bool) -> Transport:
        credentials = Credentials.basic(self.email, self.token) if cloud else Credentials.bearer(self.token)
        return Transport(JIRA, root, self.network, credentials)

    def unsigned_transport(self) -> Transport:
        return Transport(JIRA, self.url, self.network)


def sign_in(access: Access) -> Account:
    if not access.token:
        raise BadInput(
            f"No token is set. Set JIRA_API_TOKEN: for Jira Cloud, create one at {CLOUD_TOKENS}; "
            "for Data Center, under Profile > Personal Access Tokens."
        )
    check_token(access.token, "JIRA_API_TOKEN")
    cloud = _is_cloud(access)
    if cloud:
        return _cloud_account(access)
    try:
        return _account(access, access.url, cloud=False)
    except Forbidden as refusal:
        # This is how Cloud answers a Bearer token.
        if cloud is None and access.email:
            return _cloud_account(access)
        raise BadInput(
            f"{access.url} refused the sign-in (403). Check JIRA_API_TOKEN and that the account may use Jira; "
            "for Jira Cloud, set JIRA_EMAIL too."
        ) from refusal


def _is_cloud(access: Access) -> bool | None:
    """Asked without the token, since Data Center counts one sent Cloud's way as a wrong password. None if untold."""
    try:
        info = access.unsigned_transport().call("GET", "/rest/api/2/serverInfo", "answer")
    except NotFound:
        raise BadInput(
            f"There is no Jira at {access.url}. Check JIRA_URL, or copy the address of a board into it; Data Center "
            "may need its context path, such as /jira."
        ) from None
    except (SignInRefused, Refused, Redirected, NotJson):
        # A sign-in page in front of the site may still let a token through.
        return True if is_atlassian(access.url) else None
    return isinstance(info, dict) and info.get("deploymentType") == "Cloud"


def _cloud_account(access: Access) -> Account:
    if not access.email:
        raise BadInput(f"{access.url} is Jira Cloud. Set JIRA_EMAIL to the address of the token's account.")
    try:
        return _account(access, access.url, cloud=True)
    except Forbidden as refusal:
        raise BadInput(
            f"{access.url} refused the sign-in (403). Check JIRA_EMAIL, and that the account may use this site."
        ) from refusal
    except SignInRefused as refusal:
        # On the site itself, a scoped token looks just like an expired one.
        if not access.gateway:
            hint = f'A token with scopes needs gateway = "{GATEWAY}" under [jira], as this site has its own domain.'
            raise SignInRefused(f"{refusal} {hint}") from refusal
        if cloud_id := _cloud_id(access):
            with suppress(SignInRefused, Refused):
                return _account(access, f"{access.gateway}/ex/jira/{cloud_id}", cloud=True)
        raise


def _cloud_id(access: Access) -> str | None:
    with suppress(ConnectorError):
        tenant = access.unsigned_transport().call("GET", "/_edge/tenant_info", "give its cloud id")
        if isinstance(tenant, dict) and re.fullmatch(r"[\w-]+", found := str(tenant.get("cloudId", ""))):
            return found
    return None


def _account(access: Access, root: str, *, cloud: bool) -> Account:
    raw = access.transport(root, cloud=cloud).call("GET", f"/rest/api/{3 if cloud else 2}/myself", "sign in")
    me = parse.person(raw)
    if me is None:
        raise ConnectorError(f"{access.url} did not say who is signed in, as Jira would. Check JIRA_URL.")
    return Account(cloud, root, me, raw.get("timeZone"))
