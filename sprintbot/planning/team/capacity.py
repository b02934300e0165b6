"""The rules "capacity", "reserve" and "unplanned": how much each member can take in the sprint."""

from collections import Counter
from collections.abc import Collection, Container, Mapping
from dataclasses import dataclass, replace
from statistics import median

from connectors.backlog import Person
from sprintbot.base.units import GRAINS_PER_UNIT, Amount, apportion, coarsest_step, rounded_amount, to_grains, to_size
from sprintbot.board.calendar import Calendar
from sprintbot.board.rhythm import USUAL_DAYS, Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.board.timeline import Timeline, slots_between
from sprintbot.board.under_way import stories_under_way
from sprintbot.history.velocity import Velocity
from sprintbot.model.proposal import NOBODY
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.team import (
    AssumedCapacity,
    CapacityByCount,
    DefaultCapacity,
    EnteredCapacity,
    GuessedCapacity,
    KeptForUnplanned,
)
from sprintbot.planning.team.entered import daily_hours
from sprintbot.planning.team.members import Team
from sprintbot.planning.team.teammate import Teammate
from sprintbot.settings.model import BoardSettings

DEFAULT_POINTS = 10
DEFAULT_ISSUES = 4
"""For one member in ten working days, where a board has no history."""
DEFAULT_HOURS_RESERVE = 0.2
UNKNOWN_TEAM_SIZE = 3
MOST_UNPLANNED = 0.5


def unplanned_share(velocity: Velocity, settings: BoardSettings) -> float:
    return round(min(velocity.unplanned, MOST_UNPLANNED), 2) if settings.unplanned is None else settings.unplanned


@dataclass(frozen=True)
class Capacities:
    """Works out every member's capacity, each from the best source that there is for them."""

    team: Team
    rhythm: Rhythm
    timeline: Timeline
    calendars: Mapping[str, Calendar]
    sizes: Sizes
    velocity: Velocity | None

    def teammates(self) -> Warned[list[Teammate]]:
        settings = self.rhythm.settings
        stated = {
            member: to_grains(own.capacity) * self._presence(member)
            for member, own in self.team.settings.items()
            if own.capacity is not None
        }
        hours = self._entered_hours(stated)
        if self.sizes.unit == "hours":
            stated |= {member: to_grains(own * self._days) for member, own in hours.items()}
        others = [member for member in self.team.settings if member not in stated]
        found, warnings = self._not_stated(others)
        if hours:
            found, warnings = self._by_hours(found, hours), [*warnings, self._entered_capacity(hours)]
        reserve_of_others = self._unplanned if self.velocity else self._default_reserve
        reserves = dict.fromkeys(stated, settings.reserve or 0) | dict.fromkeys(others, reserve_of_others)
        full = stated | found
        mates = [self._teammate(person, full[person.id], reserves[person.id]) for person in self.team.people]
        if settings.capacity:
            return self._as_given(mates, to_grains(settings.capacity)), []
        if self.velocity and others and self._unplanned:
            mates = [replace(mate, unplanned=self._unplanned) if mate.person.id in others else mate for mate in mates]
            warnings = [*warnings, self._kept_for_unplanned(mates, self.velocity)]
        return mates, warnings

    def _entered_hours(self, stated: Container[str]) -> dict[str, float]:
        """Hours a day, of those for whom the settings state neither a capacity nor a share."""
        return {
            member: daily_hours(own) * self._presence(member)
            for member, own in self.team.entered.members.items()
            if member in self.team.settings and member not in stated and self.team.settings[member].share == 1
        }

    def _by_hours(self, found: Mapping[str, float], hours: Mapping[str, float]) -> dict[str, float]:
        """Hours do not say how many points are done in them. So the sum stays these people's, and hours divide it."""
        members = [member for member in found if member in hours]
        total = sum(found[member] for member in members) * self.team.entered.change(members)
        step = GRAINS_PER_UNIT if total >= GRAINS_PER_UNIT * len(members) else GRAINS_PER_UNIT // 10
        parts = apportion(round(total / step) * step, [hours[member] for member in members], step) if members else []
        return {**found, **dict(zip(members, parts, strict=True))}

    def _entered_capacity(self, hours: Collection[str]) -> EnteredCapacity:
        entered, tracker = self.team.entered, self.rhythm.backlog.board.traits.name
        return EnteredCapacity(entered.sprint, tracker, self.sizes.unit == "hours", round(entered.change(hours), 2))

    @property
    def _unplanned(self) -> float:
        """The share of velocity to keep free. None comes off a capacity that is given."""
        settings = self.rhythm.settings
        return 0 if settings.capacity or not self.velocity else unplanned_share(self.velocity, settings)

    def _kept_for_unplanned(self, mates: list[Teammate], velocity: Velocity) -> KeptForUnplanned:
        kept = sum(mate.available * mate.unplanned / (1 - mate.unplanned) for mate in mates)
        measured = round(velocity.unplanned, 2) if self.rhythm.settings.unplanned is None else None
        return KeptForUnplanned(self._unplanned, rounded_amount(kept, self.sizes.unit), measured)

    @property
    def _days(self) -> float:
        return self.timeline.days_in(self.rhythm.week)

    @property
    def _default_reserve(self) -> float:
        """Nobody spends every hour on issues, so bare working hours get a reserve unless one is set."""
        if self.rhythm.settings.reserve is not None:
            return self.rhythm.settings.reserve
        return DEFAULT_HOURS_RESERVE if self.sizes.unit == "hours" else 0

    def _half_days(self, member: str) -> int:
        return len(slots_between(self.timeline.first, self.timeline.last, self.calendars[member].week))

    def _presence(self, member: str) -> float:
        """The part of a full-timer's time that this team has of the member."""
        return self.team.settings[member].share * self._half_days(member) / (2 * self._days)

    def _teammate(self, person: Person, full: float, reserve: float) -> Teammate:
        calendar = self.calendars[person.id]
        per_half_day = full * (1 - reserve) / max(self._half_days(person.id), 1)
        worked = calendar.half_days_worked(self.timeline.slots)
        own = self.team.settings[person.id]
        most = self.rhythm.settings.max_issues if own.max_issues is None else own.max_issues
        return Teammate(
            person,
            calendar,
            round(full),
            round(per_half_day * worked),
            per_half_day,
            own.capacity is not None or person.id in self.team.entered.members,
            max_issues=most,
            away=not worked,
        )

    def _not_stated(self, members: list[str]) -> Warned[dict[str, float]]:
        if not members:
            return {}, []
        return self._from_velocity(members, self.velocity) if self.velocity else self._by_default(members)

    def _from_velocity(self, members: list[str], velocity: Velocity) -> Warned[dict[str, float]]:
        own = {member: rate * self._days for member, rate in velocity.per_day.items() if rate}
        full_time = [grains for member, grains in own.items() if self._presence(member) >= 1]
        usual, holding = median(full_time or own.values()), self._holding()
        unproven = [member for member in members if member not in own]
        for member in unproven:
            # Whoever is named as a member is a whole one. Whoever just took an issue may be the product owner.
            evidence = holding.get(member, 0 if member in velocity.per_day else usual)
            own[member] = usual if member in self.team.listed else min(usual, evidence)
        full = [self._within_their_hours(member, own[member], usual) for member in members]
        step = GRAINS_PER_UNIT if sum(full) >= GRAINS_PER_UNIT * len(members) else GRAINS_PER_UNIT // 10
        whole = apportion(round(sum(full) / step) * step, full, step)

        total = sum(whole) if len(members) == len(self.team.people) else None
        warnings: list[PlanWarning] = [self._assumed_capacity(velocity, total)]
        if names := tuple(person.name for person in self.team.people if person.id in unproven):
            warnings.append(GuessedCapacity(names))
        return dict(zip(members, whole, strict=True)), warnings

    def _within_their_hours(self, member: str, grains: float, usual: float) -> float:
        """A part-timer's own history shows their hours already, so these are a ceiling, and not taken off again."""
        presence = self._presence(member)
        if presence >= 1:
            return grains
        full_time = max(usual, grains * presence)
        return min(grains, full_time * presence)

    def _assumed_capacity(self, velocity: Velocity, total: int | None) -> AssumedCapacity:
        differs = total is not None and abs(total - velocity.per_sprint) > max(0.05 * total, GRAINS_PER_UNIT)
        odd = velocity.odd
        return AssumedCapacity(
            sprints=velocity.sprints,
            velocity=rounded_amount(velocity.per_sprint, self.sizes.unit),
            adjusted=to_size(total or 0) if differs else None,
            reserve_ignored=bool(self.rhythm.settings.reserve),
            passed_over=velocity.passed_over,
            odd=(odd.sprint.name, rounded_amount(odd.delivered, self.sizes.unit)) if odd else None,
            varied=len({past.delivered for past in velocity.counted}) > 1,
            assumed=rounded_amount(velocity.unestimated / velocity.sprints, self.sizes.unit).size,
        )

    def _holding(self) -> Mapping[str, int]:
        """The grains that each person has under way."""
        held: Counter[str] = Counter()
        for story in stories_under_way(self.rhythm):
            for portion in self.sizes.portions(story, original=True):
                if holder := portion.issue.assignee or story.assignee:
                    held[holder.id] += portion.size
        return held

    def _by_default(self, members: list[str]) -> Warned[dict[str, float]]:
        unit, unknown_team = self.sizes.unit, members == [NOBODY]
        people = UNKNOWN_TEAM_SIZE if unknown_team else 1
        issues = max(round(DEFAULT_ISSUES * self._days / USUAL_DAYS), 1)
        if unit == "hours":
            size = self.rhythm.backlog.hours_per_day * self._days
        elif unit == "points":
            size = max(round(max(DEFAULT_POINTS, 2 * self.sizes.typical) * self._days / USUAL_DAYS), 1)
        else:
            size = issues
        warning: PlanWarning = DefaultCapacity(Amount(people * size, unit), unknown_team, self._default_reserve)
        by_count = issues * self.sizes.typical
        # Working hours are known, so there the count only stops a tiny estimate from letting everything in.
        if self.sizes.hardly_estimated and (unit == "points" or 2 * by_count < size):
            size = by_count if self.rhythm.settings.reserve else by_count / (1 - self._default_reserve)
            warning = CapacityByCount(people * issues, Amount(people * by_count, unit), unknown_team)
        return {member: to_grains(people * size) * self._presence(member) for member in members}, [warning]

    def _as_given(self, mates: list[Teammate], total: int) -> list[Teammate]:
        """The team's capacity stands as given; all else only decides how it is divided."""
        worked = [mate.calendar.half_days_worked(self.timeline.slots) for mate in mates]
        weights = [mate.available for mate in mates] if any(mate.available for mate in mates) else worked
        step = coarsest_step(total, 1 if self.sizes.unit == "issues" else len(mates))
        shares = apportion(total if any(weights) else 0, weights, step)
        undisturbed = apportion(total, [mate.full for mate in mates], step)
        return [
            replace(mate, full=max(full, share), available=share, per_half_day=share / max(half_days, 1))
            for mate, full, share, half_days in zip(mates, undisturbed, shares, worked, strict=True)
        ]
