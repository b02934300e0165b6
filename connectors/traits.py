"""How a tracker differs from others. A connector describes it in `Board.traits`, and every part has a default."""

import re
from collections.abc import Callable
from dataclasses import dataclass

_NUMBERED = re.compile(r"(\w+)-(\d+)")


def _upper_case(typed: str) -> str | None:
    return typed.upper() if re.fullmatch(r"[A-Za-z]\w*-\d+", typed) else None


def _prefix(key: str) -> str:
    parts = re.fullmatch(r"(.+)-\d+", key)
    return parts[1] if parts else ""


def _counted_on(key: str, steps: int) -> str | None:
    parts = _NUMBERED.fullmatch(key)
    return f"{parts[1]}-{int(parts[2]) + steps}" if parts and int(parts[2]) + steps > 0 else None


@dataclass(frozen=True)
class KeyStyle:
    """How issues are named. The defaults are for keys such as PAY-12.

    A key is letters, digits and `_ . / # -`, ends in a letter or a digit, and is more than a bare number.
    """

    example: str = "PAY-12"
    from_typed: Callable[[str], str | None] = _upper_case
    """The key that a person means by one word, such as "pay-12" or an issue's address. None if it cannot be a key."""
    project: Callable[[str], str] = _prefix
    """The `Issue.project` of the issue with this key, or "" where keys do not tell."""
    neighbour: Callable[[str, int], str | None] | None = _counted_on
    """The key that is given out so many issues after this one, or before it. None where `labelled` does not lag."""


@dataclass(frozen=True)
class Traits:
    """A tracker's name, keys and limits, and what to tell people where it cannot do something."""

    name: str = "the tracker"
    """As it stands in a sentence: "Made 3 changes in {name}"."""
    keys: KeyStyle = KeyStyle()
    property_limit: int = 32_768
    """The most characters in the JSON of one property. The planning issue holds two for each board."""
    sprint_name_limit: int = 29
    """The most characters in the name of a new sprint."""
    starts_by_date: bool = False
    """Nobody starts a sprint: it is active from its first day. So a new one begins tomorrow at the earliest."""
    to_create_sprint: str = "Create the next sprint yourself, and sprintbot fills it."
    """One sentence with what to do where creating a sprint is refused. Without `MakesSprints`, it also says why."""
    to_record: str = "Recording takes the right to edit the issue that `planning_issue` names."
    """One sentence that follows a refusal to store a property."""
    to_mend_record: str = "Delete that property"
    """What to do about a damaged record, as the start of a sentence."""
    to_be_assignable: str = "Ask an administrator of {project} to let them, and plan again."
    """One sentence on someone whom `ChecksAssignees` names. `{project}` is filled in."""
    mail: str = ""
    """Which writes notify people, for a dry run."""
    assignable: str = "Assignable"
    """The name of the right to hold an issue, as `doctor` shows it."""
