"""Finds an issue type that a project lets sprintbot create, before anything is written."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from connectors.backlog import Issue
from connectors.errors import NotFound, Refused
from connectors.jira.failures import Forbidden, Invalid
from connectors.jira.issue_reader import is_epic_type
from connectors.jira.json_types import JiraJson
from connectors.jira.site import Site, segment
from connectors.safe_text import brief

_FILLED = {"project", "issuetype", "summary", "description", "labels", "reporter"}
_TASK = (
    "task",
    "aufgabe",
    "tâche",
    "tarea",
    "tarefa",
    "attività",
    "taak",
    "zadanie",
    "задача",
    "タスク",
    "任务",
    "작업",
)
_TYPES_TRIED = 6


@dataclass(frozen=True)
class CreateForm:
    """A project's create screen for one issue type."""

    project: str
    type_id: str
    type_name: str
    offered: Collection[str] = ("description", "labels")
    needs_reporter: bool = False


def main_project(projects: Sequence[str], issues: Iterable[Issue]) -> str:
    """The one with most of the open work. Jira lists a board's projects by name, which says nothing."""
    if not projects:
        raise Refused("The board has no project to create an issue in.")
    work = Counter(issue.project for issue in issues if issue.level == "standard" and not issue.done)
    return max(projects, key=lambda project: work[project])


def find_form(site: Site, project: str) -> CreateForm:
    path, action = f"{site.api}/issue/createmeta/{segment(project)}/issuetypes", f"show what {project} can create"
    try:
        types = _plain_first(site.pages(path, action, ("issueTypes", "values")))
    except NotFound:
        # Older Data Center cannot tell beforehand; its answer to the create will.
        types = _plain_first(site.get(f"{site.api}/project/{segment(project)}", action).get("issueTypes") or ())
        if types and not site.cloud:
            return CreateForm(project, str(types[0]["id"]), types[0]["name"])
    except (Invalid, Forbidden):
        types = []
    obstacles = []
    for kind in types[:_TYPES_TRIED]:
        listed = site.pages(f"{path}/{kind['id']}", action, ("fields", "values", "results"))
        fields = {field.get("fieldId") or field["key"]: field for field in listed}
        asked = [id for id, field in fields.items() if field.get("required") and not field.get("hasDefaultValue")]
        if missing := [f"{fields[id].get('name', id)} ({id})" for id in asked if id not in _FILLED]:
            obstacles.append(f"a {kind['name']} requires {', '.join(missing)}")
        elif "labels" not in fields:
            obstacles.append(f"a {kind['name']} takes no labels, by which sprintbot finds it again")
        else:
            return CreateForm(project, str(kind["id"]), kind["name"], fields.keys(), "reporter" in asked)
    reason = brief("; ".join(obstacles)) or "this account lacks the Create issues permission"
    raise Refused(f"Project {project} does not let sprintbot create an issue: {reason}.")


def _plain_first(types: Sequence[JiraJson]) -> list[JiraJson]:
    usable = [kind for kind in types if not kind.get("subtask") and not is_epic_type(kind)]
    return sorted(usable, key=lambda kind: str(kind.get("untranslatedName") or kind["name"]).casefold() not in _TASK)
