"""The one vocabulary in which people steer a plan. Each verb is a flag, and a command in a comment."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from connectors.backlog import Person
from sprintbot.base.data import shortest_first
from sprintbot.base.names import plain
from sprintbot.model.decisions import WHOLE_SPRINT, DaysOff, Decisions

BOT_NAME = "sprintbot"
"""A command starts with it."""
KEYS_IN_A_COMMAND = 20

Verb = Literal["pin", "drop", "waive", "assign", "off", "size", "goal", "capacity", "reset", "estimate"]
"""`estimate` alone has no flag. It tells of a person's speed, and so its amount is never repeated."""
NOT_IN_PUBLIC = ("off", "estimate", "size", "capacity")
"""The verbs whose decisions are not stored where anyone can read them."""


@dataclass(frozen=True)
class Directive:
    verb: Verb
    key: str = ""
    """The issue's; for `goal`, the epic or label."""
    member: str = ""
    """As people can type it: a name, or an id where two share the name."""
    amount: float | None = None
    days: DaysOff = WHOLE_SPRINT

    @property
    def subject(self) -> str:
        """What `reset` takes to forget it."""
        return self.verb if self.verb in ("goal", "capacity") else self.key or self.member


@dataclass(frozen=True)
class Premise:
    """A decision that a plan rests on."""

    directive: Directive
    source: Literal["stored", "flag"] = "stored"
    private: bool = False
    """It was said where not all who read the plan could see it."""


@dataclass(frozen=True)
class Forgotten:
    """What a `reset` took of the stored decisions, and what it left."""

    gone: tuple[Directive, ...]
    kept: tuple[Directive, ...]


def typed_names(people: Iterable[Person]) -> dict[str, str]:
    """By id, what to type for each."""
    everyone = {person.id: person for person in people}.values()
    taken = Counter(plain(text) for person in everyone for text in {person.name, person.id})
    return {person.id: person.name if taken[plain(person.name)] == 1 else person.id for person in everyone}


def directives_in(decisions: Decisions, names: Mapping[str, str]) -> Iterator[Directive]:
    """`names` are as `typed_names` gives them."""

    def name(member: str) -> str:
        return names.get(member, member)

    def in_order(keys: Iterable[str]) -> list[str]:
        return sorted(keys, key=shortest_first)

    if decisions.goal:
        yield Directive("goal", decisions.goal)
    if decisions.capacity:
        yield Directive("capacity", amount=decisions.capacity)
    yield from (Directive("pin", key) for key in in_order(decisions.pinned))
    for key in in_order(decisions.assignees):
        yield Directive("assign", key, name(decisions.assignees[key].member))
    yield from (Directive("drop", key) for key in in_order(decisions.dropped))
    yield from (Directive("waive", key) for key in in_order(decisions.waived))
    yield from (Directive("size", key, amount=decisions.sizes[key]) for key in in_order(decisions.sizes))
    for key in in_order(decisions.estimates):
        yield from (Directive("estimate", key, name(member)) for member in decisions.estimates[key])
    for off in (decisions.off, decisions.also_off):
        yield from (Directive("off", member=name(member), days=days) for member, days in sorted(off.items()))
