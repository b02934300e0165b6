"""Which field holds a team's estimates: points on stories, or else hours on tasks."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from connectors.azure.items import TYPE, WorkItem
from connectors.azure.process import BacklogLevel, Process
from connectors.backlog import Notice, Unit
from connectors.errors import BadInput
from connectors.estimate_choice import in_wide_use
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
    """The process's own field, unless the team fills in another far more often."""
    hours = _hours(process)
    if named:
        field = process.field(named)
        if field.get("type") in ("dateTime", "html", "treePath", "boolean", "identity"):
            raise BadInput(f"The field {brief(named)!r} holds no numbers. Name another as estimate_field.")
        return hours if field["referenceName"] in hours.fields else AzureEstimate("points", field["referenceName"])
    if likely := in_wide_use(stories_covered(process, items)):
        return likely[0]
    if any(amount(item.fields.get(name)) for item in items for name in hours.fields):
        return hours
    return AzureEstimate("issues", _own_field(process))


def stories_covered(process: Process, items: Collection[WorkItem]) -> dict[AzureEstimate, int]:
    """How many stories have each estimate that is in use, from the process's own field to their tasks' hours."""
    levels = {item.id: process.levels.get(item.text(TYPE)) for item in items}
    stories = [item for item in items if levels[item.id] == "standard"]
    covered = {
        AzureEstimate("points", name): sum(bool(amount(story.fields.get(name))) for story in stories)
        for name in (_own_field(process), *_POINTS)
    }
    hours = _hours(process)
    timed = (item for item in items if any(amount(item.fields.get(name)) for name in hours.fields))
    owners = {item.parent if levels[item.id] == "subtask" else item.id for item in timed}
    covered[hours] = sum(story.id in owners for story in stories)
    return {estimate: number for estimate, number in covered.items() if number}


def choice_notices(process: Process, chosen: AzureEstimate, items: Collection[WorkItem]) -> Iterator[Notice]:
    """Nothing needs saying where the process's own field covers the most, or hours are all that there is."""
    covered = stories_covered(process, items)
    if chosen not in covered:
        return
    first, widest = next(iter(covered)), max(covered, key=covered.__getitem__)
    other = first if first != chosen else widest
    if other != chosen:
        yield Notice(
            "estimate_field",
            f'Sizes are {chosen.unit} from "{chosen.name}", which covers {covered[chosen]} of the stories. '
            f'"{other.name}" covers {covered[other]}; to use that, set estimate_field = "{other.field}".',
        )
    elif chosen.unit == "points" and chosen.field != process.backlog_fields.get("Effort"):
        yield Notice("estimate_field", f'No story has the estimate that its process names; used "{chosen.name}".')


def _own_field(process: Process) -> str:
    return process.backlog_fields.get("Effort", _POINTS[0])


def _hours(process: Process) -> AzureEstimate:
    return AzureEstimate("hours", process.backlog_fields.get("RemainingWork", _REMAINING))
