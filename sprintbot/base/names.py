"""Finds the person that a typed name means."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from connectors.backlog import Backlog, Person
from sprintbot.base.words import did_you_mean, listing, nearest


def plain(text: str) -> str:
    """Text without the differences that nobody means: letter case, spacing and Unicode forms."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


@dataclass(frozen=True)
class Mismatch:
    """A typed name that means nobody, or several people."""

    name: str
    ids: tuple[str, ...] = ()
    """Everyone whom it matches."""
    nearest: str | None = None

    def in_words(self, nobody: str = "nobody") -> str:
        if self.ids:
            return f'"{self.name}" matches {len(self.ids)} people. Use the id instead: {listing(self.ids, last="or")}.'
        return f'"{self.name}" matches {nobody}.{did_you_mean(self.nearest)}'


class UnclearName(LookupError):
    def __init__(self, mismatch: Mismatch) -> None:
        super().__init__(mismatch.in_words())
        self.mismatch = mismatch


class NoSuchPerson(UnclearName):
    """The name matches nobody."""


class AmbiguousName(UnclearName):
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
            raise NoSuchPerson(Mismatch(name, nearest=nearest(name, (one.name for one in self._people.values()))))
        if len(found) > 1:
            raise AmbiguousName(Mismatch(name, ids=tuple(person.id for person in found)))
        return found[0]


def everyone(backlog: Backlog) -> Directory:
    holders = (issue.assignee for issue in backlog.issues if issue.assignee)
    changes = (change for events in backlog.events.values() for change in events.assignee)
    # Whoever hands on all that they build holds nothing today.
    earlier = (person for change in changes for person in (change.before, change.after) if person)
    return Directory((*earlier, *holders, *backlog.people), backlog.aliases)
