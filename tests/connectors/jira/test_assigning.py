"""Who can be assigned, which edits send mail, and what a refused write says."""

import pytest

from connectors.document import Paragraph
from connectors.errors import Refused
from connectors.protocol import ReadRequest

TEAM = ["member-1", "member-2", "member-3"]
BODY = (Paragraph(("Noted.",)),)


def test_each_project_says_whom_it_will_not_assign(jira, site, server):
    site.add_project("OPS")
    site.users["member-2"].unassignable_in = ("OPS",)
    site.users["member-3"].active = False
    assert jira.unassignable("OPS", TEAM) == {"member-2", "member-3"}
    assert jira.unassignable("PAY", TEAM) == {"member-3"}
    server.forget()
    assert (jira.unassignable("PAY", TEAM[:2]), len(server.requests)) == (set(), 1)


def test_nobody_is_barred_by_a_list_that_is_cut_short(jira, site):
    crowd = [site.add_user(f"Annabel {number}").id for number in range(120)]
    assert jira.unassignable("PAY", [crowd[-1], site.add_user("Ann").id]) == set()


@pytest.mark.parametrize("status", [200, 401, 403, 500])
def test_nobody_is_barred_where_jira_does_not_say(jira, site, server, status):
    site.users["member-3"].assignable = False
    server.fail(status, path="assignable", body=[], times=None)
    assert jira.unassignable("PAY", TEAM) == set()


def test_each_is_asked_about_where_jira_lists_nobody_unasked(jira, site, server):
    site.users["member-3"].assignable = False
    server.fail(400, path="assignable")
    assert jira.unassignable("PAY", TEAM) == {"member-3"}


@pytest.mark.parametrize("right", [None, "ADMINISTER_PROJECTS", "ADMINISTER"])
def test_an_administrator_assigns_without_mail_and_nobody_else_tries(jira, site, server, right):
    if right:
        site.allow(right)
    jira.assign("PAY-1", "member-1")
    jira.assign("PAY-2", None)
    assert (site.issue("PAY-1").assignee, site.issue("PAY-2").assignee) == ("member-1", None)
    assert (len(server.writes), len(site.mails)) == (2, 0 if right else 2)


@pytest.mark.parametrize(
    "obstacle",
    [
        lambda server: setattr(server.site.projects["PAY"], "assignee_on_edit_screen", False),
        lambda server: server.site.deny("EDIT_ISSUES"),
        lambda server: server.fail(403, method="PUT", path=r"PAY-\d$", times=None),
        lambda server: server.fail(500, path="mypermissions", times=None),
    ],
)
def test_being_quiet_never_costs_the_assignment_and_is_not_tried_twice(jira, site, server, obstacle):
    site.allow("ADMINISTER_PROJECTS")
    obstacle(server)
    for key in ("PAY-1", "PAY-3", "PAY-4"):
        jira.assign(key, "member-1")
        assert site.issue(key).assignee == "member-1"
    assert len(server.writes) <= 4


@pytest.mark.parametrize("refused", [False, True])
def test_cloud_edits_a_comment_without_mail_where_it_may(jira, site, server, refused):
    comment = site.comment("PAY-1", site.me, "The plan")
    if refused:
        server.fail(403, when=lambda request: "notifyUsers" in request.query, times=None)
    jira.edit_comment("PAY-1", str(comment.id), BODY, {})
    assert (comment.text, bool(site.mails)) == ("Noted.", refused or not site.cloud)


def test_a_refused_assignee_is_called_by_name(jira, site):
    site.users["member-3"].assignable = False
    jira.read(ReadRequest())
    with pytest.raises(Refused, match=r"assign PAY-1 to Member 3 .* has Assignable User in PAY") as caught:
        jira.assign("PAY-1", "member-3")
    assert "member-3" not in str(caught.value)


@pytest.mark.parametrize(
    ("permission", "write", "said"),
    [
        ("ASSIGN_ISSUES", lambda jira, _: jira.assign("PAY-1", "member-1"), "has Assign issues on PAY-1"),
        ("SCHEDULE_ISSUES", lambda jira, _: jira.move(["PAY-1"], None), "Schedule issues and Edit issues on PAY-1"),
        ("MANAGE_SPRINTS", lambda jira, _: jira.delete_sprint("105"), "delete Next .* has Manage sprints"),
        ("ADD_COMMENTS", lambda jira, _: jira.add_comment("PAY-1", BODY, {}), "has Add comments on PAY-1"),
        ("EDIT_OWN_COMMENTS", lambda jira, id: jira.edit_comment("PAY-1", id, BODY, {}), "Edit own comments on PAY-1"),
        ("DELETE_OWN_COMMENTS", lambda jira, id: jira.delete_comment("PAY-1", id), "Delete own comments on PAY-1"),
    ],
)
def test_a_refused_write_names_the_permission_that_it_takes(jira, site, board, permission, write, said):
    site.add_sprint(board, "Next")
    comment = site.comment("PAY-1", site.me, "The plan")
    site.deny(permission)
    with pytest.raises(Refused, match=said):
        write(jira, str(comment.id))
