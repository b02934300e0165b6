"""A sprint that people made, as planning must see it: yet to come, and with only the work that is left."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from connectors.backlog import Backlog, Issue, Sprint
from sprintbot.base.units import to_size
from sprintbot.board.sizes import Sizes
from sprintbot.board.under_way import needs_work
from sprintbot.model.decisions import NO_DECISIONS, Decisions, keep_out, pin, waive
from sprintbot.model.judgement import SprintProgress
from sprintbot.model.proposal import NOBODY, PlannedSprint, Selected
from sprintbot.model.reasons import Merit


@dataclass(frozen=True)
class SprintSoFar:
    backlog: Backlog
    sprint: Sprint

    @cached_property
    def stories(self) -> list[Issue]:
        return [one for one in self.backlog.issues if one.level == "standard" and self._is_inside(one)]

    @cached_property
    def _sizes(self) -> Sizes:
        return Sizes(self.backlog)

    @property
    def has_started(self) -> bool:
        """An export does not say so, but its issues do."""
        begun = self.backlog.snapshot and any(one.progress != "todo" for one in self.stories)
        return self.sprint.state == "active" or begun

    def as_a_future_one(self) -> Backlog:
        if not self.has_started:
            return self.backlog
        inside, done = {one.key for one in self.stories}, {one.key for one in self.stories if one.done}

        def reset(issue: Issue) -> Issue:
            if not self.backlog.snapshot:
                return replace(issue, past_sprints=()) if issue.key in inside and not issue.done else issue
            # In an export, only a sprint in which nothing has begun counts as one to come.
            waiting = replace(issue, blocked_by=tuple(key for key in issue.blocked_by if key not in done))
            begun = issue.key in inside or (issue.parent in inside and not issue.done)
            return replace(waiting, progress="todo", resolved=None) if begun else waiting

        def future(sprint: Sprint) -> Sprint:
            return replace(sprint, state="future") if sprint == self.sprint and sprint.state == "active" else sprint

        issues, sprints = tuple(map(reset, self.backlog.issues)), tuple(map(future, self.backlog.sprints))
        return replace(self.backlog, issues=issues, sprints=sprints)

    def work_left(self, started_left: float) -> Decisions:
        """Points do not shrink as work goes on, so `started_left` of a started story's are taken to be left."""
        done = [one.key for one in self.stories if one.done]
        begun = (one for one in self.stories if one.progress == "started" and self.has_started)
        share = 1 if self._sizes.unit == "hours" else started_left
        sizes = {one.key: self._size(one) * share if needs_work(one) else 0 for one in begun}
        return NO_DECISIONS.but(sizes=sizes).then(keep_out(*done), waive(*done))

    def pins(self) -> Decisions:
        """What the tracker rolled over is as much in the sprint as what people put there."""
        return pin(*(one.key for one in self.stories if not one.done and one.sprint == self.sprint.id))

    def begun_without_estimate(self) -> Iterator[str]:
        """Planning takes these for estimated, since `work_left` gives them a size."""
        begun = (one for one in self.stories if one.progress == "started")
        return (portion.guessed_for for one in begun for portion in self._sizes.portions(one) if portion.guessed_for)

    def progress(self, days_left: int | None) -> SprintProgress | None:
        done = [self._size(one) for one in self.stories if one.done and not one.given_up]
        left = [self._size(one) for one in self.stories if not one.done]
        figures = {"done": sum(done), "left": sum(left), "done_issues": len(done), "left_issues": len(left)}
        return SprintProgress(**figures, days_left=days_left) if self.has_started else None

    def done(self, planned: PlannedSprint) -> Iterator[Selected]:
        for one in (one for one in self.stories if one.done):
            yield Selected(
                **{name: getattr(one, name) for name in ("key", "summary", "type", "priority")},
                size=self._size(one),
                assignee=one.assignee.id if one.assignee else NOBODY,
                start=min(planned.starts_at, one.resolved or planned.starts_at),
                end=one.resolved or planned.starts_at,
                why="pinned",
                cause=Merit.PINNED,
                effort=0,
            )

    def _is_inside(self, issue: Issue) -> bool:
        return issue.sprint == self.sprint.id or (
            self.backlog.snapshot and issue.past_sprints[-1:] == (self.sprint.id,)
        )

    def _size(self, story: Issue) -> float:
        return to_size(sum(portion.size for portion in self._sizes.portions(story, original=story.done)))
