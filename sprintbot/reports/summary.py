"""A draft in a sentence or two, for a reply, a notice or the log."""

from collections.abc import Collection, Iterator

from sprintbot.base.data import shortest_first
from sprintbot.base.words import count, listing, sentences
from sprintbot.model.changes import failures
from sprintbot.model.open_decisions import OpenDecision, Option
from sprintbot.model.team_proposal import TeamProposal
from sprintbot.model.warnings.team import Unassignable
from sprintbot.reports import verdict
from sprintbot.reports.sentences import word_decision, word_option, word_warning
from sprintbot.reports.sentences.directives import as_commands
from sprintbot.reports.sentences.reasons import word_why_out_in_full


def summary(plan: TeamProposal, before: Collection[str] = ()) -> str:
    """`before` are the stories of the plan that it replaces, where the difference is to be told."""
    said, now = [f"The plan for {plan.sprint.name} has {verdict.work(plan)}."], {one.key for one in plan.selected}
    for title, keys in (("Added", now.difference(before)), ("Taken out", set(before) - now)):
        if keys and before:
            said.append(f"{title}: {listing(sorted(keys, key=shortest_first), 6)}.")
    if missing := [issue.key for issue in plan.left_out if issue.reason == "mandatory_no_room"]:
        said.append(f"Mandatory work that does not fit: {listing(missing)}.")
    return " ".join(said)


def setbacks(plan: TeamProposal, wanted: Collection[str]) -> Iterator[str]:
    """What did not go as a command asked. `wanted` are the issues that it was about."""
    decisions = [one for one in plan.decisions if not set(one.keys).isdisjoint(wanted)]
    told = {key for one in decisions for key in one.keys}
    for one in plan.left_out:
        if one.key in wanted and one.key not in told:
            yield f"{one.key} is still left out. {word_why_out_in_full(one.cause)}"
    yield from map(_with_options, decisions)
    refused = (one for one in plan.warnings if isinstance(one, Unassignable) and not set(one.keys).isdisjoint(wanted))
    yield from (word_warning(one, "team") for one in refused)


def aftermath(plan: TeamProposal, told: Collection[str]) -> Iterator[str]:
    """What else a run leaves to do. `told` are the issues whose decisions a reply has told in full."""
    if keys := dict.fromkeys(key for one in plan.decisions if set(one.keys).isdisjoint(told) for key in one.keys):
        yield f"Still to decide: {listing(keys, 6)}. The plan's comment has the options."
    if failed := failures(plan.changes):
        yield f"{count(len(failed), 'change')} could not be made. {failed[0].error}"


def _with_options(decision: OpenDecision) -> str:
    return sentences(word_decision(decision), *map(_with_commands, decision.options))


def _with_commands(option: Option) -> str:
    commands = " and ".join(f"`{line}`" for line in as_commands(option.directives))
    return f"{word_option(option).removesuffix('.')}: {commands}."
