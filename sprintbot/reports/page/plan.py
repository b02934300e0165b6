"""The page of a planned sprint."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from sprintbot.model.proposal import Proposal
from sprintbot.reports import verdict
from sprintbot.reports.page import backlog
from sprintbot.reports.page.chart import Bar
from sprintbot.reports.page.links import issue_link, web_link
from sprintbot.reports.page.render import render
from sprintbot.reports.page.sprint_chart import sprint_chart
from sprintbot.reports.questions import assumptions, cautions, doubts
from sprintbot.reports.sentences.directives import word_directives
from sprintbot.reports.sentences.purpose import word_share
from sprintbot.reports.sentences.warnings import names_its_issues

_MOST_STEPS = 11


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
        readiness=verdict.readiness(proposal),
        size=proposal.size,
        load=sum(member.load for member in proposal.members),
        capacity=sum(member.capacity for member in proposal.members),
        cautions=cautions(proposal),
        share=word_share(proposal),
        premises=list(word_directives(one.directive for one in proposal.rests_on)),
        doubts=doubts(proposal),
        names_its_issues=names_its_issues,
        assumed=assumptions(proposal),
        chart=chart,
        chain=_in_words(chart.chain),
        entries=entries,
        first_shown=backlog.FIRST_SHOWN,
        by_key={entry.issue.key: entry for entry in entries},
        names=proposal.names,
        board_link=web_link(proposal.board.url),
        issue_link=partial(issue_link, proposal.board),
    )


def _in_words(chain: Sequence[Bar]) -> str:
    """ "A, which blocks B, followed by C"."""
    steps = [
        f", {'which blocks' if before.name in bar.after else 'followed by'} {bar.label}"
        for before, bar in pairwise(chain)
        if bar.label != before.label
    ]
    rest = f", and {len(steps) - _MOST_STEPS} more" if len(steps) > _MOST_STEPS else ""
    return chain[0].label + "".join(steps[:_MOST_STEPS]) + rest if chain else ""
