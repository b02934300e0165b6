"""The checks behind `sprintbot doctor`. None of them writes."""

from collections.abc import Callable, Iterator, Sequence

from connectors.backlog import Backlog, Person
from connectors.diagnosis import Finding, Use
from connectors.errors import ConnectorError, Refused
from connectors.jira.boards import JiraBoard
from connectors.jira.create_form import find_form, main_project
from connectors.jira.failures import DENIED
from connectors.jira.issue_reader import IssueReader
from connectors.jira.parse import project_of
from connectors.jira.past_reader import NO_CHANGELOG
from connectors.jira.permissions import NAMES, granted
from connectors.jira.site import Site
from connectors.protocol import Comment, ReadRequest
from connectors.safe_text import brief

_PERMISSIONS: dict[str, Use] = {
    "BROWSE_PROJECTS": "read",
    "ADD_COMMENTS": "comment",
    "EDIT_OWN_COMMENTS": "comment",
    "EDIT_ISSUES": "comment",
    "MANAGE_SPRINTS_PERMISSION": "draft",
    "SCHEDULE_ISSUES": "draft",
    "ASSIGN_ISSUES": "draft",
}
_SCOPES_UNTRIED = ", through Atlassian's gateway; the token's scopes for writing show only in a write"


def diagnose(
    site: Site, board: JiraBoard, request: ReadRequest, read: Callable[[], tuple[Backlog, IssueReader]]
) -> Iterator[Finding]:
    step = "Sign-in"
    try:
        kind = "Jira Cloud" if site.cloud else "Jira Data Center"
        gateway = "" if site.account.root == site.url else _SCOPES_UNTRIED
        yield Finding(step, True, f"{brief(site.account.me.name)} on {site.url} ({kind}{gateway})")
        step = "Board"
        found, sprints = board.described(), board.sprints("active,future")
        yield Finding(step, True, f"{brief(found.name)} ({found.id}); open sprints: {len(sprints)}")
        step = "Permissions"
        yield from _permissions(site, found.projects)
        step = "Backlog"
        backlog, reader = read()
        yield Finding(step, True, f"Issues read: {len(backlog.issues):,}; recent sprints: {len(backlog.history)}")
        yield _creation(site, backlog)
        yield _estimates(backlog, reader)
        if request.events:
            yield _changelog(backlog)
        step = "Link type"
        yield _link_types(site, reader, request)
    except ConnectorError as error:
        yield Finding.of_error(step, error)


def _permissions(site: Site, projects: Sequence[str]) -> Iterator[Finding]:
    held = {project: granted(site, _PERMISSIONS, projectKey=project) for project in projects}
    for key, use in _PERMISSIONS.items():
        name, lacking = NAMES[key], ", ".join(project for project in projects if key not in held[project])
        if lacking:
            fix = f"Ask an administrator of {lacking} to grant this account {name}."
            yield Finding(name, False, f"Missing in {lacking}", fix, use)
        elif projects:
            yield Finding(name, True, f"Granted in {', '.join(projects)}", needed_for=use)


def planning_issue(site: Site, key: str, comments: Sequence[Comment]) -> Finding:
    """It may be in a project that the board does not show, or in a status that forbids edits."""
    held = granted(site, NAMES, issueKey=key)

    def needed(action: str, author: Person | None) -> str:
        is_own = author is not None and author.id == site.account.me.id
        return f"{action}_{'OWN' if is_own and f'{action}_ALL_COMMENTS' not in held else 'ALL'}_COMMENTS"

    first, *copies = [comment.author for comment in comments] or [site.account.me]
    wanted = {"EDIT_ISSUES", "ADD_COMMENTS", needed("EDIT", first), *(needed("DELETE", author) for author in copies)}
    if lacking := ", ".join(name for permission, name in NAMES.items() if permission in wanted - held):
        fix = f"Ask an administrator of {project_of(key)} to grant this account that, in the issue's status too."
        return Finding("Planning issue", False, f"On {key}, this account lacks {lacking}", fix, "comment")
    return Finding("Planning issue", True, key, needed_for="comment")


def _creation(site: Site, backlog: Backlog) -> Finding:
    try:
        form = find_form(site, main_project(backlog.board.projects, backlog.issues))
    except Refused as refusal:
        fix = "Create an issue by hand, and give its key as planning_issue under [[boards]]."
        return Finding("Planning issue", False, str(refusal), fix, "comment")
    detail = f"Can be created in {form.project}, as a {brief(form.type_name)}"
    return Finding("Planning issue", True, detail, needed_for="comment")


def _estimates(backlog: Backlog, reader: IssueReader) -> Finding:
    if backlog.unit == "issues":
        return Finding("Estimate field", True, "The board has none, so each issue counts as one")
    stories = [issue for issue in backlog.issues if issue.level != "epic"]
    sized = sum(bool(issue.size or issue.original_size) for issue in stories)
    detail = f"{reader.estimate.name} ({reader.estimate.ids[0]}), set on {sized:,} of {len(stories):,} issues"
    if sized or not stories or reader.estimate.guessed:
        return Finding("Estimate field", True, detail)
    fix = "Estimate some issues, or name the field that the team uses as estimate_field under [[boards]]."
    return Finding("Estimate field", False, detail, fix)


def _changelog(backlog: Backlog) -> Finding:
    """No failure without one, since a plan can be made from today's values."""
    missing = [notice.message for notice in backlog.notices if notice.code == NO_CHANGELOG]
    return Finding(
        "Changelog", True, missing[0] if missing else f"Issues whose changes were read: {len(backlog.events):,}"
    )


def _link_types(site: Site, reader: IssueReader, request: ReadRequest) -> Finding:
    try:
        types = site.get(f"{site.api}/issueLinkType", "list link types").get("issueLinkTypes") or ()
    except DENIED:
        return Finding("Link type", True, "Issue linking is off or hidden, so nothing blocks anything")
    known = {str(kind.get(word)).casefold() for kind in types for word in ("name", "outward")}
    fix = f"Set blocks_links or depends_links under [[boards]] to one of: {brief(', '.join(t['name'] for t in types))}."
    if unknown := [name for name in (*request.blocks_links, *request.depends_links) if name.casefold() not in known]:
        return Finding("Link type", False, f"Jira has no link type {brief(', '.join(unknown))}", fix)
    used = brief(", ".join(kind["name"] for kind in types if reader.meaning(kind) in ("blocks", "depends")))
    suspects = brief(", ".join(kind["name"] for kind in types if reader.meaning(kind) == "suspect"))
    unused = f"; not used, though they look like dependencies: {suspects}" if suspects else ""
    if used:
        return Finding("Link type", True, f"Work is ordered by {used}{unused}")
    return Finding("Link type", False, f'No link type is known to mean "blocks"{unused}', fix)
