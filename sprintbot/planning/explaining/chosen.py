"""The rule that brought each chosen issue in."""

from sprintbot.model.reasons import (
    BlocksChosen,
    BlocksRequired,
    ByPriority,
    FillsRoom,
    KeepsInWork,
    Merit,
    NextThatFits,
    WhyCode,
    WhyIn,
)
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.work.candidates import Candidate, dependents
from sprintbot.planning.work.value import priority_step


class ChosenReasons:
    def __init__(self, selection: Selection) -> None:
        self._selection, self._situation = selection, selection.problem.situation
        candidates = self._situation.candidates
        self._blocked = dependents(candidates[key] for key in selection.keys)
        self._members = {one.task: selection.problem.indexes[one.member] for one in selection.whole_schedule}
        self._first_out: dict[int, int] = {}
        """For each step of priority, the best rank of an issue that could have been planned and is not."""
        for one in candidates.values():
            if one.key not in selection.keys and not one.kept_out:
                step = self._step(one)
                self._first_out[step] = min(one.rank, self._first_out.get(step, one.rank))

    def of(self, candidate: Candidate) -> tuple[WhyCode, WhyIn]:
        held = self._selection.whys.get(candidate.key, "pinned")
        if candidate.pinned:
            return "pinned", Merit.PINNED
        if candidate.mandate:
            return "mandatory", candidate.mandate
        if candidate.earmarked:
            return "pinned", Merit.PINNED
        if candidate.needed_by:
            return "blocker", BlocksRequired(candidate.needed_by)
        if held == "blocker" and (blocks := self._blocked.get(candidate.key)):
            return "blocker", BlocksChosen(tuple(blocks))
        if held == "share":
            return "share", Merit.FILLS_SHARE
        if candidate.serves_goal:
            return "goal", Merit.SERVES_GOAL
        if held == "everyone":
            piece = candidate.main_piece
            name = self._situation.team[self._members[piece.name]].person.name
            return "value", KeepsInWork(name, piece.takers.craft)
        return "head" if held == "head" else "value", self._by_its_place(candidate, at_head=held == "head")

    def _by_its_place(self, candidate: Candidate, at_head: bool) -> WhyIn:
        passed = [step for step, rank in self._first_out.items() if rank < candidate.rank]
        if not passed:
            return Merit.AT_HEAD if at_head else Merit.BEST_VALUE
        priority = candidate.issue.priority
        outranks = (min(passed) if at_head else max(passed)) < self._step(candidate)
        if priority and outranks and not self._situation.settings.strict_rank:
            return ByPriority(priority, candidate.rank)
        return NextThatFits(candidate.rank) if at_head else FillsRoom(candidate.rank)

    def _step(self, candidate: Candidate) -> int:
        return priority_step(candidate.issue, self._situation.backlog)
