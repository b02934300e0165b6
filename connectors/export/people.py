"""Who holds each issue, and who reported it."""

from collections import Counter

from connectors.backlog import Person
from connectors.export.column_roles import Export


def read_people(export: Export) -> tuple[list[Person | None], list[Person | None]]:
    """For each row, its assignee and its reporter. Someone who is both is one Person, though one column lacks ids."""
    assignees = _people(export, "assignee")
    reporters = _people(export, "reporter")
    holders = [person for person in dict.fromkeys(assignees) if person]
    by_id = {person.id.casefold(): person for person in holders}
    bearers = Counter(person.name.casefold() for person in holders)
    by_name = {person.name.casefold(): person for person in holders if bearers[person.name.casefold()] == 1}

    def as_holder(reporter: Person) -> Person:
        namesake = by_name.get(reporter.name.casefold(), reporter)
        told_apart = reporter.id != reporter.name and namesake.id != namesake.name
        return by_id.get(reporter.id.casefold()) or (reporter if told_apart else namesake)

    same = {reporter: as_holder(reporter) for reporter in set(reporters) if reporter}
    return assignees, [same[reporter] if reporter else None for reporter in reporters]


def _people(export: Export, role: str) -> list[Person | None]:
    names, ids = export.one_spelling(role), export.one_spelling(f"{role}_id")
    id_of = {name: id for name, id in zip(names, ids, strict=True) if name and id}
    people: dict[str, Person] = {}
    by_row: list[Person | None] = []
    for name, id in zip(names, ids, strict=True):
        id = id or id_of.get(name or "") or name
        if id and id not in people:
            email = next((text for text in (id, name) if text and "@" in text), None)
            people[id] = export.people.get(id) or Person(id, name or id, email)
        by_row.append(people[id] if id else None)
    return by_row
