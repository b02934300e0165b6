"""When issues were created, changed and resolved, and when they are due."""

from collections.abc import Sequence
from datetime import datetime
from functools import cache

from connectors.errors import BadInput
from connectors.export.column_roles import Export
from connectors.export.date_formats import possible_orders, read_date
from connectors.export.empty_cells import is_nothing
from connectors.vocabulary.phrasing import count, quoted


class DateColumns:
    """One file has one order of day and month, so all its dates help to tell it."""

    def __init__(self, export: Export, order: str | None) -> None:
        self._export = export
        columns = export.columns("created", "updated", "resolved", "due", "sprint_start", "sprint_end", "other_dates")
        orders = [order] if order else possible_orders({text for column in columns for text in column.values})
        self.readings = cache(lambda text: {read_date(text, order) for order in orders} - {None})

    def certain(self, text: str) -> datetime | None:
        readings = self.readings(text) if text else ()
        return next(iter(readings)) if len(readings) == 1 else None

    def read(self, role: str, needed: Sequence[bool] = ()) -> list[datetime | None]:
        """A date in doubt is left out, unless its row is `needed` and the setting `date_order` would settle it."""
        export = self._export
        texts = export.first(role)
        dates = [self.certain(text) for text in texts]
        unread = [row for row, text in enumerate(texts) if text and not dates[row] and not is_nothing(text)]
        if not unread:
            return dates
        heading = export.columns(role)[0].heading
        ambiguous = [row for row in unread if self.readings(texts[row])]
        for row in ambiguous:
            if needed and needed[row]:
                raise BadInput(
                    f"{export.sheet.name}, line {export.sheet.lines[row]}: the {heading!r} {texts[row]!r} is "
                    'ambiguous, and no date in the file shows the order of day and month. Set `date_order` to "dmy", '
                    '"mdy" or "ymd".'
                )
        cause = "The setting `date_order` tells day from month." if ambiguous else "Write them as 2027-01-31."
        left_out = f"{count(len(unread), 'date')} under {heading!r}, such as {quoted([texts[unread[0]]])}"
        export.note("unread_dates", f"Left out {left_out}. {cause}", unread)
        return dates
