"""How far to trust each clue on this board, judged by how well it would have foretold the board's own past."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from sprintbot.history.fit.terms import Figures, Places

_CANDIDATES = np.array(list(product((0, 4, 7, 11), (0, 0.5, 1, 2), (0.6,), (0, 1, 2))))
"""Weights for the clues, in the order of `Clues.about`."""
_SURPRISE = 0.05
"""The share of work that may go to anybody, whatever the clues say."""
_SCEPTICISM = 10
"""Before any evidence, the odds that anybody does anything. Luck in a short history must not look like a pattern."""


@dataclass(frozen=True)
class Trust:
    weights: Figures
    doubt: float = 0
    """The chance that the clues mean nothing here."""

    def chances(self, clues: Figures) -> Figures:
        """From clues by kind, issue and member, to chances by issue and member."""
        scores = np.tensordot(self.weights, clues, 1)
        odds = np.exp(scores - scores.max(axis=1, keepdims=True))
        foretold = (1 - _SURPRISE) * (1 - self.doubt)
        chances: Figures = foretold * odds / odds.sum(axis=1, keepdims=True) + (1 - foretold) / odds.shape[1]
        return chances


def weigh_clues(clues: Figures, did: Places) -> Trust:
    """Bayes' rule: each candidate counts by how much likelier it makes what happened than even chances do."""
    issues, members = np.arange(len(did)), clues.shape[2]
    evidence = np.array([np.log(members * Trust(one).chances(clues)[issues, did]).sum() for one in _CANDIDATES])
    best = max(evidence.max(), 0)
    belief = np.exp(evidence - evidence.max())
    for_even, for_clues = _SCEPTICISM * np.exp(-best), np.exp(evidence - best).mean()
    return Trust(belief @ _CANDIDATES / belief.sum(), for_even / (for_even + for_clues))
