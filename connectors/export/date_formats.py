"""Dates as Jira and spreadsheets spell them."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone
from typing import NamedTuple

from connectors.export.months import month_named
from connectors.vocabulary.folding import fold, word_set

ORDERS = ("dmy", "mdy", "ymd")

_CLOCK = re.compile(r"(?<![\d:])T?(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?")
_OFFSET = re.compile(r"\s*(?:UTC|GMT)?([+-])(\d\d):?(\d\d)?(?!\d)")
_HALF_DAY = re.compile(r"\b([ap])\.? ?m\b\.?", re.IGNORECASE)
_TOKEN = re.compile(r"\d+|[^\d\s/,()'-]+")
_AFTERNOON = word_set(
    "pm, nachm, 오후, 午後, 下午, 晚上, odp, em, ip, du, ÖS, пп, ПП, после полудня, CH, po południu, e.h."
)
_MORNING = word_set("am, vorm, 오전, 午前, 上午, 凌晨, dop, fm, ap, de, ÖÖ, дп, до полудня, SA, przed południem, f.h.")
_EXCEL_DAY_ZERO = datetime(1899, 12, 30, tzinfo=UTC)
_YEARS = range(1970, 2200)


class _SpelledDate(NamedTuple):
    numbers: tuple[str, ...]
    order: str | None
    """None where the spelling does not show it."""
    clock: timedelta
    zone: timezone


def is_date(text: str) -> bool:
    return not text.replace(".", "", 1).isdigit() and any(read_date(text, order) for order in ORDERS)


def read_date(text: str, order: str) -> datetime | None:
    """`order` counts only where the text leaves it open. An export names no time zone, so UTC stands in."""
    text = unicodedata.normalize("NFKC", text[:80])
    with suppress(ValueError, OverflowError):
        if re.fullmatch(r"[2-7]\d{4}([.,]\d+)?", text):
            return _EXCEL_DAY_ZERO + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
        if re.fullmatch(r"[12]\d{9}(\d{3}|\.\d+)?", text):
            return datetime.fromtimestamp(int(text[:10]), UTC)
        if spelled := _spell(text):
            parts = dict(zip(spelled.order or order, spelled.numbers, strict=True))
            year = int(parts["y"])
            if len(parts["y"]) == 2:
                year += 2000 if year < 70 else 1900
            if year in _YEARS:
                return datetime(year, int(parts["m"]), int(parts["d"]), tzinfo=spelled.zone) + spelled.clock
    return None


def possible_orders(texts: Iterable[str]) -> list[str]:
    """The orders of day, month and year that fit a file's dates best: one, unless they are ambiguous."""
    days = {_CLOCK.split(text[:80])[0] for text in texts}
    open_days = [day for day in days if re.fullmatch(r"\d\d?[/-]\d\d?[/-](\d\d){1,2}\D*", day)]
    years = {order: [date.year for day in open_days if (date := read_date(day, order))] for order in ORDERS}
    most = max(map(len, years.values()))
    if not most:
        return ["dmy"]
    spans = {order: max(found) - min(found) for order, found in years.items() if len(found) == most}
    # 14/03/25 fits ymd too, but days that are read as years scatter over decades.
    if "ymd" in spans and any(span <= spans["ymd"] for order, span in spans.items() if order != "ymd"):
        del spans["ymd"]
    return [order for order, span in spans.items() if span < min(spans.values()) + 10]


def _spell(text: str) -> _SpelledDate | None:
    text, clock, zone = _take_clock(text)
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text.strip())
    numbers: list[str] = []
    month = None
    tokens = [token for token in _TOKEN.findall(re.sub(r"(?<=\d)\.", " ", text)) if fold(token)]
    for place, token in enumerate(tokens):
        if token.isdigit():
            numbers.append(token)
        elif named := month_named(token):
            month = named  # The last one, since a weekday such as "mar." may come first.
        elif token in ("月", "월") and numbers:
            month = int(numbers.pop())
        elif fold(token) in ("thg", "thang") and place + 1 < len(tokens) and tokens[place + 1].isdigit():
            # Vietnamese numbers its months: "thg 10". That number is used up here.
            month = int(tokens[place + 1])
            tokens[place + 1] = "-"
    if month and len(numbers) == 2:
        year_first = len(numbers[0]) == 4 or bool(re.match(r"\d+ ?[年년]", text))
        return _SpelledDate((*numbers, str(month)), "ydm" if year_first else "dym", clock, zone)
    if len(numbers) != 3 or month:
        return None
    order = None
    if len(numbers[0]) == 4:
        order = "ymd"
    elif re.match(r"\d+\.", text):  # Nobody puts the month first with dots.
        order = "dmy"
    return _SpelledDate(tuple(numbers), order, clock, zone)


def _take_clock(text: str) -> tuple[str, timedelta, timezone]:
    clock = _CLOCK.search(text)
    if not clock:
        return text, timedelta(), UTC
    hour, minute, second = (int(part or 0) for part in clock.groups())
    if hour > 24 or minute > 59 or second > 60:
        raise ValueError(text)
    before, after, zone = text[: clock.start()], text[clock.end() :], UTC
    # The half of the day follows the clock, but in Chinese, Japanese and Korean two characters precede it.
    leading = re.findall(r"[^\x00-\x7f]{2}(?= ?$)", before)
    marks = {fold(mark) for mark in (after, *after.split()[:1], *leading)}
    if marks & _AFTERNOON and hour < 12:
        hour += 12
    elif marks & _MORNING and hour == 12:
        hour = 0
    after = _HALF_DAY.sub("", after)
    if offset := _OFFSET.match(after):
        shift = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        zone = timezone(-shift if offset[1] == "-" else shift)
        after = after[offset.end() :]
    # Java puts the year last: Sun Dec 07 04:04:01 UTC 2025.
    year = " ".join(re.findall(r"\d{4}$", after))
    return f"{before} {year}", timedelta(hours=hour, minutes=minute, seconds=second), zone
