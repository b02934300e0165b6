"""Lists in a form that compiled code can read, draw from and copy without allocating."""

from itertools import accumulate, chain
from random import random
from typing import NamedTuple

from solver.anneal.compiler import inlined
from solver.model.arrays import Ints, ints


class FlatLists(NamedTuple):
    """A list for each of many things, flattened: the k-th is `items[starts[k] : starts[k + 1]]`."""

    starts: Ints
    items: Ints


def flatten(lists: list[list[int]]) -> FlatLists:
    return FlatLists(ints(accumulate(map(len, lists), initial=0)), ints(chain.from_iterable(lists)))


@inlined
def below(count: int) -> int:
    """A random whole number from 0 up to `count`."""
    return int(random() * count)


@inlined
def pick(lists: FlatLists, k: int) -> int:
    return int(lists.items[lists.starts[k] + below(lists.starts[k + 1] - lists.starts[k])])


@inlined
def pick_early(lists: FlatLists, k: int) -> int:
    """A random item of the k-th list, with a leaning to its first ones."""
    return int(lists.items[lists.starts[k] + int(random() * random() * (lists.starts[k + 1] - lists.starts[k]))])


@inlined
def copy(source: Ints, target: Ints, count: int) -> None:
    for at in range(count):
        target[at] = source[at]
