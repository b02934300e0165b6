"""What a status means on one board. The setting decides first, then the last column, a plain name, and the category."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from connectors.backlog import Progress, Stage
from connectors.jira.json_types import JiraJson
from connectors.protocol import ReadRequest
from connectors.vocabulary.status_names import is_given_up, progress_despite, progress_named, stage_of
from connectors.vocabulary.status_setting import name_key

_CATEGORIES: dict[str, Progress] = {"indeterminate": "started", "done": "done"}


@dataclass(frozen=True)
class JiraStatus:
    id: str
    name: str
    category: Progress

    @classmethod
    def of(cls, raw: JiraJson | None) -> "JiraStatus":
        raw = raw or {}
        category = _CATEGORIES.get((raw.get("statusCategory") or {}).get("key", ""), "todo")
        return cls(str(raw.get("id")), raw.get("name") or "", category)


class StatusMeanings:
    def __init__(self, configuration: JiraJson, request: ReadRequest) -> None:
        self._columns = _columns(configuration)
        self._setting = request.statuses
        self._stated = {name_key(name): meaning for name, meaning in request.statuses.items()}
        self._last_column = self._columns[-1] if self._columns else []
        self.with_column = [id for ids in self._columns for id in ids]

    def progress(self, status: JiraStatus) -> Progress:
        if stated := self._stated.get(name_key(status.name)):
            return "done" if stated == "given_up" else stated
        if status.id in self._last_column:
            return "done"
        named = progress_despite(status.category, status.name)
        if named == "done" and not is_given_up(status.name) and any(status.id in ids for ids in self._columns[1:-2]):
            # With further steps to come, as in "Doing, Done, Test, Closed", only the building is done.
            return "started"
        if named == "todo" and len(self._columns) > 3 and status.id in self._columns[-2]:
            # So near the end of a long board, "Ready" means ready to release.
            return status.category
        return named or status.category

    def stage(self, status: JiraStatus) -> Stage:
        progress = self.progress(status)
        if progress == "started" and progress_named(status.name) == "done":
            return "waiting"
        return stage_of(status.name, progress)

    def is_given_up(self, status: JiraStatus, resolution: str) -> bool:
        if stated := self._stated.get(name_key(status.name)):
            return stated == "given_up"
        return self.progress(status) == "done" and (is_given_up(status.name) or is_given_up(resolution))

    def is_off_board(self, status: JiraStatus) -> bool:
        unseen = bool(self._columns) and status.id not in self.with_column
        return unseen and name_key(status.name) not in self._stated and self.progress(status) != "done"

    def contradicts_category(self, status: JiraStatus) -> bool:
        """Its name does, and neither the setting nor the last column settles it."""
        settled = name_key(status.name) in self._stated or status.id in self._last_column
        return not settled and progress_despite(status.category, status.name) is not None

    def contradicts_last_column(self, status: JiraStatus) -> bool:
        """Some teams keep "Blocked" or "Parked" at the far right, out of the way."""
        if name_key(status.name) in self._stated or status.id not in self._last_column or status.category == "done":
            return False
        at_rest = status.category == "todo" or stage_of(status.name, "started") == "waiting"
        return at_rest and progress_named(status.name) in (None, "todo") and not is_given_up(status.name)

    def former(self, id: str, name: str, known: Mapping[str, JiraStatus], *, initial: bool) -> JiraStatus:
        """A status that a changelog names. It may have been deleted since, and its id is sometimes missing."""
        if id in known:
            return known[id]
        namesakes = [status for status in known.values() if name_key(status.name) == name_key(name)]
        if namesakes and id not in self.with_column:
            return max(namesakes, key=lambda status: status.id in self.with_column)
        early = initial or any(id in ids for ids in self._columns[:1])
        unnamed: Progress = "done" if is_given_up(name) else "todo" if early else "started"
        return JiraStatus(id, name, progress_named(name) or unnamed)

    def unfinished_jql(self, known: Iterable[JiraStatus] = ()) -> str:
        """By last column and category, with exceptions among the `known` statuses.

        One that only its name makes finished is still listed, so that a notice can name its issues.
        """
        finished, unfinished = [], []
        for status in known:
            stated, done = name_key(status.name) in self._stated, self.progress(status) == "done"
            usually_done = status.category == "done" or status.id in self._last_column
            if stated and done and not usually_done:
                finished.append(status.id)
            elif usually_done and not done and (stated or status.id in self.with_column):
                unfinished.append(status.id)
        return self._jql(finished, unfinished)

    def unfinished_jql_by_name(self) -> str:
        """Needs no list of statuses, but Jira refuses it where the setting has a name that is no status."""
        meanings = {json.dumps(name, ensure_ascii=False): meaning for name, meaning in self._setting.items()}
        finished = [name for name, meaning in meanings.items() if meaning in ("done", "given_up")]
        return self._jql(finished, [name for name in meanings if name not in finished])

    def _jql(self, finished: Sequence[str], unfinished: Sequence[str]) -> str:
        left_out = ", ".join([*self._last_column, *finished])
        jql = f"status not in ({left_out}) AND statusCategory != 3" if left_out else "statusCategory != 3"
        return f"(({jql}) OR status in ({', '.join(unfinished)}))" if unfinished else f"({jql})"


def _columns(configuration: JiraJson) -> list[list[str]]:
    """The status ids of each of the board's columns that has any."""
    columns = []
    for column in (configuration.get("columnConfig") or {}).get("columns") or ():
        if statuses := column.get("statuses"):
            columns.append([str(status["id"]) for status in statuses])
    # A single column cannot tell done from not done.
    return columns if len(columns) > 1 else []
