"""The planning item. Azure has no properties, so they are kept in its description."""

from collections.abc import Mapping
from typing import Any

from connectors.azure.address import segment
from connectors.azure.failures import NAME, Stale
from connectors.azure.item_reader import TeamView
from connectors.azure.items import DESCRIPTION, ITERATION, PROJECT, TAGS, TITLE, WorkItem, WorkItems, setting
from connectors.azure.markup import render
from connectors.azure.paths import is_same
from connectors.azure.stamps import RECORD
from connectors.azure.team import TRAITS, AzureTeam
from connectors.document import Document
from connectors.errors import Refused, Unconfirmed
from connectors.http import json_text
from connectors.safe_text import brief, clip, one_line

_TRIES = 4
_LONGEST_TITLE = 255


def create_item(view: TeamView, title: str, body: Document, tag: str, properties: Mapping[str, Any]) -> WorkItem:
    """A task without a story, outside all sprints, shows on none of the team's backlogs and boards."""
    team, type = view.team, view.process.task_type
    fields = {
        TITLE: clip(one_line(title), _LONGEST_TITLE),
        view.settings.area_field: view.settings.default_area,
        ITERATION: view.settings.backlog_iteration,
        TAGS: tag,
        DESCRIPTION: _with_record(render(body, team.item_url), properties),
    }
    path, action = f"{team.project_api}/wit/workitems/${segment(type)}", f"create a {brief(type)}"
    created = team.api.send("create", "POST", path, action, setting(fields))
    if "id" not in created:
        raise Unconfirmed(f"Asked to {action}, {NAME} did not say whether it did. Run sprintbot again.")
    return WorkItem.of(created)


def properties_of(item: WorkItem) -> dict[str, Any] | None:
    """None where the record is damaged."""
    found = RECORD.pattern.search(item.text(DESCRIPTION))
    return RECORD.values(found) if found else {}


def set_property(team: AzureTeam, id: int, name: str, value: Any) -> None:
    """Writes nothing if the value stands already, since a work item takes only so many revisions."""
    if len(json_text(value)) > TRAITS.property_limit:
        raise Refused(f"{name} is too large for the description of a work item. Plan a smaller sprint.")
    items = WorkItems(team)
    for tries_left in reversed(range(_TRIES)):
        item = items.one(id)
        if not is_same(item.text(PROJECT) or team.project, team.project):
            raise Refused(f"{item.key} is in another project. Name one of {brief(team.project)} as planning_issue.")
        if (stored := properties_of(item)) is None:
            raise Refused(f"The record in the description of {item.key} is damaged. {TRAITS.to_mend_record}.")
        if name in stored and stored[name] == value:
            return
        description = _with_record(item.text(DESCRIPTION), stored | {name: value})
        try:
            saved = items.patch(item, {DESCRIPTION: description}, f"store the record on {item.key}")
        except Stale:
            if not tries_left:
                raise
        else:
            if name not in (properties_of(saved) or {}):
                raise Refused(f"{NAME} did not keep the record in the description of {item.key}.")
            return


def _with_record(description: str, properties: Mapping[str, Any]) -> str:
    """All that people wrote around the record stays as it is."""
    record = RECORD.text(properties)
    replaced, found = RECORD.pattern.subn(lambda _: record, description, count=1)
    return replaced if found else f"{description}\n\n<p>{record}</p>".lstrip()
