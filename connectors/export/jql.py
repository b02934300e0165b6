"""The part of JQL that an export can answer: comparisons for equality, joined by AND, OR and NOT."""

import re
from collections.abc import Callable, Mapping
from typing import NoReturn

from connectors.errors import BadInput
from connectors.files import limits

RowsByValue = Mapping[str, set[int]]
"""For each value of a field, as `comparable` gives it, the rows that have it."""

_TOKEN = re.compile(
    r"""\s*("(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|[!<>]=|!~|&&|\|\||[^\s"'=!<>~(),&|]+|\S)""", re.DOTALL
)
_SIGNS = "=!<>~(),&|"
_EMPTY = ("empty", "null")


def comparable(text: str) -> str:
    return re.sub(r"^(\d+)[.,]0+$", r"\1", text.strip().casefold())


def matching_rows(name: str, query: str, index_of: Callable[[str], RowsByValue], rows: int) -> set[int]:
    return _Query(name, query, index_of, rows).run()


class _Query:
    """Evaluates while it parses. As in Jira, NOT is passed down to the comparisons, and `!=` skips empty fields."""

    def __init__(self, name: str, query: str, index_of: Callable[[str], RowsByValue], rows: int) -> None:
        self._name, self._index_of, self._all = name, index_of, set(range(rows))
        if len(query) > limits.FILTER_CHARACTERS:
            self._refuse(f"it has more than {limits.FILTER_CHARACTERS:,} characters")
        # Reversed, so that the next token is the cheap one to take off.
        self._tokens: list[str] = _TOKEN.findall(query.strip())[::-1]

    def run(self) -> set[int]:
        found = self._all if self._peek() in ("", "order") else self._either(False, 0)
        if self._tokens and not (self._take("order") and self._take("by")):
            self._unexpected()
        return found

    def _either(self, negated: bool, depth: int) -> set[int]:
        found = self._both(negated, depth)
        while self._take("or", "||", "|"):
            other = self._both(negated, depth)
            found = found & other if negated else found | other
        return found

    def _both(self, negated: bool, depth: int) -> set[int]:
        found = self._term(negated, depth)
        while self._take("and", "&&", "&"):
            other = self._term(negated, depth)
            found = found | other if negated else found & other
        return found

    def _term(self, negated: bool, depth: int) -> set[int]:
        if depth > limits.FILTER_DEPTH:
            self._refuse(f"it is nested more than {limits.FILTER_DEPTH} deep")
        if self._take("not", "!"):
            return self._term(not negated, depth + 1)
        if self._take("("):
            found = self._either(negated, depth + 1)
            self._expect(")")
            return found
        return self._clause(negated)

    def _clause(self, negated: bool) -> set[int]:
        field = self._word()
        opposite, values = self._comparison()
        if field.lower() == "resolution":
            values = [None if value == "unresolved" else value for value in values]
        index = self._index_of(field)
        filled = set[int]().union(*index.values())
        found: set[int] = set()
        for value in values:
            found.update(self._all - filled if value is None else index.get(value, ()))
        return filled - found if opposite != negated else found

    def _comparison(self) -> tuple[bool, list[str | None]]:
        if (sign := self._peek()) in ("=", "!="):
            self._expect(sign)
            return sign == "!=", [self._value()]
        if self._take("is"):
            opposite = self._take("not")
            self._expect(*_EMPTY)
            return opposite, [None]
        opposite = self._take("not")
        self._expect("in")
        if self._peek() != "(":
            self._refuse(f"IN takes a list in parentheses, not {self._word()[:40]!r}")
        self._expect("(")
        values = [self._value()]
        while self._take(","):
            values.append(self._value())
        self._expect(")")
        return opposite, values

    def _value(self) -> str | None:
        return None if self._take(*_EMPTY) else comparable(self._word())

    def _word(self) -> str:
        if not self._tokens or self._tokens[-1][0] in _SIGNS:
            self._unexpected()
        token = self._tokens.pop()
        if token[0] in "\"'" and not token[1:].endswith(token[0]):
            self._refuse("a quote is not closed")
        if self._peek() == "(":
            self._refuse(f"only Jira can work out {token[:40]}()")
        return re.sub(r"\\(.)", r"\1", token[1:-1]) if token[0] in "\"'" else token

    def _peek(self) -> str:
        return self._tokens[-1].lower() if self._tokens else ""

    def _take(self, *tokens: str) -> bool:
        if self._peek() not in tokens:
            return False
        self._tokens.pop()
        return True

    def _expect(self, *tokens: str) -> None:
        if not self._take(*tokens):
            self._unexpected()

    def _unexpected(self) -> NoReturn:
        self._refuse(f"{self._tokens[-1][:40]!r} is not understood there" if self._tokens else "it ends too early")

    def _refuse(self, cause: str) -> NoReturn:
        raise BadInput(
            f"The filter {self._name!r} cannot be run on an export: {cause}. Use only =, !=, IN, NOT IN and "
            "IS [NOT] EMPTY, with AND, OR, NOT and parentheses, or read the board from Jira."
        )
