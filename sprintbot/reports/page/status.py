"""The page of a running sprint."""

from collections.abc import Iterable
from functools import partial
from math import ceil

from sprintbot.model.status import SprintStatus
from sprintbot.model.team_proposal import for_team
from sprintbot.reports import verdict
from sprintbot.reports.burn_up import BurnUp, Point
from sprintbot.reports.page.links import issue_link, web_link
from sprintbot.reports.page.render import OUTLOOK, render
from sprintbot.reports.questions import status_warnings
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.sentences.status import (
    word_guesses,
    word_outcome,
    word_progress_so_far,
    word_promises,
    word_stuck,
)
from sprintbot.reports.status import least_likely_first

_HEADROOM = 1.08
_MOST_DAYS_NAMED = 10


def status_page(status: SprintStatus) -> str:
    """The whole HTML file."""
    plan = status.plan
    return render(
        "status.html",
        OUTLOOK,
        status=status,
        plan=plan,
        team=for_team(plan),
        meeting=None,
        dates=verdict.dates(plan) if status.today else "",
        summary=f"{word_progress_so_far(status)} {word_outcome(status)}",
        promises=list(word_promises(status)),
        stuck=[(issue, word_stuck(issue).removeprefix(issue.key)) for issue in status.stuck],
        left=least_likely_first(status),
        chart=_chart(status) if status.burn_up and status.done + status.left else None,
        assumed=[*map(word_warning, status_warnings(status)), *word_guesses(status)],
        board_link=web_link(plan.board.url),
        issue_link=partial(issue_link, plan.board),
    )


def _chart(status: SprintStatus) -> dict[str, object]:
    """Lines are in a square of 100, and labels at shares of its sides."""
    chart = BurnUp.of(status)
    top, days = chart.top * _HEADROOM, status.days

    def line(points: Iterable[Point]) -> str:
        return " ".join(f"{100 * time / chart.days:.2f},{100 - 100 * size / top:.2f}" for time, size in points)

    low, middle, high = ((chart.days, end) for end in chart.ends)
    every = ceil(len(days) / _MOST_DAYS_NAMED)
    return {
        "done": line(chart.done),
        "under_done": line([*chart.done, (chart.now[0], 0)]),
        "scope": line((day + edge, size) for day, size in enumerate(chart.scope) for edge in (0, 1)),
        "range": line([chart.now, high, low]),
        "middle": line([chart.now, middle]),
        "now": chart.now[0] / chart.days if status.days_left else None,
        "levels": [(size / top, size) for size in (0, round(chart.top / 2), chart.top)],
        "days": [((index + 0.5) / len(days), day) for index, day in enumerate(days) if not index % every],
    }
