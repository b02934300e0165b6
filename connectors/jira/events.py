"""Turns the entries of a changelog into the events of an issue."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from connectors import values
from connectors.backlog import FieldChange, IssueEvents, Person, Stage
from connectors.jira import parse
from connectors.jira.changelogs import LogEntry
from connectors.jira.fields import EstimateField, Fields
from connectors.jira.json_types import JiraJson
from connectors.jira.statuses import JiraStatus, StatusMeanings

T = TypeVar("T")


@dataclass(frozen=True)
class EventReader:
    fields: Fields
    estimate: EstimateField
    meanings: StatusMeanings
    statuses: Mapping[str, JiraStatus]
    """By id."""
    sprint_names: Mapping[str, str]
    """By id."""
    people: Mapping[str, Person]
    """By what a changelog calls them: the account id on Cloud, the user key on Data Center."""

    def events(self, entries: Sequence[LogEntry], size_today: float | None) -> IssueEvents:
        sprints = (
            FieldChange(entry.at, _ids(item, "from"), _ids(item, "to"))
            for entry in entries
            for item in entry.items
            if self._is_sprint(item)
        )
        return IssueEvents(
            stage=_real(self._stages(entries)),
            assignee=_real(change for _, change in self.assignments(entries)),
            size=_real(self._sizes(entries, size_today)),
            sprints=_real(sprints),
        )

    def assignments(self, entries: Sequence[LogEntry]) -> Iterator[tuple[Person | None, FieldChange[Person | None]]]:
        """Each with its author."""
        for entry, item in items_of(entries, "assignee"):
            change = FieldChange(entry.at, self._person(item, "from"), self._person(item, "to"))
            yield parse.person(entry.author), change

    def _stages(self, entries: Sequence[LogEntry]) -> Iterator[FieldChange[Stage]]:
        moves = list(items_of(entries, "status"))

        def stage(item: JiraJson, side: str) -> Stage:
            name = _shown(item, side)
            initial = name == _shown(moves[0][1], "from")
            return self.meanings.stage(self.meanings.former(_text(item, side), name, self.statuses, initial=initial))

        return (
            FieldChange(entry.at, stage(item, "from"), stage(item, "to"), parse.person(entry.author))
            for entry, item in moves
        )

    def _person(self, item: JiraJson, side: str) -> Person | None:
        id, name = _text(item, side), _shown(item, side)
        if id:
            return self.people.get(id) or Person(id, name or id)
        namesakes = {person for person in self.people.values() if person.name == name}
        return namesakes.pop() if len(namesakes) == 1 else Person(name, name) if name else None

    def _sizes(self, entries: Sequence[LogEntry], size_today: float | None) -> list[FieldChange[float | None]]:
        """Without a field id, a change may be a namesake's. It counts only if it leads to the value that followed."""
        found: list[FieldChange[float | None]] = []
        for entry in reversed(entries):
            for item in filter(self._may_be_size, entry.items):
                change = FieldChange(entry.at, self._size(item, "from"), self._size(item, "to"))
                if item.get("fieldId") or change.after == (found[-1].before if found else size_today):
                    found.append(change)
        return found[::-1]

    def _size(self, item: JiraJson, side: str) -> float | None:
        if self.estimate.unit == "hours":
            return parse.hours(_text(item, side) or _shown(item, side))
        return values.amount(_shown(item, side).replace(",", "."))

    def _may_be_size(self, item: JiraJson) -> bool:
        if self._is_of(item, size_fields(self.estimate)):
            return True
        if self.estimate.unit != "points" or not self._is_translated(item) or item.get("from") or item.get("to"):
            return False
        return all(self._size(item, side) is not None for side in ("from", "to") if _shown(item, side))

    def _is_sprint(self, item: JiraJson) -> bool:
        if self._is_of(item, self.fields.sprint):
            return True
        if not self._is_translated(item):
            return False
        listed = ((self.sprint_names.get(id), _shown(item, side)) for side in ("from", "to") for id in _ids(item, side))
        return _text(item, "field") == "Sprint" or any(name and name in shown for name, shown in listed)

    def _is_of(self, item: JiraJson, ids: Sequence[str]) -> bool:
        if id := item.get("fieldId"):
            return id in ids
        name = _text(item, "field")
        return name in ids or any(id in ids for id in self.fields.called(name))

    def _is_translated(self, item: JiraJson) -> bool:
        """Data Center gives only a name, which may be in another language. Then only the values tell the field."""
        unknown = not item.get("fieldId") and not self.fields.called(_text(item, "field"))
        return unknown and item.get("fieldtype") == "custom"


def size_fields(estimate: EstimateField) -> tuple[str, ...]:
    """Of time, only the original estimate."""
    return estimate.ids[:1] if estimate.unit == "hours" else estimate.ids


def items_of(entries: Iterable[LogEntry], system_field: str) -> Iterator[tuple[LogEntry, JiraJson]]:
    """Jira's own fields are logged under their ids in every language. A custom field may have the same name."""
    for entry in entries:
        for item in entry.items:
            name = _text(item, "fieldId") or _text(item, "field").casefold()
            if name == system_field and item.get("fieldtype") != "custom":
                yield entry, item


def _real(changes: Iterable[FieldChange[T]]) -> tuple[FieldChange[T], ...]:
    return tuple(change for change in changes if change.before != change.after)


def _text(item: JiraJson, name: str) -> str:
    return "" if item.get(name) is None else str(item[name]).strip()


def _shown(item: JiraJson, side: str) -> str:
    return _text(item, f"{side}String")


def _ids(item: JiraJson, side: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(re.findall(r"\d+", _text(item, side))))
