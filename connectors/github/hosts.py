"""Which server gets the token."""

import re
from dataclasses import dataclass
from typing import Self

from connectors.errors import BadInput
from connectors.github.address import EXAMPLE, ProjectAddress, project_by_id, project_on_page
from connectors.http import host, refuse_plain_http, split_address

PUBLIC_SITE = "https://github.com"
SECTION = "[github]"


@dataclass(frozen=True)
class GitHubHost:
    site: str
    """As people open it."""
    api_root: str
    api_path: str

    @classmethod
    def at(cls, location: str, *, allow_http: bool = False) -> Self:
        """From the address of any of its pages, or of its API."""
        parts = split_address(location.strip() or PUBLIC_SITE)
        if parts is None:
            raise BadInput(f"The url under {SECTION} is no address. Write it like https://github.example.com.")
        site, path = site_of(parts[0]), parts[1].rstrip("/")
        if _is_githubs(site):
            return cls(site, f"https://api.{host(site)}", "/graphql")
        if not allow_http:
            refuse_plain_http(site, SECTION)
        return cls(site, site, path if path.endswith("/graphql") else "/api/graphql")

    @property
    def is_githubs(self) -> bool:
        """GitHub runs it, unlike an Enterprise Server."""
        return _is_githubs(self.site)

    def project(self, board: str) -> ProjectAddress:
        if by_id := project_by_id(board):
            return by_id
        parts, project = split_address(board), project_on_page(board)
        if parts is None or project is None:
            # The text is not repeated, since an address can hold a password.
            raise BadInput(
                f"That is not the address of a GitHub project. Open the project, and copy one like {EXAMPLE}."
            )
        if site_of(parts[0]) != self.site:
            raise BadInput(
                f"The project is on {parts[0]}, but the token is for {self.site}, and goes nowhere else. "
                f"Set url under {SECTION} to the project's server."
            )
        return project


def site_of(origin: str) -> str:
    """GitHub's own sites have several spellings."""
    site = "https://" + re.sub(r"^(?:www|api)\.", "", host(origin))
    return site if _is_githubs(site) else origin


def _is_githubs(site: str) -> bool:
    return site == PUBLIC_SITE or site.endswith(".ghe.com")
