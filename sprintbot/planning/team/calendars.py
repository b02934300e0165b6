"""Gathers each member's calendar from the settings, the tracker, ICS files and `off` commands."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from connectors.files import EncodingGuess
from sprintbot.base.names import UnclearName
from sprintbot.board.absences import Absence, read_absences
from sprintbot.board.calendar import Calendar, public_holidays, team_calendar
from sprintbot.board.likely_holidays import likely_holidays
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.timeline import Slot, slots_between
from sprintbot.model.decisions import WHOLE_SPRINT, Decisions
from sprintbot.model.proposal import PlannedSprint
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.sprint import GuessedEncoding, UnsetHolidays
from sprintbot.model.warnings.team import AbsencesFound, UnclearAbsences, UnmatchedMember
from sprintbot.planning.team.absentees import absentees
from sprintbot.planning.team.entered import entered_days_off
from sprintbot.planning.team.members import Team
from sprintbot.settings.spans import DaySpan, parse_span, parse_week

_EVERY_HALF_DAY = [(weekday, half) for weekday in range(7) for half in (0, 1)]


def member_calendars(
    team: Team, rhythm: Rhythm, sprint: PlannedSprint, today: date, decisions: Decisions
) -> Warned[dict[str, Calendar]]:
    """By member id. They reach back to today, since time off before the sprint makes for carry-over."""
    common, first = team_calendar(rhythm, sprint.start), min(today, sprint.start)
    slots = slots_between(first, sprint.end, _EVERY_HALF_DAY)
    absent, of_shared_file = _shared_absences(team, rhythm, slots)
    noted, of_commands = _noted_time_off(team, decisions, sprint)
    calendars, of_own_files = {}, list[PlanWarning]()
    for member, own in team.settings.items():
        absences, of_file = _read(own.absences, slots, rhythm)
        of_own_files += of_file
        calendar = replace(
            common,
            off=(*common.off, *map(parse_span, own.off), *noted[member], *entered_days_off(rhythm.backlog, member)),
            absent=absent[member].union(*(absence.slots for absence in absences)),
        )
        if own.working_days:
            calendar = replace(calendar, week=parse_week(own.working_days))
        if own.holidays:
            calendar = replace(calendar, holidays=public_holidays(own.holidays, range(today.year, sprint.end.year + 1)))
        calendars[member] = calendar
    of_holidays = _unset_holidays(rhythm, sprint, calendars.values(), team)
    return calendars, [*of_shared_file, *of_commands, *of_own_files, *of_holidays]


def _unset_holidays(
    rhythm: Rhythm, sprint: PlannedSprint, calendars: Collection[Calendar], team: Team
) -> list[PlanWarning]:
    if rhythm.settings.holidays or any(own.holidays for own in team.settings.values()):
        return []
    worked = [day for day in sprint.days if any(one.half_days_worked([(day, 0), (day, 1)]) for one in calendars)]
    country, found = likely_holidays(rhythm.zone.key, worked)
    return [UnsetHolidays(tuple(found.items()), country, rhythm.zone.key)] if found else []


def _noted_time_off(team: Team, decisions: Decisions, sprint: PlannedSprint) -> Warned[dict[str, list[DaySpan]]]:
    spans: dict[str, list[DaySpan]] = {member: [] for member in team.settings}
    warnings: list[PlanWarning] = []
    for name, texts in decisions.off.items():
        try:
            person = team.directory.find(name)
        except UnclearName as error:
            warnings.append(UnmatchedMember(error.mismatch, "time_off"))
            continue
        spans[person.id] += map(parse_span, decisions.dates_off(name))
        spans[person.id] += [DaySpan(sprint.start, sprint.end)] if texts == WHOLE_SPRINT else []
    return spans, warnings


def _shared_absences(team: Team, rhythm: Rhythm, slots: Sequence[Slot]) -> Warned[dict[str, frozenset[Slot]]]:
    absent = dict.fromkeys(team.settings, frozenset[Slot]())
    path = rhythm.settings.absences
    if path is None:
        return absent, []
    absences, of_file = _read(path, slots, rhythm)
    warnings, unclear = list(of_file), []
    for absence in absences:
        people = absentees(absence, team.people, team.directory)
        for person in people:
            absent[person.id] |= absence.slots
        if not people:
            first_day, _ = min(absence.slots)
            unclear.append(first_day)
    if away := tuple(person.name for person in team.people if absent[person.id]):
        warnings.append(AbsencesFound(path.name, away, None if rhythm.settings.timezone else rhythm.zone.key))
    if unclear:
        warnings.append(UnclearAbsences(path.name, tuple(unclear)))
    return absent, warnings


def _read(path: Path | None, slots: Sequence[Slot], rhythm: Rhythm) -> Warned[list[Absence]]:
    if path is None:
        return [], []
    guesses: list[EncodingGuess] = []
    absences = read_absences(path, slots, rhythm.zone, guesses.append)
    return absences, [GuessedEncoding(path.name, guess.encoding) for guess in guesses]
