"""Four clues to who will do an issue: who did similar work, has its craft, was active lately, or reported it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from connectors.backlog import Issue
from sprintbot.history.fit.precedents import Precedent
from sprintbot.history.fit.terms import Figures, Lexicon, Places

_SKILL_HALF_LIFE = 12
_ACTIVITY_HALF_LIFE = 2
"""Both in sprints."""
_STRAY_VOTES = 0.3
"""Shared out among all members, so that one issue makes no craft."""
_MOST_TRIALS = 200


class Clues:
    def __init__(self, precedents: Sequence[Precedent], members: Sequence[str], lexicon: Lexicon) -> None:
        """`precedents` run from the oldest. There is at least one, and members did them all."""
        self._lexicon = lexicon
        self._places = {member: place for place, member in enumerate(members)}
        self._finished = [one.issue for one in precedents]
        # Time passes only while work is finished, so neither a pause nor a mistyped year wipes out the past.
        _, self._periods = np.unique([one.period for one in precedents], return_inverse=True)
        self._did = np.eye(len(members))[[self._places[one.member] for one in precedents]]
        table = lexicon.table(self._finished)
        self._crafts = table.only(lexicon.marks_craft)

        # Similar work is a kernel ridge regression. Skills drift, so issues that lie far apart tell less of each other.
        self._apart = np.abs(self._periods[:, None] - self._periods)
        kernel = table.likeness() * _faded(self._apart, _SKILL_HALF_LIFE)
        self._factor = np.linalg.cholesky(kernel + np.eye(len(precedents)))
        # Row by row, what each issue added to what the earlier ones had shown.
        self._news = np.linalg.solve(self._factor, np.column_stack([self._did, np.ones(len(precedents))]))

        age = self._periods[-1] + 1 - self._periods
        fresh = _faded(age, _SKILL_HALF_LIFE)[:, None]
        self._amounts = (fresh * self._did).sum(axis=0)
        duals = _above_share(np.linalg.solve(self._factor.T, self._news), self._amounts)
        self._similar_by_term = table.per_term(fresh * duals, lexicon.size)
        self._votes_by_term = self._crafts.per_term(fresh * self._did, lexicon.size)
        self._activity = _faded(age, _ACTIVITY_HALF_LIFE) @ self._did

    def about(self, issues: Sequence[Issue]) -> Figures:
        """By clue, issue and member."""
        table = self._lexicon.table(issues)
        votes = table.only(self._lexicon.marks_craft).times(self._votes_by_term)
        return self._stacked(issues, table.times(self._similar_by_term), votes, self._amounts, self._activity)

    def on_trial(self) -> tuple[Figures, Places]:
        """The clues about the latest finished issues, from only what came before each, and who then did them."""
        known = _known_before(self._periods)
        trials = np.flatnonzero(known.any(axis=1))[-_MOST_TRIALS:]
        known, apart = known[trials], self._apart[trials]
        fresh = _faded(apart, _SKILL_HALF_LIFE) * known
        amounts = fresh @ self._did
        # The top left of a Cholesky factor is the factor of the earlier issues alone, so nothing is learned again.
        similar = _above_share((self._factor[trials] * known) @ self._news, amounts)
        votes = (self._crafts.likeness()[trials] * fresh) @ self._did
        activity = (_faded(apart, _ACTIVITY_HALF_LIFE) * known) @ self._did
        issues = [self._finished[index] for index in trials]
        return self._stacked(issues, similar, votes, amounts, activity), self._did[trials].argmax(axis=1)

    def _stacked(
        self, issues: Sequence[Issue], similar: Figures, votes: Figures, amounts: Figures, activity: Figures
    ) -> Figures:
        shares = (amounts + 1) / (amounts + 1).sum(axis=-1, keepdims=True)
        craft = np.log1p(votes / (_STRAY_VOTES * shares))
        reporters = np.array([self._places.get(one or "", -1) for one in self._lexicon.reporters(issues)])
        reported = reporters[:, None] == np.arange(len(self._places))
        # Half an issue is everybody's, or a newcomer would have no chance.
        return np.stack(np.broadcast_arrays(similar, craft, np.log(activity + 0.5), reported))


def _faded(sprints: Places, half_life: int) -> Figures:
    faded: Figures = np.exp2(sprints / -half_life)
    return faded


def _above_share(values: Figures, amounts: Figures) -> Figures:
    """Takes off what each member's share of all work explains. The last column of `values` is the whole team's."""
    shares = amounts / np.maximum(amounts.sum(axis=-1, keepdims=True), np.finfo(float).tiny)
    above: Figures = values[:, :-1] - values[:, -1:] * shares
    return above


def _known_before(periods: Places) -> NDArray[np.bool_]:
    """For each issue, those of earlier sprints. A history of few sprints is cut in quarters, to have any to try."""
    places = np.arange(len(periods))
    into_sprint = places - np.searchsorted(periods, periods)
    quarter = -(-len(periods) // 4)
    return places < (places - into_sprint % quarter)[:, None]
