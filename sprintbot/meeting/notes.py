"""Keeps what a meeting has not written in a file, so that a new token or a closed lid does not cost its decisions."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from platformdirs import user_state_path
from pydantic import ValidationError, field_validator

from sprintbot.base.data import Key, MemberId, Stored, without
from sprintbot.base.whole_files import write_whole
from sprintbot.meeting.choices import Choices, added, by_aspect
from sprintbot.meeting.footing import Footing, giving_way
from sprintbot.meeting.minutes import Minutes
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

    def taken_up(self, minutes: Minutes) -> Choices:
        """Under what people have done in the tracker since, and what the present meeting has decided."""
        sitting, present = minutes.sitting, minutes.choices
        earlier = giving_way(by_aspect(self.choices), self.footing, sitting.footing(self.choices))
        return {**without(earlier, sitting.stored.keys() - present.keys()), **by_aspect(added(sitting.stored, present))}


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

    def keep(self, minutes: Minutes, left_over: MeetingNotes | None) -> None:
        """Earlier notes that are still on offer stay with it."""
        sitting, plan = minutes.sitting, minutes.plan
        kept = left_over.taken_up(minutes) if left_over else minutes.choices
        try:
            if kept == sitting.stored:
                self.file.unlink(missing_ok=True)
                return
            choices, holders = tuple(kept.values()), left_over.holders if left_over else plan.holders()
            footing = sitting.footing(choices)
            notes = MeetingNotes(sprint=plan.sprint.name, choices=choices, footing=footing, holders=holders)
            # It tells who is off, and when.
            self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_whole(self.file, notes.model_dump_json(indent=1))
            self.works = True
        except OSError as error:
            if self.works:
                cause = f"Cannot keep notes in {self.file.parent}: {error.strerror}."
                self._warn(f"{cause} What the meeting does not write ends with this run.")
            self.works = False
