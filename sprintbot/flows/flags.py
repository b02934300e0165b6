"""Makes decisions of the flags of one command line. A mistyped flag stops the run, rather than being ignored."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from connectors.backlog import Issue, Person
from sprintbot.base.errors import BadInput
from sprintbot.base.names import UnclearName
from sprintbot.base.words import listing
from sprintbot.board.hierarchy import story_of
from sprintbot.flows.vocabulary import Vocabulary
from sprintbot.model import decisions
from sprintbot.model.decisions import Decisions, Reset
from sprintbot.model.directives import Verb
from sprintbot.model.proposal import Proposal
from sprintbot.settings.model import BoardSettings
from sprintbot.state.issue_keys import typed_key
from sprintbot.state.reading import Reading

_FOR_STORIES = {"pin": decisions.pin, "drop": decisions.drop, "waive": decisions.waive}


class Flag(NamedTuple):
    verb: Verb
    text: str


def decisions_from(
    flags: Sequence[Flag], reading: Reading, settings: BoardSettings, now: datetime, *, by_hand: bool = False
) -> Decisions:
    """Of two flags that contradict each other the later holds, but for a pin and a drop, which is refused.

    A sprint that was made `by_hand` has its own team, so there an issue may go to anyone.
    """
    reader, each = _FlagReader(Vocabulary(reading, settings, now), now, by_hand), list[Decisions]()
    for flag in flags:
        try:
            new = reader.read(flag, reading.decisions.then(*each))
        except UnclearName as error:
            raise BadInput(f"--{flag.verb}: {error} {reader.the_team}") from None
        except BadInput as error:
            raise BadInput(f"--{flag.verb}: {error}") from None
        so_far = decisions.in_turn(*each)
        if both := sorted((so_far.pinned & new.dropped) | (so_far.dropped & new.pinned)):
            raise BadInput(f"{listing(both)} cannot be both pinned and dropped. Leave out one of the two flags.")
        each.append(new)
    return decisions.in_turn(*each)


def check_planned(flags: Decisions, reading: Reading, proposal: Proposal) -> None:
    """Only the plan shows which issues are open to the sprint."""
    candidates = {one.key for one in (*proposal.selected, *proposal.left_out)}
    issues, carried = reading.backlog.by_key, {one.key for one in proposal.carry_over}
    changed = {
        key: story_of(issues[key], reading.backlog).key for key in (*flags.assignees, *flags.sizes) if key in issues
    }
    idle = {
        key
        for key, story in changed.items()
        if story not in candidates and (story not in carried or key in flags.assignees)
    }
    if unknown := sorted(idle | (flags.pinned | flags.dropped) - candidates):
        raise _not_there(unknown)


def lasting(flags: Decisions) -> Decisions:
    """Those that are stored with a plan. `--goal` and `--capacity` stand for settings, and hold for one run."""
    return flags.but(goal=None, capacity=None)


class _FlagReader:
    def __init__(self, vocabulary: Vocabulary, now: datetime, by_hand: bool) -> None:
        self._words, self._now = vocabulary, now
        self._assignee = vocabulary.anyone if by_hand else vocabulary.member

    @property
    def the_team(self) -> str:
        names = listing((person.name for person in self._words.members), 12)
        return f"The team is {names}." if names else 'The team is not known yet. Name it with --team "A,B".'

    def read(self, flag: Flag, decided: Decisions) -> Decisions:
        text = flag.text.strip()
        match flag.verb:
            case "assign":
                issue, name = self._pair(text, "KEY=MEMBER")
                return decisions.assign(issue.key, self._assignee(name).id)
            case "size":
                issue, size = self._pair(text, "KEY=SIZE")
                return decisions.resize(issue.key, self._words.size(issue, size))
            case "off":
                person, days = self._words.time_off(text, self._now, self._absentee)
                return decisions.time_off(person.id, days)
            case "goal":
                return decisions.favour(text)
            case "capacity":
                return decisions.plan_for(float(text))
            case "reset":
                return decisions.forget(self._reset(text, decided))
        return _FOR_STORIES[flag.verb](*self._stories(text))

    def _issue(self, key: str) -> Issue:
        if issue := self._words.find(key):
            return self._words.open_issue(issue)
        raise _not_there([typed_key(key, self._words.reading.backlog.board)])

    def _stories(self, text: str) -> Iterator[str]:
        for issue in map(self._issue, _keys(text)):
            if issue.level == "subtask":
                raise BadInput(f"{issue.key} goes with its story. Name {issue.parent}.")
            yield issue.key

    def _pair(self, text: str, form: str) -> tuple[Issue, str]:
        key, _, value = (part.strip() for part in text.partition("="))
        if not key or not value:
            raise BadInput(f'"{text[:40]}" lacks a part. Write it as {form}.')
        return self._issue(key), value

    def _absentee(self, name: str) -> Person:
        return self._words.absentee(name.strip())

    def _reset(self, text: str, decided: Decisions) -> Reset:
        if reset := self._words.reset_of(text, decided):
            return reset
        # A decision may outlive its issue, or its member's place on the team.
        known = {key.casefold(): key for key in decided.issues}
        typed = (typed_key(key, self._words.reading.backlog.board) for key in _keys(text))
        keys = [known.get(key.casefold()) or ((issue := self._words.find(key)) and issue.key) for key in typed]
        if keys and all(keys):
            return Reset().but(keys=frozenset(keys))
        try:
            return Reset().but(members=frozenset([text if text in decided.off else self._words.anyone(text).id]))
        except UnclearName as error:
            raise BadInput(f"{error} Give an issue's key, a member, goal, capacity or all.") from None


def _keys(text: str) -> list[str]:
    return re.findall(r"[^,\s]+", text)


def _not_there(keys: Sequence[str]) -> BadInput:
    return BadInput(f"Not in the backlog or the draft: {listing(keys)}. `sprintbot backlog` lists the keys.")
