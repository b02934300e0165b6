"""From the minutes to what the page shows."""

from sprintbot.board.hierarchy import epic_summaries, open_stories_by_epic
from sprintbot.meeting.choices import Choices, added
from sprintbot.meeting.minutes import Minutes
from sprintbot.model.meeting import Choice, MeetingView


def view_of(minutes: Minutes, revision: int, left_over: Choices | None) -> MeetingView:
    sitting, choices, reading = minutes.sitting, minutes.choices, minutes.sitting.reading
    listed = []
    for (aspect, one), named in zip(choices.items(), sitting.named(choices.values()), strict=True):
        stored = sitting.stored.get(aspect) == one
        listed.append(Choice(aspect, named, one.member, stored, stored and one.subject in reading.decisions.private))
    return MeetingView(
        plan=minutes.plan,
        revision=revision,
        choices=tuple(listed),
        epics=epic_summaries(open_stories_by_epic(reading.backlog), reading.backlog),
        favoured=choices["goal"].key if "goal" in choices else None,
        summaries={key: issue.summary for key, issue in reading.issues.items()},
        writable=sitting.writable,
        written=_is_written(minutes),
        can_undo=reading.draft.on_board or reading.draft.is_drafted,
        can_step_back=minutes.at > 0,
        can_step_forward=minutes.at + 1 < len(minutes.steps),
        news=minutes.news,
        effect=minutes.effect,
        trouble=minutes.trouble,
        question=minutes.question,
        left_over=None if left_over is None else sitting.named(added(choices, left_over)),
    )


def _is_written(minutes: Minutes) -> bool:
    sitting, draft = minutes.sitting, minutes.sitting.reading.draft
    recorded = draft.is_drafted and draft.plan == minutes.plan.holders()
    if not recorded or sitting.storable(minutes.choices) != sitting.stored:
        return False
    due = sitting.job(minutes.choices, minutes.plan).board_changes()
    return all(change.action == "assign" and change.key in minutes.unassignable for change in due)
