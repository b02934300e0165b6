"""The problems that `check` finds, and the swaps that it offers."""

from collections.abc import Mapping
from typing import assert_never

from sprintbot.base.words import amount, listing, number
from sprintbot.model import judgement
from sprintbot.model.warnings.work import Cycle, MandatoryElsewhere
from sprintbot.reports.sentences.reasons import word_obstacle, word_why_in
from sprintbot.reports.sentences.warnings import word_warning


def word_fault(fault: judgement.SprintFault) -> str:
    keys = fault.keys
    match fault:
        case judgement.OverloadedMember(name, load, capacity):
            over = amount(load.size - capacity.size, load.unit)
            return f"{name} is overloaded by {over}: {number(load.size)} against {number(capacity.size)}."
        case judgement.MissingBlocker(blocker):
            return f"{keys[0]} waits for {word_obstacle(blocker)}."
        case judgement.LateBlocker():
            return f"{keys[0]} cannot be finished in time: too little of the sprint is left after {listing(keys[1:])}."
        case judgement.DoesNotFit(team_is_full):
            why = ": the team as a whole is full" if team_is_full else ""
            return f"{keys[0]} does not fit beside the other work{why}."
        case Cycle():
            return word_warning(fault)
        case judgement.Unestimated():
            return f"No estimate on {listing(keys, 8)}; sizes are assumed."
        case judgement.MandatoryLeftOut(cause):
            if isinstance(cause, MandatoryElsewhere):
                return word_warning(cause)
            return f"{keys[0]} is mandatory, but not in the sprint. {word_why_in(cause)}"
    assert_never(fault)


def word_swap(swap: judgement.Swap, names: Mapping[str, str]) -> str:
    """`names` are the members', by id."""
    name = names[swap.member]
    match swap:
        case judgement.TakeOut():
            return f"Take out {listing(swap.take_out, 6)} ({name})."
        case judgement.BringInRequired(mandatory):
            why = "it is mandatory" if mandatory else "it blocks work in the sprint"
            return f"Bring in {listing(swap.bring_in)} for {name}: {why}."
        case judgement.HandOver(holder, helpers):
            if helpers:
                return f"Share {listing(swap.reassign)} between {name} and {listing(helpers)}."
            return f"Move {listing(swap.reassign)} from {holder} to {name}."
        case judgement.AddValue(value_before):
            effect = f": {round(100 * swap.value_gained / value_before)}% more value" if value_before else ""
            if swap.take_out:
                return f"Swap {listing(swap.take_out)} for {listing(swap.bring_in)} ({name}){effect}."
            return f"Bring in {listing(swap.bring_in)} for {name}, who has room{effect}."
    assert_never(swap)
