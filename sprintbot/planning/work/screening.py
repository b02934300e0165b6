"""Keeps out the candidates that no plan could hold, each with its reason. Pinned issues pass, with a warning."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from connectors.backlog import Unit
from sprintbot.base.units import to_size
from sprintbot.base.words import amount, listing, number
from sprintbot.board.request import READY_FILTER
from sprintbot.model.proposal import Reason
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.team.capacity import Teammate
from sprintbot.planning.work.blocks import cycles, dependents, reach
from sprintbot.planning.work.candidates import Candidate, Piece
from sprintbot.planning.work.mandatory import mark_blockers
from sprintbot.settings.model import BoardSettings

Verdict = tuple[Reason, str] | None

_IN_SHORT: Mapping[Reason, str] = {
    "dropped": "was dropped",
    "excluded": "is not ready",
    "flagged": "is flagged",
    "unestimated": "has no estimate",
    "cycle": "is in a cycle",
    "assigned_outside": "is assigned outside the team",
    "nobody_can": "nobody on the team can do",
    "too_large": "is too large",
    "mandatory_no_room": "does not fit",
    "blocked_outside": "is blocked itself",
    "blocked": "is blocked itself",
}


@dataclass(frozen=True)
class Screening:
    candidates: Mapping[str, Candidate]
    team: Sequence[Teammate]
    settings: BoardSettings
    unit: Unit
    dropped: Collection[str]
    remarks: Remarks

    def run(self) -> None:
        in_cycle = self._find_cycles()
        mark_blockers(self.candidates, self.dropped)
        self._screen(in_cycle)
        # The blockers of mandatory work that cannot be planned anyway have no claim on the sprint.
        if hopeless := {key for key, one in self.candidates.items() if one.required and one.kept_out}:
            mark_blockers(self.candidates, hopeless)
            self._screen(in_cycle)
        for candidate in self.candidates.values():
            if candidate.pinned:
                self._free_from_blockers(candidate, in_cycle)

    def _screen(self, in_cycle: Mapping[str, Verdict]) -> None:
        for candidate in self.candidates.values():
            if not candidate.pinned:
                candidate.kept_out = (
                    self._unwanted(candidate)
                    or in_cycle.get(candidate.key)
                    or self._blocked_outside(candidate)
                    or self._nobody(candidate)
                    or self._too_large(candidate)
                )
        self._keep_out_the_blocked()

    def _unwanted(self, candidate: Candidate) -> Verdict:
        if candidate.key in self.dropped:
            return "dropped", "A person took it out of this sprint."
        if candidate.required:
            return None
        if self.settings.ready_filter and READY_FILTER not in candidate.issue.filters:
            return "excluded", "Does not match the filter for ready issues."
        if candidate.issue.flagged:
            return "flagged", "Is flagged."
        if self.settings.unestimated == "skip" and any(portion.guessed_for for portion in candidate.portions):
            return "unestimated", "Has no estimate."
        return None

    def _find_cycles(self) -> dict[str, Verdict]:
        pieces = [(candidate, piece) for candidate in self.candidates.values() for piece in candidate.pieces]
        owner = {piece.issue.key: candidate for candidate, piece in pieces if piece.after}
        verdicts: dict[str, Verdict] = {}
        for circle in cycles({piece.issue.key: piece.after for _, piece in pieces if piece.after}):
            keys = sorted(circle, key=lambda key: (owner[key].rank, key))
            message = f"{listing(keys, 8)} block each other in a cycle. Remove one of the links."
            self.remarks.say("cycle", message, keys)
            verdicts |= {owner[key].key: ("cycle", message) for key in keys}
        return verdicts

    def _blocked_outside(self, candidate: Candidate) -> Verdict:
        if not candidate.obstacles:
            return None
        (key, clause), *others = candidate.obstacles.items()
        more = f" Also for {listing(key for key, _ in others)}." if others else ""
        return "blocked_outside", f"Waits for {key}, which {clause}.{more}"

    def _nobody(self, candidate: Candidate) -> Verdict:
        for piece in candidate.pieces:
            if any(effort is not None for effort in piece.efforts):
                continue
            if not piece.holder:
                return "nobody_can", f"Nobody on the team can do {_it(candidate, piece)}."
            who = "whose account is deactivated" if not piece.holder.active else "who is not on the team"
            subject = "Is" if piece.issue is candidate.issue else f"Its sub-task {piece.issue.key} is"
            return "assigned_outside", f"{subject} assigned to {piece.holder.name}, {who}."
        return None

    def _too_large(self, candidate: Candidate) -> Verdict:
        if not (short := self._short_of(candidate, [mate.capacity for mate in self.team])):
            return None
        if candidate.required:
            return "mandatory_no_room", sized(candidate, self.unit, f"{short}.")
        # Only what would not fit an undisturbed sprint either is too large.
        full = [0 if mate.guest else mate.full for mate in self.team]
        if self.unit == "issues" or not any(full) or not self._short_of(candidate, full, shared=True):
            return "no_room", sized(candidate, self.unit, f"{short} in this sprint.")
        another_could = any(piece.holder for piece in candidate.pieces) and candidate.size <= max(full)
        return "too_large", sized(
            candidate, self.unit, f"{short}. {'Reassign or split it' if another_could else 'It needs a split'}."
        )

    def _short_of(self, candidate: Candidate, rooms: Sequence[int], shared: bool = False) -> str | None:
        """Who has too little room for it, even with nothing else to do. `shared` lets them add their room up."""
        together = sum(room for room, mate in zip(rooms, self.team, strict=True) if not mate.guest)
        if sum(piece.least_effort for piece in candidate.pieces) > together:
            return f"the whole team has {_only(together)}"
        alone = [piece for piece in candidate.pieces if not (shared and piece.holder and piece.size > max(rooms))]
        for place, mate in enumerate(self.team):
            own = (piece for piece in alone if piece.holder and piece.holder.id == mate.person.id)
            if sum(piece.efforts[place] or 0 for piece in own) > rooms[place]:
                return f"its assignee {mate.person.name} has too little time for it"
        for piece in alone:
            able = [(effort, room) for effort, room in zip(piece.efforts, rooms, strict=True) if effort is not None]
            fits = any(effort <= room for effort, room in able)
            if not fits and not (shared and sum(room / effort for effort, room in able) >= 1):
                return f"those who can do {_it(candidate, piece)} have too little time"
        return None

    def _keep_out_the_blocked(self) -> None:
        waiting = dependents(one for one in self.candidates.values() if not one.pinned)
        out = [key for key, candidate in self.candidates.items() if candidate.kept_out]
        for key, blocker in reach(out, lambda key: waiting.get(key, ())):
            reason, _ = self.candidates[blocker].kept_out or ("blocked", "")
            self.candidates[key].kept_out = (
                "blocked",
                f"Waits for {blocker}, which {_IN_SHORT.get(reason, 'does not fit')}.",
            )

    def _free_from_blockers(self, candidate: Candidate, in_cycle: Mapping[str, Verdict]) -> None:
        circle = in_cycle.get(candidate.key)
        lost = [key for key in candidate.blockers if self.candidates[key].kept_out]
        cut = [key for key in candidate.blockers if key in lost or (circle and key in in_cycle)]
        names = {
            piece.issue.key for key in [*cut, *[candidate.key] * bool(circle)] for piece in self.candidates[key].pieces
        }
        candidate.blockers = [key for key in candidate.blockers if key not in cut]
        for piece in candidate.pieces:
            piece.after = [key for key in piece.after if key not in names]
        candidate.obstacles |= dict.fromkeys(lost, "is left out")
        if candidate.obstacles:
            message = (
                f"{candidate.key} is pinned, but waits for {listing(candidate.obstacles)}, which cannot be planned."
            )
            self.remarks.say("pinned_blocked", message, [candidate.key])


def sized(candidate: Candidate, unit: Unit, clause: str) -> str:
    """A reason about room, led by the issue's size where the board has sizes."""
    if unit == "issues":
        return clause[0].upper() + clause[1:]
    lead = "Is assumed to be" if any(portion.guessed_for for portion in candidate.portions) else "Is"
    return f"{lead} {amount(to_size(candidate.size), unit)}, and {clause}"


def _only(grains: int) -> str:
    return f"only {number(to_size(grains))}" if grains else "no capacity left"


def _it(candidate: Candidate, piece: Piece) -> str:
    return "it" if piece.issue is candidate.issue else f"its sub-task {piece.issue.key}"
