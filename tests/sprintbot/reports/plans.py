"""Plans that are awkward to show."""

from dataclasses import replace
from functools import cache

from connectors.backlog import Board, Person
from sprintbot.advice.proposing import make_proposal
from sprintbot.flows import sample
from sprintbot.model.decisions import Decisions
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import DRAFT, NOW, A, B, C, backlog, issue, planned

SITE = "https://jira.example.com"
MARKUP = '<script>document.title = "run"</script><img src="x" onerror="document.title = 1"> {{ 7 * 7 }} &amp; </td>'
RIGHT_TO_LEFT = "إضافة صفحة الدفع (الإصدار 2) إلى التطبيق"


@cache
def demo():
    return make_proposal(sample.sample_backlog(), sample.SETTINGS, now=sample.NOW)


def on_site(board):
    return replace(board, board=Board("1", "Sample", SITE, f"{SITE}/board/1", f"{SITE}/browse/"))


@cache
def troubled():
    """Member A is overloaded by pinned work, and T-9 is mandatory but fits nowhere."""
    issues = [
        issue("T-1", 8, assignee=A, sprint=DRAFT.id, summary=MARKUP),
        issue("T-2", 5, assignee=A, sprint=DRAFT.id, summary=RIGHT_TO_LEFT),
        issue("T-3", 0, assignee=B, labels=("sprint-must",), summary="Nothing to do"),
        issue("T-4", 3, assignee=B, summary="W" * 255),
        issue("T-5", 4, assignee=C, blocked_by=("T-4",), summary="Résumé of a long summary, " * 9),
        issue("T-6", 4),
        issue("T-7", level="subtask", parent="T-6", assignee=B, summary="First half"),
        issue("T-8", level="subtask", parent="T-6", summary="Second half"),
        issue("T-9", 40, labels=("sprint-must",)),
        issue("T-10", 2, flagged=True),
    ]
    board = on_site(backlog(issues, [DRAFT]))
    return planned(
        board, [10, {"capacity": 10, "off": ["2027-01-05"]}, 10], Decisions(pinned=frozenset({"T-1", "T-2"}))
    )


@cache
def large():
    """30 members and 2,000 issues, of which the first 90 can be planned."""
    people = tuple(Person(f"m{at}", f"Member {at}") for at in range(1, 31))
    issues = [
        issue(f"BIG-{at}", 1 + at % 3, assignee=people[at % 30], flagged=at > 90, summary=f"Sample number {at}")
        for at in range(1, 2001)
    ]
    settings = BoardSettings(members=[{"name": person.name, "capacity": 12} for person in people])
    return make_proposal(backlog(issues, people=people), settings, now=NOW)


@cache
def empty():
    return planned([], [10])


@cache
def chained():
    """C-1 takes Monday, Wednesday and Thursday, and C-2 must then take every day that is left."""
    issues = [issue("C-1", 3, assignee=A), issue("C-2", 6, assignee=B, blocked_by=("C-1",))]
    return planned(issues, [{"capacity": 10, "off": ["2027-01-05"]}, 10])


@cache
def with_stretch():
    return planned([issue(f"S-{at}", 2) for at in range(1, 11)], [10, 10], confidence=0.7)
