"""A decision as a flag, as a command in a comment, and in words."""

import re
import shlex
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from sprintbot.base.words import day, listing, number
from sprintbot.model.directives import BOT_NAME, KEYS_IN_A_COMMAND, Directive
from sprintbot.model.open_decisions import Option
from sprintbot.settings.spans import BOTH_HALVES, parse_span

_TAKE_KEYS = ("pin", "drop", "waive", "reset")
_FOR_ISSUES = {"pin": "Pinned", "drop": "Kept out", "waive": "Not mandatory"}


def as_flags(directives: Iterable[Directive]) -> list[str]:
    return [word for one in directives for word in (f"--{one.verb}", _flag_value(one))]


def option_flags(option: Option) -> list[str]:
    return as_flags((*(Directive("reset", key) for key in option.overrules), *option.directives))


def typed(words: Iterable[str]) -> str:
    """To paste into a shell. Double quotes serve on Windows too, but leave $, ` and ! alive elsewhere."""

    def quoted(word: str) -> str:
        if re.fullmatch(r"[\w.,:=@+/-]+", word):
            return word
        return shlex.quote(word) if re.search(r"""["$`!\\]""", word) else f'"{word}"'

    return " ".join(map(quoted, words))


def as_commands(directives: Iterable[Directive]) -> list[str]:
    """The lines of a comment."""
    lines = []
    for verb, run in groupby(directives, key=lambda one: one.verb):
        rests = [_command_rest(one) for one in run]
        together = KEYS_IN_A_COMMAND if verb in _TAKE_KEYS else 1
        lines += [f"{BOT_NAME} {verb} {' '.join(rests[at : at + together])}" for at in range(0, len(rests), together)]
    return lines


def undoing(directive: Directive) -> Directive:
    """The `reset` that forgets it."""
    return Directive("reset", directive.subject)


def word_directive(directive: Directive) -> str:
    key, member = directive.key, directive.member
    match directive.verb:
        case "assign":
            return f"{key} goes to {member}."
        case "off":
            return f"{member} is off {word_days(directive.days) or 'for the whole sprint'}."
        case "size":
            return f"{key} is planned at a size of {number(directive.amount or 0)}."
        case "estimate":
            return f"{member} has their own estimate for {key}."
        case "goal":
            return f"{key} is favoured."
        case "capacity":
            return f"The team's capacity is {number(directive.amount or 0)}."
    return f"{_FOR_ISSUES[directive.verb]}: {key}."


def word_directives(directives: Iterable[Directive]) -> Iterator[str]:
    """With one sentence for all that are pinned, one for all kept out, and one for all waived."""
    for verb, run in groupby(directives, key=lambda one: one.verb):
        if verb in _FOR_ISSUES:
            yield f"{_FOR_ISSUES[verb]}: {listing((one.key for one in run), 12)}."
        else:
            yield from map(word_directive, run)


def word_days(spans: Sequence[str]) -> str:
    """ "Tue 5 Jan to Thu 7 Jan 2027, and Fri 8 Jan 2027 (afternoon)". Empty for none."""
    said = []
    for span in sorted(map(parse_span, spans), key=lambda span: span.first):
        year = f" {span.first.year}" if span.first.year != span.last.year else ""
        since = f"{day(span.first)}{year} to " if span.first != span.last else ""
        half = "" if span.halves == BOTH_HALVES else " (morning)" if 0 in span.halves else " (afternoon)"
        said.append(f"{since}{day(span.last)} {span.last.year}{half}")
    return listing(said, 6)


def _flag_value(directive: Directive) -> str:
    if directive.verb in ("assign", "size"):
        return f"{directive.key}={directive.member or _figure(directive)}"
    if directive.verb == "off" and directive.days:
        return f"{directive.member}: {', '.join(directive.days)}"
    return _command_rest(directive)


def _command_rest(directive: Directive) -> str:
    return " ".join(filter(None, (directive.key, directive.member, _figure(directive), ", ".join(directive.days))))


def _figure(directive: Directive) -> str:
    return "" if directive.amount is None else f"{directive.amount:.10g}"
