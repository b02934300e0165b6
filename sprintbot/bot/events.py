"""What happened on a board: a line in the log for each event, and the document that `run --json` prints."""

import json
import sys
import threading
from datetime import date, datetime
from typing import Literal

from sprintbot.base.data import Immutable
from sprintbot.base.errors import Exit
from sprintbot.base.plain_text import safe
from sprintbot.base.redaction import redacted
from sprintbot.settings.model import WriteMode
from sprintbot.state.draft import Phase

LogLevel = Literal["info", "warning", "error"]


class Event(Immutable):
    time: datetime
    level: LogLevel = "info"
    event: str
    board: str | None = None
    message: str


class VisitReport(Immutable):
    """One visit to one board. What a failure kept the bot from learning is null."""

    board: str
    """As configured."""
    write: WriteMode
    id: str | None = None
    name: str | None = None
    url: str | None = None
    projects: tuple[str, ...] = ()
    planning_issue: str | None = None
    sprint: str | None = None
    start: date | None = None
    phase: Phase | None = None
    next_draft: datetime | None = None
    """Null once the sprint has been drafted."""
    status: str = ""
    """How things stand, as a sentence."""
    events: tuple[Event, ...] = ()
    error: str | None = None
    code: Exit = Exit.DONE
    failing_since: datetime | None = None
    next_try: datetime | None = None
    """Until then, `error` and `code` repeat the last try's."""

    @property
    def title(self) -> str:
        return self.name or f"Board {self.board}"


class RunReport(Immutable):
    format: Literal[1] = 1
    boards: tuple[VisitReport, ...]

    @property
    def code(self) -> Exit:
        """A run that served some boards and not others has failed, whatever the cause."""
        codes = {report.code for report in self.boards}
        if codes == {Exit.BAD_INPUT}:
            return Exit.BAD_INPUT
        return Exit.FAILED if codes & {Exit.FAILED, Exit.BAD_INPUT} else max(codes, default=Exit.DONE)


class Log:
    """Writes to standard error."""

    def __init__(self, *, as_json: bool = False) -> None:
        self._as_json, self._lock = as_json, threading.Lock()

    def write(
        self, now: datetime, name: str, message: str, level: LogLevel = "info", board: str | None = None
    ) -> Event:
        time = now.replace(microsecond=0)
        event = Event(time=time, level=level, event=name, board=board, message=safe(redacted(message)))
        where = f" board {safe(board)}" if board else ""
        text = f"{time.isoformat()} {level.upper()}{where} {name}: {event.message}"
        with self._lock:
            print(json.dumps(event.model_dump(mode="json")) if self._as_json else text, file=sys.stderr, flush=True)
        return event
