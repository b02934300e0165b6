"""The sprints after the next: those that people have made, and the others as the board's rhythm would have them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from connectors.backlog import Sprint
from sprintbot.board.our_sprints import OurSprints
from sprintbot.board.ownership import Ownership
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.target import target_sprint
from sprintbot.model.proposal import PlannedSprint


def sprints_from(first: PlannedSprint, rhythm: Rhythm) -> Iterator[PlannedSprint]:
    """Without end. Each is what `propose` would plan, once the one before had started."""
    settings = rhythm.settings.but(sprint=None, start=None, sprint_days=rhythm.sprint_days)
    sprint, begun = first, tuple[Sprint, ...]()
    while True:
        yield sprint
        begun = (*begun, Sprint(sprint.id or sprint.name, sprint.name, "active", sprint.starts_at, sprint.ends_at))
        later = _RhythmLater(rhythm.backlog, settings, today=rhythm, begun=begun)
        sprint = target_sprint(later, sprint.ends_at)


@dataclass(frozen=True, kw_only=True)
class _RhythmLater(Rhythm):
    today: Rhythm
    begun: tuple[Sprint, ...]

    @cached_property
    def ownership(self) -> Ownership:
        return self.today.ownership

    @cached_property
    def sprints(self) -> OurSprints:
        now, ids = self.today.sprints, {one.id for one in self.begun}
        past = [replace(one, state="closed") for one in (*now.started, *self.begun[:-1])]
        return replace(now, started=[*past, self.begun[-1]], waiting=[one for one in now.waiting if one.id not in ids])
