"""Creating and deleting the draft's sprint, so that one remains however many runs try."""

from contextlib import suppress

from connectors.errors import NotFound, Unconfirmed
from connectors.protocol import Tracker
from sprintbot.base.data import shortest_first
from sprintbot.state.draft import NewSprint
from sprintbot.state.edits import contents
from sprintbot.state.phases import made_from


def create_sprint(tracker: Tracker, request: NewSprint) -> list[str]:
    """The ids of every sprint that this run and others made of the request, from the lowest."""
    try:
        ours = [tracker.create_sprint(request.name, request.start, request.end).id]
    except Unconfirmed:
        if found := _look(tracker, request):
            return found
        ours = [tracker.create_sprint(request.name, request.start, request.end).id]
    return sorted({*ours, *_look(tracker, request)}, key=shortest_first)


def delete_if_empty(tracker: Tracker, sprint: str, emptied: tuple[str, ...] = ()) -> frozenset[str]:
    """Returns the issues that stood in the way. `emptied` holds the ids of those just moved out."""
    with suppress(NotFound):
        listed = [issue.key for issue in tracker.sprint_issues(sprint, changed=emptied)]
        if inside := contents(sprint, tracker.issues(listed) if listed else {}):
            return inside
        try:
            tracker.delete_sprint(sprint)
        except Unconfirmed:
            if tracker.sprint(sprint):
                tracker.delete_sprint(sprint)
    return frozenset()


def _look(tracker: Tracker, request: NewSprint) -> list[str]:
    return [sprint.id for sprint in made_from(request, tracker.open_sprints()) if sprint.name == request.name]
