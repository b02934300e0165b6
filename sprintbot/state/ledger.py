"""Entering a write that took effect, with what stood there before. Two runs may both enter the same one."""

from collections.abc import Iterable

from sprintbot.base.data import without
from sprintbot.state.draft import AssigneeWrite, DraftRecord


def added(draft: DraftRecord, keys: Iterable[str]) -> DraftRecord:
    moved = frozenset(keys)
    return draft.but(
        placed=draft.placed | (moved - draft.removed - draft.held),
        held=draft.held | (moved & draft.removed),
        removed=draft.removed - moved,
    ).amending(dropped=draft.decisions.dropped - (moved - draft.decisions.leaving))


def removed(draft: DraftRecord, keys: Iterable[str]) -> DraftRecord:
    moved = frozenset(keys)
    return draft.but(
        placed=draft.placed - moved,
        held=draft.held - moved,
        removed=draft.removed | (moved & draft.held),
        released=draft.released | moved,
        origins=without(draft.origins, moved),
    ).amending(leaving=draft.decisions.leaving - moved)


def followed(draft: DraftRecord, keys: Iterable[str], *, inwards: bool) -> DraftRecord:
    """For sub-tasks, where they do not go with their story by themselves."""
    moved = frozenset(keys)
    if inwards:
        return draft.but(followers=draft.followers | moved)
    return draft.but(followers=draft.followers - moved, origins=without(draft.origins, moved))


def assigned(draft: DraftRecord, key: str, write: AssigneeWrite) -> DraftRecord:
    if command := draft.decisions.assignees.get(key):
        draft = draft.amending(assignees=draft.decisions.assignees | {key: command.but(seen=True, holder=write.after)})
    if write.after == write.before:
        chosen = write.after not in (None, draft.defaults.get(key))
        taken = draft.taken | {key} if chosen and key in draft.plan else draft.taken
        return draft.but(assigned=without(draft.assigned, [key]), released=draft.released | {key}, taken=taken)
    return draft.but(assigned=draft.assigned | {key: write}, taken=draft.taken - {key})
