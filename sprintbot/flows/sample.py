"""A made-up board for `sprintbot demo`. Its clock is fixed, so the demo is the same on any day."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import count, cycle
from zoneinfo import ZoneInfo

from connectors.backlog import Backlog, Board, Issue, OutsideIssue, Person, Sprint
from connectors.protocol import ReadRequest
from sprintbot.settings.model import BoardSettings, MemberSettings

ZONE = ZoneInfo("Europe/Berlin")
NOW = datetime(2026, 12, 31, 10, tzinfo=ZONE)
TEAM = tuple(Person(f"member-{number}", f"Member {number}") for number in (1, 2, 3, 4))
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
_PAST_WORK = (
    ("Backend", ("Refunds: audit trail", "Retry card charges", "Refunds: limits", "Rotate the card keys")),
    ("Backend", ("Round totals by currency", "Archive old invoices", "Index past payments", "Totals per tax rate")),
    ("iOS", ("Wallet set-up screen", "Scan saved cards", "Push messages for payments")),
    ("Web", ("Support screen: search", "Invoice layout", "Receipts as PDF", "Statements page")),
)
"""For each member, the component and the summaries of what they did. Their crafts are learned from this."""

SETTINGS = BoardSettings(
    timezone=ZONE.key,
    holidays="DE-BY",
    team="board",
    members=(MemberSettings(name="Member 2", off=("2027-01-14..2027-01-15",)),),
)


def story(number: int, summary: str, size: float | None, component: str, priority: str = "Medium") -> Issue:
    issue = Issue(f"PAY-{number}", summary, type="Story", size=size, original_size=size, priority=priority)
    return replace(issue, components=(component,))


_EPIC = Issue("PAY-14", "Refunds", type="Epic", level="epic")
_NEXT = Sprint("24", "Sprint 24", "future", goal="Support can make refunds")
_BACKLOG = (
    replace(story(1, "Renew the site certificate", 2, "Web", "High"), type="Task", labels=("sprint-must",)),
    replace(story(2, "Refunds: data model", 2, "Backend", "Highest"), parent=_EPIC.key),
    replace(story(3, "Refunds: API", 2, "Backend", "Highest"), parent=_EPIC.key, blocked_by=("PAY-2",)),
    replace(story(4, "Refunds: support screen", 2, "Web", "High"), parent=_EPIC.key, blocked_by=("PAY-3",)),
    story(5, "Pay with a wallet", 8, "iOS", "High"),
    replace(story(6, "Pay out in euros", 5, "Backend", "High"), blocked_by=("OPS-3",)),
    story(7, "Saved cards", 5, "iOS", "High"),
    replace(story(8, "Totals are rounded twice", 3, "Backend", "High"), type="Bug", assignee=TEAM[1]),
    story(9, "Archive old payments", 3, "Backend"),
    replace(story(10, "Fraud score", 5, "Backend"), flagged=True),
    story(11, "Receipts by e-mail", None, "Web"),
    story(12, "Statements", 8, "Web"),
    story(13, "Search past payments", 2, "Web", "Low"),
)


class SampleBoard:
    """A connector, which like an export can only be read."""

    def read(self, request: ReadRequest) -> Backlog:
        return sample_backlog()


def sample_backlog() -> Backlog:
    sprints = [_sprint(ago) for ago in range(len(_FINISHED), -1, -1)]
    started = story(15, "Retry failed charges", 8, "Backend")
    return Backlog(
        board=Board("sample", "sample board", projects=("PAY",)),
        unit="points",
        issues=(
            replace(started, progress="started", assignee=TEAM[0], sprint="23"),
            *_BACKLOG,
            _EPIC,
            *_history(sprints[:-1]),
        ),
        sprints=(*sprints, _NEXT),
        history=tuple(sprint.id for sprint in sprints[:-1]),
        priorities=("Highest", "High", "Medium", "Low", "Lowest"),
        outside={"OPS-3": OutsideIssue("OPS-3", "Open a euro account", done=False)},
        people=TEAM,
    )


def _sprint(ago: int) -> Sprint:
    start = datetime(2026, 12, 21, 9, tzinfo=ZONE) - timedelta(weeks=2 * ago)
    end = start + timedelta(days=11, hours=8)
    return Sprint(str(23 - ago), f"Sprint {23 - ago}", "closed" if ago else "active", start, end, end if ago else None)


def _history(sprints: list[Sprint]) -> Iterator[Issue]:
    numbers, summaries = count(100), [cycle(own) for _, own in _PAST_WORK]
    for index, (sprint, finished) in enumerate(zip(sprints, _FINISHED, strict=True)):
        for person, sizes, (component, _), own in zip(TEAM, finished, _PAST_WORK, summaries, strict=True):
            for size in sizes:
                # Some large stories were left unfinished by the sprint before.
                spilled = index > 0 and size >= 5 and sum(sizes) > 10
                past = (sprints[index - 1].id, sprint.id) if spilled else (sprint.id,)
                done = story(next(numbers), next(own), size, component)
                yield replace(done, progress="done", assignee=person, past_sprints=past, resolved=sprint.end)
