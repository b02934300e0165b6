"""Writing from a meeting: only what was confirmed, never over people's edits, and with nothing lost to a failure."""

import pytest

from sprintbot.model.decisions import drop, favour, pin, time_off
from sprintbot.state.draft import DraftRecord
from tests.sprintbot.meeting.room import meeting_on

cloud_only = pytest.mark.parametrize("flavour", ["cloud"])


def is_written(desk, room):
    return {key: desk.assignee(key) for key in desk.keys} == room.holders and room.view.written


def test_what_was_listed_is_what_is_written_and_stored(desk, room):
    room.press("give", key="PAY-8", member="member-3")
    room.press("size", key="PAY-1", size="3")
    room.press("off", member="member-2", day="2027-01-20")
    room.press("capacity", capacity="19")
    with desk.no_writes():
        room.press("write")
        listed = [(one.action, one.key, one.after) for one in room.view.question.changes if one.after]
    room.press("confirm")
    made = [(one.action, one.key, one.after) for one in room.view.news.changes]
    assert listed and set(listed) <= set(made) and len(made) == len(listed) + 2
    assert is_written(desk, room) and all(choice.stored for choice in room.view.choices)
    stored = desk.read().decisions
    assert (stored.sizes, stored.capacity, stored.off) == ({"PAY-1": 3}, 19, {"member-2": ("2027-01-20",)})
    assert desk.read().backlog.by_key["PAY-1"].size == 5
    with desk.no_writes():
        desk.propose(explicit=False)
        room.write()


@cloud_only
def test_a_step_withdraws_the_list(desk, room):
    room.press("write")
    room.press("drop", key="PAY-1")
    with desk.no_writes():
        room.attempt("confirm")


@pytest.fixture
def second_best(desk, room):
    """A written plan that lacks PAY-1, though nothing keeps it out."""
    room.press("drop", key="PAY-1")
    room.press("forget", aspect="place PAY-1")
    room.write()
    assert "PAY-1" not in desk.keys
    return desk


@cloud_only
def test_later_runs_keep_the_meetings_plan_though_another_is_worth_more(second_best):
    keys = second_best.keys
    with second_best.no_writes():
        plan = second_best.propose(explicit=False).proposal
    assert any(one.code == "changed_little" and one.agreed for one in plan.warnings)
    second_best.site.edit("PAY-5", status="Done")
    second_best.propose(explicit=False)
    assert keys - {"PAY-5"} <= second_best.keys


@cloud_only
@pytest.mark.parametrize("release", ["undo", "goal", "goal as a flag"])
def test_an_undo_or_a_new_goal_lets_the_plan_change_again(second_best, release):
    second_best.site.edit("PAY-1", labels=["cards"])
    if release == "undo":
        second_best.undo()
    elif release == "goal":
        second_best.decide(favour("cards"))
    second_best.propose(**({"flags": favour("cards")} if release == "goal as a flag" else {}))
    assert "PAY-1" in second_best.keys


@cloud_only
def test_steps_go_back_past_a_write(desk, room):
    first = room.holders
    room.press("give", key="PAY-8", member="member-3")
    room.write()
    room.press("back")
    assert room.holders == first and room.aspects == set() and not room.view.written
    assert "No longer: Pinned: PAY-8." in room.press("write")
    room.press("confirm")
    assert is_written(desk, room) and desk.assignee("PAY-8") is None and not desk.read().decisions.issues


# What the meeting did, to which issue; what a person then did, and how the page says it; and if the issue ends up in.
EDITS = {
    "dragged out": ("give", "PAY-3", lambda desk: desk.site.move("PAY-3", None), "PAY-3 has been moved", False),
    "dragged in": ("drop", "PAY-8", lambda desk: desk.site.move("PAY-8", desk.sprint), "PAY-8 has been put in", True),
    "assigned": ("give", "PAY-7", lambda desk: desk.site.assign("PAY-7", "member-2"), "unassigned → Member 2", True),
    "estimated": ("size", "PAY-1", lambda desk: desk.site.edit("PAY-1", points=3), "another estimate: 5 → 3", True),
    "finished": ("pin", "PAY-7", lambda desk: desk.site.edit("PAY-7", status="Done"), "PAY-7 has", False),
    "deleted": ("give", "PAY-7", lambda desk: desk.site.delete_issue("PAY-7"), "PAY-7 has been deleted", False),
    "commanded": ("pin", "PAY-7", lambda desk: desk.decide(drop("PAY-7")), "PAY-7 has been taken out", False),
}


@pytest.mark.parametrize("when", ["write", "confirm"])
@pytest.mark.parametrize("edit", EDITS)
def test_a_persons_edit_is_shown_and_wins(drafted, edit, when):
    action, key, change, said, stays_in = EDITS[edit]
    with meeting_on(drafted) as room:
        room.press("off", member="member-1", day="2027-01-20")
        room.press(action, key=key, member="member-3", size="2")
        if when == "confirm":
            room.press("write")
        change(drafted)
        with drafted.no_writes():
            page = room.press(when)
        assert said in page and room.view.question is None
        assert {one.key for one in room.view.news.overruled} == {key}
        room.write()
    stored = drafted.read().decisions
    assert (key in drafted.keys) == stays_in and "member-1" in stored.off and not stored.sizes
    if edit == "assigned":
        assert drafted.assignee(key) == "member-2"


@cloud_only
def test_a_step_back_does_not_take_back_what_people_did_in_jira(drafted):
    with meeting_on(drafted) as room:
        room.press("pin", key="PAY-8")
        drafted.site.move("PAY-1", None)
        room.press("read")
        room.press("back")
        assert room.aspects == {"place PAY-1"} and "PAY-1" not in room.holders


@cloud_only
def test_an_edit_that_does_not_touch_the_plan_stops_no_write(desk, room):
    desk.site.edit("PAY-8", summary="Restyle the invoices", points=8)
    room.write()
    assert is_written(desk, room)


@cloud_only
def test_a_sprint_that_was_started_meanwhile_is_not_touched(drafted):
    with meeting_on(drafted) as room:
        room.press("drop", key="PAY-1")
        room.press("write")
        drafted.site.start_sprint(drafted.sprint)
        with drafted.no_writes():
            page = room.press("confirm")
        assert "PAY Sprint 5 has been started" in page and "This page now plans PAY Sprint 6." in page


@cloud_only
def test_an_undo_from_elsewhere_is_told_as_such(drafted):
    with meeting_on(drafted) as room:
        drafted.undo()
        assert "PAY Sprint 5 has been taken back" in room.press("read")


@cloud_only
def test_an_undo_puts_back_what_the_meeting_took_out_and_the_meeting_keeps_its_plan(desk):
    desk.site.move("PAY-8", desk.site.add_sprint(desk.board, "PAY Sprint 5"))
    untouched = desk.snapshot()
    with meeting_on(desk) as room:
        room.press("drop", key="PAY-8")
        room.write()
        holders = room.holders
        room.undo()
        assert desk.snapshot() == untouched and room.holders == holders and not room.view.can_undo
        room.write()
        assert is_written(desk, room)


@pytest.mark.parametrize("action", ["read", "write", "confirm"])
@pytest.mark.parametrize(("failure", "said"), [("token", "token"), ("outage", "503")])
def test_a_failure_says_why_and_loses_nothing(desk, room, action, failure, said):
    room.press("give", key="PAY-8", member="member-3")
    room.press("write")
    holders = room.holders
    desk.site.expire_token() if failure == "token" else desk.server.fail(503, times=None)
    room.attempt(action)
    assert said in room.view.trouble and "Nothing that the meeting decided is lost" in room.view.trouble
    assert room.holders == holders
    room.press("drop", key="PAY-2")
    desk.site.renew_token(), desk.server.heal()
    room.write()
    assert is_written(desk, room) and room.aspects == {"place PAY-8", "assign PAY-8", "place PAY-2"}


@cloud_only
@pytest.mark.parametrize("last_write", range(1, 12, 2))
def test_a_write_that_is_cut_off_can_be_made_again(desk, room, last_write):
    first = room.holders
    room.press("give", key="PAY-8", member="member-3")
    holders = room.holders
    room.press("write")
    desk.server.after(lambda _: desk.server.fail(503, times=None), write=last_write)
    room.attempt("confirm")
    assert room.view.trouble
    desk.server.heal()
    room.write()
    assert room.holders == holders and is_written(desk, room)
    room.press("back")
    assert room.holders == first


@cloud_only
def test_refused_changes_are_named(desk, room):
    room.press("write")
    desk.site.deny("ASSIGN_ISSUES", issue="PAY-1")
    page = room.press("confirm")
    assert "Only partly written" in page and "Failed PAY-1:" in page and not room.view.written
    desk.site.allow("ASSIGN_ISSUES", issue="PAY-1")
    room.write()
    assert is_written(desk, room)


@cloud_only
def test_the_list_warns_of_an_approval_and_of_someone_who_cannot_be_assigned(drafted):
    drafted.command(DraftRecord.approved)
    drafted.site.users["member-3"].assignable = False
    with meeting_on(drafted) as room:
        room.press("give", key="PAY-8", member="member-3")
        page = room.press("write")
        assert "lifts the approval" in page and "without being assigned" in page
        room.press("confirm")
        assert room.view.written


@cloud_only
def test_a_board_that_is_set_to_comment_gets_only_the_comment(desk):
    untouched = desk.snapshot()
    with meeting_on(desk, flags=pin("PAY-8"), write="comment") as room:
        room.write()
        assert desk.snapshot() == untouched and "PAY-8" in desk.comment and room.view.written


@cloud_only
def test_time_off_that_was_told_in_private_stays_out_of_the_comment(drafted):
    drafted.decide(time_off("member-3", ["2027-01-20", "2027-01-27"]).in_private())
    with meeting_on(drafted) as room:
        assert all(choice.private for choice in room.view.choices)
        room.press("forget", aspect="off member-3 2027-01-20")
        room.write()
    assert "27 Jan" not in drafted.comment and drafted.read().decisions.private == {"member-3"}
