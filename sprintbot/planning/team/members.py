"""The rule "team": the configured members, or else who held issues lately."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from connectors.backlog import Backlog, Person
from sprintbot.base.errors import BadTeam
from sprintbot.base.limits import MOST_MEMBERS
from sprintbot.base.names import AmbiguousName, Directory, NoSuchPerson, everyone
from sprintbot.history.record import History
from sprintbot.history.team import recent_team
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import NOBODY
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.team import AssumedTeam, InactiveMember, LargeTeam, Newcomer
from sprintbot.settings.model import BoardSettings, MemberSettings

_LARGEST_GUESS = 25


@dataclass(frozen=True)
class Team:
    people: tuple[Person, ...]
    settings: Mapping[str, MemberSettings]
    """By member id."""
    directory: Directory


def find_team(history: History, ignored: Collection[str] = ()) -> Warned[Team]:
    """The assignees of the `ignored` issues say nothing of who is on the team."""
    backlog, settings = history.rhythm.backlog, history.rhythm.settings
    members, warnings = _configured(backlog, settings) if settings.members else _from_the_board(history, ignored)
    if len(members) > MOST_MEMBERS:
        raise BadTeam(f"The team has {len(members)} members, and the limit is {MOST_MEMBERS}. Name fewer with --team.")
    by_id = {person.id: own for person, own in members.items()}
    aliases = {own.name: (person,) for person, own in by_id.items()}
    return Team(tuple(members), by_id, Directory(members, aliases)), warnings


def unknown_teams_work(decisions: Decisions, last_draft: LastDraft) -> frozenset[str]:
    """Giving away one issue of a draft for an unknown team does not make its assignee the whole team."""
    return last_draft.placed | decisions.leaving if NOBODY in last_draft.plan.values() else frozenset()


def _configured(backlog: Backlog, settings: BoardSettings) -> Warned[dict[Person, MemberSettings]]:
    directory = everyone(backlog)
    members: dict[Person, MemberSettings] = {}
    warnings: list[PlanWarning] = []
    for member in settings.members:
        try:
            person = directory.find(member.name)
        except AmbiguousName as error:
            raise BadTeam(f"Team member {error}") from None
        except NoSuchPerson as error:
            if not backlog.snapshot:
                raise BadTeam(f"Team member {error} Use the name, e-mail address or id that Jira shows.") from None
            person = Person(member.name, member.name)
            if backlog.people:
                warnings.append(Newcomer(error.mismatch))
        if person in members:
            raise BadTeam(f"{person.name} is on the team twice. Remove one of the two entries.")
        if person.active:
            members[person] = member
        else:
            warnings.append(InactiveMember(person.name))
    if not members:
        raise BadTeam("Every member's account is deactivated. Name the present team with --team.")
    return members, warnings


def _from_the_board(history: History, ignored: Collection[str]) -> Warned[dict[Person, MemberSettings]]:
    recent = recent_team(history, ignored)
    warnings: list[PlanWarning] = [AssumedTeam(tuple(one.name for one in recent.people), recent.evidence, recent.left)]
    if len(recent.people) > _LARGEST_GUESS:
        warnings.append(LargeTeam(len(recent.people)))
    people = recent.people or [Person(NOBODY, "The team")]
    return {person: MemberSettings(name=person.id) for person in people}, warnings
