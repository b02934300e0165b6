"""Reads a sheet of estimates: a row for each issue, and a column for each member."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from connectors.backlog import Backlog, Unit
from connectors.files import EncodingGuess, read_table
from sprintbot.base.errors import BadInput
from sprintbot.base.names import UnclearName, plain
from sprintbot.board.typed_sizes import parse_estimate
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.estimates import UnknownSheetRows
from sprintbot.model.warnings.sprint import GuessedEncoding
from sprintbot.model.warnings.team import UnmatchedMember
from sprintbot.planning.team.members import Team

MemberSizes = dict[tuple[str, str], float | None]
"""By issue key and member id. None means that the member cannot do the issue."""

_NOT_MEMBERS = frozenset({"key", "issue", "issue key", "work item key", "summary", "title", "type", "notes", "comment"})


def read_estimate_sheet(path: Path, backlog: Backlog, team: Team, unit: Unit) -> Warned[MemberSizes]:
    guesses: list[EncodingGuess] = []
    rows = read_table(path, is_heading=partial(_is_heading, team), on_guess=guesses.append)
    headings, body = (rows[0].cells if rows else []), rows[1:]
    keys = {key.casefold(): key for key in backlog.by_key}
    hits = Counter(column for row in body for column, cell in enumerate(row.cells) if cell.casefold() in keys)
    key_column = max(hits, key=hits.__getitem__, default=0)
    members, of_headings = _member_columns(path, headings, key_column, team)

    sizes: MemberSizes = {}
    unknown: list[str | int] = []
    for line, cells in body:
        where = f"{path}, line {line}"
        if any(cells[len(headings) :]):
            raise BadInput(f"{where}: more cells than headings. Put a decimal comma in quotes.")
        typed = cells[key_column] if key_column < len(cells) else ""
        key = keys.get(typed.casefold())
        if key is None:
            unknown.append(typed or line)
            continue
        for column, member in members.items():
            if column >= len(cells) or cells[column] in ("", "-"):
                continue
            try:
                size = parse_estimate(cells[column], unit, backlog)
            except BadInput as error:
                raise BadInput(f"{where}: {error}") from None
            if sizes.setdefault((key, member), size) != size:
                raise BadInput(f"{where}: {key} has another estimate further up. Remove one of the two rows.")

    warnings: list[PlanWarning] = [*(GuessedEncoding(path.name, guess.encoding) for guess in guesses), *of_headings]
    if unknown:
        warnings.append(UnknownSheetRows(path.name, tuple(unknown)))
    return sizes, warnings


def _member_columns(path: Path, headings: Sequence[str], key_column: int, team: Team) -> Warned[dict[int, str]]:
    members, warnings = {}, []
    for column, name in enumerate(headings):
        if column != key_column and name and plain(name) not in _NOT_MEMBERS:
            try:
                members[column] = team.directory.find(name).id
            except UnclearName as error:
                warnings.append(UnmatchedMember(error.mismatch, "sheet", path.name))
    if not members:
        raise BadInput(f"{path} has no member's name as a heading. It needs issue keys, and a column a member.")
    if len(set(members.values())) < len(members):
        raise BadInput(f"{path} has two columns for one member. Remove one of them.")
    return members, warnings


def _is_heading(team: Team, cell: str) -> bool:
    try:
        return plain(cell) in _NOT_MEMBERS or bool(team.directory.find(cell))
    except UnclearName:
        return False
