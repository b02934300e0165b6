"""Reads the events that planning uses: of the work done in the sprints read, and of issues with a default assignee."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from connectors.backlog import Issue, IssueEvents, Notice, Person, Sprint
from connectors.jira import people
from connectors.jira.changelogs import Entry, read_changelogs
from connectors.jira.default_assignees import DefaultAssignees
from connectors.jira.events import EventReader, items_of, size_fields
from connectors.jira.issue_reader import IssueReader, fields_of
from connectors.jira.json_types import JiraJson
from connectors.jira.site import Site
from connectors.jira.statuses import Status

NO_CHANGELOG = "no_changelog"


@dataclass(frozen=True)
class Past:
    events: Mapping[str, IssueEvents] = field(default_factory=dict)
    assigned_by_default: Collection[str] = ()
    """Keys."""
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class PastReader:
    site: Site
    reader: IssueReader
    defaults: DefaultAssignees
    statuses: Mapping[str, Status]
    sprints: Sequence[Sprint]

    def past(self, issues: Sequence[Issue], raws: Mapping[str, JiraJson], sprints_read: Collection[str]) -> Past:
        work = [issue for issue in issues if issue.level != "epic"]
        finished = _finished_in(work, sprints_read)
        with_default = self._with_default(work, finished)
        wanted = [issue for issue in work if issue.key in finished or issue.key in with_default]
        field_ids = ["status", "assignee", *self.site.fields.sprint, *size_fields(self.reader.estimate)]
        logs = read_changelogs(self.site, [raws[issue.key] for issue in wanted], field_ids)
        read = [(issue, logs.by_id[issue.id]) for issue in wanted if issue.id in logs.by_id]
        events = EventReader(
            self.site.fields,
            self.reader.estimate,
            self.reader.meanings,
            self.statuses,
            {sprint.id: sprint.name for sprint in self.sprints},
            self._people(raws, read),
        )
        return Past(
            {issue.key: events.events(entries, issue.original_size) for issue, entries in read},
            {issue.key for issue, log in read if issue.key in with_default and self._unchosen(issue, log, events)},
            (_no_changelog(len(wanted) - len(read), logs.trouble),) if logs.trouble else (),
        )

    def _with_default(self, work: Sequence[Issue], finished: Collection[str]) -> set[str]:
        if not any(issue.assignee and not issue.done for issue in work):
            return set()
        return {issue.key for issue in work if (not issue.done or issue.key in finished) and self.defaults.holds(issue)}

    def _unchosen(self, issue: Issue, entries: Sequence[Entry], events: EventReader) -> bool:
        """A draft that was undone leaves our own assignments, away from the default and back."""
        assignments = list(events.assignments(entries))
        if not assignments:
            return True
        ours = all(author and author.id == self.site.account.me.id for author, _ in assignments)
        return ours and assignments[0][1].before == assignments[-1][1].after == issue.assignee

    def _people(self, raws: Mapping[str, JiraJson], read: Sequence[tuple[Issue, list[Entry]]]) -> dict[str, Person]:
        entries = [entry for _, log in read for entry in log]
        # Of two descriptions of a person the later one stays, so that an event's assignee equals an issue's.
        users = [entry.author for entry in entries]
        users += [fields_of(raw).get(name) for name in ("reporter", "assignee") for raw in raws.values()]
        seen = people.by_logged_id(users)
        if self.site.cloud:
            return seen
        named = {
            str(item[side]) for _, item in items_of(entries, "assignee") for side in ("from", "to") if item.get(side)
        }
        if unseen := named - seen.keys():
            return people.by_user_key(self.site, unseen, read[0][0].key.rpartition("-")[0]) | seen
        return seen


def _finished_in(work: Sequence[Issue], sprints: Collection[str]) -> set[str]:
    """The keys of the done issues of these sprints, and of their sub-tasks."""
    done = {one.key for one in work if one.done and any(id in sprints for id in (one.sprint, *one.past_sprints))}
    return done | {one.key for one in work if one.level == "subtask" and one.parent in done}


def _no_changelog(count: int, trouble: str) -> Notice:
    issues = "1 issue" if count == 1 else f"{count:,} issues"
    message = f"The changelog of {issues} could not be read, so today's assignees, sizes and dates stand in."
    return Notice(NO_CHANGELOG, f"{message} {trouble}")
