"""Tells someone who is away from someone who has left: the first has time off noted."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date

from connectors.backlog import Person
from sprintbot.base.names import Directory, UnclearName
from sprintbot.board.absences import read_absences
from sprintbot.board.rhythm import DAY
from sprintbot.board.timeline import slots_between
from sprintbot.history.record import History
from sprintbot.history.team import RECENT_SPRINTS, RecentTeam
from sprintbot.planning.team.absentees import absentees


def on_leave(recent: RecentTeam, history: History, named_off: Iterable[str], today: date) -> list[Person]:
    """The seeming leavers whom an `off` command names, or the team's calendar from the last sprint to the next."""
    if not recent.leavers:
        return []
    people, rhythm = (*recent.people, *recent.leavers), history.rhythm
    directory, away = Directory(people, rhythm.backlog.aliases), set()
    for name in named_off:
        with suppress(UnclearName):
            away.add(directory.find(name))
    if path := rhythm.settings.absences:
        sprint = rhythm.working_day(today, rhythm.sprint_days + 1) - today
        slots = slots_between(today - RECENT_SPRINTS * sprint, today + sprint + DAY, rhythm.week)
        for absence in read_absences(path, slots, rhythm.zone):
            away.update(absentees(absence, people, directory))
    return [person for person in recent.leavers if person in away]
