from datetime import UTC, date, datetime, timedelta

import pytest

from connectors.abilities import MakesSprints, MovesSingly, SharesSprints, Writable
from connectors.azure import connect
from connectors.backlog import OutsideIssue
from connectors.diagnosis import Diagnosable
from connectors.errors import BadInput
from connectors.protocol import ReadRequest
from tests.azure_server import FLAVOURS, big_board
from tests.azure_server.boards import add_sprints, delivered
from tests.azure_server.processes import COMMON, SCHEDULING


def read(tracker, **asked):
    return {issue.summary: issue for issue in tracker.read(ReadRequest(**asked)).issues}


def test_its_abilities(tracker):
    assert all(isinstance(tracker, one) for one in (Writable, MakesSprints, SharesSprints, MovesSingly, Diagnosable))


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_an_untidy_board(site, sprints, tracker, server):
    backlog = tracker.read(ReadRequest(history=2, events=True))
    issues = {issue.summary: issue for issue in backlog.issues}
    assert (backlog.board.name, backlog.unit, backlog.working_days) == ("Web Shop Team", "points", (0, 1, 2, 3, 4))
    assert [sprint.state for sprint in backlog.sprints] == ["closed"] * 3 + ["active"]
    assert backlog.history == (sprints[1].id, sprints[2].id)
    assert sum(issue.done and not issue.given_up for issue in backlog.issues) == 12
    assert issues["Given up"].given_up
    assert (issues["Carried over"].past_sprints, issues["Carried over"].sprint) == ((sprints[2].id,), sprints[3].id)
    assert (issues["Left behind"].sprint, issues["Left behind"].place) == (None, sprints[2].path)
    form, task = issues["Card form"], issues["Test the form"]
    assert (form.labels, form.components, form.priority, form.place) == (("ui", "Q1"), ("Web",), "P2", "")
    assert (task.level, task.parent, task.activity, task.size) == ("subtask", form.key, "Testing", None)
    assert (form.parent, issues["Pay by card"].level) == (issues["Pay by card"].key, "epic")
    assert (issues["Save the card"].blocked_by, form.blocked_by) == ((form.key,), ())
    theirs = site.titled("Index prices").key
    assert backlog.outside == {theirs: OutsideIssue(theirs, "Index prices", done=False)}
    assert not issues["Held by one who left"].assignee.active
    assert [(one.code, one.keys) for one in backlog.notices] == [
        ("task_without_story", (site.titled("A task of nobody's story").key,))
    ]
    assert not server.writes


@pytest.mark.parametrize("process", ["Agile", "Scrum", "CMMI", "Basic"])
def test_each_process_has_its_estimate_order_and_states(site, tracker):
    [sprint] = add_sprints(site, closed=0)
    site.add_item("Unranked", fields={site.process.order: None})
    site.add_item("Done", points=2, state="Completed", iteration=sprint)
    site.add_item("Begun", points=3, state="InProgress")
    site.add_item("First", points=0.5, fields={site.process.order: 0})
    found = [(one.summary, one.size, one.progress) for one in read(tracker).values()]
    assert found == [("First", 0.5, "todo"), ("Done", 2, "done"), ("Begun", 3, "started"), ("Unranked", None, "todo")]


def test_an_inherited_process_is_read_by_categories_and_not_by_names(site, tracker):
    [sprint] = add_sprints(site, closed=0)
    states = {"Idea": "Proposed", "Done": "InProgress", "Fixed": "Resolved", "Live": "Completed", "Shelved": "Removed"}
    site.process.states["Spike"], site.process.effort = states, "Custom.Weight"
    for state in states:
        site.add_item(state, "Spike", state=state, points=3, iteration=sprint)
    site.add_item("Shelved long ago", "Spike", state="Shelved")
    found = {name: (one.progress, one.given_up, one.size) for name, one in read(tracker).items()}
    assert found == {
        "Idea": ("todo", False, 3),
        "Done": ("started", False, 3),
        "Fixed": ("started", False, 3),
        "Live": ("done", False, 3),
        "Shelved": ("done", True, 3),
    }


def test_the_setting_for_statuses_outranks_categories(site, tracker):
    site.add_item("Closed", state="Closed")
    site.add_item("Resolved", state="Resolved")
    backlog = tracker.read(ReadRequest(statuses={"closed": "started", "Resolved": "done", "Activ": "todo"}))
    assert [(one.summary, one.progress) for one in backlog.issues] == [("Closed", "started")]
    assert 'Did you mean "Active"?' in backlog.notices[0].message


@pytest.mark.parametrize(("reason", "given_up"), [("Duplicate", True), ("Moved out of state Active", False)])
def test_a_bug_may_be_closed_without_being_fixed(site, tracker, reason, given_up):
    [sprint] = add_sprints(site, closed=0)
    site.add_item("Bug", "Bug", state="Closed", iteration=sprint, fields={"System.Reason": reason})
    assert read(tracker)["Bug"].given_up == given_up


@pytest.mark.parametrize(("bugs", "level"), [("asRequirements", "standard"), ("asTasks", "subtask"), ("off", None)])
def test_bugs_are_where_the_team_put_them(site, tracker, bugs, level):
    site.team.bugs = bugs
    feature = site.add_item("Feature", "Feature")
    story = site.add_item("Story", parent=feature)
    site.add_item("Bug", "Bug", parent=story)
    found = read(tracker)
    assert found["Story"].level == "standard"
    assert ("Bug" in found and (found["Bug"].level, found["Bug"].parent)) == (
        bool(level) and (level, story.key if bugs == "asTasks" else feature.key)
    )


def test_only_the_teams_areas_and_backlog_iteration_count(site, tracker):
    site.team.areas = {"Web Shop\\O'Neil": True, "Web Shop\\Apps": False}
    site.team.backlog_iteration = ours = site.add_iteration("Ours", team=None)
    for area in ("O'Neil", "O'Neil\\Deep", "O'Neils", "Apps", "Apps\\Deep"):
        site.add_item(area, area=f"Web Shop\\{area}", iteration=ours)
    site.add_item("Outside the backlog iteration")
    assert list(read(tracker)) == ["O'Neil", "O'Neil\\Deep", "Apps"]


def test_relatives_beyond_the_teams_areas(site, tracker):
    away = "Web Shop\\Other"
    epic = site.add_item("Epic", "Epic", area=away)
    story = site.add_item("Story", parent=site.add_item("Feature", "Feature", area=away, parent=epic))
    site.add_item("Old task", "Task", parent=story, state="Closed", area=away)
    site.add_item("Our task", "Task", parent=site.add_item("Their story", area=away))
    done = site.add_item("Done elsewhere", state="Closed", fields={"System.TeamProject": "Another"})
    hidden, deleted = site.add_item("Hidden"), site.add_item("Deleted")
    hidden.hidden = deleted.deleted = True
    for blocker in (done, hidden, deleted):
        site.link(blocker, story)
    backlog = tracker.read(ReadRequest())
    assert {one.summary for one in backlog.issues} == {"Epic", "Feature", "Story", "Old task"}
    assert {key: one.done for key, one in backlog.outside.items()} == {done.key: True, hidden.key: None}


def test_a_team_without_points_plans_in_its_tasks_hours(site, tracker):
    story = site.add_item("Story")
    site.add_item("Fresh", "Task", parent=story, remaining=6)
    site.add_item("Half done", "Task", parent=story, remaining=2, fields={SCHEDULING + "OriginalEstimate": 8})
    site.add_item("Logged", "Task", parent=story, remaining=1, fields={SCHEDULING + "CompletedWork": 3})
    backlog = tracker.read(ReadRequest())
    assert backlog.unit == "hours"
    assert [(one.size, one.original_size) for one in backlog.issues] == [(None, None), (6, 6), (2, 8), (1, 4)]


def test_a_team_that_fills_in_another_processs_field_is_told_so(site, tracker):
    site.add_item("Story", fields={SCHEDULING + "Effort": 5})
    backlog = tracker.read(ReadRequest())
    assert (backlog.issues[0].size, backlog.notices[0].code) == (5, "estimate_field")


def test_fields_filters_and_links_that_the_settings_name(site, tracker):
    site.fields["Custom.Weight"] = ("Weight", "double")
    values = {
        "Custom.Weight": 7.0,
        COMMON + "BusinessValue": 40,
        "System.Description": "<div>A: 1</div><div>B: 2</div>",
    }
    first, second = site.add_item("First", points=1, tags=["ready"], fields=values), site.add_item("Second")
    site.link(first, second, "Microsoft.VSTS.Common.Affects")
    filters = {"ready": "[System.Tags] CONTAINS 'ready'"}
    found = read(tracker, estimate_field="weight", fields=("Business Value", "System.Description"), filters=filters)
    assert (found["First"].size, found["First"].filters, found["Second"].filters) == (7, {"ready"}, set())
    assert found["First"].fields == {"Business Value": "40", "System.Description": "A: 1\nB: 2"}
    assert found["Second"].blocked_by == ()
    assert read(tracker, blocks_links=("Affects",))["Second"].blocked_by == (first.key,)
    assert read(tracker, depends_links=("Affects",))["First"].blocked_by == (second.key,)


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"estimate_field": "Points"}, "no field 'Points'.*'Story Points'"),
        ({"estimate_field": "Due Date"}, "holds no numbers"),
        ({"filters": {"ready": "labels = ready"}}, "'ready' is not a valid condition in WIQL: TF51005"),
        ({"blocks_links": ("Blocks",)}, "no link type 'Blocks'.*'Successor'"),
    ],
)
def test_a_setting_that_names_nothing(tracker, asked, message):
    with pytest.raises(BadInput, match=message):
        tracker.read(ReadRequest(**asked))


@pytest.mark.parametrize(("zone", "typed_at"), [("America/Los_Angeles", 8), ("Pacific/Auckland", -13)])
def test_days_stay_the_same_in_any_zone(site, server, zone, typed_at):
    site.add_iteration("Sprint 1", date(2027, 1, 4), date(2027, 1, 15))
    midnight = datetime(2027, 1, 20, tzinfo=UTC)
    for due in (midnight, midnight + timedelta(hours=typed_at)):
        site.add_item("Due", fields={SCHEDULING + "DueDate": due})
    backlog = connect(server.source(timezone=zone)).read(ReadRequest())
    [sprint] = backlog.sprints
    assert (sprint.start.date(), sprint.end.date(), sprint.end.tzinfo.key) == (
        date(2027, 1, 4),
        date(2027, 1, 15),
        zone,
    )
    assert {issue.due for issue in backlog.issues} == {date(2027, 1, 20)}


@pytest.mark.parametrize(
    ("day", "states"),
    [(15, ["active", "future"]), (16, ["closed", "future"]), (18, ["closed", "active"]), (30, ["closed", "closed"])],
)
def test_its_days_give_a_sprints_state_whatever_azure_calls_current(site, tracker, day, states):
    add_sprints(site, closed=0, future=1)
    site.time = datetime(2027, 1, day, 20, tzinfo=UTC)
    assert [sprint.state for sprint in tracker.outline().sprints] == states


def test_an_undated_iteration_is_running_once_work_in_it_has_begun(site, tracker):
    first, _ = site.add_iteration("Iteration 1"), site.add_iteration("Iteration 2")
    item = site.add_item("Story", iteration=first)
    assert [(one.state, one.start) for one in tracker.open_sprints()] == [("future", None), ("future", None)]
    site.edit(item, state="Active")
    assert [one.state for one in tracker.open_sprints()] == ["active", "future"]


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_capacities_activities_and_days_off(site, tracker):
    user, (_, running, following) = site.add_user("Member 1"), add_sprints(site, closed=1, future=1)
    away = (date(2027, 1, 19), date(2027, 1, 21))
    site.set_capacity(following, user, {"Development": 4, None: 1.5}, [away])
    site.team.days_off[following], site.team.working_days = [(away[0], away[0])], ("sunday", "monday")
    backlog = tracker.read(ReadRequest())
    [member] = backlog.capacities[following.id].members
    assert (member.person.name, member.activities, member.days_off) == (
        "Member 1",
        {"Development": 4, "": 1.5},
        (away,),
    )
    assert backlog.capacities[following.id].days_off == ((away[0], away[0]),)
    assert list(backlog.capacities) == [running.id, following.id]
    assert (backlog.working_days, backlog.members, backlog.people) == ((0, 6), (member.person,), (member.person,))


def test_what_may_not_be_read_is_told_and_stops_no_plan(site, sprints, tracker):
    site.denied = {"capacity", "history"}
    backlog = tracker.read(ReadRequest(events=True))
    assert {"no_capacities", "no_changelog"} < {notice.code for notice in backlog.notices}
    assert sum(bool(issue.past_sprints) for issue in backlog.issues) == 20


def test_a_glance_has_the_unfinished_work_alone(site, sprints, tracker, server):
    whole = tracker.read(ReadRequest())
    server.forget()
    glance = tracker.glance(ReadRequest())
    assert glance.issues == tuple(issue for issue in whole.issues if not issue.done)
    assert glance.capacities == whole.capacities != {}
    assert len(server.requests) <= 6


def test_a_fresh_read_knows_a_sprint_that_was_added_since(site, sprints, tracker):
    tracker.read(ReadRequest(events=True))
    item, added = site.titled("Carried over"), site.add_iteration("Sprint 9")
    site.edit(item, iteration=added)
    [issue] = tracker.issues([item.key, "#999", "PAY-1"]).values()
    assert (issue.sprint, issue.past_sprints) == (added.id, (sprints[2].id,))


def test_a_sprint_holds_only_the_teams_own_share_of_a_shared_iteration(site, sprints, tracker):
    site.edit(site.titled("Index prices"), iteration=sprints[-1])
    titles = [issue.summary for issue in tracker.sprint_issues(sprints[-1].id)]
    assert titles == ["Carried over", "Running", "A task of nobody's story"]


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_a_thousand_items_with_their_history_take_few_requests(site, tracker, server):
    big_board(site)
    backlog = tracker.read(ReadRequest(events=True))
    assert (len(backlog.issues), len(backlog.events)) == (1000, 320)
    assert len(server.requests) <= 32


def test_a_board_of_a_few_sprints_is_no_dearer(site, tracker, server):
    user = site.add_user("Member 1")
    for sprint in add_sprints(site, closed=8, future=3)[:8] * 5:
        delivered(site, "Done", sprint, user, 3)
    tracker.read(ReadRequest(events=True))
    assert len(server.requests) <= 32


@pytest.mark.parametrize("flavour", ["server"])
def test_a_member_is_found_by_their_windows_account(site, tracker):
    user = site.add_user("Member 1")
    assert tracker.read(ReadRequest(people=("example\\member-1", "nobody"))).aliases == {
        "example\\member-1": (user.id,)
    }


@pytest.mark.parametrize(("pointed", "unit", "told"), [(1, "hours", True), (3, "points", True), (6, "points", False)])
def test_the_estimate_that_covers_the_work_is_taken_and_a_stray_one_decides_nothing(site, tracker, pointed, unit, told):
    for number in range(6):
        story = site.add_item(f"Story {number}", points=5 if number < pointed else None)
        for task in ("Build", "Check"):
            site.add_item(task, "Task", parent=story, remaining=8)
    backlog = tracker.read(ReadRequest())
    said = [one.message for one in backlog.notices if one.code == "estimate_field"]
    assert (backlog.unit, bool(said)) == (unit, told)
    for message in said:
        assert tracker.read(ReadRequest(estimate_field=message.split('"')[-2])).unit != unit


def test_a_tag_or_a_field_called_blocked_flags_an_item(site, tracker):
    site.fields["Custom.Blocked"] = ("Blocked", "boolean")
    site.add_item("Tag", tags=["Blocked"])
    site.add_item("Field", fields={"Microsoft.VSTS.CMMI.Blocked": "Yes"})
    site.add_item("Own field", fields={"Custom.Blocked": True})
    site.add_item("Free", tags=["Unblocked"], fields={"Custom.Blocked": False})
    assert [name for name, one in read(tracker).items() if one.flagged] == ["Tag", "Field", "Own field"]
