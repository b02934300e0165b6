"""A simple way to share out work: each issue goes to the likeliest member who has room for it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from connectors.backlog import Issue
from sprintbot.history.fit.chances import Fit
from sprintbot.history.fit.terms import Figures
from sprintbot.history.record import History

_SPRINTS = 8


@dataclass(frozen=True)
class WorkToShare:
    history: History
    """Only what was known when the work was planned."""
    fit: Fit
    """Learned from `history`. It names the members."""
    issues: tuple[Issue, ...]
    """Open, and without assignees."""
    sizes: tuple[int, ...]
    """Of `issues`, in grains."""


SharingRule = Callable[[WorkToShare], Mapping[str, str]]
"""Gives a member's id for the key of each issue that it does not leave out."""


def likeliest_with_room(work: WorkToShare) -> dict[str, str]:
    """The surest issues choose first. One that fits nobody goes to whoever has most room."""
    chances, room = work.fit.chances(work.issues), _ceilings(work)
    given = {}
    for index in np.argsort(-chances.max(axis=1), kind="stable"):
        fits = room >= work.sizes[index]
        member = (chances[index] * fits if fits.any() else room).argmax()
        room[member] -= work.sizes[index]
        given[work.issues[index].key] = work.fit.members[member]
    return given


def _ceilings(work: WorkToShare) -> Figures:
    """Each member's best recent sprint, raised in step where the team takes on more than usual."""
    recent = work.history.productive[-_SPRINTS:]
    finished = np.zeros((max(len(recent), 1), len(work.fit.members)))
    for row, past in zip(finished, recent, strict=False):
        for one in past.finished:
            if one.holder and one.holder.id in work.fit.members:
                row[work.fit.members.index(one.holder.id)] += one.size
    usual = finished.sum(axis=1).mean()
    ceilings: Figures = finished.max(axis=0) * max(1, sum(work.sizes) / (usual or 1))
    return ceilings
