"""The one member or outside blocker that keeps the most value out of the sprint."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from sprintbot.base.graphs import reachable
from sprintbot.model.conflicts import Bottleneck
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.work.candidates import Candidate, dependents


class _Suspect(NamedTuple):
    code: Literal["member", "outside_blocker"]
    name: str
    keeps_out: Sequence[Candidate]
    away: bool = False


class _Replaceable(NamedTuple):
    """Time that other work could take: idle time, or a chosen issue that nobody requires."""

    value_per_grain: float
    grains: float


def find_bottleneck(selection: Selection) -> Bottleneck | None:
    """Prices what each one keeps out against the idle time and the least valuable work that it would replace."""
    situation = selection.problem.situation
    left = [one for one in situation.candidates.values() if one.key not in selection.keys and not one.pinned]
    supply = _supply(selection)
    found, greatest_gain = None, 0.0
    for suspect in (*_outside_blockers(selection, left), *_full_members(selection, left)):
        gain, gained = _gain(suspect.keeps_out, list(supply))
        if gain > greatest_gain:
            size = situation.amount(sum(one.size for one in gained))
            keys = tuple(one.key for one in gained)
            found, greatest_gain = Bottleneck(suspect.code, suspect.name, keys, size, suspect.away), gain
    return found


def _outside_blockers(selection: Selection, left: Sequence[Candidate]) -> Iterator[_Suspect]:
    candidates, waiting = selection.problem.situation.candidates, dependents(left)
    behind: dict[str, list[Candidate]] = defaultdict(list)
    for one in left:
        if len(one.blockers.obstacles) == 1 and one.kept_out_as == "blocked_outside":
            behind[one.blockers.obstacles[0].key].append(one)
    for blocker, blocked in behind.items():
        further = (candidates[key] for key in reachable((one.key for one in blocked), waiting))
        yield _Suspect(
            "outside_blocker", blocker, [*blocked, *(one for one in further if one.kept_out_as == "blocked")]
        )


def _full_members(selection: Selection, left: Sequence[Candidate]) -> Iterator[_Suspect]:
    """Each member who alone can do a piece of an issue and lacks the room, unless that holds of several."""
    problem = selection.problem
    team, free = problem.situation.team, problem.own_free(problem.loads(selection.schedule))
    if len(team) == 1:
        return
    needing: dict[int, list[Candidate]] = defaultdict(list)
    for one in left:
        if one.kept_out_as in (None, "no_room") and all(key in selection.whys for key in one.blockers.planned):
            for_one_member = (able for piece in one.pieces if len(able := piece.able) == 1)
            busy = {index for able in for_one_member for index, effort in able.items() if effort > free[index]}
            if len(busy) == 1:
                needing[busy.pop()].append(one)
    for index, work in needing.items():
        yield _Suspect("member", team[index].person.name, work, team[index].away)


def _supply(selection: Selection) -> list[_Replaceable]:
    """The least valuable time comes last."""
    problem = selection.problem
    chosen = (problem.candidates[key] for key in selection.whys)
    supply = [_Replaceable(one.value / one.size, one.size) for one in chosen if one.size and not one.required]
    supply.append(_Replaceable(0, problem.team_free(problem.loads(selection.schedule))))
    return sorted(supply, reverse=True)


def _gain(work: Sequence[Candidate], supply: list[_Replaceable]) -> tuple[float, list[Candidate]]:
    """The value that this work would add if it could be planned, and the part of it that would be. Uses up `supply`."""
    gain, gained = 0.0, []
    for one in sorted(work, key=lambda one: -one.value / max(one.size, 1)):
        if one.size > sum(time.grains for time in supply):
            continue
        cost = _take_cheapest(supply, one.size)
        if cost >= one.value:
            break
        gain += one.value - cost
        gained.append(one)
    return gain, gained


def _take_cheapest(supply: list[_Replaceable], grains: float) -> float:
    """Takes that much off the end of `supply`, and returns its value."""
    value = 0.0
    while grains > 0:
        cheapest = supply.pop()
        taken = min(grains, cheapest.grains)
        value += taken * cheapest.value_per_grain
        grains -= taken
        if taken < cheapest.grains:
            supply.append(cheapest._replace(grains=cheapest.grains - taken))
    return value
