"""What went wrong in one visit, in words for the team, and what makes it the same failure the next time."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from connectors.errors import Unconfirmed
from sprintbot.base.errors import BadInput, ConnectorError, RunFailed, unexpected
from sprintbot.base.plain_text import safe
from sprintbot.base.redaction import redacted
from sprintbot.base.tokens import token_for
from sprintbot.base.words import count, sentences
from sprintbot.flows.sites import section_of, site_of
from sprintbot.model.changes import Change
from sprintbot.model.disclosure import disclosed_change
from sprintbot.model.readers import Readers
from sprintbot.settings.model import BoardSettings, Settings
from sprintbot.state.failure import FailedStep, Failure

OUTAGE = "outage"
"""The cause of all that comes of the tracker's being down or busy, whichever request meets it."""

_LONGEST = 1000
_PASSING_DETAILS = re.compile(r"\d+ seconds|[\da-f-]{8,}")
"""How long to wait, and the ids that servers give to requests."""
_NOT_DONE = {
    "create_sprint": "The sprint could not be created",
    "add_to_sprint": "{key} could not be put in the sprint",
    "remove_from_sprint": "{key} could not be taken out of the sprint",
    "assign": "{key} could not be assigned",
    "unassign": "{key} could not be unassigned",
    "comment": "No comment could be added to {key}",
    "update_comment": "The comment on {key} could not be edited",
    "delete_duplicate_comment": "A comment on {key} could not be deleted",
    "delete_duplicate_sprint": "A sprint could not be deleted",
}


@dataclass(frozen=True)
class Setback:
    message: str
    """Fit for the tracker and the chat."""
    logged: str
    cause: str
    bad_input: bool = False
    step: FailedStep = "visit"
    seen: str | None = None

    def as_failure(self, now: datetime, setup: str) -> Failure:
        return Failure(
            step=self.step,
            message=self.message,
            bad_input=self.bad_input,
            cause=self.cause,
            since=now,
            tried=now,
            setup=setup,
            seen=self.seen,
        )


def raised(error: Exception) -> Setback:
    if not isinstance(error, ConnectorError | RunFailed):
        # Its text may quote anything that was read, so only the log has it.
        message = f"A fault in sprintbot ({type(error).__name__}) stopped it. Please report it, with the bot's log."
        return Setback(message, unexpected(error, ". "), _digest(message))
    cause = OUTAGE if type(error) in (ConnectorError, Unconfirmed) else _digest(_PASSING_DETAILS.sub("", str(error)))
    return Setback(_shareable(str(error)), str(error), cause, isinstance(error, BadInput))


def refused(failed: Sequence[Change], names: Mapping[str, str], readers: Readers) -> Setback:
    shown = _refusal(disclosed_change(failed[0], readers), len(failed) - 1, names)
    # Without numbers, the same refusal of another issue in that project is no news.
    kinds = {re.sub(r"\d+", "", _PASSING_DETAILS.sub("", f"{one.action} {one.error}")) for one in failed}
    return Setback(_shareable(shown), _refusal(failed[0], len(failed) - 1, names), _digest(*sorted(kinds)))


def _refusal(change: Change, others: int, names: Mapping[str, str]) -> str:
    what = _NOT_DONE.get(change.action, "A change could not be made").format(key=change.key)
    why = change.error or ""
    if change.action == "assign" and (name := names.get(change.after or "")):
        why = why.replace(f"'{change.after}'", name)  # The tracker quotes the account's id.
    more = f"{count(others, 'more change')} failed." if others else None
    return sentences(f"{what} ({change.detail})." if change.detail else f"{what}.", why, more)


def setup_digest(settings: Settings, entry: BoardSettings) -> str:
    token = token_for(section_of(settings, entry)) or ""
    return _digest(site_of(settings, entry).model_dump_json(), entry.model_dump_json(), token)


def _digest(*texts: str) -> str:
    """Long enough to notice a change, and far too short to give a token away."""
    return hashlib.sha256("\n".join(texts).encode(errors="replace")).hexdigest()[:10]


def _shareable(text: str) -> str:
    return safe(redacted(text))[:_LONGEST]
