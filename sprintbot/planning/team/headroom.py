"""The rule "guide": a member's learned capacity may be passed, within the team's, up to their better sprints."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from sprintbot.base.units import GRAINS_PER_UNIT
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.timeline import Timeline
from sprintbot.history.velocity import Velocity
from sprintbot.planning.team.members import Team
from sprintbot.planning.team.teammate import Teammate
from sprintbot.settings.model import BoardSettings

_MOST_STEPS = 500


def with_headroom(
    mates: Sequence[Teammate], team: Team, velocity: Velocity | None, rhythm: Rhythm, timeline: Timeline
) -> list[Teammate]:
    if velocity is None or len(mates) < 2 or _paces_differ(rhythm.settings):
        return list(mates)
    days = timeline.days_in(rhythm.week)
    # A capacity that is given above velocity says that everybody will do more.
    scale = max(sum(mate.full for mate in mates) / (days * sum(velocity.per_day.values())), 1)
    scale = scale if rhythm.settings.capacity else 1

    def headroom(mate: Teammate) -> int:
        own, better = team.settings[mate.person.id], velocity.better.get(mate.person.id)
        if better is None or mate.stated or own.share < 1 or own.working_days:
            return 0
        most = max(better.per_day * days * (1 - mate.unplanned), min(better.largest_issue, better.best_per_day * days))
        present = mate.calendar.half_days_worked(timeline.slots) / (2 * days)
        return max(round(most * scale * present) - mate.available, 0)

    return [replace(mate, headroom=headroom(mate)) for mate in mates]


def _paces_differ(settings: BoardSettings) -> bool:
    """Then an issue has no one size to count against the team's total, so each member's capacity is a limit."""
    own = (one.estimate_field or set(one.speed.values()) - {0, 1} for one in settings.members)
    return bool(settings.learn_speeds or settings.member_estimates_field or settings.member_estimates_sheet or any(own))


def divided(guides: Sequence[int], rooms: Sequence[int], loads: Sequence[int], firm: Collection[int] = ()) -> list[int]:
    """Each member's part of the sum of `guides`: what some take above their guide comes off those who have it spare.

    Those whose index is in `firm` give last. Where all together have too little, some parts stay below the loads.
    """
    parts = [max(guide, min(load, room)) for guide, room, load in zip(guides, rooms, loads, strict=True)]
    excess = sum(parts) - sum(guides)
    step = max(GRAINS_PER_UNIT, excess // _MOST_STEPS)
    everyone = range(len(parts))
    for givers, least in (([at for at in everyone if at not in firm], loads), (everyone, loads), (everyone, guides)):
        while excess and givers:
            giver = max(givers, key=lambda at: parts[at] - least[at])
            if (given := min(step, excess, parts[giver] - least[giver])) <= 0:
                break
            parts[giver] -= given
            excess -= given
    return parts
