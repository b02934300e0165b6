"""What the bot remembers of a board's next sprint. docs/jira.md describes this format for readers of the property."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import AfterValidator, AwareDatetime, BaseModel, ConfigDict, Field, PlainSerializer

from connectors.backlog import Progress
from sprintbot.settings.spans import parse_span

FORMAT = 1

Phase = Literal["none", "drafted", "approved", "undone", "deleted", "started"]
Value = TypeVar("Value")


def _span(text: str) -> str:
    parse_span(text)
    return text


# Anyone who may edit the planning issue may edit the state, and these end up in addresses and queries.
Key = Annotated[str, Field(pattern=r"^\w[\w.-]{0,99}$")]
Keys = Annotated[frozenset[Key], PlainSerializer(sorted, return_type=list[str], when_used="json")]
Member = Annotated[str, Field(min_length=1, max_length=320)]
Size = Annotated[float, Field(ge=0, le=100_000)]
DaysOff = tuple[Annotated[str, AfterValidator(_span)], ...]


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def but(self, **fields: Any) -> Self:
        return self.model_copy(update=fields)


class NewSprint(Stored):
    """What the bot asked for, so that it can recognise the sprint even if the answer never came."""

    name: str
    start: AwareDatetime
    end: AwareDatetime
    known: Keys = frozenset()
    """The open sprints that were there before."""


class Assignment(Stored):
    before: Member | None = None
    """Who held the issue before the bot's first change to it."""
    after: Member | None = None
    progress: Progress = "todo"
    """The issue's, at the time. Once work on it moves on, the assignee is no longer the bot's to change."""


class Intent(Stored):
    """Writes that are about to be sent. Issues with the same number move in one request."""

    add: dict[Key, int] = {}
    remove: dict[Key, int] = {}
    assign: dict[Key, Assignment] = {}


class Order(Stored):
    """An `assign` command. It lapses when somebody changes the assignee in Jira afterwards."""

    member: Member
    seen: bool = False
    holder: Member | None = None
    """The assignee when the bot last looked, if `seen`."""


class Choices(Stored):
    """What people decided, by command or by editing the board."""

    pinned: Keys = frozenset()
    dropped: Keys = frozenset()
    leaving: Keys = frozenset()
    """Dropped by command, and not yet seen outside the draft. Any other dropped issue in it was dragged back."""
    unassigned: Keys = frozenset()
    """A person cleared the assignee."""
    assignees: dict[Key, Order] = {}
    estimates: dict[Key, dict[Member, Size]] = {}
    off: dict[Member, DaysOff] = {}


class News(Stored):
    """How the plan differs from the one before."""

    added: Keys = frozenset()
    removed: Keys = frozenset()
    reassigned: Keys = frozenset()


class Draft(Stored):
    """One sprint's record. It is replaced whole once that sprint starts, so nothing carries over or piles up."""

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
    removed: Keys = frozenset()
    """Put in by people, and moved out by the bot because they said so."""
    assigned: dict[Key, Assignment] = {}
    intent: Intent = Intent()

    held: Keys = frozenset()
    """Put in by people."""
    taken: Keys = frozenset()
    """In the plan with an assignee that people chose, so that clearing it shows as an edit."""
    no_assign: bool = False
    """The draft was asked for without assignees, and is kept fresh without them."""
    released: Keys = frozenset()
    """Written to earlier; Jira's lists may still show them as they were."""
    choices: Choices = Choices()
    plan: dict[Key, Member] = {}
    news: News = News()

    @property
    def on_board(self) -> bool:
        """Whether the board holds, or may hold, changes to issues that `undo` would take back."""
        return bool(self.placed or self.removed or self.assigned or self.intent != Intent())

    @property
    def watched(self) -> frozenset[str]:
        """Every issue that the bot wrote to, or that people overruled it on."""
        intent, choices = self.intent, self.choices
        ours = self.placed.union(self.removed, self.released, self.assigned, intent.add, intent.remove, intent.assign)
        return ours.union(self.held, self.taken, choices.dropped, choices.unassigned, choices.assignees)

    def choosing(self, **choices: Any) -> Self:
        return self.but(choices=self.choices.but(**choices))

    def intending(self, **intent: Any) -> Self:
        return self.but(intent=self.intent.but(**intent))


def without(mapping: Mapping[str, Value], keys: Iterable[str]) -> dict[str, Value]:
    unwanted = set(keys)
    return {key: value for key, value in mapping.items() if key not in unwanted}
