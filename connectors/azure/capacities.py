"""The hours, activities and days off that a team enters for each sprint."""

from contextlib import suppress
from datetime import date

from connectors.azure.address import segment
from connectors.azure.api import AzureJson, listed
from connectors.azure.iterations import Iterations, days_in
from connectors.azure.team import AzureTeam
from connectors.backlog import MemberCapacity, Notice, TeamCapacity
from connectors.errors import NotFound, Refused
from connectors.values import amount

_AHEAD = 2
"""Each sprint takes two requests, and few teams fill in more than the next."""


def read_capacities(team: AzureTeam, iterations: Iterations) -> tuple[dict[str, TeamCapacity], list[Notice]]:
    """Of the sprint that began last, which shows the team's usual hours, and of the next few."""
    sprints = iterations.sprints()
    begun = [sprint for sprint in sprints if sprint.state != "future"]
    future = [sprint for sprint in sprints if sprint.state == "future"]
    found = {}
    try:
        for sprint in (*begun[-1:], *future[:_AHEAD]):
            with suppress(NotFound):
                found[sprint.id] = _capacity(team, f"{iterations.path}/{segment(sprint.id)}")
    except Refused as refusal:
        return found, [Notice("no_capacities", f"The team's capacities and days off were not used. {refusal}")]
    return found, []


def _capacity(team: AzureTeam, path: str) -> TeamCapacity:
    members = []
    for raw in listed(team.api.get(f"{path}/capacities", "show the team's capacity"), "teamMembers"):
        if person := team.people.person(raw.get("teamMember")):
            members.append(MemberCapacity(person, _activities(raw), _days_off(raw)))
    if not any(member.days_off or any(member.activities.values()) for member in members):
        members = []  # Azure may list everyone, with nothing entered.
    return TeamCapacity(tuple(members), _days_off(team.api.get(f"{path}/teamdaysoff", "show the team's days off")))


def _activities(member: AzureJson) -> dict[str, float]:
    hours: dict[str, float] = {}
    for activity in listed(member, "activities"):
        name = str(activity.get("name") or "")
        hours[name] = hours.get(name, 0) + (amount(activity.get("capacityPerDay")) or 0)
    return hours


def _days_off(raw: AzureJson) -> tuple[tuple[date, date], ...]:
    return tuple(days for one in listed(raw, "daysOff") if (days := days_in(one, "start", "end")))
