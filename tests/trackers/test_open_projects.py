"""Where anyone can read and comment, and where items are not plain issues. Only GitHub has all of this."""

import pytest

from tests.sprintbot.meeting.room import meeting_at
from tests.trackers.boards import NEXT, iterations
from tests.trackers.driver import PLANNING_ISSUE

pytestmark = pytest.mark.parametrize("tracker", ["github"])


@pytest.fixture
def public(user):
    user.driver.repository.private = False
    return user


def stored(user):
    return user.json("propose")["rests_on"]


def test_a_public_comment_says_who_does_what_and_nothing_of_sizes_or_time_off(public):
    day = iterations()[-1].first
    told = public.run("propose", "--write", "draft", "--off", f"Member 1: {day}", "--size", "#2=1").stdout
    assert "hold for this run only" in " ".join(told.split()) and "Kept for later" not in told
    [comment] = public.driver.comments(PLANNING_ISSUE)
    assert all(text in comment for text in ("Member 2", "Export", "Rewrite: it does not fit"))
    assert not any(text in comment for text in ("points", "Size", "%", " is off", "day off", "40"))
    assert stored(public) == []


def test_whoever_gives_time_off_or_an_estimate_in_public_is_told_that_it_is_not_kept(public):
    driver = public.driver
    public.bot()
    for command in ("off me", "estimate #2 me 7", "size #2 7", "capacity 19"):
        driver.comment(PLANNING_ISSUE, "Member 1", f"sprintbot {command}")
    driver.comment(PLANNING_ISSUE, "Member 1", "sprintbot why #8\nsprintbot drop #3")
    public.bot()
    *refusals, answer = driver.comments(PLANNING_ISSUE)[-5:]
    assert all("Nothing was noted, since anyone could read" in one for one in refusals)
    assert "is left out: it does not fit" in answer and "points" not in answer
    assert [one["verb"] for one in stored(public)] == ["drop"]


def test_a_meeting_says_that_a_size_is_not_stored_and_counts_as_written_without_it(public, monkeypatch):
    with meeting_at(public.venue(monkeypatch)) as room:
        room.press("size", key=public.driver.key("Pay"), size="1")
        assert "hold for this run only" in room.press("write") and room.view.question.to_store == ()
        room.press("confirm")
        assert room.view.written
    assert stored(public) == []


def test_a_repository_that_becomes_public_loses_the_time_off_at_the_next_write(user):
    user.draft("--off", "Member 1")
    user.driver.repository.private = False
    user.draft()
    assert stored(user) == []


def test_a_private_planning_issue_keeps_time_off_and_the_whole_plan(public):
    driver = public.driver
    private = driver.hub.issue(driver.hub.repository("planning"), "Planning")
    public.settings = f"planning_issue = '{private.key}'"
    public.draft("--off", "Member 1")
    assert [one["verb"] for one in stored(public)] == ["off"]
    assert any("points" in one.body and "Export" in one.body for one in private.comments)


def test_a_stranger_is_neither_obeyed_nor_answered_nor_given_the_record(public):
    driver, hub = public.driver, public.driver.hub
    stranger = hub.user("passer-by", "Product Owner", member=False)
    bait = hub.issue(driver.repository, "Planning (sprintbot, board acme/7)", author=stranger, labels=["sprintbot"])
    hub.add(driver.project, bait)
    public.settings = "lead_days = 20\nplanners = ['Product Owner']"
    public.bot()
    hub.comment(driver.items["Pay"].content, stranger, "sprintbot drop")
    public.bot()
    assert "Pay" in public.drafted()
    assert (bait.comments, driver.comments("Pay")) == ([], ["sprintbot drop"])


def test_a_draft_item_is_moved_unassigned_and_a_second_assignee_is_a_person_s_edit(user):
    driver, hub = user.driver, user.driver.hub
    item = driver.items["Idea"] = hub.add(driver.project, hub.issue(None, "Idea", kind="DraftIssue"), Estimate=1)
    user.settings = "open_projects = ['drafts']"
    plan = user.draft("--pin", item.key)
    assert driver.snapshot()["Idea"] == (NEXT, ())
    assert [one["keys"] for one in plan["warnings"] if one["code"] == "left_as_assigned"] == [[item.key]]
    assert "Idea" in driver.comments(PLANNING_ISSUE)[0]
    hub.assign(driver.items["Pay"].content, hub.user("member-3", "Member 3"))
    both = driver.snapshot()["Pay"][1]
    user.draft()
    user.run("undo")
    assert (len(both), driver.snapshot()["Pay"], driver.snapshot()["Idea"]) == (2, (None, both), (None, ()))


def test_a_plan_that_was_agreed_in_public_gains_no_issue_until_someone_asks(public, monkeypatch):
    with meeting_at(public.venue(monkeypatch)) as room:
        room.press("off", member="member-1", when="whole sprint")
        assert "Later runs add nothing" in room.press("write")
        room.press("confirm")
    agreed = public.drafted()
    public.bot()
    plan = public.draft()
    assert public.drafted() == agreed != {} and "Member 1" not in agreed.values()
    assert any("people agreed on" in one["detail"] for one in plan["left_out"])
    public.driver.comment(PLANNING_ISSUE, "Member 1", "sprintbot replan")
    public.bot()
    assert "Member 1" in public.drafted().values()


@pytest.mark.parametrize("typed", ["#2", "2"])
def test_a_bare_number_leads_to_another_repository_only_on_the_planning_issue(user, typed):
    driver, hub = user.driver, user.driver.hub
    driver.items["Page"] = hub.add(driver.project, hub.issue(hub.repository("web"), "Page"), Estimate=40)
    user.bot()
    driver.comment("Page", "Member 1", f"sprintbot drop {typed}")
    user.bot()
    assert "web#2 is not in this board's backlog" in driver.comments("Page")[-1] and "Pay" in user.drafted()
    driver.comment(PLANNING_ISSUE, "Member 1", "sprintbot drop #2")
    user.bot()
    assert "Pay" not in user.drafted()


def test_nobody_is_told_to_comment_on_a_draft_item(user):
    driver, hub = user.driver, user.driver.hub
    hub.add(driver.project, hub.issue(None, "Idea", kind="DraftIssue"), Estimate=40)
    user.bot()
    driver.comment(PLANNING_ISSUE, "Member 1", f"sprintbot why {driver.project.items[-1].key}")
    user.bot()
    plan, *_, answer = driver.comments(PLANNING_ISSUE)
    assert "For the reason, run `sprintbot why`" in plan and "ask why in a comment" not in plan
    assert "so run sprintbot why" in answer.replace("`", "")


def test_undo_tells_an_archived_item_from_one_that_was_moved(user):
    user.draft()
    user.driver.items["Pay"].archived = True
    reasons = [one["reason"] for one in user.json("undo")["left_alone"] if one["key"] == user.driver.key("Pay")]
    assert reasons[0] == "It has been archived or taken off the board."
