"""Finds the team's own fields by their names, since GitHub gives none of them a meaning."""

from collections.abc import Sequence

from connectors.errors import BadInput
from connectors.github.items import ProjectItem
from connectors.github.project import GitHubProject, ProjectField
from connectors.safe_text import brief
from connectors.vocabulary.folding import fold, has_stem, word_set
from connectors.vocabulary.priorities import order_priorities

_OWN_TYPES = ("NUMBER", "SINGLE_SELECT", "TEXT", "DATE", "ITERATION")
_PRIORITY = word_set("prio, urgency, importance, moscow, dringlichkeit, приоритет, 優先, 优先, 우선")
_DUE = word_set("due, deadline, fällig, échéance, vencimiento, prazo, срок, 期限, 截止")
_TYPE = word_set("Type, Kind, Issue type, Item type, Work type, Typ, Tipo")
_COMPONENT = word_set("Component, Components, Area, Platform, Module")


def field_called(project: GitHubProject, name: str, setting: str = "the setting") -> ProjectField:
    own = project.of_type(*_OWN_TYPES)
    exact = (one for one in own if name in (one.id, one.name))
    alike = (one for one in own if fold(name) and fold(one.name) == fold(name))
    if found := next(exact, None) or next(alike, None):
        return found
    names = brief(", ".join(one.name for one in own))
    raise BadInput(f'The project has no field "{brief(name, 80)}". Correct {setting}; its fields are: {names}.')


def status_field(project: GitHubProject) -> ProjectField | None:
    """Every project begins with it. People can rename it, but not delete it."""
    selects = project.of_type("SINGLE_SELECT")
    return next((one for one in selects if fold(one.name) == "status"), selects[0] if selects else None)


def due_field(project: GitHubProject) -> ProjectField | None:
    """A roadmap's "Target date" or "End date" is a forecast, and makes nothing mandatory."""
    return next((one for one in project.of_type("DATE") if has_stem(one.name, _DUE)), None)


def type_field(project: GitHubProject) -> ProjectField | None:
    """A user's repositories have no issue types, so teams make a field."""
    return next((one for one in project.of_type("SINGLE_SELECT") if fold(one.name) in _TYPE), None)


def component_fields(project: GitHubProject) -> list[ProjectField]:
    return [one for one in project.of_type("SINGLE_SELECT") if fold(one.name) in _COMPONENT]


def priority_field(project: GitHubProject, items: Sequence[ProjectItem]) -> ProjectField | None:
    """Of several, such as the project's own and the organisation's, the one in most use."""
    named = [one for one in project.of_type("SINGLE_SELECT", "NUMBER") if has_stem(one.name, _PRIORITY)]
    return max(named, key=lambda one: sum(one.id in item.values for item in items), default=None)


def priorities(field: ProjectField | None, items: Sequence[ProjectItem]) -> tuple[str, ...]:
    """From the highest: by their names where these all tell, and otherwise as the team lists them."""
    if field is None:
        return ()
    used = dict.fromkeys(text for item in items if (text := item.text(field)))
    if field.type == "NUMBER":
        return tuple(sorted(used, key=float))
    names = tuple(dict.fromkeys([*field.options.values(), *used]))
    ranked, unknown = order_priorities(names)
    only_numbers = bool(field.options) and all(name.isdecimal() for name in names)
    return names if (unknown and field.options) or only_numbers else ranked
