"""Warnings about who is on the team, and how much time they have."""

import json
from collections.abc import Mapping, Sequence
from typing import assert_never

from sprintbot.base.words import amount, capitalized, count, listing, number, percent
from sprintbot.model.warnings import team
from sprintbot.reports.sentences.directives import word_days
from sprintbot.reports.sentences.warnings.hints import Reader, for_terminal, sets_capacity

_EVIDENCE: Mapping[team.TeamEvidence, str] = {
    "sprints": "in recent sprints",
    "sprints_and_open_issues": "lately",
    "whole_board": "on the board",
}
_NAME_SOURCES: Mapping[team.NameSource, str] = {
    "time_off": "Time off",
    "estimate": "The estimate for {}",
    "field": 'The field "{}"',
    "sheet": "{}",
}
_LATER_RUNS = (
    " Later runs add nothing to this plan but pinned and mandatory work. That work, or planning afresh, may go to"
    " someone who is off."
)
INSTEAD_OF_IN_PUBLIC = (
    "Put time off and capacity in the configuration and estimates on the board, or name a private issue as"
    " `planning_issue`."
)


def word(warning: team.TeamWarning, reader: Reader) -> str:
    match warning:
        case team.AssumedTeam():
            return _assumed_team(warning, reader)
        case team.TeamInTracker():
            return _team_in_tracker(warning, reader)
        case team.EnteredCapacity():
            return _entered_capacity(warning)
        case team.SeemToHaveLeft(names, amendable):
            said = f"No new work for {listing(names)}, who held nothing in the last two sprints and may have left."
            return said + for_terminal(_to_add(names, amendable), reader)
        case team.NoMembers(names, amendable):
            seem = "seems" if len(names) == 1 else "seem"
            said = f"No work for {listing(names)}, who {seem} only to look after issues."
            return said + for_terminal(_to_add(names, amendable), reader)
        case team.LeftOffTheList(names):
            said = f"Not on the list of members, but active on the board: {listing(names, 6)}."
            return said + for_terminal('With team = "board", the list only adds to those who are found there.', reader)
        case team.DefaultAssignee(names, tracker):
            issues = f"{count(len(warning.keys), 'issue')} that {tracker} gave"
            return f"Taken as unassigned: {issues} to {listing(names)} by default. Undo gives them back."
        case team.DefaultMember(names, tracker):
            said = f"{capitalized(tracker)} gave {count(len(warning.keys), 'issue')} to {listing(names)} by default."
            return f"{said} A member keeps such issues, so clear the assignee of any that others may take."
        case team.CraftsFound(crafts):
            found = listing((f"{craft} ({', '.join(names)})" for craft, names in crafts), 6)
            return f"Learned crafts: {found}." + for_terminal("A member's does = [...] states theirs.", reader)
        case team.LargeTeam(members):
            return f"{count(members, 'member')} are many for one team." + for_terminal(
                "Name yours with --team.", reader
            )
        case team.InactiveMember(name):
            return f"{name}'s account is deactivated, so they are not planned for."
        case team.Unassignable(name, project, advice):
            return (
                f"{name} is planned for {listing(warning.keys)} without being assigned, as they may not hold issues in"
                f" {project}. {advice}"
            )
        case team.LeftAsAssigned():
            return (
                f"No assignee is written for {listing(warning.keys)}: an item that takes none, or has several, is left"
                " as it is. Assign it yourself."
            )
        case team.NotStoredInPublic(agreed):
            return (
                "Anyone can read the planning issue, so time off, sizes and a capacity hold for this run only, and are"
                f" not stored.{_LATER_RUNS if agreed else ''} {INSTEAD_OF_IN_PUBLIC}"
            )
        case team.Newcomer(mismatch):
            return f"Planned as a newcomer, since in the export {mismatch.in_words()}"
        case team.UnmatchedAssignee(mismatch):
            return f"The assignee for {listing(warning.keys)}: {mismatch.in_words()}"
        case team.UnmatchedMember(mismatch, source, where):
            return f"{_NAME_SOURCES[source].format(where)}: {mismatch.in_words('no member')}"
        case team.TimeOffIgnored(name, spans, sprint):
            return f"{name}'s time off on {word_days(spans)} is not in {sprint}."
        case team.AbsencesFound(file, names, assumed_zone):
            zone = f", by {assumed_zone} time" if assumed_zone else ""
            return f"{file} has time off for {listing(names, 8)}{zone}."
        case team.UnclearAbsences(file, days):
            events = f"{count(len(days), 'event')} not clearly naming a member ({listing(map(str, sorted(set(days))))})"
            return f"{file}: passed over {events}. Put the member's full name in the title."
        case team.AssumedCapacity():
            return _assumed_capacity(warning, reader)
        case team.KeptForUnplanned():
            return _kept_for_unplanned(warning, reader)
        case team.CapacityByCount(issues, capacity, for_whole_team):
            whom = "the team" if for_whole_team else "each member"
            return (
                f"No finished sprints to go by, and hardly any estimates: assumed {count(issues, 'issue')}"
                f" ({amount(*capacity)}) for {whom}{sets_capacity(reader)}."
            )
        case team.GuessedCapacity(names):
            return f"Past sprints do not show the capacity of {listing(names)}, so it is a guess."
        case team.DefaultCapacity(capacity, for_whole_team, reserve):
            whom = "the team" if for_whole_team else "each member"
            less = f", less a reserve of {percent(reserve)}" if reserve else ""
            return f"No finished sprints to go by: assumed {amount(*capacity)} for {whom}{less}{sets_capacity(reader)}."
    assert_never(warning)


def _assumed_team(warning: team.AssumedTeam, reader: Reader) -> str:
    names = warning.names
    if not names and warning.added:
        return f"Nobody holds an issue, so the team is those who are listed: {listing(warning.added)}."
    if not names:
        return "Nobody holds an issue, so the team is planned as one." + for_terminal('Name it: --team "A,B".', reader)
    who = f"the {len(names)} people who" if len(names) > 1 else f"{names[0]}, who"
    added = f", and by the settings {listing(warning.added)}" if warning.added else ""
    gone = [name for name in warning.left if name not in warning.added]
    left = f" Taken to have left: {listing(gone)}." if gone else ""
    hint = for_terminal("(--team sets it)", reader)
    return f"The team is {who} held issues {_EVIDENCE[warning.evidence]}{added}{hint}.{left}"


def _team_in_tracker(warning: team.TeamInTracker, reader: Reader) -> str:
    source = f"the capacity entered for {warning.sprint}" if warning.sprint else "its list of members"
    said = f"The team is {listing(warning.names, 8)}, by {source} in {warning.tracker}"
    idle = f" No new work for {listing(warning.without_hours)}, with no hours there." if warning.without_hours else ""
    return f"{said}{for_terminal('(--team sets it)', reader)}.{idle}"


def _entered_capacity(warning: team.EnteredCapacity) -> str:
    hours = f"the hours entered for {warning.sprint} in {warning.tracker}"
    if warning.in_hours:
        return f"Capacity is {hours}, less days off."
    scaled = "" if warning.change == 1 else f", and scaled to {percent(warning.change)} as those hours have changed"
    return f"The team's capacity is divided by {hours}{scaled}."


def _to_add(names: Sequence[str], amendable: bool) -> str:
    entry = f"[[boards.members]] with name = {json.dumps(names[0], ensure_ascii=False)}"
    setting = "" if amendable else 'set team = "board" and '
    return f"To plan for {'them' if len(names) == 1 else 'one of them'}, {setting}add {entry}."


def _assumed_capacity(warning: team.AssumedCapacity, reader: Reader) -> str:
    sprints = "sprint" if warning.sprints == 1 else count(warning.sprints, "sprint")
    sprints += " with finished work" if warning.passed_over else ""
    adjusted = "" if warning.adjusted is None else f", or {number(warning.adjusted)} with these people and days"
    how = "in it" if warning.sprints == 1 else "on average" if warning.varied else "in each"
    assumed = f", {number(warning.assumed)} of them assumed for unestimated work" if warning.assumed else ""
    each = f"{amount(*warning.velocity)} finished {how}{assumed}{adjusted}"
    which = f"{warning.sprints} of the last {warning.sprints + 1} sprints" if warning.odd else f"the last {sprints}"
    said = [f"Capacity is the velocity of {which}: {each}{sets_capacity(reader)}."]
    if warning.odd:
        name, delivered = warning.odd
        said.append(f"{name}, with {amount(*delivered)}, was unlike the others and does not count.")
    if warning.reserve_ignored:
        said.append("Velocity takes no reserve; the setting unplanned keeps part of it free.")
    if warning.passed_over:
        said.append(f"Passed over {listing(warning.passed_over)}, which delivered nothing that counts.")
    return " ".join(said)


def _kept_for_unplanned(warning: team.KeptForUnplanned, reader: Reader) -> str:
    kept = f"Kept free for unplanned work: {amount(*warning.kept)}"
    if warning.measured is None:
        return f"{kept}, {percent(warning.share)} of velocity, as set."
    most = "half of velocity, " if warning.measured > warning.share else ""
    cause = f"{round(100 * warning.measured)}% of finished work was created after its sprint began"
    return f"{kept}, {most}since {cause}{for_terminal('(unplanned = 0 turns this off)', reader)}."
