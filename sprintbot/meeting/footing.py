"""People's edits win: what somebody does in the tracker after the meeting decided something overrules that."""

from collections.abc import Iterable

from sprintbot.base.data import Key, Stored
from sprintbot.meeting.choices import Choices, by_aspect, issue_of
from sprintbot.model.directives import Directive
from sprintbot.planning.team.assignees import as_people_assigned
from sprintbot.state.edits import assignee_of
from sprintbot.state.reading import Reading


class IssueFooting(Stored):
    by_hand: bool
    """People put it in the draft."""
    holder: str | None
    """Whom people gave it to."""
    size: float | None


class Footing(Stored):
    """What people had done in the tracker when choices were made."""

    stored: tuple[Directive, ...]
    issues: dict[Key, IssueFooting]
    """Those that the choices are about, as far as they are open to the sprint."""


def footing_of(reading: Reading, stored: Choices, about: Iterable[Directive]) -> Footing:
    issues, target = as_people_assigned(reading.backlog, reading.last_draft).by_key, reading.target
    named = (issues[key] for key in map(issue_of, about) if key and key in issues)
    footings = {
        issue.key: IssueFooting(
            by_hand=issue.key in reading.draft.held,
            holder=None if issue.assigned_by_default else assignee_of(issue),
            size=issue.size,
        )
        for issue in named
        if not issue.done and (target is None or issue.sprint in (None, target.id))
    }
    return Footing(stored=tuple(stored.values()), issues=footings)


def giving_way(choices: Choices, then: Footing, now: Footing, sent: Choices | None = None) -> Choices:
    """The choices under people's edits between `then` and `now`. `sent` is what the meeting may have stored itself."""
    was, stored = by_aspect(then.stored), by_aspect(now.stored)
    ours = was if sent is None else sent
    edited = {aspect for aspect in was | stored if stored.get(aspect) not in (was.get(aspect), ours.get(aspect))}
    kept = {
        aspect: one
        for aspect, one in choices.items()
        if aspect not in edited and (stored.get(aspect) == one or not _overtaken(one, then, now))
    }
    return kept | {aspect: one for aspect, one in stored.items() if aspect in edited}


def _overtaken(choice: Directive, then: Footing, now: Footing) -> bool:
    key = issue_of(choice)
    if key is None or key not in then.issues:
        return False
    if key not in now.issues:
        return True
    before, after = then.issues[key], now.issues[key]
    match choice.verb:
        case "drop":
            return after.by_hand and not before.by_hand
        case "assign":
            return after.holder not in (before.holder, choice.member)
        case "size":
            return after.size not in (before.size, choice.amount)
    return False
