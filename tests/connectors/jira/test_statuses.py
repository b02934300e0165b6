import tomllib
from datetime import timedelta

import pytest

from connectors.protocol import ReadRequest

ALL = ReadRequest(events=True)


@pytest.fixture
def columns(site, board):
    """Gives the board a column for each status, from names and (name, category) pairs."""

    def lay_out(*statuses):
        known = {status.name: status for status in site.statuses}
        found = [known[each] if isinstance(each, str) else site.add_status(*each) for each in statuses]
        board.columns = {status.name: [status] for status in found}

    return lay_out


def unfinished(backlog):
    return {issue.key for issue in backlog.issues if not issue.done}


def test_a_done_status_left_of_the_last_column(jira, site, columns):
    columns("To Do", "In Progress", ("Invalid", "done"), "Done")
    for key in ("PAY-1", "PAY-18"):
        site.edit(key, status="Invalid")
    backlog = jira.read(ALL)
    assert unfinished(backlog) == unfinished(jira.glance(ALL)) == {f"PAY-{n}" for n in range(2, 9)}
    assert backlog.by_key["PAY-18"].given_up and backlog.outside["PAY-1"].done and not backlog.notices


def test_the_last_column_finishes_an_issue_before_its_resolution(jira, site, board):
    todo, doing, done = site.statuses
    ready = site.add_status("Ready for Release", "indeterminate")
    board.columns = {"To Do": [todo], "Doing": [doing], "Done": [ready, done], "Empty": []}
    sprint = site.sprints_of(board, "closed")[0]
    waiting, released = (site.add_issue(board, sprint=sprint) for _ in range(2))
    for issue in (waiting, released):
        site.edit(issue, at=sprint.start, status=ready)
    site.edit(released, at=sprint.end + timedelta(5), status=done)
    backlog = jira.read(ALL)
    for issue in (waiting, released):
        [finish] = backlog.events[issue.key].stage
        assert backlog.by_key[issue.key].done and (finish.at, finish.after) == (sprint.start, "done")
    assert backlog.by_key[waiting.key].resolved == sprint.start and not backlog.notices


def test_given_up_by_resolution_or_status(jira, site):
    site.edit("PAY-9", resolution="Won't Do")
    site.edit("PAY-10", resolution="Duplicate")
    site.edit("PAY-11", status=site.add_status("Cancelled", "done"))
    site.edit("PAY-12", resolution="Fixed")
    assert {one.key for one in jira.read(ALL).issues if one.given_up} == {"PAY-9", "PAY-10", "PAY-11"}


@pytest.mark.parametrize("status", [("Reopened", "new"), ("In Review", "indeterminate")])
def test_a_resolution_left_over_on_an_open_issue(jira, site, status):
    site.edit("PAY-1", status=site.add_status(*status))
    site.edit("PAY-1", resolution="Won't Do", resolved=site.now)
    issue = jira.read(ALL).by_key["PAY-1"]
    assert (issue.done, issue.given_up, issue.resolved, issue.resolution) == (False, False, None, "Won't Do")


@pytest.mark.parametrize(("between", "reopened"), [("In Progress", True), ("In Review", False)])
def test_a_resolution_left_over_on_an_issue_that_was_finished_again(jira, site, between, reopened):
    site.add_status("In Review", "indeterminate")
    declined = site.issue("PAY-9").resolved
    site.edit("PAY-9", at=declined + timedelta(1), status=between)
    site.edit("PAY-9", at=declined + timedelta(2), status="Done")
    site.issue("PAY-9").resolution, site.issue("PAY-9").resolved = "Won't Do", declined
    issue = jira.read(ALL).by_key["PAY-9"]
    assert (issue.given_up, issue.resolved) == ((False, declined + timedelta(2)) if reopened else (True, declined))


@pytest.mark.parametrize("filter_hidden", [False, True])
def test_statuses_without_a_column(jira, site, board, columns, filter_hidden):
    columns("To Do", "In Progress", "Done")
    board.filter_hidden = filter_hidden
    site.edit("PAY-1", status=(parked := site.add_status("Parked", "new")))
    site.edit("PAY-3", status=site.add_status("UAT", "indeterminate"))
    site.edit("PAY-2", parent=site.add_issue(board, type="Epic", status=parked))
    backlog = jira.read(ALL)
    assert [one.key for one in backlog.issues if one.off_board] == ["PAY-1", "PAY-3"] and not backlog.notices
    assert jira.issues(["PAY-1"])["PAY-1"].off_board
    assert not jira.read(ReadRequest(statuses={"Parked": "todo"})).by_key["PAY-1"].off_board


def test_sprints_keep_their_issues_that_have_no_column(jira, site, columns):
    columns("To Do", "In Progress", "Done")
    site.edit("PAY-9", status=site.add_status("Released", "done"))
    site.edit("PAY-18", status=site.add_status("UAT", "indeterminate"))
    backlog = jira.read(ALL)
    released, tested = backlog.by_key["PAY-9"], backlog.by_key["PAY-18"]
    assert (released.done, released.off_board, tested.off_board) == (True, False, True) and "PAY-9" in backlog.events


@pytest.mark.parametrize(
    ("name", "category", "reading"),
    [
        ("Closed", "new", "done"),
        ("Fertig", "indeterminate", "done"),
        ("Cancelled", "new", "given_up"),
        ("In Review", "new", "started"),
        ("Backlog", "indeterminate", "todo"),
        ("In Development", "done", "started"),
    ],
)
def test_a_name_that_contradicts_its_category(jira, site, columns, name, category, reading):
    columns("To Do", (name, category), "Done")
    site.edit("PAY-3", status=name)
    backlog = jira.read(ReadRequest(statuses={"Done": "done"}))
    issue, [notice] = backlog.by_key["PAY-3"], backlog.notices
    assert ("given_up" if issue.given_up else issue.progress) == reading
    assert (notice.code, notice.keys) == ("doubtful_status", ("PAY-3",)) and f'"{name}"' in notice.message
    settled = tomllib.loads(notice.settled_by)["statuses"]
    assert settled == {"Done": "done", name: reading}
    again = jira.read(ReadRequest(statuses=settled))
    assert not again.notices and unfinished(again) == unfinished(backlog)


def test_done_with_further_steps_to_come(jira, site, columns):
    columns("To Do", ("Complete", "indeterminate"), ("Testing", "indeterminate"), "Done")
    site.edit("PAY-3", status="Complete")
    assert jira.read(ALL).by_key["PAY-3"].progress == "started"


def test_blocked_as_the_last_column_is_pointed_out(jira, site, columns):
    columns("To Do", "In Progress", "Done", ("Blocked", "indeterminate"))
    site.edit("PAY-18", status="Blocked")
    backlog = jira.read(ALL)
    [notice] = backlog.notices
    assert backlog.by_key["PAY-18"].done and backlog.by_key["PAY-19"].done
    assert (notice.keys, notice.settled_by) == (("PAY-18",), 'statuses = { "Blocked" = "started" }')


def test_the_setting_outranks_column_category_and_resolution(jira, site, server, columns):
    columns("To Do", ("Icebox", "new"), ("Handed over", "indeterminate"), "Done", ("Shelf", "done"))
    for key, status in (("PAY-1", "Shelf"), ("PAY-9", "Icebox"), ("PAY-10", "Handed over"), ("PAY-3", "Icebox")):
        site.edit(key, status=status)
    site.edit("PAY-11", resolution="Duplicate")
    request = ReadRequest(
        events=True, statuses={"shelf": "todo", "Icebox": "given_up", "Handed over": "done", "Done": "done"}
    )
    server.forget()
    glance = jira.glance(request)
    assert not [one for one in server.requests if one.path.endswith("/status")]
    backlog = jira.read(request)
    assert unfinished(backlog) == unfinished(glance) == {f"PAY-{n}" for n in (1, 2, 4, 5, 6, 7, 8)}
    assert [one.key for one in backlog.issues if one.given_up] == ["PAY-9"]
    assert backlog.events["PAY-10"].stage == () and not backlog.notices


def test_a_name_in_the_setting_that_is_no_status(jira, site):
    site.add_status("Unused", "new")
    site.edit("PAY-18", status="In Progress")
    request = ReadRequest(statuses={"In Progres": "started", "Unused": "todo"})
    [notice] = jira.read(request).notices
    assert notice.code == "unmatched_setting" and 'Did you mean "In Progress"?' in notice.message
    assert jira.glance(request) == jira.glance(ReadRequest())


def test_a_site_that_does_not_list_its_statuses(jira, server):
    server.fail(403, path="/status$", times=None)
    backlog = jira.read(ReadRequest(statuses={"Unseen": "done"}, events=True))
    assert len(backlog.events) == 12 and not backlog.notices


def test_a_column_with_a_deleted_status(jira, site, board):
    todo, doing, done = site.statuses
    board.columns = {"To Do": [todo], "Doing": [doing], "Done": [done, site.add_status("Gone", "done")]}
    expected = jira.read(ALL)
    site.statuses.pop()
    assert jira.read(ALL) == expected
