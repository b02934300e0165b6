"""A site's fields. Their names are translated, changed and repeated, so Jira's own are found by their type."""

import difflib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from connectors.backlog import Unit
from connectors.errors import BadInput
from connectors.jira.json_types import JiraJson
from connectors.safe_text import brief

ORIGINAL, REMAINING = "timeoriginalestimate", "timeestimate"
_TIME = {ORIGINAL, REMAINING, "timetracking", "aggregatetimeoriginalestimate", "aggregatetimeestimate"}

# Flagged is an ordinary checkbox field: only its name tells it from others.
_FLAGGED = (
    *("flagged", "markiert", "gekennzeichnet", "marqué", "signalé", "marcado", "marcada", "sinalizado"),
    *("contrassegnato", "gemarkeerd", "oflagowane", "flaggad", "отмечено", "フラグ付き", "已标记", "플래그 지정됨"),
)


@dataclass(frozen=True)
class EstimateField:
    unit: Unit
    ids: tuple[str, ...] = ()
    name: str = "issue count"
    guessed: bool = False


class Fields:
    def __init__(self, listed: Sequence[JiraJson]) -> None:
        self._by_id = {field["id"]: field for field in listed if isinstance(field, dict)}
        self._by_name: dict[str, list[str]] = {}
        for id in self._by_id:
            for name in self._names(id):
                self._by_name.setdefault(name, []).append(id)
        self.sprint = self._of_type("gh-sprint")
        self.rank = self._of_type("gh-lexo-rank")
        self.epic_link = self._of_type("gh-epic-link")
        self.epic_name = self._of_type("gh-epic-label")
        self.flagged = tuple(id for id in self._of_type("multicheckboxes") if self._names(id).intersection(_FLAGGED))

    def called(self, name: str) -> tuple[str, ...]:
        return tuple(self._by_name.get(name.strip().casefold(), ()))

    def find(self, wanted: str) -> tuple[str, ...]:
        """The ids of every field so called: company-managed and team-managed projects each have their own."""
        for id in (wanted, f"customfield_{wanted}"):
            if id in self._by_id:
                return (id,)
        if found := self.called(wanted):
            return found
        near = difflib.get_close_matches(wanted, [self._name(id) for id in self._by_id], n=1)
        hint = f"Did you mean {near[0]!r}? Correct" if near else "Correct"
        raise BadInput(f"Jira has no field {brief(wanted)!r}. {hint} the setting, or give the field's id.")

    def estimate(self, configuration: JiraJson, wanted: str | None) -> EstimateField:
        """The field asked for, else the one in the board's configuration."""
        estimation = configuration.get("estimation") or {}
        own = (estimation.get("field") or {}).get("fieldId") if estimation.get("type") == "field" else None
        if wanted:
            ids = (own,) if own and own in self.find(wanted) else self.find(wanted)
            if not any(id in _TIME or self._schema(id).get("type") in (None, "number", "any") for id in ids):
                raise BadInput(f"The field {brief(wanted)!r} holds no numbers. Name another as the estimate field.")
        elif own:
            ids = (own,)
        elif not estimation and (ids := self._of_type("jsw-story-points")):
            return EstimateField("points", ids, self._name(ids[0]), guessed=True)
        else:
            return EstimateField("issues")
        if ids[0] in _TIME:
            return EstimateField("hours", (ORIGINAL, REMAINING), self._name(ids[0]))
        return EstimateField("points", ids, self._name(ids[0]))

    def _name(self, id: str) -> str:
        return brief(self._by_id.get(id, {}).get("name") or id)

    def _names(self, id: str) -> set[str]:
        field = self._by_id[id]
        names = (field.get("name"), field.get("untranslatedName"), *(field.get("clauseNames") or ()))
        return {name.casefold() for name in names if name}

    def _schema(self, id: str) -> dict[str, Any]:
        return self._by_id[id].get("schema") or {}

    def _of_type(self, kind: str) -> tuple[str, ...]:
        return tuple(id for id in self._by_id if str(self._schema(id).get("custom")).endswith(f":{kind}"))
