"""The goal, the decisions and the other advice about a plan, on a terminal."""

from collections.abc import Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.style import Style
from rich.text import Text

from sprintbot.base.plain_text import safe
from sprintbot.model.directives import Premise
from sprintbot.model.open_decisions import OpenDecision, Option
from sprintbot.model.proposal import Proposal
from sprintbot.model.refinement import Refinement
from sprintbot.reports.layout import first_of, hanging, section
from sprintbot.reports.sentences import word_decision, word_option, word_refinements
from sprintbot.reports.sentences.directives import as_flags, option_flags, typed, undoing, word_directives
from sprintbot.reports.sentences.purpose import word_progress, word_share, word_title

_DECISIONS_SHOWN = 10
_FEW_SHOWN = 5
_TRY_ONE = "add one option's flags to this command"


def goal_text(plan: Proposal) -> RenderResult:
    share = word_share(plan)
    if plan.goal or share:
        yield Text.assemble(("Goal: ", "bold"), safe(plan.goal or share))
    if plan.goal and share:
        options = plan.toward_goal.options if plan.toward_goal else ()
        flags = " or ".join(typed(option_flags(option)) for option in options)
        offer = (" To plan more of it, add ", (safe(flags), "cyan")) if flags else ()
        yield Text.assemble(safe(share), *offer)


def decisions_text(decisions: Sequence[OpenDecision], everything: bool, hint: str = _TRY_ONE) -> RenderResult:
    shown = decisions if everything else decisions[:_DECISIONS_SHOWN]
    if shown:
        yield Text()
        more = first_of(len(shown), len(decisions)) or f" ({hint})"
        yield Text.assemble(("Needs a decision", "bold red"), (more, "dim"))
    for number, decision in enumerate(shown, 1):
        yield hanging([(Text(f"{number:>3}."), Text(safe(word_decision(decision))))])
        yield from (_OptionText(letter, option) for letter, option in zip("abc", decision.options, strict=False))


def epics_text(plan: Proposal, everything: bool) -> RenderResult:
    shown = plan.epics if everything else plan.epics[:_FEW_SHOWN]
    lines = (f"{word_title(epic)}: {word_progress(epic, plan.unit)}" for epic in shown)
    yield from section("Epics", lines, note=first_of(len(shown), len(plan.epics)))


def refine_text(items: Sequence[Refinement], everything: bool) -> RenderResult:
    said = word_refinements(items)
    shown = said if everything else said[:_FEW_SHOWN]
    yield from section("Before the meeting", shown, note=first_of(len(shown), len(said)))


def premises_text(premises: Sequence[Premise]) -> RenderResult:
    """Time off that was just typed is repeated too, since "next Monday" can be misread."""
    stored = [one.directive for one in premises if one.source == "stored"]
    if stored:
        hint = f" (to plan without one, add --reset, as in {typed(as_flags([undoing(stored[0])]))})"
        yield from section("Decided earlier", word_directives(stored), note=hint)
    given = (one.directive for one in premises if one.source == "flag")
    yield from section("Time off", word_directives(one for one in given if one.verb == "off"))


@dataclass(frozen=True)
class _OptionText:
    letter: str
    option: Option

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        """Flags are never wrapped, or else they could not be copied."""
        lead, words = f"     {self.letter})", safe(word_option(self.option))
        flags = safe(typed(option_flags(self.option)))
        if len(f"{lead} {words}  {flags}") <= options.max_width:
            yield Text.assemble(f"{lead} {words}  ", (flags, "cyan"))
            return
        yield hanging([(Text(lead), Text(words))])
        if flags:
            yield Segment(" " * (len(lead) + 1))
            yield Segment(flags, Style(color="cyan"))
            yield Segment.line()
