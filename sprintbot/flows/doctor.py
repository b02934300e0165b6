"""Checks a board's access and settings without writing, and gives the fix for each failure."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime

from connectors.diagnosis import Diagnosable, Finding
from connectors.protocol import ReadRequest
from sprintbot.base.errors import ConnectorError, RunFailed
from sprintbot.base.units import to_size
from sprintbot.base.words import amount, day, listing
from sprintbot.board.request import read_request
from sprintbot.flows.drafting import read_board
from sprintbot.flows.opening import OpenBoard
from sprintbot.model.proposal import NOBODY
from sprintbot.planning.situation import situate
from sprintbot.planning.team.members import everyone
from sprintbot.settings.model import BoardSettings

_USES = {"none": ("read",), "comment": ("read", "comment"), "draft": ("read", "comment", "draft")}
_FIXES = {
    "unmatched_name": "Write the name as Jira shows it, or use the e-mail address or id.",
    "inactive_member": "Remove them from [[boards.members]].",
    "unreadable_estimate": 'Write it as "Member 1: 3, Member 2: 5".',
    "unknown_kind": "Write it as Jira shows it.",
    "unknown_goal": "Mend or remove the setting `goal`.",
}
_GATES = ("Sign-in", "Board", "Backlog")


@dataclass(frozen=True)
class Examination:
    board: str
    findings: tuple[Finding, ...]
    failures: tuple[Finding, ...]
    """The findings that stand in the way of how this board is set up."""


def examine(board: OpenBoard, now: datetime, progress: Callable[[str], None]) -> Examination:
    connector, settings = board.connector, board.settings
    findings = list(connector.diagnose(read_request(settings, progress))) if isinstance(connector, Diagnosable) else []
    if all(one.ok for one in findings if one.name in _GATES or one.outage):
        try:
            for finding in _of_planning(board, now, progress):
                findings = [one for one in findings if one.name != finding.name or finding.name == "Settings"] + [
                    finding
                ]
        except (ConnectorError, RunFailed) as error:
            findings.append(Finding.of_error("Members" if "member" in str(error).lower() else "Settings", error))
    failures = tuple(one for one in findings if not one.ok and _matters(one, settings))
    return Examination(settings.board or "export", tuple(findings), failures)


def _of_planning(board: OpenBoard, now: datetime, progress: Callable[[str], None]) -> Iterator[Finding]:
    reading = read_board(board, now=now, progress=progress)
    if key := reading.decisions.planning_issue:
        yield Finding("Planning issue", True, key, needed_for="comment")
    situation = situate(reading.backlog, board.settings, reading.decisions, now)
    team = [mate.person for mate in situation.team if not mate.guest]
    if team[0].id == NOBODY:
        yield Finding(
            "Members", False, "Nobody holds an issue", "Name the team under [[boards.members]], or with --team."
        )
    else:
        capacity = amount(to_size(situation.capacity), situation.unit)
        yield Finding("Members", True, f"{listing((one.name for one in team), 8)}, with {capacity} next sprint")
    sprint = situation.sprint
    yield Finding(
        "Next sprint", True, f"{sprint.name}, {day(sprint.start)} to {day(sprint.end)}" + " (new)" * (not sprint.id)
    )
    faults = [
        Finding("Settings", False, one.message, _FIXES[one.code]) for one in situation.remarks if one.code in _FIXES
    ]
    faults += _of_planners(board, progress)
    yield from faults or [Finding("Settings", True, "No fault was found")]


def _of_planners(board: OpenBoard, progress: Callable[[str], None]) -> Iterator[Finding]:
    if not board.settings.planners:
        return
    people = everyone(board.connector.read(ReadRequest(history=0, people=board.settings.planners, progress=progress)))
    for name in board.settings.planners:
        try:
            people.find(name)
        except LookupError as error:
            yield Finding("Settings", False, f"planners: {error}", _FIXES["unmatched_name"])


def _matters(finding: Finding, settings: BoardSettings) -> bool:
    """Unless `write` is set, a draft is one flag away, so all that it needs counts."""
    uses = _USES[settings.write if "write" in settings.model_fields_set else "draft"]
    return finding.needed_for in uses and (settings.assign or finding.name != "Assign issues")
