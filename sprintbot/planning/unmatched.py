"""Settings that match nothing on the board. A mistyped one would otherwise do nothing, in silence."""

from collections.abc import Collection, Iterable, Iterator

from connectors.backlog import Backlog
from sprintbot.base.names import plain
from sprintbot.base.words import nearest
from sprintbot.board.kinds import kind_tiers
from sprintbot.board.request import MANDATORY_FILTER, READY_FILTER
from sprintbot.board.stages import stage_named, subtask_stage
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.work import IdleFilter, KindSetting, UnknownKind
from sprintbot.settings.model import BoardSettings


def unmatched_settings(backlog: Backlog, settings: BoardSettings) -> Iterator[PlanWarning]:
    named: list[tuple[KindSetting, str]] = [("shares", kind) for kind in settings.shares]
    named += [("speed", kind) for member in settings.members for kind in member.speed]
    if named:
        kinds = {kind for issue in backlog.issues for kind in (issue.type, *issue.labels, *issue.components)}
        yield from _unknown(named, kinds)
    if crafts := [kind for member in settings.members for kind in member.does]:
        kinds = {kind for issue in backlog.issues for tier in kind_tiers(issue, issue) for kind in tier}
        stages = set(filter(None, map(subtask_stage, backlog.issues)))
        yield from _unknown([("does", kind) for kind in crafts if stage_named(kind) not in stages], kinds)
    if settings.mandatory_label != BoardSettings().mandatory_label:
        labels = {label for issue in backlog.issues for label in issue.labels}
        yield from _unknown([("mandatory_label", settings.mandatory_label)], labels)
    for name, query in ((MANDATORY_FILTER, settings.mandatory_filter), (READY_FILTER, settings.ready_filter)):
        if query and not any(name in issue.filters for issue in backlog.issues):
            yield IdleFilter(name)


def _unknown(named: Iterable[tuple[KindSetting, str]], kinds: Collection[str]) -> Iterator[UnknownKind]:
    known = set(map(plain, kinds))
    return (
        UnknownKind(setting, kind, nearest(kind, sorted(kinds))) for setting, kind in named if plain(kind) not in known
    )
