"""The one record of who finished what in which sprint. Each issue counts once, in the sprint that finished it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

from connectors.backlog import Backlog, Issue, Person, Sprint
from sprintbot.board.calendar import team_calendar
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.board.timeline import slots_between

_GRACE = timedelta(days=1)


@dataclass(frozen=True, slots=True)
class FinishedWork:
    """A finished story, or one sub-task's part of it."""

    issue: Issue
    story: Issue
    holder: Person | None
    size: int
    """In grains."""
    guessed: bool
    """It had no estimate, so its size is assumed."""


@dataclass(frozen=True)
class PastSprint:
    sprint: Sprint
    finished: tuple[FinishedWork, ...]
    holders: Mapping[str, Person]
    """By id: whoever is known to have held an issue in it."""
    held_work: bool
    """It held a story, finished or not."""
    running: bool = False
    """An export does not tell which sprint is. The latest is taken to be, if it holds unfinished work."""

    def finished_by_holder(self, count_guesses: bool) -> dict[str | None, int]:
        """Grains by person's id; under None, what nobody held."""
        totals: dict[str | None, int] = defaultdict(int)
        for work in self.finished:
            if count_guesses or not work.guessed:
                totals[work.holder.id if work.holder else None] += work.size
        return totals

    def finished_in_all(self, count_guesses: bool) -> int:
        return sum(self.finished_by_holder(count_guesses).values())


@dataclass(frozen=True)
class History:
    rhythm: Rhythm
    sizes: Sizes
    sprints: tuple[PastSprint, ...]
    """Every sprint whose issues were read, from the oldest."""

    @property
    def productive(self) -> list[PastSprint]:
        """The sprints that finished anything."""
        return [past for past in self.sprints if past.finished]

    def days_worked(self, past: PastSprint) -> float:
        """Working days, less the team's holidays. A sprint without dates is taken to be of the usual length."""
        span = self.rhythm.span(past.sprint)
        if span is None:
            return self.rhythm.sprint_days
        calendar = team_calendar(self.rhythm, span[0])
        slots = slots_between(*span, calendar.week)
        # Work that was finished took time, even in a sprint that lay wholly in holidays.
        return calendar.half_days_worked(slots) / 2 or len(slots) / 2 or 1


def read_history(rhythm: Rhythm, sizes: Sizes) -> History:
    backlog = rhythm.backlog
    known = {sprint.id: sprint for sprint in backlog.sprints}
    read = backlog.history or [sprint.id for sprint in backlog.sprints if sprint.state == "unknown"]
    order = {id: index for index, id in enumerate(dict.fromkeys(read)) if id in known}
    finished: dict[str, list[FinishedWork]] = defaultdict(list)
    holders: dict[str, dict[str, Person]] = defaultdict(dict)
    used: set[str] = set()
    for story in backlog.issues:
        held_in = sorted((id for id in story.past_sprints if id in order), key=order.__getitem__)
        if story.level != "standard" or not held_in:
            continue
        used.update(held_in)
        # Jira shows today's assignee, which tells who held the issue only in the last sprint that it was in.
        if not story.sprint:
            holders[held_in[-1]] |= holders_of(story, sizes)
        if home := next((id for id in held_in if _finished_in(story, known[id], held_in[-1])), None):
            work = list(_work_in(story, sizes))
            finished[home] += work
            holders[home] |= {one.holder.id: one.holder for one in work if one.holder}
    sprints = [PastSprint(known[id], tuple(finished[id]), holders[id], id in used) for id in order]
    running = _running_in_export(backlog, sprints)
    return History(rhythm, sizes, tuple(replace(past, running=past is running) for past in sprints))


def mostly_guessed(sprints: Iterable[PastSprint]) -> bool:
    """As in Jira's velocity chart, unestimated work counts for nothing, unless most work is unestimated."""
    finished = [work for past in sprints for work in past.finished]
    return sum(work.guessed for work in finished) > len(finished) / 2


def holders_of(story: Issue, sizes: Sizes) -> dict[str, Person]:
    """By id: the assignees of a story and of its sub-tasks."""
    return {issue.assignee.id: issue.assignee for issue in (story, *sizes.children(story)) if issue.assignee}


def _work_in(story: Issue, sizes: Sizes) -> Iterator[FinishedWork]:
    for portion in sizes.portions(story, original=True):
        holder = portion.issue.assignee or story.assignee
        yield FinishedWork(portion.issue, story, holder, portion.size, guessed=portion.guessed_for is not None)


def _finished_in(story: Issue, sprint: Sprint, last_held_in: str) -> bool:
    if not story.done:
        return False
    stayed = sprint.id == last_held_in and not story.sprint
    closed = sprint.completed or sprint.end
    if not story.resolved or not closed or not sprint.start:
        return stayed
    # People tick off the last issues just after closing the sprint, unless these moved on to the next.
    latest = closed + _GRACE if stayed else closed
    return sprint.start - _GRACE <= story.resolved <= latest


def _running_in_export(backlog: Backlog, sprints: Sequence[PastSprint]) -> PastSprint | None:
    productive = [past for past in sprints if past.finished]
    if not backlog.snapshot or len(productive) < 2:
        return None
    latest = productive[-1]
    unfinished = (one for one in backlog.issues if one.level == "standard" and not one.done and not one.resolved)
    return latest if any(latest.sprint.id in story.past_sprints for story in unfinished) else None
