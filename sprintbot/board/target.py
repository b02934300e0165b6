"""The rule "target sprint": which sprint is planned, under what name and on which days."""

from collections.abc import Collection
from datetime import date, datetime, timedelta

from connectors.backlog import Backlog, Sprint
from sprintbot.base.errors import BadInput
from sprintbot.base.names import plain
from sprintbot.base.words import listing
from sprintbot.board.rhythm import DAY, Rhythm
from sprintbot.board.series import looks_like_a_sprint, next_name, series_of
from sprintbot.board.timeline import DAY_ENDS, DAY_STARTS
from sprintbot.model.proposal import PlannedSprint
from sprintbot.settings.model import BoardSettings

_SLACK = timedelta(days=4)


def target_sprint(backlog: Backlog, settings: BoardSettings, now: datetime, draft: str | None = None) -> PlannedSprint:
    """`draft` is the id of the sprint that is ours already. The result has no id where a sprint is to be made."""
    rhythm = Rhythm(backlog, settings)
    today = now.astimezone(rhythm.zone).date()
    start = rhythm.working_day(_configured_start(rhythm) or rhythm.next_start(today))
    name = _next_name(rhythm, start, taken=())
    existing = _existing(rhythm, draft, start, name)
    if existing and not settings.start:
        start = _after_those_between(rhythm, existing, start)
    span = rhythm.span(existing) if existing else None
    if existing and existing.start and existing.end and span and span[1] >= today and rhythm.working_days(*span):
        starts_at, ends_at = existing.start.astimezone(rhythm.zone), existing.end.astimezone(rhythm.zone)
    else:
        span = (start, rhythm.working_day(start, rhythm.sprint_days))
        starts_at = _not_before_the_active_ends(rhythm, datetime.combine(span[0], DAY_STARTS, rhythm.zone))
        ends_at = datetime.combine(span[1], DAY_ENDS, rhythm.zone)
    taken = [sprint.name for sprint in backlog.sprints if sprint.state != "closed"]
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
    """The sprint that an id or a name means, which must be in one of `states`."""
    named = [sprint for sprint in backlog.sprints if sprint.id == wanted]
    named = named or [sprint for sprint in backlog.sprints if plain(sprint.name) == plain(wanted)]
    usable = [sprint for sprint in named if sprint.state in states]
    if len(usable) == 1:
        return usable[0]
    choices = usable or [sprint for sprint in backlog.sprints if sprint.state in states]
    offer = listing(map(_name_and_id, choices), 6, "or")
    if usable:
        raise BadInput(f'Several sprints are called "{wanted}". Give --sprint the id: {offer}.')
    cause = f'"{named[0].name}" is {named[0].state}' if named else f'The board has no sprint "{wanted}"'
    raise BadInput(f"{cause}. " + (f"Give --sprint one of these: {offer}." if offer else "Create the sprint in Jira."))


def sprint_name(backlog: Backlog, id: str | None) -> str | None:
    return next((sprint.name for sprint in backlog.sprints if sprint.id == id), None)


def _name_and_id(sprint: Sprint) -> str:
    return f'"{sprint.name}"' if sprint.id == sprint.name else f'"{sprint.name}" (id {sprint.id})'


def _next_name(rhythm: Rhythm, start: date, taken: Collection[str]) -> str:
    last = rhythm.span(rhythm.started[-1]) if rhythm.started else None
    new = (start, rhythm.working_day(start, rhythm.sprint_days))
    return next_name([sprint.name for sprint in rhythm.started], last, new, taken)


def _after_those_between(rhythm: Rhythm, sprint: Sprint, start: date) -> date:
    """Where the next sprint but one is asked for, the next comes first."""
    series = series_of([one.name for one in rhythm.started])
    if series is None or (number := series.number_in(sprint.name)) is None:
        return start
    waiting = {series.number_in(one.name) or 0 for one in rhythm.backlog.sprints if one.state == "future"}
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


def _existing(rhythm: Rhythm, draft: str | None, start: date, name: str) -> Sprint | None:
    wanted = rhythm.settings.sprint
    if wanted and wanted.lower() != "new":
        return find_sprint(rhythm.backlog, wanted, ("future", "unknown"))
    future = [sprint for sprint in rhythm.backlog.sprints if sprint.state == "future"]
    ours = next((sprint for sprint in future if sprint.id == draft), None)
    if ours or wanted:
        return ours
    borrows = bool(rhythm.started) and rhythm.started[-1].shared
    future = [sprint for sprint in future if borrows or not sprint.shared]
    same_name = next((sprint for sprint in future if rhythm.started and plain(sprint.name) == plain(name)), None)
    return (
        same_name
        or _by_name(rhythm, future, strictly=True)
        or _by_dates(rhythm, future, start)
        or _by_name(rhythm, future, strictly=False)
    )


def _by_name(rhythm: Rhythm, future: list[Sprint], strictly: bool) -> Sprint | None:
    """The next number of the series. Unless `strictly`, an undated one after a skipped number will do as well."""
    series = series_of([sprint.name for sprint in rhythm.started])
    if series is None:
        first = (one for one in future if looks_like_a_sprint(one.name) and not (rhythm.started and one.start))
        return None if strictly else next(first, None)
    steps = {sprint: (series.number_in(sprint.name) or 0) - series.number for sprint in future}
    following = [one for one, step in steps.items() if step == 1 or (not strictly and step == 2 and not one.start)]
    return following[0] if following else None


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
