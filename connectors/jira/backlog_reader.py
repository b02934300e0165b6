"""Reads a whole board into a Backlog, in few requests."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from connectors import values
from connectors.backlog import Backlog, Issue, OutsideIssue, Person, Sprint
from connectors.errors import BadInput
from connectors.jira import notices, people
from connectors.jira.board_lists import BoardLists
from connectors.jira.boards import JiraBoard, in_order
from connectors.jira.default_assignees import DefaultAssignees
from connectors.jira.failures import DENIED, Invalid
from connectors.jira.issue_reader import IssueReader, fields_of, is_restricted, release_dates_of, status_of
from connectors.jira.json_types import JiraJson
from connectors.jira.past_reader import LoggedPast, PastReader
from connectors.jira.site import Site
from connectors.jira.statuses import JiraStatus
from connectors.past_sprints import sprints_asked_for
from connectors.protocol import ReadRequest
from connectors.safe_text import brief
from connectors.vocabulary.status_setting import unmatched_statuses

_MAIN_PROJECTS = 3
_ORDER_BY = re.compile(r"""("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\border\s+by\b.*""", re.IGNORECASE | re.DOTALL)


class BacklogReader:
    def __init__(self, site: Site, board: JiraBoard, reader: IssueReader, request: ReadRequest) -> None:
        self._site, self._board, self._reader, self._request = site, board, reader, request
        self._defaults = DefaultAssignees(site)
        self._lists = BoardLists(site, board.id, reader, request.progress)

    def backlog(self) -> Backlog:
        board = self._board.described()
        self._request.progress("Reading the sprints")
        sprints = self._board.sprints()
        history = sprints_asked_for(self._request, sprints)
        listed_statuses = self._statuses()
        stated = self._request.statuses if listed_statuses else {}
        still_open = [sprint for sprint in sprints if sprint.state != "closed"]
        raws = self._lists.with_sprints(
            [*history, *still_open], listed_statuses, self._listed_with_changelogs(board.projects)
        )
        self._request.progress("Reading epics and blockers")
        outside = self._add_related(raws)
        issues = self._issues(raws)
        sprints = in_order([*sprints, *self._unlisted(sprints, raws)])
        statuses = {status.id: status for status in (*listed_statuses, *map(status_of, raws.values()))}
        past = LoggedPast(issues)
        if self._request.events:
            self._request.progress("Reading the changelog")
            worked = {sprint.id for sprint in sprints if sprint in history or sprint.state == "active"}
            reader = PastReader(self._site, self._reader, self._defaults, statuses, sprints, self._request.open_events)
            past = reader.past(issues, raws, worked)
            issues = past.issues
        everyone, aliases = self._people(issues, board.projects)
        priorities = self._site.fact("priorities", self._priorities)
        hours, days = self._site.fact("week", self._week) if self._reader.estimate.unit == "hours" else (8, 5)
        return Backlog(
            board=board,
            unit=self._reader.estimate.unit,
            issues=tuple(issues),
            sprints=tuple(sprints),
            history=tuple(sprint.id for sprint in history),
            priorities=priorities,
            outside=outside,
            people=everyone,
            aliases=aliases,
            hours_per_day=hours,
            days_per_week=days,
            timezone=self._site.account.timezone,
            notices=(
                *notices.suspect_links(self._reader, issues, raws),
                *notices.doubtful_statuses(self._reader, issues, raws, self._request.statuses),
                *unmatched_statuses(stated, (status.name for status in statuses.values()), "Jira"),
                *notices.assumptions(self._reader, issues, priorities),
                *past.notices,
            ),
            events=past.events,
            release_dates={name: day for raw in raws.values() for name, day in release_dates_of(raw).items()},
        )

    def unfinished(self) -> Backlog:
        """From one list: no sprints, history or people, and of a blocker only what its link shows."""
        raws = self._lists.unfinished()
        issues = self._issues(raws)
        return Backlog(
            board=self._board.described(),
            unit=self._reader.estimate.unit,
            issues=tuple(issues),
            outside={key: self._outside(key, other) for key, other in self._blockers_beyond(raws).items()},
            timezone=self._site.account.timezone,
        )

    def _statuses(self) -> list[JiraStatus]:
        """All the site's, or none where Jira does not list them."""
        listed = self._site.optional_fact("status", "list statuses")
        return [JiraStatus.of(raw) for raw in listed if isinstance(raw, dict)] if isinstance(listed, list) else []

    def _listed_with_changelogs(self, projects: Sequence[str]) -> list[str] | None:
        """The default assignees, where changelogs come with the list: fetched later, they would double its cost."""
        if self._site.cloud or not self._request.events:
            return None
        return sorted({id for project in projects[:_MAIN_PROJECTS] for id in self._defaults.everyone_in(project)})

    def _add_related(self, raws: dict[str, JiraJson]) -> dict[str, OutsideIssue]:
        """Adds the epics and sub-tasks that the board's list leaves out, and returns the blockers beyond it."""
        family: set[str] = set()
        epics: set[str] = set()
        blockers: set[str] = set()
        for raw in raws.values():
            issue = self._reader.issue(raw)
            if issue.parent and issue.level == "subtask":
                family.add(issue.parent)
            elif issue.parent:
                epics.add(issue.parent)
            if not issue.done:
                blockers.update(key for key, other in self._reader.blockers(raw).items() if not self._finished(other))
            if not issue.done and issue.level == "standard":
                family.update(subtask["key"] for subtask in fields_of(raw).get("subtasks") or ())
        wanted = sorted((family | epics | blockers) - raws.keys())
        fetched = {raw["key"]: raw for raw in self._site.many_issues(wanted, self._reader.search_fields)}
        for key, raw in fetched.items():
            issue = self._reader.issue(raw)
            # An open story that is only a sub-task's parent belongs to another board, and must not be planned here.
            if key in epics or (key in family and (issue.level != "standard" or issue.done)):
                raws[key] = raw
        return {key: self._outside(key, link, fetched.get(key)) for key, link in self._blockers_beyond(raws).items()}

    def _blockers_beyond(self, raws: Mapping[str, JiraJson]) -> dict[str, JiraJson]:
        """What the links of these issues say of each blocker that is not among them."""
        linked = {key: other for raw in raws.values() for key, other in self._reader.blockers(raw).items()}
        return {key: other for key, other in linked.items() if key not in raws}

    def _finished(self, raw: JiraJson) -> bool | None:
        """None where a link does not show the status."""
        return self._reader.progress(raw) == "done" if fields_of(raw).get("status") else None

    def _outside(self, key: str, link: JiraJson, fetched: JiraJson | None = None) -> OutsideIssue:
        raw, restricted = (fetched, is_restricted(fetched)) if fetched else (link, None)
        active = any(sprint.state == "active" for sprint in self._reader.sprints(raw))
        return OutsideIssue(key, fields_of(raw).get("summary") or "", self._finished(raw), active, restricted)

    def _issues(self, raws: Mapping[str, JiraJson]) -> list[Issue]:
        ranked = self._ranked(list(raws.values()))
        return self._filtered(self._reader.issues(ranked))

    def _ranked(self, raws: list[JiraJson]) -> list[JiraJson]:
        """Merges what came from several lists. Without a rank on each, Jira's order stands."""
        if all(self._reader.rank(raw) for raw in raws):
            return sorted(raws, key=lambda raw: self._reader.rank(raw) or "")
        return raws

    def _unlisted(self, sprints: Sequence[Sprint], raws: Mapping[str, JiraJson]) -> list[Sprint]:
        """Open sprints that hold an issue of this board, yet are not in its list."""
        listed = {sprint.id for sprint in sprints}
        held = {sprint.id: sprint for raw in raws.values() for sprint in self._reader.sprints(raw)}
        return [replace(one, shared=True) for one in held.values() if one.id not in listed and one.state != "closed"]

    def _filtered(self, issues: list[Issue]) -> list[Issue]:
        lists, matches = self._lists, defaultdict(set)
        for name, jql in self._request.filters.items():
            if condition := _ORDER_BY.sub(lambda found: found[1] or "", jql).strip():
                query = f"({lists.scope}) AND ({condition})" if lists.scope else condition
                try:
                    for raw in self._site.issue_list(f"{lists.path}/issue", ["issuetype"], jql=query):
                        matches[raw["key"]].add(name)
                except Invalid as refusal:
                    raise BadInput(
                        f"The filter {name!r} is not valid JQL: {refusal.said or brief(jql)} "
                        "Try it in Jira's issue search, and correct the setting."
                    ) from refusal
        return [replace(one, filters=frozenset(matches[one.key])) if one.key in matches else one for one in issues]

    def _people(
        self, issues: Sequence[Issue], projects: Sequence[str]
    ) -> tuple[tuple[Person, ...], dict[str, tuple[str, ...]]]:
        everyone = {issue.assignee.id: issue.assignee for issue in issues if issue.assignee}
        holders, aliases = list(everyone.values()), {}
        for name in dict.fromkeys(self._request.people):
            if name.strip() and not any(people.is_called(person, name) for person in holders):
                self._request.progress("Looking up people")
                if found := people.look_up(self._site, name, projects):
                    aliases[name] = tuple(person.id for person in found)
                    everyone |= {person.id: person for person in found if person.id not in everyone}
        return tuple(everyone.values()), aliases

    def _priorities(self) -> tuple[str, ...]:
        site, listed = self._site, []
        try:
            listed = site.get(f"{site.api}/priority", "list priorities")
        except DENIED:
            if site.cloud:
                with suppress(*DENIED):
                    listed = site.pages(f"{site.api}/priority/search", "list priorities")
        return tuple(dict.fromkeys(priority["name"] for priority in listed))

    def _week(self) -> tuple[float, float]:
        week: JiraJson = {}
        with suppress(*DENIED):
            settings = self._site.get(f"{self._site.api}/configuration", "show its time tracking")
            week = settings.get("timeTrackingConfiguration") or {}
        return values.amount(week.get("workingHoursPerDay")) or 8, values.amount(week.get("workingDaysPerWeek")) or 5
