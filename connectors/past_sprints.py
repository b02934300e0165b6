"""Which closed sprints a connector reads the issues of."""

from collections.abc import Sequence

from connectors.backlog import Sprint
from connectors.protocol import ReadRequest


def sprints_asked_for(request: ReadRequest, sprints: Sequence[Sprint]) -> list[Sprint]:
    if request.past is None:
        return _recent(sprints, request.history)
    chosen = {sprint.id for sprint in request.past(sprints)}
    return [sprint for sprint in sprints if sprint.id in chosen and sprint.state == "closed"]


def _recent(sprints: Sequence[Sprint], count: int) -> list[Sprint]:
    """The board's own latest closed sprints, unless the team has gone over to making them on another board."""
    closed = [sprint for sprint in sprints if sprint.state == "closed"]
    own = [sprint for sprint in closed if not sprint.shared]
    active = [sprint for sprint in sprints if sprint.state == "active"]
    own_in_use = any(not sprint.shared for sprint in closed[-8:] + active)
    chosen = own if own and own_in_use else closed
    return chosen[-count:] if count > 0 else []
