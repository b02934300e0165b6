"""sprintbot, and the simple rules that it is held against."""

import json
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from typer.testing import CliRunner

from benchmarks.replay.boards import RealIssue
from benchmarks.replay.cases import TEAM_SPRINTS, Case
from benchmarks.replay.export import exported
from sprintbot.cli.app import app


@dataclass(frozen=True)
class Answer:
    given: dict[str, str | None]
    """By key, for each issue that was selected."""
    sure: dict[str, bool] = field(default_factory=dict)


def proposed(case: Case) -> Answer:
    with exported(case) as (export, no_settings):
        flags = {"--csv": export, "--config": no_settings, "--team": ",".join(case.team), "--capacity": case.capacity}
        result = CliRunner().invoke(
            app, ["propose", "--json", *(f"{flag}={value}" for flag, value in flags.items())], catch_exceptions=False
        )
    if not result.stdout:
        raise RuntimeError(f"No plan for {case.sprint.name}: {result.stderr}")
    selected = json.loads(result.stdout)["selected"]
    return Answer(
        {issue["key"]: issue["assignee"] for issue in selected},
        {issue["key"]: issue["fit"]["sure"] for issue in selected if issue.get("fit")},
    )


def busiest(case: Case) -> Answer:
    recent = case.earlier[-TEAM_SPRINTS:]
    member = _did_most(case, lambda past: any(map(past.delivered_in, recent)))
    return Answer({issue.key: member for issue in case.backlog})


def by_epic_or_component(case: Case) -> Answer:
    """Who did most of its epic, else of its components, else of all work."""

    def member_for(issue: RealIssue) -> str | None:
        return _did_most(case, lambda past: bool(issue.parent) and past.parent == issue.parent) or _did_most(
            case, lambda past: not set(past.components).isdisjoint(issue.components)
        )

    fallback = _did_most(case, lambda past: True)
    return Answer({issue.key: member_for(issue) or fallback for issue in case.backlog})


def _did_most(case: Case, counts: Callable[[RealIssue], bool]) -> str | None:
    return _commonest(one.assignee for one in case.past if one.delivered and one.assignee in case.team and counts(one))


def _commonest(names: Iterable[str]) -> str | None:
    return next((name for name, _ in Counter(sorted(names)).most_common(1)), None)
