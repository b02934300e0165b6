"""Reads the events that planning uses: of the work done in the sprints read, and of issues with a default assignee."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from connectors.backlog import Issue, IssueEvents, Notice, Person, Sprint
from connectors.jira import people
from connectors.jira.changelogs import LogEntry, read_changelogs
from connectors.jira.default_assignees import DefaultAssignees
from connectors.jira.events import EventReader, items_of, size_fields
from connectors.jira.issue_reader import IssueReader, fields_of, status_of
from connectors.jira.json_types import JiraJson
from connectors.jira.site import Site
from connectors.jira.statuses import JiraStatus
from connectors.vocabulary.phrasing import count

NO_CHANGELOG = "no_changelog"


@dataclass(frozen=True)
class LoggedPast:
    issues: list[Issue]
    """Amended with what only their changelogs tell."""
    events: Mapping[str, IssueEvents] = field(default_factory=dict)
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class PastReader:
    site: Site
    reader: IssueReader
    defaults: DefaultAssignees
    statuses: Mapping[str, JiraStatus]
    sprints: Sequence[Sprint]
    open_events: bool

    def past(self, issues: Sequence[Issue], raws: Mapping[str, JiraJson], sprints_read: Collection[str]) -> LoggedPast:
        work = [issue for issue in issues if issue.level != "epic"]
        finished = _finished_in(work, sprints_read)
        with_default = {one.key for one in work if (not one.done or one.key in finished) and self.defaults.holds(one)}
        running = {
            one.key for one in work if self.open_events and one.level == "standard" and one.sprint in sprints_read
        }
        keys = finished | with_default | running
        wanted = [issue for issue in work if issue.key in keys]
        field_ids = ["status", "assignee", *self.site.fields.sprint, *size_fields(self.reader.estimate)]
        of_done = read_changelogs(self.site, [raws[one.key] for one in wanted if one.done], field_ids)
        # Asked by field, Cloud may leave out old assignments, and somebody's choice would pass for the default.
        of_open = read_changelogs(self.site, [raws[one.key] for one in wanted if not one.done])
        logs, trouble = of_done.by_id | of_open.by_id, of_done.trouble or of_open.trouble
        read = [(issue, logs[issue.id]) for issue in wanted if issue.id in logs]
        event_reader = EventReader(
            self.site.fields,
            self.reader.estimate,
            self.reader.meanings,
            self.statuses,
            {sprint.id: sprint.name for sprint in self.sprints},
            self._people(raws, read),
        )
        events, amended = {}, {}
        for issue, entries in read:
            events[issue.key] = event_reader.events(entries, issue.original_size)
            by_default = issue.key in with_default and self._unchosen(issue, entries, event_reader)
            current = self._without_leftovers(issue, status_of(raws[issue.key]), events[issue.key])
            amended[issue.key] = replace(current, assigned_by_default=by_default)
        notices = (_no_changelog(len(wanted) - len(read), trouble),) if trouble else ()
        return LoggedPast([amended.get(issue.key, issue) for issue in issues], events, notices)

    def _without_leftovers(self, issue: Issue, status: JiraStatus, events: IssueEvents) -> Issue:
        """A resolution from before the work was taken up again says nothing of how or when it ended."""
        if not issue.done or not events.stage or (last := events.stage[-1]).after != "done":
            return issue
        if issue.resolved is None:
            return replace(issue, resolved=last.at)
        if any(change.at > issue.resolved and change.after in ("todo", "building") for change in events.stage):
            return replace(issue, resolved=last.at, given_up=self.reader.meanings.is_given_up(status, ""))
        return issue

    def _unchosen(self, issue: Issue, entries: Sequence[LogEntry], events: EventReader) -> bool:
        """An app is no person, but an entry without an author may be one's."""
        ours = []
        for author, change in events.assignments(entries):
            if author and author.id == self.site.account.me.id:
                ours.append(change)
            elif not (author and author.bot):
                return False
        # A draft that was undone leaves our own assignments, away from the default and back.
        return not ours or ours[0].before == ours[-1].after == issue.assignee

    def _people(self, raws: Mapping[str, JiraJson], read: Sequence[tuple[Issue, list[LogEntry]]]) -> dict[str, Person]:
        entries = [entry for _, log in read for entry in log]
        # Of two descriptions of a person the later one stays, so that an event's assignee equals an issue's.
        users = [entry.author for entry in entries]
        users += [fields_of(raw).get(name) for name in ("reporter", "assignee") for raw in raws.values()]
        seen = people.by_logged_id(users)
        if self.site.cloud:
            return seen
        unseen = {
            str(item[side]): str(item.get(f"{side}String") or "")
            for _, item in items_of(entries, "assignee")
            for side in ("from", "to")
            if item.get(side) and str(item[side]) not in seen
        }
        projects = sorted({issue.key.rpartition("-")[0] for issue, _ in read})
        return people.by_user_key(self.site, unseen, projects) | seen if unseen else seen


def _finished_in(work: Sequence[Issue], sprints: Collection[str]) -> set[str]:
    """The keys of the done issues of these sprints, and of their sub-tasks."""
    done = {one.key for one in work if one.done and any(id in sprints for id in (one.sprint, *one.past_sprints))}
    return done | {one.key for one in work if one.level == "subtask" and one.parent in done}


def _no_changelog(unread: int, trouble: str) -> Notice:
    issues = count(unread, "issue")
    message = f"The changelog of {issues} could not be read, so today's assignees, sizes and dates stand in."
    return Notice(NO_CHANGELOG, f"{message} {trouble}")
