"""Lists and sections on a terminal."""

from collections.abc import Iterable

from rich.console import RenderResult
from rich.table import Table
from rich.text import Text

from sprintbot.base.plain_text import safe


def section(title: str, sentences: Iterable[str], style: str = "bold", note: str = "") -> RenderResult:
    if rows := [(Text("  -"), Text(safe(sentence))) for sentence in sentences]:
        yield Text()
        yield Text.assemble((title, style), (safe(note), "dim"))
        yield hanging(rows)


def hanging(rows: Iterable[tuple[Text, Text]]) -> Table:
    """Text that wraps beside its label."""
    table = Table.grid(padding=(0, 1))
    table.add_column(no_wrap=True)
    table.add_column(overflow="fold")
    for row in rows:
        table.add_row(*row)
    return table


def first_of(shown: int, total: int) -> str:
    """For a heading, where a list is cut short."""
    return f" (the top {shown} of {total:,}; --all lists them)" if shown < total else ""
