"""Finds on the board what a flag or a command names, and makes decisions of it. Mistakes raise `BadInput`."""

import re
from collections.abc import Callable
from datetime import date, datetime
from functools import cached_property

from connectors.backlog import Issue, Person
from sprintbot.base.errors import BadInput
from sprintbot.base.names import Directory, NoSuchPerson, UnclearName, everyone, plain
from sprintbot.base.words import suggestion
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.spoken_days import NoDays, parse_days
from sprintbot.board.typed_sizes import parse_estimate
from sprintbot.history.record import board_history
from sprintbot.model.decisions import LONGEST_GOAL, WHOLE_SPRINT, DaysOff, Decisions, Reset
from sprintbot.model.last_draft import is_planning_issue
from sprintbot.model.proposal import NOBODY
from sprintbot.model.readers import Readers
from sprintbot.planning.team.assignees import as_people_assigned
from sprintbot.planning.team.members import Team, find_team
from sprintbot.settings.model import BoardSettings
from sprintbot.state.issue_keys import typed_key
from sprintbot.state.reading import Reading

_MOST_NAME_WORDS = 8
_ALL_SPRINT = re.compile(r"(?:(?:for|all|of|the|whole|entire|next) )+sprint")


class Vocabulary:
    def __init__(self, reading: Reading, settings: BoardSettings, now: datetime) -> None:
        self.reading, self._backlog, self._settings, self._now = reading, reading.backlog, settings, now

    @cached_property
    def team(self) -> Team:
        reading = self.reading
        backlog = as_people_assigned(self._backlog, reading.last_draft)
        history = board_history(backlog, self._settings, reading.last_draft.sprint)
        return find_team(history, reading.decisions, reading.last_draft, self.day_of(self._now))[0]

    @property
    def members(self) -> list[Person]:
        return [person for person in self.team.people if person.id != NOBODY]

    def day_of(self, moment: datetime) -> date:
        return moment.astimezone(Rhythm(self._backlog, self._settings).zone).date()

    def find(self, key: str) -> Issue | None:
        """In any letter case, and by a key that it had before a move."""
        issues = self._backlog.by_key
        found = issues.get(key) or next((one for one in issues.values() if one.key.casefold() == key.casefold()), None)
        return found or issues.get(self.reading.key_today(typed_key(key, self._backlog.board)))

    def open_issue(self, issue: Issue) -> Issue:
        if issue.done:
            raise BadInput(f"{issue.key} is done.")
        if issue.level == "subtask" and not issue.parent:
            raise BadInput(f"{issue.key} is a task or the like without a story, so it is never planned. Give it one.")
        if issue.level == "epic":
            raise BadInput(f"{issue.key} is an epic, which is never planned. Name its issues, or make it the goal.")
        if is_planning_issue(issue, self.reading.planning_issue):
            raise BadInput(f"{issue.key} is a planning issue, which is never planned.")
        return issue

    def member(self, name: str) -> Person:
        """Also by a first name that only one member has. Raises `UnclearName`."""
        try:
            return self.team.directory.find(name)
        except NoSuchPerson:
            called = [person for person in self.members if plain(person.name).partition(" ")[0] == plain(name)]
            if len(called) != 1:
                raise
            return called[0]

    def absentee(self, name: str) -> Person:
        """A member, or someone who seems to have left, and whose time off would show that they have not."""
        try:
            return self.member(name)
        except UnclearName as error:
            try:
                return Directory(self.team.leavers, self._backlog.aliases).find(name)
            except UnclearName:
                raise error from None

    def anyone(self, name: str) -> Person:
        """Time off may be noted for someone who is no longer on the team."""
        try:
            return self.absentee(name)
        except UnclearName:
            return everyone(self._backlog).find(name)

    def size(self, issue: Issue, text: str) -> float:
        if issue.level == "subtask" and self._backlog.unit != "hours":
            raise BadInput(f"{issue.key} shares the size of its story. Give {issue.parent} a size.")
        size = parse_estimate(text, self._backlog.unit, self._backlog)
        if size is None:
            raise BadInput("A size is a number.")
        return size

    def capacity(self, text: str) -> float:
        if not (size := parse_estimate(text, self._backlog.unit, self._backlog)):
            raise BadInput("A capacity is a number above 0.")
        return size

    def readers_of(self, key: str) -> Readers:
        return self.reading.readers(self.reading.key_today(key), self._settings)

    def goal(self, name: str, readers: Readers) -> str:
        """An epic by its key, or a label as the board spells it. Only what the readers see is known, or suggested."""
        stories = [one for one in self._backlog.issues if one.level == "standard" and not one.done]
        epics = {one.parent: one.parent for one in stories if one.parent}
        seen = (self._backlog.by_key[key] for key in epics if key in self._backlog.by_key and readers.see(key))
        labels = {label: label for one in stories if readers.see(one.key) for label in one.labels}
        known = {epic.summary: epic.key for epic in seen} | labels | epics
        found = next((goal for one, goal in known.items() if plain(one) == plain(name)), None)
        if found is None or len(found) > LONGEST_GOAL:
            raise BadInput(f'No open issue has the epic or label "{name[:40]}".{suggestion(name, known)}')
        return found

    def time_off(self, text: str, said_at: datetime, find: Callable[[str], Person]) -> tuple[Person, DaysOff]:
        """From a name and then days. Both may hold spaces and digits, as in "Member 1 5 Jan", so each cut is tried.

        `find` raises for a name that is nobody's, and is given an empty one where the days come first.
        """
        cuts = [(0, 0), *(one.span() for one in re.finditer(r"[\s:=,]+", text)), (len(text), len(text))]
        if colon := re.search(r":\s+", text):
            cuts = [colon.span(), colon.span()]
        no_person: list[tuple[Exception, str]] = []
        no_days: list[Exception] = []
        for end, start in reversed([*cuts[:_MOST_NAME_WORDS], cuts[-1]]):
            name, days = text[:end], text[start:]
            if no_days and not name:
                break  # In "Jan 5-7", a member called Jan is more likely meant than the month.
            try:
                person = find(name)
            except (BadInput, UnclearName) as error:
                no_person.append((error, days))
                continue
            try:
                return person, self.days(days, said_at)
            except NoDays as error:
                no_days += [error] if name else []
        # The name that was meant has days after it. A number between the two, as in "Member 9 Friday", is part of it.
        before_days = [(error, days) for error, days in no_person if self._are_days(days, said_at)]
        before_words = [error for error, days in before_days if not days[0].isdigit()]
        raise (no_days or before_words[-1:] or [error for error, _ in before_days or no_person])[0]

    def reset_of(self, word: str, decided: Decisions) -> Reset | None:
        """For the words that name no issue and no member."""
        everything = Reset().but(keys=decided.issues, members=frozenset(decided.off), goal=True, capacity=True)
        return {"goal": Reset(goal=True), "capacity": Reset(capacity=True), "all": everything}.get(plain(word))

    def days(self, text: str, said_at: datetime) -> DaysOff:
        if not text or _ALL_SPRINT.fullmatch(plain(text)):
            return WHOLE_SPRINT
        return tuple(span.written() for span in parse_days(text, self.day_of(said_at)))

    def _are_days(self, text: str, said_at: datetime) -> bool:
        try:
            self.days(text, said_at)
        except BadInput as error:
            return not isinstance(error, NoDays)
        return bool(text)
