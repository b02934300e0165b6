"""Settings that match nothing on the board. A mistyped one would otherwise do nothing, in silence."""

from collections.abc import Iterator

from connectors.backlog import Backlog
from sprintbot.base.names import plain
from sprintbot.base.words import nearest
from sprintbot.board.request import MANDATORY_FILTER, READY_FILTER
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.work import IdleFilter, KindSetting, UnknownKind
from sprintbot.settings.model import BoardSettings


def unmatched_settings(backlog: Backlog, settings: BoardSettings) -> Iterator[PlanWarning]:
    named: list[tuple[KindSetting, str]] = [("shares", kind) for kind in settings.shares]
    named += [("speed", kind) for member in settings.members for kind in member.speed]
    if named:
        known = {plain(kind): kind for one in backlog.issues for kind in (one.type, *one.labels, *one.components)}
        unknown = ((setting, kind) for setting, kind in named if plain(kind) not in known)
        yield from (UnknownKind(setting, kind, nearest(kind, known.values())) for setting, kind in unknown)
    if settings.mandatory_label != BoardSettings().mandatory_label:
        labels = {label for issue in backlog.issues for label in issue.labels}
        if plain(settings.mandatory_label) not in map(plain, labels):
            yield UnknownKind("mandatory_label", settings.mandatory_label, nearest(settings.mandatory_label, labels))
    for name, query in ((MANDATORY_FILTER, settings.mandatory_filter), (READY_FILTER, settings.ready_filter)):
        if query and not any(name in issue.filters for issue in backlog.issues):
            yield IdleFilter(name)
