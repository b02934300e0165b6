"""Sets an item's iteration and assignee. GitHub has no conditional write, so each follows a look of its own."""

from collections.abc import Sequence
from dataclasses import replace

from connectors.errors import NotFound, Overtaken, Refused
from connectors.github.board import GitHubBoard
from connectors.github.fields import status_field
from connectors.github.items import ProjectItem
from connectors.github.json_types import nodes
from connectors.github.notices import ADD_ITERATION_FIELD, NO_ITERATION_FIELD
from connectors.values import dig

_SET = """mutation($project: ID!, $item: ID!, $field: ID!, $iteration: String!) {
    updateProjectV2ItemFieldValue(
        input: {projectId: $project, itemId: $item, fieldId: $field, value: {iterationId: $iteration}}
    ) { projectV2Item { id } }
}"""
_CLEAR = """mutation($project: ID!, $item: ID!, $field: ID!) {
    clearProjectV2ItemFieldValue(input: {projectId: $project, itemId: $item, fieldId: $field}) { projectV2Item { id } }
}"""
_USER = "query($login: String!) { user(login: $login) { id } }"
_ASSIGNEES = "{ assignable { assignees(first: 20) { nodes { id login name } } } }"
_CHANGES = {"add": "addAssigneesToAssignable", "remove": "removeAssigneesFromAssignable"}


class GitHubWriter:
    def __init__(self, board: GitHubBoard) -> None:
        self._board, self._api = board, board.api
        self._user_ids: dict[str, str] = {}

    def move(self, key: str, iteration: str | None) -> None:
        project = self._board.project
        if (field := project.iteration_field) is None:
            raise Refused(f"{NO_ITERATION_FIELD} {ADD_ITERATION_FIELD}")
        item = self._unchanged(key)
        if not item.id or item.archived:
            raise NotFound(f"{key} is no longer on the project. Add it again, or restore it from the archive.")
        cell = {"project": project.id, "item": item.id, "field": field.id}
        advice = "Check that this account may write to the project, and that the iteration still exists."
        if iteration:
            self._api.mutate(_SET, f"move {key}", "edit", advice, iteration=iteration, **cell)
        else:
            self._api.mutate(_CLEAR, f"move {key}", "edit", advice, **cell)
        self._board.last_seen[item.content_id] = replace(item, values={**item.values, field.id: iteration or ""})

    def assign(self, key: str, login: str | None) -> None:
        """Replaces the first assignee, and no other."""
        new = [self._user_id(login)] if login else []
        item = self._unchanged(key)
        if item.kind == "draft":
            raise Refused(
                f"{key} is a draft, which sprintbot cannot assign. Convert it to an issue, or assign it yourself."
            )
        if login and len(item.assignees) > 1:
            raise Refused(f"{key} has several assignees, whom people chose. Change them on GitHub.")
        old = list(item.assignee_ids[:1])
        if new == old:
            return
        held = self._change_assignees(key, item, add=new, remove=old)
        if not set(new) <= held:
            self._change_assignees(key, item, add=old, remove=[])
            raise Refused(f"GitHub did not assign {key} to {login}. Check that they have access to its repository.")
        if set(old) & held:
            raise Refused(f"GitHub did not take {item.assignees[0].id} off {key}. Check that this account may assign.")

    def _unchanged(self, key: str) -> ProjectItem:
        self._api.await_turn()
        item = self._board.one(key)
        before = self._board.last_seen.get(item.content_id, item)
        if self._standing(before) != self._standing(item):
            raise Overtaken(f"Someone has just changed {key}, so it was left as it is. Run again to plan around that.")
        return item

    def _standing(self, item: ProjectItem) -> tuple[object, ...]:
        project = self._board.project
        return item.text(project.iteration_field), item.text(status_field(project)), item.closed, set(item.assignee_ids)

    def _change_assignees(self, key: str, item: ProjectItem, **users: Sequence[str]) -> set[str]:
        """Returns those who hold it afterwards. One request makes both changes, so that no failure comes between."""
        users = {change: ids for change, ids in users.items() if ids}
        if not users:
            return set(item.assignee_ids)
        variables = "".join(f", ${change}: [ID!]!" for change in users)
        changes = " ".join(
            f"{_CHANGES[change]}(input: {{assignableId: $issue, assigneeIds: ${change}}}) {_ASSIGNEES}"
            for change in users
        )
        advice = "Check that this account has at least the Triage role in its repository."
        query = f"mutation($issue: ID!{variables}) {{ {changes} }}"
        data = self._api.mutate(query, f"assign {key}", "edit", advice, issue=item.content_id, **users)
        ids = tuple(raw["id"] for raw in nodes(data, _CHANGES[list(users)[-1]], "assignable", "assignees"))
        self._board.last_seen[item.content_id] = replace(item, assignee_ids=ids)
        return set(ids)

    def _user_id(self, login: str) -> str:
        if login not in self._user_ids:
            id = dig(self._api.query(_USER, f"find {login}", login=login), "user", "id")
            if id is None:
                raise Refused(f"GitHub has no user {login}. The account may have been renamed or deleted.")
            self._user_ids[login] = id
        return self._user_ids[login]
