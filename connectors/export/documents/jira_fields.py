"""Jira's fields under the headings that its CSV has in English, whichever format they come in."""

from dataclasses import replace

from connectors.backlog import Sprint
from connectors.export.dialect import JIRA
from connectors.export.documents.records import Cell, tidy
from connectors.links import link_meaning
from connectors.protocol import ReadRequest
from connectors.vocabulary.folding import glossary

HEADINGS = {
    "issuekey": "Issue key",
    "summary": "Summary",
    "issuetype": "Issue Type",
    "status": "Status",
    "statusCategory": "Status Category",
    "resolution": "Resolution",
    "priority": "Priority",
    "assignee": "Assignee",
    "reporter": "Reporter",
    "project": "Project name",
    "parent": "Parent",
    "labels": "Labels",
    "components": "Components",
    "fixVersions": "Fix versions",
    "versions": "Affects versions",
    "duedate": "Due date",
    "created": "Created",
    "updated": "Updated",
    "resolutiondate": "Resolved",
    "timeoriginalestimate": "Original estimate",
    "timeestimate": "Remaining Estimate",
    "timespent": "Time Spent",
    "aggregatetimeoriginalestimate": "Σ Original Estimate",
    "aggregatetimeestimate": "Σ Remaining Estimate",
    "aggregatetimespent": "Σ Time Spent",
    "security": "Security Level",
    "issuelinks": "Linked issues",
    "creator": "Creator",
    "description": "Description",
    "environment": "Environment",
    "votes": "Votes",
    "watches": "Watchers",
}
"""By the field's id."""
CATEGORIES = {"new": "To Do", "indeterminate": "In Progress", "done": "Done"}
SPRINT = "Sprint"
_BY_TYPE = {
    "gh-sprint": SPRINT,
    "gh-lexo-rank": "Custom field (Rank)",
    "gh-epic-link": "Custom field (Epic Link)",
    "gh-epic-label": "Custom field (Epic Name)",
    "jsw-story-points": "Custom field (Story point estimate)",
}
_ROLES = {
    "assignee_id": "Assignee Id",
    "reporter_id": "Reporter Id",
    "level": "Hierarchy level",
    "blocked_by": "Blocked by",
    "blocks": "Blocks",
}

DIALECT = replace(JIRA, headings=glossary(_ROLES), joins_values=False)
"""Of XML and JSON, in which each field is what it says."""


def custom_heading(name: str, kind: str = "") -> str:
    """Names are translated and changed, so the type tells Jira's own custom fields."""
    return _BY_TYPE.get(kind.rpartition(":")[2]) or f"Custom field ({name})"


def link_cells(request: ReadRequest, name: str, outward: str, inward: str, *, to: str, by: str) -> list[Cell]:
    """For a link that leads out `to` one key, or comes in `by` one."""
    meaning = link_meaning(name, outward, inward, blocks=request.blocks_links, depends=request.depends_links)
    if meaning == "other":
        return []
    if meaning == "suspect":
        return [(f"{name}: {(outward or inward) if to else (inward or outward)}", to or by)]
    before, after = (by, to) if meaning == "blocks" else (to, by)
    return [("Blocked by", before), ("Blocks", after)]


class NamedSprints:
    """An export's sprints go by their names, and have no state."""

    def __init__(self) -> None:
        self.by_name: dict[str, Sprint] = {}
        self._ids: dict[str, str] = {}

    def name_of(self, sprint: Sprint) -> str:
        name = tidy(sprint.name) if isinstance(sprint.name, str) else ""
        goal = tidy(sprint.goal) if isinstance(sprint.goal, str) else ""
        if self._ids.setdefault(name, sprint.id) != sprint.id:
            self.by_name[name] = Sprint(name, name, "unknown")  # Two of one name count as one, of no certain dates.
        elif name not in self.by_name:
            dates = (sprint.start, sprint.end, sprint.completed)
            start, end, completed = (one if one and 1970 <= one.year < 2200 else None for one in dates)
            self.by_name[name] = Sprint(name, name, "unknown", start, end, completed, goal)
        return name
