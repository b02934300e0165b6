"""What was assumed on the way to a plan, and what needs a look."""

from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.base import Doubt, QuotedWarning
from sprintbot.model.warnings.estimates import AssumedSizes, EstimateWarning
from sprintbot.model.warnings.outcome import OutcomeWarning
from sprintbot.model.warnings.sprint import SprintWarning
from sprintbot.model.warnings.team import DefaultAssignee, DefaultMember, TeamWarning
from sprintbot.model.warnings.work import AssumedCarryOver, AssumedValues, WorkWarning
from sprintbot.reports.sentences.warnings import estimates, outcome, sprint, team, work
from sprintbot.reports.sentences.warnings.hints import Reader, for_terminal


def word_warning(warning: PlanWarning, reader: Reader = "terminal") -> str:
    if isinstance(warning, SprintWarning):
        return sprint.word(warning, reader)
    if isinstance(warning, TeamWarning):
        return team.word(warning, reader)
    if isinstance(warning, EstimateWarning):
        return estimates.word(warning)
    if isinstance(warning, WorkWarning):
        return work.word(warning)
    if isinstance(warning, OutcomeWarning):
        return outcome.word(warning, reader)
    if isinstance(warning, Doubt):
        return warning.message + for_terminal(f"This line under [[boards]] settles it: {warning.settled_by}", reader)
    return warning.for_team if reader == "team" and warning.for_team else warning.message


def names_its_issues(warning: PlanWarning) -> bool:
    """Whether its sentence lists the keys, where they are few, rather than counting them."""
    if isinstance(warning, AssumedCarryOver):
        return len(warning.keys) <= work.CARRY_OVER_NAMED + 1
    return not isinstance(warning, AssumedSizes | AssumedValues | DefaultAssignee | DefaultMember | QuotedWarning)
