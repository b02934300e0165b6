"""Keeps out the candidates that no plan could hold, each with its reason. Pinned issues pass, with a warning."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from connectors.backlog import Unit
from sprintbot.base.graphs import cycles, reach
from sprintbot.board.request import READY_FILTER
from sprintbot.model.reasons import (
    AssignedOutside,
    Hindrance,
    InCycle,
    KeptOut,
    NobodyCan,
    NoColumn,
    Obstacle,
    WaitsForKeptOut,
    WaitsForObstacles,
)
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.work import Cycle, PinnedBlocked
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.blocks import Blockers
from sprintbot.planning.work.candidates import Candidate, dependents
from sprintbot.planning.work.oversize import oversize
from sprintbot.settings.model import BoardSettings


@dataclass(frozen=True)
class Screening:
    candidates: Mapping[str, Candidate]
    """In rank order."""
    team: Sequence[Teammate]
    settings: BoardSettings
    unit: Unit
    dropped: Collection[str]

    def run(self) -> Warned[dict[str, Candidate]]:
        """The candidates with their `needed_by` and `kept_out`."""
        circles = self._circles()
        in_cycle = {story: InCycle(keys) for keys, stories in circles.items() for story in stories}
        screened = self._screened(in_cycle, given_up=self.dropped)
        # The blockers of mandatory work that cannot be planned anyway have no claim on the sprint.
        if hopeless := {key for key, one in screened.items() if one.required and one.kept_out}:
            screened = self._screened(in_cycle, given_up=hopeless)
        pinned = {
            key: replace(one, blockers=_plannable_blockers(one, screened, in_cycle))
            for key, one in screened.items()
            if one.pinned
        }
        warnings: list[PlanWarning] = [Cycle(keys=keys) for keys in circles]
        for key, one in pinned.items():
            if obstacles := one.blockers.obstacles:
                warnings.append(PinnedBlocked(tuple(obstacle.key for obstacle in obstacles), keys=(key,)))
        return screened | pinned, warnings

    def _circles(self) -> dict[tuple[str, ...], list[str]]:
        """By the keys of the stories and sub-tasks that block each other: the stories that those belong to."""
        owner = {key: one for one in self.candidates.values() for key in one.blockers.order}
        order = {key: one.blockers.order[key] for key, one in owner.items()}
        circles = (tuple(sorted(circle, key=lambda key: (owner[key].rank, key))) for circle in cycles(order))
        return {keys: [owner[key].key for key in keys] for keys in circles}

    def _screened(self, in_cycle: Mapping[str, InCycle], given_up: Collection[str]) -> dict[str, Candidate]:
        needed = {key: replace(self.candidates[key], needed_by=blocked) for key, blocked in self._needed(given_up)}
        candidates = {**self.candidates, **needed}
        unpinned = [one for one in candidates.values() if not one.pinned]
        kept_out = {one.key: verdict for one in unpinned if (verdict := self._verdict(one, in_cycle))}
        waiting = dependents(unpinned)
        for key, blocker in reach(list(kept_out), lambda key: waiting.get(key, ())):
            kept_out[key] = KeptOut("blocked", WaitsForKeptOut(blocker, kept_out[blocker].reason))
        return candidates | {key: replace(candidates[key], kept_out=verdict) for key, verdict in kept_out.items()}

    def _needed(self, given_up: Collection[str]) -> list[tuple[str, str]]:
        """The blockers of mandatory and pinned issues that are not `given_up`, each with the issue that it blocks."""
        roots = [key for key, candidate in self.candidates.items() if candidate.required and key not in given_up]
        return list(reach(roots, lambda key: () if key in given_up else self.candidates[key].blockers.planned))

    def _verdict(self, candidate: Candidate, in_cycle: Mapping[str, InCycle]) -> KeptOut | None:
        if unwanted := self._unwanted(candidate):
            return unwanted
        if candidate.key in in_cycle:
            return KeptOut("cycle", in_cycle[candidate.key])
        if obstacles := candidate.blockers.obstacles:
            return KeptOut("blocked_outside", WaitsForObstacles(obstacles))
        return _nobody(candidate) or oversize(candidate, self.team, self.unit)

    def _unwanted(self, candidate: Candidate) -> KeptOut | None:
        if candidate.key in self.dropped:
            return KeptOut("dropped", Hindrance.DROPPED)
        if candidate.issue.off_board:
            return KeptOut("excluded", NoColumn(candidate.issue.status))
        if candidate.required:
            return None
        if self.settings.ready_filter and READY_FILTER not in candidate.issue.filters:
            return KeptOut("excluded", Hindrance.NOT_READY)
        if candidate.issue.flagged:
            return KeptOut("flagged", Hindrance.FLAGGED)
        if self.settings.unestimated == "skip" and candidate.unestimated:
            return KeptOut("unestimated", Hindrance.UNESTIMATED)
        return None


def _nobody(candidate: Candidate) -> KeptOut | None:
    for piece in candidate.pieces:
        if piece.able:
            continue
        subtask = candidate.subtask_of(piece)
        if piece.holder:
            return KeptOut("assigned_outside", AssignedOutside(subtask, piece.holder.name, not piece.holder.active))
        return KeptOut("nobody_can", NobodyCan(subtask))
    return None


def _plannable_blockers(pinned: Candidate, candidates: Mapping[str, Candidate], in_cycle: Collection[str]) -> Blockers:
    """A pinned issue stays, so it cannot wait for what is kept out, nor for the cycle that it is in."""
    blockers = pinned.blockers
    lost = [key for key in blockers.planned if candidates[key].kept_out]
    cut = set(lost)
    if pinned.key in in_cycle:
        cut |= {pinned.key, *(key for key in blockers.planned if key in in_cycle)}
    cut_parts = {piece.issue.key for key in cut for piece in candidates[key].pieces}
    return replace(
        blockers,
        planned=tuple(key for key in blockers.planned if key not in cut),
        obstacles=(*blockers.obstacles, *(Obstacle(key, "left_out") for key in lost)),
        order={key: tuple(one for one in before if one not in cut_parts) for key, before in blockers.order.items()},
    )
