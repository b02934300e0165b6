"""What the team finished in its recent sprints. Each issue counts once, in the sprint that finished it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta

from connectors.backlog import Backlog, Issue, Person, Sprint
from sprintbot.board.calendar import Calendar
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.board.timeline import slots_between

_GRACE = timedelta(days=1)


@dataclass(frozen=True, slots=True)
class Finished:
    issue: Issue
    story: Issue
    holder: Person | None
    size: int
    """In grains."""
    guessed: bool


@dataclass
class PastSprint:
    sprint: Sprint
    span: tuple[date, date] | None
    holders: dict[str, Person] = field(default_factory=dict)
    finished: list[Finished] = field(default_factory=list)
    running: bool = False
    """An export does not tell which sprint is. The latest is taken to be, if it holds unfinished work."""


def past_sprints(rhythm: Rhythm, sizes: Sizes) -> list[PastSprint]:
    """From the oldest, without those in which nothing was finished."""
    backlog = rhythm.backlog
    read = backlog.history or [sprint.id for sprint in backlog.sprints if sprint.state == "unknown"]
    sprints = {sprint.id: sprint for sprint in backlog.sprints}
    past = {one: PastSprint(sprints[one], rhythm.span(sprints[one])) for one in read if one in sprints}
    order = {one: place for place, one in enumerate(past)}
    for story in backlog.issues:
        held = sorted((one for one in story.past_sprints if one in past), key=order.__getitem__)
        if story.level != "standard" or not held:
            continue
        # Jira shows today's assignee, which tells who held the issue only in the last sprint that it was in.
        if not story.sprint:
            past[held[-1]].holders |= holders_of(story, sizes)
        home = next((one for one in held if _finished_in(story, sprints[one], held[-1])), None)
        for portion in sizes.portions(story, original=True) if home else ():
            holder = portion.issue.assignee or story.assignee
            finished = Finished(portion.issue, story, holder, portion.size, portion.guessed_for is not None)
            past[home or ""].finished.append(finished)
            past[home or ""].holders |= {holder.id: holder} if holder else {}
    found = [sprint for sprint in past.values() if sprint.finished]
    if backlog.snapshot and len(found) > 1:
        waiting = (one for one in backlog.issues if one.level == "standard" and not one.done and not one.resolved)
        found[-1].running = any(found[-1].sprint.id in one.past_sprints for one in waiting)
    return found


def mostly_guessed(past: Sequence[PastSprint]) -> bool:
    """As in Jira's velocity chart, unestimated work counts for nothing, unless most work is unestimated."""
    finished = [work for sprint in past for work in sprint.finished]
    return 2 * sum(work.guessed for work in finished) > len(finished)


def days_worked(span: tuple[date, date] | None, rhythm: Rhythm, calendar: Calendar) -> float:
    """Working days, less the team's holidays. A sprint without dates is taken to be of the usual length."""
    if span is None:
        return rhythm.sprint_days
    slots = slots_between(*span, calendar.week)
    return sum(calendar.away(slot) is None for slot in slots) / 2 or len(slots) / 2 or 1


def holders_of(story: Issue, sizes: Sizes) -> dict[str, Person]:
    return {one.assignee.id: one.assignee for one in (story, *sizes.children(story)) if one.assignee}


def in_progress(backlog: Backlog) -> list[Issue]:
    """The stories of the active sprints, done or not. An export knows no active sprint, so there: those started."""
    active = {sprint.id for sprint in backlog.sprints if sprint.state == "active"}
    stories = (issue for issue in backlog.issues if issue.level == "standard")
    return [one for one in stories if (one.progress == "started" if backlog.snapshot else one.sprint in active)]


def finished_by_member(sprint: PastSprint, count_guesses: bool) -> dict[str | None, int]:
    """Grains by member id; under None, what nobody held."""
    totals: dict[str | None, int] = defaultdict(int)
    for work in sprint.finished:
        if count_guesses or not work.guessed:
            totals[work.holder.id if work.holder else None] += work.size
    return totals


def _finished_in(story: Issue, sprint: Sprint, last_held: str) -> bool:
    if not story.done:
        return False
    closed = sprint.completed or sprint.end
    if not story.resolved or not closed or not sprint.start:
        return sprint.id == last_held and not story.sprint
    # People tick off the last issues just after closing the sprint, unless these moved on to the next.
    grace = _GRACE if sprint.id == last_held and not story.sprint else timedelta()
    return sprint.start - _GRACE <= story.resolved <= closed + grace
