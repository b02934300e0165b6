"""The list of changes for the terminal: what was written, what would be, and what was not."""

from collections.abc import Sequence

from rich.text import Text

from connectors.traits import Traits
from sprintbot.base.plain_text import safe
from sprintbot.base.words import capitalized, count, sentences
from sprintbot.model.changes import Change, Undone, failures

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


def changes_text(changes: Sequence[Change], traits: Traits, *, written: bool) -> Text:
    """`written` is false for a dry run."""
    labels = list(map(label_of, changes))
    label_width = max((len(label) for _, label in labels), default=0)
    key_width = max((len(change.key or "") for change in changes), default=0)
    lines = [Text(_headline(changes, traits.name, written), "bold")]
    for change, (sign, label) in zip(changes, labels, strict=True):
        mark = ("!", "yellow" if change.skipped else "bold red") if change.error else (sign, _STYLES[sign])
        row = f" {label:<{label_width}}  {change.key or '':<{key_width}}  {change.detail}"
        lines.append(Text.assemble("  ", mark, safe(row)))
        if change.error:
            verdict = "Skipped: " if change.skipped else "Failed: "
            lines.append(Text.assemble("      ", (verdict, mark[1]), safe(change.error)))
    if not written and (mail := word_mail(changes, traits.name)):
        lines.append(Text(sentences(mail, traits.mail), "dim"))
    return Text("\n").join(lines)


def label_of(change: Change) -> tuple[str, str]:
    """A sign, and a word for what is changed."""
    return _LABELS.get(change.action, ("~", change.action))


def word_mail(changes: Sequence[Change], tracker: str) -> str:
    mailed = sum(change.action in _MAILED for change in changes)
    return f"{capitalized(tracker)} may send mail for {mailed} of these." if mailed else ""


def word_left_alone(undone: Undone) -> list[str]:
    return [f"{one.key}: {one.reason}" if one.key else one.reason for one in undone.left_alone]


def undone_text(undone: Undone, traits: Traits, *, written: bool) -> Text:
    if undone.sprint is None:
        return Text("This board has no draft, so there is nothing to undo.")
    lines = [changes_text(undone.changes, traits, written=written)]
    if undone.left_alone:
        lines.append(Text("\nLeft alone", "bold"))
        lines += [Text(f"  {safe(reason)}") for reason in word_left_alone(undone)]
    return Text("\n").join(lines)


def _headline(changes: Sequence[Change], tracker: str, written: bool) -> str:
    if not changes:
        return f"Nothing to change in {tracker}."
    if not written:
        return f"Would make {count(len(changes), 'change')} in {tracker}; nothing was written"
    failed = len(failures(changes))
    made = sum(not change.error for change in changes)
    return f"Made {count(made, 'change')} in {tracker}" + (f"; {failed} failed" if failed else "")
