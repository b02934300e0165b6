"""Giving an issue to someone: without mail where the account may, and with words that help where Jira refuses."""

import re
from collections.abc import Iterable
from contextlib import suppress

from connectors.backlog import Person
from connectors.errors import ConnectorError
from connectors.http import status_with_words
from connectors.jira import parse
from connectors.jira.failures import Forbidden, Invalid, Rejected
from connectors.jira.json_types import JiraJson
from connectors.jira.permissions import granted
from connectors.jira.site import QUIET, Site
from connectors.safe_text import brief

_MAY_BE_QUIET = ("ADMINISTER_PROJECTS", "ADMINISTER")


class Assigner:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._names: dict[str, str] = {}
        self._quiet: dict[str, bool] = {}
        """By project."""

    def meet(self, people: Iterable[Person]) -> None:
        """So that an error can name them."""
        self._names |= {person.id: person.name for person in people}

    def assign(self, key: str, person: str | None) -> None:
        site, project = self._site, parse.project_of(key)
        user: JiraJson = {"accountId" if site.cloud else "name": person}
        if self._may_be_quiet(project):
            # Only an edit of the issue can be quiet, and that fails where Assignee is not on the edit screen.
            with suppress(Rejected):
                edit = {"fields": {"assignee": user if person else None}}
                site.send("edit", "PUT", site.issue_path(key), f"assign {key}", edit, QUIET)
                return
        try:
            site.send("edit", "PUT", f"{site.issue_path(key)}/assignee", f"assign {key}", user)
        except Rejected as refusal:
            raise self._explained(refusal, key, person) from refusal
        self._quiet[project] = False

    def _may_be_quiet(self, project: str) -> bool:
        if project not in self._quiet:
            self._quiet[project] = False
            with suppress(ConnectorError):
                self._quiet[project] = self._site.fact(
                    f"quiet in {project}", lambda: bool(granted(self._site, _MAY_BE_QUIET, projectKey=project))
                )
        return self._quiet[project]

    def _explained(self, refusal: Rejected, key: str, person: str | None) -> Rejected:
        project = parse.project_of(key)
        if isinstance(refusal, Forbidden):
            return Forbidden(refusal.cause, f"Check that this account has Assign issues on {key}, in its status too.")
        if person is None:
            return Invalid(refusal.cause, f"Check that {project} allows unassigned issues, or reassign {key} in Jira.")
        name = brief(self._names.get(person, "that person"))
        # Jira's own words call them by their id.
        said = re.sub(rf"'?(?<![\w-]){re.escape(person)}(?![\w-])'?", lambda _: name, refusal.said)
        step = f"Check that {name} is active, has Assignable User in {project} and may see {key}; or choose another."
        return Invalid(f"Jira refused to assign {key} to {name} ({status_with_words(400, said)}).", step, said)
