"""The rule "guests": work that people want in the sprint stays there, even with a holder from outside the team."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from connectors.backlog import Person
from sprintbot.board.calendar import Calendar
from sprintbot.board.sizes import Portion
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.planning.team.members import Team
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.stories import OpenStory


def pin_given_away(
    stories: Sequence[OpenStory], team: Team, decisions: Decisions, last_draft: LastDraft
) -> list[OpenStory]:
    """Pins the stories of the draft that somebody gave to an outsider.

    A holder whom the last plan had already is nobody's doing, but a change of the team, unless a person chose them.
    """
    chosen_by_people = last_draft.handed_over.union(decisions.assignees)

    def given_away(story: OpenStory) -> bool:
        if story.issue.sprint is None or story.key in decisions.dropped:
            return False
        outsiders = {holder.id for _, holder in _held_by_outsiders(story, team) if holder.active}
        keys = {story.key, *(portion.issue.key for portion in story.portions)}
        if keys.isdisjoint(chosen_by_people):
            outsiders -= {last_draft.plan.get(key) for key in keys}
        return bool(outsiders)

    return [replace(story, pinned=True) if given_away(story) else story for story in stories]


def find_guests(stories: Sequence[OpenStory], team: Team, calendar: Calendar) -> list[Teammate]:
    """Every outsider who holds pinned work, with just enough time for it."""
    grains: Counter[Person] = Counter()
    for story in stories:
        if story.pinned:
            for portion, holder in _held_by_outsiders(story, team):
                grains[holder] += portion.size
    return [
        Teammate(person, calendar, full=size, available=size, per_half_day=0, guest=True)
        for person, size in grains.items()
    ]


def _held_by_outsiders(story: OpenStory, team: Team) -> Iterator[tuple[Portion, Person]]:
    for portion in story.portions:
        holder = story.holder_of(portion)
        if holder and holder.id not in team.settings:
            yield portion, holder
