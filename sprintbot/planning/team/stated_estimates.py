"""Estimates that people wrote down for one member and one issue: in a command, a field or a sheet."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from connectors.backlog import Backlog, Unit
from sprintbot.base.errors import BadInput
from sprintbot.base.names import UnclearName
from sprintbot.board.typed_sizes import parse_estimate
from sprintbot.model.proposal import EstimateSource
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.estimates import UnreadableEstimates, ZeroEstimates
from sprintbot.model.warnings.team import UnmatchedMember
from sprintbot.planning.team.estimate_sheet import MemberSizes, read_estimate_sheet
from sprintbot.planning.team.members import Team
from sprintbot.settings.model import BoardSettings

Stated = Mapping[str, Mapping[str, tuple[float | None, EstimateSource]]]
"""By issue key, then member id. None means that the member cannot do the issue."""
_Sourced = dict[tuple[str, str], tuple[float | None, EstimateSource]]
"""The same, by key and member at once."""

# A comma ends an entry unless it is a decimal comma, or part of a name that has no estimate yet ("Lee, Ann: 3").
_ENTRY = re.compile(r"([^:=;\n]+)[:=]\s*((?:\d[,:]\d|[^,;\n])*)")
_LONGEST_FIELD = 5000


def read_stated_estimates(
    backlog: Backlog, team: Team, unit: Unit, settings: BoardSettings, commanded: Mapping[str, Mapping[str, float]]
) -> Warned[Stated]:
    """Each source overwrites those before it, so the latest word in the tracker wins."""
    sheet = settings.member_estimates_sheet
    in_sheet, of_sheet = read_estimate_sheet(sheet, backlog, team, unit) if sheet else ({}, [])
    fields = _FieldReader(backlog, team, unit)
    fields.read(settings)
    written, of_zeros = _without_zeros(_from(in_sheet, "sheet") | _from(fields.sizes, "field"), backlog)
    in_commands, of_commands = _commanded(commanded, team)

    stated: dict[str, dict[str, tuple[float | None, EstimateSource]]] = defaultdict(dict)
    for (key, member), estimate in (written | _from(in_commands, "command")).items():
        stated[key][member] = estimate
    unreadable = [UnreadableEstimates(field, keys=tuple(keys)) for field, keys in fields.unreadable.items()]
    return dict(stated), [*of_sheet, *fields.unmatched, *of_zeros, *of_commands, *unreadable]


def _from(sizes: MemberSizes, source: EstimateSource) -> _Sourced:
    return {pair: (size, source) for pair, size in sizes.items()}


def _without_zeros(estimates: _Sourced, backlog: Backlog) -> Warned[_Sourced]:
    """A 0 beside a real size may mean "never" or be an empty cell; it hardly means that the work is free."""
    zeros = {pair for pair, (size, _) in estimates.items() if size == 0}
    zeros = {(key, member) for key, member in zeros if backlog.by_key[key].size != 0}
    with_zeros = {key for key, _ in zeros}
    keys = tuple(dict.fromkeys(key for key, _ in estimates if key in with_zeros))
    kept = {pair: estimate for pair, estimate in estimates.items() if pair not in zeros}
    return kept, [ZeroEstimates(keys=keys)] if keys else []


def _commanded(commanded: Mapping[str, Mapping[str, float]], team: Team) -> Warned[MemberSizes]:
    found: MemberSizes = {}
    warnings = []
    for key, sizes in commanded.items():
        for name, size in sizes.items():
            try:
                found[key, team.directory.find(name).id] = size
            except UnclearName as error:
                warnings.append(UnmatchedMember(error.mismatch, "estimate", key))
    return found, warnings


class _FieldReader:
    """Reads the field that all members share, and then each member's own."""

    def __init__(self, backlog: Backlog, team: Team, unit: Unit) -> None:
        self._backlog, self._team, self._unit = backlog, team, unit
        self.sizes: MemberSizes = {}
        self.unmatched: list[PlanWarning] = []
        self.unreadable: dict[str, dict[str, None]] = defaultdict(dict)
        """By field, the keys of the issues on which it holds something else."""

    def read(self, settings: BoardSettings) -> None:
        if field := settings.member_estimates_field:
            for key, text in self._values(field):
                self._take_entries(key, text[:_LONGEST_FIELD], field)
        for member, own in self._team.settings.items():
            if field := own.estimate_field:
                for key, text in self._values(field):
                    self._take(key, member, text, field)

    def _values(self, field: str) -> Iterator[tuple[str, str]]:
        issues = (issue for issue in self._backlog.issues if not issue.done)
        return ((issue.key, issue.fields[field]) for issue in issues if issue.fields.get(field, "").strip())

    def _take_entries(self, key: str, text: str, field: str) -> None:
        if _ENTRY.sub("", text).strip(" ,;.\n\t"):
            self.unreadable[field][key] = None
        for name, size in _ENTRY.findall(text):
            try:
                self._take(key, self._team.directory.find(name.strip(" ,*-\t")).id, size.rstrip(" ."), field)
            except UnclearName as error:
                self.unmatched.append(UnmatchedMember(error.mismatch, "field", field))

    def _take(self, key: str, member: str, text: str, field: str) -> None:
        try:
            self.sizes[key, member] = parse_estimate(text, self._unit, self._backlog)
        except BadInput:
            self.unreadable[field][key] = None
