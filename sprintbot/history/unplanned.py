"""When each sprint began, which tells the work that was planned from the work that came up."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from connectors.backlog import Issue, Sprint

_LONGEST_PAUSE = timedelta(days=4)
"""Between the last issue that one sprint finishes and the start of the next."""


def unplanned_stories(sprints: Sequence[Sprint], finished: Sequence[Sequence[Issue]]) -> Iterator[str]:
    """The keys of the stories that were created after the sprint that finished them began."""
    for sprint, before, stories in zip(sprints, [(), *finished], finished, strict=False):
        if start := sprint.start or _likely_start(before, stories):
            yield from (story.key for story in stories if _created_after(story, start, sprint))


def _created_after(story: Issue, start: datetime, sprint: Sprint) -> bool:
    """An issue that was created after it was finished was imported, and its date says nothing."""
    end = story.resolved or sprint.completed or sprint.end
    return bool(story.created and end and start < story.created <= end)


def _likely_start(before: Sequence[Issue], stories: Sequence[Issue]) -> datetime | None:
    """An export has no dates of sprints. Where it is in doubt, the later start is taken, which finds less."""
    own, earlier = ([one.resolved for one in some if one.resolved] for some in (stories, before))
    if not own:
        return None
    # Some issues are finished long after their last sprint, or before their first. The turn is where fewest are.
    moments = sorted([*((moment, 1) for moment in own), *((moment, -1) for moment in earlier)])
    misplaced, fewest, turn = 0, 0, 0
    for place, (_, step) in enumerate(moments[:-1], 1):
        misplaced += step
        if misplaced <= fewest:
            fewest, turn = misplaced, place
    first_finish = moments[turn][0]
    if not turn:
        return first_finish
    start = min(first_finish, moments[turn - 1][0] + _LONGEST_PAUSE)
    known_by_then = any(story.created and story.created <= start for story in stories)
    return start if known_by_then else first_finish
