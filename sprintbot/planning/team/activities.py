"""The activities that a team entered with its hours, as crafts. A member's `does` outranks them."""

from collections.abc import Iterable

from connectors.backlog import Backlog, Issue
from sprintbot.board.kinds import kind_key, kind_tiers
from sprintbot.board.stages import WorkStage, stage_named, subtask_stage
from sprintbot.planning.team.members import Team

_ANY = ""


class Activities:
    def __init__(self, team: Team, backlog: Backlog) -> None:
        entered = {
            id: tuple(name for name, hours in member.activities.items() if hours > 0)
            for id, member in team.entered.members.items()
            if id in team.settings and not team.settings[id].does
        }
        self._entered = entered
        self._open = [issue for issue in backlog.issues if not issue.done] if entered else []

    def of(self, member: str) -> tuple[str, ...]:
        return tuple(name for name in self._entered.get(member, ()) if name != _ANY)

    def specialists(self) -> dict[str, tuple[str, ...]]:
        """By id, those who take only their own kinds of work.

        Work that says nothing of its kind is for whoever develops. So is all work where none is marked as a member's
        kind, or a tester on a board of bare stories would get nothing.
        """
        return {
            id: names
            for id, names in self._entered.items()
            if not any(name == _ANY or stage_named(name) == WorkStage.BUILD for name in names)
            if any(_matching(names, issue) for issue in self._open)
        }

    def narrowed(self, issue: Issue, able: frozenset[str]) -> tuple[frozenset[str], str | None]:
        """Without those whose hours are all for other activities, and the activity for which they are barred."""
        doing = {id: name for id in sorted(able) if (name := _matching(self.of(id), issue))}
        free = {id for id in able if _ANY in self._entered.get(id, (_ANY,))}
        members = frozenset(free.union(doing))
        return (members, next(iter(doing.values()))) if doing and members != able else (able, None)


def _matching(activities: Iterable[str], issue: Issue) -> str | None:
    """The first that the issue is of. Its own activity outranks what its labels or its summary suggest."""
    if issue.activity:
        return next((name for name in activities if kind_key(name) == kind_key(issue.activity)), None)
    kinds, stage = {kind_key(kind) for tier in kind_tiers(issue, issue) for kind in tier}, subtask_stage(issue)
    return next(
        (name for name in activities if kind_key(name) in kinds or (stage and stage == stage_named(name))), None
    )
