"""Checks a board's access and settings without writing, and gives the fix for each failure."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from connectors.diagnosis import Diagnosable, DiagnosesPlanningIssue, Finding
from connectors.protocol import ChecksAssignees, ReadRequest
from sprintbot.base.errors import BadTeam, ConnectorError, RunFailed
from sprintbot.base.names import UnclearName, everyone
from sprintbot.base.progress import ShowProgress
from sprintbot.base.words import amount, day, listing
from sprintbot.board.request import read_request
from sprintbot.flows.drafting import read_board
from sprintbot.flows.opening import OpenBoard
from sprintbot.model.proposal import NOBODY
from sprintbot.model.warnings.sprint import AssumedSeries
from sprintbot.planning.planner import assess
from sprintbot.planning.situation import Situation
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.sentences.warnings.outcome import WITHOUT_THE_RECORD
from sprintbot.reports.sentences.warnings.team import INSTEAD_OF_IN_PUBLIC
from sprintbot.reports.stored import undo_command
from sprintbot.settings.model import BoardSettings
from sprintbot.state import cursor
from sprintbot.state.board_state import stored_cursor
from sprintbot.state.reading import Reading
from sprintbot.state.store import Store
from sprintbot.writing.commenting import our_comments
from sprintbot.writing.lost_record import lost_record
from sprintbot.writing.unassignable import refused_by

_USES = {"none": ("read",), "comment": ("read", "comment"), "draft": ("read", "comment", "draft")}
_FIXES = {
    "unmatched_name": "Write the name as {tracker} shows it, or use the e-mail address or id.",
    "inactive_member": "Remove them from [[boards.members]].",
    "unreadable_estimate": 'Write it as "Member 1: 3, Member 2: 5".',
    "unknown_kind": "Write it as {tracker} shows it.",
    "unmatched_setting": "Write it as {tracker} shows it, or remove it.",
    "unknown_goal": "Mend or remove the setting `goal`.",
}
_GATES = ("Sign-in", "Board", "Backlog")


@dataclass(frozen=True)
class Examination:
    board: str
    findings: tuple[Finding, ...]
    failures: tuple[Finding, ...]
    """The findings that stand in the way of how this board is set up."""


def examine(board: OpenBoard, now: datetime, progress: ShowProgress) -> Examination:
    connector, settings = board.connector, board.settings
    findings = list(connector.diagnose(read_request(settings, progress))) if isinstance(connector, Diagnosable) else []
    of_assigning = ["Assign issues"]
    if all(one.ok for one in findings if one.name in _GATES or one.outage):
        try:
            reading = read_board(board, now=now, progress=progress)
            of_assigning.append(reading.backlog.board.traits.assignable)
            for finding in _of_planning(board, reading, now, progress):
                # Planning knows better than the connector what it found under the same name.
                if finding.name != "Settings":
                    findings = [one for one in findings if one.name != finding.name]
                findings.append(finding)
        except (ConnectorError, RunFailed) as error:
            findings.append(Finding.of_error("Members" if isinstance(error, BadTeam) else "Settings", error))
    failures = tuple(one for one in findings if not one.ok and _matters(one, settings, of_assigning))
    return Examination(settings.board or "export", tuple(findings), failures)


def _of_planning(board: OpenBoard, reading: Reading, now: datetime, progress: ShowProgress) -> Iterator[Finding]:
    traits = reading.backlog.board.traits
    if reading.public:
        detail = "Anyone can read the planning issue, so it shows no estimates, and stores no time off or capacity"
        yield Finding("Public", True, f"{detail}.\n{INSTEAD_OF_IN_PUBLIC}", needed_for="comment")
    if reading.store:
        yield _planning_issue(reading.store)
        yield from _of_state(reading, reading.store)
    situation = assess(reading.backlog, board.settings, reading.decisions, reading.last_draft, now)
    team = [mate.person for mate in situation.members]
    if team[0].id == NOBODY:
        yield Finding(
            "Members", False, "Nobody holds an issue", "Name the team under [[boards.members]], or with --team."
        )
    else:
        capacity = amount(*situation.amount(situation.capacity))
        yield Finding("Members", True, f"{listing((one.name for one in team), 8)}, with {capacity} next sprint")
        yield from _assignable(board, situation)
    sprint = situation.sprint
    new = "" if sprint.id else " (new)"
    doubts = [word_warning(one) for one in situation.warnings if isinstance(one, AssumedSeries)]
    detail = "\n".join([f"{sprint.name}, {day(sprint.start)} to {day(sprint.end)}{new}", *doubts])
    if reading.lacks_sprint:
        yield Finding("Next sprint", False, detail, traits.to_create_sprint, "draft")
    else:
        yield Finding("Next sprint", True, detail)
    faults = [
        Finding("Settings", False, word_warning(one), _FIXES[one.code].format(tracker=traits.name))
        for one in situation.warnings
        if one.code in _FIXES
    ]
    faults += _of_planners(board, traits.name, progress)
    yield from faults or [Finding("Settings", True, "No fault was found")]


def _planning_issue(store: Store) -> Finding:
    if not isinstance(store.tracker, DiagnosesPlanningIssue):
        return Finding("Planning issue", True, store.issue, needed_for="comment")
    comments = our_comments(store, store.draft.topic) if store.draft.topic else []
    return store.tracker.diagnose_planning_issue(store.issue, comments)


def _of_state(reading: Reading, store: Store) -> Iterator[Finding]:
    """What was recorded earlier, and now ends every draft or every visit of the bot."""
    if reading.other_draft:
        detail = f"{reading.other_draft} is this board's draft, but the settings name another sprint"
        fix = f"Run `{undo_command(reading.backlog.board.typed)}`, or remove the setting `sprint`."
        yield Finding("Draft", False, detail, fix, "draft")
    if lost := lost_record(store, reading.backlog.sprints):
        yield Finding("Record", False, word_warning(lost), WITHOUT_THE_RECORD, "draft")
    try:
        cursor.decode(stored_cursor(store))
    except RunFailed as error:
        yield replace(Finding.of_error("Bot", error), needed_for="comment", outage=False)


def _assignable(board: OpenBoard, situation: Situation) -> Iterator[Finding]:
    """In each project that has work to plan."""
    if not isinstance(board.connector, ChecksAssignees):
        return
    names = {mate.person.id: mate.person.name for mate in situation.members}
    projects = {situation.backlog.by_key[key].project for key in situation.candidates}
    refused = refused_by(board.connector, dict.fromkeys(projects, names))
    right = situation.backlog.board.traits.assignable
    if refused:
        detail = f"Missing for {listing((f'{names[id]} in {project}' for project, id in refused), 8)}"
        fix = "Ask the project's administrator to grant it. Until then, they are planned for without being assigned."
        yield Finding(right, False, detail, fix, "draft")
    else:
        yield Finding(right, True, "No member is known to lack it", needed_for="draft")


def _of_planners(board: OpenBoard, tracker: str, progress: ShowProgress) -> Iterator[Finding]:
    if not board.settings.planners:
        return
    people = everyone(board.connector.read(ReadRequest(history=0, people=board.settings.planners, progress=progress)))
    for name in board.settings.planners:
        try:
            people.find(name)
        except UnclearName as error:
            yield Finding("Settings", False, f"planners: {error}", _FIXES["unmatched_name"].format(tracker=tracker))


def _matters(finding: Finding, settings: BoardSettings, of_assigning: Container[str]) -> bool:
    """Unless `write` is set, a draft is one flag away, so all that it needs counts."""
    uses = _USES[settings.write if "write" in settings.model_fields_set else "draft"]
    return finding.needed_for in uses and (bool(settings.assign) or finding.name not in of_assigning)
