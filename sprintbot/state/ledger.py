"""Entering a write that took effect, with what stood there before. Two runs may both enter the same one."""

from collections.abc import Iterable

from sprintbot.state.draft import Assignment, Draft, without


def added(draft: Draft, keys: Iterable[str]) -> Draft:
    moved = frozenset(keys)
    return draft.but(
        placed=draft.placed | (moved - draft.removed - draft.held),
        held=draft.held | (moved & draft.removed),
        removed=draft.removed - moved,
    ).choosing(dropped=draft.choices.dropped - (moved - draft.choices.leaving))


def removed(draft: Draft, keys: Iterable[str]) -> Draft:
    moved = frozenset(keys)
    return draft.but(
        placed=draft.placed - moved,
        held=draft.held - moved,
        removed=draft.removed | (moved & draft.held),
        released=draft.released | moved,
    ).choosing(leaving=draft.choices.leaving - moved)


def assigned(draft: Draft, key: str, write: Assignment) -> Draft:
    if order := draft.choices.assignees.get(key):
        draft = draft.choosing(assignees=draft.choices.assignees | {key: order.but(seen=True, holder=write.after)})
    if write.after == write.before:
        taken = draft.taken | {key} if write.after and key in draft.plan else draft.taken
        return draft.but(assigned=without(draft.assigned, [key]), released=draft.released | {key}, taken=taken)
    return draft.but(assigned=draft.assigned | {key: write}, taken=draft.taken - {key})
