"""The page of a planned sprint."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from math import ceil

from sprintbot.proposal import Proposal
from sprintbot.reports import verdict
from sprintbot.reports.page import backlog
from sprintbot.reports.page.chart import Bar
from sprintbot.reports.page.links import issue_link, web_link
from sprintbot.reports.page.render import render
from sprintbot.reports.page.sprint_chart import sprint_chart
from sprintbot.wording import listing, number

_NEED_A_PERSON = frozenset({"overloaded", "pinned_blocked", "cycle", "share_missed"})
"""Warnings that ask for a decision; the others tell what was assumed."""
_MOST_STEPS = 11


@dataclass(frozen=True)
class _Decision:
    message: str
    remedies: tuple[str, ...] = ()


def plan_page(proposal: Proposal) -> str:
    """The whole HTML file."""
    entries = backlog.entries(proposal)
    anchors = {entry.issue.key: entry.anchor for entry in entries}
    chart = sprint_chart(proposal, anchors)
    return render(
        "plan.html",
        plan=proposal,
        dates=verdict.dates(proposal),
        scope=verdict.scope(proposal),
        quality=verdict.quality(proposal),
        caveat=verdict.caveat(proposal),
        nearness=_nearness(proposal),
        size=sum(issue.size for issue in proposal.selected),
        load=sum(member.load for member in proposal.members),
        capacity=sum(member.capacity for member in proposal.members),
        decisions=_decisions(proposal),
        assumed=[warning for warning in proposal.warnings if warning.code not in _NEED_A_PERSON],
        chart=chart,
        chain=_in_words(chart.chain),
        entries=entries,
        first_shown=backlog.FIRST_SHOWN,
        by_key={entry.issue.key: entry for entry in entries},
        names={member.id: member.name for member in proposal.members},
        board_link=web_link(proposal.board.url),
        issue_link=partial(issue_link, proposal.board),
    )


def _in_words(chain: Sequence[Bar]) -> str:
    """ "A blocks B, then C"."""
    steps = [
        f"{' blocks' if before.name in bar.after else ', then'} {bar.label}"
        for before, bar in pairwise(chain)
        if bar.label != before.label
    ]
    rest = f", then {len(steps) - _MOST_STEPS} more" if len(steps) > _MOST_STEPS else ""
    return chain[0].label + "".join(steps[:_MOST_STEPS]) + rest if chain else ""


def _nearness(plan: Proposal) -> str:
    if plan.status == "incomplete":
        return "Incomplete"
    if not plan.selected or plan.bound is None:
        return ""
    if plan.stretch:
        return "Safe core"
    if plan.status == "optimal":
        return "Optimal"
    if plan.bound <= plan.value:
        return "Overfull"
    return f"Within {number(ceil(1000 * (plan.bound - plan.value) / plan.bound) / 10)}%"


def _decisions(plan: Proposal) -> list[_Decision]:
    explained = {key for conflict in plan.conflicts for key in conflict.keys}
    missing = (issue for issue in plan.left_out if issue.mandatory and issue.key not in explained)
    return [
        *(_Decision(conflict.message, conflict.remedies) for conflict in plan.conflicts),
        *(_Decision(f"{issue.key} is mandatory, and left out. {issue.detail}") for issue in missing),
        *(_Decision(warning.message) for warning in plan.warnings if warning.code in _NEED_A_PERSON),
        *_mandatory_at_risk(plan),
    ]


def _mandatory_at_risk(plan: Proposal) -> list[_Decision]:
    at_risk = plan.forecast.at_risk if plan.forecast else ()
    keys = [issue.key for issue in plan.selected if issue.mandatory and issue.why != "pinned" and issue.key in at_risk]
    return [_Decision(f"Mandatory, and at risk of not being finished: {listing(keys)}.")] if keys else []
