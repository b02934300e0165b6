"""Reads and writes the comments on issues. A marker counts only in this account's own, unedited by anyone else."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from connectors.document import Document
from connectors.errors import NotFound, Refused, Unconfirmed
from connectors.github.board import GitHubBoard, missing
from connectors.github.json_types import GitHubJson, nodes, person
from connectors.github.markdown import render
from connectors.github.markers import BodyMarker, marked, marker_in
from connectors.github.typed_lines import typed_lines
from connectors.protocol import Comment
from connectors.shortening import shorten
from connectors.values import dig, moment

LONGEST_BODY = 65_536
_INSIDERS = ("OWNER", "MEMBER", "COLLABORATOR")
_COMMENTS = """query($owner: String!, $name: String!, $number: Int!, $first: Int!, $after: String) {
    repository(owner: $owner, name: $name) { issue(number: $number) {
        comments(first: $first, after: $after) { pageInfo { ...Paging } nodes { ...Said } }
    } }
}"""
_ADD = """mutation($issue: ID!, $body: String!) {
    addComment(input: {subjectId: $issue, body: $body}) { commentEdge { node { ...Said } } }
}"""
_EDIT = (
    "mutation($id: ID!, $body: String!) { updateIssueComment(input: {id: $id, body: $body}) { issueComment { id } } }"
)
_DELETE = "mutation($id: ID!) { deleteIssueComment(input: {id: $id}) { clientMutationId } }"
_ADVICE = "Check that the issue is not locked, and that the token may write to issues."


@dataclass(frozen=True)
class StoredComment:
    raw: GitHubJson

    @property
    def id(self) -> str:
        """A number that grows with each new comment."""
        return str(self.raw.get("fullDatabaseId") or self.raw["id"])

    @property
    def marker(self) -> BodyMarker | None:
        return marker_in(self.raw.get("body") or "")

    @property
    def record(self) -> str | None:
        return self.marker.record if self.marker else None

    @property
    def own(self) -> bool:
        return bool(self.raw.get("viewerDidAuthor"))

    @property
    def edited_by_another(self) -> bool:
        """An editor whose account is gone is null."""
        editor = dig(self.raw, "editor", "login")
        return bool(editor or self.raw.get("lastEditedAt")) and editor != dig(self.raw, "author", "login")

    @property
    def properties(self) -> Mapping[str, Any]:
        if self.marker and self.own and not self.edited_by_another:
            with suppress(ValueError):
                return value if isinstance(value := self.marker.value(), dict) else {}
        return {}


class GitHubComments:
    def __init__(self, board: GitHubBoard) -> None:
        self._board, self._api = board, board.api
        self._issue_ids: dict[str, str] = {}

    def stored(self, key: str) -> list[StoredComment]:
        """From the oldest, with those that hold a record. A draft has none."""
        if (address := self._board.keys.address(key)) is None:
            if self._board.keys.item_id(key):
                return []
            raise missing(key)
        path = ("repository", "issue", "comments")
        try:
            pages = list(self._api.pages(_COMMENTS, f"list the comments on {key}", path, **address._asdict()))
        except NotFound:
            raise missing(key) from None
        return [StoredComment(raw) for page in pages for raw in nodes(page)]

    def shown(self, key: str, stored: list[StoredComment]) -> list[Comment]:
        return [self._comment(key, one) for one in stored if not one.record]

    def add(self, key: str, body: Document, properties: Mapping[str, Any]) -> Comment:
        return self._comment(key, self.post(key, self.body(body, properties)))

    def edit(self, key: str, id: str, body: Document, properties: Mapping[str, Any]) -> None:
        comment = next((one for one in self.stored(key) if one.id == id), None)
        if comment is None:
            raise NotFound(f"The comment on {key} was deleted. Run sprintbot again to write a new one.")
        self.rewrite(key, comment, self.body(body, {**comment.properties, **properties}))

    def delete(self, key: str, id: str) -> None:
        with suppress(NotFound):
            for comment in self.stored(key):
                if comment.id == id:
                    self.remove(key, comment)

    def body(self, document: Document, properties: Mapping[str, Any]) -> str:
        def text(document: Document) -> str:
            return marked(render(document, self._board.keys.url), dict(properties))

        return text(shorten(document, lambda shorter: len(text(shorter)) <= LONGEST_BODY, "GitHub"))

    def post(self, key: str, body: str) -> StoredComment:
        if key not in self._issue_ids:
            item = self._board.one(key)
            if item.kind == "draft":
                raise Refused(f"{key} is a draft, which takes no comments. Convert it to an issue.")
            self._issue_ids[key] = item.content_id
        data = self._api.mutate(_ADD, f"comment on {key}", "create", _ADVICE, issue=self._issue_ids[key], body=body)
        if raw := dig(data, "addComment", "commentEdge", "node"):
            return StoredComment(raw)
        raise Unconfirmed(f"Asked to comment on {key}, GitHub did not say whether it did. Run sprintbot again.")

    def rewrite(self, key: str, comment: StoredComment, body: str) -> None:
        self._api.mutate(_EDIT, f"edit a comment on {key}", "idempotent", _ADVICE, id=comment.raw["id"], body=body)

    def remove(self, key: str, comment: StoredComment) -> None:
        with suppress(NotFound):
            self._api.mutate(_DELETE, f"delete a comment on {key}", "idempotent", _ADVICE, id=comment.raw["id"])

    def _comment(self, key: str, stored: StoredComment) -> Comment:
        raw, keys = stored.raw, self._board.keys
        # What any sprintbot wrote holds no command, and neither does what a maintainer hid.
        typed = "" if stored.marker or raw.get("isMinimized") else raw.get("body") or ""
        lines, mentions = typed_lines(typed, lambda text: keys.from_typed(text, near=key))
        created = moment(raw.get("createdAt")) or self._board.now
        insider = stored.own or raw.get("authorAssociation") in _INSIDERS
        return Comment(
            id=stored.id,
            issue=key,
            author=person(raw.get("author")),
            created=created,
            updated=moment(raw.get("lastEditedAt")) or created,
            lines=lines,
            properties=stored.properties,
            mentions=mentions,
            editor=person(raw.get("editor")),
            by_stranger=not insider and self._board.is_public(key),
        )
