"""A member whom the tracker will not assign is planned for all the same, and named in a warning."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from connectors.protocol import ChecksAssignees, Connector
from sprintbot.model.warnings.team import Unassignable
from sprintbot.writing.applying import WriteJob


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


def minding_unassignable(job: WriteJob, connector: Connector) -> WriteJob:
    """The warnings keep those assignments from being written, also when the plan is saved and applied later."""
    if job.reading.other_draft or not isinstance(connector, ChecksAssignees):
        return job
    holders, issues, proposal = job.proposal.holders(), job.reading.issues, job.proposal
    due: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for change in job.board_changes():
        if change.key and change.after and change.action == "assign" and holders.get(change.key) == change.after:
            due[issues[change.key].project][change.after].append(change.key)
    warnings = [
        Unassignable(proposal.names[member], project, keys=tuple(due[project][member]))
        for project, member in refused_by(connector, due)
    ]
    return replace(job, proposal=proposal.but(warnings=(*warnings, *proposal.warnings)))
