import pytest

from connectors.diagnosis import Diagnosable
from connectors.protocol import ReadRequest


def failures(jira, **request):
    return {finding.name: finding for finding in jira.diagnose(ReadRequest(**request)) if not finding.ok}


def test_a_sound_board(jira, server):
    assert isinstance(jira, Diagnosable)
    findings = jira.diagnose(ReadRequest())
    assert {"Sign-in", "Manage sprints", "Planning issue", "Estimate field", "Link type"} <= {f.name for f in findings}
    assert all(finding.ok for finding in findings) and not server.writes


@pytest.mark.parametrize(
    ("fault", "name", "needed_for"),
    [
        (lambda site: site.expire_token(), "Sign-in", "read"),
        (lambda site: site.boards.clear(), "Board", "read"),
        (lambda site: site.deny("MANAGE_SPRINTS"), "Manage sprints", "draft"),
        (lambda site: site.deny("ADD_COMMENTS"), "Add comments", "comment"),
        (lambda site: site.projects["PAY"].required.append("duedate"), "Planning issue", "comment"),
        (lambda site: [site.edit(key, points=None) for key in site.issues], "Estimate field", "read"),
        (lambda site: site.link_types.pop(0), "Link type", "read"),
    ],
)
def test_each_fault_is_found_with_a_fix(jira, site, fault, name, needed_for):
    fault(site)
    found = failures(jira)
    assert list(found) == [name] and found[name].fix and found[name].needed_for == needed_for


@pytest.mark.parametrize(
    ("changelogs", "said"), [("served", "were read: 12"), ("refused", "12 issues could not be read")]
)
def test_the_changelog_is_told_of_and_never_a_failure(jira, site, changelogs, said):
    site.changelogs = changelogs
    [finding] = [one for one in jira.diagnose(ReadRequest(events=True)) if one.name == "Changelog"]
    assert finding.ok and said in finding.detail


def test_a_mistyped_link_type(jira):
    assert "Blokcs" in failures(jira, blocks_links=("Blokcs",))["Link type"].detail


def test_boards_are_listed_without_one_chosen(site, open_board):
    site.add_board("Flow", type="kanban")
    names = [site.add_board(f"Team {n}", type="simple" if n % 2 else "scrum").name for n in range(55)]
    assert [board.name for board in open_board().boards()] == names
