from datetime import timedelta

import pytest

from connectors.backlog import FieldChange, IssueEvents, Person
from connectors.errors import BadInput
from connectors.protocol import ReadRequest
from tests.jira_server import POINTS, SPRINT, big_board

EVENTS = ReadRequest(events=True)


def pairs(changes):
    return [(change.before, change.after) for change in changes]


def test_the_life_of_a_story(jira, site, board):
    site.add_status("In Review", "indeterminate")
    first, second, _ = site.sprints_of(board, "closed")
    day = [first.start + timedelta(number) for number in range(20)]
    key = site.add_issue(board, points=3).key
    site.move(key, first, at=day[0])
    site.edit(key, at=day[1], status="In Progress", assignee="member-1")
    site.edit(key, at=day[2], points=5.5)
    site.move(key, second, at=day[14])
    site.edit(key, at=day[15], status="In Review", assignee="member-2")
    site.edit(key, at=day[16], status="Done")
    backlog = jira.read(EVENTS)
    one, two = (backlog.by_key[held].assignee for held in ("PAY-9", "PAY-10"))
    assert backlog.events[key] == IssueEvents(
        stage=(
            FieldChange(day[1], "todo", "building"),
            FieldChange(day[15], "building", "waiting"),
            FieldChange(day[16], "waiting", "done"),
        ),
        assignee=(FieldChange(day[1], None, one), FieldChange(day[15], one, two)),
        size=(FieldChange(day[2], 3, 5.5),),
        sprints=(
            FieldChange(day[0], (), (str(first.id),)),
            FieldChange(day[14], (str(first.id),), (str(first.id), str(second.id))),
        ),
    )
    assert backlog.events["PAY-9"] == IssueEvents() and not backlog.notices


def test_only_finished_work_of_the_sprints_read_is_asked_for(jira, site, server):
    part = site.add_issue("PAY", type="Sub-task", parent="PAY-15")
    site.edit("PAY-18", status="In Progress")
    backlog = jira.read(ReadRequest(history=1, events=True))
    assert set(backlog.events) == {"PAY-15", "PAY-16", "PAY-17", "PAY-19", "PAY-20", part.key}


def test_no_changelog_is_read_where_none_is_used(jira, site, server, board):
    site.set_lead("PAY", "member-2")
    jira.read(EVENTS)
    server.forget()
    assert not jira.read(ReadRequest()).events and not jira.glance(EVENTS).events
    jira.outline(), jira.issues(["PAY-2", "PAY-9"]), jira.sprint_issues(str(site.sprints_of(board, "active")[0].id))
    assert not [one.path for one in server.requests if "changelog" in f"{one.path} {one.query} {one.body}"]


def test_time_is_in_hours_and_only_the_original_estimate_counts(jira, site, board):
    board.estimate = "timeoriginalestimate"
    site.edit("PAY-9", seconds=5400)
    site.edit("PAY-9", seconds=7200, remaining=0, points=13)
    assert pairs(jira.read(EVENTS).events["PAY-9"].size) == [(None, 1.5), (1.5, 2)]


def test_a_field_of_the_same_name_is_not_the_estimate(jira, site):
    twin = site.add_field(site.fields[POINTS].name)
    for change in ({"fields": {twin: 40}}, {"points": 13}, {"fields": {twin: 99}}):
        site.edit("PAY-9", **change)
    assert pairs(jira.read(EVENTS).events["PAY-9"].size) == [(8, 13)]


def test_fields_that_were_logged_in_another_language(jira, site, board):
    points, sprint = site.fields[POINTS], site.fields[SPRINT]
    names, points.name, sprint.name = (points.name, sprint.name), "Puntos de historia", "Iteración"
    first, second, _ = (str(one.id) for one in site.sprints_of(board, "closed"))
    site.edit("PAY-9", points=2, sprint=second)
    points.name, sprint.name = names
    events = jira.read(EVENTS).events["PAY-9"]
    assert (pairs(events.size), pairs(events.sprints)) == ([(8, 2)], [((first,), (first, second))])


def test_statuses_that_were_deleted_or_renamed(jira, site):
    gone = [site.add_status(name, "new") for name in ("Inkwell", "Anvil", "Code Review", "Closed")]
    key = site.add_issue("PAY", status=gone[0], sprint=site.issue("PAY-18").sprint).key
    for status in (*gone[1:], "Done"):
        site.edit(key, status=status)
    del site.statuses[-4:]
    site.statuses[2].name = "Shelf"
    stages = pairs(jira.read(EVENTS).events[key].stage)
    assert stages == [("todo", "building"), ("building", "waiting"), ("waiting", "done")]


def test_someone_who_holds_nothing_today_has_their_usual_id(jira, site):
    site.assign("PAY-9", site.add_user("Member 4"))
    site.assign("PAY-9", "member-1")
    (_, builder), _ = pairs(jira.read(EVENTS).events["PAY-9"].assignee)
    assert (builder.id, builder.name, builder.active) == ("member-4", "Member 4", True)


@pytest.mark.parametrize("flavour", ["datacenter"])
def test_user_keys_are_looked_up_where_no_list_has_everyone(jira, site, server, open_board, board):
    leaver = site.add_user("Member 4", active=False)
    site.assign("PAY-9", leaver)
    site.assign("PAY-9", "member-1")
    assert jira.read(EVENTS).events["PAY-9"].assignee[0].after == Person(leaver.key, "Member 4", active=False)
    server.fail(403, path="user/assignable")
    assert open_board(board).read(EVENTS).events["PAY-9"].assignee[0].after.id == "member-4"


def test_an_issue_that_moved_to_another_project_keeps_its_events(site, open_board):
    board = site.add_board("Both", ["WEB", "APP"])
    issue = site.add_issue("WEB", sprint=site.add_sprint(board, "Sprint 1", "closed"))
    site.edit(issue, status="Done")
    site.move_to_project(issue, "APP")
    assert pairs(open_board(board).read(EVENTS).events["APP-1"].stage) == [("todo", "done")]


def long_changelog(site):
    for points in range(1, 131):
        site.edit("PAY-9", at=site.now + timedelta(minutes=points), points=100 + points)
    return [(8, 101), *((points, points + 1) for points in range(101, 230))]


def test_a_changelog_over_several_pages(jira, site):
    expected, site.changelog_page = long_changelog(site), 50
    assert pairs(jira.read(EVENTS).events["PAY-9"].size) == expected


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize("status", [403, 404])
def test_without_the_bulk_call_cloud_gives_the_same(jira, site, server, status):
    long_changelog(site)
    site.edit("PAY-10", points=1)
    expected = jira.read(EVENTS)
    server.fail(status, path="changelog/bulkfetch", times=None)
    assert jira.read(EVENTS) == expected and not expected.notices


@pytest.mark.parametrize("flavour", ["datacenter"])
def test_a_cut_changelog_is_not_used(jira, site):
    long_changelog(site)
    site.embedded_changes = 100
    backlog = jira.read(EVENTS)
    assert "PAY-9" not in backlog.events and "PAY-10" in backlog.events
    assert "The changelog of 1 issue could not be read" in backlog.notices[0].message


@pytest.mark.parametrize("trouble", ["refused", "absent", "failing"])
def test_without_a_changelog_todays_values_stand_in(jira, site, server, trouble):
    site.set_lead("PAY", "member-2")
    if trouble == "failing":
        server.fail(500, when=lambda one: "changelog" in f"{one.path} {one.query}", times=None)
    else:
        site.changelogs = trouble
    backlog = jira.read(EVENTS)
    assert (backlog.issues, backlog.events) == (jira.read(ReadRequest()).issues, {})
    [notice] = backlog.notices
    assert notice.code == "no_changelog" and "13 issues could not be read, so today's" in notice.message


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize(
    "body",
    [
        {},
        {"issueChangeLogs": [None]},
        {"issueChangeLogs": [{"issueId": "20009", "changeHistories": [{"created": "yesterday"}]}]},
        {"issueChangeLogs": [], "nextPageToken": "again"},
    ],
)
def test_a_garbled_changelog_is_pointed_out(jira, server, body):
    server.fail(200, body=body, path="changelog/bulkfetch", times=None)
    backlog = jira.read(EVENTS)
    assert "PAY-9" not in backlog.events and [notice.code for notice in backlog.notices] == ["no_changelog"]


@pytest.mark.parametrize("flavour", ["cloud"])
def test_an_expired_token_is_no_missing_changelog(jira, site, server):
    server.before(lambda _: site.expire_token(), path="changelog")
    with pytest.raises(BadInput, match="did not accept the token"):
        jira.read(EVENTS)


@pytest.mark.parametrize("history", [8, 12])
def test_a_large_board_with_its_events_takes_at_most_thirty_requests(site, server, open_board, history):
    site.page_size = 100
    board = big_board(site, closed_sprints=60, backlog=1000)
    site.set_lead("PLAT", lead := site.add_user("Lead"))
    passers_by = [site.add_user(f"Guest {n}", active=n < 5) for n in range(20)]
    for number, issue in enumerate(site.issues_of(board)):
        if issue.done:
            for holder in (passers_by[number % 20], issue.assignee):
                site.assign(issue, holder)
        elif not issue.assignee:
            issue.assignee = lead.id
    backlog = open_board(board).read(ReadRequest(history=history, events=True))
    assert len(server.requests) <= 30
    assert len(backlog.history) == history and not backlog.notices
    assert all(len(backlog.events[one.key].assignee) == 2 for one in backlog.issues if one.done)
    assert sum(one.assigned_by_default for one in backlog.issues) > 800
