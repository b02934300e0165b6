"""Walks links between keys, without recursion: chains can be long."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

Links = Mapping[str, Sequence[str]]
"""By key, the keys that it points to."""


def reach(starts: Iterable[str], neighbours: Callable[[str], Iterable[str]]) -> Iterator[tuple[str, str]]:
    """Each key that can be reached and is no start, once, with the key that it was reached from."""
    queue = deque(starts)
    seen = set(queue)
    while queue:
        key = queue.popleft()
        for other in neighbours(key):
            if other not in seen:
                seen.add(other)
                queue.append(other)
                yield other, key


def reachable(starts: Iterable[str], links: Links) -> list[str]:
    """The keys that can be reached and are no start, from the nearest."""
    return [key for key, _ in reach(starts, lambda key: links.get(key, ()))]


def reverse(links: Links) -> dict[str, list[str]]:
    sources = defaultdict(list)
    for key, targets in links.items():
        for target in targets:
            sources[target].append(key)
    return dict(sources)


def cycles(links: Links) -> list[list[str]]:
    """The sets of keys that all reach each other, by Kosaraju's method."""
    order, sources = finishing_order(links), reverse(links)
    unplaced, found = set(order), []

    def unplaced_sources(key: str) -> list[str]:
        return [source for source in sources.get(key, ()) if source in unplaced]

    for root in reversed(order):
        if root in unplaced:
            circle = [root, *(key for key, _ in reach([root], unplaced_sources))]
            unplaced.difference_update(circle)
            if len(circle) > 1:
                found.append(circle)
    return found


def finishing_order(links: Links) -> list[str]:
    """The order in which a depth-first search is done with each key: that of `links`, with targets drawn ahead."""
    finished, seen = [], set()
    for root in links:
        stack = [] if root in seen else [(root, iter(links[root]))]
        seen.add(root)
        while stack:
            key, targets = stack[-1]
            following = next((target for target in targets if target not in seen), None)
            if following is None:
                finished.append(key)
                stack.pop()
            else:
                seen.add(following)
                stack.append((following, iter(links.get(following, ()))))
    return finished
