"""Which rows are issues, and their keys."""

from datetime import UTC, datetime

from connectors.errors import BadInput
from connectors.export.column_roles import Export
from connectors.export.date_columns import DateColumns
from connectors.export.dialect import JIRA
from connectors.export.keys import as_key
from connectors.export.sheet import shifted
from connectors.vocabulary.folding import fold
from connectors.vocabulary.phrasing import count, quoted

_JIRA_EXPORT_CAPS = (1_000, 10_000)
_NEVER = datetime.min.replace(tzinfo=UTC)


def identify(export: Export, dates: DateColumns) -> None:
    """Leaves one row for each issue in the sheet, and fills in `export.keys`."""
    sheet = export.sheet
    keys = _keys(export)
    updated = export.first("updated")
    kept: dict[str, int] = {}
    repeats = []
    for row, key in keys.items():
        if key in kept:
            repeats.append(key)
            if (dates.certain(updated[row]) or _NEVER) <= (dates.certain(updated[kept[key]]) or _NEVER):
                continue
        kept[key] = row
    passed_over = [line for row, line in enumerate(sheet.lines) if row not in keys]
    rows = sorted(kept.values())
    export.keys = [keys[row] for row in rows]
    sheet.keep(rows)
    _report(export, passed_over, set(repeats))


def _keys(export: Export) -> dict[int, str]:
    sheet = export.sheet
    keys, ids = (list(map(as_key, export.first(role))) for role in ("key", "id"))
    is_key = export.dialect.key.fullmatch
    mostly_keys = 2 * sum(bool(is_key(key)) for key in keys) > sum(map(bool, keys))
    summaries, states = export.first("summary"), export.first("status", "type")
    # Without keys or states to go by, a summary alone must make a row an issue.
    stateless = not any(states)
    summary_suffices = stateless and not mostly_keys
    found = {}
    for row, line in enumerate(sheet.lines):
        key = keys[row]
        described = fold(summaries[row]) and (fold(states[row]) or summary_suffices)
        # A row of totals may add up the ids too.
        numbered = ids[row].isdigit() and (states[row] or not mostly_keys)
        if is_key(key) and (not key.isdigit() or states[row] or (fold(summaries[row]) and stateless)):
            found[row] = key
        elif mostly_keys and key and line in sheet.ragged and states[row]:
            raise BadInput(shifted(sheet.name, line))
        elif numbered or described:
            found[row] = key or ids[row] or f"LINE-{line}"
    return found


def _report(export: Export, passed_over: list[int], repeats: set[str]) -> None:
    sheet, keys = export.sheet, export.keys
    if passed_over and not keys:
        raise BadInput(
            f"No row of {sheet.name} is an issue: line {passed_over[0]} has no key. Export the issues again, or name "
            "the column of keys in the setting `columns`."
        )
    if passed_over:
        export.note("skipped_rows", f"Passed over {count(len(passed_over), 'row')} with no issue: {_at(passed_over)}.")
    if repeats:
        message = f"Found {count(len(repeats), 'issue')} more than once; kept the row updated last, else the first."
        export.note("duplicate_rows", message, [row for row, key in enumerate(keys) if key in repeats])
    if ragged := [row for row, line in enumerate(sheet.lines) if line in sheet.ragged]:
        where = _at([sheet.lines[row] for row in ragged])
        export.note("ragged_rows", f"The number of cells is off on {where}; read them from the left.", ragged)
    if keyless := [row for row, key in enumerate(export.first("key")) if not key]:
        message = f"Found no key for {count(len(keyless), 'issue')}; used the id or the line, as in "
        export.note("no_keys", f"{message}{quoted([keys[keyless[0]]])}.", keyless if export.columns("key") else None)
    if not keys:
        export.note("no_issues", "The export holds no issues.")
    if export.dialect is JIRA and len(keys) in _JIRA_EXPORT_CAPS:
        export.note(
            "export_cap", f"The export has exactly {len(keys):,} issues, where Jira stops: some may be missing."
        )


def _at(lines: list[int]) -> str:
    noun = "lines" if len(lines) > 1 else "line"
    more = " and more" if len(lines) > 5 else ""
    return f"{noun} {', '.join(map(str, lines[:5]))}{more}"
