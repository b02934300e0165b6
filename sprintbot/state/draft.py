"""What the bot remembers of a board's next sprint. The manual describes this format, under "State"."""

from collections.abc import Callable, Iterable
from datetime import date
from typing import Any, Literal, Self

from pydantic import AwareDatetime, Field

from connectors.backlog import Issue, Progress
from sprintbot.base.data import Key, Keys, MemberId, Stored, rekeyed, without
from sprintbot.model.changes import PlanDifference
from sprintbot.model.decisions import NO_DECISIONS, Decisions, pin
from sprintbot.model.last_draft import LastDraft

Phase = Literal["none", "drafted", "approved", "undone", "deleted", "started"]


class NewSprint(Stored):
    """What the bot asked for, so that it can recognise the sprint even if the answer never came."""

    name: str
    start: AwareDatetime
    end: AwareDatetime
    known: Keys = frozenset()
    """The open sprints that were there before."""
    existed: bool = False
    """Other teams had it already, and the bot only took it up."""


class AssigneeWrite(Stored):
    before: MemberId | None = None
    """Who held the issue before the bot's first change to it."""
    after: MemberId | None = None
    progress: Progress = "todo"
    """The issue's, at the time. Once work on it moves on, the assignee is no longer the bot's to change."""


class Intent(Stored):
    """Writes that are about to be sent. Issues with the same number move in one request."""

    add: dict[Key, int] = Field(default_factory=dict)
    remove: dict[Key, int] = Field(default_factory=dict)
    assign: dict[Key, AssigneeWrite] = Field(default_factory=dict)


class DraftRecord(Stored):
    """One sprint's record. It is replaced once that sprint starts, so nothing piles up but time off to come."""

    phase: Phase = "none"
    sprint: Key | None = None
    name: str = ""
    start: date | None = None
    end: date | None = None
    topic: str = ""
    """Ties the comment to this sprint, whatever it is called later."""
    refreshed: AwareDatetime | None = None
    """When a run last had something to write. A run that finds nothing new leaves no trace."""
    active: Keys | None = None
    closed: str | None = None
    """With `active`: the sprints that had started already. Any other is this one, should it have no id."""

    made: NewSprint | None = None
    placed: Keys = frozenset()
    """Moved in by the bot, from the backlog."""
    followers: Keys = frozenset()
    """Sub-tasks that the bot moved in after their story. One that a person takes out stays listed, and so stays out."""
    origins: dict[Key, str] = Field(default_factory=dict)
    """The `Issue.place` that an issue or a sub-task had before the bot moved it in."""
    removed: Keys = frozenset()
    """Put in by people, and moved out by the bot because they said so."""
    assigned: dict[Key, AssigneeWrite] = Field(default_factory=dict)
    defaults: dict[Key, MemberId] = Field(default_factory=dict)
    """Assignees whom nobody chose, of issues that the bot has planned. One goes once a person changes it."""
    intent: Intent = Intent()

    held: Keys = frozenset()
    """Put in by people."""
    taken: Keys = frozenset()
    """In the plan with an assignee that people chose, so that clearing it shows as an edit."""
    no_assign: bool = False
    """The draft was asked for without assignees, and is kept fresh without them."""
    agreed: bool = False
    """The plan is one that people shaped and then wrote. It changes only as far as it must."""
    released: Keys = frozenset()
    """Written to earlier; the tracker's lists may still show them as they were."""
    decisions: Decisions = Field(default=NO_DECISIONS, alias="choices")
    plan: dict[Key, MemberId] = Field(default_factory=dict)
    news: PlanDifference = PlanDifference()
    ids: dict[Key, Key] = Field(default_factory=dict)
    """Of the `issues`, by key. `Store` adds them as it writes, and takes them out as it reads."""

    @property
    def is_drafted(self) -> bool:
        """A plan was written and still stands, approved or not."""
        return self.phase in ("drafted", "approved")

    @property
    def on_board(self) -> bool:
        """Whether the board holds, or may hold, changes to issues that `undo` would take back."""
        return bool(self.placed or self.followers or self.removed or self.assigned or self.intent != Intent())

    @property
    def watched(self) -> frozenset[str]:
        """Every issue that the bot wrote to, or that people overruled it on."""
        intent, decisions = self.intent, self.decisions
        ours = self.placed.union(self.removed, self.released, self.assigned, intent.add, intent.remove, intent.assign)
        theirs = self.held.union(self.taken, decisions.dropped, decisions.unassigned, decisions.assignees)
        return ours.union(theirs, self.followers, self.defaults)

    @property
    def issues(self) -> frozenset[str]:
        """Every key in the record."""
        news = self.news
        return self.watched.union(self.decisions.issues, self.plan, news.added, news.removed, news.reassigned)

    def rekeyed(self, today: Callable[[str], str]) -> Self:
        """With each issue under the key that it has today."""
        if all(today(key) == key for key in self.issues):
            return self

        def each(part: Stored, *names: str) -> dict[str, Any]:
            fields = {name: getattr(part, name) for name in names}
            return {
                name: rekeyed(keys, today) if isinstance(keys, dict) else frozenset(map(today, keys))
                for name, keys in fields.items()
            }

        return self.but(
            **each(self, "placed", "removed", "assigned", "defaults", "held", "taken", "released", "plan"),
            **each(self, "followers", "origins"),
            intent=self.intent.but(**each(self.intent, "add", "remove", "assign")),
            news=self.news.but(**each(self.news, "added", "removed", "reassigned")),
            decisions=self.decisions.rekeyed(today),
        )

    def afresh(self, **fields: Any) -> Self:
        """The record for another sprint. An issue that went back to its default assignee is still nobody's."""
        return type(self)(defaults=without(self.defaults, self.assigned), decisions=self.decisions.lasting(), **fields)

    def fit_for_the_public(self) -> Self:
        return self.but(decisions=self.decisions.fit_for_the_public())

    def with_origins(self, coming: Iterable[Issue]) -> Self:
        """Notes where the issues lie that are about to be moved in, and forgets it of those that are out again."""
        places = {issue.key: issue.place for issue in coming if issue.place}
        inside = self.placed | self.followers
        return self.but(origins={key: place for key, place in self.origins.items() if key in inside} | places)

    def as_last_draft(self, planning_issue: str | None, *, public: bool = False) -> LastDraft:
        return LastDraft(
            sprint=self.sprint,
            placed=self.placed,
            assigned={key: write.after for key, write in self.assigned.items() if write.after},
            plan=self.plan,
            displaced={
                key: write.before
                for key, write in self.assigned.items()
                if write.before and write.before != self.defaults.get(key)
            },
            handed_over=self.news.reassigned & self.taken,
            latest=self.news.added,
            firm=self.agreed,
            agreed=self.agreed,
            planning_issue=planning_issue,
            full=self.agreed and public,
        )

    def deciding(self, *later: Decisions) -> Self:
        agreed = self.agreed and not any(one.changes_goal for one in later)
        return self.but(decisions=self.decisions.then(*later), agreed=agreed)

    def pinning_unless_dropped(self, keys: Iterable[str]) -> Self:
        """For a pin that is only inferred from an edit, which must not outrank a drop that somebody asked for."""
        return self.deciding(pin(*set(keys) - self.decisions.dropped))

    def approved(self) -> Self:
        """The same where there is no draft to approve."""
        return self.but(phase="approved") if self.phase == "drafted" else self

    def amending(self, **fields: Any) -> Self:
        """Keeps the decisions in step with the board. What people newly decide goes through `deciding`."""
        return self.but(decisions=self.decisions.but(**fields))

    def intending(self, **intent: Any) -> Self:
        return self.but(intent=self.intent.but(**intent))
