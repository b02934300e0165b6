"""Checks what `--pin`, `--drop` and `--off` say against the plan that was made with them."""

from connectors.backlog import Backlog, Person
from sprintbot.base.errors import BadInput
from sprintbot.base.names import Directory, UnclearName
from sprintbot.base.words import listing
from sprintbot.model.decisions import Decisions, time_off
from sprintbot.model.proposal import Proposal


def checked_flags(flags: Decisions, backlog: Backlog, proposal: Proposal) -> Decisions:
    """With members by id, as commands record them. A mistyped flag stops the run, rather than being ignored."""
    candidates = {one.key for one in (*proposal.selected, *proposal.left_out)}
    if unknown := sorted((flags.pinned | flags.dropped) - candidates):
        raise BadInput(f"Not in the backlog or the draft: {listing(unknown)}. `sprintbot backlog` lists the keys.")
    known = {person.id: person for person in backlog.people}
    team = Directory((known.get(one.id) or Person(one.id, one.name) for one in proposal.members), backlog.aliases)
    try:
        by_id = [time_off(team.find(name).id, spans) for name, spans in flags.off.items()]
    except UnclearName as error:
        raise BadInput(f"--off: {error} The team is {listing(proposal.names.values(), 12)}.") from None
    return flags.forgetting(members=flags.off).then(*by_id)
