"""A roadmap on a terminal: each epic's and version's dates, and then the sprints."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.padding import Padding
from rich.text import Text

from sprintbot.base.plain_text import safe
from sprintbot.base.words import amount, count, full_date, listing, number, sentences
from sprintbot.forecast.sprint import EVEN
from sprintbot.model.roadmap import Milestone, Roadmap, SprintAhead, TeamRoadmap
from sprintbot.reports.layout import first_of, hanging, section
from sprintbot.reports.questions import roadmap_warnings
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.sentences.roadmap import (
    word_allowances,
    word_chance,
    word_dates,
    word_dependency,
    word_due,
    word_shared,
    word_waits,
)

_SHOWN, _FEW = 20, 3
_FIGURES = (("Left", 12), ("50% by", 13), ("85% by", 13), ("Due", 13), ("Chance", 12))
_NARROW = 85


@dataclass(frozen=True)
class RoadmapView:
    roadmap: Roadmap
    everything: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        roadmap = self.roadmap
        yield Text.assemble((f"Roadmap for {safe(word_boards(roadmap))}", "bold"), f", {word_span(roadmap)}")
        yield Text(safe(word_verdict(roadmap)))
        for title, milestones in (("Epics", roadmap.epics), ("Versions", roadmap.versions)):
            yield from self._milestones(title, milestones, options)
        waits = roadmap.dependencies if self.everything else roadmap.dependencies[:_FEW]
        note = first_of(len(waits), len(roadmap.dependencies)) or " (from the longest wait)"
        yield from section("Between teams", map(word_dependency, waits), "bold yellow", note)
        for team in roadmap.teams:
            yield from self._sprints(team)
        yield from section("Assumed", word_assumed(roadmap))

    def _milestones(self, title: str, milestones: Sequence[Milestone], options: ConsoleOptions) -> RenderResult:
        shown = milestones if self.everything else most_telling(milestones, _SHOWN)
        if not shown:
            return
        wide, room = options.max_width >= _NARROW, min(options.max_width, 120) - sum(width for _, width in _FIGURES)
        headings = "".join(f"{name:>{width}}" for name, width in _FIGURES) if wide else ""
        yield Text()
        yield Text.assemble((title.ljust(room), "bold"), (headings, "dim"))
        for one in shown:
            name = Text(safe(f"  {one.key} {one.summary}"))
            if wide:
                name.truncate(room, overflow="crop" if options.ascii_only else "ellipsis", pad=True)
                cells = "".join(f"{cell:>{width}}" for cell, (_, width) in zip(_cells(one), _FIGURES, strict=True))
                name.append(cells, "red" if is_late(one) else "")
            yield name
            dates = (word_dates(one),) if one.outcome != "dated" else ()
            if notes := sentences(*(dates if wide else (word_dates(one), word_due(one))), *word_waits(one)):
                yield Padding(Text(safe(notes), "dim"), (0, 0, 0, 4))
        if any(one.outcome == "beyond_horizon" for one in shown):
            yield Text("  --sprints looks further.", "dim")
        if len(shown) < len(milestones):
            yield Text(f"  And {len(milestones) - len(shown):,} more; --all lists them.", "dim")

    def _sprints(self, team: TeamRoadmap) -> RenderResult:
        sprints = sprints_with_work(team)
        yield Text()
        yield Text(safe(f"Sprints of {team.board.name}") if len(self.roadmap.teams) > 1 else "Sprints", "bold")
        if sprints:
            yield hanging((Text(safe(f"  {one.name}")), Text(safe(self._sprint(one, team)))) for one in sprints)
        if len(sprints) < len(team.sprints):
            yield Text("  Nothing more can be planned." if sprints else "  Nothing can be planned.", "dim")

    def _sprint(self, sprint: SprintAhead, team: TeamRoadmap) -> str:
        keys = listing(sprint.issues, len(sprint.issues) if self.everything else _FEW) or word_no_issues(sprint)
        return f"to {full_date(sprint.end)}, {word_filled(sprint, team)}: {keys}"


def _cells(one: Milestone) -> tuple[str, ...]:
    dates = (full_date(day) if day else "-" for day in (one.date_50, one.date_85, one.due))
    return amount(*one.left) if one.issues else "-", *dates, word_chance(one) or "-"


def is_late(milestone: Milestone) -> bool:
    return milestone.overdue or (milestone.chance is not None and milestone.chance < EVEN)


def most_telling(milestones: Sequence[Milestone], most: int) -> list[Milestone]:
    """In their order, but those that are late are never cut."""
    kept = {one.key for one in sorted(milestones, key=lambda one: not is_late(one))[:most]}
    return [one for one in milestones if one.key in kept]


def sprints_with_work(team: TeamRoadmap) -> Sequence[SprintAhead]:
    """Up to the last that has any."""
    return team.sprints[
        : max((index for index, one in enumerate(team.sprints, 1) if one.issues or one.load), default=0)
    ]


def word_boards(roadmap: Roadmap) -> str:
    return listing(team.board.name for team in roadmap.teams)


def word_span(roadmap: Roadmap) -> str:
    first, last = min(one.sprints[0].start for one in roadmap.teams), max(one.sprints[-1].end for one in roadmap.teams)
    return f"{count(roadmap.horizon, 'sprint')} from {full_date(first)} to {full_date(last)}"


def word_filled(sprint: SprintAhead, team: TeamRoadmap) -> str:
    return f"{number(sprint.load)} of {amount(sprint.capacity, team.unit)}"


def word_no_issues(sprint: SprintAhead) -> str:
    return "longer work goes on" if sprint.load else "nothing is ready"


def word_verdict(roadmap: Roadmap) -> str:
    milestones = (*roadmap.epics, *roadmap.versions)
    if not milestones:
        return "No epic or version is open, so there are only sprints to show."
    still_due = [one for one in milestones if one.due and not one.overdue and (one.issues or not one.delivered)]
    troubles = {
        "Past the due date": [one.key for one in milestones if one.overdue],
        "Likely to miss the due date": [one.key for one in still_due if is_late(one)],
        "Due, but without a date": [one.key for one in still_due if one.chance is None],
    }
    if said := [f"{trouble}: {listing(keys)}." for trouble, keys in troubles.items() if keys]:
        return " ".join(said)
    if still_due:
        return "Each due date is more likely to be met than missed."
    return "No epic or version with open work has a due date to hold these dates against."


def word_assumed(roadmap: Roadmap) -> Iterator[str]:
    """What holds for one of several boards is led by its name."""
    said = [[*map(word_warning, roadmap_warnings(one)), *word_allowances(one.allowances)] for one in roadmap.teams]
    common = [line for line in said[0] if all(line in own for own in said)]
    yield from common
    for team, own in zip(roadmap.teams, said, strict=True):
        yield from (f"{team.board.name}: {line}" for line in own if line not in common)
    yield from map(word_shared, roadmap.shared_members)
