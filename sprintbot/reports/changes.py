"""The list of changes for the terminal: what was written, what would be, and what was not."""

from collections.abc import Sequence

from rich.text import Text

from sprintbot.base.plain_text import safe
from sprintbot.base.words import count
from sprintbot.model.changes import Change, Undone, failures
from sprintbot.reports.stored import still_stored

_LABELS = {
    "create_planning_issue": ("+", "planning issue"),
    "create_sprint": ("+", "sprint"),
    "add_to_sprint": ("+", "move"),
    "remove_from_sprint": ("-", "move"),
    "assign": ("~", "assign"),
    "unassign": ("-", "unassign"),
    "comment": ("+", "comment"),
    "update_comment": ("~", "comment"),
    "delete_sprint": ("-", "sprint"),
    "delete_duplicate_sprint": ("-", "sprint"),
    "delete_duplicate_comment": ("-", "comment"),
}
_STYLES = {"+": "green", "-": "red", "~": "yellow"}
_MAILED = _LABELS.keys() - {"create_sprint", "delete_sprint", "delete_duplicate_sprint"}
_WHAT_IS_QUIET = (
    "Moves, new issues and new comments notify. So do assignments, unless this account administers the project, and"
    " on Data Center edits of a comment."
)


def changes_text(changes: Sequence[Change], *, written: bool) -> Text:
    """`written` is false for a dry run."""
    labels = list(map(label_of, changes))
    label_width = max((len(label) for _, label in labels), default=0)
    key_width = max((len(change.key or "") for change in changes), default=0)
    lines = [Text(_headline(changes, written), "bold")]
    for change, (sign, label) in zip(changes, labels, strict=True):
        mark = ("!", "yellow" if change.skipped else "bold red") if change.error else (sign, _STYLES[sign])
        row = f" {label:<{label_width}}  {change.key or '':<{key_width}}  {change.detail}"
        lines.append(Text.assemble("  ", mark, safe(row)))
        if change.error:
            verdict = "Skipped: " if change.skipped else "Failed: "
            lines.append(Text.assemble("      ", (verdict, mark[1]), safe(change.error)))
    if not written and (mail := word_mail(changes)):
        lines.append(Text(f"{mail} {_WHAT_IS_QUIET}", "dim"))
    return Text("\n").join(lines)


def label_of(change: Change) -> tuple[str, str]:
    """A sign, and a word for what is changed."""
    return _LABELS.get(change.action, ("~", change.action))


def word_mail(changes: Sequence[Change]) -> str:
    mailed = sum(change.action in _MAILED for change in changes)
    return f"Jira may send mail for {mailed} of these." if mailed else ""


def word_left_alone(undone: Undone) -> list[str]:
    return [f"{one.key}: {one.reason}" if one.key else one.reason for one in undone.left_alone]


def undone_text(undone: Undone, board: str, *, written: bool) -> Text:
    if undone.sprint is None:
        return Text("This board has no draft, so there is nothing to undo.")
    lines = [changes_text(undone.changes, written=written)]
    if undone.left_alone:
        lines.append(Text("\nLeft alone", "bold"))
        lines += [Text(f"  {safe(reason)}") for reason in word_left_alone(undone)]
    if staying := still_stored("Still decided, for the next draft:", undone.still_decided, board):
        lines += [Text(), *(Text(safe(line)) for line in staying)]
    return Text("\n").join(lines)


def _headline(changes: Sequence[Change], written: bool) -> str:
    if not changes:
        return "Nothing to change in Jira."
    if not written:
        return f"Would make {count(len(changes), 'change')} in Jira; nothing was written"
    failed = len(failures(changes))
    made = sum(not change.error for change in changes)
    return f"Made {count(made, 'change')} in Jira" + (f"; {failed} failed" if failed else "")
