"""Turns the known revisions of a work item into its events and its past sprints."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise
from typing import TypeVar

from connectors.azure.item_reader import ItemReader, TeamView
from connectors.azure.items import ASSIGNEE, ITERATION, STATE_CHANGED, WorkItem
from connectors.azure.revisions import part_way
from connectors.backlog import FieldChange, IssueEvents, Person, Sprint, Stage

FieldValue = TypeVar("FieldValue")

_ACTIVATED = "Microsoft.VSTS.Common.ActivatedDate"
_ACTIVATED_BY = "Microsoft.VSTS.Common.ActivatedBy"
_RESOLVED = "Microsoft.VSTS.Common.ResolvedDate"
_EVENING = timedelta(hours=7)


@dataclass(frozen=True)
class RevisionEvents:
    """Revisions are given from the oldest, and end with today's. Some may be missing between them."""

    view: TeamView
    reader: ItemReader

    def past_sprints(self, revisions: Sequence[WorkItem]) -> list[str]:
        """The closed sprints that held it in their second half, or hold it still. It left any other as it began."""
        left = [(one, following.changed) for one, following in pairwise(revisions)]
        held = {
            sprint.id for one, until in left if (sprint := self._sprint(one)) and _lasted(sprint, one.changed, until)
        }
        held |= {sprint.id for sprint in [self._sprint(revisions[-1])] if sprint and sprint.state == "closed"}
        return [one.id for one in self.view.iterations.all if one.id in held]

    def events(self, revisions: Sequence[WorkItem]) -> IssueEvents:
        level = self.view.level(revisions[-1])
        return IssueEvents(
            stage=_changes(self._stages(revisions)),
            assignee=_changes(self._holders(revisions)),
            size=_changes((one.changed, self.reader.estimate.sizes(one, level)[1]) for one in revisions),
            sprints=_changes(self._listings(revisions)),
        )

    def _stages(self, revisions: Sequence[WorkItem]) -> list[tuple[datetime, Stage]]:
        """Today's revision dates the steps of the usual way through the states, which fills most gaps."""
        stages = [(one.time(STATE_CHANGED) or one.changed, self.reader.stage(one)) for one in revisions]
        today, since = revisions[-1], stages[-1][0]
        if len(revisions) < today.rev:
            steps: tuple[tuple[str, Stage], ...] = ((_ACTIVATED, "building"), (_RESOLVED, "waiting"))
            dated = {time for time, _ in stages}
            stages += [
                (at, stage) for name, stage in steps if (at := today.time(name)) and at < since and at not in dated
            ]
        stages.sort(key=lambda step: step[0])
        return stages if revisions[0].rev == 1 else [(stages[0][0], "todo"), *stages]

    def _holders(self, revisions: Sequence[WorkItem]) -> Iterator[tuple[datetime, Person | None]]:
        """Across a gap, the earlier holder is taken to have kept it only if they had begun to work on it."""
        person = self.view.team.people.person
        starter = person(revisions[-1].fields.get(_ACTIVATED_BY))
        yield revisions[0].changed, person(revisions[0].fields.get(ASSIGNEE))
        for before, after in pairwise(revisions):
            holder = person(before.fields.get(ASSIGNEE))
            had_begun = holder and (self.reader.progress(before) != "todo" or (starter and starter.id == holder.id))
            is_dated = after.rev == before.rev + 1 or had_begun
            yield after.changed if is_dated else before.changed, person(after.fields.get(ASSIGNEE))

    def _listings(self, revisions: Sequence[WorkItem]) -> Iterator[tuple[datetime, tuple[str, ...]]]:
        """A sprint goes on listing what it held as it closed."""
        past = self.past_sprints(revisions)
        kept: dict[str, None] = {}
        for one in revisions:
            sprint = self._sprint(one)
            yield one.changed, tuple(kept | ({sprint.id: None} if sprint else {}))
            if sprint and sprint.id in past:
                kept[sprint.id] = None

    def _sprint(self, revision: WorkItem) -> Sprint | None:
        iteration = self.view.iterations.holding(revision.text(ITERATION))
        return self.view.iterations.sprint(iteration) if iteration else None


def _lasted(sprint: Sprint, since: datetime, until: datetime) -> bool:
    middle = part_way(sprint)
    return sprint.state == "closed" and not (
        middle and sprint.end and (until <= middle or since > sprint.end + _EVENING)
    )


def _changes(values: Iterable[tuple[datetime, FieldValue]]) -> tuple[FieldChange[FieldValue], ...]:
    return tuple(FieldChange(at, before, after) for (_, before), (at, after) in pairwise(values) if before != after)
