"""What a status means. It has no category, so the setting decides, then its name, and then its place."""

from collections.abc import Mapping, Sequence

from connectors.backlog import Progress, Stage
from connectors.vocabulary.impediments import is_on_hold
from connectors.vocabulary.status_meaning import meaning_of
from connectors.vocabulary.status_names import is_given_up, progress_named, stage_of
from connectors.vocabulary.status_setting import StatusSetting, name_key

_NOT_DELIVERED = ("NOT_PLANNED", "DUPLICATE")


class GitHubStatuses:
    def __init__(self, columns: Sequence[str], stated: Mapping[str, StatusSetting]) -> None:
        self._columns = list(columns)
        self._stated = {name_key(name): meaning for name, meaning in stated.items()}

    def meaning(self, status: str) -> StatusSetting:
        """Of an open issue. One without a status has not been started."""
        if stated := self._stated.get(name_key(status)):
            return stated
        progress = progress_named(status) or self._by_place(status)
        return "given_up" if progress == "done" and is_given_up(status) else progress

    def progress(self, status: str, *, closed: bool) -> Progress:
        """A closed issue is finished, even where nobody moved it."""
        meaning = self.meaning(status)
        return "done" if closed or meaning == "given_up" else meaning

    def stage(self, status: str, *, closed: bool) -> Stage:
        return stage_of(status, self.progress(status, closed=closed))

    def is_given_up(self, status: str, reason: str, *, closed: bool) -> bool:
        return self.meaning(status) == "given_up" or (closed and reason in _NOT_DELIVERED)

    def is_impeded(self, status: str) -> bool:
        """GitHub has no flag, so teams keep a column such as "Blocked" or "On hold"."""
        return name_key(status) not in self._stated and is_on_hold(status)

    def is_doubtful(self, status: str) -> bool:
        return bool(status) and name_key(status) not in self._stated and meaning_of(status).phase is None

    def _by_place(self, status: str) -> Progress:
        """Between the first started column and the first done one, work is under way. New columns are added last."""
        if status not in self._columns:
            return "todo"
        place, named = self._columns.index(status), [progress_named(name) for name in self._columns]
        if "done" in named[:place] or place == 0:
            return "todo"
        if "done" not in named and place == len(named) - 1 > 1 and meaning_of(status).phase is None:
            return "done"
        if "started" in named:
            return "started" if "started" in named[:place] else "todo"
        return "todo" if "todo" in named[place:] else "started"
