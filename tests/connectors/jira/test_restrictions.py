"""Security levels, and who sees a comment."""

import pytest

from connectors.document import Paragraph
from connectors.errors import Refused
from connectors.protocol import ReadRequest, RestrictsComments

BODY = (Paragraph(("Noted.",)),)
LIMITS = [{"role": "Developers"}, {"group": "staff: all"}, {"internal": True}, {"role": "Agents", "internal": True}]


def test_a_security_level_shows_on_every_way_to_an_issue(jira, site, board):
    sprint = site.add_sprint(board, "Next")
    site.move(["PAY-1", "PAY-2"], sprint)
    site.edit("PAY-1", security="Staff only", labels=["kept"])
    site.edit("PAY-2", labels=["kept"])
    part = site.add_issue(board, type="Sub-task", parent="PAY-1", labels=["kept"]).key
    for issues in (
        jira.read(ReadRequest()).issues,
        jira.glance(ReadRequest()).issues,
        jira.issues(["PAY-1", "PAY-2", part]).values(),
        jira.sprint_issues(str(sprint.id)),
        jira.labelled("kept"),
        jira.labelled_anywhere("kept"),
    ):
        assert {issue.key for issue in issues if issue.restricted} == {"PAY-1", part}
        assert {issue.project for issue in issues} == {"PAY"}
    assert jira.issues([part])[part].restricted


def test_a_blocker_known_only_by_its_link_may_be_restricted(jira, site):
    for details in ({}, {"security": "Staff only"}, {"security": "Staff only", "status": "Done"}):
        site.link(site.add_issue("OPS", **details), "PAY-2")
    outside = jira.read(ReadRequest()).outside
    assert {key: one.restricted for key, one in outside.items()} == {"OPS-1": False, "OPS-2": True, "OPS-3": None}
    assert {one.restricted for one in jira.glance(ReadRequest()).outside.values()} == {None}


@pytest.mark.parametrize("limits", LIMITS)
def test_an_answer_can_be_as_private_as_a_comment(jira, site, limits):
    site.add_project("PAY", service_desk="internal" in limits)
    asked = site.comment("PAY-1", "member-1", "A question", **limits)
    site.comment("PAY-1", "member-1", "For all")
    private, public = jira.commented(5)
    assert private.audience and public.audience is None and isinstance(jira, RestrictsComments)
    added = jira.add_comment_for("PAY-1", BODY, {"mark": 1}, private.audience)
    answer = site.issue("PAY-1").comments[-1]
    assert (answer.visibility, answer.internal, answer.properties["mark"]) == (asked.visibility, asked.internal, 1)
    assert added.audience == jira.comments("PAY-1")[-1].audience == private.audience


@pytest.mark.parametrize(
    "properties", [{"sd.public.comment": {"internal": "true"}}, {"sd.allow.public.comment": {"allow": False}}]
)
def test_the_other_marks_of_an_internal_note(jira, site, properties):
    site.comment("PAY-1", "member-1", "A note", properties)
    assert jira.comments("PAY-1")[0].audience


def test_nothing_is_written_for_a_wider_audience_than_was_asked(jira, site):
    site.comment("PAY-1", "member-1", "A question", role="Developers")
    [asked] = jira.comments("PAY-1")
    site.not_member_of = {"Developers"}
    for audience in (asked.audience, "Developers", "[]", '{"team": 1}'):
        with pytest.raises(Refused):
            jira.add_comment_for("PAY-1", BODY, {}, audience)
    assert len(site.issue("PAY-1").comments) == 1


@pytest.mark.parametrize("type_is_shown", [True, False])
def test_customers_of_a_service_desk_see_no_comment_of_ours(jira, site, server, type_is_shown):
    site.add_project("PAY", service_desk=True)
    if not type_is_shown:
        server.fail(403, path="project/PAY$", times=None)
    earlier = site.comment("PAY-1", site.me, "Written by an earlier release")
    assert site.seen_by_customers(earlier)
    jira.add_comment("PAY-1", BODY, {})
    jira.add_comment_for("PAY-1", BODY, {}, None)
    jira.edit_comment("PAY-1", str(earlier.id), BODY, {})
    assert [site.seen_by_customers(one) for one in site.issue("PAY-1").comments] == [False] * 3


def test_an_edit_keeps_the_role_that_someone_gave_the_comment(jira, site):
    comment = site.comment("PAY-1", site.me, "The plan", role="Developers")
    jira.edit_comment("PAY-1", str(comment.id), BODY, {})
    assert (comment.text, comment.visibility) == ("Noted.", {"type": "role", "value": "Developers"})


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize("limits", [{}, *LIMITS])
def test_a_reply_in_a_thread_is_listed_with_its_mention_and_its_threads_audience(jira, site, limits):
    site.reply(site.comment("PAY-1", site.me, "The plan", **limits), "member-1", "/sprintbot drop PAY-3")
    for first, reply in (jira.comments("PAY-1"), jira.commented(5)):
        assert reply.lines == ("@{scrum-master} /sprintbot drop PAY-3",)
        assert reply.mentions == {"scrum-master": "Scrum Master"}
        assert reply.audience == first.audience and bool(reply.audience) == bool(limits)
