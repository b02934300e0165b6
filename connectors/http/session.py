"""One try at a request: who gets the token, and which redirects are followed."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import urljoin

import requests

from connectors.http.network import NetworkSettings
from connectors.http.service import Credentials, WebService

ResponseOrError = requests.Response | Exception
"""How a try ended: with a response of any status, or with the error that kept one from arriving."""

NO_BODY: Any = object()
"""None is a body too: JSON's null."""
_MOST_REDIRECTS = 3


class SignedSession:
    def __init__(self, service: WebService, root: str, network: NetworkSettings, credentials: Credentials) -> None:
        self._root = root
        self._api = f"{root}{service.api_path}/"
        self._network = network
        self._credentials = credentials
        self._session = requests.Session()
        self._session.headers.update({"User-Agent": "sprintbot", "Accept": "application/json,*/*;q=0.9"})
        self._session.headers.update(service.headers)
        # Set even where there is no token: without an `auth` of its own, a session takes one from ~/.netrc.
        self._session.auth = self._sign

    def send(
        self, method: str, path: str, params: Mapping[str, Any] | None, body: Any, content_type: str
    ) -> ResponseOrError:
        """Follows a redirect only for a GET, and only within the service's API."""
        answer = self._exchange(method, self._root + path, params, body, content_type)
        for _ in range(_MOST_REDIRECTS):
            if method != "GET" or isinstance(answer, Exception) or not answer.is_redirect:
                break
            target = redirect_target(answer)
            if not self._is_within_api(target):
                break
            answer = self._exchange(method, target, None, body, content_type)
        return answer

    def _is_within_api(self, url: str) -> bool:
        climbs_out = ".." in url or "%2e" in url.lower()
        return url.startswith(self._api) and not climbs_out

    def _sign(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        if self._credentials.scheme:
            request.headers["Authorization"] = f"{self._credentials.scheme} {self._credentials.value}"
        return request

    def _exchange(
        self, method: str, url: str, params: Mapping[str, Any] | None, body: Any, content_type: str
    ) -> ResponseOrError:
        data, headers = None, {}
        if body is not NO_BODY:
            data = json_text(body).encode(errors="replace")
            headers = {"Content-Type": content_type}
        try:
            return self._session.request(
                method,
                url,
                params=params,
                data=data,
                headers=headers,
                timeout=self._network.timeout,
                allow_redirects=False,
                # Both are given with each request, since the environment's would outrank the session's.
                proxies=self._network.proxies(self._root),
                verify=self._network.ca_bundle or True,
            )
        except (OSError, ValueError) as error:
            return error


def json_text(body: Any) -> str:
    """As it is sent, which is what a service's limits apply to."""
    return json.dumps(body, ensure_ascii=False, separators=(",", ":"))


def redirect_target(response: requests.Response) -> str:
    return urljoin(response.url, response.headers.get("Location", ""))
