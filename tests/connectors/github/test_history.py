from tests.github_server import asks
from tests.github_server.boards import noon


def past(team, backlog):
    names = {sprint.id: sprint.title[-1] for sprint in team.sprints}
    return {issue.key: "".join(names[id] for id in issue.past_sprints) for issue in backlog.issues}


def test_work_counts_in_the_iteration_in_which_it_was_closed(team, read):
    first = team.sprints[0]
    for day in (3, 14, 16):  # In time, on the Monday after, and well into the next one.
        team.finished(3, first, day=day)
    assert past(team, read()) == {"api#1": "1", "api#2": "1", "api#3": "12"}


def test_work_in_no_iteration_counts_only_where_the_iteration_has_lost_its_items(team, read):
    team.finished(3, team.sprints[1])
    for sprint in team.sprints[1:3]:
        del team.finished(3, sprint).values["Sprint"]
    assert past(team, read()) == {"api#1": "2", "api#3": "3"}


def test_archived_work_is_history_and_older_work_is_left_out(team, read):
    team.finished(3, team.sprints[0])
    team.finished(3, team.sprints[2]).archived = True
    assert past(team, read(history=2)) == {"api#2": "3"}


def test_unfinished_work_in_a_past_iteration_is_in_the_backlog(team, read):
    team.story(sprint=team.sprints[2])
    [issue] = read().issues
    assert (issue.sprint, issue.past_sprints, issue.place) == (None, (team.sprints[2].id,), team.sprints[2].id)


def test_the_timeline_tells_who_built_an_issue_and_when_it_was_finished(hub, team, read):
    sprint, (builder, tester, _) = team.sprints[1], team.members
    item = team.story(sprint=sprint, status="Todo")
    hub.assign(item.content, builder, noon(sprint, 0))
    hub.set_status(item, "In Progress", noon(sprint, 1), by=builder)
    hub.set_status(hub.add(hub.project(number=8), item.content), "Done", noon(sprint, 2))
    hub.assign(item.content, tester, noon(sprint, 3))
    hub.unassign(item.content, builder, noon(sprint, 4))
    hub.set_status(item, "Done", noon(sprint, 7))
    hub.close(item.content, at=noon(sprint, 20))
    backlog = read(events=True)
    events = backlog.events["api#1"]
    assert [(one.at, one.after) for one in events.stage] == [(noon(sprint, 1), "building"), (noon(sprint, 7), "done")]
    assert [(one.at, one.after.id) for one in events.assignee] == [
        (noon(sprint, 0), "member-1"),
        (noon(sprint, 4), "member-2"),
    ]
    assert (backlog.issues[0].resolved, past(team, backlog)) == (noon(sprint, 7), {"api#1": "2"})


def test_a_reopened_issue_was_finished_when_it_was_last_closed(hub, team, read):
    sprint = team.sprints[2]
    item = team.finished(3, sprint, day=1, status="Done")
    hub.reopen(item.content, noon(sprint, 2))
    hub.close(item.content, at=noon(sprint, 8))
    assert read(events=True).issues[0].resolved == noon(sprint, 8)


def test_a_plan_can_do_without_timelines(server, team, read):
    team.finished(3, team.sprints[2])
    server.fail(500, when=asks("timelineItems"), times=None)
    backlog = read(events=True)
    assert (len(backlog.issues), backlog.events, [one.code for one in backlog.notices]) == (1, {}, ["no_changelog"])
