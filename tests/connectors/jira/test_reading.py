from datetime import date, timedelta

import pytest

from connectors.backlog import OutsideIssue
from connectors.errors import BadInput
from connectors.protocol import ReadRequest, Tracker
from tests.jira_server import FLAGGED, POINTS, big_board

ALL = ReadRequest()


def keys(issues):
    return [issue.key for issue in issues]


def test_a_small_board(jira, site, server):
    assert isinstance(jira, Tracker) and not server.requests
    site.edit("PAY-2", labels=["api"], components=["Web"], due=date(2027, 1, 20), flagged=True)
    backlog = jira.read(ALL)
    assert keys(backlog.issues) == [f"PAY-{n}" for n in range(1, 21)]
    assert (backlog.board.name, backlog.board.projects, backlog.unit) == ("Payments", ("PAY",), "points")
    assert backlog.priorities == ("Highest", "High", "Medium", "Low", "Lowest")
    assert [sprint.state for sprint in backlog.sprints] == ["closed"] * 3 + ["active"]
    issue = backlog.by_key["PAY-2"]
    assert (issue.size, issue.priority, issue.assignee.id, issue.progress) == (3, "High", "member-2", "todo")
    assert (issue.labels, issue.components, issue.due, issue.flagged) == (("api",), ("Web",), date(2027, 1, 20), True)
    assert [(one.key, one.blocked_by) for one in backlog.issues if one.blocked_by] == [("PAY-4", ("PAY-1",))]
    assert backlog.by_key["PAY-9"].past_sprints == backlog.history[:1]
    assert backlog.by_key["PAY-9"].resolved == site.issue("PAY-9").resolved
    assert backlog.by_key["PAY-18"].sprint == backlog.sprints[-1].id
    assert not backlog.notices and not server.writes


def test_sixty_sprints_and_a_thousand_issues_take_few_requests(site, server, open_board):
    site.page_size = 100
    board = big_board(site)
    backlog = open_board(board).read(ALL)
    assert len(server.requests) <= 26
    assert len(backlog.sprints) == 61
    assert backlog.history == tuple(str(sprint.id) for sprint in site.sprints_of(board, "closed")[-8:])
    assert keys(one for one in backlog.issues if not one.done and not one.sprint) == site.backlog(board)
    blockers = {key for one in backlog.issues for key in one.blocked_by}
    assert blockers and blockers <= {*backlog.by_key, *backlog.outside}
    parents = {one.parent for one in backlog.issues if one.parent and one.level == "standard"}
    assert {backlog.by_key[key].level for key in parents} == {"epic"}


def test_rank_runs_across_the_backlog_and_open_sprints(jira, site, board):
    site.move(["PAY-3", "PAY-7"], site.add_sprint(board, "Next"))
    site.rank_first("PAY-8")
    assert keys(jira.read(ALL).issues)[:8] == [f"PAY-{n}" for n in (8, 1, 2, 3, 4, 5, 6, 7)]


def test_a_refused_query_falls_back_on_plain_lists(jira, site, server, board):
    site.move(["PAY-3"], site.add_sprint(board, "Next"))
    expected = jira.read(ALL)
    refused = server.fail(400, when=lambda request: "status not in" in request.query.get("jql", ""), times=None)
    assert jira.read(ALL) == expected
    assert refused.hits


def test_short_pages(jira, site, open_board, board):
    expected = jira.read(ALL)
    site.short_pages = 3
    assert open_board(board).read(ALL) == expected


def test_a_repeated_page_token_loses_nothing(jira, site):
    site.page_size, site.repeat_page_token = 4, True
    assert len(jira.read(ALL).issues) == 20


def test_shared_parallel_and_undated_sprints(jira, site, board):
    other = site.add_board("Operations", "OPS")
    theirs = site.add_sprint(other, "OPS 1", "closed", shared_with=[board])
    running = site.add_sprint(other, "OPS 2", "active")
    site.move(["PAY-1"], running)
    site.add_sprint(board, "Parallel", "active")
    site.add_sprint(board, "Undated")
    backlog = jira.read(ALL)
    by_name = {sprint.name: sprint for sprint in backlog.sprints}
    assert {name for name, sprint in by_name.items() if sprint.shared} == {"OPS 1", "OPS 2"}
    assert [one.name for one in jira.open_sprints()] == ["PAY Sprint 4", "OPS 2", "Parallel", "Undated"]
    assert (by_name["Undated"].state, by_name["Undated"].start) == ("future", None)
    assert backlog.by_key["PAY-1"].sprint == str(running.id)
    assert len(backlog.history) == 3 and str(theirs.id) not in backlog.history


def test_history_goes_by_date_and_reads_no_more(jira, site, board):
    first, second, third = site.sprints_of(board, "closed")
    site.add_sprint(board, "Made last, ran first", "closed", first.start - timedelta(30))
    site.edit_sprint(first, completed=site.now)
    backlog = jira.read(ReadRequest(history=2))
    assert backlog.history == (str(second.id), str(third.id))
    assert "PAY-9" not in backlog.by_key
    assert jira.read(ReadRequest(history=0)).history == ()


def test_a_function_picks_the_sprints_to_read(jira, site, board):
    offered = []

    def first_and_last(sprints):
        offered.extend(sprints)
        return [sprints[-1], sprints[0]]

    backlog = jira.read(ReadRequest(history=0, past=first_and_last, events=True))
    assert offered == list(backlog.sprints)
    assert backlog.history == (str(site.sprints_of(board, "closed")[0].id),)
    done = {f"PAY-{n}" for n in (9, 10, 11, 18, 19, 20)}
    assert {one.key for one in backlog.issues if one.done} == set(backlog.events) == done


def test_reporter_resolution_and_versions(jira, site):
    site.edit("PAY-9", reporter="member-3", resolution="Fixed", versions=["1.0", "1.1"])
    issue = jira.read(ALL).by_key["PAY-9"]
    assert (issue.reporter.id, issue.resolution, issue.versions) == ("member-3", "Fixed", ("1.0", "1.1"))
    assert jira.issues(["PAY-9"])["PAY-9"] == issue


def test_a_board_whose_sprints_were_all_made_elsewhere(site, board, open_board):
    assert len(open_board(site.add_board("A copy", "PAY")).read(ALL).history) == 3


def test_epics_and_subtasks(site, open_board):
    board = site.add_board("Filtered", jql="labels = ours")
    site.issue_types[0].name = "Saga"
    epic = site.add_issue(board, type="Saga")
    sprint = site.add_sprint(board, "Next")
    story = site.add_issue(board, parent=epic, labels=["ours"], sprint=sprint)
    part = site.add_issue(board, type="Sub-task", parent=story, status="Done", points=2)
    foreign = site.add_issue(board)
    site.add_issue(board, type="Sub-task", parent=foreign, labels=["ours"])
    issues = open_board(board).read(ALL).by_key
    assert (issues[epic.key].level, issues[story.key].parent) == ("epic", epic.key)
    assert (issues[part.key].level, issues[part.key].sprint, issues[part.key].size) == ("subtask", str(sprint.id), 2)
    assert foreign.key not in issues


def test_a_team_managed_board_over_several_projects(site, open_board):
    board = site.add_board("Both", ["WEB", "APP"], type="simple")
    made = [site.add_issue(project, points=1) for project in ("APP", "WEB", "OTHER")]
    backlog = open_board(board).read(ALL)
    own_first = ("WEB", "APP") if site.cloud else ("APP", "WEB")  # Data Center names no project as the board's own.
    assert (backlog.board.projects, keys(backlog.issues)) == (own_first, keys(made[:2]))


def test_points_translated_and_present_twice(jira, site):
    site.fields[POINTS].name = "Puntos de historia"
    twin = site.add_field("Puntos de historia")
    site.edit("PAY-1", fields={twin: 99})
    assert jira.read(ALL).by_key["PAY-1"].size == 5
    assert jira.read(ReadRequest(estimate_field="puntos de historia")).by_key["PAY-1"].size == 5
    assert jira.read(ReadRequest(estimate_field=twin)).by_key["PAY-1"].size == 99
    assert jira.issues(["PAY-1"])["PAY-1"].size == 99


@pytest.mark.parametrize(("name", "said"), [("Story Pints", "Did you mean 'Story Points'"), ("Summary", "no numbers")])
def test_a_wrong_estimate_field(jira, name, said):
    with pytest.raises(BadInput, match=said):
        jira.read(ReadRequest(estimate_field=name))


def test_estimates_of_zero_a_half_and_none(jira, site):
    for key, points in (("PAY-1", 0), ("PAY-2", 0.5), ("PAY-3", None), ("PAY-4", -1)):
        site.edit(key, points=points)
    assert [issue.size for issue in jira.read(ALL).issues[:4]] == [0, 0.5, None, None]


def test_a_time_board(site, open_board):
    site.hours_per_day = 6.0
    board = site.add_board("Hours", estimate="timeoriginalestimate")
    site.add_issue(board, seconds=7200, remaining=1800)
    site.add_issue(board, seconds=7200, remaining=0)
    site.add_issue(board, seconds=3600)
    backlog = open_board(board).read(ALL)
    assert (backlog.unit, backlog.hours_per_day) == ("hours", 6)
    assert [(issue.size, issue.original_size) for issue in backlog.issues] == [(0.5, 2), (0, 2), (1, 1)]


@pytest.mark.parametrize("estimate", ["issueCount", None])
def test_a_board_without_estimates(jira, board, estimate):
    board.estimate = estimate
    backlog = jira.read(ALL)
    assert (backlog.unit, {issue.size for issue in backlog.issues}) == ("issues", {None})


def test_no_flagged_field(jira, site):
    del site.fields[FLAGGED]
    assert {issue.flagged for issue in jira.read(ALL).issues} == {False}


@pytest.mark.parametrize("names", [("Lowest", "Dringend", "High"), ()])
def test_priorities_renamed_reordered_or_absent(jira, site, names):
    site.set_priorities(*names)
    backlog = jira.read(ALL)
    assert (backlog.priorities, backlog.by_key["PAY-1"].priority) == (names, None)


def test_link_types(jira, site):
    blocks = site.link_types[0]
    blocks.name, blocks.outward, blocks.inward = "Hindernis", "blockiert", "wird blockiert von"
    site.link("PAY-2", "PAY-3", site.add_link_type("Dependency", "depends on", "is needed by"))
    site.link("PAY-5", "PAY-6", site.add_link_type("Gantt", "start-finish", "finish-start"))
    site.link("PAY-7", "PAY-8", "Relates")

    def blockers(backlog):
        return {issue.key: issue.blocked_by for issue in backlog.issues if issue.blocked_by}

    backlog = jira.read(ALL)
    assert blockers(backlog) == {"PAY-4": ("PAY-1",), "PAY-2": ("PAY-3",)}
    assert [(notice.code, notice.keys) for notice in backlog.notices] == [("suspect_link", ("PAY-5", "PAY-6"))]
    backlog = jira.read(ReadRequest(blocks_links=("gantt",), depends_links=("Relates",)))
    assert blockers(backlog) == {"PAY-4": ("PAY-1",), "PAY-2": ("PAY-3",), "PAY-6": ("PAY-5",), "PAY-7": ("PAY-8",)}
    assert not backlog.notices


def test_duplicate_links_self_links_and_cycles(jira, site):
    for blocker, blocked in (("PAY-1", "PAY-4"), ("PAY-4", "PAY-4"), ("PAY-4", "PAY-1")):
        site.link(blocker, blocked)
    issues = jira.read(ALL).by_key
    assert (issues["PAY-4"].blocked_by, issues["PAY-1"].blocked_by) == (("PAY-1",), ("PAY-4",))


def test_blockers_beyond_the_board(jira, site, server):
    other = site.add_board("Operations", "OPS")
    running = site.add_sprint(other, "OPS 1", "active", goal="Ship, state=CLOSED,state=CLOSED,id=9] and more")
    for details in ({}, {"status": "Done"}, {"sprint": running}, {}, {"hidden": True}):
        site.link(site.add_issue(other, "Theirs", **details), "PAY-2")
    server.after(lambda _: site.edit("OPS-4", hidden=True), path="board/1/issue")
    backlog = jira.read(ALL)
    assert backlog.outside == {
        "OPS-1": OutsideIssue("OPS-1", "Theirs", False, restricted=False),
        "OPS-2": OutsideIssue("OPS-2", "Theirs", True),
        "OPS-3": OutsideIssue("OPS-3", "Theirs", False, in_active_sprint=True, restricted=False),
        "OPS-4": OutsideIssue("OPS-4", "Theirs", False),
    }
    assert set(backlog.by_key["PAY-2"].blocked_by) == set(backlog.outside)


def test_the_sprint_field_as_a_java_string(jira, site, board):
    site.sprint_strings = True
    sprint = site.add_sprint(board, "Next, maybe", goal="Refunds, receipts,state=CLOSED,id=1")
    site.move(["PAY-1"], sprint)
    issue = jira.issues(["PAY-1"])["PAY-1"]
    assert (issue.sprint, issue.past_sprints) == (str(sprint.id), ())


def test_further_fields_and_filters(jira, site):
    site.edit("PAY-1", fields={site.add_field("Business value"): 40.0}, labels=["x"])
    filters = {"must": "labels = x OR priority = Low order by rank", "none": 'summary ~ "order by"'}
    backlog = jira.read(ReadRequest(fields=("business value",), filters=filters))
    assert [issue.fields for issue in backlog.issues[:2]] == [{"business value": "40"}, {}]
    assert {one.key: one.filters for one in backlog.issues if one.filters} == {"PAY-1": {"must"}, "PAY-7": {"must"}}
    with pytest.raises(BadInput, match="'ready' is not valid JQL"):
        jira.read(ReadRequest(filters={"ready": "nonsense = = 1"}))


def test_namesakes_and_people_who_left(jira, site):
    site.assign("PAY-1", site.add_user("Member 1", id="namesake"))
    site.users["member-3"].active = False
    people = {person.id: person for person in jira.read(ALL).people}
    assert (people["namesake"].name, people["member-1"].name, people["member-3"].active) == (
        "Member 1",
        "Member 1",
        False,
    )


@pytest.mark.parametrize("may_browse", [True, False])
def test_people_who_hold_nothing_are_looked_up(jira, site, may_browse):
    if not may_browse:
        site.deny("BROWSE_USERS")
    shy = site.add_user("Member 4", hide_email=True)
    for number in (5, 50, 60, 7):
        site.add_user(f"Member {number}")
    backlog = jira.read(ReadRequest(people=(shy.email, "Member 5", "Member 6", "member-7", "Member 1")))
    assert backlog.aliases == {shy.email: ("member-4",), "Member 5": ("member-5",), "member-7": ("member-7",)}
    assert {person.id for person in backlog.people} == {f"member-{n}" for n in (1, 2, 3, 4, 5, 7)}


def test_a_link_that_shows_nothing_of_its_blocker(jira, server):
    link = {"type": {"name": "Blocks"}, "inwardIssue": {"key": "SECRET-1"}}
    page = {"issues": [{"id": "1", "key": "PAY-1", "fields": {"issuelinks": [link]}}], "isLast": True}
    server.fail(200, body=page, path="board/1/issue")
    backlog = jira.read(ALL)
    assert backlog.by_key["PAY-1"].blocked_by == ("SECRET-1",)
    assert backlog.outside == {"SECRET-1": OutsideIssue("SECRET-1", done=None)}
