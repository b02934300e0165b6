"""Reads a text one value at a time, and knows which line it is on."""

import re

from solver.formats.errors import FormatError, shown
from solver.model.instance import LARGEST

# A spreadsheet may save 5 as 5.0. Three zeros could be a thousand, so they are not taken.
_WHOLE = re.compile(r"\+?0*([0-9]{1,20})(?:[.,]00?)?")


class Lines:
    def __init__(self, text: str) -> None:
        self._lines = re.finditer(r"\S[^\n]*", text)
        self._text, self._offset = text, 0
        self.number = 1
        """The line that was read last."""

    def fault(self, problem: str) -> FormatError:
        return FormatError(f"line {self.number}: {problem}")

    def next(self) -> str | None:
        """The next line that is not blank."""
        if (line := next(self._lines, None)) is None:
            return None
        self.number += self._text.count("\n", self._offset, line.start())
        self._offset = line.start()
        return line[0].rstrip()

    def take(self, what: str) -> str:
        if (line := self.next()) is None:
            raise self.fault(f"the file ends here, but {what} should follow")
        return line

    def take_whole(self, what: str, least: int = 0, most: int = LARGEST) -> int:
        return self.whole(self.take(what), what, least, most)

    def whole(self, word: str, what: str, least: int = 0, most: int = LARGEST) -> int:
        if (match := _WHOLE.fullmatch(word)) and least <= (number := int(match[1])) <= most:
            return number
        raise self.fault(f"{what} must be one whole number from {least} to {most:,}, not {shown(word)}")
