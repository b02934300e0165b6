"""Queries and mutations, with paging, smaller pages where GitHub runs out of time, and what an older server lacks."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from time import monotonic
from typing import Any, TypeVar

from requests import Response

from connectors.errors import BadInput, ConnectorError, NotFound, Unconfirmed
from connectors.github import failures
from connectors.github.failures import GITHUB, SCOPES, TOKEN
from connectors.github.hosts import SECTION, GitHubHost
from connectors.github.json_types import GitHubJson, has_more
from connectors.github.queries import NEWER, document
from connectors.http import Credentials, NetworkSettings, RequestKind, TooHeavy, Transport, check_token
from connectors.protocol import Source
from connectors.safe_text import brief
from connectors.values import dig

T = TypeVar("T")

_PAGE_SIZES = (100, 50, 25, 10)
_SECONDS_BETWEEN_WRITES = 1.0
_CHECK_ACCESS = "Check that this account may see the project and its repositories."


class GitHubApi:
    def __init__(self, source: Source) -> None:
        self.server = GitHubHost.at(source.location, allow_http=bool(source.options.get("allow_http")))
        self.lacks: set[str] = set()
        """Those of `NEWER` that the server has turned out not to have."""
        self.scopes: frozenset[str] | None = None
        """Of a classic token. GitHub does not tell what any other may do."""
        if not (token := (source.token or "").strip()):
            raise BadInput(f"No token is set. Set {TOKEN} to one from {self.server.site}/settings/tokens. {SCOPES}")
        check_token(token, TOKEN)
        self._credentials = Credentials.bearer(token)
        self._network = NetworkSettings.from_options(source.options, SECTION)
        service = replace(GITHUB, sign_in_error=self._note_scopes)
        self._transport = Transport(service, self.server.api_root, self._network, self._credentials)
        self._next_write = 0.0

    def query(self, text: str, action: str, /, **variables: Any) -> GitHubJson:
        """What is deleted or hidden is null. Any other error fails the query, so nothing is cut short in silence."""
        return self._query(text, action, variables, heavy=False)

    def pages(self, text: str, action: str, path: Sequence[str], **variables: Any) -> Iterator[GitHubJson]:
        """Each page of the connection at `path`. The query takes `$first` and `$after`."""
        sizes, after, seen = list(_PAGE_SIZES), variables.pop("after", None), set()

        def ask(size: int, heavy: bool) -> GitHubJson:
            return self._query(text, action, {**variables, "first": size, "after": after}, heavy=heavy)

        while True:
            page = dig(_shrinking(sizes, ask), *path)
            if page is None:
                raise NotFound(f"GitHub did not find what it needs to {action}. {_CHECK_ACCESS}")
            yield page
            if not has_more(page):
                return
            if (after := page["pageInfo"].get("endCursor")) in seen or not after:
                raise ConnectorError(f"Asked to {action}, GitHub sent the same page twice. Try again later.")
            seen.add(after)

    def by_id(self, text: str, action: str, ids: Sequence[str]) -> dict[str, GitHubJson]:
        """The query takes `$ids`. Deleted and hidden nodes are left out."""
        sizes, waiting = list(_PAGE_SIZES), list(ids)
        found: dict[str, GitHubJson] = {}

        def ask(size: int, heavy: bool) -> GitHubJson:
            return self._query(text, action, {"ids": waiting[:size]}, heavy=heavy)

        while waiting:
            data = _shrinking(sizes, ask)
            found |= {id: node for id, node in zip(waiting, data.get("nodes") or (), strict=False) if node}
            del waiting[: sizes[0]]
        return found

    def mutate(self, text: str, action: str, kind: RequestKind, advice: str, **variables: Any) -> GitHubJson:
        """`advice` is the next step after a refusal."""
        self.await_turn()
        try:
            body = self._send(text, action, kind, variables)
        finally:
            self._next_write = monotonic() + _SECONDS_BETWEEN_WRITES
        errors, data = failures.errors_in(body), dig(body, "data")
        if not errors and isinstance(data, dict) and all(value is not None for value in data.values()):
            return data
        error = self._failure(body, errors, action, advice, writing=True)
        partly = isinstance(data, dict) and any(data.values())
        raise Unconfirmed(str(error)) if partly else error

    def await_turn(self) -> None:
        """GitHub asks for a pause between writes. An Enterprise Server has no such limit unless its owner sets one."""
        if self.server.is_githubs and (pause := self._next_write - monotonic()) > 0:
            self._network.sleep(pause)
        self._next_write = 0.0

    def _query(self, text: str, action: str, variables: GitHubJson, *, heavy: bool) -> GitHubJson:
        while True:
            body = self._send(text, action, "read", variables, heavy=heavy)
            errors = [error for error in failures.errors_in(body) if not failures.only_hides(error)]
            if not errors and isinstance(data := dig(body, "data"), dict):
                return data
            if dig(body, "data") or not self._learn_lacks(errors):
                raise self._failure(body, errors, action, _CHECK_ACCESS, writing=False)

    def _send(self, text: str, action: str, kind: RequestKind, variables: GitHubJson, heavy: bool = False) -> Any:
        body = {"query": document(text, self.lacks), "variables": variables}
        return self._transport.call("POST", self.server.api_path, action, kind=kind, body=body, heavy=heavy)

    def _learn_lacks(self, errors: Sequence[GitHubJson]) -> bool:
        """Whether the query was invalid for a name that it can do without."""
        said = " ".join(str(error.get("message")) for error in errors if error.get("type") != "INSUFFICIENT_SCOPES")
        lacking = {feature for feature, names in NEWER.items() if re.search(rf"\b(?:{names})\b", said)} - self.lacks
        self.lacks |= lacking
        return bool(lacking)

    def _failure(
        self, body: Any, errors: Sequence[GitHubJson], action: str, advice: str, *, writing: bool
    ) -> ConnectorError:
        errors = errors or failures.errors_in(body) or [{"message": "its answer was empty"}]
        return failures.failure(
            errors, action, advice, lambda said: brief(self._credentials.redact(said)), writing=writing
        )

    def _note_scopes(
        self, response: Response, root: str, credentials: Credentials, action: str
    ) -> ConnectorError | None:
        if listed := response.headers.get("X-OAuth-Scopes"):
            self.scopes = frozenset(listed.replace(",", " ").split())
        return GITHUB.sign_in_error(response, root, credentials, action)


def _shrinking(sizes: list[int], ask: Callable[[int, bool], T]) -> T:
    """Takes each size that was too much off the list. The last gets the usual retries."""
    while len(sizes) > 1:
        try:
            return ask(sizes[0], True)
        except TooHeavy:
            del sizes[0]
    return ask(sizes[0], False)
