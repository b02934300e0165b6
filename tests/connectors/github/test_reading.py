from datetime import date

import pytest

from connectors.abilities import MakesSprints, MovesSingly, OpenToAll, Writable
from connectors.diagnosis import Diagnosable
from connectors.errors import BadInput
from connectors.github import connect
from connectors.protocol import ReadRequest
from tests.github_server import GitHubServer, execution
from tests.github_server.boards import Team, noon, untidy
from tests.shared import shared_path


def notices(backlog):
    return {notice.code: notice for notice in backlog.notices}


def test_it_fills_sprints_and_makes_none(tracker):
    assert all(isinstance(tracker, ability) for ability in (Writable, MovesSingly, OpenToAll, Diagnosable))
    assert not isinstance(tracker, MakesSprints)


def test_an_issue_has_all_that_the_project_says_of_it(hub, team, read, server):
    hub.field(team.project, "Due date", "DATE")
    hub.field(team.project, "Target date", "DATE")
    hub.field(team.project, "Business value", "NUMBER")
    values = {"Due date": "2027-02-01", "Target date": "2027-01-20", "Business value": 40.0}
    one, two, _ = team.members
    named = {"type": "Bug", "labels": ["ui"], "milestone": "1.0", "assignees": [two, one], "author": one}
    team.story("Pay", 2.5, sprint=team.sprints[4], status="In Progress", values=values, **named)
    [issue] = read(fields=("business value",)).issues
    assert (issue.key, issue.summary, issue.type, issue.size, issue.progress) == ("api#1", "Pay", "Bug", 2.5, "started")
    assert (issue.labels, issue.versions, issue.due) == (("ui",), ("1.0",), date(2027, 2, 1))
    assert (issue.assignee.name, [one.id for one in issue.also_assigned]) == ("Member 2", ["member-1"])
    assert (issue.sprint, issue.fields) == (team.sprints[4].id, {"business value": "40"})
    assert (issue.project, issue.url) == ("api", f"{server.origin}/acme/api/issues/1")


def test_items_come_in_the_projects_order(team, read):
    items = [team.story() for _ in range(130)]
    team.project.items.reverse()
    assert [issue.key for issue in read().issues] == [item.key for item in reversed(items)]


def test_a_users_project(hub, server):
    project = hub.project("Mine", owner=hub.user("member-9").login, number=2)
    hub.add(project, hub.issue(hub.repository("app", owner="member-9"), "Work"))
    backlog = connect(server.source(project)).read(ReadRequest())
    assert (backlog.board.id, list(backlog.by_key), backlog.unit) == ("member-9/2", ["app#1"], "issues")
    assert backlog.board.reference.endswith("/users/member-9/projects/2")
    assert "no_iteration_field" in notices(backlog)


def test_an_iterations_state_is_by_the_teams_day(hub, server, team):
    hub.now = noon(team.sprints[4], -1).replace(hour=20)
    for zone, last_two in (("America/Los_Angeles", ["active", "future"]), ("Asia/Tokyo", ["closed", "active"])):
        sprints = connect(server.source(team.project, timezone=zone)).outline().sprints
        assert [sprint.state for sprint in sprints] == ["closed"] * 3 + last_two
        assert (sprints[4].start.date(), sprints[4].end.date()) == (date(2027, 1, 18), date(2027, 1, 31))


def test_quarters_are_not_taken_for_sprints(hub, team, read):
    team.project.fields["Sprint"].name = "Cycle"
    for quarter in hub.iterations(team.project, name="Iteration"):
        quarter.days = 91
    backlog = read()
    assert backlog.sprints[0].name == "Sprint 1"
    assert "'Cycle' is taken" in notices(backlog)["iteration_field"].message


def test_drafts_are_planned_but_not_pull_requests_hidden_or_archived_items(hub, team, read):
    draft = team.draft("An idea", 2)
    team.story(kind="PullRequest")
    team.story(home=hub.repository("secret", hidden=True))
    team.story().archived = True
    backlog = read()
    assert [(issue.key, issue.size, issue.assignable) for issue in backlog.issues] == [(draft.key, 2, False)]
    assert "1 item that" in notices(backlog)["hidden_items"].message
    assert "1 open pull request" in notices(backlog)["pull_requests"].message


def test_blockers_on_and_off_the_project(hub, team, read):
    first = team.story()
    foreign = hub.issue(hub.repository("sdk", owner="vendor"), "Release")
    old = team.story(status="Done")
    hidden = hub.issue(hub.repository("secret", hidden=True), "Secret")
    team.story(blocked_by=[first.content, foreign, old.content, hidden])
    backlog = read()
    assert backlog.by_key["api#3"].blocked_by == ("api#1", "vendor/sdk#1", "api#2", "hidden-issue")
    assert {key: one.done for key, one in backlog.outside.items()} == {
        "vendor/sdk#1": False,
        "api#2": True,
        "hidden-issue": None,
    }


def test_the_owner_is_in_a_key_only_where_two_repositories_share_a_name(hub, team, read):
    for owner, name in (("acme", "web"), ("vendor", "web"), ("vendor", "SDK")):
        team.story(home=hub.repository(name, owner=owner))
    assert list(read().by_key) == ["web#1", "vendor/web#1", "SDK#1"]


def test_keys_as_people_type_them(hub, server, team, tracker):
    team.story(), team.story(), team.story(home=hub.repository("Web"))
    draft = team.draft()
    meant = {
        "API#1": "api#1",
        "acme/web#1": "Web#1",
        "#2": "api#2",
        "#1": None,
        f"{server.origin}/acme/web/issues/1#issuecomment-5": "Web#1",
        f"{server.address(team.project)}/views/1?pane=issue&itemId={draft.number}": draft.key,
        draft.key.upper(): draft.key,
        "https://example.com/acme/web/issues/1": None,
        "PAY-12": None,
    }
    assert {typed: tracker.board().traits.keys.from_typed(typed) for typed in meant} == meant


@pytest.mark.parametrize(
    ("status", "reason", "progress", "given_up"),
    [
        (None, None, "todo", False),
        ("🧊 Fridge", None, "todo", False),
        ("🏗 In progress", None, "started", False),
        ("With Sam", None, "started", False),
        ("✅ Done", None, "done", False),
        ("Won't do", None, "done", True),
        ("Moonshots", None, "todo", False),
        ("Ready", "COMPLETED", "done", False),
        ("✅ Done", "NOT_PLANNED", "done", True),
        ("🏗 In progress", "DUPLICATE", "done", True),
    ],
)
def test_progress_by_status_and_state(hub, server, status, reason, progress, given_up):
    team = Team(hub, statuses=("🧊 Fridge", "Ready", "🏗 In progress", "With Sam", "✅ Done", "Won't do", "Moonshots"))
    item = team.story(status=status, sprint=team.sprints[3])
    if reason:
        hub.close(item.content, reason)
    [issue] = connect(server.source(team.project)).read(ReadRequest()).issues
    assert (issue.progress, issue.given_up) == (progress, given_up)


def test_a_status_of_unknown_meaning_comes_with_the_line_that_settles_it(team, read):
    team.project.fields["Status"].choices.insert(2, "With Sam")
    team.story(status="With Sam")
    assert notices(read())["doubtful_status"].settled_by == 'statuses = { "With Sam" = "started" }'
    settled = read(statuses={"with sam": "todo", "Dome": "done"})
    assert settled.issues[0].progress == "todo"
    assert list(notices(settled)) == ["unmatched_setting"]


def test_a_status_or_a_label_stands_for_a_flag(team, read):
    team.project.fields["Status"].choices += ["On hold", "Up next"]
    (
        team.story(status="On hold"),
        team.story(labels=["status: blocked"]),
        team.story(status="Up next", labels=["blocker"]),
    )
    assert [issue.flagged for issue in read().issues] == [True, True, False]
    assert not read(statuses={"On hold": "todo"}).issues[0].flagged


def test_filters_run_on_github(team, read, hub):
    team.story(labels=["must"]), team.story()
    assert [one.filters for one in read(filters={"mandatory": "label:must"}).issues] == [{"mandatory"}, set()]
    hub.lacks = {"query"}
    with pytest.raises(BadInput, match="use labels instead"):
        read(filters={"mandatory": "label:must"})


def test_people_who_hold_nothing_are_found_by_login_or_name(team, read):
    team.story()
    backlog = read(people=("@Member-1", "member 2", "Nobody"))
    assert backlog.aliases == {"@Member-1": ("member-1",), "member 2": ("member-2",)}
    assert [person.name for person in backlog.people] == ["Member 1", "Member 2"]


def test_an_older_enterprise_server_is_read_without_what_it_lacks(hub, team, read):
    hub.lacks = {"blockedBy", "parent", "issueType", "issueField", "archivedStates", "ProjectV2ItemStatusChangedEvent"}
    team.story(points=3), team.finished(5, team.sprints[2], team.members[0])
    backlog = read(events=True)
    assert [issue.size for issue in backlog.issues] == [3, 5]
    assert (list(backlog.events), list(notices(backlog))) == (["api#2"], ["no_dependencies"])


def test_a_thousand_items_take_few_requests(hub):
    team = Team(hub)
    for number in range(1000):
        team.finished(3, team.sprints[number % 3]) if number < 300 else team.story(points=3)
    with GitHubServer(hub, checked=False) as server:
        assert len(connect(server.source(team.project)).read(ReadRequest(events=True)).issues) == 1000
        assert len(server.requests) == 15


def test_the_server_answers_alike_with_and_without_the_schema(hub):
    shared_path(execution.SCHEMA)
    project, readings = untidy(hub).project, []
    with GitHubServer(hub) as server:
        for schema in (execution.schema(), None):
            server.schema = schema
            readings.append(connect(server.source(project)).read(ReadRequest(events=True)))
    assert readings[0] == readings[1]
