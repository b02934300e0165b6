"""Finds the person that a typed name means."""

import unicodedata
from collections.abc import Iterable, Mapping

from connectors.backlog import Person
from sprintbot.base.words import listing, suggestion


def plain(text: str) -> str:
    """Text without the differences that nobody means: letter case, spacing and Unicode forms."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


class NoSuchPerson(LookupError):
    """The name matches nobody."""


class AmbiguousName(LookupError):
    """The name matches several people."""


class Directory:
    def __init__(self, people: Iterable[Person], aliases: Mapping[str, tuple[str, ...]] | None = None) -> None:
        self._people = {person.id: person for person in people}
        self._aliases = {plain(name): ids for name, ids in (aliases or {}).items()}
        self._named: dict[str, dict[str, Person]] = {}
        for person in self._people.values():
            for name in (person.id, person.name, person.email):
                if name:
                    self._named.setdefault(plain(name), {})[person.id] = person

    def find(self, name: str) -> Person:
        """By id, display name or e-mail address, in full: a guess could give work to the wrong person."""
        if name in self._people:
            return self._people[name]
        wanted = plain(name).removeprefix("@")
        found = list(self._named.get(wanted, {}).values())
        found = found or [self._people[one] for one in self._aliases.get(wanted, ()) if one in self._people]
        found = [person for person in found if person.active] or found
        if not found:
            hint = suggestion(name, (person.name for person in self._people.values()))
            raise NoSuchPerson(f'"{name}" matches nobody.{hint}')
        if len(found) > 1:
            options = listing((person.id for person in found), last="or")
            raise AmbiguousName(f'"{name}" matches {len(found)} people. Use the id instead: {options}.')
        return found[0]
