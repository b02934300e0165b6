"""The backlog's table: each candidate's fate, and where its estimate came from."""

from dataclasses import dataclass
from typing import Literal

from sprintbot.base.words import listing, number
from sprintbot.model.proposal import EstimateSource, LeftOut, Proposal, Selected
from sprintbot.model.reasons import ReasonCode
from sprintbot.model.team_proposal import TeamProposal
from sprintbot.reports.page.sprint_chart import period
from sprintbot.reports.sentences import word_reason, word_why_out
from sprintbot.reports.sentences.fit import word_fit, word_holders

FIRST_SHOWN = 40
"""Of the issues that are left out; the others wait behind a button."""

_REASONS: dict[ReasonCode, str] = {
    "no_room": "No room",
    "too_large": "Too large",
    "blocked": "Blocked",
    "blocked_outside": "Blocked from outside",
    "cycle": "In a cycle",
    "flagged": "Flagged",
    "nobody_can": "Nobody can do it",
    "assigned_outside": "Assigned outside",
    "unestimated": "Unestimated",
    "excluded": "Excluded",
    "dropped": "Dropped",
    "mandatory_no_room": "No room",
}
_SOURCES: dict[EstimateSource, str] = {
    "command": "from a comment",
    "field": "from the estimates field",
    "sheet": "from the estimate sheet",
    "speed": "by the speed set",
    "history": "by past sprints",
}


@dataclass(frozen=True)
class BacklogEntry:
    issue: Selected | LeftOut
    anchor: str
    fate: Literal["planned", "stretch", "out"]
    label: str
    assumed: bool
    why: str
    why_for_team: str
    """Without the room that a person has left."""
    who: str = ""
    when: str = ""
    estimate: str = ""
    """Where its people's own estimates differ from its size, or were stated."""
    why_them: str = ""
    later: bool = False


def entries(plan: Proposal, team: TeamProposal) -> list[BacklogEntry]:
    """In rank order."""
    names = plan.names
    assumed = {key for warning in plan.warnings if warning.code == "assumed_size" for key in warning.keys}
    stretch = {issue.key for issue in plan.stretch}
    issues: list[Selected | LeftOut] = [*plan.selected, *plan.left_out]
    for_team = {issue.key: issue.cause for issue in team.left_out}
    found, left_out = [], 0
    for position, issue in enumerate(sorted(issues, key=lambda one: one.rank), 1):
        anchor, guess, why = f"issue-{position}", issue.key in assumed, word_reason(issue)
        shown = for_team.get(issue.key)
        whys = why, word_why_out(shown) if shown and shown is not issue.cause else why
        if isinstance(issue, Selected):
            who = word_holders(issue, names)
            when = period(issue.start, issue.end)
            guess = guess or issue.estimate_source == "assumed"
            why_them = word_fit(issue.fit, names[issue.assignee], names) if issue.fit and len(names) > 1 else ""
            found.append(
                BacklogEntry(issue, anchor, "planned", "Planned", guess, *whys, who, when, _estimate(issue), why_them)
            )
        elif issue.key in stretch:
            found.append(BacklogEntry(issue, anchor, "stretch", "Stretch", guess, *whys))
        else:
            left_out += 1
            label = _REASONS.get(issue.reason, "Left out")
            found.append(BacklogEntry(issue, anchor, "out", label, guess, *whys, later=left_out > FIRST_SHOWN))
    return found


def _estimate(issue: Selected) -> str:
    used = dict.fromkeys(work.estimate_source for work in issue.work)
    if issue.effort == issue.size:
        used = {source: None for source in used if source not in ("speed", "history")}
    sources = [_SOURCES[source] for source in used if source in _SOURCES]
    return f"Takes {number(issue.effort)}, {listing(sources)}." if sources else ""
