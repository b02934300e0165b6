"""Reads what a command is about, checks it against the board, and says what it decides."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from connectors.backlog import Issue, Person
from connectors.protocol import Comment
from sprintbot.base.errors import BadInput
from sprintbot.base.names import AmbiguousName, NoSuchPerson
from sprintbot.base.words import amount, day, listing, sentences
from sprintbot.board.target import sprint_name
from sprintbot.board.typed_sizes import parse_estimate
from sprintbot.bot.syntax import USAGE, Command
from sprintbot.flows.vocabulary import Vocabulary
from sprintbot.model import decisions
from sprintbot.model.decisions import WHOLE_SPRINT, DaysOff, Decisions, Reset
from sprintbot.model.directives import BOT_NAME, KEYS_IN_A_COMMAND
from sprintbot.reports.sentences.directives import word_days
from sprintbot.settings.spans import parse_span

_QUOTES = " \"'“”:,"


@dataclass(frozen=True)
class Instruction:
    decided: Decisions
    said: str
    """The reply. It repeats no estimate, which would show a member's speed."""
    pinned: tuple[str, ...] = ()
    """The reply says so if one of these is left out all the same, or needs a decision."""


def usage(verb: str) -> str:
    return f"Write it as `{BOT_NAME} {USAGE[verb][0]}`."


class Interpreter:
    """For the commands of one comment. Each method raises `BadInput` with the answer to a command that is wrong."""

    def __init__(self, words: Vocabulary, comment: Comment, decided: Callable[[], Decisions]) -> None:
        """`decided` gives what holds now, which earlier commands may have changed since the reading."""
        self._words, self._comment, self._decided = words, comment, decided
        self._reading, self._backlog = words.reading, words.reading.backlog
        self.readers = words.readers_of(comment.issue)
        """Of the comment, and so of its reply."""

    def interpret(self, command: Command) -> Instruction:
        about_issues = {"pin": self._pin, "drop": self._drop, "waive": self._waive, "assign": self._assign}
        about_sizes = {"size": self._size, "estimate": self._estimate, "capacity": self._capacity}
        methods = about_issues | about_sizes | {"off": self._off, "goal": self._goal, "reset": self._reset}
        return methods[command.verb](command.rest)

    def keys(self, verb: str, text: str) -> tuple[str, ...]:
        """Nothing but keys may follow the verb: "drop PAY-1 if it is late" is no order to drop it."""
        words = [word for word in re.findall(r"[^\s,;]+", text) if word.lower() != "and"]
        if not all(map(self._as_key, words)):
            raise BadInput(f"Only issue keys can follow `{verb}`. {usage(verb)}")
        if len(words) > KEYS_IN_A_COMMAND:
            raise BadInput(f"One `{verb}` takes {KEYS_IN_A_COMMAND} keys at most. Put the rest on another line.")
        return tuple(dict.fromkeys(self._issue(word).key for word in words)) or (self._here(verb),)

    def _pin(self, text: str) -> Instruction:
        keys = self._stories("pin", text, self._plannable)
        return Instruction(decisions.pin(*keys), f"Pinned {listing(keys, KEYS_IN_A_COMMAND)}.", keys)

    def _drop(self, text: str) -> Instruction:
        keys = self._stories("drop", text, self._plannable)
        return Instruction(decisions.drop(*keys), f"Dropped {listing(keys, KEYS_IN_A_COMMAND)}.")

    def _waive(self, text: str) -> Instruction:
        keys = self._stories("waive", text, self._open)
        return Instruction(decisions.waive(*keys), f"Not mandatory in this sprint: {listing(keys, KEYS_IN_A_COMMAND)}.")

    def _reset(self, text: str) -> Instruction:
        if reset := self._words.reset_of(text, self._decided()):
            what = "all commands" if reset.goal and reset.capacity else f"the {text.strip().lower()}"
            return Instruction(decisions.forget(reset), f"Forgot {what}.")
        if not text or self._starts_with_key(text):
            keys = self.keys("reset", text)
            reset = Reset().but(keys=frozenset(keys))
            return Instruction(decisions.forget(reset), f"Forgot the commands about {listing(keys, 8)}.")
        member = self._member(text, "reset", self._words.anyone)
        reset = Reset().but(members=frozenset([member.id]))
        return Instruction(decisions.forget(reset), f"Forgot the time off noted for {member.name}.")

    def _assign(self, text: str) -> Instruction:
        issue, name = self._issue_and_rest("assign", text)
        member = self._member(re.sub(r"^to\s+", "", name, flags=re.I), "assign", self._words.member)
        said = f"{issue.key} goes to {member.name} if it is in the plan."
        return Instruction(decisions.assign(issue.key, member.id), said, (issue.key,))

    def _size(self, text: str) -> Instruction:
        issue, rest = self._issue_and_rest("size", text)
        try:
            size = self._words.size(issue, re.sub(r"^(?:to|as|at|is)\s+", "", rest, flags=re.I))
        except BadInput as error:
            raise BadInput(f"{error} {usage('size')}") from None
        said = f"{issue.key} is planned at {amount(size, self._backlog.unit)}. Its estimate stays as it is."
        return Instruction(decisions.resize(issue.key, size), said)

    def _capacity(self, text: str) -> Instruction:
        try:
            size = self._words.capacity(text)
        except BadInput:
            raise BadInput(f"A capacity is a number above 0. {usage('capacity')}") from None
        return Instruction(decisions.plan_for(size), f"The team takes on {amount(size, self._backlog.unit)}.")

    def _goal(self, text: str) -> Instruction:
        name = text.strip(_QUOTES) or self._here("goal")
        goal = self._words.goal((name.startswith("#") and self._as_key(name)) or name, self.readers)
        return Instruction(decisions.favour(goal), f"{goal} is favoured.")

    def _estimate(self, text: str) -> Instruction:
        issue, rest = self._issue_and_rest("estimate", text)
        key, backlog, mistake = issue.key, self._backlog, BadInput(f"That holds no estimate. {usage('estimate')}")
        for name, typed in _name_and_size(rest):
            try:
                size = parse_estimate(typed, backlog.unit, backlog)
            except BadInput:
                continue
            try:
                member = self._member(name, "estimate", self._words.member)
            except BadInput as error:
                mistake = error
                continue
            if size is None:
                raise BadInput(f"An estimate is a number. To keep {key} from {member.name}, assign it to someone else.")
            return Instruction(
                decisions.estimate(key, member.id, size), f"Noted the estimate of {member.name} for {key}."
            )
        raise mistake

    def _off(self, text: str) -> Instruction:
        if not text:
            raise BadInput(f"Which member? {usage('off')}")
        member, days = self._words.time_off(
            text, self._comment.created, lambda name: self._member(name or "me", "off", self._words.absentee)
        )
        said = f"{member.name} is off {word_days(days) or 'for the whole sprint'}."
        return Instruction(decisions.time_off(member.id, days), sentences(said, self._remark_on(member, days)))

    def _remark_on(self, member: Person, days: DaysOff) -> str | None:
        sprint, spans = self._reading.target, list(map(parse_span, days))
        if not spans or not sprint:
            return None
        if max(span.last for span in spans) < sprint.start:
            return f"That is before {sprint.name}, which starts on {day(sprint.start)} {sprint.start.year}."
        if max(span.last for span in spans) > sprint.end:
            return f"The days after {sprint.name} are kept for the sprints to come."
        decided = self._decided()
        if decided.off.get(member.id) == WHOLE_SPRINT and member.id not in decided.private:
            already = f"{member.name} is off for the whole sprint already."
            return f"{already} For only these days, say `{BOT_NAME} reset {member.name}` first."
        return None

    def _stories(self, verb: str, text: str, checked: Callable[[str], Issue]) -> tuple[str, ...]:
        issues = [checked(key) for key in self.keys(verb, text)]
        if subtask := next((issue for issue in issues if issue.level == "subtask"), None):
            raise BadInput(f"{subtask.key} goes with its story. Say `{BOT_NAME} {verb} {subtask.parent}`.")
        return tuple(issue.key for issue in issues)

    def _as_key(self, word: str) -> str | None:
        return self._backlog.board.traits.keys.from_typed(self._in_full(word))

    def _in_full(self, word: str) -> str:
        """Where each project numbers its issues, a bare number on one of them means that project's, as in a link."""
        keys, here = self._backlog.board.traits.keys, self._comment.issue
        number = re.fullmatch(r"#?(\d+)", word)
        if number and keys.project(here) and self._reading.key_today(here) != self._reading.planning_issue:
            return keys.from_typed(f"{keys.project(here)}#{number[1]}") or word
        return word

    def _starts_with_key(self, text: str) -> bool:
        """A user name may look like a key too."""
        first = _first_word(text)[0]
        return bool(self._as_key(first)) and all(one.id.lower() != first.lower() for one in self._words.members)

    def _issue_and_rest(self, verb: str, text: str) -> tuple[Issue, str]:
        key, rest = _first_word(text)
        # Where a bare number can be a key, "size 5" on an issue still means a size.
        a_size = key.isdecimal() and verb != "assign" and self._comment.issue != self._reading.planning_issue
        if a_size or not self._starts_with_key(text):
            return self._plannable(self._here(verb)), text
        return self._plannable(key), rest

    def _here(self, verb: str) -> str:
        here = self._reading.key_today(self._comment.issue)
        if here == self._reading.planning_issue:
            raise BadInput(f"Which {'epic' if verb == 'goal' else 'issue'}? {usage(verb)}")
        return here

    def _issue(self, key: str) -> Issue:
        if issue := self._words.find(self._in_full(key)):
            return issue
        raise BadInput(f"{(self._as_key(key) or key)[:80]} is not in this board's backlog. Check the key.")

    def _open(self, key: str) -> Issue:
        issue = self._issue(key)
        with self._discreetly(issue):
            return self._words.open_issue(issue)

    @contextmanager
    def _discreetly(self, issue: Issue) -> Iterator[None]:
        """Why a command cannot be carried out tells of its issue."""
        try:
            yield
        except BadInput:
            if self.readers.see(issue.key):
                raise
            ask = f"say it in a comment on {issue.key}" if issue.takes_comments else f"run `{BOT_NAME} why`"
            raise BadInput(f"That cannot be done for {issue.key}. To learn why, {ask}.") from None

    def _plannable(self, key: str) -> Issue:
        issue, target = self._open(key), self._reading.target
        if issue.sprint not in (None, target and target.id):
            name = sprint_name(self._backlog, issue.sprint) or "another sprint"
            with self._discreetly(issue):
                raise BadInput(f"{issue.key} is in {name}, and is never moved from there.")
        return issue

    def _member(self, name: str, verb: str, find: Callable[[str], Person]) -> Person:
        name, speaker = name.strip(_QUOTES), self._comment.editor or self._comment.author
        members = [person.name for person in self._words.members]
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
            return find(wanted)
        except AmbiguousName:
            raise BadInput(f"Several members are called {shown}. Mention the one you mean.") from None
        except NoSuchPerson:
            raise BadInput(f"{shown} is not on the team, which is {listing(members, 8)}. {usage(verb)}") from None


def _first_word(text: str) -> tuple[str, str]:
    """With the rest. The word may be an issue's address, which holds a colon."""
    first, *rest = re.split(r"(?:[\s,;=]|:(?!//|\d+/))+", text, maxsplit=1)
    return first, "".join(rest)


def _name_and_size(text: str) -> Iterator[tuple[str, str]]:
    """The ways to cut a text into a name and a size. Both may hold spaces and digits: "Member 1 2d 4h"."""
    if found := re.fullmatch(r"(.+?) for (.+)", text, re.I):
        yield found[2], found[1]
    words = re.sub(r"^for\s+", "", text, flags=re.I).split()
    for cut in range(len(words)):
        yield " ".join(words[:cut]) or "me", " ".join(words[cut:])
