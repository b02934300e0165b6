"""The few sentences that open every report of a plan."""

from math import ceil

from sprintbot.base.words import count, day, listing, number, sentences
from sprintbot.model.team_proposal import AnyProposal
from sprintbot.reports.sentences import word_basis
from sprintbot.reports.sentences.forecast import odds, word_sure_of
from sprintbot.reports.sentences.purpose import word_work


def dates(proposal: AnyProposal) -> str:
    return f"{day(proposal.sprint.start)} to {day(proposal.sprint.end)} {proposal.sprint.end.year}"


def scope(proposal: AnyProposal) -> str:
    if not proposal.selected:
        if proposal.stretch:
            return "No issue is safe enough to commit to."
        return "No issue can be planned." if proposal.left_out else "Nothing is open to plan."
    load = "" if proposal.load_percent is None else f", {proposal.load_percent}% of capacity"
    return f"{work(proposal)}{load}."


def work(proposal: AnyProposal) -> str:
    """ "9 issues, 30 points"."""
    return word_work(len(proposal.selected), proposal.size, proposal.unit)


def readiness(proposal: AnyProposal) -> str:
    """Whether the team can take the plan as it is."""
    to_decide = len(proposal.decisions)
    decide = f"{count(to_decide, 'thing')} {'needs' if to_decide == 1 else 'need'} a decision." if to_decide else ""
    if proposal.status == "incomplete":
        required, told = (
            [one.key for one in proposal.left_out if one.mandatory],
            {key for one in proposal.decisions for key in one.keys},
        )
        # The others are only their blockers.
        missing = listing([key for key in required if key in told] or required)
        return sentences(f"Mandatory work is left out: {missing}.", decide)
    return decide or ("Nothing needs a decision." if proposal.selected else "")


def quality(proposal: AnyProposal) -> str:
    """How near the best possible the plan is, among plans that keep the rules. For the details."""
    if not proposal.selected or proposal.bound is None or proposal.status == "incomplete":
        return ""
    if proposal.status == "optimal":
        return "Proved the most valuable plan that keeps these rules."
    if proposal.stretch:
        share = 100 * proposal.value // max(proposal.bound, 1)
        return f"A core, with at least {share}% of the value of the best full plan."
    if proposal.bound <= proposal.value:
        return "It holds more pinned work than fits."
    return f"Proved within {gap(proposal.value, proposal.bound)} of the most valuable plan that keeps these rules."


def gap(value: int, bound: int) -> str:
    """Rounded up, so that it never claims more than was proved."""
    per_mille = ceil(1000 * (bound - value) / bound)
    return f"{number(per_mille / 10)}%"


def chance(proposal: AnyProposal) -> str:
    """How much will be done, and the chance of finishing. Empty where nothing is planned."""
    forecast = proposal.forecast
    if forecast is None or not proposal.selected:
        return ""
    whole = f"Chance to finish all: {odds(forecast.chance_all, forecast.rough)}"
    if forecast.chance_mandatory is not None and proposal.status != "incomplete":
        whole += f"; mandatory: {odds(forecast.chance_mandatory, forecast.rough)}"
    return sentences(word_sure_of(forecast, proposal.unit), f"{whole}.")


def risks(proposal: AnyProposal) -> str:
    """The issues that are least likely to be finished."""
    forecast = proposal.forecast
    if forecast is None or not forecast.at_risk:
        return ""
    if forecast.rough:
        return f"At risk: {listing(forecast.at_risk, 3)}."
    return f"At risk: {listing((f'{key} ({odds(forecast.chances[key])})' for key in forecast.at_risk), 3)}."


def caveat(proposal: AnyProposal) -> str:
    """The forecast's basis, where it rests on a default or does not believe the capacity."""
    forecast, planned = proposal.forecast, proposal.selected or proposal.stretch
    return word_basis(forecast.basis) if forecast and forecast.doubtful and planned else ""
