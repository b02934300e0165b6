"""Random instances. The same arguments give the same instance; one that is out of range raises `ValueError`."""

from solver.generate.assignment import gap
from solver.generate.features import chains
from solver.generate.published import thesis
from solver.generate.teams import board, large

__all__ = ["board", "chains", "gap", "large", "thesis"]
