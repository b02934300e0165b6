"""Jira's issues as one board sees them: its statuses say what is done, and its estimate field what is a size."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime
from typing import Any, Literal

from connectors import values
from connectors.backlog import Issue, Progress, Sprint
from connectors.jira import parse
from connectors.jira.fields import ORIGINAL, REMAINING, Fields
from connectors.jira.json_types import JiraJson
from connectors.jira.statuses import JiraStatus, StatusMeanings
from connectors.links import LinkMeaning, link_meaning
from connectors.protocol import ReadRequest

_ALWAYS = (
    *("summary", "issuetype", "status", "priority", "assignee", "parent", "subtasks", "labels", "components"),
    *("duedate", "created", "resolutiondate", "issuelinks", "reporter", "resolution", "fixVersions", "security"),
)
# Data Center gives no hierarchy level.
_EPIC_NAMES = (
    *("epic", "épica", "épico", "epica", "épopée", "epos", "epik", "эпик", "епік", "エピック", "史诗", "长篇故事"),
    *("에픽", "initiative"),
)
_BLOCKERS_END = {"blocks": "inwardIssue", "depends": "outwardIssue"}
_CATEGORY_CHANGED = "statuscategorychangedate"


def fields_of(raw: JiraJson) -> JiraJson:
    return raw.get("fields") or {}


def is_restricted(raw: JiraJson) -> bool:
    return bool(fields_of(raw).get("security"))


def release_dates_of(raw: JiraJson) -> dict[str, date]:
    versions = (one for one in fields_of(raw).get("fixVersions") or () if isinstance(one, dict))
    return {_name(one): due.date() for one in versions if (due := values.moment(one.get("releaseDate")))}


def status_of(raw: JiraJson) -> JiraStatus:
    return JiraStatus.of(fields_of(raw).get("status"))


class IssueReader:
    def __init__(
        self, board: str, configuration: JiraJson, fields: Fields, request: ReadRequest, *, cloud: bool
    ) -> None:
        self._board, self._fields, self._request, self._cloud = board, fields, request, cloud
        self.meanings = StatusMeanings(configuration, request)
        self.board_filter = (configuration.get("filter") or {}).get("id")
        self.estimate = fields.estimate(configuration, request.estimate_field)
        self._extra = {name: fields.find(name) for name in request.fields}
        rank = (configuration.get("ranking") or {}).get("rankCustomFieldId")
        self._rank = (f"customfield_{rank}",) if rank else fields.rank[:1]
        self.has_rank = bool(self._rank)

    @property
    def search_fields(self) -> list[str]:
        known = self._fields
        ids = [*_ALWAYS, *self.estimate.ids, *self._rank, *known.sprint, *known.flagged]
        ids += [id for found in self._extra.values() for id in found]
        ids += [_CATEGORY_CHANGED] if self._cloud else [*known.epic_link, *known.epic_name]
        return list(dict.fromkeys(ids))

    @property
    def list_fields(self) -> list[str]:
        """With those that only the lists of boards and sprints have."""
        ids = [*self.search_fields, "sprint", "closedSprints", "flagged"]
        return ids if self._cloud else [*ids, "epic"]

    def issues(self, raws: Iterable[JiraJson]) -> list[Issue]:
        """With what only shows between issues: which are epics, and that a sub-task is where its story is."""
        found = {raw["key"]: self.issue(raw) for raw in raws}
        for issue in list(found.values()):
            parent = found.get(issue.parent or "")
            if parent and issue.level == "subtask":
                restricted = issue.restricted or parent.restricted
                found[issue.key] = replace(
                    issue, sprint=parent.sprint, past_sprints=parent.past_sprints, restricted=restricted
                )
            elif parent and parent.level == "standard":
                found[parent.key] = replace(parent, level="epic", off_board=False)
        return list(found.values())

    def issue(self, raw: JiraJson) -> Issue:
        fields = fields_of(raw)
        sprints = self.sprints(raw)
        size, original = self._sizes(fields)
        status, level, resolution = status_of(raw), self._level(fields), _name(fields.get("resolution"))
        open_sprints = [one.id for state in ("active", "future") for one in sprints if one.state == state]
        extra = {name: parse.field_text(_first(fields, ids)) for name, ids in self._extra.items()}
        due = values.moment(fields.get("duedate"))
        return Issue(
            key=raw["key"],
            id=str(raw.get("id", "")),
            summary=fields.get("summary") or "",
            type=_name(fields.get("issuetype")),
            level=level,
            progress=self.meanings.progress(status),
            status=status.name,
            size=size,
            original_size=original,
            priority=_name(fields.get("priority")) or None,
            assignee=parse.person(fields.get("assignee")),
            parent=self._parent(fields),
            labels=tuple(fields.get("labels") or ()),
            components=tuple(map(_name, fields.get("components") or ())),
            due=due.date() if due else None,
            created=values.moment(fields.get("created")),
            resolved=self._resolved(fields, status),
            flagged=bool(fields.get("flagged") or _first(fields, self._fields.flagged)),
            blocked_by=tuple(self.blockers(raw)),
            sprint=open_sprints[0] if open_sprints else None,
            past_sprints=tuple(one.id for one in sprints if one.state == "closed"),
            fields={name: text for name, text in extra.items() if text},
            reporter=parse.person(fields.get("reporter")),
            resolution=resolution,
            given_up=self.meanings.is_given_up(status, resolution),
            versions=tuple(map(_name, fields.get("fixVersions") or ())),
            # Epics are no cards, and often have a workflow of their own.
            off_board=level != "epic" and bool(status.name) and self.meanings.is_off_board(status),
            restricted=is_restricted(raw),
            project=parse.project_of(raw["key"]),
        )

    def progress(self, raw: JiraJson) -> Progress:
        return self.meanings.progress(status_of(raw))

    def rank(self, raw: JiraJson) -> str | None:
        """Sorts as text."""
        rank = _first(fields_of(raw), self._rank)
        return rank if isinstance(rank, str) and "|" in rank else None

    def sprints(self, raw: JiraJson) -> list[Sprint]:
        fields = fields_of(raw)
        listed = [*(fields.get("closedSprints") or ()), fields.get("sprint")]
        for id in self._fields.sprint:
            listed += fields[id] if isinstance(fields.get(id), list) else [fields.get(id)]
        found: dict[str, Sprint] = {}
        for entry in listed:
            if sprint := parse.sprint(entry, self._board):
                found.setdefault(sprint.id, sprint)
        return list(found.values())

    def blockers(self, raw: JiraJson) -> dict[str, JiraJson]:
        """What the links say of each blocker, by key."""
        found = {}
        for meaning, link in self.links(raw):
            other = link.get(_BLOCKERS_END[meaning]) if meaning in _BLOCKERS_END else None
            if other and (key := other.get("key") or str(other.get("id"))) != raw["key"]:
                found[key] = other
        return found

    def links(self, raw: JiraJson) -> Iterator[tuple[LinkMeaning, JiraJson]]:
        for link in fields_of(raw).get("issuelinks") or ():
            yield self.meaning(link.get("type") or {}), link

    def meaning(self, link_type: JiraJson) -> LinkMeaning:
        name, outward, inward = (link_type.get(word) or "" for word in ("name", "outward", "inward"))
        request = self._request
        return link_meaning(name, outward, inward, blocks=request.blocks_links, depends=request.depends_links)

    def _resolved(self, fields: JiraJson, status: JiraStatus) -> datetime | None:
        if self.meanings.progress(status) != "done":
            return None  # Any date is left over from before it was reopened.
        # Many workflows never set a resolution.
        finished = fields.get(_CATEGORY_CHANGED) if status.category == "done" else None
        return values.moment(fields.get("resolutiondate") or finished)

    def _sizes(self, fields: JiraJson) -> tuple[float | None, float | None]:
        if self.estimate.unit != "hours":
            points = values.amount(_first(fields, self.estimate.ids))
            return points, points
        original, remaining = (parse.hours(fields.get(id)) for id in (ORIGINAL, REMAINING))
        return original if remaining is None else remaining, original

    def _level(self, fields: JiraJson) -> Literal["epic", "standard", "subtask"]:
        kind = fields.get("issuetype") or {}
        if kind.get("subtask") or (kind.get("hierarchyLevel") or 0) < 0:
            return "subtask"
        named = kind.get("hierarchyLevel") is None and _first(fields, self._fields.epic_name)
        return "epic" if is_epic_type(kind) or named else "standard"

    def _parent(self, fields: JiraJson) -> str | None:
        parent = _first(fields, ("parent", *self._fields.epic_link, "epic"))
        return (parent.get("key") if isinstance(parent, dict) else parent) or None


def is_epic_type(kind: JiraJson) -> bool:
    if kind.get("hierarchyLevel") is not None:
        return bool(kind["hierarchyLevel"] > 0)
    return _name(kind).casefold() in _EPIC_NAMES or str(kind.get("iconUrl")).endswith("/epic.svg")


def _first(fields: JiraJson, ids: Sequence[str]) -> Any:
    return next((fields[id] for id in ids if fields.get(id) not in (None, "", [])), None)


def _name(raw: JiraJson | None) -> str:
    return (raw or {}).get("name") or ""
