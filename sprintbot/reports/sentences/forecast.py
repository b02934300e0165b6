"""What a forecast rests on."""

from sprintbot.base.words import amount, count
from sprintbot.model.forecast import ForecastBasis
from sprintbot.model.reasons import Quoted


def word_basis(basis: ForecastBasis | Quoted) -> str:
    if isinstance(basis, Quoted):
        return basis.text
    default = f"sprints to vary by {round(100 * (basis.default_spread or 0))}%, as on the median public board"
    if not basis.sprints:
        return f"With no closed sprints, the forecast takes capacity to be the usual pace, and {default}."
    finished = f"{basis.least.size:g} to {amount(*basis.most)}" if basis.least < basis.most else amount(*basis.most)
    said = [f"The forecast rests on {count(basis.sprints, 'closed sprint')}, which finished {finished}."]
    if basis.default_spread is not None:
        said.append(f"That is too little history, so it takes {default}.")
    if basis.capacity_too_high:
        said.append("Capacity is well above that pace, and the forecast goes by the pace.")
    return " ".join(said)
