"""The decisions that a plan rests on, and how this run's flags bear on its options."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sprintbot.model.decisions import Decisions, forget
from sprintbot.model.directives import Premise, directives_in
from sprintbot.model.open_decisions import OpenDecision, Option
from sprintbot.model.warnings.team import TimeOffIgnored
from sprintbot.planning.situation import Situation
from sprintbot.settings.spans import parse_span


def premises_of(situation: Situation, stored: Decisions, flags: Decisions) -> tuple[Premise, ...]:
    """Of the stored ones, those that the flags leave standing, and no time off that has passed."""
    names, kept = situation.typed_names, stored.then(forget(flags.reset)).without_days_before(situation.ground.today)
    given, holding = list(directives_in(flags, names)), set(directives_in(situation.decisions, names))
    standing = (one for one in directives_in(kept, names) if one not in given and (one in holding or one.verb == "off"))
    private, said_again = ({names.get(subject, subject) for subject in one.private} for one in (kept, flags))
    earlier = (Premise(one, private=one.subject in private) for one in standing)
    return (*earlier, *(Premise(one, "flag", private=one.subject in said_again) for one in given))


def idle_time_off(situation: Situation, flags: Decisions) -> Iterator[TimeOffIgnored]:
    """Days that a flag names, and that change nothing in this plan. They may be a slip."""
    sprint = situation.sprint
    first = min(situation.ground.today, sprint.start)
    for member in flags.off:
        spans = {text: parse_span(text) for text in flags.dates_off(member)}
        if idle := tuple(text for text, span in spans.items() if not span.overlaps(first, sprint.end)):
            yield TimeOffIgnored(situation.typed_names.get(member, member), idle, sprint.name)


def beside_flags(decisions: Sequence[OpenDecision], flags: Decisions) -> tuple[OpenDecision, ...]:
    """An option is added to the flags of this run, where a pin and a drop of one issue would be refused."""
    opposite = {"drop": flags.pinned, "pin": flags.dropped}

    def marked(option: Option) -> Option:
        return replace(
            option, overrules=tuple(one.key for one in option.directives if one.key in opposite.get(one.verb, ()))
        )

    return tuple(replace(one, options=tuple(map(marked, one.options))) for one in decisions)
