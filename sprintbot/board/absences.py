"""Reads absences from an ICS calendar."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo
from itertools import islice, takewhile
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from dateutil.rrule import rrulestr

from connectors.files import OnGuess, read_text
from sprintbot.base.errors import BadInput
from sprintbot.board.timeline import HALF_DAY, Slot, slot_start

LARGEST_FILE = 20_000_000
MOST_REPEATS = 100_000
_HALF_DAY = timedelta(seconds=HALF_DAY)


@dataclass(frozen=True)
class Absence:
    summary: str
    attendees: tuple[str, ...]
    """Names and e-mail addresses."""
    organizer: tuple[str, ...]
    slots: frozenset[Slot]


def read_absences(path: Path, slots: Sequence[Slot], zone: ZoneInfo, on_guess: OnGuess | None = None) -> list[Absence]:
    """The events that take at least half of any of these half days."""
    events = _events(path, on_guess)
    moved: dict[str, set[datetime]] = {}
    absences = []
    for event in sorted(events, key=lambda event: "RECURRENCE-ID" not in event):
        try:
            if "RECURRENCE-ID" in event:
                moved.setdefault(str(event.get("UID")), set()).add(_moment(event["RECURRENCE-ID"].dt, zone))
            skipped = set() if "RECURRENCE-ID" in event else moved.get(str(event.get("UID")), set())
            taken = _slots_taken(event, skipped, slots, zone)
        except (ValueError, KeyError, TypeError, AttributeError, OverflowError) as error:
            raise BadInput(
                f'{path}: the dates of the event "{event.get("SUMMARY", "")}" cannot be read ({error}). '
                "Mend or remove that event, or export the calendar again."
            ) from None
        if taken and str(event.get("STATUS", "")).upper() != "CANCELLED":
            summary = str(event.get("SUMMARY", ""))
            absences.append(Absence(summary, _names(event, "ATTENDEE"), _names(event, "ORGANIZER"), taken))
    return absences


def _events(path: Path, on_guess: OnGuess | None) -> list[Any]:
    from icalendar import Calendar

    # Editors leave spaces at the ends of lines, which matter only where the next line goes on.
    text = re.sub(r"(?<![ \t])[ \t]+(?=\n(?![ \t])|\Z)", "", read_text(path, limit=LARGEST_FILE, on_guess=on_guess))
    begins = text.upper().find("BEGIN:VCALENDAR")
    try:
        calendars = Calendar.from_ical(text[begins:].encode(), multiple=True) if begins >= 0 else []
    except Exception as error:  # icalendar names no single error for a broken file
        raise BadInput(f"{path} is a broken calendar ({str(error)[:120]}). Export it again as ICS.") from None
    if not calendars:
        raise BadInput(f"{path} is not a whole ICS calendar. Export it again as ICS, or mend the setting `absences`.")
    return [event for calendar in calendars for event in calendar.walk("VEVENT")]


def _slots_taken(event: Any, skipped: set[datetime], slots: Sequence[Slot], zone: ZoneInfo) -> frozenset[Slot]:
    first = _moment(event["DTSTART"].dt, zone)
    all_day = not isinstance(event["DTSTART"].dt, datetime)
    if "DTEND" in event:
        length = _moment(event["DTEND"].dt, zone) - first
    else:
        length = event["DURATION"].dt if "DURATION" in event else timedelta()
    if length < timedelta():
        raise ValueError("it ends before it starts")
    if all_day:
        length = max(length, timedelta(days=1))
    starts = {slot: slot_start(slot, zone) for slot in slots}
    horizon = max(starts.values(), default=first) + _HALF_DAY
    excluded = skipped | {_moment(one, first.tzinfo) for one in _dates(event, "EXDATE")}
    excluded_days = {one for one in _dates(event, "EXDATE") if not isinstance(one, datetime)}
    earliest = min(starts.values(), default=first) - length
    return frozenset(
        slot
        for begins in _occurrences(event, first, horizon)
        if begins >= earliest and begins not in excluded and begins.date() not in excluded_days
        for slot, start in starts.items()
        if min(begins + length, start + _HALF_DAY) - max(begins, start) >= _HALF_DAY / 2
    )


def _occurrences(event: Any, first: datetime, horizon: datetime) -> Iterator[datetime]:
    yield first
    yield from (_moment(one, first.tzinfo) for one in _dates(event, "RDATE"))
    for rule in _all(event, "RRULE"):
        parts = rule.copy()
        if str(parts["FREQ"][0]).upper() in ("SECONDLY", "MINUTELY", "HOURLY"):
            raise ValueError("it repeats more often than daily")
        # UNTIL may be a day or a local time, neither of which dateutil takes beside a zoned start.
        until = [
            one if isinstance(one, datetime) else datetime.combine(one, time.max) for one in parts.pop("UNTIL", [])
        ]
        last = min([horizon, *(_moment(one, first.tzinfo) for one in until)])
        if int(parts.get("INTERVAL", [1])[0]) < 1:
            raise ValueError("its interval is not positive")
        repeats = islice(rrulestr(parts.to_ical().decode(), dtstart=first), MOST_REPEATS)
        yield from _until(last, repeats)


def _until(last: datetime, moments: Iterator[datetime]) -> Iterator[datetime]:
    return takewhile(lambda moment: moment <= last, moments)


def _moment(value: date, zone: tzinfo | None) -> datetime:
    moment = value if isinstance(value, datetime) else datetime.combine(value, time())
    return moment if moment.tzinfo else moment.replace(tzinfo=zone)


def _all(event: Any, name: str) -> list[Any]:
    value = event.get(name, [])
    return value if isinstance(value, list) else [value]


def _dates(event: Any, name: str) -> list[date]:
    values = (one.dt for line in _all(event, name) for one in line.dts)
    return [value[0] if isinstance(value, tuple) else value for value in values]


def _names(event: Any, name: str) -> tuple[str, ...]:
    coming = (one for one in _all(event, name) if str(one.params.get("PARTSTAT", "")).upper() != "DECLINED")
    pairs = ((str(one).split(":")[-1], str(one.params.get("CN", ""))) for one in coming)
    return tuple(text for pair in pairs for text in pair if text)
