"""`what-if` shows the least change, and never writes. `propose` says what it kept of the same flags."""

import json
import re

import pytest

from tests.jira_server import big_board, small_board
from tests.sprintbot.commands import run, run_json

FLAGS = [
    ["--pin", "PAY-8"],
    ["--drop", "pay-1"],
    ["--waive", "PAY-1"],
    ["--off", "Member 3"],
    ["--assign", "PAY-1=Member 1"],
    ["--size", "PAY-6=1"],
    ["--goal", "nothing"],
    ["--capacity", "10"],
    ["--reset", "all"],
]
cloud_only = pytest.mark.parametrize("flavour", ["cloud"])


@pytest.fixture
def ask(site, server):
    board = small_board(site)

    def command(name, *flags, as_json=False, write="draft", code=0):
        config = f'[[boards]]\nboard = {board.id}\nwrite = "{write}"'
        result = (run_json if as_json else run)(name, *flags, env=server.env, config=config, code=code)
        return result if as_json else " ".join(result.output.split())

    return command


def holders(plan):
    return {one["key"]: one["assignee"] for one in plan["selected"]}


@pytest.mark.parametrize("write", ["none", "comment", "draft"])
@pytest.mark.parametrize("drafted_before", [False, True])
def test_it_sends_no_write_under_any_settings(ask, server, write, drafted_before):
    if drafted_before:
        ask("propose", "--pin", "PAY-7")
    server.forget()
    ask("what-if", *(word for flag in FLAGS[:1] + FLAGS[2:] for word in flag), "--save", "plan.json", write=write)
    assert server.writes == []


@cloud_only
@pytest.mark.parametrize("flag", FLAGS, ids=lambda flag: flag[0])
def test_the_difference_is_that_of_the_two_plans(ask, flag):
    before = holders(ask("propose", as_json=True, write="none"))
    found = ask("what-if", *flag, as_json=True)
    after = holders(found["plan"])
    assert (set(found["added"]), set(found["removed"])) == (after.keys() - before, before.keys() - after)
    assert set(found["reassigned"]) == {key for key in before.keys() & after if before[key] != after[key]}
    assert (before == after) == (flag[0] in ("--waive", "--goal", "--reset")) or flag[0] == "--size"


@cloud_only
def test_a_size_is_planned_with_and_the_estimate_stays(ask, site):
    plan = ask("propose", "--size", "PAY-8=0,5", "--pin", "PAY-8", as_json=True)
    assert [one["size"] for one in plan["selected"] if one["key"] == "PAY-8"] == [0.5]
    sizes = {one["key"]: one["size"] for one in ask("backlog", as_json=True)["issues"]}
    assert sizes["PAY-8"] == 5


@cloud_only
@pytest.mark.parametrize("seed", [1, 2])
def test_it_changes_less_than_planning_afresh(site, server, seed):
    board = ["--board", big_board(site, closed_sprints=6, backlog=80, seed=seed).id]
    before = run_json("propose", *board, env=server.env)
    flag = ["--pin", next(one["key"] for one in before["left_out"] if one["reason"] == "no_room" and one["size"] == 3)]
    found = run_json("what-if", *board, *flag, env=server.env)
    afresh = holders(run_json("propose", *board, *flag, env=server.env))
    changes = len(found["added"] + found["removed"] + found["reassigned"])
    assert flag[1] in found["added"] and changes <= 4
    assert changes <= len({key for key, _ in afresh.items() ^ holders(before).items()})


@cloud_only
def test_it_is_told_in_a_few_lines(site, server):
    shown = run("what-if", "--board", small_board(site).id, "--drop", "PAY-3", env=server.env).stdout
    assert len(shown.splitlines()) <= 12
    assert "What if: Kept out: PAY-3." in shown and re.search(r"Out +PAY-3 Store billing addresses \(5\)", shown)


def test_the_plan_that_was_tried_can_be_saved_and_applied(ask, site):
    tried = ask("what-if", "--drop", "PAY-3", "--save", "plan.json", as_json=True)["plan"]
    ask("apply", "plan.json")
    assert {key: site.issue(key).assignee for key in holders(tried)} == holders(tried)
    assert holders(ask("propose", as_json=True)) == holders(tried)


@cloud_only
def test_an_applied_plan_stays_though_another_is_worth_more(ask):
    tried = ask("what-if", "--off", "Member 3", "--save", "plan.json", as_json=True)["plan"]
    ask("apply", "plan.json")
    assert "keeps to the plan that people agreed on" in ask("propose")
    assert holders(ask("propose", as_json=True)) == holders(tried)


@cloud_only
def test_it_says_where_planning_again_would_change_more(ask):
    assert "This is the least change. Changing more would add" in ask("what-if", "--off", "Member 3")
    assert "least change" not in ask("what-if", "--drop", "PAY-3")


def test_an_absence_that_was_written_is_shown_until_it_is_forgotten(ask, server):
    said = ask("propose", "--off", "Member 3", "--capacity", "16")
    assert "Kept for later runs: Member 3 is off for the whole sprint." in said
    assert 'Forget that with: sprintbot reset "Member 3" --board' in said
    assert "--capacity held for this run only" in said
    assert "Decided earlier" in ask("propose") and "Still decided, for the next draft: Member 3 is off" in ask("undo")
    [premise] = ask("propose", as_json=True, write="none")["rests_on"]
    assert (premise["source"], premise["reset"]) == ("stored", ["--reset", "Member 3"])
    assert "member-3" in holders(ask("what-if", *premise["reset"], as_json=True)["plan"]).values()
    assert "Would forget: Member 3" in ask("reset", "Member 3", "--dry-run") and "Stored: Member 3" in ask("reset")
    server.forget()
    assert "Forgot: Member 3" in ask("reset", "member 3")
    assert ["/properties/" in request.path for request in server.writes] == [True]
    assert ask("propose", as_json=True, write="none")["rests_on"] == []


@cloud_only
def test_a_reset_that_is_written_forgets_for_good_and_later_flags_hold(ask):
    ask("propose", "--off", "Member 3", "--pin", "PAY-8")
    ask("propose", "--reset", "Member 3", "--off", "Member 3: 2099-01-05", "--reset", "PAY-8")
    assert [one["message"] for one in ask("propose", as_json=True)["rests_on"]] == ["Member 3 is off Mon 5 Jan 2099."]
    assert "PAY-8" not in holders(
        ask("what-if", "--pin", "PAY-8", "--reset", "PAY-8", "--drop", "PAY-8", as_json=True)["plan"]
    )


@cloud_only
@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--assign", "PAY-1"], "Write it as KEY=MEMBER"),
        (["--assign", "PAY-1=Membr 2"], "Did you mean Member 2?"),
        (["--size", "PAY-1=big"], "--size:"),
        (["--waive", "PAY-99"], "Not in the backlog or the draft: PAY-99"),
        (["--waive", "PAY-18"], "PAY-18 is done"),
        (["--off", "Member 1: someday"], "is not a day"),
        (["--off", "Nobody next Monday"], '"Nobody" matches nobody'),
        (["--reset", "Nobody"], "goal, capacity or all"),
        (["--capacity", "-1"], "capacity"),
        (["--pin", "PAY-1", "--drop", "PAY-1"], "both pinned and dropped"),
    ],
)
def test_a_mistyped_flag_is_named(ask, server, flags, message):
    assert message in ask("propose", *flags, code=2) and server.writes == []


def test_the_help_of_propose_says_that_it_may_write_and_keep():
    said = " ".join(run("propose", "--help").stdout.split())
    assert "the setting `write` says so" in said and "are kept" in said and "What if" not in said


def test_it_works_on_an_export(tmp_path):
    rows = "".join(f"Sample work,PAY-{n},Story,To Do,5\n" for n in range(1, 6))
    (tmp_path / "Jira.csv").write_text(f"Summary,Issue key,Issue Type,Status,Custom field (Story Points)\n{rows}")
    found = json.loads(run("what-if", "--csv", "Jira.csv", "--team", "A,B", "--off", "B", "--json").stdout)
    assert (found["added"], len(found["removed"]), set(holders(found["plan"]).values())) == ([], 2, {"A"})


@cloud_only
def test_it_starts_from_the_draft_and_says_where_that_no_longer_holds(ask, site):
    drafted = holders(ask("propose", as_json=True))
    site.edit("PAY-8", priority="Highest")
    assert (
        holders(ask("what-if", as_json=True)["plan"]) == drafted != holders(ask("propose", as_json=True, write="none"))
    )
    assert "would change even without this" in ask("what-if", "--team", "Member 1,Member 2")
