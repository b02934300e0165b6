"""The rules "capacity" and "reserve": how much each member can take in the sprint."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import median

from connectors.backlog import Person
from sprintbot.base.units import PER_UNIT, apportion, coarsest_step, to_grains, to_size
from sprintbot.base.words import amount, count, listing, number
from sprintbot.board.calendar import Calendar
from sprintbot.board.rhythm import USUAL_DAYS, Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.board.timeline import Timeline, slots_between
from sprintbot.history.record import PastSprint, in_progress
from sprintbot.history.velocity import Velocity, measure_velocity
from sprintbot.model.proposal import NOBODY
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.team.calendars import team_calendar
from sprintbot.planning.team.members import Team

DEFAULT_POINTS = 10
DEFAULT_ISSUES = 4
"""For one member in ten working days, where a board has no history."""
DEFAULT_HOURS_RESERVE = 0.2
UNKNOWN_TEAM_SIZE = 3


@dataclass(frozen=True)
class Teammate:
    """Amounts are in grains."""

    person: Person
    calendar: Calendar
    full: int
    """For a sprint without time off or reserve."""
    available: int
    per_half_day: float
    carried: int = 0
    max_issues: int | None = None
    guest: bool = False
    """Not on the team, and here only for the issues of theirs that people put in the draft."""

    @property
    def capacity(self) -> int:
        return max(self.available - self.carried, 0)


@dataclass(frozen=True)
class Capacities:
    """Works out every member's capacity, each from the best source that there is for them."""

    team: Team
    rhythm: Rhythm
    timeline: Timeline
    calendars: Mapping[str, Calendar]
    sizes: Sizes
    past: Sequence[PastSprint]
    remarks: Remarks

    def teammates(self) -> list[Teammate]:
        settings = self.rhythm.settings
        stated = {
            one: to_grains(own.capacity) * self._presence(one)
            for one, own in self.team.settings.items()
            if own.capacity is not None
        }
        rest = [one for one in self.team.settings if one not in stated]
        measured = self._from_velocity(rest) if rest else {}
        assumed = self._by_default(rest) if rest and not measured else {}
        reserves = dict.fromkeys(stated, settings.reserve or 0) | dict.fromkeys(assumed, self._default_reserve)
        full = stated | measured | assumed
        mates = [self._teammate(person, full[person.id], reserves.get(person.id, 0)) for person in self.team.people]
        return self._as_given(mates, to_grains(settings.capacity)) if settings.capacity else mates

    @property
    def _days(self) -> float:
        return len(slots_between(self.timeline.first, self.timeline.last, self.rhythm.week)) / 2

    @property
    def _default_reserve(self) -> float:
        """Nobody spends every hour on issues, so bare working hours get a reserve unless one is set."""
        reserve = self.rhythm.settings.reserve
        return (DEFAULT_HOURS_RESERVE if self.sizes.unit == "hours" else 0) if reserve is None else reserve

    def _half_days(self, member: str) -> int:
        return len(slots_between(self.timeline.first, self.timeline.last, self.calendars[member].week))

    def _presence(self, member: str) -> float:
        """The part of a full-timer's time that this team has of the member."""
        return self.team.settings[member].share * self._half_days(member) / (2 * self._days)

    def _teammate(self, person: Person, full: float, reserve: float) -> Teammate:
        calendar = self.calendars[person.id]
        per_half_day = full * (1 - reserve) / max(self._half_days(person.id), 1)
        worked = sum(calendar.away(slot) is None for slot in self.timeline.slots)
        own = self.team.settings[person.id].max_issues
        most = self.rhythm.settings.max_issues if own is None else own
        return Teammate(person, calendar, round(full), round(per_half_day * worked), per_half_day, max_issues=most)

    def _from_velocity(self, members: list[str]) -> dict[str, float]:
        calendar = team_calendar(self.rhythm, self.timeline.first)
        velocity = measure_velocity(self.past, list(self.team.settings), self.rhythm, calendar)
        if velocity is None:
            return {}
        own = {one: rate * self._days for one, rate in velocity.per_day.items() if rate}
        full_time = [grains for one, grains in own.items() if self._presence(one) >= 1]
        usual, holding = median(full_time or own.values()), self._holding()
        unproven = [one for one in members if one not in own]
        for one in unproven:
            # Whoever is named as a member is a whole one. Whoever just took an issue may be the product owner.
            named = bool(self.rhythm.settings.members)
            own[one] = usual if named else min(usual, holding.get(one, 0 if one in velocity.per_day else usual))
        # A part-timer's own history shows their hours already, so they are not taken off it again.
        full = [
            min(own[one], max(usual, own[one] * part) * part) if (part := self._presence(one)) < 1 else own[one]
            for one in members
        ]
        step = PER_UNIT if sum(full) >= PER_UNIT * len(members) else 10
        whole = apportion(round(sum(full) / step) * step, full, step)
        self._note_velocity(velocity, sum(whole) if len(members) == len(self.team.people) else None, unproven)
        return dict(zip(members, whole, strict=True))

    def _note_velocity(self, velocity: Velocity, total: int | None, unproven: Sequence[str]) -> None:
        past = amount(round(to_size(velocity.per_sprint), 1), self.sizes.unit)
        message = f"Capacity is the velocity of the last {count(velocity.sprints, 'sprint')}: {past} finished in each"
        if total is not None and abs(total - velocity.per_sprint) > max(0.05 * total, PER_UNIT):
            message += f", or {number(to_size(total))} with these people and days"
        message += " (--capacity sets it)."
        if self.rhythm.settings.reserve:
            message += " It reflects unplanned work already, so no reserve is taken."
        self._say("assumed_capacity", message)
        if names := listing(person.name for person in self.team.people if person.id in unproven):
            self._say("new_member", f"Past sprints do not show the capacity of {names}, so it is a guess.")

    def _holding(self) -> dict[str, int]:
        """The grains that each person has under way."""
        held: dict[str, int] = {}
        for story in in_progress(self.rhythm.backlog):
            for portion in self.sizes.portions(story, original=True):
                if holder := portion.issue.assignee or story.assignee:
                    held[holder.id] = held.get(holder.id, 0) + portion.size
        return held

    def _by_default(self, members: list[str]) -> dict[str, float]:
        unit = self.sizes.unit
        if unit == "hours":
            size = self.rhythm.backlog.hours_per_day * self._days
        else:
            usual = DEFAULT_ISSUES if unit == "issues" else max(DEFAULT_POINTS, 2 * self.sizes.typical)
            size = max(round(usual * self._days / USUAL_DAYS), 1)
        size, whom = (size * UNKNOWN_TEAM_SIZE, "the team") if members == [NOBODY] else (size, "each member")
        reserve = f", less a reserve of {number(100 * self._default_reserve)}%" if self._default_reserve else ""
        self._say(
            "default_capacity",
            f"No finished sprints to go by: assumed {amount(size, unit)} for {whom}{reserve} (--capacity sets it).",
        )
        return {one: to_grains(size) * self._presence(one) for one in members}

    def _as_given(self, mates: list[Teammate], total: int) -> list[Teammate]:
        """The team's capacity stands as given; all else only decides how it is divided."""
        worked = [sum(mate.calendar.away(slot) is None for slot in self.timeline.slots) for mate in mates]
        weights = [mate.available for mate in mates] if any(mate.available for mate in mates) else worked
        step = coarsest_step(total, 1 if self.sizes.unit == "issues" else len(mates))
        shares = apportion(total if any(weights) else 0, weights, step)
        undisturbed = apportion(total, [mate.full for mate in mates], step)
        return [
            replace(mate, full=max(full, share), available=share, per_half_day=share / max(half_days, 1))
            for mate, full, share, half_days in zip(mates, undisturbed, shares, worked, strict=True)
        ]

    def _say(self, code: str, message: str) -> None:
        if not self.rhythm.settings.capacity:
            self.remarks.say(code, message)
