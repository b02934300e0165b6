"""What a status means on one board. The setting decides first, then the last column, a plain name, and the category."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from connectors.backlog import Progress, Stage
from connectors.jira.json_types import JiraJson
from connectors.protocol import ReadRequest
from connectors.vocabulary.status_names import is_given_up, progress_despite, progress_named, stage_of

_CATEGORIES: dict[str, Progress] = {"indeterminate": "started", "done": "done"}


@dataclass(frozen=True)
class Status:
    id: str
    name: str
    category: Progress

    @classmethod
    def of(cls, raw: JiraJson | None) -> "Status":
        raw = raw or {}
        category = _CATEGORIES.get((raw.get("statusCategory") or {}).get("key", ""), "todo")
        return cls(str(raw.get("id")), raw.get("name") or "", category)


class StatusMeanings:
    def __init__(self, configuration: JiraJson, request: ReadRequest) -> None:
        self._columns = _columns(configuration)
        self._stated = {name_key(name): meaning for name, meaning in request.statuses.items()}
        self._last_column = self._columns[-1] if self._columns else []
        self.with_column = [id for ids in self._columns for id in ids]

    def progress(self, status: Status) -> Progress:
        if stated := self._stated.get(name_key(status.name)):
            return "done" if stated == "given_up" else stated
        if status.id in self._last_column:
            return "done"
        named = progress_despite(status.category, status.name)
        if named == "done" and status.id in self.with_column:
            # Many teams have a "Resolved" that still waits for its test.
            return status.category if status.id in self._columns[0] else "started"
        if named == "todo" and len(self._columns) > 3 and status.id in self._columns[-2]:
            # So near the end of a long board, "Ready" means ready to release.
            return status.category
        return named or status.category

    def stage(self, status: Status) -> Stage:
        progress = self.progress(status)
        if progress == "started" and progress_named(status.name) == "done":
            return "waiting"
        return stage_of(status.name, progress)

    def is_given_up(self, status: Status, resolution: str) -> bool:
        if stated := self._stated.get(name_key(status.name)):
            return stated == "given_up"
        return self.progress(status) == "done" and (is_given_up(status.name) or is_given_up(resolution))

    def is_off_board(self, status: Status) -> bool:
        unseen = bool(self._columns) and status.id not in self.with_column
        return unseen and name_key(status.name) not in self._stated and self.progress(status) != "done"

    def is_doubtful(self, status: Status) -> bool:
        """Its name contradicts its category, and neither the setting nor the last column settles it."""
        settled = name_key(status.name) in self._stated or status.id in self._last_column
        return not settled and progress_despite(status.category, status.name) is not None

    def former(self, id: str, name: str, known: Mapping[str, Status]) -> Status:
        """A status that a changelog names. It may have been deleted since, and its id is sometimes missing."""
        if id in known:
            return known[id]
        namesakes = [status for status in known.values() if name_key(status.name) == name_key(name)]
        if namesakes and id not in self.with_column:
            return max(namesakes, key=lambda status: status.id in self.with_column)
        in_first_column = bool(self._columns) and id in self._columns[0]
        unnamed: Progress = "done" if is_given_up(name) else "todo" if in_first_column else "started"
        return Status(id, name, progress_named(name) or unnamed)

    def unfinished_jql(self, known: Iterable[Status]) -> str:
        """By last column and category, with an exception for each of the `known` statuses that is read otherwise."""
        finished, unfinished = dict.fromkeys(self._last_column), []
        for status in known:
            done = self.progress(status) == "done"
            if done and status.category != "done":
                finished[status.id] = None
            elif not done and (status.category == "done" or status.id in self._last_column):
                unfinished.append(status.id)
        jql = f"status not in ({', '.join(finished)}) AND statusCategory != 3" if finished else "statusCategory != 3"
        return f"(({jql}) OR status in ({', '.join(unfinished)}))" if unfinished else f"({jql})"


def name_key(name: str) -> str:
    return " ".join(name.casefold().split())


def _columns(configuration: JiraJson) -> list[list[str]]:
    """The status ids of each of the board's columns that has any."""
    columns = []
    for column in (configuration.get("columnConfig") or {}).get("columns") or ():
        if statuses := column.get("statuses"):
            columns.append([str(status["id"]) for status in statuses])
    # A single column cannot tell done from not done.
    return columns if len(columns) > 1 else []
