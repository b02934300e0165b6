"""The records of an XML file, one at a time. No DTD is read, so no entity is ever expanded or fetched."""

import re
from collections.abc import Collection, Iterator
from html import escape, unescape
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from connectors.errors import BadInput
from connectors.files import limits

_LOOSE = re.compile(
    r"(?P<kept><!\[CDATA\[.*?(?:\]\]>|\Z))"
    r"|(?P<dropped><!--.*?(?:-->|\Z)|<\?xml\s[^<>]*>|<!DOCTYPE[^<>\[]*>)"
    r"|(?P<declared><!DOCTYPE|<!ENTITY)"
    r"|&(?!(?:amp|lt|gt|quot|apos);)(?:#?\w{1,30};)?",
    re.DOTALL | re.IGNORECASE,
)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_records(text: str, name: str, tags: Collection[str]) -> Iterator[tuple[int, Element]]:
    """Each outermost element with one of these tags, and its line. Files that were joined are read as one."""
    text = _well_formed(text, name)
    reader = _RecordParser(name, tags)
    try:
        reader.parser.Parse("<file>")
        for start in range(0, len(text), limits.MB):
            reader.parser.Parse(text[start : start + limits.MB])
            yield from reader.found
            reader.found.clear()
    except expat.ExpatError as error:
        raise BadInput(
            f"{name} is not valid XML at line {error.lineno}: {expat.ErrorString(error.code)}. "
            "Download it again, and save it as a file rather than copying it from the browser."
        ) from None
    try:
        reader.parser.Parse("</file>", True)
    except expat.ExpatError:
        raise BadInput(f"{name} is XML that is cut off before its end. Download it again.") from None
    yield from reader.found


def _well_formed(text: str, name: str) -> str:
    """Takes what exports hold and XML forbids: bare ampersands, HTML's entities, control codes, late declarations."""

    def mend(found: re.Match[str]) -> str:
        if found["declared"]:
            raise BadInput(f"{name} declares XML entities, which no export does. They are not read. Export it again.")
        if found["dropped"]:
            return "\n" * found[0].count("\n")
        return found["kept"] or escape(unescape(found[0]))

    return _FORBIDDEN.sub(" ", _LOOSE.sub(mend, text))


class _RecordParser:
    def __init__(self, name: str, tags: Collection[str]) -> None:
        self.found: list[tuple[int, Element]] = []
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler = self._text
        self._name, self._tags = name, tags
        self._record: TreeBuilder | None = None
        self._depth = self._record_depth = self._line = self._elements = 0

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > limits.DOCUMENT_DEPTH + 1:
            raise limits.too_deep(self._name)
        if self._record is None and tag in self._tags:
            self._record, self._record_depth, self._elements = TreeBuilder(), self._depth, 0
            self._line = self.parser.CurrentLineNumber
        if self._record is not None:
            self._elements += 1
            if self._elements > limits.RECORD_ELEMENTS:
                raise limits.too_many_elements(self._name, self._line)
            self._record.start(tag, attributes)

    def _text(self, text: str) -> None:
        if self._record is not None:
            self._record.data(text)

    def _end(self, tag: str) -> None:
        if self._record is not None:
            element = self._record.end(tag)
            if self._depth == self._record_depth:
                self.found.append((self._line, element))
                self._record = None
        self._depth -= 1
