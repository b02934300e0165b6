"""`when`, `status` and `why EPIC` in a comment."""

from datetime import date

import pytest


@pytest.fixture
def epic(team):
    site = team.site
    epic = site.add_issue(team.board, "Statements", type="Epic", due=date(2027, 6, 1))
    for key in ("PAY-1", "PAY-8"):
        site.edit(key, parent=epic)
    site.advance(days=1)
    team.run()
    return epic.key


@pytest.mark.parametrize("asked", ["when {}", "why {}", "when will {} be done?"])
def test_an_epic_gets_its_dates(team, epic, asked):
    said = team.ask(f"sprintbot {asked.format(epic)}")
    assert f"{epic} has 2 issues, 10 points left. The next sprint takes PAY-1. It may be done by" in said
    assert "It is due on 1 Jun 2027, and the chance of that is very good." in said


def test_a_story_gets_its_sprint_and_a_finished_one_says_so(team, epic):
    assert "PAY-8 is planned for PAY Sprint 6." in team.ask("sprintbot when is this ready?", on="PAY-8")
    assert "PAY-9 is done." in team.ask("sprintbot when PAY-9")
    assert "Which issue?" in team.ask("sprintbot when")
    assert "PAY-1 is planned for PAY Sprint 6." in team.ask("sprintbot drop PAY-1\nsprintbot when PAY-1")


def test_status_tells_what_is_left_stuck_and_to_decide(team, epic):
    team.site.edit("PAY-18", status="In Progress", resolved=None, flagged=True)
    said = team.ask("sprintbot status")
    assert "PAY Sprint 4. 8 of 10 days gone: 13 of 21 points done, 8 left." in said and "PAY-18 is flagged." in said
    assert "Member 1 has more work than there is time for" in said and "Take out PAY-18." in said


def test_what_the_readers_may_not_see_is_not_told(team, epic):
    team.site.edit("PAY-8", security="Staff only")
    team.site.edit(
        "PAY-18", status="In Progress", resolved=None, flagged=True, security="Staff only", labels=["sprint-must"]
    )
    said = team.ask(f"sprintbot when {epic} PAY-8\nsprintbot status")
    assert f"{epic} holds work that not everyone here may see. It may be done by" in said and "10 points" not in said
    assert "ask in a comment on PAY-8 itself" in said and "flagged" not in said and "Mandatory" not in said
