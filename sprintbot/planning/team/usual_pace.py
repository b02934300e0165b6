"""What a team really finishes, held against what it is planned with."""

from collections.abc import Sequence

from sprintbot.base.units import GRAINS_PER_UNIT
from sprintbot.forecast.pace import daily_pace
from sprintbot.history.deliveries import Delivery
from sprintbot.history.velocity import Velocity
from sprintbot.planning.team.capacity import unplanned_share
from sprintbot.planning.team.teammate import Teammate
from sprintbot.settings.model import BoardSettings


def trust_in_capacity(
    members: Sequence[Teammate], velocity: Velocity | None, past: Sequence[Delivery], settings: BoardSettings
) -> float:
    """The planned work that these members finish, over their capacity, which only divides that among them.

    Unplanned work takes its share of what they finish, whether or not the plan keeps room for it.
    """
    planned_per_day = {one.person.id: 2 * one.per_half_day for one in members}
    boards_per_day = daily_pace(past) * GRAINS_PER_UNIT
    if velocity is None or not boards_per_day or not any(planned_per_day.values()):
        return 1
    with_unplanned = {one.person.id: 2 * one.per_half_day / (1 - one.unplanned) for one in members}
    expected_per_day = boards_per_day * velocity.share_of_output(with_unplanned)
    return expected_per_day * (1 - unplanned_share(velocity, settings)) / sum(planned_per_day.values())
