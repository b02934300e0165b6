"""The rule "team": the configured members, or else who held issues lately."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta

from connectors.backlog import Backlog, Person
from sprintbot.base.errors import BadInput
from sprintbot.base.limits import MOST_MEMBERS
from sprintbot.base.names import AmbiguousName, Directory, NoSuchPerson
from sprintbot.base.words import count, listing
from sprintbot.board.sizes import Sizes
from sprintbot.history.record import PastSprint, holders_of, in_progress
from sprintbot.model.proposal import NOBODY
from sprintbot.planning.remarks import Remarks
from sprintbot.settings.model import BoardSettings, MemberSettings

RECENT_SPRINTS = 2
"""Whoever held nothing in this many closed sprints, nor in the active one, has left."""
_RECENT_DAYS = timedelta(days=60)
_LARGEST_GUESS = 25


@dataclass(frozen=True)
class Team:
    people: tuple[Person, ...]
    settings: Mapping[str, MemberSettings]
    directory: Directory

    def find(self, name: str, where: str, remarks: Remarks) -> Person | None:
        """The member that a name means; one that matches none, or two, is reported."""
        try:
            return self.directory.find(name)
        except LookupError as error:
            remarks.say("unmatched_name", f"{where}: {str(error).replace('nobody', 'no member')}")
            return None


def find_team(
    backlog: Backlog,
    settings: BoardSettings,
    sizes: Sizes,
    past: Sequence[PastSprint],
    remarks: Remarks,
    ignored: frozenset[str] = frozenset(),
) -> Team:
    """The assignees of the `ignored` issues say nothing of who is on the team."""
    if settings.members:
        members = _configured(backlog, settings, remarks)
    else:
        people = sorted(
            _from_the_board(backlog, sizes, past, remarks, ignored), key=lambda one: (one.name.casefold(), one.id)
        )
        members = {person: MemberSettings(name=person.id) for person in people}
    if len(members) > MOST_MEMBERS:
        raise BadInput(f"The team has {len(members)} members, and the limit is {MOST_MEMBERS}. Name fewer with --team.")
    by_id = {person.id: own for person, own in members.items()}
    aliases = {own.name: (person,) for person, own in by_id.items()}
    return Team(tuple(members), by_id, Directory(members, aliases))


def everyone(backlog: Backlog) -> Directory:
    holders = (issue.assignee for issue in backlog.issues if issue.assignee)
    return Directory((*holders, *backlog.people), backlog.aliases)


def _configured(backlog: Backlog, settings: BoardSettings, remarks: Remarks) -> dict[Person, MemberSettings]:
    directory = everyone(backlog)
    members: dict[Person, MemberSettings] = {}
    for member in settings.members:
        try:
            person = directory.find(member.name)
        except AmbiguousName as error:
            raise BadInput(f"Team member {error}") from None
        except NoSuchPerson as error:
            if not backlog.snapshot:
                raise BadInput(f"Team member {error} Use the name, e-mail address or id that Jira shows.") from None
            person = Person(member.name, member.name)
            if backlog.people:
                remarks.say("unmatched_name", f"Planned as a newcomer, since in the export {error}")
        if person in members:
            raise BadInput(f"{person.name} is on the team twice. Remove one of the two entries.")
        if person.active:
            members[person] = member
        else:
            remarks.say("inactive_member", f"{person.name}'s account is deactivated, so they are not planned for.")
    if not members:
        raise BadInput("Every member's account is deactivated. Name the present team with --team.")
    return members


def _from_the_board(
    backlog: Backlog, sizes: Sizes, past: Sequence[PastSprint], remarks: Remarks, ignored: frozenset[str]
) -> list[Person]:
    holders: dict[str, Person] = {}
    for sprint in past[-RECENT_SPRINTS:]:
        holders |= sprint.holders
    for story in in_progress(backlog):
        holders |= holders_of(story, sizes)
    source = "in recent sprints"
    if backlog.snapshot or not past:
        holders |= _holders_without_sprints(backlog, ignored, recently_done=not past)
        source = "lately" if past else "on the board"
    people = [person for person in holders.values() if person.active and not person.bot]
    if not people:
        remarks.say("assumed_team", 'Nobody holds an issue, so the team is planned as one. Name it: --team "A,B".')
        return [Person(NOBODY, "The team")]
    who = f"the {len(people)} people who" if len(people) > 1 else f"{people[0].name}, who"
    message = f"The team is {who} held issues {source} (--team sets it)."
    gone = {one.name for sprint in past for one in sprint.holders.values() if not one.bot} - {
        one.name for one in people
    }
    remarks.say("assumed_team", message + (f" Taken to have left: {listing(sorted(gone))}." if gone else ""))
    if len(people) > _LARGEST_GUESS:
        remarks.say("large_team", f"{count(len(people), 'member')} are many for one team. Name yours with --team.")
    return people


def _holders_without_sprints(backlog: Backlog, ignored: frozenset[str], recently_done: bool) -> dict[str, Person]:
    issues = [issue for issue in backlog.issues if issue.level != "epic" and not {issue.key, issue.parent} & ignored]
    latest = max((issue.resolved for issue in issues if issue.resolved), default=None)
    done = [
        one for one in issues if one.done and not (latest and one.resolved and one.resolved < latest - _RECENT_DAYS)
    ]
    held = [issue for issue in issues if not issue.done] + (done if recently_done else [])
    return {issue.assignee.id: issue.assignee for issue in held if issue.assignee}
