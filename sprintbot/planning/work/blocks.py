"""The rule "blocks": who waits for whom, and which issues wait for each other in a circle."""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence

from connectors.backlog import Backlog, Issue, OutsideIssue
from sprintbot.board.sizes import Sizes
from sprintbot.planning.work.candidates import Candidate, Piece


def link_blockers(
    candidates: Mapping[str, Candidate], backlog: Backlog, sizes: Sizes, under_way: Collection[str]
) -> None:
    """Sorts each candidate's unfinished blockers into those to plan, those to wait for, and obstacles."""
    for candidate in candidates.values():
        story = candidate.issue
        for piece in candidate.pieces:
            family = (
                [piece.issue] if piece.issue is not story else [one for one in sizes.children(story) if not one.done]
            )
            for key in dict.fromkeys(key for issue in (story, *family) for key in issue.blocked_by):
                blocker = backlog.by_key.get(key)
                if blocker is None:
                    _link_outside(candidate, backlog.outside.get(key, OutsideIssue(key)), backlog)
                    continue
                home = backlog.by_key.get(blocker.parent or "", blocker) if blocker.level == "subtask" else blocker
                if blocker.done or home.done:
                    continue
                if home.key in candidates:
                    _link_candidate(candidate, piece, candidates[home.key], key)
                elif home.key in under_way:
                    _add(candidate.waits_for, home.key)
                else:
                    candidate.obstacles[key] = _why_unplannable(home, backlog)


def _link_outside(candidate: Candidate, blocker: OutsideIssue, backlog: Backlog) -> None:
    if blocker.in_active_sprint and not blocker.done:
        _add(candidate.waits_for, blocker.key)
    elif not blocker.done:
        unseen = "is not in this export" if backlog.snapshot else "this account cannot see"
        candidate.obstacles[blocker.key] = unseen if blocker.done is None else "is not on this board"


def _link_candidate(candidate: Candidate, piece: Piece, blocker: Candidate, key: str) -> None:
    exact = key != blocker.key and any(one.issue.key == key for one in blocker.pieces)
    if blocker is not candidate:
        _add(candidate.blockers, blocker.key)
        for before in [key] if exact else [one.issue.key for one in blocker.pieces]:
            _add(piece.after, before)
    # Within a story only sub-tasks order each other: a link between it and its own sub-task says nothing new.
    elif exact and piece.issue is not candidate.issue and key in piece.issue.blocked_by and key != piece.issue.key:
        _add(piece.after, key)


def _add(keys: list[str], key: str) -> None:
    if key not in keys:
        keys.append(key)


def _why_unplannable(blocker: Issue, backlog: Backlog) -> str:
    if blocker.level == "epic":
        return "is an unfinished epic"
    if blocker.sprint:
        names = (sprint.name for sprint in backlog.sprints if sprint.id == blocker.sprint)
        return f"is in {next(names, 'another sprint')}"
    return "is not in this board's backlog"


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


def dependents(candidates: Iterable[Candidate]) -> Mapping[str, list[str]]:
    found: dict[str, list[str]] = defaultdict(list)
    for candidate in candidates:
        for blocker in candidate.blockers:
            found[blocker].append(candidate.key)
    return found


def cycles(after: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """The sets of keys that all wait for each other (Kosaraju's method, without recursion: chains can be long)."""
    finished: list[str] = []
    seen: set[str] = set()
    for root in after:
        stack = [] if root in seen else [(root, iter(after[root]))]
        seen.add(root)
        while stack:
            following = next((key for key in stack[-1][1] if key not in seen), None)
            if following is None:
                finished.append(stack.pop()[0])
            else:
                seen.add(following)
                stack.append((following, iter(after.get(following, ()))))
    before: dict[str, list[str]] = defaultdict(list)
    for key, blockers in after.items():
        for blocker in blockers:
            before[blocker].append(key)
    found = []
    for root in reversed(finished):
        if root in seen:
            circle = [root, *(key for key, _ in reach([root], lambda key: filter(seen.__contains__, before[key])))]
            seen.difference_update(circle)
            found += [circle] if len(circle) > 1 else []
    return found
