"""The checks behind `sprintbot doctor`, and the projects that `init` offers. None of them writes."""

from collections.abc import Callable, Iterator, Sequence

from connectors.backlog import Backlog, Board
from connectors.diagnosis import Finding
from connectors.errors import BadInput, ConnectorError, Refused
from connectors.github import queries
from connectors.github.address import EXAMPLE, ProjectAddress
from connectors.github.board import GitHubBoard, describe
from connectors.github.comments import StoredComment
from connectors.github.failures import TOKEN
from connectors.github.item_reader import ProjectItemReader
from connectors.github.json_types import nodes
from connectors.github.notices import ADD_ITERATION_FIELD, NO_ITERATION_FIELD, NO_TIMELINES
from connectors.github.planning_issue import home_repository
from connectors.safe_text import brief
from connectors.values import dig

_PLANNING_ISSUE = "Planning issue"


def diagnose(board: GitHubBoard, read: Callable[[], tuple[Backlog, ProjectItemReader]]) -> Iterator[Finding]:
    step = "Sign-in"
    try:
        yield Finding(step, True, f"{brief(board.me.id)} on {board.api.server.site}")
        step = "Board"
        project = board.fresh_project()
        yield Finding(step, True, f"{brief(project.title)} ({project.address}){', closed' if project.closed else ''}")
        yield _iterations(board)
        yield _write_access(board)
        step = "Backlog"
        backlog, reader = read()
        yield Finding(step, True, f"Issues read: {len(backlog.issues):,}; recent sprints: {len(backlog.history)}")
        yield from _repositories(board)
        yield _creation(board)
        yield from _fields(backlog, reader)
        missing = [notice.message for notice in backlog.notices if notice.code == NO_TIMELINES]
        yield Finding(
            "Timeline", True, missing[0] if missing else f"Issues whose past was read: {len(backlog.events):,}"
        )
    except ConnectorError as error:
        yield Finding.of_error(step, error)


def planning_issue(board: GitHubBoard, key: str, comments: Sequence[StoredComment]) -> Finding:
    others = {dig(one.raw, "author", "login") for one in comments if one.record and not one.own} - {None}
    detail = f"{key}, which anyone can read" if board.is_public(key) else key
    if others:
        detail += f"; only this account's record counts, and not that of {brief(', '.join(sorted(others)))}"
    return Finding(_PLANNING_ISSUE, True, detail, needed_for="comment")


def own_projects(board: GitHubBoard) -> list[Board]:
    owner, path = board.me.id, ("repositoryOwner", "projectsV2")
    pages = board.api.pages(queries.PROJECTS, "list your projects", path, owner=owner)
    listed = [raw for page in pages for raw in nodes(page) if not raw.get("closed")]
    if not listed:
        raise BadInput(
            f"{owner} has no projects of their own. Give --board with a project's address, such as {EXAMPLE}."
        )
    site = board.api.server.site
    return [describe(ProjectAddress(owner, raw["number"]), raw["title"], raw["url"], site) for raw in listed]


def _iterations(board: GitHubBoard) -> Finding:
    if (field := board.project.iteration_field) is None:
        return Finding("Iteration field", False, NO_ITERATION_FIELD, ADD_ITERATION_FIELD, "draft")
    return Finding("Iteration field", True, brief(field.name), needed_for="draft")


def _write_access(board: GitHubBoard) -> Finding:
    name, scopes = "Writing to the project", board.api.scopes
    if scopes is not None and "project" not in scopes:
        return Finding(name, False, "The token lacks the scope project", f"Add it to {TOKEN}.", "draft")
    if not board.project.writable:
        fix = "Ask an admin of the project for the Write role, under Manage access."
        return Finding(name, False, "This account may only read it", fix, "draft")
    untold = "; what the token may write shows only in a write" if scopes is None else ""
    return Finding(name, True, f"Allowed{untold}", needed_for="draft")


def _repositories(board: GitHubBoard) -> Iterator[Finding]:
    listed = [item for item in board.items if not item.archived]
    if hidden := sum(item.kind == "hidden" for item in listed):
        yield Finding("Hidden items", True, f"Left out, since the token cannot see their repositories: {hidden:,}")
    homes = {item.repository.path: item.repository for item in listed if item.repository and not item.closed}
    if lacking := [path for path, home in homes.items() if home.permission == "READ"]:
        fix = "Ask for at least the Triage role there, or set assign = false."
        yield Finding("Assign issues", False, f"This account may only read {brief(', '.join(lacking))}", fix, "draft")
    elif homes:
        yield Finding("Assign issues", True, f"Allowed in {brief(', '.join(homes))}", needed_for="draft")


def _creation(board: GitHubBoard) -> Finding:
    try:
        home = home_repository(board)
    except Refused as refusal:
        cause, _, fix = str(refusal).partition(". ")
        return Finding(_PLANNING_ISSUE, False, cause, fix, "comment")
    scopes, enough = board.api.scopes, {"repo", "public_repo"} if home.public else {"repo"}
    if scopes is not None and not scopes & enough:
        return Finding(_PLANNING_ISSUE, False, "The token lacks the scope repo", f"Add it to {TOKEN}.", "comment")
    detail = f"Can be created in {home.path}" + (", where anyone can read it" if home.public else "")
    return Finding(_PLANNING_ISSUE, True, detail, needed_for="comment")


def _fields(backlog: Backlog, reader: ProjectItemReader) -> Iterator[Finding]:
    stories = [issue for issue in backlog.issues if issue.level != "epic"]
    sized = sum(bool(issue.size) for issue in stories)
    if (field := reader.estimates.field) is None:
        yield Finding("Estimate field", True, "The project has none in use, so each issue counts as one")
    else:
        detail = f"{brief(field.name)}, in {backlog.unit}, set on {sized:,} of {len(stories):,} issues"
        fix = "Estimate some issues, or name the field that the team uses as estimate_field under [[boards]]."
        yield (
            Finding("Estimate field", True, detail)
            if sized or not stories
            else Finding("Estimate field", False, detail, fix)
        )
    if reader.priority_field:
        order = brief(", ".join(backlog.priorities))
        yield Finding("Priority field", True, f"{brief(reader.priority_field.name)}, from the highest: {order}")
