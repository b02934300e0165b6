"""Why each trouble has come about."""

from collections.abc import Sequence
from dataclasses import replace
from typing import assert_never

from sprintbot.advice.deciding.loads import Loads, latest_first, missing_work
from sprintbot.advice.deciding.troubles import Pool, Trouble
from sprintbot.board.calendar import TIME_OFF
from sprintbot.model import open_decisions as causes
from sprintbot.model.open_decisions import Cause, Squeeze
from sprintbot.model.reasons import Crew, Hindrance, Mandate, TooLateAfter, WaitsForCarryOver
from sprintbot.model.warnings.work import Cycle, MandatoryElsewhere
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.pacing import late_issues
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.explaining.left_out import LeftOutReasons
from sprintbot.planning.work.candidates import Candidate

_LIMITS = (Hindrance.ISSUE_LIMIT, Hindrance.ISSUE_LIMIT_BY_PARTS)


class Causes:
    def __init__(self, selection: Selection, paced: Selection, loads: Loads) -> None:
        self._situation, self._paced, self._loads = selection.problem.situation, paced, loads
        self._problem, self._left_out = selection.problem, LeftOutReasons(selection.required())

    def of(self, trouble: Trouble) -> Cause:
        situation, key = self._situation, trouble.keys[0]
        match trouble.code:
            case "mandatory_no_room" | "mandatory_blocked" | "mandatory_dropped":
                missing = situation.candidates[key]
                alone = len(trouble.keys) == 1 and missing.mandate
                return self._left_out_for(missing, alone) if alone else causes.ManyLeftOut()
            case "overloaded":
                return causes.Overload(self._overload(trouble), trouble.by_carry_over)
            case "pinned_late":
                late = situation.candidates[key]
                squeezed = self._squeezed_out(None, missing_work(late, self._loads)[1:], key)
                return squeezed or causes.Unfinishable((*late.blockers.planned, *late.blockers.under_way))
            case "pinned_blocked":
                if obstacles := situation.candidates[key].blockers.obstacles:
                    blocker = situation.candidates.get(obstacles[0].key)
                    return causes.Obstructed(
                        obstacles, blocker.kept_out.cause if blocker and blocker.kept_out else None
                    )
                cycle = next(one.keys for one in situation.warnings if isinstance(one, Cycle) and key in one.keys)
                return causes.Unfinishable((), cycle)
            case "mandatory_elsewhere":
                parked = next(one for one in situation.warnings if isinstance(one, MandatoryElsewhere))
                return causes.Parked(tuple(parked.sprints[parked.keys.index(key)] for key in trouble.keys))
            case "due_date_missed":
                return self._late(trouble.keys)
            case "already_in_sprint":
                return causes.PassedOver(situation.sprint.name)
        assert_never(trouble.code)

    def _left_out_for(self, missing: Candidate, mandate: Mandate) -> Cause:
        hindrance = self._left_out.of(missing).cause
        if missing.kept_out or hindrance in _LIMITS or isinstance(hindrance, WaitsForCarryOver):
            return causes.Hindered(mandate, hindrance)
        order = TooLateAfter(missing.blockers.planned) if missing.blockers.planned else hindrance
        if missing.blockers.planned and not Holds(self._problem).hold([missing.key], "mandatory"):
            return causes.Hindered(mandate, order)  # No other work is to blame.
        squeezed = self._squeezed_out(mandate, missing_work(missing, self._loads), missing.key)
        return squeezed or causes.Hindered(mandate, order)

    def _squeezed_out(self, mandate: Mandate | None, work: Sequence[Candidate], key: str) -> Cause | None:
        """`work` is what must come in for the issue of that key to be done."""
        work = [one for one in work if not one.kept_out]
        if not work or not (found := self._squeeze(work)):
            return None
        squeeze, pool = found
        blockers = tuple(one.key for one in work if one.key != key)
        if blockers and squeeze.crew:
            squeeze = replace(squeeze, crew=replace(squeeze.crew, assigned=False))  # It may be a blocker's assignee.
        theirs = {one.candidate for one in self._loads.placed if one.member in pool and one.effort}
        rivals = latest_first(
            sorted((one for one in theirs if one.key != key), key=lambda one: one.rank), self._situation
        )
        return causes.SqueezedOut(
            mandate,
            squeeze,
            blockers,
            dragged=tuple(one.key for one in rivals if one.by_hand),
            pinned=tuple(one.key for one in rivals if one.pinned and not one.by_hand),
            mandatory=tuple(one.key for one in rivals if not one.pinned),
        )

    def _squeeze(self, work: Sequence[Candidate]) -> tuple[Squeeze, Pool] | None:
        """None where there is time enough, and only order is in the way. A crew says more than the team."""
        situation, loads = self._situation, self._loads
        pieces = [piece for one in work for piece in one.pieces]
        for piece in sorted(pieces, key=lambda piece: (len(piece.able), -piece.size)):
            pool = tuple(piece.able)
            needed = sum(other.least_effort for other in pieces if other.able.keys() <= piece.able.keys())
            free = [max(loads.free(member), 0) for member in pool]
            if needed > sum(free):
                return self._of(piece.crew(situation.team), needed, sum(free)), pool
            if all(effort > loads.free(member) for member, effort in piece.able.items()):
                return replace(self._of(piece.crew(situation.team), piece.least_effort, max(free)), in_gaps=True), pool
        if (needed := sum(piece.least_effort for piece in pieces)) > loads.team_free:
            return self._of(None, needed, max(loads.team_free, 0)), tuple(range(len(situation.members)))
        return None

    def _of(self, crew: Crew | None, needed: int, free: int) -> Squeeze:
        free = free if crew else min(free, max(self._loads.team_free, 0))
        return Squeeze(crew, self._situation.amount(needed), self._situation.amount(free))

    def _overload(self, trouble: Trouble) -> Squeeze:
        """What the pool has been given, and what it has room for."""
        situation, amount = self._situation, self._situation.amount
        mates = [situation.team[member] for member in trouble.pool]
        crew = Crew(tuple(mate.person.name for mate in mates), away=all(mate.away for mate in mates))
        if trouble.by_carry_over:
            return Squeeze(crew, amount(mates[0].carried), amount(mates[0].available))
        given = sum(self._loads.totals[member] for member in trouble.pool)
        if len(mates) == len(situation.members):
            return Squeeze(None, amount(given), amount(situation.capacity), in_gaps=given <= situation.capacity)
        pieces = (piece for key in trouble.keys for piece in situation.candidates[key].pieces)
        craft = next((piece.takers.craft for piece in pieces if tuple(piece.able) == trouble.pool), None)
        room = sum(mate.room for mate in mates)
        return Squeeze(replace(crew, craft=craft), amount(given), amount(room), in_gaps=given <= room)

    def _late(self, keys: Sequence[str]) -> Cause:
        situation, problem, late = self._situation, self._paced.problem, late_issues(self._paced)
        due, ends = late[keys[0]]
        if due < situation.sprint.start:
            return causes.Overdue(tuple(late[key][0] for key in keys))
        own = (one for one in self._paced.whole_schedule if problem.pieces[one.task][0].key == keys[0])
        last = max(own, key=lambda one: one.end)
        mate = situation.team[problem.indexes[last.member]]
        earlier = problem.keys_in(
            one for one in self._paced.whole_schedule if one.member == last.member and one.end <= last.start
        )
        until_due = [slot for slot in situation.timeline.slots if slot[0] <= due]
        absent = any(mate.calendar.away(slot) == TIME_OFF for slot in until_due)
        blockers = situation.candidates[keys[0]].blockers
        held_up_by: causes.Delay | None = "time_off" if absent else "carry_over" if mate.carried else None
        behind = tuple(key for key in earlier if key != keys[0])
        return causes.EndsLate(
            due, ends, mate.person.name, (*blockers.planned, *blockers.under_way), held_up_by, behind
        )
