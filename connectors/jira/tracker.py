"""The Tracker protocol, on Jira."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from connectors.backlog import Backlog, Board, Issue, Person, Sprint
from connectors.diagnosis import Finding
from connectors.document import Document
from connectors.errors import NotFound, Refused, Unconfirmed
from connectors.jira import boards, comments, doctor, parse
from connectors.jira.address import board_reference
from connectors.jira.assigning import Assigner
from connectors.jira.audiences import Audience
from connectors.jira.backlog_reader import BacklogReader
from connectors.jira.create_form import find_form, main_project
from connectors.jira.failures import DENIED, Rejected, next_step
from connectors.jira.issue_reader import IssueReader, fields_of
from connectors.jira.json_types import JiraJson
from connectors.jira.people import unassignable
from connectors.jira.site import AGILE, QUIET, Site, batches, jql_list, segment
from connectors.protocol import Comment, ReadRequest, Source
from connectors.safe_text import brief, clip, one_line

MOVED_AT_ONCE = RECONCILED_AT_ONCE = 50
_MANAGE_SPRINTS = "Check that this account has Manage sprints in every project of the board's filter."


class JiraTracker:
    def __init__(self, source: Source) -> None:
        self._site = Site(source)
        self._board = boards.JiraBoard(self._site, board_reference(source.board or "", self._site.url))
        self._last_reader: IssueReader | None = None
        self._last_read: Sequence[Issue] = ()
        self._assigner = Assigner(self._site)

    def read(self, request: ReadRequest) -> Backlog:
        request.progress("Reading the board")
        self._last_reader = reader = self._new_reader(request, self._board.configuration())
        backlog = BacklogReader(self._site, self._board, reader, request).backlog()
        self._last_read = backlog.issues
        self._assigner.meet(backlog.people)
        return backlog

    def diagnose(self, request: ReadRequest) -> Sequence[Finding]:
        def read() -> tuple[Backlog, IssueReader]:
            return self.read(request), self._reader

        return list(doctor.diagnose(self._site, self._board, request, read))

    def diagnose_planning_issue(self, key: str, comments: Sequence[Comment]) -> Finding:
        return doctor.planning_issue(self._site, key, comments)

    def boards(self) -> Sequence[Board]:
        return [boards.describe(self._site, raw) for raw in boards.planning_boards(self._site)]

    def me(self) -> Person:
        return self._site.account.me

    def board(self) -> Board:
        return self._board.described()

    def open_sprints(self) -> Sequence[Sprint]:
        return self._board.sprints("active,future")

    def outline(self) -> Backlog:
        return Backlog(self.board(), "issues", (), tuple(self._board.sprints()), timezone=self._site.account.timezone)

    def glance(self, request: ReadRequest) -> Backlog:
        reader = self._new_reader(request, self._kept_configuration())
        return BacklogReader(self._site, self._board, reader, request).unfinished()

    def sprint(self, sprint: str) -> Sprint | None:
        with suppress(NotFound):
            return parse.sprint(self._site.get(_sprint_path(sprint), "show the sprint"), self._board.id)
        return None

    def sprint_issues(self, sprint: str, *, changed: Sequence[str] = ()) -> Sequence[Issue]:
        ids = list(dict.fromkeys(id for id in changed if id.isdecimal())) if self._site.cloud else []
        path, fields = f"/sprint/{segment(sprint)}/issue", self._reader.list_fields
        found = self._site.issue_list(path, fields, reconcile=ids[:RECONCILED_AT_ONCE])
        if rest := ids[RECONCILED_AT_ONCE:]:
            fresh = self._site.fresh_issues(rest, self._reader.search_fields)
            found = [raw for raw in found if str(raw["id"]) not in rest]
            found += [raw for raw in fresh if any(one.id == sprint for one in self._reader.sprints(raw))]
        return self._fresh(found)

    def issues(self, keys: Sequence[str]) -> Mapping[str, Issue]:
        return self._by_key(self._site.fresh_issues, keys)

    def listed_issues(self, keys: Sequence[str]) -> Mapping[str, Issue]:
        return self._by_key(self._site.many_issues, keys)

    def _by_key(
        self, fetch: Callable[[Sequence[str], Sequence[str]], list[JiraJson]], keys: Sequence[str]
    ) -> Mapping[str, Issue]:
        if not keys:
            return {}
        found = fetch(list(dict.fromkeys(keys)), self._reader.search_fields)
        return {issue.key: issue for issue in self._fresh(map(self._with_sprint, found))}

    def labelled(self, label: str) -> Sequence[Issue]:
        projects = self.board().projects
        if not projects:
            return []
        return self._oldest_first(f"project in {jql_list(projects)} AND labels in {jql_list([label])}")

    def labelled_anywhere(self, label: str) -> Sequence[Issue]:
        return self._oldest_first(f"labels in {jql_list([label])}")

    def _oldest_first(self, jql: str) -> Sequence[Issue]:
        found = self._reader.issues(self._site.search(jql, self._reader.search_fields))
        return sorted(found, key=lambda issue: int(issue.id))

    def create_sprint(self, name: str, start: datetime | None, end: datetime | None, goal: str = "") -> Sprint:
        body = {**_sprint_body(name, start, end, goal or None), "originBoardId": int(self._board.id)}
        created = parse.sprint(self._create(f"{AGILE}/sprint", "create a sprint", body), self._board.id)
        assert created
        return created

    def update_sprint(
        self,
        sprint: str,
        *,
        name: str | None = None,
        start: datetime | None = None,
        end: datetime | None = None,
        goal: str | None = None,
    ) -> None:
        # PUT would clear whatever is not sent.
        if body := _sprint_body(name, start, end, goal):
            self._site.send("edit", "POST", _sprint_path(sprint), "change the sprint", body)

    def delete_sprint(self, sprint: str) -> None:
        # Cloud would delete a running sprint without a word.
        found = self.sprint(sprint)
        if found and found.state != "future":
            raise Refused(
                f"{brief(found.name)} is {found.state}, and only a future sprint is deleted. Use Jira for it."
            )
        if found:
            with suppress(NotFound), next_step(_MANAGE_SPRINTS):
                self._site.send("edit", "DELETE", _sprint_path(sprint), f"delete {brief(found.name)}")

    def move(self, keys: Sequence[str], sprint: str | None) -> None:
        path = f"{AGILE}/backlog/issue" if sprint is None else f"{_sprint_path(sprint)}/issue"
        for number, batch in enumerate(batches(keys, MOVED_AT_ONCE)):
            what = batch[0] if len(batch) == 1 else f"{len(batch)} issues"
            try:
                with next_step(f"Check that this account has Schedule issues and Edit issues on {what}."):
                    self._site.send("edit", "POST", path, f"move {what}", {"issues": list(batch)})
            except Refused as refusal:
                if number:
                    raise Unconfirmed(f"Only the first {number * MOVED_AT_ONCE} issues moved. {refusal}") from refusal
                raise

    def assign(self, key: str, person: str | None) -> None:
        self._assigner.assign(key, person)

    def unassignable(self, project: str, people: Sequence[str]) -> frozenset[str]:
        return unassignable(self._site, project, people)

    def create_issue(self, summary: str, body: Document, label: str, properties: Mapping[str, Any]) -> Issue:
        projects = self.board().projects
        work = (self._last_read or self.glance(ReadRequest()).issues) if len(projects) > 1 else ()
        form = find_form(self._site, main_project(projects, work))
        summary = clip(one_line(summary), 250)
        fields: JiraJson = {"project": {"key": form.project}, "issuetype": {"id": form.type_id}}
        fields |= {"summary": summary, "labels": [label]}
        if "description" in form.offered:
            fields["description"] = self._rich_text(body)
        if form.needs_reporter:
            fields["reporter"] = {"id" if self._site.cloud else "name": self.me().id}
        sent = {"fields": fields, "properties": comments.property_list(properties)}
        created = self._create(f"{self._site.api}/issue", f"create an issue in {form.project}", sent)
        return Issue(created["key"], summary, str(created["id"]), form.type_name, labels=(label,), project=form.project)

    def comments(self, key: str) -> Sequence[Comment]:
        path, action = f"{self._site.issue_path(key)}/comment", f"list the comments on {key}"
        listed = self._site.pages(path, action, ("comments",), expand="properties", maxResults=1000)
        return comments.with_threads(listed, key)

    def commented(self, minutes: int, wanted: Callable[[Comment], bool] | None = None) -> Sequence[Comment]:
        """Passes over an issue whose comments are all older than that, which spares a request for each."""
        path, jql = f"/board/{self._board.id}/issue", f"updated >= -{max(minutes, 1)}m"
        found: list[Comment] = []
        for raw in self._site.issue_list(path, ["comment", "updated"], jql=jql):
            # Embedded comments may be cut, and lack the properties that mark the bot's own.
            if comments.may_have_news(raw, max(minutes, 1), wanted):
                with suppress(NotFound):
                    found += self.comments(raw["key"])
        return comments.from_oldest(found)

    def add_comment(self, key: str, body: Document, properties: Mapping[str, Any]) -> Comment:
        return self.add_comment_for(key, body, properties, None)

    def add_comment_for(self, key: str, body: Document, properties: Mapping[str, Any], audience: str | None) -> Comment:
        sent = self._comment_body(key, body, properties, Audience.from_text(audience))
        among = ", and is in the role or group that the comment is for" if "visibility" in sent else ""
        with next_step(f"Check that this account has Add comments on {key}{among}."):
            created = self._create(f"{self._site.issue_path(key)}/comment", f"comment on {key}", sent)
        return comments.comment({**sent, **created, "properties": sent["properties"]}, key)

    def edit_comment(self, key: str, comment: str, body: Document, properties: Mapping[str, Any]) -> None:
        path = self._comment_path(key, comment)
        # An edit that does not repeat a comment's role or group shows it to everyone.
        audience = Audience.of(self._site.get(path, f"show a comment on {key}"))
        sent = self._comment_body(key, body, properties, audience)
        action = f"edit a comment on {key}"
        if self._site.cloud:
            with suppress(Rejected):  # The edit matters more than its being quiet.
                self._site.send("idempotent", "PUT", path, action, sent, QUIET)
                return
        with next_step(f"Check that this account has Edit own comments on {key}, or Edit all comments for another's."):
            self._site.send("idempotent", "PUT", path, action, sent)

    def delete_comment(self, key: str, comment: str) -> None:
        with next_step(f"Delete it in Jira, or ask for Delete own comments on {key}."):
            self._delete(self._comment_path(key, comment), f"delete a comment on {key}")

    def issue_property(self, key: str, name: str) -> Any | None:
        return self._property(self._site.issue_path(key), name)

    def issue_property_names(self, key: str) -> Sequence[str]:
        listed = self._site.get(f"{self._site.issue_path(key)}/properties", f"list the properties of {key}")
        return [entry["key"] for entry in listed.get("keys") or ()]

    def set_issue_property(self, key: str, name: str, value: Any) -> None:
        path = _property_path(self._site.issue_path(key), name)
        self._site.send("idempotent", "PUT", path, f"store {name} on {key}", value)

    def delete_issue_property(self, key: str, name: str) -> None:
        self._delete(_property_path(self._site.issue_path(key), name), f"delete {name} from {key}")

    def sprint_property(self, sprint: str, name: str) -> Any | None:
        return self._property(_sprint_path(sprint), name)

    def set_sprint_property(self, sprint: str, name: str, value: Any) -> None:
        path = _property_path(_sprint_path(sprint), name)
        self._site.send("idempotent", "PUT", path, f"store {name} on the sprint", value)

    def delete_sprint_property(self, sprint: str, name: str) -> None:
        self._delete(_property_path(_sprint_path(sprint), name), f"delete {name} from the sprint")

    @property
    def _reader(self) -> IssueReader:
        """Sees issues as the last `read` did, with its estimate field and link types."""
        if self._last_reader is None:
            self._last_reader = self._new_reader(ReadRequest(), self._kept_configuration())
        return self._last_reader

    def _kept_configuration(self) -> JiraJson:
        return self._site.fact(f"configuration {self._board.id}", self._board.configuration)

    def _new_reader(self, request: ReadRequest, configuration: JiraJson) -> IssueReader:
        return IssueReader(self._board.id, configuration, self._site.fields, request, cloud=self._site.cloud)

    def _fresh(self, raws: Iterable[JiraJson]) -> list[Issue]:
        """These take the place of issues of the last `read`, so they keep what only its changelogs could tell."""
        by_default = {(one.id, one.assignee.id) for one in self._last_read if one.assignee and one.assigned_by_default}
        return [
            replace(one, assigned_by_default=True) if one.assignee and (one.id, one.assignee.id) in by_default else one
            for one in self._reader.issues(raws)
        ]

    def _with_sprint(self, raw: JiraJson) -> JiraJson:
        """Where Jira leaves out the Sprint field, an issue must not pass for one in the backlog."""
        fields = fields_of(raw)
        if any(id in fields for id in self._site.fields.sprint):
            return raw
        key, names = raw["key"], ["sprint", "closedSprints"]
        try:
            found = [self._site.get(f"{AGILE}/issue/{segment(key)}", f"read {key}", fields=",".join(names))]
        except NotFound:
            return raw
        except DENIED:
            # That call takes a scope of its own. The board's list knows the sprint too.
            path, jql = f"/board/{self._board.id}/issue", f"key in {jql_list([key])}"
            found = self._site.issue_list(path, names, jql=jql, reconcile=[str(raw["id"])])
        return raw | {"fields": fields | fields_of(found[0])} if found else raw

    def _rich_text(self, body: Document) -> JiraJson | str:
        return comments.rich_text(body, self._site.url, cloud=self._site.cloud)

    def _comment_body(self, key: str, body: Document, properties: Mapping[str, Any], audience: Audience) -> JiraJson:
        # A service desk mails a comment to the customer unless told not to, so a project of unknown type counts as one.
        if self._site.project(parse.project_of(key)).get("projectTypeKey") not in ("software", "business"):
            audience = replace(audience, internal=True)
        return audience.limiting({"body": self._rich_text(body), "properties": comments.property_list(properties)})

    def _comment_path(self, key: str, comment: str) -> str:
        return f"{self._site.issue_path(key)}/comment/{segment(comment)}"

    def _create(self, path: str, action: str, body: JiraJson) -> JiraJson:
        created = self._site.send("create", "POST", path, action, body)
        if not isinstance(created, dict) or created.get("id") is None:
            raise Unconfirmed(f"Asked to {action}, Jira did not say whether it did. Run sprintbot again.")
        return created

    def _property(self, owner: str, name: str) -> Any | None:
        with suppress(NotFound):
            return self._site.get(_property_path(owner, name), f"show the property {name}").get("value")
        return None

    def _delete(self, path: str, action: str) -> None:
        """What is gone already counts as deleted: the answer to an earlier try may have been lost."""
        with suppress(NotFound):
            self._site.send("idempotent", "DELETE", path, action)


def _sprint_path(sprint: str) -> str:
    return f"{AGILE}/sprint/{segment(sprint)}"


def _property_path(owner: str, name: str) -> str:
    return f"{owner}/properties/{segment(name)}"


def _sprint_body(name: str | None, start: datetime | None, end: datetime | None, goal: str | None) -> JiraJson:
    def stamp(time: datetime | None) -> str | None:
        return time.replace(tzinfo=time.tzinfo or UTC).isoformat(timespec="milliseconds") if time else None

    body = {"name": name, "startDate": stamp(start), "endDate": stamp(end), "goal": goal}
    return {key: value for key, value in body.items() if value is not None}
