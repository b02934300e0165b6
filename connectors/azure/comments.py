"""The discussion of a work item. sprintbot's own comments end with a visible mark, which holds their properties."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from connectors.azure.address import segment
from connectors.azure.api import AzureJson, listed
from connectors.azure.failures import NAME
from connectors.azure.items import WorkItems
from connectors.azure.keys import key_of
from connectors.azure.markup import render
from connectors.azure.stamps import MARK
from connectors.azure.team import AzureTeam
from connectors.azure.typed_lines import lines_of_html, lines_of_markdown
from connectors.comment_order import from_oldest
from connectors.document import Document
from connectors.errors import ConnectorError, NotFound, Unconfirmed
from connectors.protocol import Comment
from connectors.values import moment

_PAGE = 200


class Discussion:
    def __init__(self, team: AzureTeam, item: int) -> None:
        self._team, self._api, self._item, self._key = team, team.api, item, key_of(item)
        self._path = WorkItems(team).path_below(item, "comments")

    def comments(self) -> list[Comment]:
        found: list[AzureJson] = []
        tokens: list[str | None] = [None]
        while True:
            params = {"$top": _PAGE, "continuationToken": tokens[-1]}
            page = self._api.get(self._path, f"list the comments on {self._key}", params)
            found += listed(page, "comments")
            if not (token := page.get("continuationToken")):
                return from_oldest(self.comment(raw) for raw in found if not raw.get("isDeleted"))
            if token in tokens:
                raise ConnectorError(f"{NAME} repeats a page of the comments on {self._key}. Try again later.")
            tokens.append(token)

    def add(self, body: Document, properties: Mapping[str, Any]) -> Comment:
        sent = self._body(body, properties)
        created = self._api.send("create", "POST", self._path, f"comment on {self._key}", sent)
        if created.get("id", created.get("commentId")) is None:
            raise Unconfirmed(f"Asked to comment on {self._key}, {NAME} did not say whether it did. Run again.")
        return self.comment(sent | created)

    def edit(self, comment: str, body: Document, properties: Mapping[str, Any]) -> None:
        action = f"edit a comment on {self._key}"
        self._api.send("idempotent", "PATCH", self._path_of(comment), action, self._body(body, properties))

    def delete(self, comment: str) -> None:
        with suppress(NotFound):
            self._api.send("idempotent", "DELETE", self._path_of(comment), f"delete a comment on {self._key}")

    def comment(self, raw: AzureJson) -> Comment:
        read = lines_of_markdown if str(raw.get("format")).lower() == "markdown" else lines_of_html
        lines, mentions = read(str(raw.get("text") or ""))
        author, editor = (self._team.people.person(raw.get(name)) for name in ("createdBy", "modifiedBy"))
        found = MARK.pattern.fullmatch(lines[-1]) if lines else None
        mark = MARK.values(found) if found else None
        # Only its author may edit a comment. One that sprintbot wrote under another account is nobody's command.
        is_own = author is not None and author.id == self._team.me.id
        created = moment(raw.get("createdDate")) or datetime.fromtimestamp(0, UTC)
        return Comment(
            # Some servers count the comments of each work item from 1.
            id=f"{self._item}.{raw.get('id', raw.get('commentId'))}",
            issue=self._key,
            author=author,
            created=created,
            updated=moment(raw.get("modifiedDate")) or created,
            lines=lines if mark is None else lines[:-1] if is_own else (),
            properties=mark if mark and is_own else {},
            mentions=mentions,
            editor=editor,
        )

    def _body(self, body: Document, properties: Mapping[str, Any]) -> AzureJson:
        return {"text": f"{render(body, self._team.item_url)}<p><sub>{MARK.text(properties)}</sub></p>"}

    def _path_of(self, comment: str) -> str:
        return f"{self._path}/{segment(comment.rpartition('.')[2])}"
