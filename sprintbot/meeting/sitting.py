"""The board as the meeting last read it, and the plans that are made from that."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from connectors.abilities import Writable
from sprintbot.advice.proposing import make_proposal
from sprintbot.base.progress import ShowProgress, no_progress
from sprintbot.flows.drafting import read_board
from sprintbot.flows.opening import OpenBoard
from sprintbot.flows.vocabulary import Vocabulary
from sprintbot.meeting.choices import Choices, as_flags, choices_in
from sprintbot.meeting.footing import Footing, footing_of
from sprintbot.model.decisions import Decisions
from sprintbot.model.directives import NOT_IN_PUBLIC, Directive, typed_names
from sprintbot.model.proposal import Proposal
from sprintbot.state.reading import Reading
from sprintbot.writing.applying import WriteJob


@dataclass(frozen=True)
class Venue:
    """All that stays the same through a meeting."""

    open_board: Callable[[], OpenBoard]
    """Is called for each trip to the tracker, since a connector remembers what it has read."""
    clock: Callable[[], datetime]
    seed: int = 0
    time_limit: float | None = None

    def read(self, also: Iterable[str] = (), progress: ShowProgress = no_progress) -> "Sitting":
        board, now = self.open_board(), self.clock()
        return Sitting(self, board, read_board(board, now=now, progress=progress, also=also), now)


@dataclass(frozen=True)
class Sitting:
    venue: Venue
    board: OpenBoard
    reading: Reading
    now: datetime

    @cached_property
    def words(self) -> Vocabulary:
        return Vocabulary(self.reading, self.board.settings, self.now)

    @cached_property
    def stored(self) -> Choices:
        return choices_in(self._decisions)

    @property
    def writable(self) -> bool:
        return isinstance(self.board.connector, Writable)

    def plan(
        self, choices: Choices, holders: Mapping[str, str], *, firm: bool = True, progress: ShowProgress = no_progress
    ) -> Proposal:
        """Starts from the plan that `holders` stand for. If `firm`, it changes no more of that than it must."""
        reading, venue = self.reading, self.venue
        last_draft = reading.last_draft.starting_from(holders, firm=firm)
        state = reading.backlog, self.board.settings.but(write="none"), reading.decisions, last_draft
        flags = as_flags(choices, self._decisions)
        return make_proposal(
            *state, now=self.now, seed=venue.seed, time_limit=venue.time_limit, progress=progress, flags=flags
        )

    def job(self, choices: Choices, plan: Proposal) -> WriteJob:
        settings, flags = self.board.settings, as_flags(choices, self._decisions)
        return WriteJob(plan, self.reading, settings, settings.assign, flags=flags, agreed=True)

    def storable(self, choices: Choices) -> Choices:
        unstored = NOT_IN_PUBLIC if self.reading.public else ()
        return {aspect: one for aspect, one in choices.items() if one.verb not in unstored}

    def footing(self, about: Iterable[Directive]) -> Footing:
        return footing_of(self.reading, self.stored, about)

    def named(self, directives: Iterable[Directive]) -> tuple[Directive, ...]:
        """With people's names in place of their ids."""
        return tuple(replace(one, member=self._names.get(one.member, one.member)) for one in directives)

    @cached_property
    def _names(self) -> Mapping[str, str]:
        return typed_names((*self.reading.backlog.people, *self.words.team.people))

    @cached_property
    def _decisions(self) -> Decisions:
        return self.reading.decisions.without_days_before(self.words.day_of(self.now))
