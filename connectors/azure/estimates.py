"""Which field holds a team's estimates: points on stories, or else hours on tasks."""

from collections.abc import Collection
from dataclasses import dataclass

from connectors.azure.items import TYPE, WorkItem
from connectors.azure.process import BacklogLevel, Process
from connectors.backlog import Unit
from connectors.errors import BadInput
from connectors.safe_text import brief
from connectors.values import amount

_SCHEDULING = "Microsoft.VSTS.Scheduling"
_POINTS = (f"{_SCHEDULING}.StoryPoints", f"{_SCHEDULING}.Effort", f"{_SCHEDULING}.Size")
_REMAINING = f"{_SCHEDULING}.RemainingWork"
_ORIGINAL = f"{_SCHEDULING}.OriginalEstimate"
_COMPLETED = f"{_SCHEDULING}.CompletedWork"


@dataclass(frozen=True)
class AzureEstimate:
    unit: Unit
    field: str

    @property
    def fields(self) -> tuple[str, ...]:
        return (self.field, _ORIGINAL, _COMPLETED) if self.unit == "hours" else (self.field,)

    @property
    def name(self) -> str:
        return self.field.rpartition(".")[2]

    def sizes(self, item: WorkItem, level: BacklogLevel) -> tuple[float | None, float | None]:
        """What is left, and what it was at first. A feature's effort is on a scale of its own."""
        own = None if level == "epic" else amount(item.fields.get(self.field))
        if self.unit != "hours" or level == "epic":
            return own, own
        original, completed = (amount(item.fields.get(name)) for name in (_ORIGINAL, _COMPLETED))
        if original is None:
            original = own if completed is None else completed + (own or 0)
        return original if own is None else own, original


def choose_estimate(process: Process, named: str | None, items: Collection[WorkItem]) -> AzureEstimate:
    """The process's own field, unless the team leaves that empty and fills in another."""
    remaining = process.backlog_fields.get("RemainingWork", _REMAINING)
    hours = AzureEstimate("hours", remaining)
    if named:
        field = process.field(named)
        if field.get("type") in ("dateTime", "html", "treePath", "boolean", "identity"):
            raise BadInput(f"The field {brief(named)!r} holds no numbers. Name another as estimate_field.")
        return hours if field["referenceName"] in hours.fields else AzureEstimate("points", field["referenceName"])
    own = process.backlog_fields.get("Effort", _POINTS[0])
    stories = [item for item in items if process.levels.get(item.text(TYPE)) == "standard"]
    for name in (own, *_POINTS):
        if any(amount(story.fields.get(name)) for story in stories):
            return AzureEstimate("points", name)
    if any(amount(item.fields.get(name)) for item in items for name in hours.fields):
        return hours
    return AzureEstimate("issues", own)
