"""How many of the issues that each closed sprint took on it finished."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from connectors.backlog import Issue, IssueEvents, Sprint
from sprintbot.history.as_it_was import periods_of
from sprintbot.history.record import History, PastSprint


@dataclass(frozen=True)
class SprintOutcome:
    """Counts of stories. Those that were given up, or created after it began, are in neither."""

    taken_on: int
    finished: int


@dataclass(frozen=True)
class FinishRecord:
    sprints: tuple[SprintOutcome, ...] = ()
    """From the oldest."""
    shows_removals: bool = False
    """Work that was taken out of a running sprint can be seen, and counts as not finished."""

    @property
    def taken_on(self) -> int:
        return sum(one.taken_on for one in self.sprints)

    @property
    def finished(self) -> int:
        return sum(one.finished for one in self.sprints)


def finish_record(history: History) -> FinishRecord:
    rhythm, backlog = history.rhythm, history.rhythm.backlog
    closed = {past.sprint.id: past for past in _closed(history)}
    sprints = {id: past.sprint for id, past in closed.items()}
    finished_in = {work.story.key: (id, work.unplanned) for id, past in closed.items() for work in past.finished}
    taken_on, finished = Counter[str](), Counter[str]()
    for story in backlog.issues:
        if story.level != "standard" or story.given_up or rhythm.is_elsewhere(story):
            continue
        home, unplanned = finished_in.get(story.key, (None, False))
        for id in {*story.past_sprints, *_began_with(story, backlog.events.get(story.key), sprints)} & closed.keys():
            if not unplanned if id == home else _was_open_as_it_began(story, sprints[id]):
                taken_on[id] += 1
                finished[id] += id == home
    outcomes = tuple(SprintOutcome(taken_on[id], finished[id]) for id in closed if taken_on[id])
    return FinishRecord(outcomes, shows_removals=any(events.sprints for events in backlog.events.values()))


def _closed(history: History) -> list[PastSprint]:
    """In an export, a sprint that has finished nothing may be one that has yet to start."""
    sprints = history.productive if history.rhythm.backlog.snapshot else history.sprints
    return [past for past in sprints if not past.running]


def _began_with(story: Issue, events: IssueEvents | None, sprints: Mapping[str, Sprint]) -> Iterator[str]:
    """The ids of the sprints that listed it as they started, even if it was taken out later."""
    for period, ids in periods_of(events.sprints if events else (), story.past_sprints):
        starts = ((id, sprints[id].start) for id in ids if id in sprints)
        yield from (id for id, start in starts if start and period.since <= start < period.until)


def _was_open_as_it_began(story: Issue, sprint: Sprint) -> bool:
    if not sprint.start:
        return True
    came_up = story.created is not None and story.created > sprint.start
    return not came_up and not (story.done and story.resolved and story.resolved < sprint.start)
