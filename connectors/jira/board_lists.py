"""Lists the issues of a board: the unfinished ones, and all those of some sprints."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from connectors.backlog import Sprint
from connectors.errors import ConnectorError, Refused
from connectors.jira.failures import Invalid
from connectors.jira.issue_reader import IssueReader
from connectors.jira.json_types import JiraJson
from connectors.jira.paging import PagingStuck
from connectors.jira.site import Site, jql_list
from connectors.jira.statuses import JiraStatus


class BoardLists:
    """Each list holds Jira's JSON by key."""

    def __init__(self, site: Site, board: str, reader: IssueReader, progress: Callable[[str], None]) -> None:
        self._site, self._reader, self._progress = site, reader, progress
        self.path = f"/board/{board}"
        self.scope: str | None = None
        """The JQL for what was listed, unless Jira refused it."""

    def unfinished(self) -> dict[str, JiraJson]:
        """In one list, where Jira takes the first query."""
        meanings = self._reader.meanings
        for jql in dict.fromkeys((meanings.unfinished_jql_by_name(), meanings.unfinished_jql())):
            with suppress(Invalid):
                found = self._list("/issue", jql)
                self.scope = jql
                break
        else:
            found = self._list("/backlog")
        return {key: raw for key, raw in found.items() if self._reader.progress(raw) != "done"}

    def with_sprints(
        self, sprints: Sequence[Sprint], statuses: Sequence[JiraStatus], default_assignees: Sequence[str] | None
    ) -> dict[str, JiraJson]:
        """Given `default_assignees`, their issues and the finished ones come with changelogs, if Jira lets them."""
        unfinished = self._reader.meanings.unfinished_jql(statuses)
        in_sprints = f"sprint in ({', '.join(sprint.id for sprint in sprints)})" if sprints else ""
        scope = f"{unfinished} OR {in_sprints}" if sprints else unfinished
        try:
            found = None
            if default_assignees is not None:
                found = self._with_changelogs(unfinished, in_sprints, default_assignees)
            # One list for the backlog and the sprints keeps their common rank order, and loses no issue on the move.
            found = self._list("/issue", f"({scope})") if found is None else found
            found |= self._without_column(scope)
        except Invalid:
            # A column may name a deleted status, and an app's field may be called Sprint too.
            found = {}
            for sprint in sprints:
                found |= self._list(f"/sprint/{sprint.id}/issue")
            return found | self._list("/backlog")
        self.scope = scope
        return found

    def _with_changelogs(
        self, unfinished: str, in_sprints: str, assignees: Sequence[str]
    ) -> dict[str, JiraJson] | None:
        """Data Center sends changelogs for a whole list or not at all, and they are long. So the list is cut in two."""
        plain, logged = unfinished, []
        if in_sprints:
            logged.append(f"({in_sprints} AND NOT {unfinished})")
        if assignees:
            plain += f" AND (assignee is EMPTY OR assignee not in {jql_list(assignees)})"
            logged.append(f"({unfinished} AND assignee in {jql_list(assignees)})")
        if not logged or not self._reader.has_rank:
            return None
        try:
            # In this order, an issue that is finished between the two lists is in both.
            found = self._list("/issue", plain)
        except Invalid:
            return None
        with suppress(ConnectorError):
            return found | self._list("/issue", " OR ".join(logged), expand="changelog")
        return None

    def _without_column(self, scope: str) -> dict[str, JiraJson]:
        """The board's list has only the statuses with a column. A search finds the others, in sprints too."""
        if not (with_column := ", ".join(self._reader.meanings.with_column)):
            return self._list("/backlog")
        jql = f"status not in ({with_column})"
        if self._reader.board_filter:
            with suppress(Refused, PagingStuck):
                query = f"filter = {self._reader.board_filter} AND {jql} AND ({scope})"
                return {raw["key"]: raw for raw in self._site.search(query, self._reader.search_fields)}
        return self._list("/backlog", jql)

    def _list(self, path: str, jql: str | None = None, expand: str | None = None) -> dict[str, JiraJson]:
        def progress(count: int) -> None:
            if count:
                self._progress(f"Reading issues: {count:,}")

        fields = self._reader.list_fields
        listed = self._site.issue_list(self.path + path, fields, jql=jql, expand=expand, progress=progress)
        return {raw["key"]: raw for raw in listed}
