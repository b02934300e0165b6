"""The JSON of `status` and of `roadmap`. docs/status.md and docs/roadmap.md describe it."""

from dataclasses import asdict

from sprintbot.model.roadmap import Roadmap, SprintAhead, TeamRoadmap
from sprintbot.model.status import Blocked, Lingering, Promise, SprintIssue, SprintStatus
from sprintbot.reports.documents import (
    JsonDocument,
    decision_document,
    fields_of,
    forecast_document,
    milestone_document,
    warning_document,
)
from sprintbot.reports.questions import roadmap_warnings, status_warnings
from sprintbot.reports.sentences.roadmap import word_allowances, word_dependency, word_shared
from sprintbot.reports.sentences.status import word_stuck


def status_document(status: SprintStatus) -> JsonDocument:
    plan = status.plan
    return {
        "format": 1,
        **fields_of(plan, "board", "sprint", "unit"),
        "done": status.done,
        "left": status.left,
        "added": status.added,
        "days_gone": status.days_gone,
        "days_left": status.days_left,
        "forecast": (forecast_document(status.forecast) or {}) | {"done_15": status.done_15},
        "goal": plan.goal,
        "goal_work": _promise(status.goal),
        "mandatory_work": _promise(status.mandatory),
        "stuck": [_stuck(issue) for issue in status.stuck],
        "decisions": [decision_document(decision) for decision in plan.decisions],
        "issues": [_issue(issue) for issue in status.issues],
        "burn_up": [{"day": one.day.isoformat(), "scope": one.scope, "done": one.done} for one in status.burn_up],
        "warnings": [warning_document(warning) for warning in status_warnings(status)],
    }


def roadmap_document(roadmap: Roadmap) -> JsonDocument:
    sprints = [_sprint(sprint, team) for team in roadmap.teams for sprint in team.sprints]
    return {
        "format": 1,
        "boards": [_team(team) for team in roadmap.teams],
        "sprints": sorted(sprints, key=lambda one: one["start"]),
        "epics": [milestone_document(epic) for epic in roadmap.epics],
        "versions": [milestone_document(version) for version in roadmap.versions],
        "dependencies": [asdict(one) | {"message": word_dependency(one)} for one in roadmap.dependencies],
        "shared_members": [asdict(one) | {"message": word_shared(one)} for one in roadmap.shared_members],
    }


def _promise(promise: Promise | None) -> JsonDocument | None:
    return asdict(promise) if promise else None


def _stuck(issue: SprintIssue) -> JsonDocument:
    return {
        "key": issue.key,
        "summary": issue.summary,
        "code": issue.stuck[0].code,
        "message": word_stuck(issue),
        "blocked_by": [key for cause in issue.stuck if isinstance(cause, Blocked) for key in cause.by],
        "days": next((cause.days for cause in issue.stuck if isinstance(cause, Lingering)), None),
    }


def _issue(issue: SprintIssue) -> JsonDocument:
    plain = {name: getattr(issue, name) for name in ("key", "summary", "status", "assignee", "size", "done")}
    return plain | {"added": issue.added_on is not None}


def _sprint(sprint: SprintAhead, team: TeamRoadmap) -> JsonDocument:
    dates = {"start": sprint.start.isoformat(), "end": sprint.end.isoformat()}
    return {"board": team.board.name, "board_id": team.board.id, **asdict(sprint), **dates}


def _team(team: TeamRoadmap) -> JsonDocument:
    return team.board.model_dump(mode="json") | {
        "unit": team.unit,
        "unplanned": team.allowances.unplanned,
        "growth": team.allowances.growth,
        "assumed": list(word_allowances(team.allowances)),
        "warnings": [warning_document(warning) for warning in roadmap_warnings(team)],
    }
