"""The comments on the project's issues that changed lately. Only a repository can tell which those are."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta

from connectors.comment_order import from_oldest
from connectors.errors import NotFound
from connectors.github.board import GitHubBoard
from connectors.github.comments import GitHubComments, StoredComment
from connectors.github.items import ProjectItem
from connectors.github.json_types import GitHubJson, has_more, nodes
from connectors.protocol import Comment
from connectors.values import dig, timestamp

_CHANGED = "issues(first: 100, filterBy: {since: $since}) { pageInfo { ...Paging } nodes { id } }"
_MORE_CHANGED = """query($owner: String!, $name: String!, $since: DateTime!, $first: Int!, $after: String) {
    repository(owner: $owner, name: $name) {
        issues(first: $first, after: $after, filterBy: {since: $since}) { pageInfo { ...Paging } nodes { id } }
    }
}"""
_WITH_COMMENTS = """query($ids: [ID!]!) { nodes(ids: $ids) { ... on Issue {
    ...Linked
    projectItems(first: 100) { nodes { project { id } } }
    comments(first: 50) { pageInfo { hasNextPage } nodes { ...Said } }
} } }"""
_ACTION = "look for new comments"


def commented(board: GitHubBoard, comments: GitHubComments, minutes: int) -> list[Comment]:
    since = timestamp(board.now - timedelta(minutes=max(minutes, 1)))
    found: list[Comment] = []
    for raw in board.api.by_id(_WITH_COMMENTS, _ACTION, [one["id"] for one in _changed(board, since)]).values():
        key = board.keys.of(ProjectItem.of({"content": raw}, board.project))
        projects = (dig(row, "project", "id") for row in nodes(raw, "projectItems"))
        if board.keys.item_id(key) or board.project.id in projects:
            with suppress(NotFound):
                listed = raw.get("comments")
                stored = comments.stored(key) if has_more(listed) else list(map(StoredComment, nodes(listed)))
                found += comments.shown(key, stored)
    return from_oldest(found)


def _changed(board: GitHubBoard, since: str) -> Iterator[GitHubJson]:
    for repository in board.in_each_repository(f"nameWithOwner {_CHANGED}", "$since: DateTime!", _ACTION, since=since):
        yield from nodes(repository, "issues")
        if has_more(repository["issues"]):
            owner, _, name = repository["nameWithOwner"].partition("/")
            variables = {"owner": owner, "name": name, "since": since}
            after = repository["issues"]["pageInfo"]["endCursor"]
            for page in board.api.pages(_MORE_CHANGED, _ACTION, ("repository", "issues"), after=after, **variables):
                yield from nodes(page)
