"""Whose time off an event of the team's shared calendar is."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

from connectors.backlog import Person
from sprintbot.base.names import Directory, UnclearName, plain
from sprintbot.board.absences import Absence


def absentees(absence: Absence, people: Sequence[Person], directory: Directory) -> list[Person]:
    """Empty where that is unclear. The title outranks the invitation: people invite their team to their own holiday."""
    title = plain(absence.summary)
    # Brackets name the stand-in, unless they hold the only name.
    for text in (re.sub(r"[(\[].*?[)\]]", " ", title), title):
        if (named := _named_in(text, people)) is None:
            return []
        if named:
            return named
    host = _found(absence.organizer, directory)
    invited = _found(absence.attendees, directory) - host
    if host and len(invited) > 1:
        return []
    return sorted(invited or host, key=lambda person: person.id)


def _named_in(text: str, people: Sequence[Person]) -> list[Person] | None:
    """By full name, or by a first name that only one member has. None where a full name is two people's."""
    full: dict[str, list[Person]] = defaultdict(list)
    first: dict[str, list[Person]] = defaultdict(list)
    for person in people:
        full[plain(person.name)].append(person)
        first[plain(person.name).partition(" ")[0]].append(person)
    names = {name: found for name, found in first.items() if len(found) == 1 and len(people) > 1} | full
    longest_first = "|".join(map(re.escape, sorted(filter(None, names), key=len, reverse=True)))
    matches = [names[name] for name in re.findall(rf"(?<!\w)(?:{longest_first})(?!\w)", text) if name]
    return None if any(len(found) > 1 for found in matches) else [found[0] for found in matches]


def _found(names: Sequence[str], directory: Directory) -> set[Person]:
    found = set()
    for name in names:
        with suppress(UnclearName):
            found.add(directory.find(name))
    return found
