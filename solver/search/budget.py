"""Work as the measure of a search's length, so that its result does not depend on the machine's load."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

from solver.search.stop import Stop

SECOND = 1_000_000
"""Work is counted, and never read from a clock. This much takes about a second on an ordinary core."""


@dataclass
class SolverRun:
    """What all the searches of one call share."""

    stop: Stop = field(default_factory=Stop)
    random: Random = field(default_factory=lambda: Random(0))
    effort: float = 1.0
    """Scales the budgets; infinite for a search that ends only with a proof."""
    say: Callable[[str], None] = lambda _: None
    work: float = 0

    @property
    def needs_proof(self) -> bool:
        return self.effort == math.inf

    @property
    def scale(self) -> float:
        """The effort for the stages that come before the proof, which must end even in `exact`."""
        return 1 if self.needs_proof else self.effort

    def budget(self, seconds: float) -> "Budget":
        """An allowance of so many seconds of work, from now on."""
        return Budget(self, self.work + seconds * SECOND)


@dataclass(frozen=True)
class Budget:
    """An allowance of work. It is true while some is left and the search has not been stopped."""

    run: SolverRun
    until: float

    def __bool__(self) -> bool:
        return self.left > 0 and not self.run.stop()

    @property
    def left(self) -> float:
        return self.until - self.run.work

    def part(self, seconds: float) -> "Budget":
        """So many seconds of work, or what is left if that is less."""
        return Budget(self.run, min(self.until, self.run.work + seconds * SECOND))

    def spend(self, work: float) -> None:
        self.run.work += work
