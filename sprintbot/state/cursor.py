"""What the bot remembers between visits, beside the draft's record. docs/bot.md describes the format."""

from datetime import UTC, datetime, timedelta
from typing import Any, Literal, Self

from pydantic import AwareDatetime, Field, ValidationError

from connectors.protocol import Comment
from sprintbot.base.data import Key, Stored
from sprintbot.base.errors import RunFailed
from sprintbot.state.failure import Failure

FORMAT = 1
LOOK_BACK = timedelta(days=1)
"""Far more than the tracker's search lags, or than two clocks differ."""
_MOST_HANDLED = 300
_MOST_TOLD = 50

Replan = Literal["changed", "asked"]
"""A command changed what the plan rests on; or it was `replan`, which also drafts early, or again after `undo`."""


class Owed(Stored):
    """A comment whose commands were carried out, and that has no reply yet."""

    comment: Key
    issue: Key
    audience: str | None = None
    """The comment's, and so its reply's."""
    lines: tuple[str, ...] = ()
    plans: bool = False
    """The reply tells what became of the draft."""
    pinned: tuple[Key, ...] = ()
    why: tuple[Key, ...] = ()
    help: bool = False
    refusals: int = 0


class Cursor(Stored):
    since: AwareDatetime | None = Field(default=None, ge=datetime(2000, 1, 1, tzinfo=UTC))
    """Comments from before this are done with."""
    handled: dict[str, int] = Field(default_factory=dict)
    """The later ones that are, by id, with their time in epoch seconds."""
    told: tuple[str, ...] = ()
    """Strangers who know that they are not obeyed."""
    owed: tuple[Owed, ...] = ()
    replan: Replan | None = None
    fingerprint: str | None = Field(default=None, alias="stamp")
    """Of the board as the draft was last planned for it."""
    failure: Failure | None = None
    """Still format 1: people go back a release just when a board fails, and that one must start anew, not refuse."""

    def is_new(self, comment: Comment) -> bool:
        return comment.id not in self.handled and (self.since is None or comment.created >= self.since)

    def handling(self, comment: Comment) -> Self:
        handled = self.handled | {comment.id: int(comment.created.timestamp())}
        # A comment that drops out of a full list is still known by its reply.
        return self.but(handled=dict(list(handled.items())[-_MOST_HANDLED:]))

    def telling(self, stranger: str) -> Self:
        return self.but(told=(*self.told, stranger)[-_MOST_TOLD:])

    def caught_up(self, now: datetime) -> Self:
        """For when no comment is left waiting."""
        since = max(self.since or now - LOOK_BACK, now - LOOK_BACK)
        recent = {id: time for id, time in self.handled.items() if time >= int(since.timestamp())}
        return self.but(since=since, handled=recent)

    def encoded(self) -> dict[str, Any]:
        return {"format": FORMAT, **self.model_dump(mode="json", by_alias=True, exclude_defaults=True)}


def decode(value: Any) -> Cursor | None:
    """None for a damaged one. The bot can start anew, since its replies show what it has answered."""
    if value is None:
        return Cursor()
    number = value.get("format") if isinstance(value, dict) else None
    if isinstance(number, int) and number > FORMAT:
        raise RunFailed(f"A newer sprintbot serves this board (format {number}; this one reads {FORMAT}). Upgrade it.")
    try:
        return Cursor.model_validate({name: value[name] for name in value if name != "format"}) if number else None
    except ValidationError:
        return None
