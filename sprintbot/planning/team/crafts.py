"""The rule "crafts": who may be given work of a kind, by what the settings state and what the past shows."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cache

from connectors.backlog import Issue
from sprintbot.board.kinds import Tiers, kind_key, kind_tiers
from sprintbot.board.stages import WorkStage, stage_named, subtask_stage
from sprintbot.history.crafts import STAGE_KINDS, LearnedCrafts, learn_crafts
from sprintbot.history.record import History
from sprintbot.model.warnings import Warned
from sprintbot.model.warnings.team import CraftsFound
from sprintbot.planning.team.activities import Activities
from sprintbot.planning.team.members import Team


@dataclass(frozen=True)
class Takers:
    """Who may be given a piece of work, by id."""

    members: frozenset[str]
    stated: frozenset[str] = frozenset()
    """Those whose `does` names it."""
    owners: frozenset[str] = frozenset()
    """Those whose learned craft it is."""
    craft: str | None = None
    """The name of the kind for which others are barred."""


class Crafts:
    def __init__(self, team: Team, learned: LearnedCrafts, activities: Activities) -> None:
        self._team, self._learned, self._activities = team, learned, activities
        stated = activities.specialists() | {id: own.does for id, own in team.settings.items() if own.does}
        self._stated = {id: frozenset(map(kind_key, does)) for id, does in stated.items()}
        self._known = frozenset(learned.owners).union(*self._stated.values())
        self._takers = cache(self._find_takers)

    def does(self, member: str) -> tuple[str, ...]:
        own = self._team.settings.get(member)
        return (own and own.does) or self._activities.of(member) or self._learned.does.get(member, ())

    def is_stated(self, member: str) -> bool:
        return member in self._stated

    def takers(self, issue: Issue, story: Issue, able: frozenset[str], with_time: Collection[str]) -> Takers:
        """`able` are the members who could do it but for crafts. Some of them always may."""
        doing, activity = self._activities.narrowed(issue, able)
        if not activity or (doing.isdisjoint(with_time) and issue is not story):
            return self._by_kinds(issue, story, able, with_time)
        takers = self._by_kinds(issue, story, doing, with_time)
        return replace(takers, craft=takers.craft or activity)

    def _by_kinds(self, issue: Issue, story: Issue, able: frozenset[str], with_time: Collection[str]) -> Takers:
        if not self._known:
            return self._takers((), able)
        if of_stage := self._of_stage(subtask_stage(issue)):
            takers = self._takers(of_stage, able)
            # While the only tester is away, those who build a story test it too.
            if not takers.members.isdisjoint(with_time):
                return takers
        tiers = self._telling(kind_tiers(issue, issue))
        if issue is not story and not any(tiers[:-1]):
            tiers = self._telling(kind_tiers(issue, story))
        return self._takers(tiers, able)

    def _telling(self, tiers: Tiers) -> Tiers:
        return tuple(tuple(kind for kind in tier if kind_key(kind) in self._known) for tier in tiers)

    def _of_stage(self, stage: WorkStage | None) -> Tiers:
        """A sub-task "Test" is for whoever does "QA", if anybody does."""
        if stage not in STAGE_KINDS:
            return ()
        kinds = tuple(self._learned.names.get(kind, kind) for kind in sorted(self._known) if stage_named(kind) == stage)
        return (kinds,) if kinds else ()

    def _find_takers(self, tiers: Tiers, able: frozenset[str]) -> Takers:
        names = {kind_key(kind): kind for tier in tiers for kind in tier}
        stated = frozenset(id for id in able if not self._stated.get(id, frozenset()).isdisjoint(names))
        unstated = able - self._stated.keys()
        owners, craft = self._owners(tiers, unstated | stated)
        barred = self._learned.settled - owners if owners else frozenset()
        members = stated | (unstated - barred) or able
        if stated and not craft:
            craft = next(name for kind, name in names.items() if any(kind in self._stated[id] for id in stated))
        return Takers(members, stated, owners & members, craft if members != able else None)

    def _owners(self, tiers: Tiers, among: frozenset[str]) -> tuple[frozenset[str], str | None]:
        """Any kind of a tier will do. A later tier narrows an earlier, unless that leaves nobody."""
        found, craft = frozenset[str](), None
        for tier in tiers:
            owners = among & self._owners_of(tier)
            if narrowed := found & owners if found else owners:
                craft = (
                    craft if narrowed == found else next(kind for kind in tier if self._owners_of([kind]) & narrowed)
                )
                found = narrowed
        return found, craft

    def _owners_of(self, kinds: Iterable[str]) -> frozenset[str]:
        return frozenset[str]().union(*(self._learned.owners.get(kind_key(kind), ()) for kind in kinds))


def find_crafts(history: History, team: Team) -> Warned[Crafts]:
    learning = history.rhythm.settings.learn_crafts
    learned = learn_crafts(history, team.settings) if learning else LearnedCrafts()
    activities = Activities(team, history.rhythm.backlog)
    by_craft: dict[str, list[str]] = {}
    for person in team.people:
        stated = team.settings[person.id].does or activities.of(person.id)
        for craft in () if stated else learned.does.get(person.id, ()):
            by_craft.setdefault(craft, []).append(person.name)
    found = tuple((craft, tuple(names)) for craft, names in by_craft.items())
    return Crafts(team, learned, activities), [CraftsFound(found)] if found else []
