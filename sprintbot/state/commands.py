"""People's commands as changes to a draft's record, for `BoardState.update`. Members are best given by id."""

from collections.abc import Sequence
from functools import reduce

from sprintbot.state.draft import Choices, Draft, Order, without


def pin(draft: Draft, key: str) -> Draft:
    now = draft.choices
    return draft.choosing(pinned=now.pinned | {key}, dropped=now.dropped - {key}, leaving=now.leaving - {key})


def drop(draft: Draft, key: str) -> Draft:
    """Takes the issue out at the next replanning, even if a person put it in."""
    now = draft.choices
    return draft.choosing(pinned=now.pinned - {key}, dropped=now.dropped | {key}, leaving=now.leaving | {key})


def assign(draft: Draft, key: str, member: str) -> Draft:
    now = draft.choices
    return draft.choosing(assignees=now.assignees | {key: Order(member=member)}, unassigned=now.unassigned - {key})


def estimate(draft: Draft, key: str, member: str, size: float) -> Draft:
    estimates = draft.choices.estimates
    return draft.choosing(estimates=estimates | {key: estimates.get(key, {}) | {member: size}})


def off(draft: Draft, member: str, spans: Sequence[str] = ()) -> Draft:
    """Adds to the member's days off. No spans means the whole sprint."""
    earlier = draft.choices.off.get(member, ()) if spans else ()
    return draft.choosing(off=draft.choices.off | {member: tuple(dict.fromkeys((*earlier, *spans)))})


def reset(draft: Draft, key: str) -> Draft:
    """Forgets what was decided about an issue. One that a person dragged in stays there."""
    now = draft.choices
    return draft.choosing(
        pinned=now.pinned - {key},
        dropped=now.dropped - {key},
        leaving=now.leaving - {key},
        unassigned=now.unassigned - {key},
        assignees=without(now.assignees, [key]),
        estimates=without(now.estimates, [key]),
    )


def reset_member(draft: Draft, member: str) -> Draft:
    return draft.choosing(off=without(draft.choices.off, [member]))


def flagged(draft: Draft, flags: Choices) -> Draft:
    """What `--pin`, `--drop` and `--off` said, once their plan is written: the next run must not reverse it."""
    draft = reduce(drop, flags.dropped, reduce(pin, flags.pinned, draft))
    return draft.choosing(
        leaving=draft.choices.leaving - (flags.dropped - draft.placed - draft.held), off=draft.choices.off | flags.off
    )


def approve(draft: Draft) -> Draft:
    """Does nothing where there is no draft to approve."""
    return draft.but(phase="approved") if draft.phase == "drafted" else draft
