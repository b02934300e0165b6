"""All that is decided at one point of a meeting, be it stored already or not, in a form that can be compared.

`Decisions` only ever add up. A meeting must also take back a single one, and go back to before a write.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from sprintbot.model import decisions
from sprintbot.model.decisions import NO_DECISIONS, Decisions, Reset
from sprintbot.model.directives import Directive, directives_in

Choices = Mapping[str, Directive]
"""By the aspect of the plan that each settles, so no two contradict each other. Members are given by id."""

_FOR_STORIES = {"pin": decisions.pin, "drop": decisions.drop, "waive": decisions.waive}


def aspect_of(directive: Directive) -> str:
    match directive.verb:
        case "goal" | "capacity":
            return directive.verb
        case "off":
            return " ".join(("off", directive.member, *directive.days))
        case "pin" | "drop":
            return f"place {directive.key}"
    return f"{directive.verb} {directive.key}"


def by_aspect(directives: Iterable[Directive]) -> dict[str, Directive]:
    return {aspect_of(one): one for one in directives}


def choices_in(decided: Decisions) -> Choices:
    """Members' own estimates are no business of the meeting, and stay as they are."""
    directives = (one for one in directives_in(decided, {}) if one.verb != "estimate")
    return by_aspect(part for one in directives for part in _span_by_span(one))


def added(before: Choices, after: Choices) -> list[Directive]:
    return [one for aspect, one in after.items() if before.get(aspect) != one]


def forgotten(before: Choices, after: Choices) -> list[Directive]:
    return [one for aspect, one in before.items() if aspect not in after]


def issue_of(directive: Directive) -> str | None:
    return None if directive.verb in ("goal", "capacity", "off") else directive.key


def as_flags(choices: Choices, stored: Decisions) -> Decisions:
    """What must come after the stored decisions for just these choices to hold."""
    gone = forgotten(choices_in(stored), choices)
    verbs = {one.verb for one in gone}
    reset = Reset().but(
        keys=frozenset(filter(None, map(issue_of, gone))),
        members=frozenset(one.member for one in gone if one.verb == "off"),
        goal="goal" in verbs,
        capacity="capacity" in verbs,
    )
    # A reset forgets all about its issue or member, so what is to stay is said again.
    spared = NO_DECISIONS.but(
        estimates={key: own for key, own in stored.estimates.items() if key in reset.keys},
        unassigned=stored.unassigned & reset.keys,
        private=stored.private & (reset.keys | reset.members),
    )
    standing = choices_in(stored.then(decisions.forget(reset)))
    return decisions.in_turn(decisions.forget(reset), spared, *map(_as_decisions, added(standing, choices)))


def _span_by_span(directive: Directive) -> Iterator[Directive]:
    if directive.days:
        yield from (replace(directive, days=(span,)) for span in directive.days)
    else:
        yield directive


def _as_decisions(directive: Directive) -> Decisions:
    match directive.verb:
        case "assign":
            return decisions.assign(directive.key, directive.member)
        case "off":
            return decisions.time_off(directive.member, directive.days)
        case "size":
            return decisions.resize(directive.key, directive.amount or 0)
        case "goal":
            return decisions.favour(directive.key)
        case "capacity":
            return decisions.plan_for(directive.amount or 0)
    return _FOR_STORIES[directive.verb](directive.key)
