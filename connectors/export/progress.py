"""Whether each issue is waiting, started or done: by the setting `statuses`, its status and its resolution."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import NamedTuple

from connectors.backlog import Progress
from connectors.export.column_roles import Export
from connectors.export.empty_cells import is_yes
from connectors.export.status_doubts import Standing, StatusDoubt, report_doubts
from connectors.vocabulary.phrasing import quoted
from connectors.vocabulary.status_meaning import meaning_of
from connectors.vocabulary.status_names import (
    is_given_up,
    is_standard_status,
    progress_despite,
    progress_named,
    sounds_unlike,
)
from connectors.vocabulary.status_setting import StatusSetting, name_key


class _ProgressCells(NamedTuple):
    """All that a row says of its progress. A file has few different ones, so each is judged once."""

    status: str
    category: Progress | None
    resolution: str
    resolved: bool
    """It has a resolution or, in a file without that column, a date under Resolved."""
    dropped: bool
    """Another of its cells says that it was given up."""


def read_resolutions(export: Export) -> list[str]:
    return [text if is_yes(text) else "" for text in export.first("resolution")]


def read_standings(export: Export, statuses: Mapping[str, StatusSetting]) -> list[Standing]:
    names, resolutions = export.first("status"), read_resolutions(export)
    by_date = not export.columns("resolution")
    resolved = map(is_yes, export.first("resolved")) if by_date else map(bool, resolutions)
    categories = map(progress_named, export.first("status_category"))
    rows = list(map(_ProgressCells, names, categories, resolutions, resolved, map(bool, export.first("given_up"))))
    stated = _stated(export, statuses, names)
    unresolved = {cells.status for cells in rows if not cells.resolved}

    def judge(cells: _ProgressCells) -> Standing:
        if meaning := stated.get(cells.status):
            return Standing("done", given_up=True) if meaning == "given_up" else Standing(meaning)
        # Where no issue lacks a resolution, one of them may be a word for "Unresolved" that we do not know.
        weak = by_date or not unresolved or cells.status in unresolved
        progress, doubt = _by_category(cells, cells.category) if cells.category else _by_name(cells, weak)
        given_up = progress == "done" and (cells.dropped or is_given_up(cells.status) or is_given_up(cells.resolution))
        return Standing(progress, given_up, doubt)

    judged = {cells: judge(cells) for cells in set(rows)}
    standings = [judged[cells] for cells in rows]
    report_doubts(export, standings, statuses)
    return standings


def _stated(export: Export, statuses: Mapping[str, StatusSetting], names: list[str]) -> dict[str, StatusSetting]:
    """The setting's meanings, under the file's own spellings."""
    meanings = {name_key(name): meaning for name, meaning in statuses.items()}
    found = {name_key(name): name for name in dict.fromkeys(names) if name}
    for name in statuses:
        if name_key(name) not in found:
            near = [found[one] for one in get_close_matches(name_key(name)[:100], found, n=1)]
            others = f" Its statuses are {quoted(found.values())}." if found else ""
            hint = f" Did you mean {quoted(near)}?" if near else others
            message = f"The setting `statuses` names {quoted([name])}, which no issue of the export is in.{hint}"
            export.note("unmatched_setting", message)
    return {name: meanings[name_key(name)] for name in set(names) if name and name_key(name) in meanings}


def _by_category(cells: _ProgressCells, category: Progress) -> tuple[Progress, StatusDoubt | None]:
    if named := progress_despite(category, cells.status):
        return named, "status_against_category"
    if category == "done":
        return category, None
    sounds_given_up = meaning_of(cells.status).phase == "given_up"
    if sounds_given_up and is_given_up(cells.resolution):
        return "done", "status_against_category"
    if cells.resolved:
        return category, "resolved_not_done"
    # The category tells which of its two senses a standard name such as "Ready" has.
    if sounds_unlike(category, cells.status) and (sounds_given_up or not is_standard_status(cells.status)):
        return category, "category_against_status"
    return category, None


def _by_name(cells: _ProgressCells, weak_resolution: bool) -> tuple[Progress, StatusDoubt | None]:
    phase, sure = meaning_of(cells.status)
    named = progress_named(cells.status)
    if cells.resolved:
        if named == "done":
            return named, None
        plain = sure or is_standard_status(cells.status)
        # Where a whole status has a resolution and others have none, the workflow set it, and it is not left over.
        if named and phase != "releasing" and (plain or weak_resolution):
            return named, "resolved_not_done"
        if phase == "held" and weak_resolution and not is_given_up(cells.resolution):
            return "todo", "resolved_not_done"
        return "done", "done_by_resolution" if cells.status and (phase or weak_resolution) else None
    if not named:
        return "todo", "unknown_status"
    # Some teams call work done once it is accepted, and others only once it is released.
    certain = phase != "releasing" and (sure or is_standard_status(cells.status))
    return named, None if certain else "guessed_status"
