"""The few sentences that open every report of a plan."""

from math import ceil

from sprintbot.base.words import amount, count, day, listing, number
from sprintbot.model.proposal import Proposal


def dates(proposal: Proposal) -> str:
    return f"{day(proposal.sprint.start)} to {day(proposal.sprint.end)} {proposal.sprint.end.year}"


def scope(proposal: Proposal, *, with_load: bool = True) -> str:
    if not proposal.selected:
        if proposal.stretch:
            return "No issue is safe enough to commit to."
        return "No issue can be planned." if proposal.left_out else "Nothing is open to plan."
    issues = count(len(proposal.selected), "issue")
    size = "" if proposal.unit == "issues" else f", {amount(sum(one.size for one in proposal.selected), proposal.unit)}"
    capacity = sum(member.capacity for member in proposal.members)
    load = sum(member.load for member in proposal.members)
    return f"{issues}{size}" + (f", {round(100 * load / capacity)}% of capacity." if capacity and with_load else ".")


def quality(proposal: Proposal) -> str:
    """How near the best possible the plan is, among plans that keep the rules."""
    if proposal.status == "incomplete":
        return f"Mandatory work is left out: {listing(one.key for one in proposal.left_out if one.mandatory)}."
    if not proposal.selected or proposal.bound is None:
        return ""
    if proposal.status == "optimal":
        return "Proved the best possible plan."
    if proposal.stretch:
        share = 100 * proposal.value // max(proposal.bound, 1)
        return f"A core, with at least {share}% of the value of the best full plan."
    if proposal.bound <= proposal.value:
        return "It holds more pinned work than fits."
    gap = ceil(1000 * (proposal.bound - proposal.value) / proposal.bound) / 10
    return f"Proved within {number(gap)}% of the best possible plan."


def percent(chance: float) -> str:
    """A simulation cannot show that anything is certain, or impossible."""
    return "over 99%" if chance > 0.99 else "under 1%" if chance < 0.01 else f"{round(100 * chance)}%"


def chance(proposal: Proposal) -> str:
    """How much will be done, and the chance of finishing. Empty where nothing is planned."""
    forecast = proposal.forecast
    if forecast is None or not proposal.selected:
        return ""
    sure = f"85% sure of {amount(forecast.done_85, proposal.unit)}"
    if forecast.done_50 > forecast.done_85:
        sure += f", 50% of {number(forecast.done_50)}"
    if not forecast.done_85:
        sure = f"50% sure of {amount(forecast.done_50, proposal.unit)}" if forecast.done_50 else ""
    whole = f"Chance to finish all: {percent(forecast.chance_all)}"
    if forecast.chance_mandatory is not None and proposal.status != "incomplete":
        whole += f"; mandatory: {percent(forecast.chance_mandatory)}"
    return f"{sure}. {whole}." if sure else f"{whole}."


def risks(proposal: Proposal) -> str:
    """The issues that are least likely to be finished."""
    forecast = proposal.forecast
    if forecast is None or not forecast.at_risk:
        return ""
    return f"At risk: {listing((f'{key} ({percent(forecast.chances[key])})' for key in forecast.at_risk), 3)}."


def caveat(proposal: Proposal) -> str:
    """The forecast's basis, where it rests on a default or does not believe the capacity."""
    forecast = proposal.forecast
    return forecast.basis if forecast and forecast.doubtful and (proposal.selected or proposal.stretch) else ""
