"""One request to Jira: who gets the token, what is sent again, and how long to wait."""

import base64
import json
import random
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from pathlib import Path
from typing import Any, Literal, Self
from urllib.parse import urljoin, urlsplit

import requests
from jira.client import TokenAuth
from jira.exceptions import JIRAError
from jira.resilientsession import ResilientSession
from requests.auth import HTTPBasicAuth

from connectors.errors import BadInput, ConnectorError, Refused, Unconfirmed
from connectors.jira import failures
from connectors.jira.address import host, is_loopback
from connectors.safe_text import brief

RequestKind = Literal["read", "idempotent", "edit", "create"]
"""An "edit" changes what people change too, so it is only as good as the look that came before it."""

LONGEST_WAIT = 120
STALE_AFTER = 10
NO_BODY: Any = object()


@dataclass(frozen=True)
class Network:
    timeout: float = 30
    retries: int = 4
    sleep: Callable[[float], object] = time.sleep
    ca_bundle: str | None = None
    proxy: str | None = field(default=None, repr=False)

    @classmethod
    def from_options(cls, options: Mapping[str, Any]) -> Self:
        given = {name: options[name] for name in cls.__dataclass_fields__ if options.get(name) not in (None, "")}
        if "ca_bundle" in given:
            path = Path(given["ca_bundle"]).expanduser()
            if not path.exists():
                raise BadInput(f"The CA bundle {path} does not exist. Correct ca_bundle under [jira].")
            given["ca_bundle"] = str(path)
        if given.get("timeout", 1) <= 0:
            raise BadInput("The timeout must be above 0 seconds. Correct timeout under [jira].")
        return cls(**given)


class Transport:
    """Signs with Basic where it has an e-mail address, with Bearer where it has only a token, else not at all."""

    def __init__(self, root: str, network: Network, token: str = "", email: str = "") -> None:
        self._root = root
        self._network = network
        self._signed, self._cloud = bool(token), bool(email)
        self._secrets = [base64.b64encode(f"{email}:{token}".encode()).decode(), token] if token else []
        # The package would resend even a create, so its retries are off.
        self._session = ResilientSession(timeout=network.timeout, max_retries=0)
        self._session.verify = network.ca_bundle or True
        self._session.headers.update({"User-Agent": "sprintbot", "X-Atlassian-Token": "no-check"})
        # Without an `auth` of its own, a session takes one from ~/.netrc.
        self._session.auth = lambda request: request
        if token:
            self._session.auth = HTTPBasicAuth(email.encode(), token.encode()) if email else TokenAuth(token)

    def call(
        self,
        method: str,
        path: str,
        action: str,
        *,
        kind: RequestKind = "read",
        params: Mapping[str, Any] | None = None,
        body: Any = NO_BODY,
    ) -> Any:
        """The answer's JSON. `action` completes "Jira refused to ..." in an error."""
        failed = throttled = 0
        waited, doubt = 0.0, False
        while True:
            answer = self._send(method, self._root + path, params, body)
            if isinstance(answer, requests.Response) and answer.status_code not in (408, 429, *range(500, 600)):
                return self._accept(answer, action, kind)
            asked = _retry_after(answer)
            if isinstance(answer, requests.Response) and answer.status_code == 429:
                throttled += 1
                again = throttled <= 2 * self._network.retries
            else:
                failed += 1
                doubt = doubt or not (isinstance(answer, Exception) and failures.never_sent(answer))
                again = failed <= self._retries_after(answer)
            if not again or asked > LONGEST_WAIT:
                raise self._gave_up(answer, action, kind, doubt)
            if doubt and kind in ("edit", "create"):
                # The caller looks next, and that request must respect the pause too.
                if asked:
                    self._network.sleep(asked)
                raise self._gave_up(answer, action, kind, doubt)
            # Jitter keeps many boards from coming back at the same instant.
            wait = max(asked, min(0.25 * 2 ** (failed + throttled), 30)) * random.uniform(1, 1.2)
            self._network.sleep(wait)
            waited += wait
            if kind == "edit" and waited > STALE_AFTER:
                raise Unconfirmed(f"Jira made sprintbot wait too long to {action} without a fresh look. Run it again.")

    def _retries_after(self, answer: requests.Response | Exception) -> int:
        if isinstance(answer, requests.exceptions.SSLError):
            return 0
        # Someone with a mistyped address or a silent server should not wait for the whole back-off.
        if isinstance(answer, requests.Timeout) or (isinstance(answer, Exception) and failures.never_sent(answer)):
            return min(self._network.retries, 1)
        return self._network.retries

    def _send(
        self, method: str, url: str, params: Mapping[str, Any] | None, body: Any
    ) -> requests.Response | Exception:
        """Follows a redirect only for a read, and only within the site's API."""
        answer = self._exchange(method, url, params, body)
        for _ in range(3):
            if method != "GET" or isinstance(answer, Exception) or not answer.is_redirect:
                break
            target = urljoin(answer.url, answer.headers["Location"])
            if not target.startswith(f"{self._root}/rest/") or ".." in target or "%2e" in target.lower():
                break
            answer = self._exchange(method, target, None, body)
        return answer

    def _exchange(
        self, method: str, url: str, params: Mapping[str, Any] | None, body: Any
    ) -> requests.Response | Exception:
        answers: list[requests.Response] = []
        sent: dict[str, Any] = {"params": params, "proxies": self._proxies(), "allow_redirects": False}
        if body is not NO_BODY:
            sent["data"] = json.dumps(body, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
            sent["headers"] = {"Content-Type": "application/json"}
        try:
            # The package raises on any error status, and trips over error bodies that it does not expect.
            with suppress(JIRAError, TypeError):
                self._session.request(method, url, hooks={"response": lambda got, **_: answers.append(got)}, **sent)
        except (OSError, ValueError) as error:
            return error
        return answers[-1]

    def _proxies(self) -> dict[str, str]:
        """Given with each request, since the environment's would outrank the session's."""
        if self._network.proxy:
            return {"http": self._network.proxy, "https": self._network.proxy}
        return {"no_proxy": host(self._root)} if is_loopback(self._root) else {}

    def _accept(self, response: requests.Response, action: str, kind: RequestKind) -> Any:
        status = response.status_code
        if failures.lacks_permission(response):
            raise failures.refusal(403, self._safe(failures.explanation(response)), action)
        if status == 401 or (self._signed and failures.is_anonymous(response)):
            raise failures.sign_in_error(response, self._root, action, cloud=self._cloud)
        if 300 <= status < 400:
            target = urlsplit(urljoin(response.url, response.headers.get("Location", "")))
            shown = self._safe(f"{target.scheme}://{target.netloc.rpartition('@')[2]}{target.path}")
            raise BadInput(
                f"{self._root} redirects to {shown}, and the token is not sent on. If the site has moved, correct "
                "JIRA_URL; if that is a sign-in page, ask its administrator to let tokens reach /rest."
            )
        if status >= 400:
            raise failures.refusal(status, self._safe(failures.explanation(response)), action)
        if kind in ("idempotent", "edit") and not response.content.strip():
            return None
        with suppress(ValueError, RecursionError):
            found = response.json()
            if isinstance(found, dict | list) or kind in ("idempotent", "edit"):
                return found
        raise (ConnectorError if kind == "read" else Unconfirmed)(
            f"Asked to {action}, {self._root} answered with something other than Jira's JSON. "
            "Check JIRA_URL, and that no sign-in or maintenance page stands in front of Jira."
        )

    def _gave_up(
        self, answer: requests.Response | Exception, action: str, kind: RequestKind, doubt: bool
    ) -> ConnectorError:
        if isinstance(answer, Exception):
            trouble = failures.network_trouble(answer, self._root, self._network.timeout)
        elif answer.status_code == 429:
            when = f"in {asked:.0f} seconds" if (asked := _retry_after(answer)) else "later"
            trouble = f"Jira's rate limit (429) did not let sprintbot {action}. Try again {when}."
        else:
            said = self._safe(failures.explanation(answer)).rstrip(".")
            trouble = f"Jira failed to {action} ({answer.status_code}{': ' if said else ''}{said}). Try again later."
        if kind == "read":
            return ConnectorError(trouble)
        return Unconfirmed(f"{trouble} The request to {action} may have taken effect.") if doubt else Refused(trouble)

    def _safe(self, text: str) -> str:
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return brief(text)


def _retry_after(answer: requests.Response | Exception) -> float:
    """Seconds; the header may also be a date."""
    value = "" if isinstance(answer, Exception) else answer.headers.get("Retry-After", "")
    with suppress(ValueError):
        return max(0.0, float(value))
    with suppress(ValueError):
        return max(0.0, parsedate_to_datetime(value).timestamp() - time.time())
    return 0.0
