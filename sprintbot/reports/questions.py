"""Sorts a plan's warnings: what could make it wrong, what deserves a look, and what was merely assumed."""

from sprintbot.base.words import listing
from sprintbot.forecast.sprint import EVEN
from sprintbot.model.roadmap import TeamRoadmap
from sprintbot.model.status import SprintStatus
from sprintbot.model.team_proposal import AnyProposal
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.base import Doubt
from sprintbot.model.warnings.sprint import AssumedSeries
from sprintbot.reports import verdict
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.sentences.warnings.hints import Reader

_TOLD_AS_DECISIONS = frozenset(
    {"overloaded", "pinned_blocked", "pinned_late", "already_in_sprint", "due_date_missed", "mandatory_elsewhere"}
)
_WORTH_A_LOOK = _TOLD_AS_DECISIONS | {
    *("confidence_missed", "share_missed", "unset_holidays", "cycle", "subtasks_kept_out", "record_lost"),
}
_OF_ONE_DRAFT = _WORTH_A_LOOK - {"unset_holidays"} | {
    *("assumed_size", "carry_over", "held_still", "changed_little", "not_a_candidate", "nothing_to_plan", "export"),
    *("blocker_in_active_sprint", "new_sprint", "off_board", "stale_due_date"),
}
"""They say nothing of a running sprint or of a roadmap, or those say it in their own words."""


def cautions(plan: AnyProposal, reader: Reader = "terminal") -> list[str]:
    """What people should know of, though no command settles it."""
    told = {key for one in plan.decisions for key in one.keys}.union(one.key for one in plan.refine)
    decided = {one.code for one in plan.decisions}

    def is_told(warning: PlanWarning) -> bool:
        if warning.code == "cycle":
            return not told.isdisjoint(warning.keys)
        return warning.code in _TOLD_AS_DECISIONS and (warning.code in decided or told.issuperset(warning.keys))

    said = [word_warning(one, reader) for one in plan.warnings if one.code in _WORTH_A_LOOK and not is_told(one)]
    at_risk = [key for key in plan.forecast.at_risk if plan.forecast.chances[key] < EVEN] if plan.forecast else []
    if shaky := [one.key for one in plan.selected if one.mandatory and one.why != "pinned" and one.key in at_risk]:
        said.append(f"Mandatory, and at risk of not being finished: {listing(shaky)}.")
    if plan.left_out and not plan.selected:
        said.append(f"{verdict.scope(plan)} Each has its reason among those left out.")
    return said


def doubts(plan: AnyProposal) -> list[PlanWarning]:
    """Those that could change a third of the plan or more. They stand above it."""
    found = [warning for warning in plan.warnings if isinstance(warning, Doubt)]
    left_out = {issue.key for issue in plan.left_out} if found else set()

    def weighty(doubt: Doubt) -> bool:
        elsewhere = len(set(doubt.keys) - left_out)
        return 3 * elsewhere >= max(len(plan.selected), 1) or 2 * len(doubt.keys) > len(plan.selected) + len(left_out)

    return [*(one for one in plan.warnings if isinstance(one, AssumedSeries)), *filter(weighty, found)]


def other_warnings(plan: AnyProposal) -> list[PlanWarning]:
    above = doubts(plan)
    return [warning for warning in plan.warnings if warning.code not in _WORTH_A_LOOK and warning not in above]


def assumptions(plan: AnyProposal) -> list[PlanWarning]:
    """For a report whose verdict says so already where there is nothing to plan."""
    return [warning for warning in other_warnings(plan) if warning.code != "nothing_to_plan"]


def status_warnings(status: SprintStatus) -> list[PlanWarning]:
    """Nothing needs assuming once all is done."""
    return [one for one in status.plan.warnings if one.code not in _OF_ONE_DRAFT] if status.plan.selected else []


def roadmap_warnings(team: TeamRoadmap) -> list[PlanWarning]:
    return [warning for warning in team.warnings if warning.code not in _OF_ONE_DRAFT and warning.code != "guest"]
