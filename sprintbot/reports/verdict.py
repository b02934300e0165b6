"""The few sentences that open every report of a plan."""

from math import ceil

from sprintbot.proposal import Proposal
from sprintbot.wording import amount, count, day, listing, number


def dates(proposal: Proposal) -> str:
    return f"{day(proposal.sprint.start)} to {day(proposal.sprint.end)} {proposal.sprint.end.year}"


def scope(proposal: Proposal) -> str:
    if not proposal.selected:
        return "No issue can be planned." if proposal.left_out else "Nothing is open to plan."
    issues = count(len(proposal.selected), "issue")
    size = "" if proposal.unit == "issues" else f", {amount(sum(one.size for one in proposal.selected), proposal.unit)}"
    capacity = sum(member.capacity for member in proposal.members)
    load = sum(member.load for member in proposal.members)
    return f"{issues}{size}" + (f", {round(100 * load / capacity)}% of capacity." if capacity else ".")


def quality(proposal: Proposal) -> str:
    """How near the best possible the plan is, among plans that keep the rules."""
    if proposal.status == "incomplete":
        return f"Mandatory work is left out: {listing(one.key for one in proposal.left_out if one.mandatory)}."
    if not proposal.selected or proposal.bound is None:
        return ""
    if proposal.status == "optimal":
        return "Proved the best possible plan."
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
    likely = f"Even odds of finishing {amount(forecast.done_50, proposal.unit)}"
    likely += f"; 85% sure of {number(forecast.done_85)}." if forecast.done_85 else "; too unsteady to promise any."
    if forecast.done_50 == forecast.done_85:
        likely = f"85% sure of finishing {amount(forecast.done_85, proposal.unit)}." if forecast.done_85 else ""
    whole = f"Chance of all: {percent(forecast.chance_all)}"
    if forecast.chance_mandatory is not None and proposal.status != "incomplete":
        whole += f"; of the mandatory work: {percent(forecast.chance_mandatory)}"
    return f"{likely} {whole}.".lstrip()
