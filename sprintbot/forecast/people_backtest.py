"""Replays closed sprints, each from only what was known before it, to see how often a draft names who did the work."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from typing import NamedTuple

from connectors.backlog import Backlog, Issue
from sprintbot.base.data import Immutable
from sprintbot.history.record import FinishedWork, History, PastSprint

TEAM_SPRINTS = 3
"""A replayed sprint's team is whoever finished work in this many sprints before it."""
_UNDATED = datetime(2000, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class SprintToDraft:
    backlog: Backlog
    """What was finished before it began, and its own work, open and without assignees."""
    members: tuple[str, ...]
    size: int
    """Of its work, in grains."""
    start: datetime


class Given(NamedTuple):
    member: str
    sure: bool


Drafter = Callable[[SprintToDraft], Mapping[str, Given]]
"""Answers by key, for each story and sub-task that it does not leave out."""


class PeopleReplay(Immutable):
    """Counts of issues. Nothing here names a person, since the whole team may see it."""

    sprint: str
    issues: int
    draft: int
    """Those that the draft gave to whoever did them."""
    random: float
    """What a random member gets on average."""
    busiest: int
    sure: int
    sure_and_right: int


class PeopleBacktest(Immutable):
    """Shares of `issues`, which are None where there are none."""

    sprints: int
    issues: int
    draft: float | None
    random: float | None
    busiest: float | None
    sure: float | None
    right_when_sure: float | None
    """A share of the sure ones."""
    replays: tuple[PeopleReplay, ...]


def backtest_people(history: History, most: int, draft: Drafter) -> PeopleBacktest:
    """Of the last `most` closed sprints with finished work."""
    closed = [index for index, past in enumerate(history.sprints) if past.finished and not past.running]
    replays = [replay for index in closed[TEAM_SPRINTS:][-most:] if (replay := _replay(history, index, draft))]
    issues, sure = sum(one.issues for one in replays), sum(one.sure for one in replays)
    return PeopleBacktest(
        sprints=len(replays),
        issues=issues,
        draft=_share((one.draft for one in replays), issues),
        random=_share((one.random for one in replays), issues),
        busiest=_share((one.busiest for one in replays), issues),
        sure=_share([sure], issues),
        right_when_sure=_share((one.sure_and_right for one in replays), sure),
        replays=tuple(replays),
    )


def _replay(history: History, index: int, draft: Drafter) -> PeopleReplay | None:
    past = history.sprints[index]
    # Work that was carried over had its assignee already.
    new = [work for work in past.finished if len(work.story.past_sprints) == 1]
    # An export has no dates of sprints, and there the first finished issue stands for the start.
    start = past.sprint.start or min((work.story.resolved for work in new if work.story.resolved), default=None)
    earlier = _earlier(history, index, start)
    recent = [one for one in earlier if one.finished][-TEAM_SPRINTS:]
    holders = (work.holder for one in recent for work in one.finished)
    activity = Counter(sorted(holder.id for holder in holders if holder and not holder.bot))
    planned = [work for work in new if not work.unplanned]
    did = {work.issue.key: work.holder.id for work in planned if work.holder and work.holder.id in activity}
    if len(activity) < 2 or not did:
        return None

    scored = [work for work in planned if work.issue.key in did]
    known, members = _known_then(history, earlier, scored, start), tuple(activity)
    given = draft(SprintToDraft(known, members, sum(work.size for work in scored), start or _UNDATED))
    right = {key for key, member in did.items() if key in given and given[key].member == member}
    sure = {key for key in did if key in given and given[key].sure}
    [(busiest, _)] = activity.most_common(1)
    return PeopleReplay(
        sprint=past.sprint.name,
        issues=len(did),
        draft=len(right),
        random=round(len(did) / len(members), 4),
        busiest=sum(member == busiest for member in did.values()),
        sure=len(sure),
        sure_and_right=len(sure & right),
    )


def _earlier(history: History, index: int, start: datetime | None) -> tuple[PastSprint, ...]:
    """The sprints that a plan would have read, with what they had finished by `start`."""
    sprints = history.sprints[:index]
    if not history.rhythm.backlog.snapshot:
        sprints = sprints[-history.rhythm.settings.history :]
    return tuple(
        replace(past, finished=tuple(work for work in past.finished if not _finished_since(work.story, start)))
        for past in sprints
    )


def _known_then(
    history: History, earlier: tuple[PastSprint, ...], planned: Sequence[FinishedWork], start: datetime | None
) -> Backlog:
    """Finished issues are as they were, so they need no events. Those that were in no sprint are learned from too."""
    backlog = history.rhythm.backlog
    outside = (one for one in backlog.issues if one.done and not one.past_sprints)
    issues = {one.key: one for one in outside if start and one.resolved and one.resolved < start}
    issues |= {one.key: one for past in earlier for work in past.finished for one in (work.story, work.issue)}
    issues |= {one.key: _reopened(one) for work in planned for one in (work.story, work.issue)}
    sprints = tuple(past.sprint for past in earlier)
    read = tuple(sprint.id for sprint in sprints) if backlog.history else ()
    return replace(backlog, issues=tuple(issues.values()), sprints=sprints, history=read, events={}, notices=())


def _finished_since(story: Issue, start: datetime | None) -> bool:
    return bool(start and story.resolved and story.resolved >= start)


def _reopened(issue: Issue) -> Issue:
    """It was finished in its sprint, so nothing kept it out: no blocker, flag or date."""
    unheld = replace(issue, progress="todo", status="", assignee=None, resolved=None, resolution="", past_sprints=())
    return replace(unheld, size=issue.original_size, sprint=None, blocked_by=(), flagged=False, due=None)


def _share(counts: Iterable[float], whole: int) -> float | None:
    return round(sum(counts) / whole, 4) if whole else None
