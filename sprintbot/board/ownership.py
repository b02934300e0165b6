"""The rule "our sprints": which of a board's series is the team's."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from connectors.backlog import Backlog
from sprintbot.base.names import UnclearName, everyone, plain
from sprintbot.board.claims import claimants, starts_a_new_team
from sprintbot.board.numbering import looks_like_a_sprint
from sprintbot.board.parallel import Series, overlap, split_into_series
from sprintbot.board.series import read_name
from sprintbot.board.traces import SprintTrace, trace_sprints
from sprintbot.settings.model import BoardSettings

_LONGEST_PAUSE = timedelta(days=90)
_LATELY = timedelta(days=42)
_CLEAR_LEAD = 4
"""A series that holds this many times the work of another leaves no doubt."""


@dataclass(frozen=True)
class Ownership:
    backlog: Backlog
    settings: BoardSettings
    draft: str | None = None

    @cached_property
    def traces(self) -> list[SprintTrace]:
        return trace_sprints(self.backlog)

    @cached_property
    def all_series(self) -> list[Series]:
        return split_into_series(self.traces)

    @cached_property
    def wanted(self) -> SprintTrace | None:
        """The sprint that the setting `sprint` names."""
        return self._trace(self.settings.sprint)

    @cached_property
    def named(self) -> list[Series]:
        """Those that the setting `sprint` means, where it names no sprint: as "Red", or as a "Red Sprint 6" to be."""
        wanted = self.settings.sprint
        if not wanted or wanted.lower() == "new" or self.wanted:
            return []
        name = read_name(wanted)
        going_on = [series for series in self.all_series if any(one.name.key == name.key for one in series.recent)]
        if name.number is not None and going_on:
            return going_on
        words = set(_words(wanted))
        names = {series: [_naming(one) for one in series.recent] for series in self.all_series if words}
        exact = [series for series, own in names.items() if words in own]
        return exact or [series for series, own in names.items() if any(words <= one for one in own)]

    @cached_property
    def likely(self) -> list[Series]:
        """The series that may be ours, before the work that they hold is weighed."""
        anchor = self.wanted or (None if self.named else self._trace(self.draft))
        if anchor and not anchor.begun and self.all_series and starts_a_new_team(anchor, self.all_series):
            return []
        found = self.named or (self._around(anchor) if anchor else [])
        found = found or [series for series in self.all_series if not _is_a_bucket(series)]
        found = [series for series in found if not series.latest.standing] or found
        if any(len(series.traces) > 1 and not series.latest.sprint.shared for series in found):
            found = [series for series in found if not _is_a_one_off(series)]
        found = self._with_most_members(found)
        return [series for series in found if not _has_ended(series, found)] or found

    @cached_property
    def contenders(self) -> list[Series]:
        """Ours, and then any that might as well be."""
        found = [series for series in self.likely if any(one.stories for one in series.traces)] or self.likely
        latest = max((series.end for series in found if series.end), default=None)
        work = {series: _recent_work(series, latest) for series in found}
        most = max(work.values(), default=0)
        own = [series for series in found if not series.latest.sprint.shared]
        # The board's own series holds the team's work however large the others are, unless it is a mere one-off.
        found = [series for series in own if len(series.traces) > 1 or _CLEAR_LEAD * work[series] >= most] or found
        most = max((work[series] for series in found), default=0)
        found = [series for series in found if _CLEAR_LEAD * work[series] > most] or found

        def claim(series: Series) -> tuple[int, ...]:
            called_sprints = any(looks_like_a_sprint(one.sprint.name) for one in series.recent)
            # A small lead in work would change sides from sprint to sprint.
            return self._named_as_the_board(series), called_sprints, 3 * work[series] > 2 * most, len(series.traces)

        return sorted(found, key=claim, reverse=True)

    @property
    def ours(self) -> Series | None:
        return self.contenders[0] if self.contenders else None

    def is_of_another_team(self, trace: SprintTrace) -> bool:
        """Or a standing one. A bucket that has not begun is nobody's."""
        if trace.begun:
            return self.ours is None or trace not in self.ours.traces
        if trace is self.wanted:
            return False
        if owners := claimants(trace, self.all_series):
            return self.ours not in owners
        return self.ours is not None and starts_a_new_team(trace, self.all_series)

    def _trace(self, wanted: str | None) -> SprintTrace | None:
        """By id, or else the latest of that name."""
        if not wanted:
            return None
        by_id = [one for one in self.traces if one.sprint.id == wanted]
        found = by_id or [one for one in self.traces if plain(one.sprint.name) == plain(wanted)]
        return found[-1] if found else None

    def _around(self, anchor: SprintTrace) -> list[Series]:
        if anchor.begun:
            return [series for series in self.all_series if anchor in series.traces]
        by_people = [series for series in self.all_series if overlap(anchor.people, series.people) >= 1 / 2]
        return claimants(anchor, self.all_series) or by_people

    def _with_most_members(self, found: list[Series]) -> list[Series]:
        if len(found) < 2 or not self.settings.members:
            return found
        directory, members = everyone(self.backlog), set()
        for member in self.settings.members:
            with suppress(UnclearName):  # Finding the team reports it.
                members.add(directory.find(member.name).id)
        presence = {series: sum(len(members & one.people) for one in series.recent) for series in found}
        return [series for series in found if 2 * presence[series] > max(presence.values())] or found

    def _named_as_the_board(self, series: Series) -> bool:
        """The tracker names a board's sprints after it or its project, until people choose otherwise."""
        board = self.backlog.board
        words, known = series.latest.name.words, set(_words(" ".join((board.name, *board.projects[:1]))))
        return bool(words) and words <= known and not self.backlog.snapshot


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", plain(text))


def _naming(trace: SprintTrace) -> set[str]:
    """The words of its name, without the counter."""
    return set(_words(" ".join(trace.name.key)))


def _is_a_bucket(series: Series) -> bool:
    only = series.latest
    return len(series.traces) == 1 and only.standing and not looks_like_a_sprint(only.sprint.name)


def _is_a_one_off(series: Series) -> bool:
    return len(series.traces) == 1 and series.latest.name.number is None


def _has_ended(series: Series, others: Sequence[Series]) -> bool:
    """It has long been still, or for a while if its people now work in another."""
    for other in others:
        if series.end and other.end:
            moved = 2 * len(series.people & other.people) > len(series.people)
            if other.end - series.end > (_LATELY / 2 if moved else _LONGEST_PAUSE):
                return other.latest.stories > 0 or len(other.traces) > 1
    return False


def _recent_work(series: Series, latest: datetime | None) -> int:
    """In stories. One that has paused while the others went on has none."""
    paused = latest and series.end and latest - series.end > _LATELY
    return 0 if paused else sum(one.stories for one in series.recent)
