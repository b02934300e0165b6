"""What the planning rules need read from the tracker."""

from connectors.protocol import ReadRequest
from sprintbot.base.progress import ShowProgress, no_progress
from sprintbot.settings.model import BoardSettings

MANDATORY_FILTER = "mandatory_filter"
READY_FILTER = "ready_filter"


def read_request(settings: BoardSettings, progress: ShowProgress = no_progress) -> ReadRequest:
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
        events=True,
    )
