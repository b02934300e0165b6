"""Cloud's endpoints for changelogs. Data Center has only `expand=changelog`."""

from tests.jira_server.api import route
from tests.jira_server.model import JiraError


@route("POST", "api/changelog/bulkfetch", only="cloud")
def bulk_changelogs(call):
    call.need_changelogs()
    keys, fields, size = call.words("issueIdsOrKeys"), call.words("fieldIds"), call.number("maxResults", 1000)
    if not 0 < len(keys) <= 1000 or len(fields) > 10 or not 0 < size <= 10000:
        raise JiraError(400, "At most 1,000 issues, 10 fields and 10,000 results can be asked for.")
    issues = {issue.id: issue for issue in map(call.site.find_issue, keys) if issue}
    rows = [
        (issue, entry, items)
        for issue in issues.values()
        for entry in issue.changelog
        if (items := [item for item in entry.items if not fields or item.field_id in fields])
    ]
    rows.sort(key=lambda row: (row[1].created, row[0].id))
    start = call.number("nextPageToken", 0)
    end = start + min(size, call.site.changelog_page)
    logs = {}
    # A later page repeats the entry before it.
    for issue, entry, items in rows[max(start - 1, 0) : end]:
        shape = {**call.change(entry, items), "created": round(entry.created.timestamp() * 1000)}
        logs.setdefault(issue.id, []).append(shape)
    listed = [{"issueId": str(id), "changeHistories": histories} for id, histories in logs.items()]
    return {"issueChangeLogs": listed, "nextPageToken": str(end) if end < len(rows) else None}


@route("GET", "api/issue/{}/changelog", only="cloud", anonymous=True)
def issue_changelog(call, key):
    call.need_changelogs()
    entries, start = call.the_issue(key).changelog, call.number("startAt", 0)
    part, size = call.cut(entries, start, 100, 100)
    page = {"startAt": start, "maxResults": size, "total": len(entries), "isLast": start + len(part) >= len(entries)}
    return {**page, "values": [call.change(entry) for entry in part]}
