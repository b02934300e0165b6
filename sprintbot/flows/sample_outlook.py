"""The sample board with what `demo --status` and `demo --roadmap` need: a sprint half gone, and work for months."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import count

from connectors.backlog import Backlog, Board, FieldChange, Issue, IssueEvents, OutsideIssue, Person, Stage
from sprintbot.flows.sample import SETTINGS, TEAM, ZONE, sample_backlog, story
from sprintbot.outlook.roadmap import TeamBoard
from sprintbot.settings.model import BoardSettings

MID_SPRINT = datetime(2026, 12, 28, 10, tzinfo=ZONE)
_RETRIES = Issue("PAY-16", "Retries", type="Epic", level="epic")
_STATUSES: dict[Stage, str] = {"todo": "To Do", "building": "In Progress", "waiting": "In Review", "done": "Done"}
_RUNNING: tuple[tuple[Issue, int, Stage, int], ...] = (
    (replace(story(17, "Retries: count the attempts", 3, "Backend"), parent=_RETRIES.key), 0, "done", 22),
    (replace(story(15, "Retry failed charges", 5, "Backend"), parent=_RETRIES.key), 0, "building", 24),
    (story(18, "Tax on invoices", 5, "Backend"), 1, "done", 24),
    (story(19, "Close the books by month", 3, "Backend"), 1, "waiting", 22),
    (story(20, "Face unlock", 5, "iOS"), 2, "done", 23),
    (replace(story(21, "Wallet passes", 3, "iOS"), blocked_by=("OPS-4",)), 2, "todo", 21),
    (story(22, "Invoice search", 3, "Web"), 3, "done", 23),
    (story(23, "Download all receipts", 3, "Web", "Low"), 3, "todo", 21),
    (replace(story(24, "Cookie notice", 2, "Web"), labels=("sprint-must",)), 3, "building", 24),
    (replace(story(25, "Sign-in fails on Safari", 3, "Web", "High"), type="Bug"), 3, "todo", 23),
)
"""Each issue, the index of its member, its stage, and the day of December on which it got there."""
_EPICS: tuple[tuple[str, date | None, str, dict[str, tuple[float | None, ...]]], ...] = (
    ("Subscriptions", date(2027, 3, 12), "2.0", {"Backend": (5, 3, 5, 3, 5, 3, 2), "Web": (5, 3, 3)}),
    ("Wallet app", date(2027, 2, 26), "2.0", {"iOS": (5, 5, 3, 5, 5, 3, 5), "Backend": (3,)}),
    ("Euro payouts", date(2027, 3, 31), "2.1", {"Backend": (5, 3, 3), "Web": (3, None)}),
    ("Loyalty points", None, "", {}),
)
"""Each with its due date, its version, and the sizes of its stories by component."""
_PLATFORM = tuple(Person(f"member-{number}", f"Member {number}") for number in (5, 6))


def mid_sprint_backlog() -> Backlog:
    base = sample_backlog()
    issues, events = [one for one in base.issues if not one.sprint], {}
    for number, done in enumerate(one for one in issues if one.done and one.resolved):
        ended = done.resolved or MID_SPRINT
        moments = (ended - timedelta(days=days) for days in (3 + number % 2, 1, 0))
        events[done.key] = IssueEvents(stage=_way_to("done", list(moments)))
    for issue, member, stage, day in _RUNNING:
        since = datetime(2026, 12, day, 11, tzinfo=ZONE)
        progress = "started" if stage in ("building", "waiting") else stage
        created = since if issue.type == "Bug" else None
        issue = replace(issue, progress=progress, status=_STATUSES[stage], assignee=TEAM[member], created=created)
        issues.append(replace(issue, sprint="23"))
        events[issue.key] = IssueEvents(stage=_way_to(stage, [since] * 3))
    sprints = (replace(one, goal="Retries save failed charges") if one.id == "23" else one for one in base.sprints)
    outside = {**base.outside, "OPS-4": OutsideIssue("OPS-4", "Get a pass certificate", done=False)}
    return replace(base, issues=(*issues, _RETRIES), sprints=tuple(sprints), events=events, outside=outside)


def _way_to(stage: Stage, moments: Sequence[datetime]) -> tuple[FieldChange[Stage], ...]:
    stages = list(_STATUSES)[: list(_STATUSES).index(stage) + 1]
    return tuple(FieldChange(*change) for change in zip(moments, stages, stages[1:], strict=False))


def two_teams() -> list[TeamBoard]:
    base = sample_backlog()
    dated = (replace(one, due=date(2027, 1, 29)) if one.level == "epic" else one for one in base.issues)
    payments = replace(base, issues=(*dated, *_later_work()), release_dates={"2.0": date(2027, 3, 26)})
    platform = BoardSettings(timezone=SETTINGS.timezone, holidays=SETTINGS.holidays)
    return [TeamBoard(payments, SETTINGS), TeamBoard(_platform(base), platform)]


def _later_work() -> Iterator[Issue]:
    numbers = count(30)
    for summary, due, version, sizes in _EPICS:
        epic = Issue(
            f"PAY-{next(numbers)}", summary, type="Epic", level="epic", due=due, versions=(version,) * bool(due)
        )
        yield replace(epic, blocked_by=("OPS-3",) if summary == "Euro payouts" else ())
        for component, own in sizes.items():
            for part, size in enumerate(own, 1):
                work = story(next(numbers), f"{summary}: {component}, part {part}", size, component, "Lowest")
                yield replace(work, parent=epic.key)


def _platform(base: Backlog) -> Backlog:
    """A second team, with the same sprints and the past of two members of the first."""
    holders = dict(zip(TEAM, _PLATFORM, strict=False))
    done = [one for one in base.issues if one.done and one.assignee in holders]
    past = (
        replace(one, key=f"OPS-{number}", summary="Upkeep", components=(), assignee=holders[one.assignee])
        for number, one in enumerate(done, 100)
        if one.assignee
    )
    epic = Issue("OPS-1", "Move to the new region", type="Epic", level="epic")
    moves = (
        Issue(f"OPS-{9 + part}", f"Move service {part}", size=size, original_size=size, parent=epic.key)
        for part, size in enumerate((5, 3, 5, 3, 5, 5, 3, 3, 5, 3, 5, 3, 5), 1)
    )
    account = Issue("OPS-3", "Open a euro account", size=3, original_size=3)
    return replace(
        base,
        board=Board("platform", "sample platform", projects=("OPS",)),
        issues=(epic, *moves, account, *past),
        sprints=tuple(one for one in base.sprints if one.state != "future"),
        outside={},
        people=_PLATFORM,
    )
