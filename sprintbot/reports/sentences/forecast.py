"""Chances and amounts that are forecast, and what they rest on."""

from sprintbot.base.words import amount, count, number
from sprintbot.model.forecast import Forecast, ForecastBasis
from sprintbot.model.reasons import Quoted

_IN_WORDS = ((0.85, "very good"), (0.6, "good"), (0.4, "about even"), (0.15, "poor"), (0, "very poor"))


def odds(chance: float, rough: bool = False) -> str:
    """A simulation cannot show that anything is certain, or impossible. A `rough` chance is told in words."""
    if rough:
        return next(words for least, words in _IN_WORDS if chance >= least)
    if chance > 0.99:
        return "over 99%"
    return "under 1%" if chance < 0.01 else f"{round(100 * chance)}%"


def word_sure_of(forecast: Forecast, unit: str) -> str:
    """Empty where even half of the runs finish nothing."""
    low, middle = forecast.done_85, forecast.done_50
    if not low:
        return f"{'Perhaps' if forecast.rough else '50% sure of'} {amount(middle, unit)}." if middle else ""
    if forecast.rough:
        return f"Very likely {amount(low, unit)}{f', perhaps {number(middle)}' if middle > low else ''}."
    return f"85% sure of {amount(low, unit)}{f', 50% of {number(middle)}' if middle > low else ''}."


def word_basis(basis: ForecastBasis | Quoted) -> str:
    if isinstance(basis, Quoted):
        return basis.text
    if not basis.sprints:
        return "With no closed sprints, capacity is taken to be the usual pace, and the chances are other teams'."
    finished = f"{basis.least.size:g} to {amount(*basis.most)}" if basis.least < basis.most else amount(*basis.most)
    said = [f"The forecast rests on {count(basis.sprints, 'closed sprint')}, which finished {finished}."]
    if basis.taken_on:
        said.append(f"The team finished {number(basis.finished)} of the {count(basis.taken_on, 'issue')} it took on.")
    if basis.drawn_down:
        said.append("Work that was taken out of a sprint does not show, so the chances are nearer to other teams'.")
    if basis.default_spread is not None:
        said.append("That is too little history, so the chances are mostly those of other teams.")
    if basis.capacity_too_high:
        said.append("Capacity is well above that pace, and the forecast goes by the pace.")
    return " ".join(said)
