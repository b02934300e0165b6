"""Which decisions stay stored after a command, and how to forget them."""

from collections.abc import Sequence

from sprintbot.base.plain_text import safe
from sprintbot.base.words import listing
from sprintbot.model.directives import NOT_IN_PUBLIC, Directive, Forgotten
from sprintbot.model.proposal import Proposal
from sprintbot.reports.sentences.directives import as_commands, typed, word_directives

_FOR_ONE_RUN = ("goal", "capacity")
_NAMED = 6


def undo_command(board: str) -> str:
    return typed(["sprintbot", "undo", "--board", board])


def kept_flags(written: Proposal, *, public: bool) -> list[str]:
    """Lines on what became of this run's flags, for a plan that was written."""
    given = [one.directive for one in written.rests_on if one.source == "flag"]
    given = [one for one in given if not (public and one.verb in NOT_IN_PUBLIC)]
    lines = still_stored(
        "Kept for later runs:", [one for one in given if one.verb not in _FOR_ONE_RUN], written.board.typed
    )
    if passing := [one for one in given if one.verb in _FOR_ONE_RUN]:
        flags, commands = (
            listing(f"--{one.verb}" for one in passing),
            listing(f"`{one}`" for one in as_commands(passing)),
        )
        lines.append(f"{flags} held for this run only. For a running bot to keep that, comment {commands}.")
    return lines


def still_stored(title: str, directives: Sequence[Directive], board: str) -> list[str]:
    if not directives:
        return []
    subjects = list(dict.fromkeys(one.subject for one in directives))
    command = typed(["sprintbot", "reset", *(subjects if len(subjects) <= _NAMED else ["all"]), "--board", board])
    return [" ".join((title, *word_directives(directives))), f"Forget that with: {command}"]


def forgotten_text(forgotten: Forgotten, board: str, *, asked: bool, written: bool) -> str:
    lines = []
    if forgotten.gone:
        lines.append(" ".join(("Forgot:" if written else "Would forget:", *word_directives(forgotten.gone))))
        lines += ["The draft follows when it is next planned."] if written else []
    elif asked:
        lines.append("Nothing was stored about that.")
    lines += still_stored("Stored:", forgotten.kept, board) or ["No decision is stored for this board."]
    return "".join(f"{safe(line)}\n" for line in lines)
