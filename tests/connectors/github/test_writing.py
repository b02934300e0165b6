from dataclasses import replace
from datetime import timedelta

import pytest

from connectors.errors import NotFound, Overtaken, Refused, Unconfirmed
from connectors.github.hosts import GitHubHost
from tests.loopback import Response


def test_an_issue_and_a_draft_move_in_and_out(team, tracker):
    items, (old, *_, next) = [team.story(), team.draft()], team.sprints
    tracker.move([item.key for item in items], next.id)
    assert [issue.key for issue in tracker.sprint_issues(next.id)] == [item.key for item in items]
    tracker.put_back(items[0].key, old.id)
    tracker.put_back(items[1].key, "deleted-since")
    assert [item.values for item in items] == [{"Sprint": old}, {}]


def test_issues_are_read_afresh_wherever_they_are(hub, team, tracker, read):
    removed, deleted, archived = (team.story(sprint=team.sprints[4]) for _ in range(3))
    draft = team.draft()
    old_key = draft.key
    read()
    hub.remove(removed), hub.delete(deleted.content)
    archived.archived, draft.content = True, hub.issue(team.repository, "Converted")
    new = team.story(points=3, sprint=team.sprints[4])
    found = tracker.issues(["api#1", "api#2", "api#3", old_key, new.key, "gone#1", "PAY-1"])
    assert {key: (one.sprint, one.off_board) for key, one in found.items()} == {
        "api#1": (None, True),
        "api#3": (None, True),
        "api#4": (None, False),
        "api#5": (team.sprints[4].id, False),
    }
    with pytest.raises(NotFound, match="no longer on the project"):
        tracker.move(["api#1"], team.sprints[4].id)


def test_an_item_in_an_iteration_made_since_the_reading_is_not_taken_for_backlog(team, tracker, read):
    item = team.story()
    read()
    team.sprints.append(replace(team.sprints[4], id="new", start=team.sprints[4].start + timedelta(weeks=2)))
    item.values["Sprint"] = team.sprints[5]
    assert tracker.issues([item.key])[item.key].sprint == "new"


def test_an_assignee_is_set_replaced_and_cleared(team, tracker):
    issue, (one, two, _) = team.story().content, team.members
    for member in (one, two, two, None):
        tracker.assign("api#1", member and member.login)
        assert issue.assignees == ([member] if member else [])


def test_a_co_assignee_is_never_removed(hub, team, tracker):
    issue, (ours, theirs, other) = team.story().content, team.members
    tracker.assign("api#1", ours.login)
    hub.assign(issue, theirs)
    tracker.issues(["api#1"])
    with pytest.raises(Refused, match="several assignees"):
        tracker.assign("api#1", other.login)
    tracker.assign("api#1", None)
    assert issue.assignees == [theirs]


def test_an_assignee_whom_github_ignores_is_refused_and_the_earlier_one_stays(hub, team, tracker):
    issue = team.story(assignees=team.members[:1]).content
    hub.user("outsider", member=False)
    for login, said in (("outsider", "did not assign api#1 to outsider"), ("nobody", "no user nobody")):
        with pytest.raises(Refused, match=said):
            tracker.assign("api#1", login)
        assert issue.assignees == team.members[:1]
    assert tracker.unassignable("api", ["member-1", "outsider"]) == {"outsider"}


def test_a_draft_cannot_be_assigned(server, team, tracker):
    with pytest.raises(Refused, match="Convert it to an issue"):
        tracker.assign(team.draft().key, "member-1")
    assert not server.writes


@pytest.mark.parametrize("edit", ["move", "assign", "start", "close"])
def test_an_edit_since_the_last_look_stands(hub, server, team, tracker, read, edit):
    item = team.story()
    read()
    {
        "move": lambda: item.values.update(Sprint=team.sprints[3]),
        "assign": lambda: hub.assign(item.content, team.members[2]),
        "start": lambda: hub.set_status(item, "In Progress"),
        "close": lambda: hub.close(item.content),
    }[edit]()
    with pytest.raises(Overtaken):
        tracker.move([item.key], team.sprints[4].id)
    with pytest.raises(Overtaken):
        tracker.assign(item.key, "member-1")
    assert not server.writes


def test_other_edits_and_our_own_stop_no_write(team, tracker, read):
    item = team.story()
    read()
    item.content.title, item.values["Estimate"] = "Renamed", 3.0
    tracker.move([item.key], team.sprints[4].id)
    tracker.assign(item.key, "member-1")
    tracker.move([item.key], None)
    assert (item.values, item.content.assignees) == ({"Estimate": 3}, team.members[:1])


@pytest.mark.parametrize("how", ["drop", 502, Response(200, {"errors": [{"message": "Something went wrong"}]})])
def test_a_write_without_a_clear_answer_is_not_sent_again(server, team, tracker, how):
    server.fail(how, write=1)
    with pytest.raises(Unconfirmed):
        tracker.move([team.story().key], team.sprints[4].id)
    assert len(server.writes) == 1


def test_a_refusal_names_the_next_step(team, tracker):
    team.project.writable = False
    with pytest.raises(Refused, match=r"refused to move api#1 .*may write to the project"):
        tracker.move([team.story().key], team.sprints[4].id)


def test_githubs_own_service_gets_a_pause_between_writes(server, team, tracker, monkeypatch):
    keys = [team.story().key for _ in range(3)]
    tracker.move(keys, team.sprints[4].id)
    assert server.slept == []
    monkeypatch.setattr(GitHubHost, "is_githubs", True)
    monkeypatch.setattr("connectors.github.api.monotonic", lambda: 1e12)
    tracker.move(keys, None)
    assert server.slept == [1, 1]
