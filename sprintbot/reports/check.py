"""What `check` found, on one screen."""

from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from sprintbot.advice.check import Judgement
from sprintbot.base.words import count
from sprintbot.model.proposal import Proposal
from sprintbot.reports import verdict
from sprintbot.reports.terminal import PlanView, heading, section


@dataclass(frozen=True)
class JudgementView:
    judgement: Judgement
    plan: Proposal

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        found, plan = self.judgement, self.plan
        yield heading(plan)
        outcome = (
            (f"{count(len(found.problems), 'problem')}.", "bold red") if found.problems else ("No problem.", "green")
        )
        yield Text.assemble(f"{verdict.scope(plan)} " if plan.selected else "The sprint is empty. ", outcome)
        if plan.selected:
            yield Text(verdict.chance(plan))
            yield Text()
            unexplained = tuple(one.model_copy(update={"why": "value"}) for one in plan.selected)
            yield from PlanView(plan.model_copy(update={"selected": unexplained})).by_person(options)
        yield from section("Problems", (one.message for one in found.problems), "bold red")
        yield from section("What would help", (one.message for one in found.swaps))
        basis = [found.forecast.basis] if found.forecast and plan.selected else []
        yield from section("Assumed", [*(one.message for one in found.warnings), *basis])
