"""An export's cells by column. Most cells are empty and most values repeat, so only the rest take memory."""

from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress

from connectors.errors import BadInput
from connectors.export.headings import is_heading, is_sum, unwrap, without_copy_number
from connectors.export.keys import KEY
from connectors.files import FileTable
from connectors.vocabulary.folding import fold

_HEADER_START = 10
"""So many cells tell a header from an issue."""


@dataclass(eq=False)
class Column:
    """All columns under one heading: Jira repeats a column for each of a field's values."""

    heading: str
    repeated: bool = False
    rows: "array[int]" = field(default_factory=lambda: array("I"))
    values: list[str] = field(default_factory=list)

    def cells(self) -> Iterator[tuple[int, str]]:
        return zip(self.rows, self.values, strict=True)

    def add(self, row: int, value: str) -> None:
        self.rows.append(row)
        self.values.append(value)

    def rewrite(self, change: Callable[[str], str]) -> None:
        """A cell that becomes empty is dropped."""
        cells = [(row, changed) for row, value in self.cells() if (changed := change(value))]
        self.rows, self.values = array("I", (row for row, _ in cells)), [value for _, value in cells]


@dataclass
class Sheet:
    name: str
    columns: list[Column]
    lines: list[int]
    """For each row, its line in the file."""
    ragged: frozenset[int] = frozenset()
    """The lines with more or fewer cells than the others."""
    fault: str = ""
    """Why the rows cannot be trusted. It is kept until the file is known to be an export at all."""
    derived: list[Column] = field(default_factory=list)
    """Worked out from the file's own columns."""
    aliases: dict[str, Column] = field(default_factory=dict)
    """By a second name, folded, such as a field's id."""

    def first(self, columns: Sequence[Column]) -> list[str]:
        """For each row, its first value in these columns."""
        values = [""] * len(self.lines)
        for column in columns:
            for row, value in column.cells():
                values[row] = values[row] or value
        return values

    def every(self, columns: Sequence[Column]) -> list[list[str]]:
        values: list[list[str]] = [[] for _ in self.lines]
        for column in columns:
            for row, value in column.cells():
                values[row].append(value)
        return values

    def named(self, name: str) -> list[Column]:
        """By heading, with or without the "Custom field (…)" around it."""
        if alias := self.aliases.get(fold(name)):
            return [alias]
        exact = [column for column in self.columns if _identity(column.heading) == _identity(name)]
        inner = fold(unwrap(name)[1])
        fits = (column for column in self.columns if not is_sum(column.heading))
        return exact or [column for column in fits if inner and fold(unwrap(column.heading)[1]) == inner]

    def keep(self, rows: Sequence[int]) -> None:
        """Drops all other rows. `rows` are in the file's order."""
        if len(rows) == len(self.lines):
            return
        place = {row: index for index, row in enumerate(rows)}
        self.lines = [self.lines[row] for row in rows]
        for column in (*self.columns, *self.derived):
            column.values = [value for row, value in column.cells() if row in place]
            column.rows = array("I", (place[row] for row in column.rows if row in place))


def load_sheet(table: FileTable, name: str) -> Sheet:
    first = next(table.rows, None)
    if first is None:
        raise BadInput(f"{name} is empty. Export or download the issues again.")
    columns: dict[str, Column] = {}
    header, targets = first.cells, _targets(first.cells, columns)
    known = {cell for cell in header if is_heading(cell)}
    lines: list[int] = []
    surplus: list[int] = []
    fault = ""
    shared: dict[str, str] = {}
    for row in table.rows:
        cells = row.cells
        if _is_header_again(cells, header, known):
            header, targets = cells, _targets(cells, columns)
            continue
        if not fault and not table.workbook and any(cells[len(header) :]):
            fault = shifted(name, row.line)
        index = len(lines)
        lines.append(row.line)
        surplus.append(0 if table.workbook else len(cells) - len(header))
        for column, value in compress(zip(targets, cells, strict=False), cells):
            text = value.replace("\u00a0", " ")
            column.rows.append(index)
            column.values.append(shared.setdefault(text, text) if len(text) < 64 else text)
    if table.ends_mid_line and lines and surplus[-1] < 0 and all(extra >= 0 for extra in surplus[:-1]):
        fault = fault or f"{name} is cut off in the middle of line {lines[-1]}. Download or export it again."
    return Sheet(name, list(columns.values()), lines, _ragged(lines, surplus), fault)


def _ragged(lines: list[int], surplus: list[int]) -> frozenset[int]:
    """Some programs end every row with a separator, so the commonest surplus of cells is as good as none."""
    counts = Counter(surplus)
    usual = max(counts, key=lambda extra: (counts[extra], extra == 0), default=0)
    return frozenset(line for line, extra in zip(lines, surplus, strict=True) if extra not in (usual, 0))


def shifted(name: str, line: int) -> str:
    return (
        f"{name}, line {line} does not have one cell for each heading, so its values have shifted. "
        "Put quotes around any cell that holds the separator, or export the issues again."
    )


def _identity(heading: str) -> str:
    return ("Σ" if is_sum(heading) else "") + fold(heading)


def _targets(header: list[str], columns: dict[str, Column]) -> list[Column]:
    targets = []
    for place, heading in enumerate(map(without_copy_number, header)):
        # Headings that a code page has turned into question marks are still different columns.
        targets.append(columns.setdefault(_identity(heading) if fold(heading) else f"#{place}", Column(heading)))
    for column, times in Counter(targets).items():
        column.repeated |= times > 1
    return targets


def _is_header_again(cells: list[str], header: list[str], known: set[str]) -> bool:
    """Jira exports a limited number of issues at a time, so people join files, whose columns may differ."""
    if len(header) > 1 and cells[:2] == header[:2]:
        return True
    # An issue may have the summary "Status" and the label "Sprint", but a header holds no key.
    start = cells[:_HEADER_START]
    return len(known.intersection(start)) > 1 and not any(KEY.fullmatch(cell) or cell.isdigit() for cell in start)
