"""The rule "learn_speeds": each member's pace by component or type, from when they finished what."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

from connectors.backlog import Issue
from sprintbot.base.names import plain
from sprintbot.board.rhythm import Rhythm
from sprintbot.history.record import Finished, PastSprint

FEWEST_ISSUES = 4
SHRINKAGE = 8
"""With this many issues, a member's own evidence and the team's weigh the same."""


@dataclass
class _Tally:
    issues: int = 0
    size: float = 0
    days: float = 0

    @property
    def pace(self) -> float:
        return self.size / self.days


def kinds_of(story: Issue) -> list[str]:
    return [plain(kind) for kind in (*story.components, story.type)]


def learned_speeds(past: Sequence[PastSprint], rhythm: Rhythm) -> dict[str, dict[str, float]]:
    """By member id, then kind. 1 is the member's own usual pace, which their capacity already holds."""
    tallies: dict[tuple[str | None, str | None], _Tally] = defaultdict(_Tally)
    for sprint in past:
        for member, work, days in _time_taken(sprint, rhythm):
            for who in (member, None):
                for kind in (*kinds_of(work.story), None):
                    tally = tallies[who, kind]
                    tally.issues, tally.size, tally.days = tally.issues + 1, tally.size + work.size, tally.days + days
    speeds: dict[str, dict[str, float]] = defaultdict(dict)
    for (who, kind), tally in tallies.items():
        if who and kind and tally.issues >= FEWEST_ISSUES:
            edge = (tally.pace / tallies[who, None].pace) / (tallies[None, kind].pace / tallies[None, None].pace)
            speed = round(min(max(edge ** (tally.issues / (tally.issues + SHRINKAGE)), 0.5), 2), 1)
            if speed != 1:
                speeds[who][kind] = speed
    return speeds


def _time_taken(sprint: PastSprint, rhythm: Rhythm) -> Iterator[tuple[str, Finished, float]]:
    """Jira has no reliable start, so an issue took the time since its holder last finished one."""
    start = sprint.sprint.start
    timed = [
        (work.holder.id, when, work)
        for work in sprint.finished
        if work.holder and work.size and (when := work.issue.resolved or work.story.resolved)
    ]
    for member, own in groupby(sorted(timed, key=lambda row: row[:2]), key=lambda row: row[0]):
        since = start
        # Issues ticked off on one day share the time before it.
        for _, same_day in groupby(own, key=lambda row: row[1].astimezone(rhythm.zone).date()):
            batch = list(same_day)
            if since:
                days = _working_days(since, batch[-1][1], rhythm) / sum(work.size for *_, work in batch)
                yield from ((member, work, days * work.size) for *_, work in batch if not work.guessed)
            since = batch[-1][1]


def _working_days(since: datetime, until: datetime, rhythm: Rhythm) -> float:
    days = rhythm.working_days(since.astimezone(rhythm.zone).date(), until.astimezone(rhythm.zone).date())
    return max(len(days) - 1, 0.5)
