"""The tracker's lists lag behind writes. Where one disagrees with the record, only a read by key is believed."""

from collections.abc import Mapping
from dataclasses import replace

from connectors.backlog import Backlog, Issue
from sprintbot.base.data import without
from sprintbot.state.draft import DraftRecord
from sprintbot.state.edits import assignee_of, contents


def doubtful(stored: DraftRecord, backlog: Backlog, target: str | None) -> frozenset[str]:
    """The issues that seem edited since the record was saved. Data Center takes a request to check each one."""
    listed, intent = backlog.by_key, stored.intent
    sprints = {None, *(sprint.id for sprint in backlog.sprints if not sprint.shared)}
    surprising = {
        key
        for key in stored.watched & listed.keys()
        if listed[key].sprint not in sprints or not _as_recorded(listed[key], stored)
    }
    newcomers = contents(target, listed) - stored.placed - stored.held
    decisions = stored.decisions
    recorded = stored.placed.union(
        stored.followers,
        stored.held,
        stored.removed,
        stored.assigned,
        stored.defaults,
        decisions.assignees,
        decisions.unassigned,
    )
    return newcomers.union(surprising, recorded - listed.keys(), intent.add, intent.remove, intent.assign)


def _as_recorded(issue: Issue, stored: DraftRecord) -> bool:
    key, decisions, holder = issue.key, stored.decisions, assignee_of(issue)
    inside = key in stored.placed or key in stored.held
    expected = stored.sprint if inside else None
    if issue.level != "subtask" and (inside or key in stored.released) and issue.sprint != expected:
        return False
    if write := stored.assigned.get(key):
        return (holder, issue.progress) == (write.after, write.progress)
    if command := decisions.assignees.get(key):
        return command.seen and holder == command.holder
    if key in stored.defaults:
        return holder == stored.defaults[key]
    if key in stored.taken:
        return holder is not None
    return holder is None or not (key in stored.released or key in decisions.unassigned)


def corrected(
    backlog: Backlog, asked: frozenset[str], fresh: Mapping[str, Issue], draft: str | None, *, singly: bool
) -> Backlog:
    """Puts right where each issue is, who holds it, and whether it still exists. `singly` is as in `Reading`."""
    deleted = asked - fresh.keys()
    # An issue on its way into the draft can be missing from every list. It was chosen, so it goes on top.
    missing = [fresh[key] for key in sorted(contents(draft, fresh) - backlog.by_key.keys())]
    kept = [issue for issue in (*missing, *backlog.issues) if issue.key not in deleted]
    known = {issue.key for issue in kept} | backlog.outside.keys()
    holders = {issue.assignee.id: issue.assignee for issue in fresh.values() if issue.assignee}
    return replace(
        backlog,
        issues=tuple(_as_now(issue, fresh, known, singly) for issue in kept),
        people=(*backlog.people, *without(holders, (person.id for person in backlog.people)).values()),
    )


def _as_now(issue: Issue, fresh: Mapping[str, Issue], known: set[str], singly: bool) -> Issue:
    if now := fresh.get(issue.key):
        issue = replace(issue, assigned_by_default=issue.assigned_by_default and assignee_of(now) == assignee_of(issue))
        issue = replace(issue, sprint=now.sprint, assignee=now.assignee, progress=now.progress, status=now.status)
        issue = replace(issue, place=now.place, also_assigned=now.also_assigned)
        issue = replace(issue, restricted=issue.restricted or now.restricted)
    if issue.level == "subtask" and (parent := fresh.get(issue.parent or "")):
        sprint = issue.sprint if singly else parent.sprint
        issue = replace(issue, sprint=sprint, restricted=issue.restricted or parent.restricted)
    if not known.issuperset(issue.blocked_by):
        issue = replace(issue, blocked_by=tuple(key for key in issue.blocked_by if key in known))
    return issue
