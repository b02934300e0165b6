"""Cron expressions as crontab reads them. APScheduler counts weekdays from Monday, and needs both day fields to fit."""

import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from apscheduler.triggers.cron import CronTrigger

from sprintbot.base.errors import BadInput

_DAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
_SHORTHANDS = {"@hourly": "0 * * * *", "@daily": "0 0 * * *", "@weekly": "0 0 * * 0", "@monthly": "0 0 1 * *"}


def next_firing(expression: str, zone: ZoneInfo, after: datetime) -> datetime:
    try:
        soonest = after + timedelta(microseconds=1)
        firings = [trigger.get_next_fire_time(None, soonest) for trigger in _triggers(expression, zone)]
        if not any(firings):
            raise ValueError("that day never comes")
    except ValueError as error:
        raise BadInput(
            f'cron = "{expression}": {error}. Give minute, hour, day, month and weekday, such as "0 9 * * thu".'
        ) from None
    first: datetime = min(filter(None, firings))
    return first


def _triggers(expression: str, zone: ZoneInfo) -> list[CronTrigger]:
    fields = _SHORTHANDS.get(expression.lower(), expression.lower()).split()
    if len(fields) != 5:
        raise ValueError("it needs five fields")
    minute, hour, day, month, weekday = fields
    weekdays = ",".join(sorted({name for part in weekday.split(",") for name in _weekdays(part)}))
    either = not day.startswith("*") and not weekday.startswith("*")
    return [
        CronTrigger(minute=minute, hour=hour, day=days, month=month, day_of_week=names, timezone=zone)
        for days, names in ([(day, "*"), ("*", weekdays)] if either else [(day, weekdays)])
    ]


def _weekdays(part: str) -> list[str]:
    found = re.fullmatch(r"(?:\*|(\w+)(?:-(\w+))?)(?:/([1-7]))?", part)
    if not found:
        raise ValueError(f"{part!r} is not a weekday")
    first = _number(found[1]) if found[1] else 0
    open_end = first if found[1] and not found[3] else 7
    last = _number(found[2]) if found[2] else open_end
    if last < first:  # As in fri-mon.
        last += 7
    return [_DAYS[number % 7] for number in range(first, last + 1, int(found[3] or 1))]


def _number(weekday: str) -> int:
    if weekday in _DAYS:
        return _DAYS.index(weekday)
    if not re.fullmatch("[0-7]", weekday):
        raise ValueError(f"{weekday!r} is not a weekday")
    return int(weekday)
