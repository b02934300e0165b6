"""How far to trust each clue on this board, judged by how well it would have foretold the board's own past."""

from itertools import product

import numpy as np

from sprintbot.history.fit.terms import Floats, Places

_CANDIDATES = np.array(list(product((0, 4, 7, 10, 14, 20), (0.3, 0.6, 0.9), (0, 1, 2, 4))))
"""Weights for the clues: did such work, was active lately, and reported it."""
_SURPRISE = 0.03
"""The share of work that may go to anybody, whatever the clues say."""
_DOUBT = 0.9
"""Before any evidence, the chance that what an issue is about says nothing of who does it."""


def chances_from(clues: Floats, weights: Floats) -> Floats:
    """From clues by issue, member and kind, to chances by issue and member."""
    scores = clues @ weights
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    chances: Floats = (1 - _SURPRISE) * odds / odds.sum(axis=1, keepdims=True) + _SURPRISE / odds.shape[1]
    return chances


def weigh_clues(clues: Floats, did: Places) -> Floats:
    """The mean of the candidates, each counted by how likely it makes what happened."""
    issues = np.arange(len(did))
    evidence = np.array([np.log(chances_from(clues, weights)[issues, did]).sum() for weights in _CANDIDATES])
    belief = np.exp(evidence - evidence.max())
    for unused in (_CANDIDATES[:, 0] == 0, _CANDIDATES[:, 2] == 0):
        belief *= np.where(unused, _DOUBT / unused.sum(), (1 - _DOUBT) / (~unused).sum())
    weights: Floats = belief @ _CANDIDATES / belief.sum()
    return weights
