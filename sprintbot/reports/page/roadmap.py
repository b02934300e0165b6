"""The page of a roadmap: a timeline with each epic's range, and the sprints."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from math import ceil

from sprintbot.base.words import sentences
from sprintbot.model.roadmap import Milestone, Roadmap
from sprintbot.reports.page.links import issue_link
from sprintbot.reports.page.render import OUTLOOK, render
from sprintbot.reports.roadmap import (
    is_late,
    sprints_with_work,
    word_assumed,
    word_boards,
    word_filled,
    word_no_issues,
    word_span,
    word_verdict,
)
from sprintbot.reports.sentences.roadmap import word_chance, word_dates, word_dependency, word_waits

_MARGIN = timedelta(days=7)
_MOST_MONTHS_NAMED = 6


@dataclass(frozen=True)
class _Axis:
    first: date
    last: date

    def at(self, day: date) -> float:
        """The end of that day, as a share of the axis."""
        return min(max(((day - self.first).days + 1) / ((self.last - self.first).days + 1), 0), 1)

    def months(self) -> Iterator[tuple[float, str]]:
        numbers = range(self.first.year * 12 + self.first.month, self.last.year * 12 + self.last.month)
        for place, number in enumerate(numbers[:: ceil(len(numbers) / _MOST_MONTHS_NAMED) or 1]):
            month = date(number // 12, number % 12 + 1, 1)
            with_year = not place or month.month <= ceil(len(numbers) / _MOST_MONTHS_NAMED)
            yield self.at(month - timedelta(days=1)), f"{month:%b %Y}" if with_year else f"{month:%b}"


def roadmap_page(roadmap: Roadmap) -> str:
    """The whole HTML file."""
    milestones = (*roadmap.epics, *roadmap.versions)
    links = {key: issue_link(team.board, key) for team in roadmap.teams for one in team.sprints for key in one.issues}
    homes = {key: team.board for team in roadmap.teams for one in team.sprints for key in one.issues}
    for epic in roadmap.epics:
        board = next((homes[key] for key in epic.issues if key in homes), roadmap.teams[0].board)
        links[epic.key] = issue_link(board, epic.key)
    return render(
        "roadmap.html",
        OUTLOOK,
        roadmap=roadmap,
        boards=word_boards(roadmap),
        span=word_span(roadmap),
        verdict=word_verdict(roadmap),
        any_late=any(map(is_late, milestones)),
        rough=any(one.rough for one in milestones),
        axis=_axis(roadmap, milestones),
        is_late=is_late,
        notes=lambda one: sentences(word_dates(one) if one.outcome != "dated" else "", *word_waits(one)),
        dates_of=word_dates,
        chance_of=word_chance,
        dependencies=list(map(word_dependency, roadmap.dependencies)),
        sprints_of=sprints_with_work,
        filled=word_filled,
        no_issues=word_no_issues,
        links=links,
        assumed=list(word_assumed(roadmap)),
    )


def _axis(roadmap: Roadmap, milestones: tuple[Milestone, ...]) -> _Axis:
    """As far as the last range, or the horizon where something reaches beyond it. A far due date does not widen it."""
    horizon = max(team.sprints[-1].end for team in roadmap.teams)
    ends = [one.date_85 or horizon for one in milestones if one.outcome in ("dated", "beyond_horizon")]
    dues = [one.due for one in milestones if one.due and one.due <= horizon]
    return _Axis(roadmap.today, max([roadmap.teams[0].sprints[0].end, *ends, *dues]) + _MARGIN)
