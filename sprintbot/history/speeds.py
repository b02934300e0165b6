"""The rule "learn_speeds": each member's speed by component or type, from when they finished what."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from typing import NamedTuple

from connectors.backlog import Issue
from sprintbot.base.names import plain
from sprintbot.board.rhythm import Rhythm
from sprintbot.history.record import FinishedWork, History, PastSprint

FEWEST_ISSUES = 4
SHRINKAGE = 8
"""With this many issues, a member's own evidence and the team's weigh the same."""
_SLOWEST, _FASTEST = 0.5, 2


@dataclass
class _Tally:
    issues: int = 0
    grains: float = 0
    days: float = 0

    def add(self, grains: float, days: float) -> None:
        self.issues += 1
        self.grains += grains
        self.days += days

    @property
    def grains_per_day(self) -> float:
        return self.grains / self.days


class _Finish(NamedTuple):
    member: str
    when: datetime
    work: FinishedWork


def kinds_of(story: Issue) -> list[str]:
    return [plain(kind) for kind in (*story.components, story.type)]


def learned_speeds(history: History) -> dict[str, dict[str, float]]:
    """By member id, then kind. 1 is the member's own usual speed, which their capacity already holds."""
    # By member and kind, where None stands for all of them.
    tallies: dict[tuple[str | None, str | None], _Tally] = defaultdict(_Tally)
    for past in history.productive:
        for member, work, days in _time_taken(past, history.rhythm):
            for who in (member, None):
                for kind in (*kinds_of(work.story), None):
                    tallies[who, kind].add(work.size, days)
    speeds: dict[str, dict[str, float]] = defaultdict(dict)
    for (who, kind), tally in tallies.items():
        if not who or not kind or tally.issues < FEWEST_ISSUES:
            continue
        # Some kinds are quick for everybody. Only what a member gains on a kind beyond that is their own.
        members_gain = tally.grains_per_day / tallies[who, None].grains_per_day
        teams_gain = tallies[None, kind].grains_per_day / tallies[None, None].grains_per_day
        trust = tally.issues / (tally.issues + SHRINKAGE)
        speed = round(min(max((members_gain / teams_gain) ** trust, _SLOWEST), _FASTEST), 1)
        if speed != 1:
            speeds[who][kind] = speed
    return speeds


def _time_taken(past: PastSprint, rhythm: Rhythm) -> Iterator[tuple[str, FinishedWork, float]]:
    """No start is reliable, so an issue took the working days since its holder last finished one."""
    finishes = [
        _Finish(work.holder.id, when, work)
        for work in past.finished
        if work.holder and work.size and (when := work.issue.resolved or work.story.resolved)
    ]
    finishes.sort(key=lambda finish: (finish.member, finish.when))
    for member, own in groupby(finishes, key=lambda finish: finish.member):
        since = past.sprint.start
        # Issues ticked off on one day share the time before it.
        for _, same_day in groupby(own, key=lambda finish: finish.when.astimezone(rhythm.zone).date()):
            batch = list(same_day)
            if since:
                days_per_grain = _working_days(since, batch[-1].when, rhythm) / sum(one.work.size for one in batch)
                yield from ((member, one.work, days_per_grain * one.work.size) for one in batch if not one.work.guessed)
            since = batch[-1].when


def _working_days(since: datetime, until: datetime, rhythm: Rhythm) -> float:
    days = rhythm.working_days(since.astimezone(rhythm.zone).date(), until.astimezone(rhythm.zone).date())
    return max(len(days) - 1, 0.5)
