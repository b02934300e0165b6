"""Requests to one organisation or collection, in the newest version of the API that it has."""

import re
from functools import cached_property
from typing import Any

from connectors.azure.failures import AZURE, NAME, NEW_TOKEN, TOKEN, UnknownVersion
from connectors.errors import BadInput, ConnectorError, NotFound
from connectors.http import NO_BODY, Credentials, NetworkSettings, RequestKind, Transport, check_token
from connectors.protocol import Source

AzureJson = dict[str, Any]

_VERSIONS = ("7.1", "7.0", "6.0", "5.1")
_PAGE = 100
_NOBODY = "aaaaaaaa-aaaa-aaaa-aaaa-aaaaaaaaaaaa"
"""The account of a visitor to a public project."""


def listed(answer: Any, *names: str) -> list[AzureJson]:
    """The objects of a list that comes bare, under `value`, or under one of `names`."""
    if isinstance(answer, dict):
        answer = next((answer[name] for name in (*names, "value") if answer.get(name)), None)
    return [one for one in answer if isinstance(one, dict)] if isinstance(answer, list) else []


class AzureApi:
    def __init__(self, root: str, source: Source) -> None:
        self.root = root
        self.version = _VERSIONS[0]
        self.is_hosted = True
        """False for Azure DevOps Server. It is known after `account`."""
        self._token = (source.token or "").strip()
        self._network = NetworkSettings.from_options(source.options, AZURE.section)

    @cached_property
    def account(self) -> AzureJson:
        """Who is signed in."""
        try:
            # Every server has this version of the call.
            answer = self._transport.call(
                "GET", "/_apis/ConnectionData", "sign in", params={"api-version": "5.0-preview.1"}
            )
        except NotFound:
            raise BadInput(
                f"There is no Azure DevOps organisation or collection at {self.root}. Copy the board's address again."
            ) from None
        user = answer.get("authenticatedUser") if isinstance(answer, dict) else None
        if not isinstance(user, dict) or user.get("id") in (None, _NOBODY):
            raise BadInput(f"{self.root} did not accept the token, and took sprintbot for a visitor. {NEW_TOKEN}")
        self.is_hosted = answer.get("deploymentType") != "onPremises"
        return user

    def get(self, path: str, action: str, params: AzureJson | None = None) -> AzureJson:
        return self.send("read", "GET", path, action, params=params)

    def pages(self, path: str, action: str) -> list[AzureJson]:
        """All of a list that is paged by `$top` and `$skip`."""
        found: list[AzureJson] = []
        while True:
            page = listed(self.get(path, action, {"$top": _PAGE, "$skip": len(found)}))
            if page[:1] == found[:1]:
                return found
            found += page
            if len(page) < _PAGE:
                return found

    def send(
        self,
        kind: RequestKind,
        method: str,
        path: str,
        action: str,
        body: Any = NO_BODY,
        params: AzureJson | None = None,
    ) -> AzureJson:
        """A list as the body is a JSON patch, and a list as the answer comes back under `value`."""
        _ = self.account  # A bad token is told as such, and not as a failure of whatever is asked first.
        content_type = "application/json-patch+json" if isinstance(body, list) else "application/json"
        while True:
            query = {**(params or {}), "api-version": self._version_for(path)}
            try:
                answer = self._transport.call(
                    method, path, action, kind=kind, params=query, body=body, content_type=content_type
                )
            except UnknownVersion as refusal:
                self._step_down(refusal)
            else:
                return answer if isinstance(answer, dict) else {"value": answer}

    def _version_for(self, path: str) -> str:
        if not re.search(r"/_apis/wit/workItems/\d+/comments", path):
            return self.version
        return f"{self.version}-preview.{4 if self.version == _VERSIONS[0] else 3}"

    def _step_down(self, refusal: UnknownVersion) -> None:
        newest = re.search(r"supports is (\d+\.\d)", refusal.said)
        older = [one for one in _VERSIONS if one < self.version and not (newest and float(one) > float(newest[1]))]
        if not older:
            raise BadInput(str(refusal)) from refusal
        self.version = older[0]

    @cached_property
    def _transport(self) -> Transport:
        if not self._token:
            raise BadInput(f"No token for {NAME} is set. {NEW_TOKEN}")
        check_token(self._token, TOKEN)
        is_from_entra = self._token.startswith("eyJ") and self._token.count(".") == 2
        credentials = Credentials.bearer(self._token) if is_from_entra else Credentials.basic("", self._token)
        return Transport(AZURE, self.root, self._network, credentials)


def required(answer: AzureJson, name: str, what: str) -> Any:
    """A part of an answer without which nothing can be read."""
    if answer.get(name) is None:
        raise ConnectorError(f"{NAME} described {what} without its {name}. Check the board's address, and try again.")
    return answer[name]
