"""What the project's process and the team's settings make of types, states, fields and links."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Literal

from connectors.azure.address import segment
from connectors.azure.api import AzureJson, listed
from connectors.azure.items import PREDECESSOR, PROJECT, STATE, TYPE, WorkItem
from connectors.azure.team import AzureTeam
from connectors.errors import BadInput, Refused
from connectors.protocol import ReadRequest
from connectors.safe_text import brief
from connectors.vocabulary.phrasing import quoted
from connectors.vocabulary.status_names import is_given_up, progress_named
from connectors.vocabulary.status_setting import name_key

BacklogLevel = Literal["epic", "standard", "subtask"]

REMOVED = "Removed"
_BUG = "Bug"
_BUG_LEVELS: dict[str, BacklogLevel] = {"asrequirements": "standard", "astasks": "subtask"}
_CATEGORY_OF_PROGRESS = {"started": "InProgress", "done": "Completed"}


class Process:
    def __init__(self, team: AzureTeam) -> None:
        self._team = team
        raw = team.api.get(f"{team.team_api}/work/backlogconfiguration", "show the backlog's configuration")
        self.backlog_fields: Mapping[str, str] = (raw.get("backlogFields") or {}).get("typeFields") or {}
        """By what they are for: Order, Effort, RemainingWork and Activity."""
        self.levels = _levels(raw)
        """By type, for those that the team's backlogs show."""
        self.task_type: str = ((raw.get("taskBacklog") or {}).get("defaultWorkItemType") or {}).get("name") or "Task"
        self.categories: dict[str, Mapping[str, str]] = {
            str(one.get("workItemTypeName")): one.get("states") or {} for one in listed(raw, "workItemTypeMappedStates")
        }
        """By type and state. The states of the category Removed are not among them."""
        self._asked: dict[tuple[str, str], Mapping[str, str]] = {}
        if "standard" not in self.levels.values():
            raise BadInput(
                f"The backlog of {brief(team.board.name)} takes no type of work item. "
                "Ask an administrator to check the backlog levels of the project's process."
            )

    def category(self, item: WorkItem) -> str:
        """Of its state: Proposed, InProgress, Resolved, Completed or Removed."""
        project, type, state = item.text(PROJECT) or self._team.project, item.text(TYPE), item.text(STATE)
        if project == self._team.project and state in self.categories.get(type, ()):
            return self.categories[type][state]
        if state == REMOVED:
            return REMOVED
        return self._all_states(project, type).get(state) or _category_by_name(state)

    def finished_states(self, request: ReadRequest) -> list[str]:
        """Those in which no type of work item is open, so that a query can leave them out."""
        states = [(state, kind) for type in self.levels for state, kind in self.categories.get(type, {}).items()]
        unfinished = {name_key(state) for state, kind in states if kind not in ("Completed", REMOVED)}
        stated = {name_key(name): meaning in ("done", "given_up") for name, meaning in request.statuses.items()}
        names = sorted({REMOVED, *(state for state, _ in states)})
        return [name for name in names if stated.get(name_key(name), name_key(name) not in unfinished)]

    def field(self, name: str) -> AzureJson:
        """The field that a setting names, as Azure shows it or by its reference name."""
        for spelling in ("referenceName", "name"):
            for one in self._fields:
                if name_key(str(one.get(spelling))) == name_key(name):
                    return one
        numbers = quoted(str(one.get("name")) for one in self._fields if one.get("type") == "double")
        raise BadInput(f"The project has no field {brief(name)!r}. Write it as a query shows it, such as {numbers}.")

    def blocking_links(self, request: ReadRequest) -> set[str]:
        """The types of link that lead from a work item to one that must come first."""
        depends = (self._link_type(name).get("referenceName") for name in request.depends_links)
        blocks = (self._link_type(name).get("attributes") or {} for name in request.blocks_links)
        opposites = (attributes.get("oppositeEndReferenceName") for attributes in blocks)
        return {PREDECESSOR, *(str(type).lower() for type in (*depends, *opposites) if type)}

    def _link_type(self, name: str) -> AzureJson:
        directed = [one for one in self._link_types if (one.get("attributes") or {}).get("directional")]
        for one in directed:
            if name_key(name) in (name_key(str(one.get("name"))), name_key(str(one.get("referenceName")))):
                return one
        raise BadInput(
            f"Azure Boards has no link type {brief(name)!r} with a direction. "
            f"Set blocks_links or depends_links to one of: {quoted(str(one.get('name')) for one in directed)}."
        )

    @cached_property
    def _link_types(self) -> list[AzureJson]:
        return listed(self._team.api.get("/_apis/wit/workitemrelationtypes", "list link types"))

    @cached_property
    def _fields(self) -> list[AzureJson]:
        return listed(self._team.api.get(f"{self._team.project_api}/wit/fields", "list fields"))

    def _all_states(self, project: str, type: str) -> Mapping[str, str]:
        if (project, type) not in self._asked:
            states: list[AzureJson] = []
            with suppress(Refused):
                path = f"/{segment(project)}/_apis/wit/workitemtypes/{segment(type)}/states"
                states = listed(self._team.api.get(path, f"list the states of a {brief(type)}"))
            self._asked[project, type] = {str(one.get("name")): one.get("category") or "" for one in states}
        return self._asked[project, type]


def _category_by_name(state: str) -> str:
    """For a state that the process no longer has."""
    return REMOVED if is_given_up(state) else _CATEGORY_OF_PROGRESS.get(progress_named(state) or "", "Proposed")


def _levels(configuration: AzureJson) -> dict[str, BacklogLevel]:
    def types(*backlogs: AzureJson | None) -> Iterator[str]:
        return (str(one.get("name")) for backlog in backlogs for one in listed(backlog, "workItemTypes"))

    levels: dict[str, BacklogLevel] = dict.fromkeys(types(*listed(configuration, "portfolioBacklogs")), "epic")
    levels |= dict.fromkeys(types(configuration.get("taskBacklog")), "subtask")
    levels |= dict.fromkeys(types(configuration.get("requirementBacklog")), "standard")
    # A level need not list bugs where the team has put them. The Basic process has none.
    known = {one.get("workItemTypeName") for one in listed(configuration, "workItemTypeMappedStates")}
    if _BUG in known and (level := _BUG_LEVELS.get(str(configuration.get("bugsBehavior")).lower())):
        levels[_BUG] = level
    return levels
