from datetime import timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from connectors.document import Bullets, Heading, IssueLink, Paragraph, Table, Text
from connectors.errors import BadInput, NotFound, Refused
from connectors.github import connect
from connectors.github.markdown import render
from tests.github_server import asks
from tests.github_server.rendering import come_alive, shown

HELLO = (Paragraph(("Hello",)),)
PIECES = [*"@#`*_~|\\<>[]()!&:-+=$.1a \n", "@member-1", "#12", "acme/api#3", "GH-4", "<!--", "-->", "<b>", "&amp;"]
PIECES += ["https://example.com/a", "www.example.com", ":tada:", "a@example.com", "![x](y)", "1. ", "    ", "```"]
texts = st.lists(st.sampled_from(PIECES), max_size=6).map("".join)


@pytest.fixture
def issue(team):
    return team.story().content


@settings(max_examples=300, deadline=None, derandomize=True)
@given(texts, texts, texts)
def test_text_stays_text(first, second, code):
    line = (first, second, Text(code, "code"), first, IssueLink("api#1"))
    for document in ((Paragraph(line),), (Bullets((line,)),), (Table(("",), ((line,),)),)):
        body = render(document, lambda key: "https://example.com/1")
        assert come_alive(body) == ["https://example.com/1"]
        assert "".join(shown(body).split()) == "".join(f"{first}{second}{code}{first}api#1".split())
    assert come_alive(render((Heading(first), Paragraph((Text(second, "strong"),))), str)) == []


def test_ordinary_words_are_left_alone():
    line = ("Sprint 5: 21 points (85%), due 10:30. ", Text("C# port", "strong"), " for @member-1")
    assert render((Paragraph(line),), str) == "Sprint 5: 21 points (85%), due 10:30. **C\\# port** for `@member-1`"


def test_a_comment_keeps_its_properties_through_an_edit(issue, tracker):
    added = tracker.add_comment("api#1", HELLO, {"a": "--> ü", "b": 1})
    tracker.edit_comment("api#1", added.id, (Paragraph(("Again",)),), {"b": 2})
    [comment] = tracker.comments("api#1")
    assert (comment.properties, shown(issue.comments[0].body)) == ({"a": "--> ü", "b": 2}, "Again")
    for _ in range(2):
        tracker.delete_comment("api#1", added.id)
    with pytest.raises(NotFound):
        tracker.edit_comment("api#1", added.id, HELLO, {})


def test_a_locked_issue_refuses_a_comment(team, issue, tracker):
    issue.locked, team.repository.permission = True, "TRIAGE"
    with pytest.raises(Refused, match="Check that the issue is not locked"):
        tracker.add_comment("api#1", HELLO, {})


def test_a_hidden_comment_holds_no_command(hub, team, issue, tracker):
    hub.comment(issue, team.members[0], "sprintbot undo").minimized = True
    assert tracker.comments("api#1")[0].lines == ()


def test_a_long_comment_is_shortened(issue, tracker):
    tracker.add_comment("api#1", (Bullets((("x" * 500,),) * 200), *HELLO), {"a": 1})
    assert shown(issue.comments[0].body).endswith("shortened to fit GitHub's limit.\nHello")


def test_a_copy_of_a_marker_changes_nothing(hub, team, issue, tracker):
    tracker.set_issue_property("api#1", "record", "old")
    tracker.add_comment("api#1", HELLO, {"a": 1})
    bodies = [comment.body for comment in issue.comments]
    tracker.set_issue_property("api#1", "record", "new")
    for body in bodies:
        hub.comment(issue, team.members[0], body)
        hub.comment(issue, hub.me, "> " + body.replace("\n", "\n> ") + "\n\nWell put.")
    assert tracker.issue_property("api#1", "record") == "new"
    assert [bool(comment.properties) for comment in tracker.comments("api#1")] == [True, False, False, False]


def test_what_someone_else_edited_is_not_trusted(hub, team, issue, tracker):
    tracker.set_issue_property("api#1", "record", 1)
    tracker.add_comment("api#1", HELLO, {"a": 1})
    for comment in issue.comments:
        hub.edit(comment, team.members[0], comment.body + "\n\nsprintbot undo")
    assert [(one.properties, one.lines) for one in tracker.comments("api#1")] == [({}, ())]
    with pytest.raises(BadInput, match=r"member-1 edited sprintbot's record.*Delete that comment"):
        tracker.issue_property("api#1", "record")


def test_a_damaged_record_says_how_to_go_on(hub, issue, tracker):
    tracker.set_issue_property("api#1", "record", 1)
    hub.edit(issue.comments[0], hub.me, issue.comments[0].body.replace("== -->", "! -->"))
    with pytest.raises(BadInput, match=r"is damaged\. Delete that comment"):
        tracker.issue_property("api#1", "record")


def test_each_property_has_one_comment_however_many_others_there_are(hub, team, issue, tracker):
    for _ in range(120):
        hub.comment(issue, team.members[0], "Noise")
    tracker.set_issue_property("api#1", "board-acme/7", {"a": 1})
    hub.comment(issue, hub.me, issue.comments[-1].body)  # As another run would have at the same moment.
    tracker.set_issue_property("api#1", "cursor", 5)
    tracker.set_issue_property("api#1", "board-acme/7", {"a": 2})
    found = {name: tracker.issue_property("api#1", name) for name in tracker.issue_property_names("api#1")}
    assert (found, len(issue.comments)) == ({"board-acme/7": {"a": 2}, "cursor": 5}, 122)
    assert tracker.issue_property("api#99", "cursor") is None


def test_what_a_person_typed(hub, server, team, issue, tracker):
    team.story(home=hub.repository("web"))
    typed = f"""> sprintbot undo

**sprintbot** pin #1 and acme/web#1\r
`sprintbot drop` {server.origin}/acme/web/issues/1, [that one]({server.origin}/acme/api/issues/1)
- @sprintbot assign @member-2 not a@example.com

```
sprintbot approve
```
<!-- sprintbot replan -->"""
    hub.comment(issue, team.members[0], typed)
    [comment] = tracker.comments("api#1")
    assert comment.lines == (
        "sprintbot pin api#1 and web#1",
        "sprintbot drop web#1, api#1",
        "@{sprintbot} assign @{member-2} not a@example.com",
    )


@pytest.mark.parametrize("private", [True, False])
def test_strangers_are_told_from_members_in_the_open(hub, team, issue, tracker, private):
    team.repository.private = private
    for author in (team.members[0], hub.me, hub.user("stranger", member=False), None):
        hub.comment(issue, author, "sprintbot undo")
    assert [one.by_stranger for one in tracker.comments("api#1")] == [False, False, not private, not private]
    assert tracker.is_public("api#1") == tracker.is_public(None) == (not private)


def test_polling_finds_recent_comments_on_the_projects_issues_only(hub, team, issue, tracker):
    hub.comment(issue, team.members[0], "Old")
    tracker.board()
    hub.now += timedelta(hours=1)
    for number in range(110):
        hub.comment(hub.issue(team.repository, "Not on the project"), team.members[0], f"Elsewhere {number}")
    hub.comment(team.story().content, team.members[0], "New")
    assert [(one.issue, one.lines) for one in tracker.commented(10)] == [("api#112", ("New",))]


def test_a_poll_lists_the_items_only_now_and_then(hub, server, team, issue):
    cache, lists = {}, []
    for minutes in (0, 5, 6):
        hub.now += timedelta(minutes=minutes)
        server.forget()
        connect(server.source(team.project, site_cache=cache)).commented(1)
        lists.append(any(map(asks("items("), server.requests)))
    assert lists == [True, False, True]


@pytest.mark.parametrize("permission", ["WRITE", "READ"])
def test_only_our_own_planning_issue_is_found_with_or_without_its_label(hub, team, issue, tracker, permission):
    team.repository.permission = permission
    created = tracker.create_issue("Planning", HELLO, "sprintbot", {})
    ours = team.repository.issues[-1]
    assert ours.labels == (["sprintbot"] if permission == "WRITE" else [])
    hub.issue(team.repository, ours.title, body=ours.body, labels=["sprintbot"], author=hub.user("stranger"))
    assert [(one.key, one.labels) for one in tracker.labelled("sprintbot")] == [(created.key, ("sprintbot",))]


def test_the_planning_issue_goes_to_a_private_repository_if_there_is_one(hub, team, issue, tracker):
    team.repository.private = False
    team.project.linked += [hub.repository("attic", archived=True), hub.repository("notes")]
    assert not tracker.is_public(None)
    assert tracker.create_issue("Planning", HELLO, "sprintbot", {}).key == "notes#1"
