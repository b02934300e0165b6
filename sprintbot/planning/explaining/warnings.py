"""What the reader should know about the chosen sprint, beyond what was assumed."""

from collections.abc import Sequence

from solver import Assignment
from sprintbot.base.units import to_size
from sprintbot.base.words import amount, listing, number
from sprintbot.planning.choosing.selection import WORTH_A_CHANGE, Choice
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.work.value import is_of_kind


def remarks_on(choice: Choice, schedule: Sequence[Assignment]) -> Remarks:
    """`schedule` is the choice's, with the pinned work that does not fit."""
    problem, situation = choice.problem, choice.problem.situation
    chosen = sorted((problem.candidates[key] for key in problem.keys_in(schedule)), key=lambda one: one.rank)
    remarks = Remarks()
    for place, (mate, load) in enumerate(zip(situation.team, problem.loads(schedule), strict=True)):
        name = mate.person.name
        beyond = list({problem.pieces[one.piece][0].key: None for one in choice.overflow if one.place == place})
        rolled = [one for one in situation.carried if one.in_draft and place in one.efforts]
        if load > mate.capacity:
            over = amount(to_size(load - mate.capacity), situation.unit)
            message = f"Pinned work overloads {name} by {over}: {listing(beyond)} will not fit. Nothing was removed."
            remarks.say("overloaded", message, beyond)
        elif beyond:
            blockers = {
                key: None
                for one in beyond
                for key in (*problem.candidates[one].blockers, *problem.candidates[one].waits_for)
            }
            cause = (
                f"too little time is left after {listing(blockers)}"
                if blockers
                else "it is past a limit or has no room"
            )
            remarks.say("pinned_late", f"{listing(beyond)} will not be finished: {cause}. Nothing was removed.", beyond)
        if rolled and mate.carried > mate.available:
            keys = list(
                {one.story.key: None for one in rolled if one.member == place}
                or {one.story.key: None for one in rolled}
            )
            over = amount(round(to_size(mate.carried - mate.available), 1), situation.unit)
            remarks.say(
                "overloaded",
                f"Carry-over alone overloads {name} by {over}: {listing(keys)} will not be finished.",
                keys,
            )
        if mate.guest:
            keys = list(problem.keys_in(one for one in schedule if one.member == mate.person.id))
            remarks.say("guest", f"{name} is not on the team, and is taken to have time for {listing(keys)}.", keys)
    if waiting := [one for one in chosen if one.waits_for]:
        running = list({key: None for one in waiting for key in one.waits_for})
        message = (
            f"Expected to finish: {listing(running)}, under way and blocking {listing(one.key for one in waiting)}."
        )
        remarks.say("blocker_in_active_sprint", message, [*(one.key for one in waiting), *running])
    if late := _past_their_due_dates(choice, schedule):
        remarks.say("due_date_missed", f"Planned to end after the due date: {listing(late)}.", late)
    for kind, share in situation.settings.shares.items():
        size = sum(one.size for one in chosen if is_of_kind(one.issue, kind)) / max(situation.capacity, 1)
        if not share.least - 1e-9 <= size <= share.most + 1e-9:
            cause = "no more of it is ready or fits" if size < share.least else "mandatory work comes first"
            remarks.say("share_missed", f'"{kind}" takes {number(round(100 * size))}% of capacity: {cause}.')
    if choice.held_still:
        gain = number(100 * (WORTH_A_CHANGE - 1))
        remarks.say("held_still", f"The draft holds still: planning afresh would gain {gain}% at most.")
    return remarks


def _past_their_due_dates(choice: Choice, schedule: Sequence[Assignment]) -> list[str]:
    """Of those due within the sprint. The others are overdue whatever the plan."""
    situation = choice.problem.situation
    ends = (
        (choice.problem.pieces[one.task][0], situation.timeline.span(one.start, one.end)[1].date()) for one in schedule
    )
    return list({one.key: None for one, end in ends if one.due and situation.sprint.start <= one.due < end})
