"""A meeting's trips to the tracker: to read the board again, to write the plan, and to undo that."""

from collections.abc import Callable
from dataclasses import replace

from sprintbot.base.errors import BadInput, ConnectorError, RunFailed
from sprintbot.flows.drafting import apply_plan
from sprintbot.meeting.choices import Choices, added, forgotten, issue_of
from sprintbot.meeting.footing import giving_way
from sprintbot.meeting.minutes import MeetingStep, Minutes
from sprintbot.meeting.sitting import Sitting
from sprintbot.model.changes import Undone
from sprintbot.model.meeting import CaughtUp, News, ToWrite, Wrote
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.outcome import RecordLost, SubtasksKeptOut
from sprintbot.model.warnings.sprint import ApprovalLifted
from sprintbot.model.warnings.team import LeftAsAssigned, NotStoredInPublic, Unassignable
from sprintbot.reports.sentences import word_warning
from sprintbot.writing import undoing
from sprintbot.writing.applying import preview
from sprintbot.writing.drift import BoardMoved, differences
from sprintbot.writing.saved import saved_plan
from sprintbot.writing.unassignable import minding_the_tracker

_TO_MIND = (RecordLost, NotStoredInPublic, LeftAsAssigned, SubtasksKeptOut)


def read_again(minutes: Minutes) -> Minutes:
    return _caught_up(minutes)[0]


def ask_to_write(minutes: Minutes) -> Minutes:
    """Lists the changes. Where the board has moved, it shows that instead, so that people see the plan again first."""
    _ = minutes.sitting.board.tracker  # An export is refused before it is read again.
    fresh, news = _caught_up(minutes)
    if news.differences or news.overruled or fresh.plan.holders() != minutes.plan.holders():
        return replace(fresh, news=replace(news, stopped_a_write=True))
    sitting, choices = fresh.sitting, fresh.choices
    job = minding_the_tracker(sitting.job(choices, fresh.plan), sitting.board.connector)
    changes = preview(job)
    refused = [one for one in job.proposal.warnings if isinstance(one, Unassignable)]
    cautions: list[PlanWarning] = [ApprovalLifted(job.proposal.sprint.name)] if job.lifts_approval else []
    cautions += [one for one in job.proposal.warnings if isinstance(one, _TO_MIND)]
    cautions += refused
    question = ToWrite(
        tuple(changes),
        to_store=sitting.named(added(sitting.stored, sitting.storable(choices))),
        to_forget=sitting.named(forgotten(sitting.stored, choices)),
        cautions=tuple(map(word_warning, cautions)),
    )
    return replace(
        fresh.telling(None),
        question=question,
        reviewed=saved_plan(job, changes),
        sent=choices,
        unassignable=frozenset(key for one in refused for key in one.keys),
    )


def ask_to_undo(minutes: Minutes) -> Minutes:
    fresh, news = _caught_up(minutes)
    quiet = not (news.differences or news.overruled)
    return replace(fresh.telling(None) if quiet else fresh, question=_undo(fresh.sitting, dry_run=True))


def confirm(minutes: Minutes) -> Minutes:
    if isinstance(minutes.question, Undone):
        return _after(minutes, _undo(minutes.sitting, dry_run=False), _keeping_choices)
    if minutes.reviewed is None:
        raise BadInput("There is no list of changes to confirm.")
    venue = minutes.sitting.venue
    try:
        outcome = apply_plan(venue.open_board(), minutes.reviewed, now=venue.clock())
    except BoardMoved as moved:
        fresh, news = _caught_up(minutes)
        return replace(fresh, news=replace(news, differences=moved.differences, stopped_a_write=True))
    return _after(minutes, Wrote(outcome.proposal.changes), read_again)


def _undo(sitting: Sitting, *, dry_run: bool) -> Undone:
    board = sitting.venue.open_board()
    return undoing.undo(board.tracker, board.settings, now=sitting.venue.clock(), dry_run=dry_run)


def _after(minutes: Minutes, news: News, read: Callable[[Minutes], Minutes]) -> Minutes:
    """What was done is told even if the board cannot be read afterwards."""
    try:
        return replace(read(minutes), news=news)
    except (BadInput, ConnectorError, RunFailed) as error:
        return replace(minutes.telling(news), trouble=f"After that, the board could not be read again. {error}")


def _keeping_choices(minutes: Minutes) -> Minutes:
    """An undo puts back what the meeting took out, which must not be taken for somebody's edit."""
    return _moving_to(minutes, _read(minutes), lambda choices: choices)


def _caught_up(minutes: Minutes) -> tuple[Minutes, CaughtUp]:
    old, new, chosen = minutes.sitting, _read(minutes), minutes.ever_chosen
    then, now = old.footing(chosen), new.footing(chosen)
    fresh = _moving_to(minutes, new, lambda choices: giving_way(choices, then, now, minutes.sent))
    overruled = [one for one in added(old.stored, minutes.choices) if one not in fresh.choices.values()]
    news = CaughtUp(_differences(minutes, new), old.named(overruled))
    return replace(fresh, news=news), news


def _read(minutes: Minutes) -> Sitting:
    """A board's lists lag, so the issues that matter are read one by one."""
    decided = filter(None, map(issue_of, added(minutes.sitting.stored, minutes.choices)))
    return minutes.sitting.venue.read(also={*minutes.plan.holders(), *decided})


def _moving_to(minutes: Minutes, sitting: Sitting, amended: Callable[[Choices], Choices]) -> Minutes:
    steps = [MeetingStep(amended(step.choices), step.holders, None) for step in minutes.steps]
    choices = steps[minutes.at].choices
    plan = sitting.plan(choices, minutes.plan.holders())
    steps[minutes.at] = MeetingStep(choices, plan.holders(), plan)
    return replace(minutes.telling(None, plan), sitting=sitting, steps=tuple(steps), sent=None)


def _differences(minutes: Minutes, new: Sitting) -> tuple[str, ...]:
    old = minutes.sitting
    job = old.job(minutes.choices, minutes.plan)
    changes = job.board_changes() if old.writable and not old.reading.other_draft else []
    return tuple(differences(saved_plan(job, changes), new.reading))
