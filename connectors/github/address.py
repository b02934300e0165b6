"""Which project an address names."""

import re
from typing import NamedTuple

EXAMPLE = "https://github.com/orgs/OWNER/projects/1"
_PROJECT_PAGE = re.compile(r"[^/\s]+/(?:orgs|users)/([\w-]+)/projects/(\d{1,9})(?:[/?#]\S*)?", re.IGNORECASE)
_OWNER_AND_NUMBER = re.compile(r"([\w-]+)/(\d{1,9})")


class ProjectAddress(NamedTuple):
    owner: str
    number: int

    def __str__(self) -> str:
        return f"{self.owner}/{self.number}".lower()


def project_on_page(text: str) -> ProjectAddress | None:
    """From the address of any page of a project, such as a view or an item's pane."""
    page = _PROJECT_PAGE.fullmatch(text.strip().strip("\"'<>").split("://", 1)[-1])
    return ProjectAddress(page[1], int(page[2])) if page else None


def project_by_id(text: str) -> ProjectAddress | None:
    """From its owner and number, as in "acme/7"."""
    found = _OWNER_AND_NUMBER.fullmatch(text.strip())
    return ProjectAddress(found[1], int(found[2])) if found else None
