"""What the signed-in account may do."""

from collections.abc import Iterable

from connectors.jira.site import Site

NAMES = {
    "BROWSE_PROJECTS": "Browse projects",
    "ADD_COMMENTS": "Add comments",
    "EDIT_OWN_COMMENTS": "Edit own comments",
    "EDIT_ALL_COMMENTS": "Edit all comments",
    "DELETE_OWN_COMMENTS": "Delete own comments",
    "DELETE_ALL_COMMENTS": "Delete all comments",
    "EDIT_ISSUES": "Edit issues",
    "MANAGE_SPRINTS_PERMISSION": "Manage sprints",
    "SCHEDULE_ISSUES": "Schedule issues",
    "ASSIGN_ISSUES": "Assign issues",
}


def granted(site: Site, keys: Iterable[str], **where: str) -> set[str]:
    """Those of these permissions that it has. `where` is a `projectKey` or an `issueKey`."""
    wanted = list(keys)
    asked = {"permissions": ",".join(wanted)} if site.cloud else {}
    held = site.get(f"{site.api}/mypermissions", "list permissions", **where, **asked).get("permissions") or {}
    return {key for key in wanted if held.get(key, {}).get("havePermission")}
