"""Every command works on every tracker, and calls it by its name."""

import html
import json
import shlex
from contextlib import ExitStack
from datetime import UTC, datetime
from pathlib import Path

from tests.sprintbot.commands import run, run_json
from tests.sprintbot.meeting.room import meeting_at
from tests.trackers.boards import NEXT, team_board
from tests.trackers.driver import PLANNING_ISSUE, Item
from tests.trackers.users import user_of


def test_the_commands_that_only_read(user):
    key = user.driver.key
    with user.writing_nothing():
        tried = user.run("what-if", "--pin", key("Archive").lower())
        why = user.run("why", key("Rewrite"))
        shown = [user.run("propose", "--dry-run", "--html", "plan.html"), user.run("backlog"), user.run("doctor")]
    assert key("Archive") in tried.stdout and key("Rewrite") in why.stdout
    assert f"in {user.driver.name}; nothing was written" in shown[0].stdout and "All is well." in shown[2].stdout
    assert f'">{html.escape(key("Pay"))}</a>' in Path("plan.html").read_text(encoding="utf-8")
    assert user.driver.name == "Jira" or not any("Jira" in one.output for one in (tried, why, *shown))


def test_status_and_roadmap_give_the_same_answer_and_write_nothing(load):
    today = datetime.now(UTC).date()
    running = [
        Item("Finished", 3, "Member 1", "Sprint 3", today),
        Item("Begun", 2, "Member 2", "Sprint 3", started=True),
    ]
    board = team_board(*running)
    board.items.append(Item("Held up", 1, "Member 1", "Sprint 3", blocked_by=("Archive",)))
    user = load(board)
    key = user.driver.key
    with user.writing_nothing():
        status, roadmap = user.json("status", "--html", "status.html"), user.json("roadmap", "--sprints", 5)
    assert (status["sprint"]["name"], status["done"], status["left"], status["added"]) == ("Sprint 3", 3, 3, 0)
    assert [one["blocked_by"] for one in status["stuck"] if one["key"] == key("Held up")] == [[key("Archive")]]
    assert f'">{html.escape(key("Begun"))}</a>' in Path("status.html").read_text(encoding="utf-8")
    assert [one["name"] for one in roadmap["sprints"]] == [f"Sprint {number}" for number in range(4, 9)]
    assert set(roadmap["sprints"][0]["issues"]) == {one["key"] for one in user.json("propose")["selected"]}
    assert key("Rewrite") in {key for one in roadmap["sprints"][1:] for key in one["issues"]}


def test_check_finds_a_sprint_that_people_overfilled(user):
    user.driver.move("Rewrite", NEXT)
    assert user.driver.key("Rewrite") in user.run("check", code=3).stdout


def test_a_saved_plan_is_applied_unless_the_board_has_moved(user):
    before, plan = user.driver.snapshot(), user.json("propose", "--save", "plan.json")
    user.driver.assign("Export", "Member 1")
    refusal = run("apply", "plan.json", env=user.driver.env, code=2).stderr
    assert f"{user.driver.name} has changed" in refusal
    user.driver.assign("Export", "Member 2")
    told = run("apply", "plan.json", env=user.driver.env | {"COLUMNS": "60"}).stdout
    assert user.drafted() == user.planned(plan)
    run(*shlex.split(told.partition("Take it back with: sprintbot ")[2]), env=user.driver.env)
    assert user.driver.snapshot() == before


def test_a_meeting_writes_its_plan_and_takes_it_back(user, monkeypatch):
    before, name = user.driver.snapshot(), user.driver.name
    with meeting_at(user.venue(monkeypatch)) as room:
        page = room.write()
        assert f"Written to {name}" in page and f"Undo in {name}" in page and (name == "Jira" or "Jira" not in page)
        assert set(map(user.driver.key, user.drafted())) == room.holders.keys() != set()
        room.undo()
    assert user.driver.snapshot() == before


def test_a_decision_is_kept_until_it_is_reset(user):
    key = user.driver.key("Refund")
    user.draft("--drop", key)
    assert "Refund" not in user.planned(user.json("propose"))
    assert "Forgot" in user.run("reset", key).stdout
    assert user.json("propose")["rests_on"] == []


def test_init_writes_all_that_the_next_command_needs(user):
    run("init", "--board", user.driver.board, "--force", env=user.driver.env, config=user.driver.config)
    tokens = {name: value for name, value in user.driver.env.items() if name not in ("JIRA_URL", "JIRA_EMAIL")}
    assert not any(token in Path("sprintbot.toml").read_text(encoding="utf-8") for token in tokens.values())
    assert run_json("propose", env=tokens)["sprint"]["name"] == NEXT


def test_the_bot_drafts_obeys_the_team_once_and_undoes(user):
    driver, before = user.driver, user.driver.snapshot()
    user.bot()
    assert "Refund" in user.drafted()
    with user.writing_nothing():
        user.bot()
    driver.comment(PLANNING_ISSUE, "Member 1", f"sprintbot drop {driver.key('Refund')}")
    driver.comment("Search", "Member 2", "sprintbot size 2")
    driver.comment("Pay", "Outsider", "sprintbot drop")
    user.bot()
    assert ("Refund" in user.drafted(), "Pay" in user.drafted()) == (False, True)
    assert f"Dropped {driver.key('Refund')}" in driver.comments(PLANNING_ISSUE)[-1]
    assert "is planned at 2 points" in driver.comments("Search")[-1]
    driver.comment("Refund", "Member 2", "sprintbot when")
    user.bot()
    assert "is planned for Sprint 5" in driver.comments("Refund")[-1]
    with user.writing_nothing():
        user.bot()
    driver.comment(PLANNING_ISSUE, "Member 1", "sprintbot undo")
    user.bot()
    assert driver.snapshot() == before


def test_one_configuration_serves_boards_of_three_trackers():
    with ExitStack() as stack:
        users = [
            stack.enter_context(user_of(name, team_board())) for name in ("jira-cloud", "azure-services", "github")
        ]
        drivers = [user.driver for user in users]
        entries = (f"[[boards]]\nboard = {json.dumps(one.board)}\nlead_days = 20\nwrite = 'draft'" for one in drivers)
        config = "\n".join([*(one.config for one in drivers), *entries])
        env = {name: value for one in drivers for name, value in one.env.items()}
        run("run", "--once", env=env, config=config)
        assert users[0].drafted() == users[1].drafted() == users[2].drafted() != {}
        assert run_json("doctor", env=env)["ok"]
