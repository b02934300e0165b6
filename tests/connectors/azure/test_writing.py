from datetime import UTC, date, datetime

import pytest

from connectors.azure import connect
from connectors.errors import NotFound, Overtaken, Refused, Unconfirmed
from connectors.protocol import ReadRequest
from tests.azure_server.site import ASSIGNEE, ITERATION

START, END = datetime(2027, 1, 18, 9, tzinfo=UTC), datetime(2027, 1, 29, 17, tzinfo=UTC)
NEXT = "Web Shop\\Release 1\\Sprint 5"


@pytest.fixture
def draft(site, sprints):
    return site.add_iteration("Release 1\\Sprint 5", START.date(), END.date())


@pytest.fixture
def item(site, draft, tracker):
    """It has just been looked at."""
    item = site.titled("Later 1")
    tracker.issues([item.key])
    return item


def test_each_write_tests_the_revision_that_came_before(site, tracker, server, draft, item):
    member = site.team.members[0]
    tracker.move([item.key], draft.id)
    tracker.assign(item.key, member.id)
    assert (item[ITERATION], item[ASSIGNEE]) == (NEXT, member)
    tracker.assign(item.key, None)
    tracker.move([item.key], None)
    assert (item[ITERATION], item[ASSIGNEE]) == ("Web Shop", None)
    assert [one.body[0] for one in server.writes] == [{"op": "test", "path": "/rev", "value": n} for n in (1, 2, 3, 4)]


@pytest.mark.parametrize("write", ["move", "assign"])
@pytest.mark.parametrize("edit", ["iteration", "assignee", "state", "area"])
def test_a_persons_edit_in_between_wins(site, sprints, tracker, draft, item, write, edit):
    values = {"iteration": sprints[-1], "assignee": site.team.members[1], "state": "Active", "area": "Web Shop\\Search"}
    site.edit(item, **{edit: values[edit]})
    with pytest.raises(Overtaken, match=item.key):
        tracker.move([item.key], draft.id) if write == "move" else tracker.assign(item.key, site.team.members[0].id)
    assert item.rev == 2


def test_an_edit_to_something_else_is_kept_and_stops_no_write(site, tracker, draft, item):
    site.edit(item, fields={"System.Title": "Renamed"})
    tracker.move([item.key], draft.id)
    assert (item["System.Title"], item[ITERATION]) == ("Renamed", NEXT)


def test_an_item_that_never_holds_still_is_given_up_on(site, tracker, server, draft, item):
    server.before(lambda request: site.comment(item, site.me, "More"), method="PATCH", times=None)
    with pytest.raises(Refused, match=r"412: VS403351.*Someone is editing it"):
        tracker.move([item.key], draft.id)


def test_another_projects_item_is_never_written_to(site, tracker, server, draft):
    foreign = site.add_item("Foreign", "Task", fields={"System.TeamProject": "Another"})
    for write in (
        lambda: tracker.move([foreign.key], draft.id),
        lambda: tracker.set_issue_property(foreign.key, "a", 1),
    ):
        with pytest.raises(Refused, match=r"[Aa]nother"):
            write()
    assert not server.writes


def test_several_keys_are_moved_one_by_one(site, tracker, draft, item):
    with pytest.raises(NotFound, match="TF401232"):
        tracker.move(["#999", item.key], draft.id)
    with pytest.raises(Unconfirmed, match="Only the first 1 of 2"):
        tracker.move([item.key, "#999"], draft.id)


def test_an_item_goes_back_to_where_it_lay_or_else_to_the_backlog(site, sprints, tracker, draft):
    item = site.titled("Left behind")
    place = tracker.issues([item.key])[item.key].place
    for given, expected in ((place, sprints[2].path), ("Web Shop\\Deleted since", "Web Shop")):
        tracker.move([item.key], draft.id)
        tracker.put_back(item.key, given)
        assert item[ITERATION] == expected


@pytest.mark.parametrize("flavour", ["server"])
def test_a_later_run_gives_an_item_back_to_someone_who_is_no_member(site, server):
    guest = site.add_user("Member 7", member=False)
    item = site.add_item("Story", assignee=guest)
    site.edit(item, assignee=None)
    connect(server.source()).assign(item.key, guest.id)
    assert item[ASSIGNEE] is guest


def test_refusals_name_the_next_step(site, tracker, draft, item):
    gone = tracker.read(ReadRequest()).by_key[site.titled("Held by one who left").key].assignee
    with pytest.raises(Refused, match=r"unknown identity.*still in the organisation"):
        tracker.assign(item.key, gone.id)
    with pytest.raises(Refused, match="no member with the id nobody"):
        tracker.assign(item.key, "nobody")
    site.denied = {"edit"}
    with pytest.raises(Refused, match=r"403: TF237111.*Contributor"):
        tracker.move([item.key], draft.id)


def test_a_sprint_is_made_beside_the_last_and_deleted_without_a_trace(site, sprints, tracker):
    before = site.snapshot()
    assert not tracker.sprint_exists("Sprint 5")
    sprint = tracker.create_sprint("Sprint 5", START, END)
    assert (sprint.state, sprint.start, sprint.end, site.team.iterations[-1].path) == ("future", START, END, NEXT)
    assert tracker.open_sprints()[-1] == sprint
    tracker.delete_sprint(sprint.id)
    tracker.delete_sprint(sprint.id)
    assert site.snapshot() == before


@pytest.mark.parametrize("how", [500, 429, "drop", "reset"])
@pytest.mark.parametrize("write", [1, 2])
def test_a_broken_write_leaves_one_whole_sprint(site, sprints, tracker, server, how, write):
    server.fail(how, write=write)
    try:
        tracker.create_sprint("Sprint 5", START, END)
    except Unconfirmed:
        tracker.create_sprint("Sprint 5", START, END)
    assert [node.path for node in site.team.iterations[4:]] == [NEXT]


def test_an_outage_between_the_two_writes_leaves_no_half(site, sprints, tracker, server):
    before = site.snapshot()
    server.fail(500, method="POST", path="teamsettings/iterations", times=None)
    with pytest.raises(Unconfirmed):
        tracker.create_sprint("Sprint 5", START, END)
    assert site.snapshot() == before


@pytest.mark.parametrize("days", [(START.date(), END.date()), ()])
def test_an_iteration_that_exists_is_taken_up_and_left_again(site, sprints, tracker, days):
    node = site.add_iteration("Release 1\\Sprint 5", *days, team=None)
    before = site.snapshot()
    assert tracker.sprint_exists("Sprint 5")
    assert tracker.create_sprint("Sprint 5", START, END).id == node.id
    tracker.leave_sprint(node.id)
    assert site.snapshot() == before


def test_a_namesake_with_other_dates_is_left_to_people(site, sprints, tracker, server):
    site.add_iteration("Release 1\\Sprint 5", date(2026, 1, 5), date(2026, 1, 16), team=None)
    with pytest.raises(Refused, match=r"with other dates.*select it"):
        tracker.create_sprint("Sprint 5", START, END)
    assert not server.writes


@pytest.mark.parametrize(
    ("denied", "message"),
    [
        ("create nodes", "Create child nodes"),
        ("administer team", "Only an administrator"),
        (None, "no backlog iteration"),
    ],
)
def test_a_refused_sprint_leaves_no_half(site, sprints, tracker, denied, message):
    site.denied, before = {denied}, site.snapshot()
    site.team.backlog_iteration = denied and site.team.backlog_iteration
    with pytest.raises(Refused, match=message):
        tracker.create_sprint("Sprint 5", START, END)
    assert site.snapshot() == before


@pytest.mark.parametrize("reason", ["another team has it", "it has children", "delete nodes"])
def test_the_project_keeps_an_iteration_that_is_not_ours_alone_to_delete(site, tracker, draft, reason):
    site.denied = {reason}
    if reason == "another team has it":
        site.teams[1].iterations.append(draft)
    if reason == "it has children":
        site.add_iteration("Release 1\\Sprint 5\\Week 1", team=None)
    tracker.delete_sprint(draft.id)
    assert draft in site.nodes
    assert draft not in site.team.iterations


def test_a_running_sprint_or_one_with_anyones_work_is_not_deleted(site, sprints, tracker, server, draft):
    theirs = site.titled("Index prices")
    site.edit(theirs, iteration=draft)
    with pytest.raises(Refused, match=f"still holds {theirs.key}"):
        tracker.delete_sprint(draft.id)
    with pytest.raises(Refused, match="Sprint 4 is active"):
        tracker.delete_sprint(sprints[-1].id)
    assert not server.writes
