"""All that is known of a sprint before anything is chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from connectors.backlog import Backlog, Unit
from sprintbot.base.units import Amount, to_size
from sprintbot.board.timeline import Timeline
from sprintbot.history.record import History
from sprintbot.history.velocity import Velocity
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import PlannedSprint
from sprintbot.model.warnings import PlanWarning
from sprintbot.planning.team.carry_over import Carried
from sprintbot.planning.team.crafts import Crafts
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.suitability import Suitability
from sprintbot.settings.model import BoardSettings


@dataclass(frozen=True)
class Situation:
    backlog: Backlog
    """With only the assignees that people chose."""
    settings: BoardSettings
    last_draft: LastDraft
    unit: Unit
    sprint: PlannedSprint
    timeline: Timeline
    team: Sequence[Teammate]
    """The members, and then the guests. Efforts and loads are listed in this order, and an `index` points into it."""
    history: History
    velocity: Velocity | None
    crafts: Crafts
    suitability: Suitability
    carried: Sequence[Carried]
    candidates: Mapping[str, Candidate]
    """By key, in the order in which they are wanted: goal, priority, rank."""
    warnings: tuple[PlanWarning, ...]

    @cached_property
    def members(self) -> Sequence[Teammate]:
        """The team without its guests."""
        return [mate for mate in self.team if not mate.guest]

    @property
    def capacity(self) -> int:
        """In grains."""
        return sum(mate.capacity for mate in self.members)

    def amount(self, grains: float) -> Amount:
        return Amount(to_size(grains), self.unit)
