"""A true and specific reason for each candidate that the choice left out."""

from collections import Counter
from collections.abc import Collection, Sequence

from solver import Assignment
from sprintbot.base.units import to_size
from sprintbot.base.words import listing, number
from sprintbot.model.proposal import Reason
from sprintbot.planning.choosing.problem import Problem
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.screening import sized


class Reasons:
    def __init__(self, problem: Problem, schedule: Sequence[Assignment]) -> None:
        self._problem = problem
        self._team = problem.situation.team
        self._chosen: Collection[str] = problem.keys_in(schedule)
        self._free = [mate.capacity - load for mate, load in zip(self._team, problem.loads(schedule), strict=True)]
        self._holding = Counter(one.member for one in schedule)
        self._taken = {
            kind: sum(problem.candidates[key].size for key in self._chosen if key in covered)
            for kind, (_, covered) in problem.share_limits.items()
        }

    def of(self, candidate: Candidate) -> tuple[Reason, str]:
        if candidate.kept_out:
            return candidate.kept_out
        reason, detail = self._blocked(candidate) or self._no_room(candidate) or self._despite_room(candidate)
        return ("mandatory_no_room" if candidate.required else reason), detail

    def _blocked(self, candidate: Candidate) -> tuple[Reason, str] | None:
        if missing := [key for key in candidate.blockers if key not in self._chosen]:
            return (
                "blocked",
                f"Waits for {listing(missing)}, which {'is' if len(missing) == 1 else 'are'} not in the sprint.",
            )
        deadline = self._problem.situation.timeline.deadline
        if late := [key for key in candidate.waits_for if self._problem.carried_until.get(key, 0) >= deadline]:
            return "blocked", f"Waits for {listing(late)}, which will probably not end in this sprint."
        return None

    def _no_room(self, candidate: Candidate) -> tuple[Reason, str] | None:
        piece = next((piece for piece in candidate.pieces if not piece.places_with_room(self._free)), None)
        if piece is None:
            return None
        unit = self._problem.situation.unit
        able = [place for place, effort in enumerate(piece.efforts) if effort is not None]
        most = max(self._free[place] for place in able)
        who = "nobody" if len(able) == sum(not mate.guest for mate in self._team) else "nobody who can do it"
        if len(candidate.pieces) > 1:
            clause = f"{piece.holder.name} has no room for their part" if piece.holder else _too_few(candidate)
        elif piece.holder:
            clause = f"its assignee {piece.holder.name} has no room for it"
        elif 0 < most < candidate.size and unit != "issues":
            clause = f"{who} has more than {number(to_size(most))} free"
        else:
            clause = f"{who} has room for it"
        return "no_room", sized(candidate, unit, f"{clause}.")

    def _despite_room(self, candidate: Candidate) -> tuple[Reason, str]:
        for kind, (most, covered) in self._problem.share_limits.items():
            if candidate.key in covered and self._taken[kind] + candidate.size > most:
                share = self._problem.situation.settings.shares[kind].most
                return "excluded", f'Would take "{kind}" past its greatest share, {number(100 * share)}%.'
        if any(all(map(self._at_limit, piece.places_with_room(self._free))) for piece in candidate.pieces):
            return "excluded", "Whoever has room for it holds as many issues as max_issues allows."
        if blockers := [*candidate.blockers, *filter(self._problem.carried_until.get, candidate.waits_for)]:
            return "blocked", f"Too little of the sprint is left after {listing(blockers)}."
        if len(candidate.pieces) > 1:
            return "no_room", sized(candidate, self._problem.situation.unit, f"{_too_few(candidate)}.")
        return "no_room", "The free time lies in gaps between issues that wait for others."

    def _at_limit(self, place: int) -> bool:
        mate = self._team[place]
        return mate.max_issues is not None and self._holding[mate.person.id] >= mate.max_issues


def _too_few(candidate: Candidate) -> str:
    if all(piece.leads for piece in candidate.pieces):
        return "there is no room for all its sub-tasks"
    return "too few people have room to share it"
