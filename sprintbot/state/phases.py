"""Following the draft's sprint: found after a lost answer, deleted by a person, or started."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from connectors.abilities import Writable
from connectors.backlog import Sprint
from sprintbot.base.data import shortest_first
from sprintbot.base.errors import RunFailed
from sprintbot.board.claims import may_be_the_next
from sprintbot.state.draft import DraftRecord, Intent, NewSprint


def with_draft(tracker: Writable, sprints: Sequence[Sprint], draft: DraftRecord) -> tuple[Sprint, ...]:
    """A sprint that is missing from a list counts as deleted only once the tracker says so of that very sprint."""
    # A lagging issue can bring a deleted sprint back into the list, as one of another board.
    if draft.sprint is None or any(sprint.id == draft.sprint and not sprint.shared for sprint in sprints):
        return tuple(sprints)
    found = tracker.sprint(draft.sprint)
    return (*(sprint for sprint in sprints if sprint.id != draft.sprint), *([found] if found else []))


def follow(draft: DraftRecord, sprints: Sequence[Sprint], now: datetime) -> DraftRecord:
    """`sprints` must hold the draft's own, if it exists."""
    if draft.sprint is None and (found := made_from(draft.made, sprints)):
        draft = draft.but(sprint=found[0].id)
    sprint = next((sprint for sprint in sprints if sprint.id == draft.sprint), None)
    if sprint:
        return draft.but(name=sprint.name) if sprint.state == "future" else _started(draft.but(name=sprint.name), now)
    if draft.sprint:
        draft = without_sprint(draft).but(phase="undone" if draft.phase == "undone" else "deleted")
    return _started(draft, now) if _overtaken(draft, sprints, now) else draft


def without_sprint(draft: DraftRecord) -> DraftRecord:
    """The tracker sends a deleted sprint's issues to the backlog. Nobody dragged them out, and their assignees stay."""
    return draft.but(
        sprint=None,
        made=None,
        placed=frozenset(),
        followers=frozenset(),
        origins={},
        removed=frozenset(),
        held=frozenset(),
        released=draft.released.union(draft.placed, draft.held, draft.intent.add),
        intent=Intent(assign=draft.intent.assign),
    )


def made_from(request: NewSprint | None, sprints: Sequence[Sprint]) -> list[Sprint]:
    """The future sprints that came of this request, from the lowest id. People may have renamed one since."""
    if request is None:
        return []
    found = [
        sprint
        for sprint in sprints
        if sprint.state == "future" and not sprint.shared and sprint.id not in request.known
        if _same_time(sprint.start, request.start) and _same_time(sprint.end, request.end)
    ]
    return sorted(found, key=lambda sprint: shortest_first(sprint.id))


def duplicates(draft: DraftRecord, sprints: Sequence[Sprint]) -> list[Sprint]:
    """What other runs created at the same moment, and nobody has touched."""
    return [
        sprint
        for sprint in made_from(draft.made, sprints)
        if draft.made and sprint.id != draft.sprint and sprint.name == draft.made.name and not sprint.goal
    ]


def no_longer_a_draft(draft: DraftRecord) -> RunFailed:
    return RunFailed(f"{draft.name} was started or deleted a moment ago, so sprintbot stopped and left it as it is.")


def active_ids(sprints: Sequence[Sprint]) -> frozenset[str]:
    return frozenset(sprint.id for sprint in sprints if sprint.state == "active" and not sprint.shared)


def last_closed(sprints: Sequence[Sprint]) -> str:
    return next((sprint.id for sprint in reversed(sprints) if sprint.state == "closed" and not sprint.shared), "")


def _overtaken(draft: DraftRecord, sprints: Sequence[Sprint], now: datetime) -> bool:
    """Whether the team has gone on to the sprint that a record without an id was about."""
    if draft.active is None:
        return False
    ours = {sprint.id for sprint in sprints if may_be_the_next(sprint, draft.name or "", draft.active, sprints)}
    closed_since = draft.closed is not None and last_closed(sprints) in ours - {draft.closed, *draft.active}
    ran_out = bool(draft.end and draft.refreshed and draft.refreshed.date() <= draft.end < now.date())
    return bool(active_ids(sprints) & (ours - draft.active)) or closed_since or ran_out


def _started(draft: DraftRecord, now: datetime) -> DraftRecord:
    kept = ("sprint", "name", "start", "end", "refreshed")
    yesterday = now.date() - timedelta(days=1)  # It may still be that day for the team.
    draft = draft.but(decisions=draft.decisions.without_days_before(yesterday))
    return draft.afresh(phase="started", **{name: getattr(draft, name) for name in kept})


def _same_time(one: datetime | None, other: datetime) -> bool:
    return one is not None and abs(one - other) < timedelta(seconds=1)
