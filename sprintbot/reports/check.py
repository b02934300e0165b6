"""What `check` found, on one screen."""

from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from sprintbot.base.words import count
from sprintbot.model.judgement import Judgement
from sprintbot.reports import verdict
from sprintbot.reports.sentences import word_basis, word_fault, word_swap, word_warning
from sprintbot.reports.terminal import PlanView, heading, section


@dataclass(frozen=True)
class JudgementView:
    judgement: Judgement

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        found, plan = self.judgement, self.judgement.plan
        yield heading(plan)
        outcome = (
            (f"{count(len(found.problems), 'problem')}.", "bold red") if found.problems else ("No problem.", "green")
        )
        yield Text.assemble(f"{verdict.scope(plan)} " if plan.selected else "The sprint is empty. ", outcome)
        if plan.selected:
            yield Text(verdict.chance(plan))
            yield Text()
            unexplained = tuple(one.but(why="value") for one in plan.selected)
            yield from PlanView(plan.but(selected=unexplained)).by_person(options)
        yield from section("Problems", map(word_fault, found.problems), "bold red")
        yield from section("What would help", (word_swap(swap, plan.names) for swap in found.swaps))
        basis = [word_basis(plan.forecast.basis)] if plan.forecast and plan.selected else []
        yield from section("Assumed", [*map(word_warning, plan.warnings), *basis])
