"""The page of a planned sprint."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from sprintbot.model.proposal import Proposal
from sprintbot.model.team_proposal import for_team
from sprintbot.model.warnings.team import AssumedCapacity, CapacityByCount, KeptForUnplanned
from sprintbot.reports import verdict
from sprintbot.reports.page import backlog
from sprintbot.reports.page.chart import Bar
from sprintbot.reports.page.links import issue_link, web_link
from sprintbot.reports.page.render import render
from sprintbot.reports.page.sprint_chart import sprint_chart
from sprintbot.reports.questions import assumptions, cautions, doubts
from sprintbot.reports.sentences.directives import word_directives
from sprintbot.reports.sentences.purpose import word_share, word_work
from sprintbot.reports.sentences.warnings import names_its_issues

_MOST_STEPS = 11
_CAPACITIES = (AssumedCapacity, CapacityByCount, KeptForUnplanned)


def plan_page(proposal: Proposal) -> str:
    """The whole HTML file."""
    return render("plan.html", **plan_values(proposal), meeting=None)


def plan_values(proposal: Proposal) -> dict[str, Any]:
    """For the templates. Where `team` lacks a figure that `plan` has, the page keeps it behind its switch."""
    team = for_team(proposal)
    entries = backlog.entries(proposal, team)
    anchors = {entry.issue.key: entry.anchor for entry in entries}
    chart = sprint_chart(proposal, anchors)
    public, private = ([one.directive for one in proposal.rests_on if one.private == is_] for is_ in (False, True))
    is_one_persons = team.load_percent is None
    return {
        "plan": proposal,
        "team": team,
        "dates": verdict.dates(proposal),
        "scope": verdict.scope(proposal),
        "quality": verdict.quality(proposal),
        "caveat": verdict.caveat(proposal),
        "readiness": verdict.readiness(proposal),
        "size": proposal.size,
        "load": sum(member.load for member in proposal.members),
        "capacity": sum(member.capacity for member in proposal.members),
        "above_their_usual": any(
            round(one.time_taken or 0, 2) > 1 and one.load <= one.capacity for one in proposal.members
        ),
        "cautions": cautions(team),
        "share": word_share(proposal),
        "without_epic": _without_epic(proposal),
        "premises": list(word_directives(public)),
        "private_premises": list(word_directives(private)),
        "doubts": doubts(proposal),
        "names_its_issues": names_its_issues,
        "assumed": assumptions(proposal),
        "personal_assumptions": [one for one in proposal.warnings if is_one_persons and isinstance(one, _CAPACITIES)],
        "chart": chart,
        "chain": _in_words(chart.chain),
        "entries": entries,
        "first_shown": backlog.FIRST_SHOWN,
        "by_key": {entry.issue.key: entry for entry in entries},
        "names": proposal.names,
        "board_link": web_link(proposal.board.url),
        "issue_link": partial(issue_link, proposal.board),
    }


def _without_epic(plan: Proposal) -> str:
    """Empty where every planned issue has one."""
    in_epics = {key for epic in plan.epics for key in epic.issues}
    others = [issue for issue in plan.selected if issue.key not in in_epics]
    return word_work(len(others), sum(issue.size for issue in others), plan.unit) if others else ""


def _in_words(chain: Sequence[Bar]) -> str:
    """ "A, which blocks B, followed by C"."""
    steps = [
        f", {'which blocks' if before.name in bar.after else 'followed by'} {bar.label}"
        for before, bar in pairwise(chain)
        if bar.label != before.label
    ]
    rest = f", and {len(steps) - _MOST_STEPS} more" if len(steps) > _MOST_STEPS else ""
    return chain[0].label + "".join(steps[:_MOST_STEPS]) + rest if chain else ""
