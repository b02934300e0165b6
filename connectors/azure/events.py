"""Turns the known revisions of a work item into its events and its past sprints."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise
from typing import TypeVar

from connectors.azure.item_reader import TeamView, WorkItemReader
from connectors.azure.items import ASSIGNEE, ITERATION, STATE_CHANGED, WorkItem
from connectors.azure.revisions import Revisions, part_way
from connectors.backlog import FieldChange, IssueEvents, Person, Sprint, Stage

Changing = TypeVar("Changing")

_STEPS: tuple[tuple[str, Stage], ...] = (
    ("Microsoft.VSTS.Common.ActivatedDate", "building"),
    ("Microsoft.VSTS.Common.ResolvedDate", "waiting"),
)
_ACTIVATED_BY = "Microsoft.VSTS.Common.ActivatedBy"
_RESOLVED_BY = "Microsoft.VSTS.Common.ResolvedBy"
_CLOSED_BY = "Microsoft.VSTS.Common.ClosedBy"
_EVENING = timedelta(hours=7)
"""From the end of a sprint to the end of its last day."""


@dataclass(frozen=True)
class RevisionEvents:
    """Where revisions are missing between two known ones, a change counts from the start of that gap, unless the
    earlier value is known to have been worked with."""

    view: TeamView
    reader: WorkItemReader
    revisions: Revisions

    def past_sprints(self) -> list[str]:
        """The closed sprints that held it in their second half, or hold it still."""
        known = self.revisions.known
        stays = ((self._sprint(one), one.changed, following.changed) for one, following in pairwise(known))
        held = {sprint.id for sprint, since, until in stays if sprint and _lasted(sprint, since, until)}
        held |= {sprint.id for sprint in [self._sprint(known[-1])] if sprint and sprint.state == "closed"}
        return [one.id for one in self.view.iterations.all if one.id in held]

    def events(self) -> IssueEvents:
        level = self.view.level(self.revisions.known[-1])
        sizes = ((at, self.reader.estimate.sizes(one, level)[1]) for at, one in self._dated(self._was_in_a_sprint))
        return IssueEvents(
            stage=_changes(self._stages()),
            assignee=_changes(self._holders()),
            size=_changes(sizes),
            sprints=_changes(self._listings()),
        )

    def _dated(self, lasts: Callable[[WorkItem], bool]) -> Iterator[tuple[datetime, WorkItem]]:
        """Each revision with when it counts from. `lasts` tells whether one holds throughout a gap after it."""
        known = self.revisions.known
        yield known[0].changed, known[0]
        for before, after in pairwise(known):
            is_exact = after.rev == before.rev + 1
            yield after.changed if is_exact or lasts(before) else self.revisions.last_seen(before), after

    def _holders(self) -> list[tuple[datetime, Person | None]]:
        """Where no look fell into its building, whoever began and resolved it, but did not close it, held it."""
        known = self.revisions.known
        holders = [(at, self._person(one, ASSIGNEE)) for at, one in self._dated(self._holder_had_begun)]
        starter, resolver, closer = (
            self._person(known[-1], name) for name in (_ACTIVATED_BY, _RESOLVED_BY, _CLOSED_BY)
        )
        begun, resolved = (known[-1].time(name) for name, _ in _STEPS)
        was_seen = self.revisions.is_whole or any(self.reader.stage(one) == "building" for one in known)
        if was_seen or not (begun and resolved and starter and starter == resolver != closer):
            return holders
        before = [step for step in holders if step[0] < begun] or [(begun, None)]
        return [*before, (begun, starter), (resolved, holders[-1][1])]

    def _holder_had_begun(self, revision: WorkItem) -> bool:
        holder, starter = self._person(revision, ASSIGNEE), self._person(self.revisions.known[-1], _ACTIVATED_BY)
        has_begun = self.reader.progress(revision) != "todo"
        return holder is not None and (has_begun or (starter is not None and starter.id == holder.id))

    def _was_in_a_sprint(self, revision: WorkItem) -> bool:
        sprint = self._sprint(revision)
        return bool(sprint and sprint.start and sprint.start <= self.revisions.last_seen(revision))

    def _stages(self) -> list[tuple[datetime, Stage]]:
        """Today's revision dates the steps of the usual way through the states, which fills most gaps."""
        known = self.revisions.known
        stages = [(one.time(STATE_CHANGED) or one.changed, self.reader.stage(one)) for one in known]
        if not self.revisions.is_whole:
            dated, latest = {at for at, _ in stages}, stages[-1][0]
            steps = ((known[-1].time(name), stage) for name, stage in _STEPS)
            stages += [(at, stage) for at, stage in steps if at and at < latest and at not in dated]
        stages.sort(key=lambda step: step[0])
        return stages if known[0].rev == 1 else [(stages[0][0], "todo"), *stages]

    def _listings(self) -> Iterator[tuple[datetime, tuple[str, ...]]]:
        """A sprint goes on listing what it held as it closed."""
        past = self.past_sprints()
        kept: dict[str, None] = {}
        for at, one in self._dated(lambda revision: False):
            sprint = self._sprint(one)
            yield at, tuple(kept | ({sprint.id: None} if sprint else {}))
            if sprint and sprint.id in past:
                kept[sprint.id] = None

    def _person(self, revision: WorkItem, field: str) -> Person | None:
        return self.view.team.people.person(revision.fields.get(field))

    def _sprint(self, revision: WorkItem) -> Sprint | None:
        iteration = self.view.iterations.holding(revision.text(ITERATION))
        return self.view.iterations.sprint(iteration) if iteration else None


def _lasted(sprint: Sprint, since: datetime, until: datetime) -> bool:
    middle = part_way(sprint)
    return sprint.state == "closed" and not (
        middle and sprint.end and (until <= middle or since > sprint.end + _EVENING)
    )


def _changes(values: Iterable[tuple[datetime, Changing]]) -> tuple[FieldChange[Changing], ...]:
    return tuple(FieldChange(at, before, after) for (_, before), (at, after) in pairwise(values) if before != after)
