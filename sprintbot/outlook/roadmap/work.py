"""The open stories of all the teams as one network: whose each is, what it waits for, and what can never start."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from connectors.backlog import Issue
from sprintbot.base.graphs import cycles, finishing_order, reach, reachable, reverse
from sprintbot.board.target import sprint_name
from sprintbot.board.under_way import anyones_stories_under_way
from sprintbot.model.last_draft import is_planning_issue
from sprintbot.model.roadmap import DeadEnd
from sprintbot.outlook.roadmap.teams import TeamAhead
from sprintbot.planning.work.candidates import Candidate


@dataclass(frozen=True, eq=False)
class Story:
    issue: Issue
    team: TeamAhead
    size: int
    """In grains."""
    guessed: int
    """The part of that which is assumed."""
    candidate: Candidate | None
    """None for one that is under way, or in another team's sprint."""
    under_way: bool

    @property
    def key(self) -> str:
        return self.issue.key


class Network:
    def __init__(self, teams: Sequence[TeamAhead]) -> None:
        self.issues = {one.key: one for team in reversed(teams) for one in team.now.backlog.issues}
        self.stories = {story.key: story for team in teams for story in _stories_of(team)}
        """For each team, in the order in which they are wanted."""
        self._outside = {key: one for team in teams for key, one in team.now.backlog.outside.items()}
        self._children: dict[str, list[str]] = defaultdict(list)
        for issue in self.issues.values():
            if issue.parent and not issue.done:
                self._children[issue.parent].append(issue.key)
        self.with_done_stories = {one.parent for one in self.issues.values() if one.done}
        self._next = {one.key for team in teams for one in team.plan.selected}
        self.links = {key: tuple(dict.fromkeys(self._links_of(story))) for key, story in self.stories.items()}
        """By key, each story's open blockers. A sub-task is given as its story, and an epic as its stories."""
        self.blockers = {key: [one for one in own if one in self.stories] for key, own in self.links.items()}
        """Those of them that are among the stories."""

    def wanted_by(self, team: TeamAhead) -> list[Story]:
        """In its order, with its own blockers drawn ahead. What other teams wait for moves nothing."""
        own = {key: story for key, story in self.stories.items() if story.team is team}
        return [
            own[key] for key in finishing_order({key: [one for one in self.blockers[key] if one in own] for key in own})
        ]

    @cached_property
    def dead_ends(self) -> Mapping[str, DeadEnd]:
        """By key, for each story that can be given no date: the issue at which that begins."""
        circling = {key for circle in cycles(self.blockers) for key in circle}
        found = {key: end for key, story in self.stories.items() if (end := self._dead_end(story, key in circling))}
        waiting = reverse(self.blockers)
        for key, blocker in reach(list(found), lambda key: waiting.get(key, ())):
            found[key] = found[blocker]
        return found

    def stories_under(self, epic: str) -> list[str]:
        """The open ones, also those of the epics in it."""
        return [key for key in reachable([epic], self._children) if key in self.stories]

    def links_of_epic(self, epic: str) -> list[str]:
        named = self.issues[epic].blocked_by if epic in self.issues else ()
        return [one for key in named for one in self._as_stories(key)]

    def dead_end_at(self, blocker: str) -> DeadEnd | None:
        """For one that is not among the stories, and is not under way elsewhere either."""
        if blocker in self.stories or (blocker in self._outside and self._outside[blocker].in_active_sprint):
            return None
        is_epic = blocker in self.issues and self.issues[blocker].level == "epic"
        return DeadEnd(blocker, "empty_epic" if is_epic else "outside")

    def _links_of(self, story: Story) -> Iterator[str]:
        family = [story.key, *self._children.get(story.key, ())]
        # An epic's blockers hold for its stories, unless those are begun or drafted all the same.
        begun = story.under_way or story.key in self._next
        above = [] if begun else [key for key, _ in reach([story.key], self._parent_of)]
        waiting = (self.issues[key] for key in (*family, *above) if key in self.issues)
        named = (key for issue in waiting for key in issue.blocked_by if key not in above)
        return (one for key in named for one in self._as_stories(key) if one != story.key)

    def _parent_of(self, key: str) -> list[str]:
        parent = self.issues[key].parent if key in self.issues else None
        return [parent] if parent else []

    def _as_stories(self, key: str) -> list[str]:
        issue = self.issues.get(key)
        if issue is None:
            return [] if key in self._outside and self._outside[key].done else [key]
        if issue.done:
            return []
        if issue.level == "subtask" and issue.parent in self.issues:
            return [issue.parent] if issue.parent in self.stories else []
        return (self.stories_under(key) if issue.level == "epic" else None) or [key]

    def _dead_end(self, story: Story, circling: bool) -> DeadEnd | None:
        issue, candidate = story.issue, story.candidate
        if circling:
            return DeadEnd(story.key, "cycle")
        if not story.under_way and story.key not in self._next:
            if candidate is None:
                home = story.team.now.ground.history.rhythm.last_sprint(issue)
                return DeadEnd(story.key, "other_sprint", sprint_name(story.team.now.backlog, home))
            if issue.off_board:
                return DeadEnd(story.key, "off_board", issue.status)
            if not all(piece.able for piece in candidate.pieces):
                return DeadEnd(story.key, "nobody_can")
        return next(filter(None, map(self.dead_end_at, self.links[story.key])), None)


def _stories_of(team: TeamAhead) -> Iterator[Story]:
    now, later = team.now, team.later
    under_way = {one.key for one in (*anyones_stories_under_way(now.backlog), *(work.story for work in now.carried))}
    wanted = list(later.candidates)
    if later.settings.strict_rank:
        wanted.sort(key=lambda key: later.candidates[key].rank)
    still_open = (one.key for one in now.backlog.issues if one.level == "standard" and not one.done)
    for key in dict.fromkeys((*wanted, *still_open)):
        issue, candidate = now.backlog.by_key[key], None if key in under_way else later.candidates.get(key)
        if not is_planning_issue(issue, now.last_draft.planning_issue):
            portions = candidate.portions if candidate else now.estimates.portions(issue)
            guessed = sum(portion.size for portion in portions if portion.guessed_for)
            yield Story(issue, team, sum(portion.size for portion in portions), guessed, candidate, key in under_way)
