"""A draft in a sentence or two, for a reply, a notice or the log."""

from collections.abc import Collection, Iterator, Mapping

from sprintbot.base.data import shortest_first
from sprintbot.base.words import count, listing
from sprintbot.model.changes import PlanDifference, failures
from sprintbot.model.team_proposal import TeamProposal
from sprintbot.model.warnings.outcome import PIN_TROUBLES
from sprintbot.reports import verdict
from sprintbot.reports.sentences import word_warning, word_why_out


def summary(plan: TeamProposal, before: Mapping[str, str]) -> str:
    """`before` is the plan that it replaces, as `Proposal.holders` gave it."""
    said = [f"The plan for {plan.sprint.name} has {verdict.work(plan)}."]
    difference = PlanDifference.between(before, plan.holders)
    for title, keys in (("Added", difference.added), ("Taken out", difference.removed)):
        if keys:
            said.append(f"{title}: {listing(sorted(keys, key=shortest_first), 6)}.")
    if missing := [issue.key for issue in plan.left_out if issue.reason == "mandatory_no_room"]:
        said.append(f"Mandatory work that does not fit: {listing(missing)}.")
    return " ".join(said)


def setbacks(plan: TeamProposal, wanted: Collection[str]) -> Iterator[str]:
    """What did not go as a command asked. `wanted` are the issues that it was about."""
    yield from (f"{one.key} is still left out. {word_why_out(one.cause)}" for one in plan.left_out if one.key in wanted)
    yield from (word_warning(one) for one in plan.warnings if one.code in PIN_TROUBLES)
    if failed := failures(plan.changes):
        yield f"{count(len(failed), 'change')} could not be made. {failed[0].error}"
