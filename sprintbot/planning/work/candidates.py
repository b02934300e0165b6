"""The rule "candidates": the issues to choose from, cut into the pieces that one member does."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date

from connectors.backlog import Backlog, Issue, Person
from sprintbot.board.sizes import Portion
from sprintbot.model.decisions import PLANNING_LABEL, Decisions
from sprintbot.model.proposal import EstimateSource, PlannedSprint, Reason
from sprintbot.planning.team.capacity import Teammate
from sprintbot.planning.team.estimates import Estimates, plain_effort


@dataclass(slots=True)
class Piece:
    """A story, a sub-task or one person's share of either: one task for the solver. Amounts are in grains."""

    name: str
    issue: Issue
    size: int
    efforts: tuple[int | None, ...]
    """By place in the team; None for whoever cannot or may not do it."""
    sources: tuple[EstimateSource, ...]
    holder: Person | None
    """The assignee that a person chose."""
    after: list[str] = field(default_factory=list)
    """The keys of the planned issues or sub-tasks that end before it starts."""
    leads: bool = True
    """False for the further shares of work that is shared."""

    @property
    def least_effort(self) -> int:
        return min((effort for effort in self.efforts if effort is not None), default=0)

    def places_with_room(self, free: Sequence[int]) -> list[int]:
        """`free` is the grains that each member has left."""
        return [place for place, effort in enumerate(self.efforts) if effort is not None and effort <= free[place]]


@dataclass(slots=True, eq=False)
class Candidate:
    issue: Issue
    rank: int
    portions: list[Portion]
    pinned: bool
    by_hand: bool = False
    """People put it in the sprint themselves."""
    pieces: list[Piece] = field(default_factory=list)
    value: int = 0
    mandatory: str | None = None
    """Why it is, as a sentence."""
    needed_by: str | None = None
    """The mandatory issue that it blocks."""
    due: date | None = None
    """The date that makes it mandatory."""
    goal: bool = False
    blockers: list[str] = field(default_factory=list)
    """Other candidates."""
    waits_for: list[str] = field(default_factory=list)
    """Blockers under way, which are expected to finish."""
    obstacles: dict[str, str] = field(default_factory=dict)
    """Blockers that this team cannot plan, each with a clause that says why."""
    kept_out: tuple[Reason, str] | None = None

    @property
    def key(self) -> str:
        return self.issue.key

    @property
    def size(self) -> int:
        return sum(portion.size for portion in self.portions)

    @property
    def required(self) -> bool:
        return bool(self.pinned or self.mandatory or self.needed_by)

    def could_join(self, chosen: Collection[str], free: Sequence[int]) -> bool:
        """Its blockers are chosen, and each piece by itself fits someone. Order may still keep it out."""
        return all(key in chosen for key in self.blockers) and all(one.places_with_room(free) for one in self.pieces)


def find_candidates(
    backlog: Backlog, sprint: PlannedSprint, decisions: Decisions, estimates: Estimates, rolled: Collection[str]
) -> dict[str, Candidate]:
    """By key, in rank order."""
    found: dict[str, Candidate] = {}
    for issue in backlog.issues:
        ours = issue.key == decisions.planning_issue or PLANNING_LABEL in issue.labels
        if issue.level != "standard" or issue.done or ours or issue.key in rolled:
            continue
        if backlog.snapshot:
            open_to_us, put_there = issue.progress == "todo", issue.past_sprints[-1:] == (sprint.id,)
        else:
            open_to_us = issue.sprint in (None, sprint.id)
            put_there = issue.sprint is not None and issue.key not in decisions.placed
        if open_to_us:
            pinned = (put_there or issue.key in decisions.pinned) and issue.key not in decisions.dropped
            found[issue.key] = Candidate(issue, len(found) + 1, estimates.portions(issue), pinned, pinned and put_there)
    return found


def holder_of(story: Issue, portion: Portion) -> Person | None:
    """A sub-task that nobody holds is free for anyone where it has its own estimate, else its story's holder's."""
    estimated = portion.issue.size or portion.issue.original_size
    return portion.issue.assignee or (None if estimated else story.assignee)


def cut_into_pieces(candidate: Candidate, team: Sequence[Teammate], estimates: Estimates) -> None:
    story, size = candidate.issue, candidate.size
    for portion in candidate.portions:
        holder = holder_of(story, portion)
        allowed = [_may(mate, holder, candidate.pinned) for mate in team]
        efforts = [
            estimates.effort(story, portion, size, mate.person.id) if may else (None, "size")
            for mate, may in zip(team, allowed, strict=True)
        ]
        # A person's choice outranks a configured "never".
        if (holder or candidate.pinned) and all(effort is None for effort, _ in efforts):
            efforts = [plain_effort(portion) if may else (None, "size") for may in allowed]
        grains, sources = zip(*efforts, strict=True)
        candidate.pieces.append(Piece(portion.issue.key, portion.issue, portion.size, grains, sources, holder))


def _may(mate: Teammate, holder: Person | None, pinned: bool) -> bool:
    if holder is None:
        return not mate.guest
    return mate.person.id == holder.id and (pinned or not mate.guest)
