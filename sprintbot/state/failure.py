"""The record of a failure that lasts: what it is, when to try again, and whether people have been told."""

from datetime import datetime, timedelta
from typing import Literal, Self

from pydantic import AwareDatetime, Field

from sprintbot.base.data import Stored

FailedStep = Literal["visit", "drafting"]
"""Where only the drafting fails, commands are still answered."""

_FIRST_PAUSE = timedelta(seconds=30)
# A visit is cheap and commands wait for it. Drafting takes a plan, and `replan` ends its pause.
_LONGEST_PAUSE = {"visit": timedelta(minutes=15), "drafting": timedelta(hours=4)}


class Failure(Stored):
    step: FailedStep
    message: str
    bad_input: bool = False
    cause: str
    """A digest that stays the same for as long as it is the same failure."""
    since: AwareDatetime
    tried: AwareDatetime
    tries: int = Field(default=1, ge=1)
    setup: str
    """A digest of the settings and the token that it was tried with."""
    seen: str | None = None
    """The fingerprint of the board that could not be drafted."""
    told: str | None = None
    """The cause that the last notice was about."""

    def next_try(self, now: datetime, setup: str) -> datetime | None:
        """None if that is now. Anyone may edit the record, so a try dated in the future earns no pause."""
        pause: timedelta = min(_FIRST_PAUSE * 2 ** min(self.tries - 1, 10), _LONGEST_PAUSE[self.step])
        return self.tried + pause if setup == self.setup and timedelta() <= now - self.tried < pause else None

    def following(self, earlier: "Failure | None") -> Self:
        if earlier is None:
            return self
        if earlier.cause != self.cause:
            return self.but(told=earlier.told)
        same = self.but(since=earlier.since, told=earlier.told)
        if earlier.next_try(self.tried, self.setup):
            # A command, a webhook or an edit brought this try forward, which must not put off the next.
            return same.but(tried=earlier.tried, tries=earlier.tries)
        return same.but(tries=earlier.tries + 1 if earlier.setup == self.setup else 1)


def latest(*failures: Failure | None) -> Failure | None:
    """Of the records in several places, since a write to one of them may have failed."""
    return max(filter(None, failures), key=lambda one: (one.tried, one.told == one.cause), default=None)
