"""A signed-in site: its lists and searches, alike for Cloud and Data Center, and the facts that rarely change."""

import hashlib
import json
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeVar
from urllib.parse import quote

from connectors.errors import ConnectorError, NotFound
from connectors.http import NO_BODY, RequestKind, Transport
from connectors.jira import paging
from connectors.jira.failures import DENIED, Forbidden, Invalid, Removed, SignInRefused
from connectors.jira.fields import Fields
from connectors.jira.json_types import JiraJson
from connectors.jira.signin import Access, Account, sign_in
from connectors.protocol import Source

T = TypeVar("T")
AGILE = "/rest/agile/1.0"
PAGE = 1000
FACTS_LAST = 3600
QUIET = {"notifyUsers": "false"}


def segment(text: str) -> str:
    """One step of a path, whatever it holds."""
    if not text.strip("."):
        raise NotFound(f"Nothing in Jira is called {text!r}. Check the key or id.")
    return quote(text, safe="")


def jql_list(values: Iterable[str]) -> str:
    return "(" + ", ".join(json.dumps(value, ensure_ascii=False) for value in values) + ")"


def batches(items: Sequence[T], size: int) -> Iterator[Sequence[T]]:
    return (items[start : start + size] for start in range(0, len(items), size))


class _Fact:
    """Loaded by the first thread that asks, while the others wait."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.value: Any = None
        self.expires = float("-inf")


class Site:
    def __init__(self, source: Source) -> None:
        self._access = Access.of(source)
        self._signed_in: Transport | None = None
        self.url = self._access.url
        shared = source.options.get("site_cache")
        # Accounts see different things, so each has facts of its own. The shared cache never holds a token.
        token_hash = hashlib.sha256(self._access.token.encode(errors="replace")).hexdigest()
        owner = (self.url, self._access.email, token_hash)
        self._facts: dict[str, _Fact] = {} if shared is None else shared.setdefault(owner, {})

    def fact(self, name: str, load: Callable[[], T]) -> T:
        """Kept for an hour, so that a bot that runs for months still sees a new field."""
        fact = self._facts.setdefault(name, _Fact())
        with fact.lock:
            if time.monotonic() >= fact.expires:
                fact.value, fact.expires = load(), time.monotonic() + FACTS_LAST
            value: T = fact.value
            return value

    def optional_fact(self, path: str, action: str, **params: Any) -> Any:
        """An answer that a reading can do without, or None. A refusal is kept like an answer, and a failure is not."""

        def load() -> Any:
            with suppress(*DENIED):
                return self.get(f"{self.api}/{path}", action, **params)
            return None

        try:
            return self.fact(f"{path} {params}", load)
        except SignInRefused:
            raise
        except ConnectorError:
            return None

    @property
    def account(self) -> Account:
        return self.fact("account", lambda: sign_in(self._access))

    @property
    def cloud(self) -> bool:
        return self.account.cloud

    @property
    def api(self) -> str:
        return "/rest/api/3" if self.cloud else "/rest/api/2"

    @property
    def fields(self) -> Fields:
        return self.fact("fields", lambda: Fields(self.get(f"{self.api}/field", "list its fields")))

    @property
    def _transport(self) -> Transport:
        # Not a cached_property: on Python 3.11 that has one lock, which would make all boards wait for each sign-in.
        if self._signed_in is None:
            self._signed_in = self._access.transport(self.account.root, cloud=self.cloud)
        return self._signed_in

    def project(self, key: str) -> JiraJson:
        """Empty where Jira does not show it."""
        found = self.optional_fact(f"project/{segment(key)}", "show a project") if key else None
        return found if isinstance(found, dict) else {}

    def issue_path(self, key: str) -> str:
        return f"{self.api}/issue/{segment(key)}"

    def get(self, path: str, action: str, **params: Any) -> Any:
        return self._transport.call("GET", path, action, params=params)

    def send(
        self,
        kind: RequestKind,
        method: str,
        path: str,
        action: str,
        body: Any = NO_BODY,
        params: Mapping[str, str] | None = None,
    ) -> Any:
        return self._transport.call(method, path, action, kind=kind, params=params, body=body)

    def pages(self, path: str, action: str, names: Sequence[str] = ("values",), **params: Any) -> list[JiraJson]:
        return paging.by_offset(lambda position: self.get(path, action, **params, **position), *names)

    def issue_list(
        self,
        path: str,
        fields: Sequence[str],
        *,
        jql: str | None = None,
        expand: str | None = None,
        reconcile: Sequence[str] = (),
        progress: Callable[[int], None] = lambda count: None,
    ) -> list[JiraJson]:
        """The issues of a board or a sprint, in rank order."""
        count = 0

        def page(root: str, params: Mapping[str, Any]) -> Any:
            nonlocal count
            asked = {"jql": jql, "fields": ",".join(fields), "expand": expand, "maxResults": PAGE}
            got = self.get(root + path, "list issues", **asked, **params)
            if isinstance(got, dict):
                count += len(got.get("issues") or ())
            progress(count)
            return got

        def by_offset() -> list[JiraJson]:
            return paging.by_offset(lambda at: page(AGILE, at), "issues")

        if not self.cloud:
            return by_offset()
        try:
            return paging.by_token(lambda at: page("/rest/software/1.0", {"reconcileIssues": reconcile, **at}))
        except (paging.PagingStuck, NotFound, Forbidden):
            # Where the tokens go round in a circle, or this list is not offered, the older one may still work.
            # Cloud is removing that, and its absence says nothing of what went wrong.
            count = 0
            with suppress(Removed, NotFound):
                return by_offset()
            raise

    def search(self, jql: str, fields: Sequence[str], **params: Any) -> list[JiraJson]:
        params |= {"jql": jql, "fields": ",".join(fields), "maxResults": PAGE}
        if self.cloud:
            return paging.by_token(lambda at: self.get(f"{self.api}/search/jql", "search", **params, **at))
        return self.pages(f"{self.api}/search", "search", ("issues",), **params)

    def fresh_issues(self, keys: Sequence[str], fields: Sequence[str]) -> list[JiraJson]:
        """By key, which does not lag. Data Center has no such call for many, so there each costs a request."""
        if self.cloud:
            return [raw for batch in batches(keys, 100) for raw in self._bulk_fetch(batch, fields)]
        return self._one_by_one(keys, fields)

    def many_issues(self, keys: Sequence[str], fields: Sequence[str]) -> list[JiraJson]:
        """In as few requests as can be. May lag."""
        if self.cloud:
            return self.fresh_issues(keys, fields)
        return [raw for batch in batches(keys, 100) for raw in self._search_keys(batch, fields)]

    def _bulk_fetch(self, keys: Sequence[str], fields: Sequence[str]) -> list[JiraJson]:
        asked = {"issueIdsOrKeys": list(keys), "fields": list(fields)}
        try:
            got = self.send("read", "POST", f"{self.api}/issue/bulkfetch", "read issues", asked)
        except (NotFound, Forbidden):
            return self._one_by_one(keys, fields)
        if "issues" not in got and "issueErrors" not in got:
            raise ConnectorError("Jira answered a request for issues without a list of them. Try again later.")
        # These exist, but Jira could not send them this time: they must not pass for deleted.
        missed = [str(error["id"]) for error in got.get("issueErrors") or ()]
        return [*(got.get("issues") or ()), *self._one_by_one(missed, fields)]

    def _one_by_one(self, keys: Sequence[str], fields: Sequence[str]) -> list[JiraJson]:
        found = []
        for key in keys:
            with suppress(NotFound, Forbidden):
                found.append(self.get(self.issue_path(key), f"read {key}", fields=",".join(fields)))
        return found

    def _search_keys(self, keys: Sequence[str], fields: Sequence[str]) -> list[JiraJson]:
        """One deleted or hidden key can fail a whole query, so halves are tried in turn."""
        try:
            return self.search(f"key in {jql_list(keys)}", fields, validateQuery="false")
        except Invalid:
            if len(keys) == 1:
                return []
        half = len(keys) // 2
        return self._search_keys(keys[:half], fields) + self._search_keys(keys[half:], fields)
