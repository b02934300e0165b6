"""Finds the commands among the lines of a comment."""

import re
from dataclasses import dataclass
from difflib import get_close_matches

from connectors.backlog import Person
from connectors.protocol import Comment
from sprintbot.model.directives import BOT_NAME

USAGE = {
    "pin": ("pin KEY", "keeps an issue in the sprint"),
    "drop": ("drop KEY", "keeps it out"),
    "waive": ("waive KEY", "makes it not mandatory in this sprint"),
    "assign": ("assign KEY NAME", "chooses who does it"),
    "size": ("size KEY SIZE", "plans with another size, and leaves the issue's estimate as it is"),
    "estimate": ("estimate KEY NAME SIZE", "says what it takes that member"),
    "off": ("off NAME DAYS", "notes time off: next Monday, 5-7 Jan, Friday afternoon, or no days for all the sprint"),
    "goal": ("goal EPIC", "favours an epic or a label"),
    "capacity": ("capacity SIZE", "says how much the whole team takes on"),
    "reset": ("reset KEY or NAME", "forgets the commands about an issue, a member's time off, goal, capacity or all"),
    "why": ("why KEY", "explains a choice"),
    "when": ("when KEY", "says when an epic or an issue will be done"),
    "status": ("status", "says how the running sprint stands"),
    "replan": ("replan", "drafts now"),
    "approve": ("approve", "freezes the draft"),
    "undo": ("undo", "takes it back"),
    "help": ("help", "lists the commands"),
}
_MEANT = {
    "unpin": "reset",
    "add": "pin",
    "remove": "drop",
    "draft": "replan",
    "explain": "why",
    "away": "off",
    "release": "waive",
}
_SENTENCES = frozenset({"is", "was", "has", "had", "will", "did", "does", "can", "should", "works", "says", "and"})
_ADDRESS = re.compile(r"(?P<sign>[/@!]?)(?:\{(?P<id>[^{}]+)\}|(?P<name>sprint[ -]bot|\w+))(?:[:,]\s*|\s+|$)", re.I)
_MENTION = re.compile(r"@\{(?P<id>[^{}]+)\}[\s:,]*")
_ABOUT_TIME_OFF = re.compile(r"\b(?:off|away|holidays?|vacation|on leave)\b", re.I)
_WHEN_IT_IS_DONE = re.compile(r"^(?:is|will)\s+(?:(?:this|it)\b)?|\b(?:be\s+)?(?:done|finished|ready)$", re.I)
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
    ours = {id for id, name in names.items() if re.sub(r"\W", "", name.casefold()) == BOT_NAME}
    lines = (_after_mentions(line, ours) for line in comment.lines)
    return [command for line in lines if (command := _command(line, ours | {BOT_NAME}))]


def _after_mentions(line: str, ours: set[str]) -> str:
    """A Reply button puts a mention of whoever is answered first. A mention of the bot may be the address itself."""
    while (mention := _MENTION.match(line)) and (
        mention["id"] not in ours or _addresses_us(line[mention.end() :], ours)
    ):
        line = line[mention.end() :]
    return line


def _addresses_us(text: str, ours: set[str]) -> bool:
    address = _ADDRESS.match(text)
    return address is not None and (address["id"] in ours or (address["name"] or "").casefold() == BOT_NAME)


def _command(line: str, ours: set[str]) -> Command | None:
    address = _ADDRESS.match(line)
    if not address:
        return None
    said = _COURTESY.sub("", line[address.end() :][:_LONGEST_LINE].rstrip(".!? "))
    word, _, rest = said.partition(" ")
    verb, name = word.casefold().rstrip(":,"), (address["name"] or "").casefold()
    if name != BOT_NAME and address["id"] not in ours:
        misspelt = verb in USAGE and get_close_matches(name, [BOT_NAME], cutoff=0.85)
        return (
            Command(verb, mistake=f"Did you mean `{BOT_NAME} {said[:60]}`? Say so in a new comment.")
            if misspelt
            else None
        )
    if len(line) > _LONGEST_LINE and verb in USAGE:
        return Command(verb, mistake=f"That `{verb}` is too long. Keep a line under {_LONGEST_LINE} characters.")
    if verb == "when":
        rest = _WHEN_IT_IS_DONE.sub("", rest).strip()
    if verb in USAGE or (not verb and address["sign"]):
        return Command(verb or "help", rest)
    return _unknown(verb, rest, signed=bool(address["sign"]))


def _unknown(verb: str, rest: str, *, signed: bool) -> Command | None:
    """None for a sentence that merely starts with the bot's name."""
    near = _MEANT.get(verb) or next(iter(get_close_matches(verb, USAGE, n=1, cutoff=0.65)), None)
    if not near and verb not in _SENTENCES and _ABOUT_TIME_OFF.search(f"{verb} {rest}"):
        return Command(verb, mistake=f"Nothing was noted. For time off, say `{BOT_NAME} {USAGE['off'][0]}`.")
    if not signed and (not verb or verb in _SENTENCES or (not near and len(rest.split()) > 1)):
        return None
    meant = f"{BOT_NAME} {near} {'' if '@{' in rest else rest[:60]}".strip()
    advice = f"Did you mean `{meant}`? Say so in a new comment." if near else f"Try `{BOT_NAME} help`."
    return Command(verb, mistake=f'There is no command "{verb[:30]}". {advice}')
