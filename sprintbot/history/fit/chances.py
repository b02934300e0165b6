"""Each member's chance to be the one who does an issue, from three clues.

The first is who did such work: a ridge regression from an issue's terms to who did it. The second is who has finished
much lately, and the third is who reported the issue.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np

from connectors.backlog import Issue
from sprintbot.history.fit.precedents import Precedent, precedents_in
from sprintbot.history.fit.terms import Floats, Lexicon, Places, TermTable
from sprintbot.history.fit.weighing import chances_from, weigh_clues
from sprintbot.history.record import History

SURE = 0.65
"""From this chance on, an assignment counts as sure."""

_MOST_PRECEDENTS = 600
_MOST_TRIALS = 200
_RIDGE = 1.0
_CRAFT_HALF_LIFE = 12
_ACTIVITY_HALF_LIFE = 2
"""Both in sprints."""
_ALIKE = 0.3
"""The cosine from which two issues are about the same thing."""


class Fit:
    def __init__(self, precedents: Iterable[Precedent], members: Sequence[str], by_key: Mapping[str, Issue]) -> None:
        """`precedents` run from the oldest. `by_key` holds the stories of sub-tasks."""
        self.members = tuple(members)
        self._places = {member: place for place, member in enumerate(members)}
        theirs = [one for one in precedents if one.member in self._places][-_MOST_PRECEDENTS:]
        self._finished = [one.issue for one in theirs]
        self._did = np.array([self._places[one.member] for one in theirs], dtype=np.intp)
        self._lexicon = Lexicon(self._finished, by_key)
        if theirs:
            self._learn(np.array([one.period for one in theirs]))

    def chances(self, issues: Sequence[Issue]) -> Floats:
        """Issues by members. Each row adds up to 1, and no chance is 0."""
        if not self._finished or not issues:
            return np.full((len(issues), len(self.members)), 1 / max(len(self.members), 1))
        such_work = self._lexicon.table(issues).times(self._by_term)
        return chances_from(self._clues(issues, such_work, self._activity), self._weights)

    def like(self, issue: Issue, member: str, most: int = 2) -> tuple[str, ...]:
        """The keys of the member's finished issues that are about the same thing, from the closest."""
        own = self._lexicon.table([issue], topical=True)
        columns = np.unique(own.columns)
        cosines = (self._topics.dense(columns) @ own.dense(columns)[0]).round(6)
        alike = np.flatnonzero((self._did == self._places.get(member, -1)) & (cosines >= _ALIKE))
        closest = sorted(alike, key=lambda index: (cosines[index], index), reverse=True)
        keys = dict.fromkeys(self._finished[index].key for index in closest)
        return tuple(key for key in keys if key != issue.key)[:most]

    @cached_property
    def _topics(self) -> TermTable:
        return self._lexicon.table(self._finished, topical=True)

    def _learn(self, periods: Places) -> None:
        table = self._lexicon.table(self._finished)
        did = np.eye(len(self.members))[self._did]
        apart, age = np.abs(periods[:, None] - periods), periods[-1] + 1 - periods
        # Crafts drift, so two issues tell less of each other the further apart they were done.
        fading = 0.5 ** (np.arange(age[0] + 1) / _CRAFT_HALF_LIFE)
        kernel = table.likeness() * fading[apart] + _RIDGE * np.eye(len(did))
        lower = np.linalg.cholesky(kernel)
        # Row by row, this is what each issue added to what the earlier ones had shown.
        news = np.linalg.solve(lower, np.column_stack([did, np.ones(len(did))]))
        duals = _above_usual(np.linalg.solve(lower.T, news), fading[age] @ did)
        self._by_term = table.per_term(duals * fading[age, None], self._lexicon.size)
        self._activity = 0.5 ** (age / _ACTIVITY_HALF_LIFE) @ did

        earlier = _known_before(periods)
        trials = np.flatnonzero(earlier.any(axis=1))[-_MOST_TRIALS:]
        earlier, apart = earlier[trials], apart[trials]
        such_work = _above_usual((lower[trials] * earlier) @ news, (fading[apart] * earlier) @ did)
        activity = (0.5 ** (apart / _ACTIVITY_HALF_LIFE) * earlier) @ did
        clues = self._clues([self._finished[index] for index in trials], such_work, activity)
        self._weights = weigh_clues(clues, self._did[trials])

    def _clues(self, issues: Sequence[Issue], such_work: Floats, activity: Floats) -> Floats:
        reporters = np.array([self._places.get(one or "", -1) for one in self._lexicon.reporters(issues)])
        reported = reporters[:, None] == np.arange(len(self.members))
        return np.stack(np.broadcast_arrays(such_work, np.log(activity + 0.5), reported), axis=-1)


def learn_fit(history: History, members: Sequence[str]) -> Fit:
    """`members` are ids. What others did is not learned from."""
    return Fit(precedents_in(history), members, history.rhythm.backlog.by_key)


def _above_usual(values: Floats, amounts: Floats) -> Floats:
    """Takes off what each member's share of all work explains. The last column of `values` is for the whole team."""
    shares = amounts / np.maximum(amounts.sum(axis=-1, keepdims=True), np.finfo(float).tiny)
    above: Floats = values[:, :-1] - values[:, -1:] * shares
    return above


def _known_before(periods: Places) -> "np.typing.NDArray[np.bool_]":
    """For each issue, those of earlier sprints. A history of few sprints is cut in quarters, to have any to try."""
    places = np.arange(len(periods))
    starts = np.searchsorted(periods, periods)
    quarter = -(-len(periods) // 4)
    return places < (places - (places - starts) % quarter)[:, None]
