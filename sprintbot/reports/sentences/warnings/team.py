"""Warnings about who is on the team, and how much time they have."""

from collections.abc import Mapping
from typing import assert_never

from sprintbot.base.words import amount, count, listing, number, percent
from sprintbot.model.warnings import team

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


def word(warning: team.TeamWarning) -> str:
    match warning:
        case team.AssumedTeam():
            return _assumed_team(warning)
        case team.LargeTeam(members):
            return f"{count(members, 'member')} are many for one team. Name yours with --team."
        case team.InactiveMember(name):
            return f"{name}'s account is deactivated, so they are not planned for."
        case team.Newcomer(mismatch):
            return f"Planned as a newcomer, since in the export {mismatch.in_words()}"
        case team.UnmatchedAssignee(mismatch):
            return f"The assignee for {listing(warning.keys)}: {mismatch.in_words()}"
        case team.UnmatchedMember(mismatch, source, where):
            return f"{_NAME_SOURCES[source].format(where)}: {mismatch.in_words('no member')}"
        case team.TimeOffIgnored(name, spans, sprint):
            return f"{name}'s time off {listing(spans)} is not in {sprint}."
        case team.AbsencesFound(file, names, assumed_zone):
            zone = f", by {assumed_zone} time" if assumed_zone else ""
            return f"{file} has time off for {listing(names, 8)}{zone}."
        case team.UnclearAbsences(file, days):
            events = f"{count(len(days), 'event')} not clearly naming a member ({listing(map(str, sorted(set(days))))})"
            return f"{file}: passed over {events}. Put the member's full name in the title."
        case team.AssumedCapacity():
            return _assumed_capacity(warning)
        case team.GuessedCapacity(names):
            return f"Past sprints do not show the capacity of {listing(names)}, so it is a guess."
        case team.DefaultCapacity(capacity, for_whole_team, reserve):
            whom = "the team" if for_whole_team else "each member"
            less = f", less a reserve of {percent(reserve)}" if reserve else ""
            return f"No finished sprints to go by: assumed {amount(*capacity)} for {whom}{less} (--capacity sets it)."
    assert_never(warning)


def _assumed_team(warning: team.AssumedTeam) -> str:
    names = warning.names
    if not names:
        return 'Nobody holds an issue, so the team is planned as one. Name it: --team "A,B".'
    who = f"the {len(names)} people who" if len(names) > 1 else f"{names[0]}, who"
    left = f" Taken to have left: {listing(warning.left)}." if warning.left else ""
    return f"The team is {who} held issues {_EVIDENCE[warning.evidence]} (--team sets it).{left}"


def _assumed_capacity(warning: team.AssumedCapacity) -> str:
    sprints = count(warning.sprints, "sprint") + (" with finished work" if warning.passed_over else "")
    adjusted = "" if warning.adjusted is None else f", or {number(warning.adjusted)} with these people and days"
    each = f"{amount(*warning.velocity)} finished in each{adjusted}"
    said = [f"Capacity is the velocity of the last {sprints}: {each} (--capacity sets it)."]
    if warning.reserve_ignored:
        said.append("It reflects unplanned work already, so no reserve is taken.")
    if warning.passed_over:
        what = "nothing" if warning.velocity.unit == "issues" else "no estimated work"
        said.append(f"Passed over {listing(warning.passed_over)}, which finished {what}.")
    return " ".join(said)
