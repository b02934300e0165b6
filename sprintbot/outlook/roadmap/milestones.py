"""Gathers stories into epics and versions, and says of each when it is done and what it waits for."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any, Literal

import numpy as np

from sprintbot.base.graphs import reachable
from sprintbot.base.units import Amount, to_size
from sprintbot.forecast.simulation import PerRun
from sprintbot.model.roadmap import Awaited, Milestone
from sprintbot.outlook.roadmap.clock import EVENING
from sprintbot.outlook.roadmap.dating import TeamLuck
from sprintbot.outlook.roadmap.places import Placing
from sprintbot.outlook.roadmap.teams import TeamAhead
from sprintbot.outlook.roadmap.work import Network, Story

_OUTCOMES = ("dated", "beyond_horizon", "cannot_be_planned", "no_stories")


@dataclass(frozen=True)
class Milestones:
    network: Network
    placing: Placing
    ends: Mapping[str, PerRun]
    luck: Mapping[TeamAhead, TeamLuck]
    horizon: int
    """The number of sprints that were asked for. More are planned, so that work just beyond has a true chance."""

    def epics(self) -> tuple[Milestone, ...]:
        issues, stories = self.network.issues, self.network.stories.values()
        unread = dict.fromkeys(
            one.issue.parent for one in stories if one.issue.parent and one.issue.parent not in issues
        )
        epics = [key for key, one in issues.items() if one.level == "epic" and not one.done]
        found = [
            self._of("epic", key, issues[key].summary, self.network.stories_under(key), issues[key].due)
            for key in epics
        ]
        return _by_date([*found, *(self._of("epic", key, "", self.network.stories_under(key), None) for key in unread)])

    def versions(self) -> tuple[Milestone, ...]:
        """One that is set on an epic holds for its stories too."""
        keys: dict[str, dict[str, None]] = defaultdict(dict)
        for issue in (one for one in self.network.issues.values() if one.versions and not one.done):
            own = [issue.key] if issue.key in self.network.stories else self.network.stories_under(issue.key)
            for name in issue.versions if issue.level != "subtask" else ():
                keys[name] |= dict.fromkeys(own)
        dates = {name: day for team in self.luck for name, day in team.now.backlog.release_dates.items()}
        return _by_date([self._of("version", name, "", list(keys[name]), dates.get(name)) for name in keys])

    def story(self, key: str) -> Milestone:
        issue = self.network.stories[key].issue
        return self._of("story", key, issue.summary, [key], issue.due)

    def _of(
        self, kind: Literal["epic", "version", "story"], key: str, summary: str, keys: Sequence[str], due: date | None
    ) -> Milestone:
        network, places = self.network, self.placing.places
        stories = [network.stories[key] for key in keys]
        # Its stories may be begun or drafted in spite of an epic's blockers, but the epic is not done before those.
        own_links = [one for one in network.links_of_epic(key) if one not in keys] if kind == "epic" and keys else []
        needed = [*keys, *(one for one in own_links if one in network.stories)]
        dead_ends = (*map(network.dead_ends.get, needed), *map(network.dead_end_at, own_links))
        found = Milestone(
            kind,
            key,
            summary,
            outcome="no_stories",
            issues=tuple(keys),
            left=self._size(stories, stories),
            beyond=self._size([one for one in stories if not self._is_within(one.key)], stories),
            unestimated=sum(one.guessed > 0 for one in stories),
            due=due,
            horizon=self.horizon,
            overdue=bool(keys) and due is not None and due < stories[0].team.now.ground.today,
            delivered=key in network.with_done_stories,
            drafted=tuple(one.key for one in stories if one.key in self.keys_by_sprint[one.team][0]),
            rough=any(self.luck[one.team].rough for one in stories),
            awaited=tuple(self._awaited(stories, own_links)),
            dead_ends=tuple(dict.fromkeys(filter(None, dead_ends))),
            flagged=tuple(one.key for one in stories if one.issue.flagged),
        )
        if not keys or found.dead_ends:
            return replace(found, outcome="cannot_be_planned") if keys else found
        last = max(
            map(network.stories.__getitem__, needed),
            key=lambda one: places[one.key].end if one.key in self.ends else np.inf,
        )
        found = replace(
            found, outcome="beyond_horizon", craft=self.placing.crafts.get(last.key), **self._start(stories)
        )
        if last.key not in self.ends:
            too_soon = due is not None and due <= last.team.sprints[len(last.team.sprints) // 2 - 1].sprint.end
            return replace(found, chance=0.0 if too_soon else None)
        ends, clock = np.max([self.ends[key] for key in needed], axis=0), self.luck[last.team].clock
        if due:
            in_time = self._days(ends, last) <= due.toordinal()
            found = replace(found, chance=round(float(in_time.mean()), 3))
        if not all(map(self._is_within, (*needed, *reachable(needed, network.blockers)))):
            return found
        early, middle, late = map(clock.day_of, np.quantile(ends, (0.15, 0.5, 0.85)))
        sprint = None if last.under_way else last.team.sprints[places[last.key].sprint].sprint.name
        return replace(found, outcome="dated", last_sprint=sprint, date_15=early, date_50=middle, date_85=late)

    def _days(self, ends: PerRun, last: Story) -> PerRun:
        """The ordinal of the day on which each run ends."""
        days, each = np.unique(np.floor(ends - EVENING), return_inverse=True)
        clock = self.luck[last.team].clock
        return np.array([float(clock.day_of(day + EVENING).toordinal()) for day in days])[each]

    def _is_within(self, key: str) -> bool:
        return key in self.placing.places and self.placing.places[key].sprint < self.horizon

    def _size(self, some: Sequence[Story], of_all: Sequence[Story]) -> Amount:
        """Sizes in different units do not add up, so those are counted."""
        units = {one.team.plan.unit for one in of_all} or {next(iter(self.luck)).plan.unit}
        if len(units) > 1:
            return Amount(len(some), "issues")
        return Amount(to_size(sum(one.size for one in some)), units.pop())

    def _awaited(self, stories: Sequence[Story], of_the_epic: Sequence[str]) -> Iterator[Awaited]:
        network, own = self.network, {one.key for one in stories}
        links = {key: one for one in stories for key in network.links[one.key] if key not in own}
        links |= {key: story for story in stories[:1] for key in of_the_epic}
        for key, story in links.items():
            blocker = network.stories.get(key)
            board = blocker.team.name if blocker and blocker.team is not story.team else None
            if blocker and key in self.ends and self._is_within(key):
                yield Awaited(key, board, self.luck[blocker.team].clock.day_of(float(np.median(self.ends[key]))))
            else:
                yield Awaited(key, board, None)

    def _start(self, stories: Sequence[Story]) -> dict[str, Any]:
        places, starts = self.placing.places, self.placing.starts
        begun = {one.key: places[one.key].sprint for one in stories if one.key in places}
        begun |= {one.key: starts[one.key] for one in stories if one.key in starts}
        placed = (one for one in stories if one.key in begun)
        first = min(placed, key=lambda one: (not one.under_way, begun[one.key]), default=None)
        if first is None or (index := begun[first.key]) >= self.horizon:
            return {}
        team = first.team
        if first.under_way:
            return {"begins": team.now.ground.today}
        ahead = sum(self.sizes_by_sprint[team][:index])
        return {"begins": team.sprints[index].sprint.start, "behind": team.now.amount(ahead) if ahead else None}

    @cached_property
    def keys_by_sprint(self) -> Mapping[TeamAhead, list[list[str]]]:
        """What each team's sprints are to finish, in turn, without the work that is under way."""
        keys: dict[TeamAhead, list[list[str]]] = {team: [[] for _ in team.sprints] for team in self.luck}
        for key, place in sorted(self.placing.places.items(), key=lambda pair: pair[1].end):
            if not (story := self.network.stories[key]).under_way:
                keys[story.team][place.sprint].append(key)
        return keys

    @cached_property
    def sizes_by_sprint(self) -> Mapping[TeamAhead, list[int]]:
        stories = self.network.stories
        return {
            team: [sum(stories[key].size for key in one) for one in own] for team, own in self.keys_by_sprint.items()
        }


def _by_date(milestones: Sequence[Milestone]) -> tuple[Milestone, ...]:
    def place(one: Milestone) -> tuple[int, date, float]:
        return _OUTCOMES.index(one.outcome), one.date_50 or date.max, one.beyond.size / (one.left.size or 1)

    return tuple(sorted(milestones, key=place))
