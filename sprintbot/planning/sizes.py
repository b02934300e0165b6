"""The rule "size": how big each issue is, what is assumed where nobody said, and when sub-tasks carry the size."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from connectors.backlog import Backlog, Issue, Unit
from sprintbot.planning.grains import apportion, coarsest_step, to_grains

DEFAULT_SIZE = {"points": 3.0, "hours": 4.0, "issues": 1.0}


@dataclass(frozen=True, slots=True)
class Portion:
    """A story, or one sub-task's part of it."""

    issue: Issue
    size: int
    """In grains."""
    guessed_for: str | None = None
    """The key of the issue whose missing estimate this rests on."""


class Sizes:
    def __init__(self, backlog: Backlog) -> None:
        work = [issue for issue in backlog.issues if issue.level != "epic"]
        estimated = [(issue, size) for issue in work if (size := _positive(issue))]
        self.unit: Unit = backlog.unit if estimated else "issues"
        self.subtasks: dict[str, list[Issue]] = defaultdict(list)
        for issue in work:
            if issue.level == "subtask" and issue.parent:
                self.subtasks[issue.parent].append(issue)
        by_type: dict[str, list[float]] = defaultdict(list)
        for issue, size in estimated:
            by_type[issue.type].append(size)
        self._of_type = {name: median(sizes) for name, sizes in by_type.items()}
        # A story is not as small as a typical sub-task, so each level has its own fallback.
        stories = (_positive(one) or sum(map(_positive, self.children(one))) for one in work if one.level == "standard")
        self.typical = _median(stories) or DEFAULT_SIZE[self.unit]
        self._typical_subtask = _median(size for issue, size in estimated if issue.level == "subtask") or self.typical

    def children(self, story: Issue) -> list[Issue]:
        return self.subtasks.get(story.key, [])

    def estimate(self, issue: Issue, *, original: bool = False) -> float | None:
        """The issue's own estimate. Remaining time that has run down to 0 on unfinished work is none."""
        if self.unit == "issues":
            return 1 if issue.level == "standard" else None
        if original:
            return issue.original_size if issue.original_size is not None else issue.size or None
        ran_down = self.unit == "hours" and issue.size == 0 and issue.original_size != 0
        return None if ran_down or issue.size is None or issue.size < 0 else issue.size

    def assumed(self, issue: Issue) -> float:
        return self._of_type.get(issue.type) or (self._typical_subtask if issue.level == "subtask" else self.typical)

    def portions(self, story: Issue, *, original: bool = False, fallback: float | None = None) -> list[Portion]:
        """What is left of a story, or with `original` all that it was. Nothing is counted twice.

        `fallback` stands in for a missing estimate of the story, ahead of the median.
        """
        own = self.estimate(story, original=original)
        children = [child for child in self.children(story) if original or not child.done]
        estimates = [self.estimate(child, original=original) for child in children]
        # Jira adds up sub-tasks' time, but counts only a story's own points.
        carried = (
            any(map(_positive, self.children(story))) and self.unit != "issues" and (self.unit == "hours" or not own)
        )
        if carried and children:
            return [
                Portion(child, to_grains(self.assumed(child)), child.key)
                if size is None
                else Portion(child, to_grains(size))
                for child, size in zip(children, estimates, strict=True)
            ]
        own = fallback if own is None else own
        total, guessed = (to_grains(self.assumed(story)), story.key) if own is None else (to_grains(own), None)
        if not any(estimates) and all(child.assignee in (None, story.assignee) for child in children):
            return [Portion(story, total, guessed)]
        usual = _median(size or 0 for size in estimates) or 1
        shares = apportion(total, [size or usual for size in estimates], _step(total, estimates))
        return [Portion(child, share, guessed) for child, share in zip(children, shares, strict=True)]


def _step(total: int, estimates: list[float | None]) -> int:
    return 1 if all(estimates) else min(coarsest_step(total, len(estimates)), 50)


def _positive(issue: Issue) -> float:
    return max(issue.size or issue.original_size or 0, 0)


def _median(sizes: Iterable[float]) -> float:
    positive = [size for size in sizes if size > 0]
    return median(positive) if positive else 0
