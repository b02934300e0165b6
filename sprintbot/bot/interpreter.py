"""Reads what a command is about, checks it against the board, and says how it changes the draft's record."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from connectors.backlog import Issue, Person
from connectors.protocol import Comment
from sprintbot.base.errors import BadInput
from sprintbot.base.names import AmbiguousName, NoSuchPerson
from sprintbot.base.words import day, listing
from sprintbot.board.target import sprint_name
from sprintbot.board.typed_sizes import parse_estimate
from sprintbot.bot.syntax import NAME, USAGE, Command
from sprintbot.model.decisions import WHOLE_SPRINT, Decisions, assign, drop, estimate, pin, time_off
from sprintbot.model.last_draft import is_planning_issue
from sprintbot.model.proposal import NOBODY
from sprintbot.planning.team.members import Team
from sprintbot.settings.spans import parse_span
from sprintbot.state.draft import DraftRecord
from sprintbot.state.reading import Reading

_KEY = re.compile(r"[A-Za-z]\w*-\d+")
_DATE = r"\d{4}-\d\d-\d\d"
_MOST_KEYS = 20


@dataclass(frozen=True)
class Instruction:
    change: Callable[[DraftRecord], DraftRecord]
    said: str
    """The reply. It repeats no estimate, which would show a member's speed."""
    pinned: tuple[str, ...] = ()
    """The reply says so if one of these is left out all the same."""


def usage(verb: str) -> str:
    return f"Write it as `{NAME} {USAGE[verb][0]}`."


class Interpreter:
    """For the commands of one comment. Each method raises `BadInput` with the answer to a command that is wrong."""

    def __init__(self, reading: Reading, team: Team, comment: Comment, decisions: Callable[[], Decisions]) -> None:
        """`decisions` gives those that hold now, which earlier commands may have changed since the reading."""
        self._decisions = decisions
        self._reading, self._backlog, self._team, self._comment = reading, reading.backlog, team, comment

    def interpret(self, command: Command) -> Instruction:
        methods = {"pin": self._pin, "drop": self._drop, "reset": self._reset, "assign": self._assign}
        return {**methods, "estimate": self._estimate, "off": self._off}[command.verb](command.rest)

    def keys(self, verb: str, text: str) -> tuple[str, ...]:
        """Nothing but keys may follow the verb: "drop PAY-1 if it is late" is no order to drop it."""
        words = [word for word in re.findall(r"[^\s,;]+", text) if word.lower() != "and"]
        if not all(map(_KEY.fullmatch, words)):
            raise BadInput(f"Only issue keys can follow `{verb}`. {usage(verb)}")
        if len(words) > _MOST_KEYS:
            raise BadInput(f"One `{verb}` takes {_MOST_KEYS} keys at most. Put the rest on another line.")
        return tuple(dict.fromkeys(self._issue(word).key for word in words)) or (self._here(verb),)

    def _pin(self, text: str) -> Instruction:
        keys = self._stories("pin", text)
        return Instruction(_deciding(pin(*keys)), f"Pinned {listing(keys, _MOST_KEYS)}.", keys)

    def _drop(self, text: str) -> Instruction:
        keys = self._stories("drop", text)
        return Instruction(_deciding(drop(*keys)), f"Dropped {listing(keys, _MOST_KEYS)}.")

    def _reset(self, text: str) -> Instruction:
        if not text or self._starts_with_key(text):
            keys = self.keys("reset", text)
            return Instruction(lambda draft: draft.forgetting(keys), f"Forgot the commands about {listing(keys, 8)}.")
        member = self._member(text, "reset")
        return Instruction(
            lambda draft: draft.forgetting(members=[member.id]), f"Forgot the time off noted for {member.name}."
        )

    def _assign(self, text: str) -> Instruction:
        key, name = self._key_and_rest("assign", text)
        member = self._member(re.sub(r"^to\s+", "", name, flags=re.I), "assign")
        said = f"{key} goes to {member.name} if it is in the plan."
        return Instruction(_deciding(assign(key, member.id)), said, (key,))

    def _estimate(self, text: str) -> Instruction:
        key, rest = self._key_and_rest("estimate", text)
        backlog, mistake = self._backlog, BadInput(f"That holds no estimate. {usage('estimate')}")
        for name, amount in _name_and_size(rest):
            try:
                size = parse_estimate(amount, backlog.unit, backlog)
            except BadInput:
                continue
            try:
                member = self._member(name, "estimate")
            except BadInput as error:
                mistake = error
                continue
            if size is None:
                raise BadInput(f"An estimate is a number. To keep {key} from {member.name}, assign it to someone else.")
            change = _deciding(estimate(key, member.id, size))
            return Instruction(change, f"Noted the estimate of {member.name} for {key}.")
        raise mistake

    def _off(self, text: str) -> Instruction:
        name, *days = re.split(r"(?:^|[\s:,]+)(?:on\s+|from\s+)?(?=\d{4}-\d)", text, maxsplit=1, flags=re.I)
        member, spans = self._member(name or ("me" if days else ""), "off"), _spans("".join(days))
        try:
            last = max((parse_span(span).last for span in spans), default=None)
        except ValueError as error:
            raise BadInput(f"{error}.") from None
        said = f"{member.name} is off {listing(spans, 6) or 'for the whole sprint'}."
        sprint = self._reading.target
        if spans and self._decisions().off.get(member.id) == WHOLE_SPRINT:
            said = f"{member.name} is off for the whole sprint already."
            said += f" For only these days, say `{NAME} reset {member.name}` first."
        elif last and sprint and last > sprint.end:
            said += f" Days after {day(sprint.end)} are not kept: give them again once {sprint.name} has started."
        elif last and sprint and last < sprint.start:
            said += f" That is before {sprint.name}, which starts on {day(sprint.start)} {sprint.start.year}."
        return Instruction(_deciding(time_off(member.id, spans)), said)

    def _stories(self, verb: str, text: str) -> tuple[str, ...]:
        issues = [self._plannable(key) for key in self.keys(verb, text)]
        if subtask := next((issue for issue in issues if issue.level == "subtask"), None):
            raise BadInput(f"{subtask.key} goes with its story. Say `{NAME} {verb} {subtask.parent}`.")
        return tuple(issue.key for issue in issues)

    def _starts_with_key(self, text: str) -> bool:
        """A user name may look like a key too."""
        first = re.split(r"[\s,;:]", text)[0]
        return bool(_KEY.fullmatch(first)) and all(one.id.lower() != first.lower() for one in self._team.people)

    def _key_and_rest(self, verb: str, text: str) -> tuple[str, str]:
        key, _, rest = text.partition(" ") if self._starts_with_key(text) else (self._here(verb), "", text)
        return self._plannable(key.rstrip(",;:")).key, rest

    def _here(self, verb: str) -> str:
        here = self._reading.key_today(self._comment.issue)
        if here == self._reading.planning_issue:
            raise BadInput(f"Which issue? {usage(verb)}")
        return here

    def _issue(self, key: str) -> Issue:
        if issue := self._backlog.by_key.get(self._reading.key_today(key.upper())):
            return issue
        raise BadInput(f"{key[:40].upper()} is not in this board's backlog. Check the key.")

    def _plannable(self, key: str) -> Issue:
        issue, target = self._issue(key), self._reading.target
        if issue.done:
            raise BadInput(f"{issue.key} is done.")
        if issue.level == "epic":
            raise BadInput(f"{issue.key} is an epic, which is never planned. Name its issues.")
        if is_planning_issue(issue, self._reading.planning_issue):
            raise BadInput(f"{issue.key} is a planning issue, which is never planned.")
        if issue.sprint not in (None, target and target.id):
            name = sprint_name(self._backlog, issue.sprint) or "another sprint"
            raise BadInput(f"{issue.key} is in {name}, and is never moved from there.")
        return issue

    def _member(self, name: str, verb: str) -> Person:
        name, speaker = name.strip(" \"'“”:,"), self._comment.editor or self._comment.author
        members = [person.name for person in self._team.people if person.id != NOBODY]
        if not members:
            raise BadInput("This board's team is not known yet. Name its members in the configuration.")
        if not name:
            raise BadInput(f"Which member? {usage(verb)}")
        wanted, shown = name, f'"{name[:40]}"'
        if mention := re.fullmatch(r"@\{(.+)\}", name):
            wanted, shown = mention[1], self._comment.mentions.get(mention[1], mention[1])
        elif name.casefold() == "me" and speaker:
            wanted, shown = speaker.id, speaker.name
        try:
            return self._team.directory.find(wanted)
        except AmbiguousName:
            raise BadInput(f"Several members are called {shown}. Mention the one you mean.") from None
        except NoSuchPerson:
            raise BadInput(f"{shown} is not on the team, which is {listing(members, 8)}. {usage(verb)}") from None


def _deciding(decisions: Decisions) -> Callable[[DraftRecord], DraftRecord]:
    return lambda draft: draft.deciding(decisions)


def _name_and_size(text: str) -> Iterator[tuple[str, str]]:
    """The ways to cut a text into a name and a size. Both may hold spaces and digits: "Member 1 2d 4h"."""
    if found := re.fullmatch(r"(.+?) for (.+)", text, re.I):
        yield found[2], found[1]
    words = re.sub(r"^for\s+", "", text, flags=re.I).split()
    for cut in range(len(words)):
        yield " ".join(words[:cut]) or "me", " ".join(words[cut:])


def _spans(text: str) -> tuple[str, ...]:
    text = re.sub(rf"(?<=\d)\s*(?:\.{{2,3}}|…|[-–—]|to|until)\s*(?={_DATE})", "..", text.lower())
    return tuple(filter(None, re.split(rf"\s*(?:[,;]|\band\b)\s*|\s+(?={_DATE})", text)))
