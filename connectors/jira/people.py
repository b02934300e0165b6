"""Looks up people who hold no issue. Jira matches prefixes, so a hit must be checked: "ann" finds Anna too."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from connectors.backlog import Person
from connectors.errors import ConnectorError
from connectors.jira import parse
from connectors.jira.failures import DENIED, Invalid
from connectors.jira.site import Site

_MOST_LISTED, _MOST_LOOK_UPS = 100, 10


def is_called(person: Person, name: str) -> bool:
    return name.strip().casefold() in (person.id.casefold(), person.name.casefold(), (person.email or "").casefold())


def look_up(site: Site, name: str, projects: Sequence[str]) -> list[Person]:
    for path, params in _searches(site, name.strip(), projects):
        with suppress(*DENIED):
            got = site.get(f"{site.api}/{path}", "search for people", **params)
            listed = got if isinstance(got, list) else [got]
            hits = [person for raw in listed if (person := parse.person(raw))]
            # Jira finds someone by an e-mail address that it will not show.
            hidden = [person for person in hits if "@" in name and person.email is None]
            if found := [person for person in hits if is_called(person, name)] or hidden:
                return found
    return []


def unassignable(site: Site, project: str, people: Sequence[str]) -> frozenset[str]:
    """One list vouches for most. It may be cut short without a sign, so each of the others is asked about."""

    def search(**whom: str) -> set[str]:
        path = f"{site.api}/user/assignable/search"
        got = site.get(path, "search for people", project=project, maxResults=_MOST_LISTED, **whom)
        return {person.id for raw in got if (person := parse.person(raw))}

    listed: set[str] = set()
    try:
        with suppress(Invalid):  # By its description, Cloud wants to be told whom to look for.
            listed = search()
        found = {id: search(**{"accountId" if site.cloud else "username": id}) for id in people if id not in listed}
    except ConnectorError:
        return frozenset()  # Even a 401, which is Cloud's answer to an account that may only read.
    if not listed and not any(found.values()):
        return frozenset()  # More likely, this account is shown nobody.
    # Data Center matches prefixes, so a full page may leave someone out.
    return frozenset(id for id, hits in found.items() if id not in hits and len(hits) < _MOST_LISTED)


def by_logged_id(users: Iterable[Any]) -> dict[str, Person]:
    """By what a changelog calls them: the account id on Cloud, and on Data Center the user key, which is no `id`."""
    return {
        str(raw.get("accountId") or raw.get("key") or person.id): person
        for raw in users
        if (person := parse.person(raw))
    }


def by_user_key(site: Site, names: Mapping[str, str], projects: Sequence[str]) -> dict[str, Person]:
    """On Data Center, for `names` by user key. Where one list cannot tell of everyone, each other costs a request."""
    asked = {"project": projects[0], "maxResults": _MOST_LISTED}
    listed = site.optional_fact("user/assignable/search", "search for people", **asked)
    found = by_logged_id(listed if isinstance(listed, list) else ())
    rest = sorted(names.keys() - found.keys())
    if len(projects) == 1 and 0 < len(found) < _MOST_LISTED:
        # That is everyone who can be given work, so the others have left.
        return found | {key: Person(key, names[key] or key, active=False) for key in rest}
    return found | by_logged_id(site.optional_fact("user", "show a user", key=key) for key in rest[:_MOST_LOOK_UPS])


def _searches(site: Site, name: str, projects: Sequence[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    """The general search needs Browse users; a project's needs only Assign issues."""
    query = {"query" if site.cloud else "username": name}
    could_be_id = site.cloud and re.fullmatch(r"[\w:-]*\d[\w:-]*", name, re.ASCII)
    if could_be_id:
        yield "user", {"accountId": name}
    yield "user/search", query if site.cloud else {**query, "includeInactive": "true"}
    for project in projects[:5]:
        yield "user/assignable/search", {**query, "project": project}
        if could_be_id:
            yield "user/assignable/search", {"accountId": name, "project": project}
