"""Which of the team's own fields holds estimates, and what its values are worth."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from connectors.backlog import Unit
from connectors.errors import BadInput
from connectors.estimate_choice import POINT_SCALE, in_wide_use
from connectors.files import parse_duration
from connectors.github.fields import field_called
from connectors.github.items import CellValue, ProjectItem
from connectors.github.project import GitHubProject, ProjectField
from connectors.safe_text import brief
from connectors.values import amount
from connectors.vocabulary.folding import fold, has_stem, word_set
from connectors.vocabulary.shirt_sizes import shirt_points

_TYPES = ("NUMBER", "SINGLE_SELECT", "TEXT")
_POINTS = word_set("point, punkt, punto, ponto, poäng, балл, ポイント, 포인트, 故事点")
_ESTIMATES = _POINTS | word_set("""estim, effort, size, sizing, weight, complexity, hour, schätz, aufwand, größe
    stunden, charge, taille, esfuerzo, tamaño, tamanho, peso, horas, оценк, 見積, 工数, 估""")
_WHOLE_NAMES = word_set("SP, Pts, Days, Person days, Dev days, T-shirt")
_OTHER_AMOUNTS = word_set("""actual, spent, logged, worked, complete, value, priorit, order, rank, score, cost, budget
    risk, impact, confidence, reach, votes, percent, progress, date, version, sprint, iteration, week, year, wsjf""")
_HOURS = re.compile(r"\b(?:h|hrs?|hours?|std|stunden|horas|heures)\b", re.IGNORECASE)
_DAYS = re.compile(r"\b(?:d|days?|tage|días|dias|jours)\b", re.IGNORECASE)
_HOURS_PER_DAY = 8
_NUMBER = re.compile(r"\d{1,6}(?:[.,]\d+)?")


@dataclass(frozen=True)
class GitHubEstimates:
    field: ProjectField | None = None
    rivals: tuple[ProjectField, ...] = ()
    """Other fields that are in use, and might have been taken."""
    guessed: bool = False
    """Its name says nothing, and only its values look like points."""

    @cached_property
    def unit(self) -> Unit:
        if self.field is None:
            return "issues"
        options = [name for name in self.field.options.values() if not shirt_points(name)]
        timed = any(_duration(name) is not None for name in options)
        return "hours" if timed or _HOURS.search(self.field.name) or _DAYS.search(self.field.name) else "points"

    def of(self, item: ProjectItem) -> float | None:
        return self.worth(item.value(self.field))

    def worth(self, value: CellValue | None) -> float | None:
        if self.field is None or value is None:
            return None
        if isinstance(value, str):
            if shirt := shirt_points(value):
                return shirt
            if self.unit == "hours" and (hours := _duration(value)) is not None:
                return hours
            # Of a range, such as "3-5", the upper end.
            value = max((float(number.replace(",", ".")) for number in _NUMBER.findall(value)), default=-1)
        number = amount(value)
        return number * _HOURS_PER_DAY if number and _DAYS.search(self.field.name) else number


def find_estimates(project: GitHubProject, items: Sequence[ProjectItem], named: str | None) -> GitHubEstimates:
    """GitHub's templates bring both Size and Estimate, so use decides, and a number outranks a size."""
    if named:
        return _named(project, items, named)
    fields = [one for one in project.of_type(*_TYPES) if not has_stem(one.name, _OTHER_AMOUNTS)]
    uses = {one.id: _sizes(one, items) for one in fields}
    likely = [one for one in fields if has_stem(one.name, _ESTIMATES) or fold(one.name) in _WHOLE_NAMES]

    def weight(one: ProjectField) -> int:
        return len(uses[one.id]) * (2 if one.type == "NUMBER" else 1) * (2 if has_stem(one.name, _POINTS) else 1)

    if used := sorted(filter(weight, likely), key=weight, reverse=True):
        best = in_wide_use({one.id: len(uses[one.id]) for one in used})[0]
        return GitHubEstimates(
            next(one for one in used if one.id == best), tuple(one for one in used if one.id != best)
        )
    numbers = [one for one in fields if one.type == "NUMBER" and uses[one.id]]
    points = [one for one in numbers if set(uses[one.id]) <= POINT_SCALE]
    return GitHubEstimates(points[0], guessed=True) if len(points) == 1 else GitHubEstimates(rivals=tuple(numbers))


def _named(project: GitHubProject, items: Sequence[ProjectItem], name: str) -> GitHubEstimates:
    field = field_called(project, name, "estimate_field")
    if field.type not in _TYPES or (any(item.value(field) for item in items) and not _sizes(field, items)):
        raise BadInput(
            f'The field "{brief(field.name)}" holds neither numbers nor sizes such as S, M and L. '
            "Set estimate_field to one that does."
        )
    return GitHubEstimates(field)


def _sizes(field: ProjectField, items: Sequence[ProjectItem]) -> list[float]:
    estimates = GitHubEstimates(field)
    return [size for item in items if (size := estimates.of(item))]


def _duration(text: str) -> float | None:
    with suppress(BadInput):
        return parse_duration(text.strip("<>~+ "), _HOURS_PER_DAY)
    return None
