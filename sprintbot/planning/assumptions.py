"""Says what was assumed about the board as a whole. Rules that assume one thing say so themselves."""

from collections.abc import Mapping, Sequence

from sprintbot.decisions import Decisions
from sprintbot.planning.candidates import Candidate
from sprintbot.planning.carry_over import Carried
from sprintbot.planning.grains import to_size
from sprintbot.planning.history import in_progress
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.rhythm import Rhythm
from sprintbot.planning.sizes import Sizes
from sprintbot.proposal import PlannedSprint
from sprintbot.wording import amount, count, day, listing, number


def note_assumptions(
    rhythm: Rhythm,
    sprint: PlannedSprint,
    sizes: Sizes,
    candidates: Mapping[str, Candidate],
    carried: Sequence[Carried],
    decisions: Decisions,
    remarks: Remarks,
) -> None:
    backlog = rhythm.backlog
    if backlog.snapshot:
        remarks.say(
            "export", "An export has no sprint states: issues not started are candidates, started ones carry-over."
        )
    if candidates:
        _note_dates(rhythm, sprint, remarks)
    else:
        remarks[:] = [
            one for one in remarks if one.code not in ("assumed_team", "assumed_capacity", "default_capacity")
        ]
        remarks.say("nothing_to_plan", "Nothing to plan: no unfinished story is waiting in the backlog.")
    _note_sizes(rhythm, sizes, candidates, remarks)
    _note_carry_over(rhythm, sizes, carried, remarks)
    if idle := sorted((decisions.pinned | decisions.dropped) - candidates.keys()):
        remarks.say(
            "not_a_candidate", f"Pinned or dropped, but not in the backlog or the draft: {listing(idle)}.", idle
        )
    for notice in backlog.notices:
        remarks.say(notice.code, notice.message, notice.keys)


def _note_dates(rhythm: Rhythm, sprint: PlannedSprint, remarks: Remarks) -> None:
    settings = rhythm.settings
    own_dates = any(one.id == sprint.id and one.start == sprint.starts_at for one in rhythm.backlog.sprints)
    if settings.start and settings.start != sprint.start and rhythm.works(settings.start):
        cause = f"{sprint.name} has its own dates in Jira" if own_dates else "a sprint has started since"
        remarks.say("start_ignored", f"The start {day(settings.start)} is not used: {cause}.")
    elif not (own_dates or settings.start or rhythm.measured_days):
        days = count(len(sprint.days), "working day")
        remarks.say(
            "assumed_dates", f"No sprint dates to go by: assumed {days} from {day(sprint.start)} (--start sets it)."
        )


def _note_sizes(rhythm: Rhythm, sizes: Sizes, candidates: Mapping[str, Candidate], remarks: Remarks) -> None:
    if sizes.unit == "issues" and candidates:
        remarks.say("no_estimates", "The board has no estimates, so each issue counts as one.")
    plannable = (one for one in candidates.values() if not one.kept_out or one.kept_out[0] != "unestimated")
    keys = list(dict.fromkeys(part.guessed_for for one in plannable for part in one.portions if part.guessed_for))
    if keys:
        low, *_, high = 2 * sorted({sizes.assumed(rhythm.backlog.by_key[key]) for key in keys})
        size = amount(high, sizes.unit) if low == high else f"{number(low)} to {amount(high, sizes.unit)}, by type"
        verb = "has" if len(keys) == 1 else "have"
        remarks.say("assumed_size", f"{count(len(keys), 'issue')} {verb} no estimate; assumed {size}.", keys)


def _note_carry_over(rhythm: Rhythm, sizes: Sizes, carried: Sequence[Carried], remarks: Remarks) -> None:
    if not carried:
        return
    keys = list(dict.fromkeys(one.story.key for one in carried))
    size = amount(round(to_size(sum(one.size for one in carried)), 1), sizes.unit)
    effect = "the given capacity stands" if rhythm.settings.capacity else "taken off capacity"
    if (started := sum(not one.done for one in in_progress(rhythm.backlog))) > len(keys) and rhythm.backlog.snapshot:
        effect += f". The other {started - len(keys)} started are taken to end before the sprint"
    remarks.say("carry_over", f"Carry-over: assumed {size} left of {listing(keys, 3)}; {effect}.", keys)
