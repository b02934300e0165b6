"""Holds a meeting: takes one press at a time, and turns a failure into a message that loses nothing."""

import threading
from collections.abc import Callable
from dataclasses import replace

from sprintbot.base.errors import BadInput, ConnectorError, RunFailed, unexpected
from sprintbot.base.redaction import redacted
from sprintbot.base.words import sentences
from sprintbot.meeting import trips
from sprintbot.meeting.asking import ASKING, Form, asked_for
from sprintbot.meeting.choices import added, forgotten
from sprintbot.meeting.minutes import Minutes, decide, plan_afresh, resume, step_back, step_forward
from sprintbot.meeting.notes import Notebook
from sprintbot.meeting.view import view_of
from sprintbot.model.meeting import MeetingView

_STEPS: dict[str, Callable[[Minutes], Minutes]] = {
    "afresh": plan_afresh,
    "back": step_back,
    "forward": step_forward,
    "cancel": lambda minutes: replace(minutes, question=None, reviewed=None),
}
_TRIPS = {"read": trips.read_again, "write": trips.ask_to_write, "undo": trips.ask_to_undo, "confirm": trips.confirm}
ACTIONS = frozenset({*ASKING, *_STEPS, *_TRIPS, "resume", "discard"})

_OUTDATED = "That was not done, since the page was out of date. This is the plan as it stands now."
_PARTLY_DONE = "Some changes may have been made. Pressing the button again goes on from there."
_NOTHING_LOST = "Nothing that the meeting decided is lost"


class Chair:
    def __init__(self, minutes: Minutes, notebook: Notebook | None = None) -> None:
        self._minutes, self._notebook, self._revision = minutes, notebook, 0
        self._turn, self._adjourned = threading.Lock(), False
        notes = notebook.read(minutes.plan.sprint.name) if notebook else None
        self._left_over = notes if notes and notes.taken_up(minutes) != minutes.choices else None
        self.view: MeetingView = self._view()
        """Can be read at any time, also while a press is being carried out."""

    @property
    def unwritten(self) -> int:
        """How many decisions the notes hold for the next run."""
        stored = self._minutes.sitting.stored
        choices = self._left_over.taken_up(self._minutes) if self._left_over else self._minutes.choices
        kept = self._notebook and self._notebook.works and self._revision
        return len(added(stored, choices)) + len(forgotten(stored, choices)) if kept else 0

    def press(self, action: str, form: Form) -> None:
        """`action` is one of `ACTIONS`."""
        with self._turn:
            if form.text("revision") == str(self._revision) and not self._adjourned:
                self._carry_out(action, form)
            else:
                self._minutes = replace(self._minutes, trouble=_OUTDATED)
            self.view = self._view()

    def adjourn(self) -> None:
        """Waits for a press that is under way, which may be a write, and takes no more."""
        with self._turn:
            self._adjourned = True

    def _carry_out(self, action: str, form: Form) -> None:
        before = replace(self._minutes, trouble="")
        try:
            self._minutes = self._after(action, form, before)
        except Exception as error:
            self._minutes = replace(before.telling(None), trouble=self._explained(error, action))
            return
        self._revision += 1
        if self._notebook:
            self._notebook.keep(self._minutes, self._left_over)

    def _after(self, action: str, form: Form, minutes: Minutes) -> Minutes:
        if action in ASKING:
            return decide(minutes, asked_for(action, form, minutes))
        if action in ("resume", "discard"):
            if action == "resume" and (notes := self._left_over):
                minutes = resume(minutes, notes.taken_up(minutes), notes.holders)
            self._left_over = None
            return minutes
        return (_STEPS | _TRIPS)[action](minutes)

    def _explained(self, error: Exception, action: str) -> str:
        known = isinstance(error, BadInput | ConnectorError | RunFailed)
        cause = str(error) if known else unexpected(error, " ")
        if known and action not in _TRIPS:
            return cause
        noted = self._notebook and self._notebook.works
        kept = f"{_NOTHING_LOST}{', even if you stop sprintbot and start it again' if noted else ''}."
        return sentences(cause, _PARTLY_DONE if action == "confirm" else None, kept)

    def _view(self) -> MeetingView:
        minutes = replace(self._minutes, trouble=redacted(self._minutes.trouble))
        left_over = self._left_over.taken_up(minutes) if self._left_over else None
        return view_of(minutes, self._revision, left_over)
