"""People edit the board between runs of `propose`, `apply` and `undo`, and no edit of theirs is ever lost."""

import tempfile
from contextlib import ExitStack, suppress
from datetime import date
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from sprintbot.base.errors import BadInput
from tests.jira_server import FLAVOURS
from tests.sprintbot.desk import new_desk

KEYS = st.sampled_from([f"PAY-{number}" for number in range(1, 9)])
CAPACITIES = st.sampled_from([9, 21, 30])
OUT = "out of the draft"


class Board(RuleBasedStateMachine):
    """The model is only what people did. An edit taken back before the bot looked leaves no trace, and is no edit."""

    @initialize(flavour=st.sampled_from(FLAVOURS), ready_made=st.booleans(), capacity=CAPACITIES)
    def set_up(self, flavour, ready_made, capacity):
        self.cleanup = ExitStack()
        self.desk = self.cleanup.enter_context(new_desk(flavour))
        self.plan = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory())) / "plan.json"
        self.site = self.desk.site
        [self.active] = self.site.sprints_of(self.desk.board, "active")
        self.ready_made = ready_made and self.site.add_sprint(self.desk.board, "PAY Sprint 5")
        self.places, self.assignees, self.labels = {}, {"PAY-2": "member-2"}, {}
        self.propose(capacity)

    def teardown(self):
        if hasattr(self, "cleanup"):
            self.cleanup.close()

    def looked(self):
        self.moved, self.assigned = set(), set()

    @precondition(lambda self: self.desk.future)
    @rule(key=KEYS)
    def drag(self, key):
        if key not in self.moved and self.site.issue(key).sprint != self.active.id:
            inside = key in self.desk.keys
            self.site.move(key, None if inside else self.desk.sprint)
            self.places[key] = OUT if inside else self.desk.sprint.id
            self.moved.add(key)

    @rule(key=KEYS)
    def take_into_the_active_sprint(self, key):
        if list(self.places.values()).count(self.active.id) < 2:
            self.site.move(key, self.active)
            self.places[key] = self.active.id

    @rule(key=KEYS, member=st.sampled_from(["member-1", "member-2", "member-3", None]))
    def assign(self, key, member):
        # Clearing an assignee that people had set makes an ordinary unassigned issue, which the bot may fill.
        if key not in self.assigned and member != self.desk.assignee(key) and (member or key not in self.assignees):
            self.site.assign(key, member)
            self.assignees[key] = member
            self.assigned.add(key)

    @precondition(lambda self: self.desk.future)
    @rule(day=st.sampled_from([18, 25]))
    def rename(self, day):
        sprint = self.site.edit_sprint(self.desk.sprint, name=f"Apollo {day}", start=date(2027, 1, day))
        self.site.edit_sprint(sprint, end=date(2027, 2, day - 13))
        self.labels[sprint.id] = (sprint.name, sprint.start, sprint.end)

    @rule(key=KEYS, flagged=st.booleans())
    def flag(self, key, flagged):
        self.site.edit(key, flagged=flagged)

    @rule(capacity=CAPACITIES)
    def propose(self, capacity):
        outcome = self.desk.propose(capacity=capacity)
        assert not outcome.failed
        assert all(key in self.desk.keys for key in outcome.proposal.holders())
        self.looked()

    @rule(capacity=CAPACITIES)
    def save(self, capacity):
        with self.desk.no_writes():
            self.desk.propose(write="none", capacity=capacity, save=self.plan)

    @precondition(lambda self: self.plan.exists())
    @rule()
    def apply(self):
        with suppress(BadInput):
            assert not self.desk.apply(self.plan).failed
            self.looked()

    @rule()
    def undo(self):
        assert not self.desk.undo().failed
        for key in (f"PAY-{number}" for number in range(1, 9)):
            place = self.places.get(key, OUT)
            assert self.site.issue(key).sprint == (None if place == OUT else place)
            assert place == self.active.id or self.desk.assignee(key) == self.assignees.get(key)
        self.looked()

    @invariant()
    def no_edit_is_lost(self):
        for key, place in self.places.items():
            assert self.site.issue(key).sprint == (None if place == OUT else place), key
        for key, member in self.assignees.items():
            assert self.desk.assignee(key) == member, key
        for sprint in self.desk.future:
            assert self.labels.get(sprint.id) in (None, (sprint.name, sprint.start, sprint.end))
        assert len(self.desk.future) <= 1 and len(self.desk.comments) == 1
        assert not self.ready_made or self.desk.sprint is self.ready_made


TestBoard = Board.TestCase
TestBoard.settings = settings(max_examples=8, stateful_step_count=25)
