"""Divides among several boards what more than one of them shows: open issues, and people's time."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from connectors.backlog import Backlog, Issue, OutsideIssue
from sprintbot.board.rhythm import Rhythm
from sprintbot.model.decisions import NO_DECISIONS, Decisions
from sprintbot.model.last_draft import NO_DRAFT, LastDraft
from sprintbot.model.proposal import NOBODY
from sprintbot.model.roadmap import SharedMember
from sprintbot.planning.groundwork import Groundwork, lay_groundwork
from sprintbot.settings.model import BoardSettings, MemberSettings

_LEAST_SHARE = 0.1


@dataclass(frozen=True)
class TeamBoard:
    backlog: Backlog
    settings: BoardSettings
    decisions: Decisions = NO_DECISIONS
    last_draft: LastDraft = NO_DRAFT


def with_own_work(boards: Sequence[TeamBoard]) -> list[TeamBoard]:
    """An open story is the board's whose sprint holds it, or else whose own project it is of, or else the first's."""
    if len(boards) == 1:
        return list(boards)
    claims: dict[str, list[tuple[bool, bool, bool, int]]] = defaultdict(list)
    for index, board in enumerate(boards):
        rhythm, projects = Rhythm(board.backlog, board.settings, board.last_draft.sprint), board.backlog.board.projects
        for story in (one for one in board.backlog.issues if one.level == "standard" and not one.done):
            at_home = story.project in projects[:1]
            claims[story.key].append((rhythm.is_elsewhere(story), story.sprint is None, not at_home, index))
    owners = {key: min(own)[-1] for key, own in claims.items()}
    return [_without(board, {key for key in owners if owners[key] != index}) for index, board in enumerate(boards)]


def _without(board: TeamBoard, stories: set[str]) -> TeamBoard:
    def is_others(issue: Issue) -> bool:
        return (issue.parent if issue.level == "subtask" else issue.key) in stories

    backlog = board.backlog
    active = {one.id for one in backlog.sprints if one.state == "active"}
    others = filter(is_others, backlog.issues)
    outside = {one.key: OutsideIssue(one.key, one.summary, one.done, one.sprint in active) for one in others}
    issues = tuple(one for one in backlog.issues if one.key not in outside)
    return replace(board, backlog=replace(backlog, issues=issues, outside={**backlog.outside, **outside}))


def with_shared_time(boards: Sequence[TeamBoard], now: datetime) -> tuple[list[TeamBoard], list[SharedMember]]:
    """Whoever is on several teams is planned with one person's time in all."""
    if len(boards) == 1:
        return list(boards), []
    grounds = [lay_groundwork(one.backlog, one.settings, one.decisions, one.last_draft, now) for one in boards]
    teams = Counter(person for ground in grounds for person in ground.team.settings if person != NOBODY)
    divided, shared = list(boards), []
    for member in (member for member, count in teams.items() if count > 1):
        theirs = {index: ground for index, ground in enumerate(grounds) if member in ground.team.settings}
        shares = _shares(member, theirs)
        for index, share in shares.items():
            own = grounds[index].team.settings[member]
            if share is not None and share != own.share:
                divided[index] = replace(divided[index], settings=_with_share(divided[index].settings, own, share))
        name = next(one.name for ground in theirs.values() for one in ground.team.people if one.id == member)
        shared.append(SharedMember(name, {boards[index].backlog.board.name: shares[index] for index in shares}))
    return divided, shared


def _shares(member: str, grounds: Mapping[int, Groundwork]) -> dict[int, float | None]:
    """A stated `share` stands. So does a velocity, which shows only the time that they gave to that team."""
    stated = {index: share for index, one in grounds.items() if (share := one.team.settings[member].share) < 1}
    finished = {index: _finished_by(member, ground) for index, ground in grounds.items()}
    counted = Counter(key for keys in finished.values() for key in keys)
    even = max((1 - sum(stated.values())) / max(len(grounds) - len(stated), 1), _LEAST_SHARE)

    def is_measured(index: int) -> bool:
        return 2 * sum(counted[key] == 1 for key in finished[index]) > len(finished[index])

    return {index: stated.get(index, None if is_measured(index) else round(even, 2)) for index in grounds}


def _finished_by(member: str, ground: Groundwork) -> set[str]:
    """The issues that their capacity on this board is learned from."""
    if ground.velocity is None or ground.team.settings[member].capacity is not None:
        return set()
    finished = (work for past in ground.velocity.counted for work in past.finished)
    return {work.issue.key for work in finished if work.holder and work.holder.id == member}


def _with_share(settings: BoardSettings, member: MemberSettings, share: float) -> BoardSettings:
    amended = member.but(share=share)
    if member in settings.members:
        return settings.but(members=tuple(amended if one == member else one for one in settings.members))
    return settings.but(members=(*settings.members, amended), team="board")
