"""The notices about statuses that had to be guessed, or that a row's other cells contradict."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from connectors.backlog import Progress
from connectors.export.column_roles import Export
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.status_setting import READINGS, StatusSetting, statuses_line

StatusDoubt = Literal[
    "unknown_status",
    "guessed_status",
    "status_against_category",
    "category_against_status",
    "resolved_not_done",
    "done_by_resolution",
]

_REASONS: dict[StatusDoubt, str] = {
    "unknown_status": "for want of a status category or a name that tells",
    "guessed_status": "going by the name",
    "status_against_category": "going by the name, though the status category says otherwise",
    "category_against_status": "by the status category, though the name may say otherwise",
    "resolved_not_done": "by the status, in spite of a {evidence}",
    "done_by_resolution": "by the {evidence}",
}
_MOST_NAMED = 20
"""A column of free text that was taken for the status must not make an endless line."""


class Standing(NamedTuple):
    """Where one issue stands."""

    progress: Progress
    given_up: bool = False
    doubt: StatusDoubt | None = None

    @property
    def reading(self) -> StatusSetting:
        return "given_up" if self.given_up else self.progress


def report_doubts(export: Export, standings: Sequence[Standing], stated: Mapping[str, StatusSetting]) -> None:
    """One notice for each kind. Its line holds our reading, and what is `stated`: a setting can be given only once."""
    doubts = {standing.doubt for standing in standings}
    if doubts <= {None}:
        return
    statuses = export.first("status")
    dates = (
        "Resolved"
        if export.dialect.of_jira or not export.columns("resolved")
        else export.columns("resolved")[0].heading
    )
    evidence = "resolution" if export.columns("resolution") else f"date under {dates}"
    if not any(statuses) and "unknown_status" in doubts:
        told = export.dialect.of_jira or export.columns("resolved")
        which = f"issues without a {evidence}" if told else "all issues"
        export.note("no_status", f"The export has no statuses, so {which} count as not started.")
        doubts.remove("unknown_status")
    readings = [standing.reading for standing in standings]
    usual = dict(pair for pair, _ in reversed(Counter(zip(statuses, readings, strict=True)).most_common()))
    for doubt in filter(doubts.__contains__, _REASONS):
        rows = [row for row, standing in enumerate(standings) if standing.doubt == doubt]
        counted = " and ".join(
            f"{count(len(names), 'issue')} in {quoted(names)} as {words}"
            for reading, words in READINGS.items()
            if (names := [statuses[row] for row in rows if readings[row] == reading])
        )
        commonest = Counter(statuses[row] for row in rows if statuses[row]).most_common(_MOST_NAMED)
        line = statuses_line({**stated, **{name: usual[name] for name, _ in commonest}}) if commonest else ""
        export.note(doubt, f"Counted {counted}, {_REASONS[doubt].format(evidence=evidence)}.", rows, settled_by=line)
