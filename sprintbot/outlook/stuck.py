"""Finds the issues of a running sprint that are not moving."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date, datetime
from statistics import median, quantiles

from connectors.backlog import Issue, Stage
from sprintbot.base.graphs import reach, reverse
from sprintbot.board.hierarchy import story_of
from sprintbot.board.rhythm import DAY
from sprintbot.board.under_way import needs_work
from sprintbot.history.as_it_was import periods_of
from sprintbot.history.record import History
from sprintbot.model.status import Blocked, CarriedOften, Flagged, Lingering, StuckCause

_ENOUGH = 5
"""Finished issues, to tell what is usual."""
_FAR_LONGER = 2
_LEAST_DAYS = 3
_OFTEN = 2


def find_stuck(history: History, stories: Sequence[Issue], today: date, late: bool) -> dict[str, list[StuckCause]]:
    """By key. `late` says that half of the sprint has gone by."""
    waiting = {story.key: story for story in stories if needs_work(story)}
    clock = _StageClock(history, today)
    causes: dict[str, list[StuckCause]] = {key: [] for key in waiting}
    for key, story in waiting.items():
        family = [story, *(child for child in history.sizes.children(story) if not child.done)]
        causes[key] += [Flagged()] if any(one.flagged for one in family) else []
        causes[key] += clock.standstill(story)
    blockers = {key: tuple(dict.fromkeys(_open_blockers(story, history))) for key, story in waiting.items()}
    for key in _held_up(waiting, blockers, [key for key in causes if causes[key]], late):
        causes[key].insert(0, Blocked(blockers[key]))
    return {key: own for key, own in causes.items() if own}


def _open_blockers(story: Issue, history: History) -> Iterator[str]:
    backlog = history.rhythm.backlog
    for issue in (story, *(child for child in history.sizes.children(story) if not child.done)):
        for key in issue.blocked_by:
            if blocker := backlog.by_key.get(key):
                home = story_of(blocker, backlog)
                yield from [home.key] if not (blocker.done or home.done or home.key == story.key) else []
            elif key not in backlog.outside or not backlog.outside[key].done:
                yield key


def _held_up(
    waiting: Mapping[str, Issue], blockers: Mapping[str, Sequence[str]], stuck: Collection[str], late: bool
) -> set[str]:
    """To wait one's turn behind another issue of the sprint is the plan, for as long as that one moves."""

    def holds_up(blocker: str, key: str) -> bool:
        if blocker not in waiting or blocker in stuck or waiting[key].progress == "started":
            return True
        return late and waiting[blocker].progress == "todo"

    held = {key for key in waiting if any(holds_up(blocker, key) for blocker in blockers[key])}
    behind = reverse(blockers)
    return held | {key for key, _ in reach(held, lambda key: behind.get(key, ()))}


class _StageClock:
    """Counts the working days that an issue spends in building, or in waiting for a review or a test."""

    def __init__(self, history: History, today: date) -> None:
        self._history, self._rhythm, self._today = history, history.rhythm, today
        self._past: dict[Stage, list[int]] = defaultdict(list)
        for story in (story for past in history.sprints for story in past.stories):
            events = self._rhythm.backlog.events.get(story.key)
            changes = events.stage if events else ()
            for period, stage in list(periods_of(changes, "done"))[1:-1]:
                self._past[stage].append(self._days(period.since, self._day_of(period.until)))

    def standstill(self, story: Issue) -> list[StuckCause]:
        if story.progress != "started":
            return []
        events = self._rhythm.backlog.events.get(story.key)
        if events is None or not events.stage:
            closed = len(story.past_sprints) - self._rhythm.backlog.snapshot
            return [CarriedOften(closed)] if closed >= _OFTEN else []
        last = events.stage[-1]
        days, past = self._days(last.at, self._today), self._past[last.after]
        if len(past) < _ENOUGH:
            return [Lingering(story.status, days, None)] if 2 * days > self._rhythm.sprint_days else []
        # A large issue takes longer to build, but not to be looked at.
        scale = max((story.original_size or 0) / self._history.sizes.typical, 1) if last.after == "building" else 1
        limit = max(_FAR_LONGER * median(past) * scale, quantiles(past, n=20, method="inclusive")[16], _LEAST_DAYS - 1)
        return [Lingering(story.status, days, median(past))] if days > limit else []

    def _day_of(self, moment: datetime) -> date:
        return moment.astimezone(self._rhythm.zone).date()

    def _days(self, since: datetime, until: date) -> int:
        return len(self._rhythm.working_days(self._day_of(since) + DAY, until))
