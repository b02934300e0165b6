"""The rule "team": the configured members, who held issues lately, or both."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from connectors.backlog import Backlog, Person
from sprintbot.base.errors import BadTeam
from sprintbot.base.limits import MOST_MEMBERS
from sprintbot.base.names import AmbiguousName, Directory, NoSuchPerson, everyone
from sprintbot.history.record import History
from sprintbot.history.team import RecentTeam, recent_team
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import NOBODY
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.team import (
    AssumedTeam,
    InactiveMember,
    LargeTeam,
    LeftOffTheList,
    Newcomer,
    NoMembers,
    SeemToHaveLeft,
    TeamInTracker,
)
from sprintbot.planning.team.entered import Entered, find_entered
from sprintbot.planning.team.leave import on_leave
from sprintbot.settings.model import BoardSettings, MemberSettings

_LARGEST_GUESS = 25

_Members = dict[Person, MemberSettings]


@dataclass(frozen=True)
class Team:
    people: tuple[Person, ...]
    settings: Mapping[str, MemberSettings]
    """By member id."""
    directory: Directory
    listed: frozenset[str]
    """The ids of those whom the settings name."""
    leavers: tuple[Person, ...]
    """Where the board gives the team: those who seem to have left it, and may still give commands."""
    entered: Entered = field(default_factory=Entered)


def find_team(history: History, decisions: Decisions, last_draft: LastDraft, today: date) -> Warned[Team]:
    backlog, settings = history.rhythm.backlog, history.rhythm.settings
    recent = recent_team(history, _unknown_teams_work(decisions, last_draft))
    listed, of_list = _listed(backlog, settings)
    leavers: tuple[Person, ...] = ()
    entered = find_entered(history.rhythm, today)
    if settings.members and settings.team == "listed":
        if not listed:
            raise BadTeam("Every member's account is deactivated. Name the present team with --team.")
        members, of_board = listed, _left_off_the_list(recent, listed)
    elif named := _named_by_tracker(backlog, entered, recent):
        members, leavers = _with_listed(named, listed), _others(recent.people, (*named, *listed))
        of_board = [TeamInTracker(_names(named), backlog.board.traits.name, entered.sprint, _names(leavers))]
    else:
        members, of_board = _from_the_board(recent, listed, on_leave(recent, history, decisions.off, today), settings)
        leavers = _others(recent.leavers, members)
    if len(members) > MOST_MEMBERS:
        raise BadTeam(f"The team has {len(members)} members, and the limit is {MOST_MEMBERS}. Name fewer with --team.")
    by_id = {person.id: own for person, own in members.items()}
    directory = Directory(members, {own.name: (person,) for person, own in by_id.items()})
    team = Team(tuple(members), by_id, directory, frozenset(person.id for person in listed), leavers, entered)
    return team, [*of_list, *of_board]


def _unknown_teams_work(decisions: Decisions, last_draft: LastDraft) -> frozenset[str]:
    """Giving away one issue of a draft for an unknown team does not make its assignee the whole team."""
    return last_draft.placed | decisions.leaving if NOBODY in last_draft.plan.values() else frozenset()


def _listed(backlog: Backlog, settings: BoardSettings) -> Warned[_Members]:
    members: _Members = {}
    warnings: list[PlanWarning] = []
    if not settings.members:
        return members, warnings
    directory = everyone(backlog)
    for member in settings.members:
        try:
            person = directory.find(member.name)
        except AmbiguousName as error:
            raise BadTeam(f"Team member {error}") from None
        except NoSuchPerson as error:
            if not backlog.snapshot:
                fix = f"Use the name, e-mail address or id that {backlog.board.traits.name} shows."
                raise BadTeam(f"Team member {error} {fix}") from None
            person = Person(member.name, member.name)
            if backlog.people:
                warnings.append(Newcomer(error.mismatch))
        if person in members:
            raise BadTeam(f"{person.name} is on the team twice. Remove one of the two entries.")
        if person.active:
            members[person] = member
        else:
            warnings.append(InactiveMember(person.name))
    return members, warnings


def _left_off_the_list(recent: RecentTeam, listed: _Members) -> Sequence[PlanWarning]:
    others = _others(recent.people, listed)
    return [LeftOffTheList(_names(others))] if others and recent.evidence != "whole_board" else []


def _named_by_tracker(backlog: Backlog, entered: Entered, recent: RecentTeam) -> list[Person]:
    """Those with hours, and on a board where nobody has held an issue yet, the team's list."""
    with_hours = [one.person for one in entered.members.values()]
    without = _others(recent.people, with_hours)
    if with_hours:
        # Where most have entered nothing yet, having no hours says nothing.
        return [*with_hours, *without] if len(without) > len(with_hours) else with_hours
    people = [person for person in backlog.members if person.active and not person.bot]
    return people if not recent.people and len(people) <= _LARGEST_GUESS else []


def _with_listed(found: Sequence[Person], listed: _Members) -> _Members:
    members = {person: MemberSettings(name=person.id) for person in _others(found, listed)} | listed
    return dict(sorted(members.items(), key=lambda entry: (entry[0].name.casefold(), entry[0].id)))


def _from_the_board(
    recent: RecentTeam, listed: _Members, away: Sequence[Person], settings: BoardSettings
) -> Warned[_Members]:
    found = (*recent.people, *away)
    members = _with_listed(found, listed)
    added = _names(_others(list(listed), found))
    warnings: list[PlanWarning] = [AssumedTeam(_names(found), recent.evidence, recent.gone, added)]
    amendable = settings.team == "board"
    if leavers := _others(recent.leavers, members):
        warnings.append(SeemToHaveLeft(_names(leavers), amendable))
    if onlookers := _others(recent.onlookers, members):
        warnings.append(NoMembers(_names(onlookers), amendable))
    if len(members) > _LARGEST_GUESS:
        warnings.append(LargeTeam(len(members)))
    return members or {Person(NOBODY, "The team"): MemberSettings(name=NOBODY)}, warnings


def _others(people: Sequence[Person], members: Collection[Person]) -> tuple[Person, ...]:
    ids = {member.id for member in members}
    return tuple(person for person in people if person.id not in ids)


def _names(people: Sequence[Person]) -> tuple[str, ...]:
    return tuple(person.name for person in people)
