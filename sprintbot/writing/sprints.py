"""Creating and deleting the draft's sprint, so that one remains however many runs try."""

from contextlib import suppress

from connectors.abilities import MakesSprints, MovesSingly, SharesSprints, Writable
from connectors.errors import NotFound, Refused, Unconfirmed
from sprintbot.base.data import shortest_first
from sprintbot.state.draft import NewSprint
from sprintbot.state.edits import contents
from sprintbot.state.phases import made_from


def exists_already(tracker: Writable, name: str, earlier: NewSprint | None) -> bool:
    """What an interrupted run left half made is still the bot's."""
    if earlier and earlier.name == name:
        return earlier.existed
    return isinstance(tracker, SharesSprints) and tracker.sprint_exists(name)


def create_sprint(tracker: Writable, request: NewSprint) -> list[str]:
    """The ids of every sprint that this run and others made of the request, from the lowest."""
    assert isinstance(tracker, MakesSprints)
    try:
        ours = [tracker.create_sprint(request.name, request.start, request.end).id]
    except Unconfirmed:
        if found := _look(tracker, request):
            return found
        ours = [tracker.create_sprint(request.name, request.start, request.end).id]
    return sorted({*ours, *_look(tracker, request)}, key=shortest_first)


def delete_if_empty(
    tracker: Writable, sprint: str, emptied: tuple[str, ...] = (), *, existed: bool = False
) -> frozenset[str]:
    """Returns the issues that stood in the way. `emptied` holds the ids of those just moved out.

    A sprint that `existed` before the bot took it up is only taken off this board.
    """
    if not isinstance(tracker, MakesSprints):
        raise Refused("This connector deletes no sprint. Delete it yourself.")
    delete = tracker.leave_sprint if existed and isinstance(tracker, SharesSprints) else tracker.delete_sprint
    with suppress(NotFound):
        listed = [issue.key for issue in tracker.sprint_issues(sprint, changed=emptied)]
        issues = tracker.issues(listed) if listed else {}
        inside = contents(sprint, issues)
        if isinstance(tracker, MovesSingly):
            inside = frozenset(key for key, issue in issues.items() if issue.sprint == sprint)
        if inside:
            return inside
        try:
            delete(sprint)
        except Unconfirmed:
            if tracker.sprint(sprint):
                delete(sprint)
    return frozenset()


def outlived_deletion(tracker: Writable, name: str) -> bool:
    """Where teams choose from one list, a sprint that cannot be deleted is only taken off the board."""
    with suppress(Refused, Unconfirmed):
        return isinstance(tracker, SharesSprints) and tracker.sprint_exists(name)
    return False


def _look(tracker: Writable, request: NewSprint) -> list[str]:
    return [sprint.id for sprint in made_from(request, tracker.open_sprints()) if sprint.name == request.name]
