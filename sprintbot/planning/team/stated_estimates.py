"""Estimates that people wrote down for one member and one issue: in a command, a field or a sheet."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from connectors.backlog import Backlog, Unit
from connectors.files import parse_duration, parse_number, read_table
from sprintbot.base.errors import BadInput
from sprintbot.base.limits import LARGEST_ESTIMATE
from sprintbot.base.names import plain
from sprintbot.base.words import count, listing
from sprintbot.model.proposal import EstimateSource
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.team.members import Team
from sprintbot.settings.model import BoardSettings

Stated = dict[str, dict[str, tuple[float | None, EstimateSource]]]
"""By issue key, then member id. None means that the member cannot do the issue."""

_NEVER = frozenset({"never", "no", "x", "n/a"})
_NOT_MEMBERS = frozenset({"key", "issue", "issue key", "work item key", "summary", "title", "type", "notes", "comment"})
# A comma ends an entry unless it is a decimal comma, or part of a name that has no estimate yet ("Lee, Ann: 3").
_ENTRY = re.compile(r"([^:=;\n]+)[:=]\s*((?:\d[,:]\d|[^,;\n])*)")


def parse_estimate(text: str, unit: Unit, hours_per_day: float = 8, days_per_week: float = 5) -> float | None:
    """A size in the board's unit, from "3", "0,5" or, on a time board, "2d 4h". None for "never"."""
    text = re.sub(r"\s*(points?|pts?|sp)$", "", plain(text)) if unit == "points" else plain(text)
    if text in _NEVER:
        return None
    is_time = unit == "hours" and re.search(r"[^\W\d]|:", text)
    size = parse_duration(text, hours_per_day, days_per_week) if is_time else parse_number(text)
    if not 0 <= size <= LARGEST_ESTIMATE:
        raise BadInput(f"{text!r} is not between 0 and {LARGEST_ESTIMATE:,}.")
    return size


class StatedEstimates:
    def __init__(self, backlog: Backlog, team: Team, unit: Unit, remarks: Remarks) -> None:
        self._backlog, self._team, self._unit, self._remarks = backlog, team, unit, remarks
        self._found: Stated = defaultdict(dict)
        self._unreadable: dict[str, list[str]] = defaultdict(list)

    def read(self, settings: BoardSettings, commanded: Mapping[str, Mapping[str, float]]) -> Stated:
        """Each source overwrites those before it, so the latest word in Jira wins."""
        if settings.member_estimates_sheet:
            self._read_sheet(settings.member_estimates_sheet)
        if settings.member_estimates_field:
            self._read_text_field(settings.member_estimates_field)
        for member, own in self._team.settings.items():
            for key, text in self._values(own.estimate_field) if own.estimate_field else ():
                self._take_from_field(key, member, text, own.estimate_field or "")
        self._pass_over_zeros()
        for key, sizes in commanded.items():
            for name, size in sizes.items():
                if person := self._team.find(name, f"The estimate for {key}", self._remarks):
                    self._found[key][person.id] = (size, "command")
        for field, keys in self._unreadable.items():
            unique = list(dict.fromkeys(keys))
            message = f'Passed over what is not an estimate in "{field}" on {listing(unique)}.'
            self._remarks.say("unreadable_estimate", message, unique)
        return dict(self._found)

    def _pass_over_zeros(self) -> None:
        """A 0 beside a real size may mean "never" or be an empty cell; it hardly means that the work is free."""
        zeros = [
            (key, member) for key, sizes in self._found.items() for member, (size, _) in sizes.items() if size == 0
        ]
        zeros = [(key, member) for key, member in zeros if self._backlog.by_key[key].size != 0]
        for key, member in zeros:
            del self._found[key][member]
        if keys := list(dict(zeros)):
            message = f'Passed over a member\'s estimate of 0 on {listing(keys)}. Write "never" to bar a member.'
            self._remarks.say("unreadable_estimate", message, keys)

    def _values(self, field: str) -> Iterator[tuple[str, str]]:
        issues = (issue for issue in self._backlog.issues if not issue.done)
        return ((issue.key, issue.fields[field]) for issue in issues if issue.fields.get(field, "").strip())

    def _parse(self, text: str) -> float | None:
        return parse_estimate(text, self._unit, self._backlog.hours_per_day, self._backlog.days_per_week)

    def _take_from_field(self, key: str, member: str, text: str, field: str) -> None:
        try:
            self._found[key][member] = (self._parse(text), "field")
        except BadInput:
            self._unreadable[field].append(key)

    def _read_text_field(self, field: str) -> None:
        for key, whole in self._values(field):
            text = whole[:5000]
            if _ENTRY.sub("", text).strip(" ,;.\n\t"):
                self._unreadable[field].append(key)
            for name, size in _ENTRY.findall(text):
                if person := self._team.find(name.strip(" ,*-\t"), f'The field "{field}"', self._remarks):
                    self._take_from_field(key, person.id, size.rstrip(" ."), field)

    def _read_sheet(self, path: Path) -> None:
        rows = read_table(path, is_heading=self._is_heading)
        keys = {key.casefold(): key for key in self._backlog.by_key}
        headings = rows[0].cells if rows else []
        found = Counter(place for row in rows[1:] for place, cell in enumerate(row.cells) if cell.casefold() in keys)
        key_column = max(found, key=found.__getitem__, default=0)
        columns = {
            place: person.id
            for place, name in enumerate(headings)
            if place != key_column and name and plain(name) not in _NOT_MEMBERS
            if (person := self._team.find(name, path.name, self._remarks))
        }
        if not columns:
            raise BadInput(f"{path} has no member's name as a heading. It needs issue keys, and a column a member.")
        if len(set(columns.values())) < len(columns):
            raise BadInput(f"{path} has two columns for one member. Remove one of them.")
        unknown = []
        for line, cells in rows[1:]:
            typed = "".join(cells[key_column : key_column + 1])
            key = keys.get(typed.casefold())
            if any(cells[len(headings) :]):
                raise BadInput(f"{path}, line {line}: more cells than headings. Put a decimal comma in quotes.")
            if key is None:
                unknown.append(typed or f"line {line}")
                continue
            for place, member in columns.items():
                if place < len(cells) and cells[place] not in ("", "-"):
                    self._take_from_sheet(key, member, cells[place], f"{path}, line {line}")
        if unknown:
            message = f"{path.name}: passed over {count(len(unknown), 'row')} for no issue here ({listing(unknown)})."
            self._remarks.say("unknown_issue", message)

    def _take_from_sheet(self, key: str, member: str, text: str, where: str) -> None:
        try:
            estimate: tuple[float | None, EstimateSource] = (self._parse(text), "sheet")
        except BadInput as error:
            raise BadInput(f"{where}: {error}") from None
        if self._found[key].setdefault(member, estimate) != estimate:
            raise BadInput(f"{where}: {key} has another estimate further up. Remove one of the two rows.")

    def _is_heading(self, cell: str) -> bool:
        try:
            return plain(cell) in _NOT_MEMBERS or bool(self._team.directory.find(cell))
        except LookupError:
            return False
