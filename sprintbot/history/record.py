"""The one record of who finished what in which sprint. Each issue counts once, in the sprint that finished it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import median_low

from connectors.backlog import Backlog, Issue, Person, Sprint
from sprintbot.board.calendar import team_calendar
from sprintbot.board.rhythm import DAY, Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.board.timeline import slots_between
from sprintbot.board.under_way import needs_work, stories_under_way
from sprintbot.history.as_it_was import Hindsight
from sprintbot.history.unplanned import unplanned_stories
from sprintbot.settings.model import BoardSettings

_MOST_DAYS_EARLY = 2


@dataclass(frozen=True, slots=True)
class FinishedWork:
    """A finished story, or one sub-task's part of it. Both are as they were, which `Hindsight` tells."""

    issue: Issue
    story: Issue
    holder: Person | None
    """Who did it."""
    size: int
    """In grains. Where unestimated work is never planned, it counts for nothing here too."""
    guessed: bool
    """It had no estimate, so its size is assumed."""
    unplanned: bool = False
    """It was created after its sprint began."""


@dataclass(frozen=True)
class PastSprint:
    sprint: Sprint
    finished: tuple[FinishedWork, ...]
    """What it delivered."""
    given_up: tuple[FinishedWork, ...]
    holders: Mapping[str, Person]
    """By id: who did its work, and who is known to have held what it left unfinished."""
    held_work: bool
    """It held a story that was not given up, finished or not."""
    running: bool = False
    """An export does not tell which sprint is. The latest is taken to be, if it holds unfinished work."""

    @property
    def delivered(self) -> int:
        return sum(work.size for work in self.finished)

    @property
    def stories(self) -> list[Issue]:
        """Those that it delivered, each once."""
        return list({work.story.key: work.story for work in self.finished}.values())

    def delivered_by_holder(self) -> dict[str | None, int]:
        """Grains by person's id; under None, what nobody held."""
        totals: dict[str | None, int] = defaultdict(int)
        for work in self.finished:
            totals[work.holder.id if work.holder else None] += work.size
        return totals


@dataclass(frozen=True)
class History:
    rhythm: Rhythm
    sizes: Sizes
    sprints: tuple[PastSprint, ...]
    """Each of our sprints whose issues were read, from the oldest."""
    under_way: Mapping[str, Person]
    """By id: who holds work in the running sprint, or did what it has finished."""

    @property
    def productive(self) -> list[PastSprint]:
        """The sprints that delivered anything."""
        return [past for past in self.sprints if past.finished]

    def days_worked(self, past: PastSprint) -> float:
        """The working days that it ran, less holidays. A sprint without dates is taken to be of the usual length."""
        span = self.rhythm.ran(past.sprint)
        if span is None:
            return self.rhythm.sprint_days
        if 0 < self._days_early(past.sprint) <= self._usual_days_early:
            span = self.rhythm.span(past.sprint) or span
        calendar = team_calendar(self.rhythm, span[0])
        slots = slots_between(*span, calendar.week)
        # Work that was finished took time, even in a sprint that lay wholly in holidays.
        return calendar.half_days_worked(slots) / 2 or len(slots) / 2 or 1

    @cached_property
    def _usual_days_early(self) -> int:
        """A team that closes each sprint at its review, a day or two before the end, will close the next so too."""
        return min(median_low([self._days_early(past.sprint) for past in self.sprints]), _MOST_DAYS_EARLY)

    def _days_early(self, sprint: Sprint) -> int:
        ran, planned = self.rhythm.ran(sprint), self.rhythm.span(sprint)
        return len(self.rhythm.working_days(ran[1] + DAY, planned[1])) if ran and planned else 0


@dataclass
class _Gathered:
    """What is known so far of one sprint."""

    finished: list[FinishedWork] = field(default_factory=list)
    given_up: list[FinishedWork] = field(default_factory=list)
    holders: dict[str, Person] = field(default_factory=dict)
    held_work: bool = False


def board_history(backlog: Backlog, settings: BoardSettings, draft: str | None = None) -> History:
    """`draft` is the id of the sprint that holds our draft, which tells whose sprints are ours."""
    rhythm = Rhythm(backlog, settings, draft)
    sizes = Sizes(backlog, elsewhere=rhythm.is_elsewhere)
    ours = {sprint.id: sprint for sprint in rhythm.started}
    hindsight = Hindsight(rhythm, ours, {person.id: person for person in backlog.people})
    read = backlog.history or [sprint.id for sprint in backlog.sprints if sprint.state == "unknown"]
    gathered = {id: _Gathered() for id in read if id in ours}
    order = {id: index for index, id in enumerate(gathered)}
    for issue in backlog.issues:
        held_in = sorted((id for id in issue.past_sprints if id in order), key=order.__getitem__)
        if issue.level == "standard" and held_in and not rhythm.is_elsewhere(issue):
            _enter(_family(issue, hindsight, sizes), [(ours[id], gathered[id]) for id in held_in], rhythm, sizes)
    sprints = _with_unplanned(
        [
            PastSprint(ours[id], tuple(one.finished), tuple(one.given_up), one.holders, one.held_work)
            for id, one in gathered.items()
        ]
    )
    running = _running_in_export(backlog, sprints)
    stories = (story for story in stories_under_way(rhythm) if not story.given_up)
    if backlog.snapshot:
        # An export keeps what was started long ago and then left, or only awaits a release.
        lately = {None, *(sprint.id for sprint in rhythm.started[-2:])}
        stories = (story for story in stories if needs_work(story) and rhythm.last_sprint(story) in lately)
    families = (_family(story, hindsight, sizes) for story in stories)
    under_way = _holders([issue for family in families for issue in family])
    return History(rhythm, sizes, tuple(replace(past, running=past is running) for past in sprints), under_way)


def _family(story: Issue, hindsight: Hindsight, sizes: Sizes) -> list[Issue]:
    """The story and then its sub-tasks, as they were. Sub-tasks that were given up are no part of it."""
    kept = (child for child in sizes.children(story) if story.given_up or not child.given_up)
    return [hindsight.as_it_was(issue, story) for issue in (story, *kept)]


def _enter(family: Sequence[Issue], held_in: Sequence[tuple[Sprint, _Gathered]], rhythm: Rhythm, sizes: Sizes) -> None:
    story, (last_sprint, last) = family[0], held_in[-1]
    home = next((one for sprint, one in held_in if _finished_in(story, sprint, last_sprint, rhythm)), None)
    if story.given_up:
        if home:
            home.given_up += _work_in(family, rhythm, sizes)
        return
    for _, one in held_in:
        one.held_work = True
    if home:
        home.finished += _work_in(family, rhythm, sizes)
        home.holders |= _holders(family)
    elif not story.sprint:
        # Today's assignee tells who held the issue only in the last sprint that it was in.
        last.holders |= _holders(family)


def _holders(issues: Sequence[Issue]) -> dict[str, Person]:
    """By id. An issue that waits with the project's default assignee is held by nobody."""
    held = (issue for issue in issues if not (issue.assigned_by_default and issue.progress == "todo"))
    return {issue.assignee.id: issue.assignee for issue in held if issue.assignee}


def _work_in(family: Sequence[Issue], rhythm: Rhythm, sizes: Sizes) -> Iterator[FinishedWork]:
    story, *subtasks = family
    portions = sizes.portions(story, original=True, family=subtasks)
    never_planned = rhythm.settings.unestimated == "skip"
    for portion in portions:
        guessed = portion.guessed_for is not None
        size = 0 if guessed and never_planned else portion.size
        yield FinishedWork(portion.issue, story, portion.issue.assignee or story.assignee, size, guessed)


def _finished_in(story: Issue, sprint: Sprint, last_held_in: Sprint, rhythm: Rhythm) -> bool:
    if not story.done:
        return False
    stayed = sprint is last_held_in and not story.sprint
    closed = sprint.completed or sprint.end
    if not story.resolved or not closed or not sprint.start:
        return stayed
    if story.resolved > closed and stayed:
        # People tick off the last issues on the working day after they close the sprint, unless these moved on.
        next_day = rhythm.working_day(closed.astimezone(rhythm.zone).date() + DAY)
        return story.resolved.astimezone(rhythm.zone).date() <= next_day
    return sprint.start - DAY <= story.resolved <= closed


def _with_unplanned(sprints: Sequence[PastSprint]) -> list[PastSprint]:
    keys = set(unplanned_stories([past.sprint for past in sprints], [past.stories for past in sprints]))

    def marked(work: FinishedWork) -> FinishedWork:
        return replace(work, unplanned=True) if work.story.key in keys else work

    return [replace(past, finished=tuple(map(marked, past.finished))) for past in sprints]


def _running_in_export(backlog: Backlog, sprints: Sequence[PastSprint]) -> PastSprint | None:
    productive = [past for past in sprints if past.finished]
    if not backlog.snapshot or len(productive) < 2:
        return None
    latest = productive[-1]
    # An issue leaves a sprint for another only as that one closes.
    if any(latest.sprint.id in issue.past_sprints[:-1] for issue in backlog.issues):
        return None
    unfinished = (one for one in backlog.issues if one.level == "standard" and needs_work(one))
    return latest if any(latest.sprint.id in story.past_sprints for story in unfinished) else None
