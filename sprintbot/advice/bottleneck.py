"""The one member or outside blocker that keeps the most value out of the sprint."""

from collections import defaultdict
from collections.abc import Sequence

from sprintbot.base.units import to_size
from sprintbot.base.words import amount, listing
from sprintbot.model.proposal import Remark
from sprintbot.planning.choosing.selection import Choice
from sprintbot.planning.work.blocks import dependents, reach
from sprintbot.planning.work.candidates import Candidate


def find_bottleneck(choice: Choice) -> Remark | None:
    """Prices what each one keeps out against the idle time and the least valuable work that it would replace."""
    situation = choice.problem.situation
    left = [one for one in situation.candidates.values() if one.key not in choice.whys and not one.pinned]
    waiting = dependents(left)
    behind: dict[str, list[Candidate]] = defaultdict(list)
    needing: dict[int, list[Candidate]] = defaultdict(list)
    loads = choice.problem.loads(choice.schedule)
    for one in left:
        if len(one.obstacles) == 1 and one.kept_out and one.kept_out[0] == "blocked_outside":
            behind[next(iter(one.obstacles))].append(one)
        elif (not one.kept_out or one.kept_out[0] == "no_room") and all(key in choice.whys for key in one.blockers):
            for place in _too_busy(one, choice, loads) if len(situation.team) > 1 else ():
                needing[place].append(one)
    options = []
    for key, blocked in behind.items():
        further = (
            situation.candidates[other]
            for other, _ in reach((one.key for one in blocked), lambda key: waiting.get(key, ()))
        )
        freed = [*blocked, *(one for one in further if one.kept_out and one.kept_out[0] == "blocked")]
        options.append((*_gain(choice, freed, loads), "outside_blocker", f"{key} keeps out"))
    for place, work in needing.items():
        lead = f"{situation.team[place].person.name} is full, and nobody else can take"
        options.append((*_gain(choice, work, loads), "member", lead))
    gain, gained, code, lead = max(options, key=lambda option: option[0], default=(0, [], "", ""))
    if gain <= 0:
        return None
    keys = tuple(one.key for one in gained)
    size = amount(to_size(sum(one.size for one in gained)), situation.unit)
    return Remark(code=code, message=f"{lead} {listing(keys, 3)} ({size}).", keys=keys)


def _too_busy(candidate: Candidate, choice: Choice, loads: Sequence[int]) -> set[int]:
    """The member who alone can do a piece of it and lacks the room, unless that holds of several."""
    team = choice.problem.situation.team
    able = (
        [(at, effort) for at, effort in enumerate(piece.efforts) if effort is not None] for piece in candidate.pieces
    )
    busy = {at for (at, effort), *others in able if not others and loads[at] + effort > team[at].capacity}
    return busy if len(busy) == 1 else set()


def _gain(choice: Choice, work: Sequence[Candidate], loads: Sequence[int]) -> tuple[float, list[Candidate]]:
    candidates = choice.problem.candidates
    free = [candidates[key] for key in choice.whys if not candidates[key].required and candidates[key].size]
    idle = max(sum(mate.capacity for mate in choice.problem.situation.team) - sum(loads), 0)
    # Each entry is [value for a grain, grains], the cheapest last.
    supply = sorted([[one.value / one.size, one.size] for one in free] + [[0, idle]], reverse=True)
    gain, gained = 0.0, []
    for one in sorted(work, key=lambda one: -one.value / max(one.size, 1)):
        if one.size > sum(grains for _, grains in supply):
            continue
        cost, need = 0.0, float(one.size)
        while need > 0:
            taken = min(need, supply[-1][1])
            cost, need, supply[-1][1] = cost + taken * supply[-1][0], need - taken, supply[-1][1] - taken
            if need > 0:
                supply.pop()
        if cost >= one.value:
            break
        gain += one.value - cost
        gained.append(one)
    return gain, gained
