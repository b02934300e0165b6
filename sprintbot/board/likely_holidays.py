"""The public holidays that a time zone suggests, for a board whose settings name none."""

import re
from collections.abc import Sequence
from datetime import date
from functools import cache
from importlib.resources import files

from sprintbot.base.errors import BadInput
from sprintbot.board.calendar import public_holidays

_KEPT_IN_MOST_COUNTRIES = {(1, 1): "New Year's Day", (12, 25): "Christmas Day"}


def likely_holidays(zone: str, days: Sequence[date]) -> tuple[str | None, dict[date, str]]:
    """The zone's country, and the names of its holidays among these days. A zone such as UTC has no country."""
    country = _country_of(zone)
    if country is None or not days:
        return None, {day: name for day in days if (name := _KEPT_IN_MOST_COUNTRIES.get((day.month, day.day)))}
    try:
        holidays = public_holidays(country, range(days[0].year, days[-1].year + 1))
    except BadInput:  # The library does not know every territory.
        return None, {}
    return country, {day: holidays[day] for day in days if day in holidays}


@cache
def _country_of(zone: str) -> str | None:
    """Trackers still give old names, such as Europe/Kiev, which only link to the ones that have a country."""
    tables = files("tzdata.zoneinfo")
    rows = (line.split("\t") for line in (tables / "zone.tab").read_text("utf-8").splitlines())
    countries = {row[2]: row[0] for row in rows if not row[0].startswith("#")}
    if zone in countries:
        return countries[zone]
    link = re.search(rf"^L (\S+) {re.escape(zone)}$", (tables / "tzdata.zi").read_text("utf-8"), re.MULTILINE)
    return countries.get(link[1]) if link else None
