"""One member's best pattern at given profits, by dynamic programming."""

from collections.abc import Iterator

import numpy as np

from solver.model.arrays import Floats, Ints, indices

_FINEST = 4000
"""More room than this is measured more coarsely. Weights are rounded down, so the result is still an upper limit."""


class Knapsack:
    def __init__(self, weight: Ints, most: Ints, room: int) -> None:
        self._kinds = len(weight)
        room = min(room, int(weight @ most))
        self._room = min(room, _FINEST)
        self._weight: list[int] = (weight * self._room // max(room, 1)).tolist()
        self._most = most
        bundles = sum(int(count).bit_length() for count in most[most > 0])
        work_per_bundle = 5 + self._room / 400
        self.work = bundles * work_per_bundle + 20
        """What one call of `best` costs."""

    def best(self, profit: Floats) -> tuple[float, Ints]:
        """The greatest profit, and how many of each kind make it."""
        table = np.zeros(self._room + 1)
        steps = []
        for kind in indices((profit > 0) & (self._most > 0)):
            for count, weight in self._bundles(kind):
                with_it = table[: len(table) - weight] + count * profit[kind]
                steps.append((kind, count, weight, with_it > table[weight:]))
                np.maximum(table[weight:], with_it, out=table[weight:])
        counts, room = np.zeros(self._kinds, dtype=np.int64), self._room
        for kind, count, weight, taken in reversed(steps):
            if room >= weight and taken[room - weight]:
                counts[kind] += count
                room -= weight
        return float(table[-1]), counts

    def regrets(self, profit: Floats) -> Iterator[tuple[int, Floats]]:
        """For each kind, and each count of it from 0 up: how far the best pattern with that count falls short."""
        kinds = indices(self._most > 0)
        earlier = self._tables(kinds, profit)
        best, later = earlier.pop()[-1], np.zeros(self._room + 1)
        for kind in reversed(kinds):
            table, weight, counts = earlier.pop(), self._weight[kind], np.arange(self._most[kind] + 1)
            rooms = [self._room - count * weight for count in (counts.tolist() if weight else [0])]
            others = np.array([(table[: room + 1] + later[room::-1]).max() for room in rooms])
            yield kind, best - others - counts * profit[kind]
            later = self._with(later, kind, profit[kind])

    def near_best(self, profit: Floats, slack: float, at_most: int) -> tuple[Ints, Floats] | None:
        """The patterns within `slack` of the best, and how far each falls short; None where they are too many."""
        kinds = indices(self._most > 0)
        tables = self._tables(kinds, profit)
        best, room, gained = tables.pop()[-1], np.array([self._room]), np.zeros(1)
        steps = []
        for kind in reversed(kinds):
            counts = np.arange(self._most[kind] + 1)
            if len(room) * len(counts) > 50 * at_most:
                return None
            rooms, gains = room[:, None] - counts * self._weight[kind], gained[:, None] + counts * profit[kind]
            at_best = gains + tables.pop()[np.maximum(rooms, 0)]
            parent, count = np.nonzero((rooms >= 0) & (at_best >= best - slack))
            if len(parent) > at_most:
                return None
            room, gained = rooms[parent, count], gains[parent, count]
            steps.append((kind, parent, count))
        patterns, at = np.zeros((len(room), self._kinds), dtype=np.int64), np.arange(len(room))
        for kind, parent, count in reversed(steps):
            patterns[:, kind], at = count[at], parent[at]
        return patterns, best - gained

    def _tables(self, kinds: list[int], profit: Floats) -> list[Floats]:
        """The best profit for each amount of room: from none of the kinds, from the first, the first two, and so on."""
        tables = [np.zeros(self._room + 1)]
        for kind in kinds:
            tables.append(self._with(tables[-1], kind, profit[kind]))
        return tables

    def _with(self, table: Floats, kind: int, profit: float) -> Floats:
        if profit > 0:
            table = table.copy()
            for count, weight in self._bundles(kind):
                np.maximum(table[weight:], table[: len(table) - weight] + count * profit, out=table[weight:])
        return table

    def _bundles(self, kind: int) -> Iterator[tuple[int, int]]:
        """Counts of 1, 2, 4 and so on, from which any allowed count can be made up, with their weights."""
        left, count = int(self._most[kind]), 1
        while left:
            count = min(count, left)
            yield count, count * self._weight[kind]
            left, count = left - count, count * 2
