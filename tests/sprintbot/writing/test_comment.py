"""What the comment says and keeps to itself, and that Jira's text stays text in it and in the terminal."""

import json

import pytest

from connectors.jira.traits import JIRA
from sprintbot.model.changes import Change, PlanDifference
from sprintbot.model.team_proposal import for_team
from sprintbot.model.warnings.base import QuotedWarning
from sprintbot.reports.changes import changes_text
from sprintbot.reports.comment import PlanStanding, substance
from sprintbot.reports.sentences import word_reason, word_warning

cloud_only = pytest.mark.parametrize("flavour", ["cloud"])


def test_the_comment_has_the_plan_by_name_what_was_left_out_and_the_commands(desk):
    desk.site.edit("PAY-7", points=None)
    proposal = desk.propose().proposal
    text = desk.comment
    places = [text.index(heading) for heading in ("Member 1", "Member 2", "Member 3", "Left out", "To adjust it")]
    assert places == sorted(places)
    assert word_reason(proposal.left_out[0]) in text
    assert all(
        word_warning(warning, "team").partition(" (`")[0] in text.replace("\\", "") for warning in proposal.warnings
    )
    assert text.rstrip().endswith("lists every command")


@cloud_only
def test_only_a_change_of_substance_is_worth_rewriting_it(desk):
    proposal = desk.propose(write="none").proposal

    def digest(**update):
        return substance(for_team(proposal.but(**update)), PlanStanding("draft", PlanDifference(), ""))

    assert digest() == digest(warnings=(QuotedWarning(code="held_still", message="As of today."),), value=1)
    assert digest() != digest(warnings=(QuotedWarning(code="assumed_size", message="No estimate.", keys=("PAY-7",)),))
    assert digest() != digest(selected=proposal.selected[1:])
    assert digest() != digest(left_out=proposal.left_out[1:])


@cloud_only
def test_an_overload_is_reported_without_anybody_s_load(drafted):
    for key in ("PAY-6", "PAY-7", "PAY-8"):
        drafted.site.edit(key, sprint=drafted.sprint, assignee="member-3")
    [warning] = [one for one in drafted.propose().proposal.warnings if one.code == "overloaded"]
    assert word_warning(warning) not in drafted.comment
    assert "Member 3 has more work that must stay than there is time for" in drafted.comment


def test_markup_in_summaries_and_names_does_not_come_alive(desk):
    mention = desk.site.mention("member-3")
    desk.site.edit("PAY-1", summary=f"{mention} {{code}} [here|https://example.org] !a.png!")
    desk.site.users["member-2"].name = f"{mention} *bold*"
    desk.propose()
    body = desk.comments[0].body
    if desk.site.cloud:
        assert mention in desk.comment and '"mention"' not in json.dumps(body)
        assert '"href": "https://example.org' not in json.dumps(body)
    else:
        assert not any(markup in body for markup in (mention, " {code}", "[here|", "!a.png!", " *bold*"))


@cloud_only
def test_a_draft_of_hundreds_of_issues_is_written_shortened_and_undone(desk):
    for number in range(260):
        desk.site.add_issue(desk.board, f"Sample work {number} " * 8, points=1)
    before = desk.snapshot()
    assert not desk.propose(capacity=400).failed
    assert len(desk.keys) == 268
    assert "sprintbot undo" in desk.comment
    with desk.no_writes():
        desk.propose(capacity=400)
    desk.undo()
    assert desk.snapshot() == before


def test_the_terminal_list_tells_failures_from_skips_and_shows_no_escape_sequence():
    changes = [
        Change(action="assign", key="PAY-1", detail="unassigned → [red]\x1b[2JMember 1"),
        Change(action="assign", key="PAY-2", error="No.\x1b]0;title\x07"),
        Change(action="add_to_sprint", key="PAY-3", error="Someone moved it.", skipped=True),
    ]
    text = changes_text(changes, JIRA, written=True).plain
    assert text.startswith("Made 1 change in Jira; 1 failed")
    assert "[red]" in text and "\x1b" not in text and "Failed: No." in text and "Skipped: Someone" in text


@pytest.mark.parametrize("saved", ["no", "now", "format 2", "format 1"])
def test_a_remedy_is_kept_or_left_out_by_what_it_tells_and_not_by_its_letters(desk, saved, tmp_path):
    desk.site.add_user("PA")
    for key in ("PAY-3", "PAY-8"):
        desk.site.edit(key, labels=["sprint-must"])
    path = tmp_path / "plan.json"
    desk.propose(write="comment", members=[{"name": "PA", "capacity": 8}], save=None if saved == "no" else path)
    if saved.startswith("format"):
        plan = json.loads(path.read_text())
        del plan["proposal"]["decisions"]
        marks = {"personal": [True, False]} if saved == "format 2" else {}
        remedies = ["Add 2 points for PA.", "Let PAY-8 slip."]
        plan["proposal"]["conflicts"] = [
            {"keys": ["PAY-8"], "message": "It does not fit.", "remedies": remedies} | marks
        ]
        path.write_text(json.dumps(plan))
    if saved != "no":
        desk.apply(path)
    text = desk.comment.replace("\\", "")
    assert "Let PAY-8 slip." in text and "Add 2 points" not in text and "3 free" not in text
    assert ("sprintbot waive PAY-8" in text) == (saved in ("no", "now"))


@pytest.mark.parametrize("issues", [70, 400])
def test_a_large_plan_takes_a_shorter_form_with_everyone(desk, issues):
    members = [
        {"name": desk.site.add_user(f"Person {letter}").name, "capacity": issues // 10} for letter in "ABCDEFGHIJ"
    ]
    for number in range(issues):
        desk.site.add_issue(desk.board, f"Sample work {number} " * 3, points=1, priority="Highest")
    plan = desk.propose(members=members, write="comment").proposal
    text = desk.comment.replace("\\", "")
    assert len(plan.selected) > 0.85 * issues and "shortened" not in text
    assert all(one.key in text for one in plan.selected) and all(one["name"] in text for one in members)
