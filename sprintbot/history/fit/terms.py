"""Describes issues by their terms, each weighed by how rare it is among finished work (TF-IDF)."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain, repeat

import numpy as np
from numpy.typing import NDArray

from connectors.backlog import Backlog, Issue
from sprintbot.board.hierarchy import story_of

Figures = NDArray[np.float64]
Places = NDArray[np.intp]

_WEIGHTS = {"word": 1, "first word": 1, "component": 2, "label": 1, "epic": 1, "type": 1, "reporter": 1, "project": 1}
_TOPICAL = ("word", "first word", "component", "label", "epic")
"""The fields that say what an issue is about."""
_CRAFTS = ("first word", "component", "label")
"""The fields in which teams mark a craft, as in "[iOS] Log in"."""

# Thai, Lao, Tibetan, Burmese, Khmer, kana, Chinese characters and Hangul, in which a word's end is not marked.
_UNSPACED = "\u0e00-\u109f\u1780-\u17ff\u3041-\u30ff\u3400-\u9fff\uac00-\ud7a3"
# Not \w, which would break the words of Indian scripts at each vowel sign.
_LETTER = "[0-9a-z\u00c0-\u0963\u0966-\u0dff\u10a0-\u177f\u1800-\u1fff]"
# A word's first five letters stand in for its stem, in any language.
_STEM = re.compile(f"({_LETTER}{{1,5}}){_LETTER}*")


def words_of(summary: str) -> list[str]:
    """Stems and, in scripts without spaces, pairs of neighbouring characters."""
    if summary.isascii():
        return _STEM.findall(summary.lower())
    text = unicodedata.normalize("NFKC", summary).casefold()
    found = re.findall(f"{_STEM.pattern}|(?=([{_UNSPACED}]{{2}}))|(?<![{_UNSPACED}])([{_UNSPACED}])", text)
    return [stem or pair or single for stem, pair, single in found]


@dataclass(frozen=True)
class TermTable:
    """A sparse matrix of issues by terms, whose rows have the length 1 when unknown terms are counted in."""

    issues: int
    rows: Places
    columns: Places
    values: Figures

    def only(self, terms: NDArray[np.bool_]) -> "TermTable":
        kept = terms[self.columns]
        return TermTable(self.issues, self.rows[kept], self.columns[kept], self.values[kept])

    def dense(self, columns: Places) -> Figures:
        """Only the given columns, which ascend."""
        wanted = np.isin(self.columns, columns)
        matrix = np.zeros((self.issues, len(columns)))
        matrix[self.rows[wanted], np.searchsorted(columns, self.columns[wanted])] = self.values[wanted]
        return matrix

    def likeness(self) -> Figures:
        """The cosine of each two rows."""
        shared = self.dense(np.flatnonzero(np.bincount(self.columns) > 1))
        cosines = shared @ shared.T
        np.fill_diagonal(cosines, 1)
        return cosines

    def times(self, by_term: Figures) -> Figures:
        """From a value for each member and term, one for each issue and member."""
        sums = [np.bincount(self.rows, self.values * one[self.columns], self.issues) for one in by_term]
        return np.array(sums, dtype=np.float64).T

    def per_term(self, by_issue: Figures, terms: int) -> Figures:
        """From a value for each issue and member, one for each member and term."""
        return np.array([np.bincount(self.columns, self.values * one[self.rows], terms) for one in by_issue.T])


class Lexicon:
    """The terms of finished work."""

    def __init__(self, finished: Sequence[Issue], backlog: Backlog) -> None:
        self._backlog = backlog
        self._columns: dict[str, dict[str, int]] = {}
        counts: list[int] = []
        for field, terms in self._terms(finished).items():
            columns = self._columns[field] = {}
            for term in chain.from_iterable(terms):
                if columns.setdefault(term, len(counts)) == len(counts):
                    counts.append(0)
                counts[columns[term]] += 1
        self.size = len(counts)
        self.marks_craft = np.array([field in _CRAFTS for field, terms in self._columns.items() for _ in terms], bool)
        # The last place, which -1 finds, is for terms that were never seen.
        self._shares = (np.array([*counts, 0]) + 1) / (len(finished) + 1)

    def table(self, issues: Sequence[Issue], *, topical: bool = False) -> TermTable:
        """With `topical`, only what the issues are about counts, and what nearly all work has counts for nothing."""
        rarity = -np.log(self._shares) + (0 if topical else 1)
        parts = []
        for field, terms in self._terms(issues).items():
            if field in _TOPICAL or not topical:
                found = np.fromiter(map(self._columns[field].get, chain.from_iterable(terms), repeat(-1)), np.intp)
                owners = np.repeat(np.arange(len(issues)), np.fromiter(map(len, terms), np.intp))
                parts.append((owners, found, _WEIGHTS[field] * rarity[found]))
        rows, columns, values = map(np.concatenate, zip(*parts, strict=True))
        lengths = np.sqrt(np.bincount(rows, values**2, len(issues)))
        known = (columns >= 0) & (values > 0)
        return TermTable(len(issues), rows[known], columns[known], values[known] / lengths[rows[known]])

    def reporters(self, issues: Sequence[Issue]) -> list[str | None]:
        reporters = [one.reporter or story_of(one, self._backlog).reporter for one in issues]
        return [reporter.id if reporter else None for reporter in reporters]

    def _terms(self, issues: Sequence[Issue]) -> dict[str, Sequence[Collection[str]]]:
        """By field, the terms of each issue, each once. A sub-task takes from its story what it lacks."""
        stories = [story_of(issue, self._backlog) for issue in issues]
        words: list[Collection[str]] = []
        first_words: list[Collection[str]] = []
        for issue, story in zip(issues, stories, strict=True):
            own = words_of(issue.summary)
            if story is issue:
                words.append(dict.fromkeys(own))
                first_words.append((own[0],) if own else ())
            else:
                # "Build" says little without what its story is about.
                inherited = words_of(story.summary)
                words.append(dict.fromkeys(own + inherited))
                first_words.append(dict.fromkeys(own[:1] + inherited[:1]))
        return {
            "word": words,
            "first word": first_words,
            "component": [issue.components or story.components for issue, story in zip(issues, stories, strict=True)],
            "label": [issue.labels or story.labels for issue, story in zip(issues, stories, strict=True)],
            "epic": [(story.parent,) if story.parent else () for story in stories],
            "type": [(issue.type,) for issue in issues],
            "reporter": [(reporter,) if reporter else () for reporter in self.reporters(issues)],
            "project": [(self._backlog.board.traits.keys.project(issue.key),) for issue in issues],
        }
