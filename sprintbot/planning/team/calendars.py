"""Gathers each member's calendar from the settings, ICS files and `off` commands."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

from connectors.backlog import Person
from sprintbot.base.names import Directory, plain
from sprintbot.base.words import count, listing
from sprintbot.board.absences import Absence, read_absences
from sprintbot.board.calendar import Calendar, public_holidays
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.timeline import Slot, slots_between
from sprintbot.model.proposal import PlannedSprint
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.team.members import Team
from sprintbot.settings.spans import DaySpan, parse_span, parse_week

_EVERY_HALF_DAY = [(weekday, half) for weekday in range(7) for half in (0, 1)]


def team_calendar(rhythm: Rhythm, around: date) -> Calendar:
    settings = rhythm.settings
    holidays = public_holidays(settings.holidays, range(around.year - 2, around.year + 2))
    return Calendar(rhythm.week, holidays, tuple(map(parse_span, settings.off)))


def member_calendars(
    team: Team, rhythm: Rhythm, sprint: PlannedSprint, today: date, off: Mapping[str, tuple[str, ...]], remarks: Remarks
) -> dict[str, Calendar]:
    """By member id. They reach back to today, since time off before the sprint makes for carry-over."""
    common = team_calendar(rhythm, sprint.start)
    slots = slots_between(min(today, sprint.start), sprint.end, _EVERY_HALF_DAY)
    absent = _shared_absences(team, rhythm, slots, remarks)
    spans: dict[str, list[DaySpan]] = {person.id: [] for person in team.people}
    for name, texts in off.items():
        if person := team.find(name, "Time off", remarks):
            spans[person.id] += map(parse_span, texts) if texts else [DaySpan(sprint.start, sprint.end)]
            if idle := [
                one
                for one in texts
                if parse_span(one).last < min(today, sprint.start) or parse_span(one).first > sprint.end
            ]:
                remarks.say("off_ignored", f"{person.name}'s time off {listing(idle)} is not in {sprint.name}.")
    calendars = {}
    for person in team.people:
        own = team.settings[person.id]
        for absence in read_absences(own.absences, slots, rhythm.zone) if own.absences else ():
            absent[person.id] |= absence.slots
        calendar = replace(
            common, off=(*common.off, *map(parse_span, own.off), *spans[person.id]), absent=frozenset(absent[person.id])
        )
        if own.working_days:
            calendar = replace(calendar, week=parse_week(own.working_days))
        if own.holidays:
            calendar = replace(calendar, holidays=public_holidays(own.holidays, range(today.year, sprint.end.year + 1)))
        calendars[person.id] = calendar
    return calendars


def _shared_absences(team: Team, rhythm: Rhythm, slots: Sequence[Slot], remarks: Remarks) -> dict[str, set[Slot]]:
    absent: dict[str, set[Slot]] = {person.id: set() for person in team.people}
    path = rhythm.settings.absences
    strays = []
    for absence in read_absences(path, slots, rhythm.zone) if path else ():
        whose = _whose(absence, team.people, team.directory)
        for person in whose:
            absent[person.id] |= absence.slots
        if not whose:
            strays.append(f"{min(absence.slots)[0]}")
    # Titles stay out of the messages: they are written to Jira, and an absence may be private.
    if path and (away := [person.name for person in team.people if absent[person.id]]):
        zone = "" if rhythm.settings.timezone else f", by {rhythm.zone.key} time"
        remarks.say("absences", f"{path.name} has time off for {listing(away, 8)}{zone}.")
    if path and strays:
        remarks.say(
            "unmatched_name",
            f"{path.name}: passed over {count(len(strays), 'event')} not clearly naming a member "
            f"({listing(sorted(set(strays)))}). Put the member's full name in the title.",
        )
    return absent


def _whose(absence: Absence, people: Sequence[Person], directory: Directory) -> list[Person]:
    """The title outranks the invitation: people invite their team to their own holiday."""
    title = plain(absence.summary)
    # Brackets name the stand-in, unless they hold the only name.
    for text in (re.sub(r"[(\[].*?[)\]]", " ", title), title):
        if (named := _named_in(text, people)) is None:
            return []
        if named:
            return named
    guests, host = (_found(names, directory) for names in (absence.attendees, absence.organizer))
    if host and len(guests - host) > 1:
        return []
    return sorted(guests - host or host, key=lambda person: person.id)


def _named_in(text: str, people: Sequence[Person]) -> list[Person] | None:
    """By full name, or by a first name that only one member has. None where a full name is two people's."""
    full: dict[str, list[Person]] = defaultdict(list)
    first: dict[str, list[Person]] = defaultdict(list)
    for person in people:
        full[plain(person.name)].append(person)
        first[plain(person.name).partition(" ")[0]].append(person)
    names = {name: found for name, found in first.items() if len(found) == 1 and len(people) > 1} | full
    longest_first = "|".join(map(re.escape, sorted(filter(None, names), key=len, reverse=True)))
    matches = [names[name] for name in re.findall(rf"(?<!\w)(?:{longest_first})(?!\w)", text) if name]
    return None if any(len(found) > 1 for found in matches) else [found[0] for found in matches]


def _found(names: Sequence[str], directory: Directory) -> set[Person]:
    found = set()
    for name in names:
        with suppress(LookupError):
            found.add(directory.find(name))
    return found
