"""The rule "velocity": how much each member finishes in a working day, from recent sprints."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from sprintbot.board.calendar import Calendar
from sprintbot.board.rhythm import Rhythm
from sprintbot.history.record import PastSprint, days_worked, finished_by_member, mostly_guessed

SPRINTS = 5
"""Enough to even out luck, and few enough to follow a changing team."""
_SETTLED = 3
"""With fewer sprints than this, a newcomer's own figure is blended with the team's."""


@dataclass(frozen=True)
class Velocity:
    per_day: dict[str, float]
    """Grains, for each member who has a past here."""
    sprints: int
    per_sprint: float
    """The grains finished in an average sprint, by whomever."""


def measure_velocity(
    past: Sequence[PastSprint], members: Sequence[str], rhythm: Rhythm, calendar: Calendar
) -> Velocity | None:
    count_guesses = mostly_guessed(past[-SPRINTS:])
    counted = [(sprint, finished_by_member(sprint, count_guesses)) for sprint in past if not sprint.running]
    counted = [(sprint, totals) for sprint, totals in counted if sum(totals.values())][-SPRINTS:]
    if not counted:
        return None
    days = [days_worked(sprint.span, rhythm, calendar) for sprint, _ in counted]
    seen = {one for sprint in past if not sprint.running for one in sprint.holders}
    # Where none of the members has a past here, the board's whole output is the only evidence of theirs.
    known = [member for member in members if member in seen]
    pooled = sum(done for _, totals in counted for one, done in totals.items() if one is None or not known) / sum(days)
    earlier = {one for sprint in past[: past.index(counted[0][0])] for one in sprint.holders}
    rates, sprints_here = {}, {}
    for member in known:
        since = (place for place, (sprint, _) in enumerate(counted) if member in earlier or member in sprint.holders)
        joined = next(since, 0)
        rates[member] = sum(totals.get(member, 0) for _, totals in counted[joined:]) / sum(days[joined:])
        sprints_here[member] = len(counted) - joined
    usual = median(rates.values()) if rates else 0
    for member, sprints in sprints_here.items():
        if sprints < min(_SETTLED, len(counted)):
            rates[member] = (sprints * rates[member] + min(usual, 2 * rates[member])) / (sprints + 1)
    sharers = members if pooled > sum(rates.values()) else known
    rates |= {member: rates.get(member, 0) + pooled / len(sharers) for member in sharers}
    if not any(rates.values()):
        return None
    return Velocity(rates, len(counted), sum(sum(totals.values()) for _, totals in counted) / len(counted))
