"""The rule "size": how big each issue is, what is assumed where nobody said, and when sub-tasks carry the size."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import median

from connectors.backlog import Backlog, Issue, Unit
from sprintbot.base.units import STEPS, apportion, coarsest_step, to_grains, to_size
from sprintbot.board.stages import CHECKS, WorkStage, subtask_stage

DEFAULT_SIZE = {"points": 3.0, "hours": 4.0, "issues": 1.0}
_AFTER_BUILDING = (*CHECKS, WorkStage.RELEASE)
_BUILDING_WEIGHS = 3
"""Where no sub-task has an estimate, one that builds is taken to be this many times a review or a test."""
_FEW = 10
"""Fewer estimates than this, and than a quarter of the stories, say little of the board's scale."""


@dataclass(frozen=True, slots=True)
class Portion:
    """A story, or one sub-task's part of it."""

    issue: Issue
    size: int
    """In grains."""
    guessed_for: str | None = None
    """The key of the issue whose missing estimate this rests on."""
    builds: bool = False
    """It is the story's own building, where its sub-tasks only review, test or release that."""

    @property
    def stage(self) -> WorkStage | None:
        return WorkStage.BUILD if self.builds else subtask_stage(self.issue)


class Sizes:
    def __init__(self, backlog: Backlog, elsewhere: Callable[[Issue], bool] = lambda issue: False) -> None:
        """`elsewhere` tells another team's issues, whose sizes say nothing of ours."""
        work = [issue for issue in backlog.issues if issue.level != "epic"]
        telling = [issue for issue in work if not issue.given_up and not elsewhere(issue)]
        estimated = [(issue, size) for issue in telling if (size := _positive(issue))]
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
        stories = [one for one in telling if one.level == "standard"]
        of_stories = [_positive(one) or sum(map(_positive, self.children(one))) for one in stories]
        self.typical = _median(of_stories) or DEFAULT_SIZE[self.unit]
        self.hardly_estimated = self.unit != "issues" and len(estimated) < min(len(stories) / 4, _FEW)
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

    def portions(
        self,
        story: Issue,
        *,
        original: bool = False,
        fallback: float | None = None,
        family: Sequence[Issue] | None = None,
    ) -> list[Portion]:
        """What is left of a story, or with `original` all that it was. Nothing is counted twice.

        `fallback` stands in for a missing estimate of the story, ahead of the median, and `family` for its
        sub-tasks as they are today.
        """
        own = self.estimate(story, original=original)
        family = self.children(story) if family is None else family
        children = [child for child in family if original or not child.done]
        estimated = self.unit != "issues" and any(map(_positive, family))
        # A tracker adds up sub-tasks' time, but counts only a story's own points.
        if children and estimated and (self.unit == "hours" or not own):
            portions = [self._own_portion(child, original) for child in children]
            # Sub-tasks that cover only a corner of the story are no breakdown of it.
            rest = to_grains(own or 0) - sum(self._own_portion(child, original=True).size for child in family)
            builds = _only_follow_the_building(family)
            counts = 2 * rest > to_grains(own or 0) or (builds and rest > 0)
            return [*portions, Portion(story, rest, builds=builds)] if counts else portions
        whole = (
            self._own_portion(story, original)
            if own is not None or fallback is None
            else Portion(story, to_grains(fallback))
        )
        sized = any(self.estimate(child, original=original) for child in children)
        checked = any(subtask_stage(child) in CHECKS for child in children)
        if not sized and not checked and all(child.assignee in (None, story.assignee) for child in children):
            return [whole]
        return self._divided(whole, family, original)

    def _divided(self, whole: Portion, family: Sequence[Issue], original: bool) -> list[Portion]:
        estimates = [self.estimate(child, original=True) for child in family]
        usual = _median(size or 0 for size in estimates) or 1
        weights = [size or usual for size in estimates]
        if not any(estimates):
            weights = [1 if subtask_stage(child) in _AFTER_BUILDING else _BUILDING_WEIGHS for child in family]
        if builds := _only_follow_the_building(family):
            weights.append(max(to_size(whole.size) - sum(weights), usual) if any(estimates) else _BUILDING_WEIGHS)
        shares = zip(family, _shares(whole.size, weights, _step(whole.size, estimates)), strict=False)
        portions = [Portion(child, share, whole.guessed_for) for child, share in shares if original or not child.done]
        # A story counts whole until it is done, as in velocity. What done sub-tasks stand for weighs on no open one.
        rest = whole.size - sum(portion.size for portion in portions)
        return [*portions, Portion(whole.issue, rest, whole.guessed_for, builds)] if rest else portions

    def _own_portion(self, issue: Issue, original: bool) -> Portion:
        size = self.estimate(issue, original=original)
        return (
            Portion(issue, to_grains(self.assumed(issue)), issue.key)
            if size is None
            else Portion(issue, to_grains(size))
        )


def _only_follow_the_building(family: Sequence[Issue]) -> bool:
    return all(subtask_stage(child) in _AFTER_BUILDING for child in family)


def _shares(total: int, weights: Sequence[float], step: int) -> list[int]:
    """In steps fine enough for each sub-task to take some time."""
    cuts = (apportion(total, weights, finer) for finer in (step, *STEPS) if finer <= step)
    return next((cut for cut in cuts if all(cut)), apportion(total, weights, step))


def _step(total: int, estimates: list[float | None]) -> int:
    return 1 if all(estimates) else min(coarsest_step(total, len(estimates)), 50)


def _positive(issue: Issue) -> float:
    return max(issue.size or issue.original_size or 0, 0)


def _median(sizes: Iterable[float]) -> float:
    positive = [size for size in sizes if size > 0]
    return median(positive) if positive else 0
