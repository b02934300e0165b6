"""The rule "target sprint": which sprint is planned, under what name and on which days."""

import re
from collections.abc import Collection
from datetime import date, datetime, timedelta

from connectors.backlog import Backlog, Sprint
from connectors.traits import Traits
from sprintbot.base.errors import BadInput
from sprintbot.base.names import plain
from sprintbot.base.words import listing
from sprintbot.board.increments import opens_next_increment
from sprintbot.board.numbering import looks_like_a_sprint, numbering_of
from sprintbot.board.rhythm import DAY, Rhythm
from sprintbot.board.series import next_name, read_name
from sprintbot.board.timeline import DAY_ENDS, DAY_STARTS
from sprintbot.model.proposal import PlannedSprint

_SLACK = timedelta(days=4)


def target_sprint(rhythm: Rhythm, now: datetime) -> PlannedSprint:
    """The result has no id where a sprint is to be made."""
    today = now.astimezone(rhythm.zone).date()
    start = rhythm.working_day(_configured_start(rhythm) or rhythm.next_start(today))
    if rhythm.backlog.board.traits.starts_by_date and not rhythm.settings.start:
        start = rhythm.working_day(max(start, today + DAY))
    name = _next_name(rhythm, start, taken=())
    existing = _existing(rhythm, start, name)
    if existing and not rhythm.settings.start:
        start = _after_those_between(rhythm, existing, start)
    span = rhythm.span(existing) if existing else None
    if existing and existing.start and existing.end and span and span[1] >= today and rhythm.working_days(*span):
        starts_at, ends_at = existing.start.astimezone(rhythm.zone), existing.end.astimezone(rhythm.zone)
    else:
        span = (start, rhythm.working_day(start, rhythm.sprint_days))
        starts_at = _not_before_the_active_ends(rhythm, datetime.combine(span[0], DAY_STARTS, rhythm.zone))
        ends_at = datetime.combine(span[1], DAY_ENDS, rhythm.zone)
    taken = [sprint.name for sprint in (*rhythm.started, *_fillable(rhythm)) if sprint.state != "closed"]
    return PlannedSprint(
        id=existing.id if existing else None,
        name=existing.name if existing else _next_name(rhythm, start, taken),
        start=starts_at.date(),
        end=ends_at.date(),
        timezone=rhythm.zone.key,
        starts_at=starts_at,
        ends_at=ends_at,
        days=tuple(rhythm.working_days(*span)),
    )


def find_sprint(backlog: Backlog, wanted: str, states: tuple[str, ...]) -> Sprint:
    """The sprint that an id, a name or a number means, which must be in one of `states`."""
    named = [sprint for sprint in backlog.sprints if sprint.id == wanted]
    named = named or [sprint for sprint in backlog.sprints if plain(sprint.name) == plain(wanted)]
    usable = [sprint for sprint in named if sprint.state in states]
    if not usable and re.fullmatch("[0-9]{1,9}", wanted.strip()):
        numbered = [sprint for sprint in backlog.sprints if read_name(sprint.name).number == int(wanted)]
        named, usable = numbered or named, [sprint for sprint in numbered if sprint.state in states]
    if len(usable) == 1:
        return usable[0]
    choices = usable or [sprint for sprint in backlog.sprints if sprint.state in states]
    offer = listing(map(_name_and_id, choices), 6, "or")
    if usable:
        raise BadInput(f'Several sprints are called "{wanted}". Give --sprint the id: {offer}.')
    cause = _why_unusable(named[0], backlog.board.traits) if named else f'The board has no sprint "{wanted}"'
    without_offer = "Leave out --sprint" if named else f"Create the sprint in {backlog.board.traits.name}"
    raise BadInput(f"{cause}. {f'Give --sprint one of these: {offer}' if offer else without_offer}.")


def _why_unusable(sprint: Sprint, traits: Traits) -> str:
    if sprint.state == "active" and sprint.start and traits.starts_by_date:
        return f'"{sprint.name}" has started by its date: in {traits.name}, a sprint runs from its first day'
    return f'"{sprint.name}" is {sprint.state}'


def sprint_name(backlog: Backlog, id: str | None) -> str | None:
    return next((sprint.name for sprint in backlog.sprints if sprint.id == id), None)


def _name_and_id(sprint: Sprint) -> str:
    return f'"{sprint.name}"' if sprint.id == sprint.name else f'"{sprint.name}" (id {sprint.id})'


def _next_name(rhythm: Rhythm, start: date, taken: Collection[str]) -> str:
    last = rhythm.span(rhythm.started[-1]) if rhythm.started else None
    new = (start, rhythm.working_day(start, rhythm.sprint_days))
    return next_name(
        [sprint.name for sprint in rhythm.started], last, new, taken, rhythm.backlog.board.traits.sprint_name_limit
    )


def _after_those_between(rhythm: Rhythm, sprint: Sprint, start: date) -> date:
    """Where the next sprint but one is asked for, the next comes first."""
    series = numbering_of([one.name for one in rhythm.started])
    if series is None or (number := series.number_in(sprint.name)) is None:
        return start
    waiting = {series.number_in(one.name) or 0 for one in rhythm.sprints.waiting}
    between = [other for other in waiting if series.number < other < number]
    return rhythm.working_day(start, 1 + rhythm.sprint_days * len(between))


def _configured_start(rhythm: Rhythm) -> date | None:
    """A date left in the configuration is spent once a sprint has started on it."""
    start = rhythm.settings.start
    spans = [span for sprint in rhythm.started if (span := rhythm.span(sprint))]
    return None if start and any(first >= start - DAY for first, _ in spans) else start


def _not_before_the_active_ends(rhythm: Rhythm, moment: datetime) -> datetime:
    ends = [sprint.end.astimezone(rhythm.zone) for sprint in rhythm.started if sprint.state == "active" and sprint.end]
    return max([moment, *(end for end in ends if end.date() == moment.date() and end.time() < DAY_ENDS)])


def _existing(rhythm: Rhythm, start: date, name: str) -> Sprint | None:
    wanted = rhythm.settings.sprint or ""
    makes_one = wanted.lower() == "new"
    if wanted and not makes_one and not _names_the_series(rhythm, wanted, name):
        return find_sprint(rhythm.backlog, wanted, ("future", "unknown"))
    possible = rhythm.sprints.waiting if rhythm.ownership.named else rhythm.backlog.sprints
    ours = next((sprint for sprint in possible if sprint.id == rhythm.draft and sprint.state == "future"), None)
    if ours or makes_one:
        return ours
    future = _fillable(rhythm)
    same_name = next((sprint for sprint in future if rhythm.started and plain(sprint.name) == plain(name)), None)
    by_number = _by_number(rhythm, future, step=1)
    # People may have made an increment longer than the past suggests.
    first = by_number if by_number and same_name and _differ_in_stem(by_number, same_name) else same_name or by_number
    return first or _by_dates(rhythm, future, start) or _by_name_alone(rhythm, future)


def _differ_in_stem(sprint: Sprint, other: Sprint) -> bool:
    return read_name(sprint.name).stem != read_name(other.name).stem


def _names_the_series(rhythm: Rhythm, wanted: str, following: str) -> bool:
    """As "Red" does, or the name that its next sprint is to have."""
    ours, name = rhythm.ownership.ours, read_name(wanted)
    if ours is None or ours not in rhythm.ownership.named:
        return rhythm.ownership.wanted is None and plain(wanted) == plain(following)
    return name.key != read_name(following).key or name.number in (None, read_name(following).number)


def _fillable(rhythm: Rhythm) -> list[Sprint]:
    """One that another board made is ours only if the last was made there too, or if it bears the team's name."""
    latest = rhythm.started[-1] if rhythm.started else None
    borrows = latest is not None and latest.shared
    words = read_name(latest.name).words if latest else None
    return [
        one
        for one in rhythm.sprints.waiting
        if borrows or not one.shared or (words and read_name(one.name).words == words)
    ]


def _by_number(rhythm: Rhythm, future: list[Sprint], step: int) -> Sprint | None:
    latest = numbering_of([sprint.name for sprint in rhythm.started])
    return next((one for one in future if latest and latest.number_in(one.name) == latest.number + step), None)


def _by_name_alone(rhythm: Rhythm, future: list[Sprint]) -> Sprint | None:
    """An undated one that opens the next increment, skips a number, or goes on counting under a new name."""
    names = [sprint.name for sprint in rhythm.started]
    latest = numbering_of(names)
    if latest is None:
        return next((one for one in future if looks_like_a_sprint(one.name) and not (names and one.start)), None)
    undated = [one for one in future if not one.start]
    opening = (one for one in undated if opens_next_increment(latest, names, one.name))
    renamed = (
        one
        for one in undated
        if looks_like_a_sprint(one.name) and read_name(one.name).number == latest.number + 1
        if not read_name(one.name).is_apart_from(read_name(latest.name()))
    )
    return next(opening, None) or _by_number(rhythm, undated, step=2) or next(renamed, None)


def _by_dates(rhythm: Rhythm, future: list[Sprint], start: date) -> Sprint | None:
    """A bucket may have dates too, but they lie far off or span months."""
    spans = {sprint: span for sprint in future if (span := rhythm.span(sprint))}
    latest = rhythm.working_day(start, rhythm.sprint_days) if rhythm.started else start + 30 * DAY
    following = [
        sprint
        for sprint, (first, last) in spans.items()
        if start - _SLACK <= first < latest and len(rhythm.working_days(first, last)) <= 2 * rhythm.sprint_days + 1
    ]
    return min(following, key=lambda sprint: spans[sprint], default=None)
