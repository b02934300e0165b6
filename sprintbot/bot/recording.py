"""Puts a board's failure on record wherever that can be done: in its cursor in the tracker, and in the bot's memory."""

from dataclasses import dataclass

from sprintbot.bot.memory import Memory
from sprintbot.bot.setbacks import OUTAGE
from sprintbot.bot.stopping import Stopped
from sprintbot.state.board_state import BoardState
from sprintbot.state.cursor import Cursor, decode
from sprintbot.state.failure import Failure


@dataclass(frozen=True)
class Recorder:
    memory: Memory
    board: str
    state: BoardState | None
    """None where the bot did not reach the board, or may not write to it."""

    def note(self, failure: Failure) -> bool:
        """Whether the next process will know of it."""
        self._remember(failure)
        # A planning issue is made only once a draft is due, and a tracker that is down is not asked for more.
        has_place = self.state is not None and (self.state.store is not None or failure.step == "drafting")
        in_cursor = has_place and failure.cause != OUTAGE and self._put_in_cursor(failure)
        return in_cursor or self.memory.filed(self.board) == failure

    def clear(self) -> bool:
        """Whether no record is left, which the next process would take for a failure that still lasts."""
        self._remember(None)
        return (self.state is None or self._put_in_cursor(None)) and self.memory.filed(self.board) is None

    def _remember(self, failure: Failure | None) -> None:
        self.memory.keep(self.board, self.memory.recall(self.board).but(failure=failure))

    def _put_in_cursor(self, failure: Failure | None) -> bool:
        """The cursor is read anew: a visit that broke off holds one that is ahead of what it has done."""
        if self.state is None:
            return False
        try:
            cursor = decode(self.state.cursor()) or Cursor()
            if cursor.failure != failure:
                self.state.save_cursor(cursor.but(failure=failure).encoded())
        except (Exception, Stopped):  # Whatever broke the visit may break this too.
            return False
        return True
