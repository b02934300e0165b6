"""What the planning rules need read from the tracker."""

from collections.abc import Sequence
from functools import partial

from connectors.backlog import Backlog, Board, Sprint
from connectors.protocol import ReadRequest
from sprintbot.base.progress import ShowProgress, no_progress
from sprintbot.board.ownership import Ownership
from sprintbot.settings.model import BoardSettings

MANDATORY_FILTER = "mandatory_filter"
READY_FILTER = "ready_filter"
_SAMPLE = 2
"""So many closed sprints are enough to tell whether another board's series holds our work."""


def read_request(
    settings: BoardSettings, progress: ShowProgress = no_progress, *, open_events: bool = False
) -> ReadRequest:
    fields = (settings.value_field, settings.member_estimates_field, *(one.estimate_field for one in settings.members))
    filters = {MANDATORY_FILTER: settings.mandatory_filter, READY_FILTER: settings.ready_filter}
    return ReadRequest(
        history=settings.history,
        estimate_field=settings.estimate_field,
        fields=tuple(dict.fromkeys(name for name in fields if name)),
        filters={name: query for name, query in filters.items() if query},
        people=tuple(member.name for member in settings.members),
        blocks_links=settings.blocks_links,
        depends_links=settings.depends_links,
        progress=progress,
        statuses=settings.statuses,
        past=partial(sprints_to_read, settings),
        events=True,
        open_events=open_events,
    )


def sprints_to_read(settings: BoardSettings, sprints: Sequence[Sprint]) -> list[Sprint]:
    """The latest `history` closed sprints of each series that may be ours. Only their issues can tell which is."""
    ownership = Ownership(Backlog(Board("", ""), "issues", (), tuple(sprints)), settings)
    likely = ownership.likely
    has_own = any(
        len(series.traces) > 1 and series.latest.running and not series.latest.sprint.shared for series in likely
    )
    wanted: set[Sprint] = set()
    for series in likely:
        unlikely = has_own and series.latest.sprint.shared and not settings.members
        closed = [one.sprint for one in reversed(series.traces) if one.sprint.state == "closed"]
        wanted.update(closed[: min(_SAMPLE, settings.history) if unlikely else settings.history])
    return [sprint for sprint in sprints if sprint in wanted]
