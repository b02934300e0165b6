"""Applies every rule that comes before the choice, in order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from connectors.backlog import Backlog, Person, Unit
from sprintbot.base.errors import BadInput
from sprintbot.base.limits import LARGEST_ESTIMATE, MOST_ISSUES
from sprintbot.board.calendar import Calendar
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.sizes import Sizes
from sprintbot.board.target import target_sprint
from sprintbot.board.timeline import Timeline
from sprintbot.history.record import PastSprint, in_progress, past_sprints
from sprintbot.history.speeds import learned_speeds
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import NOBODY, PlannedSprint, Remark
from sprintbot.planning.assumptions import note_assumptions
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.team.assignees import as_people_assigned
from sprintbot.planning.team.calendars import member_calendars
from sprintbot.planning.team.capacity import Capacities, Teammate
from sprintbot.planning.team.carry_over import Carried, CarryOverForecast, rolled_over
from sprintbot.planning.team.estimates import Estimates
from sprintbot.planning.team.members import find_team
from sprintbot.planning.team.stated_estimates import StatedEstimates
from sprintbot.planning.work.blocks import link_blockers
from sprintbot.planning.work.candidates import Candidate, cut_into_pieces, find_candidates, holder_of
from sprintbot.planning.work.mandatory import mark_mandatory
from sprintbot.planning.work.screening import Screening
from sprintbot.planning.work.sharing import share_out
from sprintbot.planning.work.value import set_values
from sprintbot.settings.model import BoardSettings


@dataclass(frozen=True)
class Situation:
    """All that is known before anything is chosen."""

    backlog: Backlog
    """With only the assignees that people chose."""
    settings: BoardSettings
    decisions: Decisions
    unit: Unit
    sprint: PlannedSprint
    timeline: Timeline
    team: Sequence[Teammate]
    past: Sequence[PastSprint]
    carried: Sequence[Carried]
    candidates: Mapping[str, Candidate]
    """By key, in the order in which they are wanted: goal, priority, rank."""
    remarks: Sequence[Remark]

    @property
    def capacity(self) -> int:
        return sum(mate.capacity for mate in self.team if not mate.guest)


def situate(backlog: Backlog, settings: BoardSettings, decisions: Decisions, now: datetime) -> Situation:
    _check_limits(backlog)
    remarks = Remarks()
    backlog = as_people_assigned(backlog, decisions, remarks)
    rhythm, sizes = Rhythm(backlog, settings), Sizes(backlog)
    today = now.astimezone(rhythm.zone).date()
    sprint = target_sprint(backlog, settings, now, decisions.draft)
    past = past_sprints(rhythm, sizes)

    # Giving away one issue of a draft for an unknown team does not make its assignee the whole team.
    unknown = decisions.placed if NOBODY in decisions.previous.values() else frozenset()
    people = find_team(backlog, settings, sizes, past, remarks, ignored=unknown)
    calendars = member_calendars(people, rhythm, sprint, today, decisions.off, remarks)
    week = rhythm.week.union(*(calendar.week for calendar in calendars.values()))
    timeline = Timeline.between(sprint.days[0], sprint.days[-1], week, rhythm.zone)
    team = Capacities(people, rhythm, timeline, calendars, sizes, past, remarks).teammates()
    stated = StatedEstimates(backlog, people, sizes.unit, remarks).read(settings, decisions.estimates)
    estimates = Estimates(sizes, people, stated, learned_speeds(past, rhythm) if settings.learn_speeds else {})

    rolled = rolled_over(backlog, settings, decisions, sprint)
    carried = CarryOverForecast(team, estimates, settings).carried(backlog, rolled, today, sprint.start)
    if not settings.capacity:
        team = [replace(mate, carried=sum(one.efforts.get(at, 0) for one in carried)) for at, mate in enumerate(team)]

    candidates = find_candidates(backlog, sprint, decisions, estimates, {issue.key for issue in rolled})
    team += _guests(candidates, team, Calendar(week), decisions.dropped)
    for candidate in candidates.values():
        cut_into_pieces(candidate, team, estimates)
        share_out(candidate, team, estimates)
    link_blockers(candidates, backlog, sizes, {issue.key for issue in (*in_progress(backlog), *rolled)})
    mark_mandatory(candidates, rhythm, sizes, sprint, today, remarks)
    Screening(candidates, team, settings, sizes.unit, decisions.dropped, remarks).run()
    wanted = set_values(candidates.values(), backlog, settings, sum(one.full for one in team if not one.guest), remarks)

    note_assumptions(rhythm, sprint, today, sizes, candidates, carried, decisions, remarks)
    ordered = {candidate.key: candidate for candidate in wanted}
    return Situation(backlog, settings, decisions, sizes.unit, sprint, timeline, team, past, carried, ordered, remarks)


def _guests(
    candidates: Mapping[str, Candidate], team: Sequence[Teammate], calendar: Calendar, dropped: frozenset[str]
) -> list[Teammate]:
    """An issue that people pinned, or gave to someone outside the team while in the draft, stays there with them."""
    members = {mate.person.id for mate in team}
    work: dict[Person, int] = {}
    for candidate in candidates.values():
        in_draft = candidate.issue.sprint is not None and candidate.key not in dropped
        for portion in candidate.portions if candidate.pinned or in_draft else ():
            holder = holder_of(candidate.issue, portion)
            if holder and holder.id not in members and (holder.active or candidate.pinned):
                work[holder], candidate.pinned = work.get(holder, 0) + portion.size, True
    return [Teammate(person, calendar, size, size, 0, guest=True) for person, size in work.items()]


def _check_limits(backlog: Backlog) -> None:
    if len(backlog.issues) > MOST_ISSUES:
        raise BadInput(
            f"The board has over {MOST_ISSUES:,} issues, which is the limit. Narrow its filter or the export."
        )
    for issue in backlog.issues:
        if not issue.done and (issue.size or 0) > LARGEST_ESTIMATE:
            raise BadInput(f"{issue.key} has an estimate above the limit of {LARGEST_ESTIMATE:,}. Correct it in Jira.")
