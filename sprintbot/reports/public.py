"""A plan where anyone at all can read it: who does what, and no size, capacity, forecast or time off.

Nothing here quotes a reason or a warning, since their sentences may hold any of those.
"""

from collections.abc import Mapping

from connectors.document import Document, Heading, IssueLink, Paragraph, Table
from sprintbot.base.words import count, day, listing, sentences
from sprintbot.model.changes import failures
from sprintbot.model.directives import BOT_NAME, NOT_IN_PUBLIC
from sprintbot.model.reasons import ReasonCode
from sprintbot.model.team_proposal import TeamProposal
from sprintbot.reports.comment import PlanStanding, how_to_adjust, word_start
from sprintbot.reports.comment_plan import plan_rows, short
from sprintbot.reports.rich_text import rich_line, section

_SHOWN = 10
_TITLES = {"proposal": "Proposal for", "draft": "Draft for", "approved": "Approved:"}
_WITHHELD = (
    "Anyone can read this, so it shows no estimates, capacity or time off."
    f" For the whole plan with its reasons, run `{BOT_NAME} propose`."
)
_REASONS: Mapping[ReasonCode, str] = {
    "blocked": "it is blocked",
    "blocked_outside": "it is blocked",
    "cycle": "its blockers wait for each other",
    "flagged": "it is flagged",
    "assigned_outside": "it is assigned outside the team",
    "unestimated": "it has no estimate",
    "excluded": "it is not ready",
    "dropped": "it was dropped",
}
_ANY_OTHER_REASON = "it does not fit"


def public_comment(plan: TeamProposal, standing: PlanStanding) -> Document:
    """It does not even name an issue that is not public: a key can tell of a private repository."""
    on_board, sprint = standing.state != "proposal", plan.sprint
    rows = sorted(plan_rows(plan), key=lambda row: row.name.casefold())
    cells = tuple(((row.name,), (IssueLink(row.key),), (row.summary,)) for row in rows)
    unseen = sum(issue.key in plan.hidden for issue in plan.selected)
    overview = sentences(
        f"{day(sprint.start)} to {day(sprint.end)}.",
        f"It has {count(len(plan.selected), 'issue')}" + (f", {unseen} of them not public." if unseen else "."),
        word_start(plan.board.traits) if on_board else "It is only a suggestion.",
        _to_decide(plan),
        _not_written(plan),
    )
    left_out = [issue for issue in plan.left_out_beyond_stretch() if issue.key not in plan.hidden][:_SHOWN]
    return (
        Heading(f"{_TITLES[standing.state]} {sprint.name}"),
        Paragraph((overview,)),
        *((Heading("The plan"), Table(("Who", "Issue", "Summary"), cells)) if cells else ()),
        *section(
            "Left out, from the top of the backlog",
            ((IssueLink(one.key), f" {short(one.summary)}: {_why_out(one.reason)}.") for one in left_out),
        ),
        Paragraph(rich_line(_WITHHELD, ())),
        *(() if standing.state == "approved" else how_to_adjust(on_board, without=NOT_IN_PUBLIC)),
    )


def public_summary(plan: TeamProposal) -> str:
    said = f"The plan for {plan.sprint.name} has {count(len(plan.selected), 'issue')}."
    return sentences(said, _to_decide(plan), _not_written(plan))


def public_fate(plan: TeamProposal, key: str) -> str:
    if key in plan.hidden:
        return f"That issue is not public. For the reason, run `{BOT_NAME} why`."
    if key in plan.holders:
        return f"{key} is in the plan, with {plan.names[plan.holders[key]]}."
    reason = next((issue.reason for issue in plan.left_out if issue.key == key), None)
    return f"{key} is left out: {_why_out(reason)}." if reason else f"{key} is not in the plan."


def _why_out(reason: ReasonCode) -> str:
    return _REASONS.get(reason, _ANY_OTHER_REASON)


def _to_decide(plan: TeamProposal) -> str | None:
    keys = dict.fromkeys(key for one in plan.decisions for key in one.keys if key not in plan.hidden)
    return f"Still to decide: {listing(sorted(keys), _SHOWN)}." if keys else None


def _not_written(plan: TeamProposal) -> str | None:
    failed = failures(plan.changes)
    if any(change.action == "create_sprint" for change in failed):
        return plan.board.traits.to_create_sprint
    return f"{count(len(failed), 'change')} could not be made; the log of the run says why." if failed else None
