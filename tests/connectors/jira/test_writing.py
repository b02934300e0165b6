from datetime import datetime, timedelta, timezone

import pytest

from connectors.document import Bullets, Heading, IssueLink, Paragraph, Table, Text
from connectors.errors import NotFound, Refused, Unconfirmed

BODY = (Heading("Plan"),)
START = datetime(2027, 1, 11, 9, tzinfo=timezone(timedelta(hours=2)))


def test_a_sprints_life(jira, site):
    made = jira.create_sprint("Next", START, START + timedelta(11), "Refunds")
    assert (made.state, made.start, made.goal, made.shared) == ("future", START, "Refunds", False)
    jira.update_sprint(made.id, name="Renamed")
    now = jira.sprint(made.id)
    assert (now.name, now.start, now.goal) == ("Renamed", START, "Refunds")
    jira.delete_sprint(made.id)
    assert jira.sprint(made.id) is None and int(made.id) not in site.sprints


@pytest.mark.parametrize("state", ["active", "closed"])
def test_only_a_future_sprint_is_deleted(jira, site, server, board, state):
    with pytest.raises(Refused, match=state):
        jira.delete_sprint(str(site.sprints_of(board, state)[0].id))
    assert not server.writes


def test_moves_go_in_batches_and_are_seen_despite_lag(jira, site, server, board):
    sprint, issues = str(site.add_sprint(board, "Next").id), [site.add_issue(board) for _ in range(60)]
    keys = [issue.key for issue in issues]
    site.lag()
    jira.move(keys, sprint)
    assert (site.keys_in(sprint), len(server.writes)) == (keys, 2)
    assert {issue.sprint for issue in jira.issues(keys[:3]).values()} == {sprint}
    if not site.cloud:
        site.catch_up()
    assert [one.key for one in jira.sprint_issues(sprint, changed=[str(issue.id) for issue in issues])] == keys
    jira.move(keys[1:], None)
    assert site.keys_in(sprint) == keys[:1]


def test_a_move_refused_halfway_does_not_claim_that_nothing_changed(jira, site, board):
    with pytest.raises(Refused):
        jira.move(["PAY-999"], "104")
    with pytest.raises(Unconfirmed, match="first 50"):
        jira.move([*(site.add_issue(board).key for _ in range(50)), "PAY-999"], "104")


def test_assigning(jira, site):
    jira.assign("PAY-1", "member-3")
    jira.assign("PAY-2", None)
    assert (site.issue("PAY-1").assignee, site.issue("PAY-2").assignee) == ("member-3", None)
    with pytest.raises(Refused):
        jira.assign("PAY-1", "nobody")
    with pytest.raises(NotFound):
        jira.assign("PAY-999", None)


def test_deleted_and_hidden_issues_are_left_out(jira, site):
    site.edit("PAY-2", hidden=True)
    site.edit("PAY-1", flagged=True)
    found = jira.issues(["PAY-1", "PAY-2", "PAY-999"])
    assert list(found) == ["PAY-1"] and found["PAY-1"].flagged


def test_the_planning_issue(jira, site):
    made = [jira.create_issue("Planning", BODY, "sprintbot", {"state": {"format": 1}}) for _ in range(2)]
    site.edit(made[0].key, status="Done")
    site.rank_first(made[1].key)
    assert [issue.key for issue in jira.labelled("sprintbot")] == [issue.key for issue in made]
    assert (site.issue(made[0].key).type.name, jira.issue_property(made[0].key, "state")) == ("Task", {"format": 1})


@pytest.mark.parametrize(
    ("obstacle", "said"),
    [
        (lambda site: site.projects["PAY"].required.append(site.add_field("Cost centre", "string")), "Cost centre"),
        (lambda site: site.projects["PAY"].refused.append("labels"), "labels"),
        (lambda site: site.deny("CREATE_ISSUES"), "Create issues"),
    ],
)
def test_a_project_that_refuses_the_planning_issue(jira, site, server, obstacle, said):
    obstacle(site)
    with pytest.raises(Refused, match=said):
        jira.create_issue("Planning", BODY, "sprintbot", {})
    assert not server.writes


def test_properties(jira):
    value = {"names": ["支払い"], "none": None}
    jira.set_issue_property("PAY-1", "sprintbot.a", value)
    jira.set_sprint_property("104", "sprintbot", [])
    assert (jira.issue_property("PAY-1", "sprintbot.a"), jira.sprint_property("104", "sprintbot")) == (value, [])
    assert jira.issue_property_names("PAY-1") == ["sprintbot.a"]
    jira.delete_issue_property("PAY-1", "sprintbot.a")
    jira.delete_sprint_property("104", "sprintbot")
    assert (jira.issue_property("PAY-1", "sprintbot.a"), jira.sprint_property("104", "sprintbot")) == (None, None)


def test_a_comments_life(jira, site):
    body = (
        Heading("Plan"),
        Paragraph((Text("Take ", "strong"), "", IssueLink("PAY-1"), " or ", Text("pin", "code"))),
        Bullets(()),
        Table(("Issue", ""), ((("a|b",), ()),)),
    )
    made = jira.add_comment("PAY-1", body, {"sprintbot": {"hash": 1}})
    assert made.lines[:2] == ("Plan", "Take PAY-1 or pin")
    assert jira.comments("PAY-1") == [made]
    jira.edit_comment("PAY-1", made.id, (Heading("New"),), {"sprintbot": {"hash": 2}})
    [edited] = jira.comments("PAY-1")
    assert (edited.lines, edited.properties, edited.editor.id) == (("New",), {"sprintbot": {"hash": 2}}, site.me.id)
    jira.delete_comment("PAY-1", made.id)
    assert not site.issue("PAY-1").comments


def test_a_long_comment_keeps_its_ending(jira, site):
    rows = tuple(((IssueLink(f"PAY-{n}"),), ("Größe 支払い 🙂 " * 5,)) for n in range(1000))
    body = (Bullets((("first",), ("second",))), Table(("Issue", "Summary"), rows), Paragraph(("The end",)))
    lines = jira.add_comment("PAY-1", body, {}).lines
    assert lines[:2] == ("first", "second") and lines[-1] == "The end" and "more; shortened" in lines[-2]
    assert "PAY-30" in site.issue("PAY-1").comments[0].text


def test_all_comments_are_read(jira, site):
    for number in range(130):
        site.comment("PAY-1", "member-1", f"Note {number}")
    assert [comment.lines for comment in jira.comments("PAY-1")] == [(f"Note {n}",) for n in range(130)]


def test_recent_comments_come_whole_and_cheaply(jira, site, server):
    site.comment("PAY-2", "member-1", "Old")
    site.advance(days=1)
    site.edit("PAY-2", points=1)
    site.embedded_comments = 1
    site.comment("PAY-1", site.me, "Reply", {"sprintbot": 1})
    link = f"{server.url}/browse/PAY-3"
    typed = (
        f"{{quote}}sprintbot undo{{quote}}\nsprintbot\xa0assign [{link}|{link}|smart-link] {site.mention('member-2')}"
    )
    site.comment("PAY-1", "member-1", typed)
    jira.board()
    server.forget()
    reply, command = jira.commented(10)
    assert (reply.properties, command.author.id) == ({"sprintbot": 1}, "member-1")
    assert (command.issue, command.lines) == ("PAY-1", ("sprintbot assign PAY-3 @{member-2}",))
    assert len(server.requests) == 2


@pytest.mark.parametrize("flavour", ["cloud"])
def test_a_comment_is_cut_only_where_the_json_that_is_sent_is_over_the_limit(jira, server):
    def written(rows):
        lines = jira.add_comment("PAY-1", (Table((), ((("a",), ("b",)),) * rows),), {}).lines
        return lines.count("a"), server.writes[-1].size

    most, size = written(1000)
    assert 32_400 < size < 32_800
    assert written(most)[0] == most
