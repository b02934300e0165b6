"""Finds and creates an issue of sprintbot's own. A project belongs to no repository, so one has to be chosen."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from connectors.errors import Refused, Unconfirmed
from connectors.github.board import GitHubBoard
from connectors.github.items import ProjectItem
from connectors.github.json_types import GitHubJson, nodes
from connectors.github.markers import marker_in
from connectors.github.project import Repository
from connectors.safe_text import clip, one_line
from connectors.values import dig

_OWN_ISSUES = """
    labelled: issues(first: 50, labels: [$label], filterBy: {createdBy: $me}) { nodes { ...Linked viewerDidAuthor } }
    latest: issues(first: 20, filterBy: {createdBy: $me}, orderBy: {field: CREATED_AT, direction: DESC}) {
        nodes { ...Linked viewerDidAuthor body }
    }"""
_LABEL = """query($owner: String!, $name: String!, $label: String!) {
    repository(owner: $owner, name: $name) { label(name: $label) { id } }
}"""
_CREATE_LABEL = """mutation($repository: ID!, $label: String!) {
    createLabel(input: {repositoryId: $repository, name: $label, color: "ededed"}) { label { id } }
}"""
_CREATE = """mutation($repository: ID!, $title: String!, $body: String!, $labels: [ID!]) {
    createIssue(input: {repositoryId: $repository, title: $title, body: $body, labelIds: $labels}) { issue { ...Work } }
}"""
_LONGEST_TITLE = 256


def labelled(board: GitHubBoard, label: str) -> list[ProjectItem]:
    """Only this account's own, from the oldest: an issue form can give a stranger's issue any label.

    GitHub drops the label where the account may not set one, so a recent issue whose marker names it counts too.
    """
    found = {}
    declared, action = "$label: String!, $me: String!", "look for the planning issue"
    for repository in board.in_each_repository(_OWN_ISSUES, declared, action, label=label, me=board.me.id):
        for raw in (*nodes(repository, "labelled"), *_marked_with(label, nodes(repository, "latest"))):
            found[raw["id"]] = replace(ProjectItem.of({"content": raw}, board.project), labels=(label,))
    return sorted((item for item in found.values() if item.own), key=lambda item: (len(item.issue_id), item.issue_id))


def home_repository(board: GitHubBoard) -> Repository:
    """The one with most of the open work; a private one if there is any, so that the plan is not shown to the world."""
    able = [home for home in board.repositories() if home.takes_issues]
    if not able:
        raise Refused("No repository of the project takes issues. Link one to the project.")
    owner = board.project.address.owner.casefold()
    return min(able, key=lambda home: (home.public, home.permission == "READ", home.owner.casefold() != owner))


def create(board: GitHubBoard, title: str, body: str, label: str) -> ProjectItem:
    home = home_repository(board)
    action, advice = f"create an issue in {home.path}", "Check that the token may write to its issues."
    fields = {"title": clip(one_line(title), _LONGEST_TITLE), "body": body, "labels": _label_ids(board, home, label)}
    data = board.api.mutate(_CREATE, action, "create", advice, repository=home.id, **fields)
    if raw := dig(data, "createIssue", "issue"):
        return replace(ProjectItem.of({"content": raw}, board.project), labels=(label,))
    raise Unconfirmed(f"Asked to {action}, GitHub did not say whether it did. Run sprintbot again.")


def _label_ids(board: GitHubBoard, home: Repository, label: str) -> list[str]:
    """Empty where this account may not create it."""

    def existing() -> str | None:
        data = board.api.query(_LABEL, f"look for the label {label}", owner=home.owner, name=home.name, label=label)
        return str(id) if (id := dig(data, "repository", "label", "id")) else None

    if id := existing():
        return [id]
    with suppress(Refused):
        board.api.mutate(_CREATE_LABEL, f"create the label {label}", "idempotent", "", repository=home.id, label=label)
    return [id] if (id := existing()) else []


def _marked_with(label: str, issues: list[GitHubJson]) -> Iterator[GitHubJson]:
    for raw in issues:
        with suppress(ValueError):
            if (marker := marker_in(raw.get("body") or "")) and dig(marker.value(), "label") == label:
                yield raw
