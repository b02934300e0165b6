"""Whom Jira gives a new issue when nobody chooses: the lead of its project, or of one of its components."""

from typing import Any

from connectors.backlog import Issue
from connectors.jira import parse
from connectors.jira.json_types import JiraJson
from connectors.jira.site import Site, segment


class DefaultAssignees:
    """Asks about a project when it is first needed, and once in a reading even if Jira fails."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._answers: dict[str, Any] = {}

    def holds(self, issue: Issue) -> bool:
        if not issue.assignee:
            return False
        if issue.assignee.id == self._of_project(issue.project):
            return True
        return any(self._of_components(issue.project).get(name) == issue.assignee.id for name in issue.components)

    def everyone_in(self, project: str) -> list[str]:
        """Their ids."""
        return [id for id in (self._of_project(project), *self._of_components(project).values()) if id]

    def _of_project(self, key: str) -> str | None:
        project = self._project(key)
        return _id(project.get("lead")) if project.get("assigneeType") == "PROJECT_LEAD" else None

    def _of_components(self, key: str) -> dict[str, str | None]:
        listed = self._ask(f"project/{segment(key)}/components")
        components = [one for one in listed if isinstance(one, dict)] if isinstance(listed, list) else []
        return {str(one.get("name")): self._of_component(key, one) for one in components}

    def _of_component(self, project: str, component: JiraJson) -> str | None:
        # Data Center may give only the rule, without its outcome.
        rule = component.get("realAssigneeType") or component.get("assigneeType")
        if real := _id(component.get("realAssignee")):
            return real
        if rule == "PROJECT_LEAD":
            return _id(self._project(project).get("lead"))
        return _id(component.get("lead")) if rule == "COMPONENT_LEAD" else None

    def _project(self, key: str) -> JiraJson:
        found = self._ask(f"project/{segment(key)}")
        return found if isinstance(found, dict) else {}

    def _ask(self, path: str) -> Any:
        if path not in self._answers:
            self._answers[path] = self._site.optional_fact(path, "show a project's default assignees")
        return self._answers[path]


def _id(raw: Any) -> str | None:
    person = parse.person(raw)
    return person.id if person else None
