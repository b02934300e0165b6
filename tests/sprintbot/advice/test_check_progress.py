"""`check` finds its sprint, counts what is done, and advises the least change."""

import pytest

from sprintbot.advice.check import judge
from sprintbot.base.errors import BadInput
from sprintbot.model.decisions import NO_DECISIONS, drop, time_off
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.reports.documents import judgement_document
from tests.sprintbot.commands import run, run_json

pytestmark = pytest.mark.parametrize("flavour", ["cloud"])


def check(desk, sprint=None, flags=NO_DECISIONS):
    """On Wednesday, when three of the running sprint's ten days are left."""
    read = desk.read()
    state = read.backlog, desk.open().settings, read.decisions, read.last_draft
    return judgement_document(judge(*state, sprint, now=desk.site.now, searcher=Searcher(), flags=flags))


def running(desk):
    return desk.site.sprints_of(desk.board, "active")[0]


def test_a_sprint_with_every_issue_done_has_no_problem(desk):
    desk.site.add_issue(desk.board, points=13, assignee="member-3", status="Done", sprint=running(desk))
    found = check(desk)
    assert (found["problems"], found["decisions"], found["forecast"]["chance_all"]) == ([], [], 1)
    assert (found["progress"]["done"], found["progress"]["left"]) == (34, 0)
    assert [one["done"] for one in found["issues"]] == [True] * 4


def test_what_is_left_is_held_against_the_days_that_are_left(desk):
    desk.site.edit("PAY-18", status="In Progress", points=4)
    assert check(desk)["decisions"] == []
    desk.site.edit("PAY-7", sprint=running(desk), assignee="member-1")
    found = check(desk)
    [decision] = found["decisions"]
    assert decision["message"].startswith("Member 1 has 5 points of work, and time for 2.4.")
    assert decision["options"][0]["flags"] == ["--drop", "PAY-7"] and decision["options"][0]["comment"] is None
    assert found["progress"] == {"done": 13, "left": 7, "done_issues": 2, "left_issues": 2, "days_left": 3}
    assert check(desk, flags=drop("PAY-7"))["decisions"] == []


def test_with_one_member_off_only_their_work_is_touched(desk):
    sprint = desk.site.add_sprint(desk.board, "PAY Sprint 5")
    for member, sizes in (("member-1", [1] * 6), ("member-2", [1] * 7), ("member-3", [1, 1, 1, 2])):
        theirs = [desk.site.add_issue(desk.board, points=size, assignee=member, sprint=sprint).key for size in sizes]
    desk.decide(time_off("member-3"))
    found = check(desk)
    [decision] = found["decisions"]
    assert decision["message"].endswith("are in the sprint, but Member 3 is off for the whole sprint.")
    first = decision["options"][0]
    assert first["flags"].count("--drop") <= 2 and first["comment"].startswith("sprintbot assign")
    assert sum(len(one["take_out"]) for one in found["swaps"] if one["value_gained"] < 0) <= 2
    assert set(decision["keys"]) == set(theirs)


def test_it_takes_the_next_sprint_or_a_number(desk):
    assert check(desk)["sprint"]["name"] == "PAY Sprint 4"
    desk.site.add_sprint(desk.board, "PAY Sprint 49")
    desk.site.add_sprint(desk.board, "PAY Sprint 5")
    assert [check(desk, wanted)["sprint"]["name"] for wanted in (None, "49")] == ["PAY Sprint 5", "PAY Sprint 49"]
    with pytest.raises(BadInput, match='"PAY Sprint 2" is closed'):
        check(desk, "PAY Sprint 2")


def test_between_sprints_it_says_what_to_do(desk):
    desk.site.close_sprint(running(desk))
    with pytest.raises(BadInput, match=r"no sprint to check yet\. Create PAY Sprint 5"):
        check(desk)


def test_a_sprint_that_holds_too_much_for_the_team_says_so(desk):
    desk.site.move([f"PAY-{number}" for number in (1, 3, 5, 6, 7, 8)], desk.site.add_sprint(desk.board, "PAY Sprint 5"))
    [decision] = check(desk)["decisions"]
    assert decision["message"].startswith("The team has 29 points of work, and time for 21.")
    assert decision["options"][0]["flags"] == ["--drop", "PAY-6"]


def test_the_terminal_counts_progress_in_an_export_too(tmp_path, flavour):
    rows = "".join(f"Sample work,PAY-{n},Story,Done,Member 1,Sprint 4,13\n" for n in range(1, 4))
    (tmp_path / "Jira.csv").write_text(f"Summary,Issue key,Issue Type,Status,Assignee,Sprint,Story Points\n{rows}")
    assert "All is done: 3 issues. No problem." in run("check", "--csv", "Jira.csv", "--sprint", "4").stdout
    assert run_json("check", "--csv", "Jira.csv")["progress"]["done"] == 39
