"""A made-up board for `sprintbot demo`. Its clock is fixed, so the demo is the same on any day."""

from dataclasses import replace
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from connectors.backlog import Backlog, Board, Issue, OutsideIssue, Person, Sprint
from sprintbot.settings.model import BoardSettings, MemberSettings

_ZONE = ZoneInfo("Europe/Berlin")
NOW = datetime(2026, 12, 31, 10, tzinfo=_ZONE)
_TEAM = tuple(Person(f"member-{number}", f"Member {number}") for number in (1, 2, 3, 4))
_FINISHED = (
    ((5, 5), (5, 3), (8, 3), (5, 3, 2)),
    ((5, 3), (3, 3), (5, 3), (5, 3)),
    ((8, 5), (5, 5, 2), (5, 3, 3), (8, 3)),
    ((5, 5), (5, 3, 2), (5, 5), (5, 3, 3)),
    ((5, 2), (5, 3), (3, 2), (3, 3, 2)),
    ((8, 5), (8, 3), (8, 5), (5, 5, 2)),
    ((5, 3, 2), (5, 3, 2), (8, 3), (5, 3)),
    ((5, 3, 2), (8, 3), (5, 3, 3), (5, 3, 2)),
)
"""For each closed sprint from the oldest, the sizes that each member finished."""

SETTINGS = BoardSettings(
    timezone=_ZONE.key,
    holidays="DE-BY",
    members=(
        MemberSettings(name="Member 1", speed={"ios": 0}),
        MemberSettings(name="Member 2", speed={"ios": 0}, off=("2027-01-14..2027-01-15",)),
        MemberSettings(name="Member 3"),
        MemberSettings(name="Member 4", speed={"ios": 0, "database": 1.5}),
    ),
)


def _story(number: int, summary: str, size: float | None, priority: str = "Medium", *labels: str) -> Issue:
    return Issue(
        f"PAY-{number}", summary, type="Story", size=size, original_size=size, priority=priority, labels=labels
    )


_BACKLOG = (
    replace(_story(1, "Renew the card certificate", 2, "High", "sprint-must"), type="Task"),
    _story(2, "Refunds: data model", 3, "Highest", "database"),
    replace(_story(3, "Refunds: API", 3, "Highest"), blocked_by=("PAY-2",)),
    replace(_story(4, "Refunds: support screen", 2, "High"), blocked_by=("PAY-3",)),
    _story(5, "Pay with a wallet on iOS", 8, "High", "ios"),
    replace(_story(6, "Pay out in euros", 5, "High"), blocked_by=("OPS-3",)),
    _story(7, "Saved cards on iOS", 5, "High", "ios"),
    replace(_story(8, "Totals are rounded twice", 3, "High"), type="Bug", assignee=_TEAM[1]),
    _story(9, "Archive old payments", 3, "Medium", "database"),
    replace(_story(10, "Fraud score", 5), flagged=True),
    _story(11, "Receipts by e-mail", None),
    _story(12, "Monthly statements", 8),
    _story(13, "Search past payments", 2, "Low"),
    _story(14, "Restyle the invoice", 5, "Lowest"),
)


def sample_backlog() -> Backlog:
    sprints = [_sprint(ago) for ago in range(len(_FINISHED), -1, -1)]
    under_way = replace(_story(15, "Retry failed charges", 8), progress="started", assignee=_TEAM[0], sprint="23")
    return Backlog(
        board=Board("sample", "sample board", projects=("PAY",)),
        unit="points",
        issues=(under_way, *_BACKLOG, *_history(sprints[:-1])),
        sprints=tuple(sprints),
        history=tuple(sprint.id for sprint in sprints[:-1]),
        priorities=("Highest", "High", "Medium", "Low", "Lowest"),
        outside={"OPS-3": OutsideIssue("OPS-3", "Open a euro account", done=False)},
        people=_TEAM,
    )


def _sprint(ago: int) -> Sprint:
    start = datetime(2026, 12, 21, 9, tzinfo=_ZONE) - timedelta(weeks=2 * ago)
    end = start + timedelta(days=11, hours=8)
    return Sprint(str(23 - ago), f"Sprint {23 - ago}", "closed" if ago else "active", start, end, end if ago else None)


def _history(sprints: list[Sprint]) -> list[Issue]:
    done: list[Issue] = []
    for index, (sprint, finished) in enumerate(zip(sprints, _FINISHED, strict=True)):
        for person, sizes in zip(_TEAM, finished, strict=True):
            for size in sizes:
                # Some large stories were left unfinished by the sprint before.
                spilled = index > 0 and size >= 5 and sum(sizes) > 10
                past = (sprints[index - 1].id, sprint.id) if spilled else (sprint.id,)
                story = _story(100 + len(done), "Finished sample work", size)
                done.append(replace(story, progress="done", assignee=person, past_sprints=past, resolved=sprint.end))
    return done
