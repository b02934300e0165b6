"""A team's iterations as sprints. Nobody starts or closes one, so its days give its state."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from typing import Any, Literal, Self
from zoneinfo import ZoneInfo

from connectors.azure.api import AzureJson, listed, required
from connectors.azure.paths import full_path, is_under
from connectors.azure.team import AzureTeam
from connectors.backlog import Sprint
from connectors.values import moment

SprintState = Literal["closed", "active", "future"]

_STARTS, _ENDS = time(9), time(17)
_ORDER: tuple[SprintState, ...] = ("closed", "active", "future")


@dataclass(frozen=True)
class TeamClock:
    """Azure has no time zone for a team, so the settings give it."""

    zone: ZoneInfo
    now: Callable[[], datetime]

    @classmethod
    def from_options(cls, options: Mapping[str, Any]) -> Self:
        return cls(ZoneInfo(options.get("timezone") or "UTC"), options.get("now") or (lambda: datetime.now(UTC)))

    def today(self) -> date:
        return self.now().astimezone(self.zone).date()


@dataclass(frozen=True)
class Iteration:
    id: str
    name: str
    path: str
    days: tuple[date, date] | None
    """The first and the last."""
    time_frame: str
    """What Azure calls it: past, current or future. Between sprints and after the last, one is current all the same."""


def days_in(raw: AzureJson, first: str = "startDate", last: str = "finishDate") -> tuple[date, date] | None:
    """Days are written as midnight in UTC, whatever the team's zone."""
    start, end = moment(raw.get(first)), moment(raw.get(last))
    return (start.date(), end.date()) if start and end and date(1900, 1, 1) < start.date() <= end.date() else None


class Iterations:
    def __init__(self, team: AzureTeam, clock: TeamClock, is_worked_in: Callable[[Iteration], bool]) -> None:
        """`is_worked_in` is asked about an iteration without dates that Azure calls current."""
        self._team, self._clock, self._is_worked_in = team, clock, is_worked_in
        self._listed: list[Iteration] | None = None
        self._states: dict[str, SprintState] = {}
        self._holders: dict[str, Iteration | None] = {}
        """By each path that was met since the last listing."""

    @property
    def path(self) -> str:
        return f"{self._team.team_api}/work/teamsettings/iterations"

    @property
    def all(self) -> list[Iteration]:
        """As last listed: the closed ones from the oldest, then the active, then the future ones."""
        return self.refresh() if self._listed is None else self._listed

    def refresh(self) -> list[Iteration]:
        found = [self.parse(raw) for raw in listed(self._team.api.get(self.path, "list the team's sprints"), "values")]
        self._states = {one.id: self._state(one) for one in found}
        self._listed = sorted(found, key=self._place)
        self._holders = {path: self._holder(path) for path in self._holders}
        return self._listed

    def refresh_for(self, paths: Iterable[str]) -> None:
        """A path that was not met before may be that of a sprint which someone has added or renamed since."""
        known = {one.path for one in self.all} | self._holders.keys()
        if not known.issuperset(paths):
            self.refresh()

    def parse(self, raw: AzureJson) -> Iteration:
        attributes, name = raw.get("attributes") or {}, str(raw.get("name") or "")
        path = full_path(raw.get("path") or name, self._team.project)
        id = str(required(raw, "id", "a sprint")).lower()
        return Iteration(id, name, path, days_in(attributes), str(attributes.get("timeFrame")).lower())

    def with_id(self, id: str) -> Iteration | None:
        return next((one for one in self.all if one.id == id), None)

    def holding(self, path: str) -> Iteration | None:
        """The sprint of a work item with this iteration path."""
        if path not in self._holders:
            self._holders[path] = self._holder(path)
        return self._holders[path]

    def state(self, iteration: Iteration) -> SprintState:
        return self._states.get(iteration.id) or self._state(iteration)

    def sprint(self, iteration: Iteration) -> Sprint:
        state = self.state(iteration)
        if iteration.days is None:
            return Sprint(iteration.id, iteration.name, state)
        start = datetime.combine(iteration.days[0], _STARTS, self._clock.zone)
        end = datetime.combine(iteration.days[1], _ENDS, self._clock.zone)
        return Sprint(iteration.id, iteration.name, state, start, end, end if state == "closed" else None)

    def sprints(self) -> list[Sprint]:
        return [self.sprint(one) for one in self.all]

    def _holder(self, path: str) -> Iteration | None:
        return max((one for one in self.all if is_under(path, one.path)), key=lambda one: len(one.path), default=None)

    def _state(self, iteration: Iteration) -> SprintState:
        if iteration.days:
            today = self._clock.today()
            return "closed" if iteration.days[1] < today else "future" if today < iteration.days[0] else "active"
        if iteration.time_frame == "past":
            return "closed"
        # A new team's first iteration is current from the day on which the project was made.
        return "active" if iteration.time_frame == "current" and self._is_worked_in(iteration) else "future"

    def _place(self, iteration: Iteration) -> tuple[int, date]:
        """Those without dates keep Azure's order, and lie furthest from today."""
        state = self._states[iteration.id]
        undated = date.min if state == "closed" else date.max
        return _ORDER.index(state), iteration.days[0] if iteration.days else undated
