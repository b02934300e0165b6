"""People by login or name. A project has no members, so those who can be assigned in its repositories stand in."""

from collections.abc import Iterable, Sequence

from connectors.backlog import Issue, Person
from connectors.github.board import GitHubBoard
from connectors.github.json_types import nodes, person
from connectors.protocol import ReadRequest
from connectors.values import dig

_MAIN_REPOSITORIES = 3
_ASSIGNABLE = """query($owner: String!, $name: String!, $text: String!) {
    repository(owner: $owner, name: $name) { assignableUsers(first: 100, query: $text) { nodes { login name } } }
}"""


def look_up(
    board: GitHubBoard, issues: Sequence[Issue], request: ReadRequest
) -> tuple[tuple[Person, ...], dict[str, tuple[str, ...]]]:
    """Everyone who holds an issue or is asked for, and the ids for each name that was asked for."""
    everyone = {one.id: one for issue in issues for one in (issue.assignee, *issue.also_assigned) if one}
    aliases = {}
    for name in dict.fromkeys(request.people):
        if text := name.strip().removeprefix("@"):
            found = _called(everyone.values(), text) or _search(board, text)
            everyone |= {one.id: one for one in found}
            if found:
                aliases[name] = tuple(one.id for one in found)
    return tuple(everyone.values()), aliases


def unassignable(board: GitHubBoard, repository: str, logins: Sequence[str]) -> frozenset[str]:
    """One request tells of all, unless more than a hundred people can be assigned."""
    address = board.keys.address(f"{repository}#1")
    if address is None:
        return frozenset()
    listed = _assignable(board, address.owner, address.name, "")
    missing = [login for login in logins if listed and not _called(listed, login)]
    return frozenset(one for one in missing if not _called(_assignable(board, address.owner, address.name, one), one))


def _search(board: GitHubBoard, text: str) -> list[Person]:
    for repository in board.repositories()[:_MAIN_REPOSITORIES]:
        if found := _called(_assignable(board, repository.owner, repository.name, text), text):
            return found
    return []


def _assignable(board: GitHubBoard, owner: str, name: str, text: str) -> list[Person]:
    data = board.api.query(_ASSIGNABLE, "list who can be assigned", owner=owner, name=name, text=text)
    return [found for raw in nodes(dig(data, "repository", "assignableUsers")) if (found := person(raw))]


def _called(people: Iterable[Person], text: str) -> list[Person]:
    """A login outranks a name, which anyone can take."""
    listed, wanted = list(people), text.casefold()
    by_login = [one for one in listed if one.id.casefold() == wanted]
    return by_login or [one for one in listed if one.name.casefold() == wanted]
