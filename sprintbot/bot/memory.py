"""What the bot knows of each board when the tracker does not answer: in this process, and in a folder if it has one."""

import hashlib
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from pydantic import ValidationError

from connectors.services import board_identity
from sprintbot.base.data import Stored
from sprintbot.base.whole_files import write_whole
from sprintbot.state.failure import Failure


class BoardMemory(Stored):
    format: Literal[1] = 1
    name: str | None = None
    url: str | None = None
    failure: Failure | None = None


class Memory:
    """Each board has a file of its own, so shards and sites can share a folder. No trouble with it fails a run."""

    def __init__(self, folder: Path | None, site: str, warn: Callable[[str], object]) -> None:
        self._site, self._warn = site, warn
        self._known: dict[str, BoardMemory] = {}
        self._filed: dict[str, BoardMemory] = {}
        self._folder = folder if folder and self._usable(folder) else None

    def recall(self, board: str) -> BoardMemory:
        if board not in self._known:
            self._known[board] = self._filed[board] = self._read(board)
        return self._known[board]

    def keep(self, board: str, memory: BoardMemory) -> None:
        changed = memory != self.recall(board)
        self._known[board] = memory
        if self._folder and changed:
            try:
                write_whole(self._file(self._folder, board), memory.model_dump_json(indent=1, exclude_none=True))
                self._filed[board] = memory
            except OSError as error:
                self._cannot_write(self._folder, error)

    def filed(self, board: str) -> Failure | None:
        """The failure that the next process will find."""
        return self._filed[board].failure

    def _read(self, board: str) -> BoardMemory:
        if self._folder:
            file = self._file(self._folder, board)
            try:
                return BoardMemory.model_validate_json(file.read_bytes())
            except FileNotFoundError:
                pass
            except (OSError, ValidationError):
                self._warn(f"{file} cannot be read, and is started anew. A failure may be told once more.")
        return BoardMemory()

    def _file(self, folder: Path, board: str) -> Path:
        digest = hashlib.sha256(f"{self._site} {board_identity(board)}".encode(errors="replace")).hexdigest()
        return folder / f"board-{digest[:16]}.json"

    def _usable(self, folder: Path) -> bool:
        """A folder that can only be read would go on telling of a failure that is long over."""
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError as error:
            self._cannot_write(folder, error)
            return False
        return True

    def _cannot_write(self, folder: Path, error: OSError) -> None:
        self._warn(
            f"Nothing can be remembered in {folder}: {error.strerror}. Give --memory-dir a folder that this user"
            " may write to."
        )
