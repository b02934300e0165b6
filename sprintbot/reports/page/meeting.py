"""The live page of a planning meeting: the plan's page, with controls."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from sprintbot.model.changes import Change, Undone, failures
from sprintbot.model.meeting import CaughtUp, Choice, MeetingView, News, Stepped, ToWrite, Wrote
from sprintbot.model.open_decisions import OpenDecision
from sprintbot.model.proposal import NOBODY, Proposal
from sprintbot.model.team_proposal import TeamProposal
from sprintbot.model.warnings.outcome import ChangedLittle
from sprintbot.model.warnings.team import TimeOffIgnored
from sprintbot.model.warnings.work import UnknownGoal
from sprintbot.reports.changes import label_of, word_left_alone, word_mail
from sprintbot.reports.page.plan import plan_values
from sprintbot.reports.page.render import LIVE, render
from sprintbot.reports.page.sprint_chart import day_marks
from sprintbot.reports.sentences import word_warning, word_why_out
from sprintbot.reports.sentences.meeting import news_details, word_by_verb, word_effect, word_few, word_news
from sprintbot.reports.sentences.what_if import Shift, shifts, word_tally
from sprintbot.settings.spans import parse_span

_USUAL_SIZES = {"points": (1, 2, 3, 5, 8, 13), "hours": (2, 4, 8, 16, 24, 40), "issues": ()}
_NEXT_IN_LINE = 12
_MOST_CONCERNED = 4
_TAKEN_IN_AT_A_GLANCE = 4
_CANNOT_COME_IN = ("blocked_outside", "cycle")


@dataclass(frozen=True)
class _NewsView:
    headline: str
    details: Sequence[str]
    effect: str
    shifts: Sequence[Shift]
    to_decide: Sequence[str]
    """The keys of the decisions that are new."""
    alarming: bool
    freed: bool = False
    """A decision was forgotten. What it had pushed out does not come back by itself."""


@dataclass(frozen=True)
class _ChangeRow:
    key: str
    subject: str
    details: list[str]


def meeting_policy() -> str:
    """The page's content security policy."""
    return LIVE.policy


def meeting_page(view: MeetingView) -> str:
    plan, values = view.plan, plan_values(view.plan)
    news, question = _news(view, values["team"]), view.question
    waiting = (one for one in (*plan.stretch, *plan.left_out_beyond_stretch()) if one.reason not in _CANNOT_COME_IN)
    values["assumed"] = [one for one in values["assumed"] if not isinstance(one, ChangedLittle)]
    return render(
        "meeting.html",
        LIVE,
        **values,
        meeting=view,
        news=news,
        shifted={one.key: one.kind for one in news.shifts} if news else {},
        forgone=next((one.gain for one in plan.warnings if isinstance(one, ChangedLittle)), None),
        takers=[one for one in plan.members if not one.guest and one.id != NOBODY],
        next_in_line=list(waiting)[:_NEXT_IN_LINE],
        waivable=_waivable(plan),
        usual_sizes=_USUAL_SIZES[plan.unit],
        day_marks=day_marks(plan),
        weekdays=sorted({day.weekday() for day in plan.sprint.days}),
        days_off=_days_off(view),
        to_write=question if isinstance(question, ToWrite) else None,
        to_undo=question if isinstance(question, Undone) else None,
        change_rows=_change_rows(question.changes, view.summaries) if question else [],
        concerned=_concerned,
        word_mail=word_mail,
        word_by_verb=word_by_verb,
        word_few=word_few,
        word_why_out=word_why_out,
        word_left_alone=word_left_alone,
    )


def _news(view: MeetingView, team: TeamProposal) -> _NewsView | None:
    news, effect = view.news, view.effect
    if news is None:
        return None
    headline, details = word_news(news, team.board.traits.name if view.writable else "the board"), news_details(news)
    alarming = bool(failures(news.changes)) if isinstance(news, Wrote | Undone) else _stopped_a_write(news)
    if effect is None:
        return _NewsView(headline, details, "", (), (), alarming)
    unknown_goals = (one for one in effect.after.warnings if isinstance(one, UnknownGoal))
    details += [word_warning(one) for one in unknown_goals if one not in effect.before.warnings]
    details += [word_warning(one) for one in _off_on_other_days(news, effect.after)]
    causes = {one.key: one.cause for one in team.left_out}
    moves = [replace(one, cause=causes[one.key]) if one.cause else one for one in shifts(effect)]
    said = word_effect(effect)
    if effect.before.sprint.name != effect.after.sprint.name:
        details.append(f"This page now plans {effect.after.sprint.name}.")
    if not moves and not isinstance(news, Wrote | Undone):
        said = f"No issue comes in, goes out or changes hands. {said}".strip()
    if len(moves) > _TAKEN_IN_AT_A_GLANCE:
        said = f"{word_tally(moves)} {said}".strip()
    to_decide = list(dict.fromkeys(key for one in effect.new_decisions for key in one.keys))
    freed = isinstance(news, Stepped) and bool(news.forgotten)
    return _NewsView(headline, details, said, moves, to_decide, alarming, freed)


def _off_on_other_days(news: News, plan: Proposal) -> Iterator[TimeOffIgnored]:
    """Days before the sprint count for carry-over, but in a meeting "Friday" is more likely a slip."""
    sprint = plan.sprint
    for one in news.decided if isinstance(news, Stepped) else ():
        if one.days and not any(parse_span(text).overlaps(sprint.start, sprint.end) for text in one.days):
            yield TimeOffIgnored(one.member, one.days, sprint.name)


def _stopped_a_write(news: News) -> bool:
    return isinstance(news, CaughtUp) and news.stopped_a_write


def _concerned(decision: OpenDecision) -> list[str]:
    """Its sentences name issues by key alone, which tells a room of people little."""
    offered = (one.key for option in decision.options for one in option.directives)
    return list(dict.fromkeys((*decision.keys, *offered)))[:_MOST_CONCERNED]


def _waivable(plan: Proposal) -> set[str]:
    offered = (one for decision in plan.decisions for option in decision.options for one in option.directives)
    return {
        *(one.key for one in plan.selected if one.why == "mandatory"),
        *(one.key for one in plan.left_out if one.mandatory),
        *(one.key for one in offered if one.verb == "waive"),
    }


def _days_off(view: MeetingView) -> dict[tuple[str, date], Choice]:
    """By member and day, the choice that makes it a day off."""
    return {
        (choice.member, day): choice
        for choice in view.choices
        if choice.directive.verb == "off"
        for day in view.plan.sprint.days
        if all(span.first <= day <= span.last for span in map(parse_span, choice.directive.days))
    }


def _change_rows(changes: Sequence[Change], summaries: Mapping[str, str]) -> list[_ChangeRow]:
    """One row for all that happens to an issue."""
    rows: dict[object, _ChangeRow] = {}
    for change in changes:
        sign, label = label_of(change)
        if change.key and label in ("move", "assign", "unassign"):
            row = rows.setdefault(change.key, _ChangeRow(change.key, summaries.get(change.key, ""), []))
            row.details.append(change.detail)
        else:
            verb = {"+": "New", "-": "Delete the", "~": "Update the"}[sign]
            rows[change] = _ChangeRow("", f"{verb} {label}", [change.detail])
    return list(rows.values())
