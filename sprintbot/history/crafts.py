"""The rule "crafts", as learned: the kinds of work that plainly belong to some members."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import comb

from connectors.backlog import Issue
from sprintbot.board.hierarchy import story_of
from sprintbot.board.kinds import kind_key, kind_tiers
from sprintbot.board.stages import WorkStage, stage_named, subtask_stage
from sprintbot.history.fit.precedents import precedents_in
from sprintbot.history.record import History

_SPRINTS = 12
STAGE_KINDS = {WorkStage.DESIGN: "design", WorkStage.TEST: "testing", WorkStage.RELEASE: "release"}
"""A sub-task of these stages is of that kind, whatever its story is about."""
_FEWEST_OF_A_KIND = 4
_FEWEST_OF_A_MEMBER = 4
_FEWEST_SPRINTS = 3
"""A kind that came and went in fewer was a topic, and no craft."""
_MOST_STRAYS = 0.4
"""Of a kind. Where five people each help one specialist out now and then, that adds up."""
_RARER = 6
"""The kind is at least this many times rarer in the others' work than in its owners'."""
_BY_CHANCE = 0.001
"""The most likely that a team in which everyone does everything may be to show such a pattern."""


@dataclass(frozen=True)
class LearnedCrafts:
    """Kinds are given by `kind_key`, and members by id."""

    owners: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """By kind."""
    names: Mapping[str, str] = field(default_factory=dict)
    """By kind, as the board writes it."""
    settled: frozenset[str] = frozenset()
    """Those who have done enough to show what they do not do. No other member is barred from anything."""
    does: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """By member: the few of their crafts that describe their work, by name."""


@dataclass(frozen=True)
class _Done:
    member: str
    sprint: int
    kinds: tuple[str, ...]
    """From the most telling."""


def learn_crafts(history: History, members: Collection[str]) -> LearnedCrafts:
    names: dict[str, str] = {}
    done = list(_work_done(history, members, names))
    totals = Counter(one.member for one in done)
    by_kind: dict[str, list[_Done]] = defaultdict(list)
    for one in done:
        for kind in one.kinds:
            by_kind[kind].append(one)
    lasting = {kind: work for kind, work in by_kind.items() if len({one.sprint for one in work}) >= _FEWEST_SPRINTS}
    owners = {kind: found for kind, work in lasting.items() if (found := _owners(work, totals))}
    owners = {kind: found for kind, found in owners.items() if not _is_a_topic(kind, by_kind[kind], owners, totals)}
    settled = frozenset(member for member, total in totals.items() if total >= _FEWEST_OF_A_MEMBER)
    does = {
        member: tuple(names[kind] for kind in _describing([one for one in done if one.member == member], owners))
        for member in totals
    }
    return LearnedCrafts(owners, {kind: names[kind] for kind in owners}, settled, does)


def _work_done(history: History, members: Collection[str], names: dict[str, str]) -> Iterator[_Done]:
    """Fills `names` on the way. Several sub-tasks of one story and kind are one piece of evidence."""
    precedents, seen = [one for one in precedents_in(history) if one.member in members], set()
    recent = set(sorted({one.period for one in precedents})[-_SPRINTS:])
    for work in (one for one in precedents if one.period in recent):
        story = story_of(work.issue, history.rhythm.backlog)
        written = _kinds_shown_by(work.issue, story)
        kinds = tuple(dict.fromkeys(map(kind_key, written)))
        names |= {kind_key(name): name for name in reversed(written) if kind_key(name) not in names}
        if kinds and (story.key, work.member, kinds) not in seen:
            seen.add((story.key, work.member, kinds))
            yield _Done(work.member, work.period, kinds)


def _kinds_shown_by(issue: Issue, story: Issue) -> list[str]:
    """Anybody may be asked for a review, so it shows no craft."""
    stage = subtask_stage(issue)
    if stage == WorkStage.REVIEW:
        return []
    if stage in STAGE_KINDS:
        return [STAGE_KINDS[stage]]
    its_own = issue.key != story.key and any(kind_tiers(issue, issue)[:-1]) and stage is None
    return [kind for tier in kind_tiers(issue, issue if its_own else story) for kind in tier if kind]


def _owners(work: Sequence[_Done], totals: Mapping[str, int]) -> frozenset[str]:
    """Who does this kind of work, where the others so rarely do that it cannot be chance. Else nobody."""
    if len(work) < _FEWEST_OF_A_KIND:
        return frozenset()
    counts = Counter(one.member for one in work)
    # The 2 keeps one issue of somebody who did little from looking like a speciality.
    part_of_theirs = {member: count / (totals[member] + 2) for member, count in counts.items()}
    owners = frozenset(
        member
        for member, count in counts.items()
        if 3 * part_of_theirs[member] >= max(part_of_theirs.values()) or count >= max(3, len(work) / 5)
    )
    strays = len(work) - sum(counts[member] for member in owners)
    everything, theirs = sum(totals.values()), sum(totals[member] for member in owners)
    if strays > _MOST_STRAYS * len(work) or _RARER * strays * theirs > (len(work) - strays) * (everything - theirs):
        return frozenset()
    ways = sum(comb(everything - theirs, few) * comb(theirs, len(work) - few) for few in range(strays + 1))
    # Any other members of that number would have been as striking.
    chance = comb(len(totals), len(owners)) * ways / comb(everything, len(work))
    return owners if chance < _BY_CHANCE else frozenset()


def _is_a_topic(
    kind: str, work: Sequence[_Done], owners: Mapping[str, frozenset[str]], totals: Mapping[str, int]
) -> bool:
    """Within a wider craft, as "Refunds" is within "Backend", a kind must stand out among that craft's own members."""
    beside = Counter(other for one in work for other in one.kinds if owners[kind] < owners.get(other, frozenset()))
    wider = (owners[other] for other, count in beside.items() if 2 * count > len(work))
    return any(
        not _owners([one for one in work if one.member in members], {member: totals[member] for member in members})
        for members in wider
    )


def _describing(theirs: Sequence[_Done], owners: Mapping[str, frozenset[str]]) -> list[str]:
    """The crafts that cover a member's work, each time the one that adds most and is shared with fewest."""
    member, left, found = theirs[0].member, list(theirs), []
    while left:
        counts = Counter(kind for one in left for kind in one.kinds if member in owners.get(kind, ()))
        worth_naming = [kind for kind, count in counts.items() if count >= max(len(theirs) / 6, 2)]
        if not worth_naming:
            break
        found.append(max(worth_naming, key=lambda kind: counts[kind] / len(owners[kind])))
        left = [one for one in left if found[-1] not in one.kinds]
    # Whoever does "QA" does the sub-tasks "Test" too.
    implied = {
        STAGE_KINDS.get(stage) for kind in found if kind not in STAGE_KINDS.values() and (stage := stage_named(kind))
    }
    return [kind for kind in found if kind not in implied]
