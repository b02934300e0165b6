"""Whether each issue is waiting, started or done."""

from connectors.backlog import Progress
from connectors.export.column_roles import Export
from connectors.export.empty_cells import is_yes
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.status_names import is_standard_status, progress_named


def read_progress(export: Export) -> list[Progress]:
    """By the status category, else the resolution, else the name of the status."""
    statuses, categories = export.first("status"), export.first("status_category")
    resolutions = export.first("resolution" if export.columns("resolution") else "resolved")
    named = {name: progress_named(name) for name in {*statuses, *categories}}
    progress: list[Progress] = []
    # Where no issue lacks a resolution, one of them may be a word for "Unresolved" that we do not know.
    all_resolved = all(map(is_yes, resolutions))
    unknown, guessed, still_open, reopened = [], [], [], []
    for row, (status, category, resolution) in enumerate(zip(statuses, categories, resolutions, strict=True)):
        resolved = is_yes(resolution)
        found = named[category] or ("done" if resolved else named[status])
        progress.append(found or "todo")
        if not found:
            unknown.append(row)
        elif resolved and found != "done":
            still_open.append(row)
        elif named[category]:
            continue
        elif resolved and named[status] != "done" and (named[status] or (status and all_resolved)):
            reopened.append(row)
        elif not resolved and not is_standard_status(status):
            guessed.append(row)

    def among(rows: list[int]) -> str:
        return f"{count(len(rows), 'issue')} in {quoted(statuses[row] for row in rows)}"

    advice = "Export the field Status Category to settle this."
    if unknown and not any(statuses):
        export.note("no_status", "The export has no statuses, so issues without a resolution count as not started.")
    elif unknown:
        export.note("unknown_status", f"Counted {among(unknown)} as not started. {advice}", unknown)
    if guessed:
        export.note("guessed_status", f"Counted {among(guessed)} as started, going by the name. {advice}", guessed)
    if still_open:
        message = f"Counted {among(still_open)} as unfinished, by the status category, in spite of a resolution."
        export.note("resolved_not_done", message, still_open)
    if reopened:
        export.note("done_by_resolution", f"Counted {among(reopened)} as done, by the resolution.", reopened)
    return progress
