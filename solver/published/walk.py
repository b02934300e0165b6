"""The random walk that `annealing` and `g` share. They differ only in which worse neighbours they accept."""

from collections.abc import Callable, Iterable, Iterator
from random import Random

from solver.published.best_seen import BestSeen
from solver.published.neighbourhood import Neighbourhood
from solver.published.roster import Roster

EQUILIBRIUM = 0.1
"""A level ends once a run's score is this near, as a share, to that of an earlier run at the level."""

Accepts = Callable[[int, float], bool]
"""Whether to take a neighbour that is worse by so much, at this level."""


def walk(roster: Roster, best_seen: BestSeen, random: Random, levels: Iterable[float], accepts: Accepts) -> None:
    neighbourhood = Neighbourhood(roster)
    draws = _draws(neighbourhood, random)
    run_length = max(1, len(roster.plan) // max(1, len(roster.queues)))
    for level in levels:
        scores: list[float] = []
        while not _settled(scores):
            total = 0
            for _ in range(run_length):
                if best_seen.stop() or (task := next(draws, None)) is None:
                    return
                move = random.choice(neighbourhood.ways)(task)
                if move and (move.gain >= 0 or accepts(-move.gain, level)):
                    neighbourhood.make(move)
                    best_seen.note(roster)
                total += roster.value
            scores.append(total / run_length)


def _settled(scores: list[float]) -> bool:
    return any(abs(scores[-1] - earlier) <= EQUILIBRIUM * earlier for earlier in scores[:-1])


def _draws(neighbourhood: Neighbourhood, random: Random) -> Iterator[int]:
    """Tasks that can leave, each once before any comes again. It ends where none can."""
    while deck := [task for task in neighbourhood.roster.plan if neighbourhood.can_leave(task)]:
        random.shuffle(deck)
        yield from filter(neighbourhood.can_leave, deck)
