"""The rule "candidates": the stories that are open to this sprint, and which of them people pinned."""

from collections.abc import Container, Iterable
from dataclasses import dataclass

from connectors.backlog import Issue, Person
from sprintbot.base.names import plain
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Portion
from sprintbot.board.stages import CHECKS
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft, is_planning_issue
from sprintbot.model.proposal import PlannedSprint
from sprintbot.planning.team.estimates import Estimates


@dataclass(frozen=True, eq=False)
class OpenStory:
    issue: Issue
    rank: int
    portions: tuple[Portion, ...]
    size: int
    """In grains."""
    pinned: bool
    by_hand: bool
    """People put it in the sprint themselves."""
    earmarked: bool
    """An export lists it under the sprint that is taken to be next. It comes first, but overloads nobody."""

    @property
    def key(self) -> str:
        return self.issue.key

    @property
    def unestimated(self) -> list[str]:
        """The keys of the issues whose size had to be assumed for it."""
        return [portion.guessed_for for portion in self.portions if portion.guessed_for]

    def holder_of(self, portion: Portion) -> Person | None:
        """A sub-task that nobody holds is its story's holder's, unless it has its own estimate or checks their work."""
        issue = portion.issue
        by_itself = issue.size or issue.original_size or portion.stage in CHECKS
        return issue.assignee or (None if by_itself else self.issue.assignee)


def find_open_stories(
    rhythm: Rhythm,
    sprint: PlannedSprint,
    decisions: Decisions,
    last_draft: LastDraft,
    estimates: Estimates,
    rolled: Iterable[Issue],
    among: Container[str] | None = None,
) -> list[OpenStory]:
    """In rank order. `among` narrows them by key."""
    backlog, carried = rhythm.backlog, {issue.key for issue in rolled}
    guessed_target = backlog.snapshot and plain(rhythm.settings.sprint or "") != plain(sprint.name)
    found: list[OpenStory] = []
    for issue in backlog.issues if among is None else (one for one in backlog.issues if one.key in among):
        if issue.level != "standard" or issue.done or issue.key in carried:
            continue
        if backlog.snapshot:
            put_there = issue.past_sprints[-1:] == (sprint.id,)
            asked_for = put_there or issue.key in decisions.pinned
            open_to_us = issue.progress == "todo" and (asked_for or not rhythm.is_elsewhere(issue))
        else:
            open_to_us = issue.sprint in (None, sprint.id)
            put_there = issue.sprint is not None and issue.key not in last_draft.placed
        if open_to_us and not is_planning_issue(issue, last_draft.planning_issue):
            earmarked = put_there and guessed_target and issue.key not in decisions.dropped
            put_there = put_there and not guessed_target and not issue.off_board
            pinned = (put_there or issue.key in decisions.pinned) and issue.key not in decisions.dropped
            story = estimates.amendments.of(issue)
            portions = tuple(estimates.portions(story))
            size = sum(portion.size for portion in portions)
            found.append(OpenStory(story, len(found) + 1, portions, size, pinned, pinned and put_there, earmarked))
    return found
