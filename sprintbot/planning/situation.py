"""All that is known of a sprint before anything is chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from connectors.backlog import Backlog, Unit
from sprintbot.base.units import Amount, to_size
from sprintbot.board.timeline import Timeline
from sprintbot.model.decisions import Decisions
from sprintbot.model.directives import typed_names
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import PlannedSprint
from sprintbot.model.warnings import PlanWarning
from sprintbot.planning.groundwork import Groundwork
from sprintbot.planning.team.carry_over import Carried
from sprintbot.planning.team.estimates import Estimates
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.suitability import Suitability
from sprintbot.settings.model import BoardSettings


@dataclass(frozen=True)
class Situation:
    ground: Groundwork
    decisions: Decisions
    last_draft: LastDraft
    team: Sequence[Teammate]
    """The members, and then the guests. Efforts and loads are listed in this order, and an `index` points into it."""
    estimates: Estimates
    suitability: Suitability
    carried: Sequence[Carried]
    candidates: Mapping[str, Candidate]
    """By key, in the order in which they are wanted: goal, priority, rank."""
    warnings: tuple[PlanWarning, ...]

    @property
    def backlog(self) -> Backlog:
        return self.ground.history.rhythm.backlog

    @property
    def settings(self) -> BoardSettings:
        return self.ground.history.rhythm.settings

    @property
    def unit(self) -> Unit:
        return self.ground.history.sizes.unit

    @property
    def sprint(self) -> PlannedSprint:
        return self.ground.sprint

    @property
    def timeline(self) -> Timeline:
        return self.ground.timeline

    @cached_property
    def members(self) -> Sequence[Teammate]:
        """The team without its guests."""
        return [mate for mate in self.team if not mate.guest]

    @cached_property
    def typed_names(self) -> Mapping[str, str]:
        return typed_names((*self.backlog.people, *(mate.person for mate in self.team)))

    @cached_property
    def waits_for(self) -> Mapping[str, list[str]]:
        """By key, the candidates that block each, also those that are kept out."""
        return {
            key: [blocker for blocker in one.blockers.keys if blocker in self.candidates]
            for key, one in self.candidates.items()
        }

    @cached_property
    def capacity(self) -> int:
        """In grains."""
        return sum(mate.capacity for mate in self.members)

    def amount(self, grains: float) -> Amount:
        return Amount(to_size(grains), self.unit)
