"""Says what was assumed about the board as a whole. Rules that assume one thing say so themselves."""

from collections.abc import Mapping, Sequence
from datetime import date

from sprintbot.base.names import plain
from sprintbot.base.units import to_size
from sprintbot.base.words import amount, count, day, listing, number, suggestion
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.history.record import in_progress
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import PlannedSprint
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.team.carry_over import Carried
from sprintbot.planning.work.candidates import Candidate


def note_assumptions(
    rhythm: Rhythm,
    sprint: PlannedSprint,
    today: date,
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
        _note_dates(rhythm, sprint, today, remarks)
    else:
        remarks[:] = [
            one for one in remarks if one.code not in ("assumed_team", "assumed_capacity", "default_capacity")
        ]
        remarks.say("nothing_to_plan", "Nothing to plan: no unfinished story is waiting in the backlog.")
    _note_unknown_kinds(rhythm, remarks)
    _note_sizes(rhythm, sizes, candidates, remarks)
    _note_carry_over(rhythm, sizes, carried, remarks)
    if idle := sorted((decisions.pinned | decisions.dropped) - candidates.keys()):
        remarks.say(
            "not_a_candidate", f"Pinned or dropped, but not in the backlog or the draft: {listing(idle)}.", idle
        )
    for notice in backlog.notices:
        remarks.say(notice.code, notice.message, notice.keys)


def _note_dates(rhythm: Rhythm, sprint: PlannedSprint, today: date, remarks: Remarks) -> None:
    settings, sprints = rhythm.settings, rhythm.backlog.sprints
    own_dates = any(one.id == sprint.id and one.start == sprint.starts_at for one in sprints)
    if settings.start and sprint.start not in (settings.start, rhythm.working_day(settings.start)):
        cause = f"{sprint.name} has its own dates in Jira" if own_dates else "a sprint has started since"
        remarks.say("start_ignored", f"The start {settings.start} is not used: {cause}.")
    elif sprint.end < today:
        remarks.say("start_in_the_past", f"The sprint's dates, from {sprint.start}, are in the past.")
    elif not (own_dates or settings.start or rhythm.measured_days):
        days = f"{count(len(sprint.days), 'working day')} from {day(sprint.start)}"
        remarks.say("assumed_dates", f"No sprint dates to go by: assumed {days} (--start sets it).")
    undated = [one.name for one in sprints if one.state == "future" and not one.start and not one.shared]
    if undated and sprint.id is None and not settings.sprint:
        remarks.say("new_sprint", f"Not taken for the next sprint: {listing(undated)} (--sprint fills one).")


def _note_unknown_kinds(rhythm: Rhythm, remarks: Remarks) -> None:
    """A mistyped speed would lose a "never" in silence. One for work that the board does not hold is no fault."""
    speeds = [kind for member in rhythm.settings.members for kind in member.speed]
    if not speeds and not rhythm.settings.shares:
        return
    known = {
        plain(kind): kind for issue in rhythm.backlog.issues for kind in (issue.type, *issue.labels, *issue.components)
    }
    for setting, kinds in (("speed", speeds), ("shares", rhythm.settings.shares)):
        for kind in (kind for kind in kinds if plain(kind) not in known):
            if (hint := suggestion(kind, known.values())) or setting == "shares":
                remarks.say("unknown_kind", f'{setting}: no issue has the label, component or type "{kind}".{hint}')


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
        effect += f". Taken to end before the sprint: {count(started - len(keys), 'other started issue')}"
    remarks.say("carry_over", f"Carry-over: assumed {size} left of {listing(keys, 3)}; {effect}.", keys)
