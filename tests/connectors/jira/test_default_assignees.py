import pytest

from connectors.protocol import ReadRequest
from tests.jira_server.changelog import Entry, Item

EVENTS = ReadRequest(events=True)


@pytest.fixture
def lead(site, board):
    site.set_lead("PAY", lead := site.add_user("Lead"))
    return lead


def by_default(jira):
    return {issue.key for issue in jira.read(EVENTS).issues if issue.assigned_by_default}


def test_the_lead_of_the_project_or_of_a_component(jira, site, lead):
    site.add_component("PAY", "API", lead=(api := site.add_user("API lead")))
    site.add_component("PAY", "Web", lead=(web := site.add_user("Web lead")), assignee_type="PROJECT_DEFAULT")
    given = [site.add_issue("PAY", components=names) for names in ([], ["API"], ["Web"])]
    chosen = [site.add_issue("PAY", assignee=api), site.add_issue("PAY", components=["Web"], assignee=web)]
    assert by_default(jira) == {issue.key for issue in given}
    assert not jira.read(EVENTS).events.keys() & {issue.key for issue in chosen}


def test_a_lead_who_is_not_the_default(jira, site, lead):
    site.set_lead("PAY", lead, default_assignee=False)
    site.add_issue("PAY", assignee=lead)
    assert not by_default(jira)


@pytest.mark.parametrize("author", ["member-1", "scrum-master", None])
def test_somebody_chose_the_lead(jira, site, lead, author):
    site.assign("PAY-1", lead, by=author)
    assert not by_default(jira)


def test_somebody_gave_it_back_to_the_lead(jira, site, lead):
    issue = site.add_issue("PAY")
    jira.assign(issue.key, "member-1")
    site.assign(issue, lead, by="member-1")
    assert not by_default(jira)


@pytest.mark.parametrize("flavour", ["cloud"])
def test_an_app_is_nobody(jira, site, lead):
    site.assign("PAY-1", lead, by=site.add_user("Automation", app=True))
    assert by_default(jira) == {"PAY-1"}


def test_an_old_assignment_without_a_field_id(jira, site, lead):
    item = Item("assignee", None, (None, None), (lead.id if site.cloud else lead.key, lead.name))
    site.add_issue("PAY").changelog.append(Entry(1, site.now, "member-1", [item]))
    assert not by_default(jira)


def test_a_draft_that_was_undone_is_no_choice(jira, site, lead):
    key = site.add_issue("PAY").key
    for holder in ("member-1", None, "member-2"):
        jira.assign(key, holder)
        assert not by_default(jira)
    jira.assign(key, lead.id)
    assert by_default(jira) == {key}


def test_fresh_reads_and_glances_show_no_difference(jira, site, board, lead):
    sprint = site.add_sprint(board, "Next")
    key = site.add_issue("PAY", sprint=sprint).key
    glance = jira.glance(EVENTS)
    read = jira.read(EVENTS).by_key[key]
    assert read.assigned_by_default and [read] == [jira.issues([key])[key]] == jira.sprint_issues(str(sprint.id))
    assert jira.glance(EVENTS) == glance
    site.assign(key, "member-1")
    assert not jira.issues([key])[key].assigned_by_default


@pytest.mark.parametrize("status", [403, 500])
def test_a_project_that_does_not_tell_its_default(jira, site, server, lead, status):
    site.add_issue("PAY")
    server.fail(status, path=r"api/\d/project/", times=None)
    assert not by_default(jira)
