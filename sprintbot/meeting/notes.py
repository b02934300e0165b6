"""Keeps what a meeting has not written in a file, so that a new token or a closed lid does not cost its decisions."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from platformdirs import user_state_path
from pydantic import ValidationError, field_validator

from sprintbot.base.data import Key, MemberId, Stored
from sprintbot.base.whole_files import write_whole
from sprintbot.meeting.choices import Choices, by_aspect
from sprintbot.meeting.footing import Footing, giving_way
from sprintbot.meeting.minutes import Minutes
from sprintbot.meeting.sitting import Sitting
from sprintbot.model.directives import Directive
from sprintbot.settings.spans import parse_span


class MeetingNotes(Stored):
    format: Literal[1] = 1
    sprint: str
    """Its name."""
    choices: tuple[Directive, ...]
    footing: Footing
    holders: dict[Key, MemberId]

    @field_validator("choices")
    @classmethod
    def _made_in_a_meeting(cls, choices: tuple[Directive, ...]) -> tuple[Directive, ...]:
        for one in choices:
            if one.verb in ("reset", "estimate"):
                raise ValueError(f"{one.verb} is no choice")
            for span in one.days:
                parse_span(span)
        return choices

    def choices_now(self, sitting: Sitting) -> Choices:
        """Under what people have done in the tracker since."""
        return giving_way(by_aspect(self.choices), self.footing, sitting.footing(self.choices))


class Notebook:
    """One file for each board. No trouble with it stops a meeting."""

    def __init__(self, source: str, warn: Callable[[str], object]) -> None:
        """`source` tells the board from all others."""
        digest = hashlib.sha256(source.encode(errors="replace")).hexdigest()
        self.file: Path = user_state_path("sprintbot", appauthor=False) / "meetings" / f"{digest[:16]}.json"
        self.works = True
        self._warn = warn

    def read(self, sprint: str) -> MeetingNotes | None:
        try:
            notes = MeetingNotes.model_validate_json(self.file.read_bytes())
        except (FileNotFoundError, NotADirectoryError):
            return None
        except (OSError, ValidationError):
            self._warn(f"{self.file} cannot be read, so the meeting starts without what an earlier one left unwritten.")
            return None
        return notes if notes.sprint == sprint else None

    def keep(self, minutes: Minutes) -> None:
        sitting, choices = minutes.sitting, tuple(minutes.choices.values())
        try:
            if minutes.choices == sitting.stored:
                self.file.unlink(missing_ok=True)
                return
            plan, footing = minutes.plan, sitting.footing(choices)
            notes = MeetingNotes(sprint=plan.sprint.name, choices=choices, footing=footing, holders=plan.holders())
            # It tells who is off, and when.
            self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_whole(self.file, notes.model_dump_json(indent=1))
            self.works = True
        except OSError as error:
            if self.works:
                cause = f"Cannot keep notes in {self.file.parent}: {error.strerror}."
                self._warn(f"{cause} What the meeting does not write ends with this run.")
            self.works = False
