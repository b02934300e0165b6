"""What the tracker will not take is planned with all the same, and named in a warning."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from connectors.protocol import ChecksAssignees, Connector
from sprintbot.model.proposal import NOBODY
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.outcome import SubtasksKeptOut
from sprintbot.model.warnings.team import LeftAsAssigned, NotStoredInPublic, Unassignable
from sprintbot.state.edits import assignee_of
from sprintbot.writing.applying import WriteJob
from sprintbot.writing.changes import takes_assignee
from sprintbot.writing.lost_record import lost_record


def refused_by(connector: Connector, people: Mapping[str, Collection[str]]) -> list[tuple[str, str]]:
    """Of these ids by project, each project and id that the tracker would refuse."""
    if not isinstance(connector, ChecksAssignees):
        return []
    return [
        (project, person)
        for project, ids in sorted(people.items())
        if project and ids
        for person in sorted(connector.unassignable(project, sorted(ids)))
    ]


def minding_the_tracker(job: WriteJob, connector: Connector) -> WriteJob:
    """The warnings keep those assignments from being written, also when the plan is saved and applied later."""
    if job.reading.other_draft:
        return job
    warnings: tuple[PlanWarning, ...]
    warnings = (*_not_stored(job), *_unassignable(job, connector), *_left_as_assigned(job), *_kept_out(job))
    if lost := lost_record(job.reading.store, job.reading.backlog.sprints):
        warnings = (lost, *warnings)
    return replace(job, proposal=job.proposal.but(warnings=(*warnings, *job.proposal.warnings)))


def _not_stored(job: WriteJob) -> list[NotStoredInPublic]:
    unstored = job.flags != job.flags.fit_for_the_public() and job.reading.public
    return [NotStoredInPublic(job.agreed)] if unstored else []


def _kept_out(job: WriteJob) -> list[SubtasksKeptOut]:
    if not job.reading.singly:
        return []
    draft, stories = job.reading.draft, {issue.key for issue in job.proposal.selected}
    subtasks = (one for one in job.reading.backlog.issues if one.level == "subtask" and one.parent in stories)
    keys = tuple(
        one.key
        for one in subtasks
        if not one.done and (one.sprint != draft.sprint if one.sprint else one.key in draft.followers)
    )
    return [SubtasksKeptOut(keys=keys)] if keys else []


def _left_as_assigned(job: WriteJob) -> list[LeftAsAssigned]:
    issues = job.reading.issues
    keys = tuple(
        key
        for key, member in job.proposal.holders().items()
        if key in issues and not takes_assignee(issues[key]) and member not in (NOBODY, assignee_of(issues[key]))
    )
    return [LeftAsAssigned(keys=keys)] if keys and job.assign else []


def _unassignable(job: WriteJob, connector: Connector) -> list[Unassignable]:
    if not isinstance(connector, ChecksAssignees):
        return []
    holders, issues, proposal = job.proposal.holders(), job.reading.issues, job.proposal
    due: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for change in job.board_changes():
        if change.key and change.after and change.action == "assign" and holders.get(change.key) == change.after:
            due[issues[change.key].project][change.after].append(change.key)
    advice = proposal.board.traits.to_be_assignable
    return [
        Unassignable(proposal.names[member], project, advice.format(project=project), keys=tuple(due[project][member]))
        for project, member in refused_by(connector, due)
    ]
