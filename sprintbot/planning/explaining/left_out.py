"""A true and specific reason for each candidate that was not chosen."""

from collections import Counter
from math import inf

from sprintbot.base.units import to_size
from sprintbot.model.reasons import (
    CrewFull,
    Fullness,
    Hindrance,
    KeptOut,
    NoRoom,
    PartsDoNotFit,
    PastShare,
    TeamFull,
    TooLateAfter,
    WaitsForCarryOver,
    WaitsForUnchosen,
)
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.pieces import Piece


class LeftOutReasons:
    def __init__(self, selection: Selection) -> None:
        problem = self._problem = selection.problem
        self._situation, self._chosen = problem.situation, selection.keys
        self._free = selection.free
        self._own_free, self._team_free = problem.own_free(selection.loads), problem.team_free(selection.loads)
        holding = Counter(one.member for one in selection.whole_schedule)
        self._issues_allowed = [
            inf if mate.max_issues is None else max(mate.max_issues - holding[mate.person.id], 0)
            for mate in self._situation.team
        ]
        self._taken = {
            kind: sum(problem.candidates[key].size for key in self._chosen if key in limit.keys)
            for kind, limit in problem.share_limits.items()
        }

    def of(self, candidate: Candidate) -> KeptOut:
        if candidate.kept_out:
            return candidate.kept_out
        found = (
            self._blocked(candidate)
            or self._no_room(candidate)
            or self._past_a_limit(candidate)
            or self._despite_room(candidate)
        )
        return KeptOut("mandatory_no_room", found.cause) if candidate.required else found

    def _blocked(self, candidate: Candidate) -> KeptOut | None:
        if missing := tuple(key for key in candidate.blockers.planned if key not in self._chosen):
            return KeptOut("blocked", WaitsForUnchosen(missing))
        deadline, ends = self._situation.timeline.deadline, self._problem.carried_until
        if late := tuple(key for key in candidate.blockers.under_way if ends.get(key, 0) >= deadline):
            return KeptOut("blocked", WaitsForCarryOver(late))
        return None

    def _no_room(self, candidate: Candidate) -> KeptOut | None:
        """Where both are full, those who could do it say more than the team."""
        piece = next((piece for piece in candidate.pieces if not piece.members_with_room(self._own_free)), None)
        if piece:
            return self._full(candidate, self._fullness(candidate, piece))
        if self._problem.has_headroom and sum(piece.least_effort for piece in candidate.pieces) > self._team_free:
            worth_saying = self._team_free and self._situation.unit != "issues"
            return self._full(candidate, TeamFull(to_size(self._team_free) if worth_saying else None))
        return None

    def _fullness(self, candidate: Candidate, piece: Piece) -> Fullness:
        in_parts = len(candidate.pieces) > 1
        if not piece.holder and not all(one.leads for one in candidate.pieces):
            return self._parts_do_not_fit(candidate)
        most = max(self._free[index] for index in piece.able)
        # With headroom, what somebody could still take is more than the plan shows as free.
        worth_saying = 0 < most < candidate.size and not in_parts and self._situation.unit != "issues"
        worth_saying = worth_saying and not self._problem.has_headroom and not piece.holder
        subtask = candidate.subtask_of(piece) if in_parts else None
        return CrewFull(piece.crew(self._situation.team), subtask, to_size(most) if worth_saying else None)

    def _parts_do_not_fit(self, candidate: Candidate) -> PartsDoNotFit:
        shared = not all(piece.leads for piece in candidate.pieces)
        return PartsDoNotFit(shared, None if shared else candidate.main_piece.crew(self._situation.team))

    def _past_a_limit(self, candidate: Candidate) -> KeptOut | None:
        for kind, limit in self._problem.share_limits.items():
            if candidate.key in limit.keys and self._taken[kind] + candidate.size > limit.most:
                return KeptOut("excluded", PastShare(kind, self._situation.settings.shares[kind].most))
        takers = [frozenset(piece.members_with_room(self._free)) for piece in candidate.pieces]
        if any(self._allowed_among(members) == 0 for members in takers):
            return KeptOut("excluded", Hindrance.ISSUE_LIMIT)
        for members in (*takers, frozenset[int]().union(*takers)):
            only_theirs = sum(others <= members for others in takers)
            if only_theirs > self._allowed_among(members):
                return KeptOut("excluded", Hindrance.ISSUE_LIMIT_BY_PARTS)
        return None

    def _allowed_among(self, members: frozenset[int]) -> float:
        """How many more issues `max_issues` lets these members take."""
        return sum(self._issues_allowed[index] for index in members)

    def _despite_room(self, candidate: Candidate) -> KeptOut:
        if self._situation.last_draft.full and not candidate.required:
            return KeptOut("no_room", Hindrance.NOT_AGREED)
        carried = (key for key in candidate.blockers.under_way if self._problem.carried_until.get(key))
        if blockers := (*candidate.blockers.planned, *carried):
            return KeptOut("blocked", TooLateAfter(blockers))
        if len(candidate.pieces) > 1:
            return self._full(candidate, self._parts_do_not_fit(candidate))
        return KeptOut("no_room", Hindrance.ONLY_GAPS)

    def _full(self, candidate: Candidate, fullness: Fullness) -> KeptOut:
        return KeptOut("no_room", NoRoom(candidate.amount(self._situation.unit), bool(candidate.unestimated), fullness))
