"""Reads a whole board into a Backlog, in few requests."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from connectors.backlog import Backlog, Issue, Notice, OutsideIssue, Person, Sprint
from connectors.errors import BadInput, Refused
from connectors.jira import parse, people
from connectors.jira.boards import JiraBoard, in_order
from connectors.jira.failures import Invalid
from connectors.jira.issue_reader import IssueReader, category, fields_of
from connectors.jira.json_types import JiraJson
from connectors.jira.site import Site
from connectors.protocol import ReadRequest
from connectors.safe_text import brief

_ORDER_BY = re.compile(r"""("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\border\s+by\b.*""", re.IGNORECASE | re.DOTALL)


def recent(sprints: Sequence[Sprint], count: int) -> list[Sprint]:
    """The board's own latest closed sprints, unless the team has gone over to making them on another board."""
    closed = [sprint for sprint in sprints if sprint.state == "closed"]
    own = [sprint for sprint in closed if not sprint.shared]
    active = [sprint for sprint in sprints if sprint.state == "active"]
    own_in_use = any(not sprint.shared for sprint in closed[-8:] + active)
    chosen = own if own and own_in_use else closed
    return chosen[-count:] if count > 0 else []


class BacklogReader:
    def __init__(self, site: Site, board: JiraBoard, reader: IssueReader, request: ReadRequest) -> None:
        self._site, self._board, self._reader, self._request = site, board, reader, request
        self._path = f"/board/{board.id}"
        self._scope: str | None = None

    def backlog(self) -> Backlog:
        board = self._board.described()
        self._request.progress("Reading the sprints")
        sprints = self._board.sprints()
        history = recent(sprints, self._request.history)
        raws = self._on_board([*history, *(sprint for sprint in sprints if sprint.state != "closed")])
        self._request.progress("Reading epics and blockers")
        outside = self._add_related(raws)
        issues = self._issues(raws)
        everyone, aliases = self._people(issues, board.projects)
        priorities = self._site.fact("priorities", self._priorities)
        hours, days = self._site.fact("week", self._week) if self._reader.estimate.unit == "hours" else (8, 5)
        return Backlog(
            board=board,
            unit=self._reader.estimate.unit,
            issues=tuple(issues),
            sprints=tuple(in_order([*sprints, *self._unlisted(sprints, raws)])),
            history=tuple(sprint.id for sprint in history),
            priorities=priorities,
            outside=outside,
            people=everyone,
            aliases=aliases,
            hours_per_day=hours,
            days_per_week=days,
            timezone=self._site.account.timezone,
            notices=tuple(self._notices(raws, issues, priorities)),
        )

    def unfinished(self) -> Backlog:
        """From one list: no sprints, history or people, and of a blocker only what its link shows."""
        try:
            raws = self._list("/issue", self._not_done)
            self._scope = self._not_done
        except Invalid:
            raws = self._list("/backlog")
        issues = self._issues(raws)
        return Backlog(
            board=self._board.described(),
            unit=self._reader.estimate.unit,
            issues=tuple(issues),
            outside={key: self._outside(key, other) for key, other in self._blockers_beyond(raws).items()},
            timezone=self._site.account.timezone,
        )

    @property
    def _not_done(self) -> str:
        done = ", ".join(self._reader.done_statuses)
        return f"status not in ({done})" if done else "statusCategory != 3"

    def _list(self, path: str, jql: str | None = None) -> dict[str, JiraJson]:
        def progress(count: int) -> None:
            if count:
                self._request.progress(f"Reading issues: {count:,}")

        listed = self._site.issue_list(self._path + path, self._reader.list_fields, jql=jql, progress=progress)
        return {raw["key"]: raw for raw in listed}

    def _on_board(self, sprints: Sequence[Sprint]) -> dict[str, JiraJson]:
        """One list for the backlog and the sprints keeps their common rank order, and loses no issue on the move."""
        scope, mapped = self._not_done, ", ".join(self._reader.column_statuses)
        if sprints:
            scope += f" OR sprint in ({', '.join(sprint.id for sprint in sprints)})"
        try:
            found = self._list("/issue", f"({scope})")
            # That list has only the statuses with a column.
            found |= self._list("/backlog", f"status not in ({mapped})" if mapped else None)
        except Invalid:
            # A column may name a deleted status, and an app's field may be called Sprint too.
            found = {}
            for sprint in sprints:
                found |= self._list(f"/sprint/{sprint.id}/issue")
            return found | self._list("/backlog")
        self._scope = scope
        return found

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
        return {key: self._outside(key, fetched.get(key, other)) for key, other in self._blockers_beyond(raws).items()}

    def _blockers_beyond(self, raws: Mapping[str, JiraJson]) -> dict[str, JiraJson]:
        """What the links of these issues say of each blocker that is not among them."""
        linked = {key: other for raw in raws.values() for key, other in self._reader.blockers(raw).items()}
        return {key: other for key, other in linked.items() if key not in raws}

    def _finished(self, raw: JiraJson) -> bool | None:
        """For an issue that may be another board's, whose columns are not ours."""
        if category(raw) is None:
            return None
        return category(raw) == "done" or self._reader.progress(raw) == "done"

    def _outside(self, key: str, raw: JiraJson) -> OutsideIssue:
        active = any(sprint.state == "active" for sprint in self._reader.sprints(raw))
        return OutsideIssue(key, fields_of(raw).get("summary") or "", self._finished(raw), active)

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
        matches = defaultdict(set)
        for name, jql in self._request.filters.items():
            if condition := _ORDER_BY.sub(lambda found: found[1] or "", jql).strip():
                query = f"({self._scope}) AND ({condition})" if self._scope else condition
                try:
                    for raw in self._site.issue_list(f"{self._path}/issue", ["issuetype"], jql=query):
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
        except Refused:
            if site.cloud:
                with suppress(Refused):
                    listed = site.pages(f"{site.api}/priority/search", "list priorities")
        return tuple(dict.fromkeys(priority["name"] for priority in listed))

    def _week(self) -> tuple[float, float]:
        week: JiraJson = {}
        with suppress(Refused):
            settings = self._site.get(f"{self._site.api}/configuration", "show its time tracking")
            week = settings.get("timeTrackingConfiguration") or {}
        return parse.amount(week.get("workingHoursPerDay")) or 8, parse.amount(week.get("workingDaysPerWeek")) or 5

    def _notices(
        self, raws: Mapping[str, JiraJson], issues: Sequence[Issue], priorities: Sequence[str]
    ) -> Iterator[Notice]:
        unfinished = [issue for issue in issues if not issue.done]
        suspects: dict[str, dict[str, None]] = defaultdict(dict)
        for issue in unfinished:
            for meaning, link in self._reader.links(raws[issue.key]):
                if meaning == "suspect":
                    suspects[brief(link["type"].get("name"), 80)][issue.key] = None
        for name, keys in suspects.items():
            message = (
                f'Links of the type "{name}" look like dependencies, but were not used. '
                "If they order work, name the type in blocks_links or depends_links."
            )
            yield Notice("suspect_link", message, tuple(keys))
        if resolved := tuple(issue.key for issue in unfinished if category(raws[issue.key]) == "done"):
            message = "Some issues have a done status outside the board's last column, so they count as unfinished."
            yield Notice("done_outside_last_column", message, resolved)
        if self._reader.estimate.guessed and any(issue.size for issue in issues):
            yield Notice("estimate_field", f'The board names no estimate field; used "{self._reader.estimate.name}".')
        if not priorities and any(issue.priority for issue in unfinished):
            yield Notice("no_priorities", "Jira did not list its priorities, so their order is not known.")
