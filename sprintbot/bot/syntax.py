"""Finds the commands among the lines of a comment."""

import re
from dataclasses import dataclass
from difflib import get_close_matches

from connectors.backlog import Person
from connectors.protocol import Comment

NAME = "sprintbot"
USAGE = {
    "pin": ("pin KEY", "keeps an issue in the sprint"),
    "drop": ("drop KEY", "keeps it out"),
    "reset": ("reset KEY or NAME", "forgets the commands about an issue, or a member's time off"),
    "assign": ("assign KEY NAME", "chooses who does it"),
    "estimate": ("estimate KEY NAME SIZE", "says what it takes that member"),
    "off": ("off NAME DAYS", "notes time off: 2027-01-05 pm, 2027-01-07..2027-01-08, or no days for all the sprint"),
    "why": ("why KEY", "explains a choice"),
    "replan": ("replan", "drafts now"),
    "approve": ("approve", "freezes the draft"),
    "undo": ("undo", "takes it back"),
    "help": ("help", "lists the commands"),
}
_MEANT = {"unpin": "reset", "add": "pin", "remove": "drop", "draft": "replan", "explain": "why", "away": "off"}
_SENTENCES = frozenset({"is", "was", "has", "had", "will", "did", "does", "can", "should", "works", "says", "and"})
_ADDRESS = re.compile(r"(?P<sign>[/@!]?)(?:\{(?P<id>[^{}]+)\}|(?P<name>sprint[ -]bot|\w+))(?:[:,]\s*|\s+|$)", re.I)
_COURTESY = re.compile(r"^please\s+|[,\s]+(?:please|thanks|thank you)$", re.I)
_LONGEST_LINE = 500


@dataclass(frozen=True)
class Command:
    verb: str
    """One of `USAGE`, unless there is a `mistake`."""
    rest: str = ""
    mistake: str | None = None
    """What to answer in place of carrying it out."""


def commands_in(comment: Comment, me: Person) -> list[Command]:
    # The token's owner is often a person, and a mention of them is not meant for the bot.
    names = {**comment.mentions, me.id: me.name}
    ours = {id for id, name in names.items() if re.sub(r"\W", "", name.casefold()) == NAME}
    return [command for line in comment.lines if (command := _command(line, ours | {NAME}))]


def _command(line: str, ours: set[str]) -> Command | None:
    address = _ADDRESS.match(line)
    if not address:
        return None
    said = _COURTESY.sub("", line[address.end() :][:_LONGEST_LINE].rstrip(".!? "))
    word, _, rest = said.partition(" ")
    verb, name = word.casefold().rstrip(":,"), (address["name"] or "").casefold()
    if name != NAME and address["id"] not in ours:
        misspelt = verb in USAGE and get_close_matches(name, [NAME], cutoff=0.85)
        return (
            Command(verb, mistake=f"Did you mean `{NAME} {said[:60]}`? Say so in a new comment.") if misspelt else None
        )
    if len(line) > _LONGEST_LINE and verb in USAGE:
        return Command(verb, mistake=f"That `{verb}` is too long. Keep a line under {_LONGEST_LINE} characters.")
    if verb in USAGE or (not verb and address["sign"]):
        return Command(verb or "help", rest)
    return _unknown(verb, rest, signed=bool(address["sign"]))


def _unknown(verb: str, rest: str, *, signed: bool) -> Command | None:
    """None for a sentence that merely starts with the bot's name."""
    near = _MEANT.get(verb) or next(iter(get_close_matches(verb, USAGE, n=1, cutoff=0.65)), None)
    if not signed and (not verb or verb in _SENTENCES or (not near and len(rest.split()) > 1)):
        return None
    meant = f"{NAME} {near} {'' if '@{' in rest else rest[:60]}".strip()
    advice = f"Did you mean `{meant}`? Say so in a new comment." if near else f"Try `{NAME} help`."
    return Command(verb, mistake=f'There is no command "{verb[:30]}". {advice}')
