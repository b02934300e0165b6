"""Each member's chance to be the one who does an issue, and the finished work that speaks for them."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from connectors.backlog import Backlog, Issue
from sprintbot.history.fit.clues import Clues
from sprintbot.history.fit.precedents import Precedent, precedents_in
from sprintbot.history.fit.terms import Figures, Lexicon, TermTable
from sprintbot.history.fit.weighing import weigh_clues
from sprintbot.history.record import History

SURE = 0.65
"""From this chance on, an assignment counts as sure."""

_MOST_PRECEDENTS = 600
"""The time to learn grows with the cube of this, and more gain nothing."""
_ALIKE = 0.35
"""The cosine from which two issues are about the same thing."""


class Fit:
    def __init__(self, precedents: Iterable[Precedent], members: Sequence[str], backlog: Backlog) -> None:
        """`precedents` run from the oldest. `backlog` holds the stories of sub-tasks."""
        self.members = tuple(members)
        team = set(members)
        self._precedents = [one for one in precedents if one.member in team][-_MOST_PRECEDENTS:]
        self._lexicon = Lexicon([one.issue for one in self._precedents], backlog)
        if self._precedents:
            self._clues = Clues(self._precedents, members, self._lexicon)
            self._trust = weigh_clues(*self._clues.on_trial())

    @property
    def has_precedents(self) -> bool:
        return bool(self._precedents)

    def chances(self, issues: Sequence[Issue]) -> Figures:
        """Issues by members. Each row adds up to 1, and no chance is 0."""
        if not self._precedents or not issues:
            return np.full((len(issues), len(self.members)), 1 / max(len(self.members), 1))
        return self._trust.chances(self._clues.about(issues))

    def like(self, issue: Issue, member: str, most: int = 2) -> tuple[str, ...]:
        """The keys of the member's finished issues that are about the same thing, from the closest and latest."""
        own = self._lexicon.table([issue], topical=True)
        columns = np.unique(own.columns)
        cosines = (self._topics.dense(columns) @ own.dense(columns)[0]).round(6)
        closest = sorted(np.flatnonzero(cosines >= _ALIKE), key=lambda index: (cosines[index], index), reverse=True)
        alike = (self._precedents[index] for index in closest)
        return tuple(one.issue.key for one in alike if one.member == member and one.issue.key != issue.key)[:most]

    @cached_property
    def _topics(self) -> TermTable:
        return self._lexicon.table([one.issue for one in self._precedents], topical=True)


def learn_fit(history: History, members: Sequence[str]) -> Fit:
    """`members` are ids. What others did is not learned from."""
    return Fit(precedents_in(history), members, history.rhythm.backlog)
