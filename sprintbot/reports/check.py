"""What `check` found, on one screen."""

from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from sprintbot.base.words import amount, count, number
from sprintbot.model.judgement import AddValue, Judgement, Unestimated
from sprintbot.model.warnings.outcome import DueDatesMissed
from sprintbot.reports import verdict
from sprintbot.reports.advice_text import decisions_text, epics_text, goal_text
from sprintbot.reports.layout import section
from sprintbot.reports.sentences import word_basis, word_fault, word_swap, word_warning
from sprintbot.reports.terminal import PlanView, heading


@dataclass(frozen=True)
class JudgementView:
    judgement: Judgement

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        found, plan = self.judgement, self.judgement.plan
        yield heading(plan)
        yield from goal_text(plan.but(toward_goal=None) if found.progress else plan)
        # A decision tells the same as the problems behind it, and says what to do.
        others = [one for one in found.problems if isinstance(one, Unestimated) or not plan.decisions]
        to_mend = len(plan.decisions) + len(others)
        outcome = (f"{count(to_mend, 'problem')}.", "bold red") if to_mend else ("No problem.", "green")
        yield Text.assemble(f"{self._scope()} ", outcome)
        if plan.selected:
            yield Text(verdict.chance(plan))
        yield from decisions_text(
            plan.decisions,
            everything=True,
            hint=f"add one option's flags to see it; then do it in {plan.board.traits.name}",
        )
        yield from section("Also" if plan.decisions else "Problems", map(word_fault, others), "bold red")
        if plan.selected:
            yield Text()
            unexplained = tuple(one.but(why="value") for one in plan.selected)
            yield from PlanView(plan.but(selected=unexplained)).by_person(options)
            yield from epics_text(plan, everything=False)
        # What could be added means little while something has to give, or once the sprint is under way.
        gains = [] if plan.decisions or found.progress else [one for one in found.swaps if isinstance(one, AddValue)]
        yield from section("What would add value", (word_swap(swap, plan.names) for swap in gains))
        basis = [word_basis(plan.forecast.basis)] if plan.forecast else []
        assumed = [*(word_warning(one) for one in plan.warnings if not isinstance(one, DueDatesMissed)), *basis]
        yield from section("Assumed", assumed if plan.selected else ())

    def _scope(self) -> str:
        plan, progress = self.judgement.plan, self.judgement.progress
        if progress is None:
            return verdict.scope(plan) if plan.selected else "The sprint is empty."
        if not progress.left_issues:
            return f"All is done: {count(progress.done_issues, 'issue')}."
        issues = f"{progress.done_issues} of {count(progress.done_issues + progress.left_issues, 'issue')} done"
        size = (
            ""
            if plan.unit == "issues"
            else f", {number(progress.done)} of {amount(progress.done + progress.left, plan.unit)}"
        )
        days = "" if progress.days_left is None else f", with {count(progress.days_left, 'working day')} left"
        return f"{issues}{size}{days}."
