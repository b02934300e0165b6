"""A draft in a sentence or two, for a reply, a notice or the log. It shows nobody's speed or load."""

from sprintbot.base.words import amount, count, listing
from sprintbot.flows.drafting import Outcome


def summary(outcome: Outcome) -> str:
    proposal = outcome.proposal
    work = count(len(proposal.selected), "issue")
    if proposal.unit != "issues":
        work += f", {amount(sum(issue.size for issue in proposal.selected), proposal.unit)}"
    sentences = [f"The plan for {proposal.sprint.name} has {work}."]
    if before := outcome.reading.draft.plan:
        now = proposal.holders()
        for title, keys in (("Added", now.keys() - before.keys()), ("Taken out", before.keys() - now.keys())):
            if keys:
                sentences.append(f"{title}: {listing(sorted(keys, key=lambda key: (len(key), key)), 6)}.")
    if missing := [issue.key for issue in proposal.left_out if issue.reason == "mandatory_no_room"]:
        sentences.append(f"Mandatory work that does not fit: {listing(missing)}.")
    return " ".join(sentences)
