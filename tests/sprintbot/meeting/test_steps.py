"""Each step plans again with the least change, reads and writes nothing, and can be taken back."""

import random

import pytest

from sprintbot.meeting.choices import as_flags, choices_in
from sprintbot.model.decisions import NO_DECISIONS, assign, drop, estimate, pin, plan_for, time_off, waive
from sprintbot.model.meeting import Stepped
from tests.sprintbot.advice.troubled import troubled_board
from tests.sprintbot.desk import Desk
from tests.sprintbot.meeting.room import meeting_on

pytestmark = pytest.mark.parametrize("flavour", ["cloud"])


def test_steps_ask_nothing_of_jira_and_each_goes_back_and_forward_to_the_same_plan(desk, room):
    steps = [
        ("drop", {"key": "PAY-3"}),
        ("give", {"key": "PAY-8", "member": "member-3"}),
        ("size", {"key": "PAY-1", "size": "2,5"}),
        ("off", {"member": "member-1", "when": "all sprint"}),
        ("capacity", {"capacity": "30"}),
        ("forget", {"aspect": "place PAY-3"}),
    ]
    desk.server.forget()
    states = [(room.holders, room.aspects)]
    for action, fields in steps:
        room.press(action, **fields)
        states.append((room.holders, room.aspects))
        assert states[-1] != states[-2]
    for action, expected in [*(("back", one) for one in states[-2::-1]), *(("forward", one) for one in states[1:])]:
        room.press(action)
        assert (room.holders, room.aspects) == expected
    assert desk.server.requests == []


def test_a_step_from_long_ago_is_planned_again_to_the_same_holders(room):
    room.press("pin", key="PAY-8")
    early = room.holders
    for size in range(1, 25):
        room.press("size", key="PAY-8", size=size / 4)
    for _ in range(24):
        room.press("back")
    assert room.holders == early and room.view.can_step_back


def test_a_step_moves_no_more_than_it_must(room):
    before = room.holders
    room.press("drop", key="PAY-3")
    assert room.view.effect.difference.removed == {"PAY-3"} and not room.view.effect.difference.reassigned
    assert {key: room.holders[key] for key in before if key != "PAY-3"}.items() <= before.items()


def test_planning_afresh_is_offered_where_it_gains(room):
    room.press("drop", key="PAY-1")
    at_the_top, _, below = room.press("forget", aspect="place PAY-1").partition("</header>")
    assert "Plan afresh" in at_the_top and "Plan afresh" in below and "PAY-1" not in room.holders
    assert "Plan afresh" not in room.press("afresh") and "PAY-1" in room.holders


def test_a_new_step_replaces_those_that_were_taken_back(room):
    room.press("pin", key="PAY-8")
    room.press("back")
    room.press("drop", key="PAY-1")
    assert room.aspects == {"place PAY-1"} and not room.view.can_step_forward


def test_deciding_the_same_again_is_no_step(room):
    room.press("pin", key="PAY-8")
    assert "That was decided already." in room.press("pin", key="PAY-8")
    room.press("back")
    assert room.aspects == set()


def test_a_press_on_an_outdated_page_does_nothing(room):
    room.press("pin", key="PAY-8")
    assert "the page was out of date" in room.attempt("back", revision=0)
    assert room.aspects == {"place PAY-8"} and isinstance(room.view.news, Stepped)


def test_the_meeting_starts_from_the_draft_with_its_decisions_and_flags(drafted):
    drafted.site.move("PAY-8", drafted.sprint)
    drafted.propose(flags=time_off("member-3", ["2027-01-20"]))
    with meeting_on(drafted) as room:
        assert set(room.holders) == drafted.keys and room.view.written
        assert [(one.directive.member, one.stored) for one in room.view.choices] == [("Member 3", True)]
    with meeting_on(drafted, flags=drop("PAY-8")) as room:
        assert "PAY-8" not in room.holders and not room.view.written


@pytest.mark.parametrize(
    ("fields", "spans"),
    [
        ({"day": ["2027-01-22", "2027-01-25", "2027-01-28"]}, ["2027-01-22..2027-01-25", "2027-01-28"]),
        ({"day": "2027-01-18", "when": "29 Jan afternoon"}, ["2027-01-18", "2027-01-29 pm"]),
    ],
)
def test_days_off_are_ticked_or_written(room, fields, spans):
    room.press("off", member="member-1", **fields)
    assert room.aspects == {f"off member-1 {span}" for span in spans}


def test_days_outside_the_sprint_are_pointed_out(room):
    assert "is not in PAY Sprint 5" in room.press("off", member="member-1", when="1 March").split("<main>")[0]


@pytest.mark.parametrize(
    ("action", "fields", "said"),
    [
        ("pin", {"key": "PAY-9"}, '"PAY-9" is not in the backlog'),
        ("give", {"key": "PAY-1", "member": "Nobody"}, "Nobody"),
        ("give", {"key": "PAY-1"}, "Name a member"),
        ("size", {"key": "PAY-1", "size": "large"}, "large"),
        ("size", {"key": "PAY-1", "size": "-1"}, "between 0 and"),
        ("size", {"key": "PAY-1"}, "Give a size."),
        ("off", {"member": "member-1"}, "Tick the days"),
        ("off", {"member": "member-1", "when": "sometime"}, "sometime"),
        ("goal", {"goal": "nothing"}, 'No open issue has the epic or label "nothing"'),
        ("capacity", {"capacity": "0"}, "above 0"),
        ("option", {"option": "7.x"}, "not on offer"),
        ("forward", {}, "No step was taken back."),
        ("confirm", {}, "no list of changes"),
    ],
)
def test_a_mistake_is_told_and_loses_nothing(desk, room, action, fields, said):
    room.press("pin", key="PAY-8")
    holders = room.holders
    with desk.no_writes():
        room.attempt(action, **fields)
    assert said in room.view.trouble and "--" not in room.view.trouble
    assert (room.holders, room.aspects) == (holders, {"place PAY-8"})


def test_a_line_of_the_chart_hands_over_that_members_sub_tasks(desk):
    parts = [
        desk.site.add_issue(desk.board, type="Sub-task", parent="PAY-1", points=2, assignee=member).key
        for member in ("member-1", "member-2")
    ]
    with meeting_on(desk) as room:
        page = room.press("give", key="PAY-1", member="member-3", **{"from": "member-2"})
        assert f"{parts[1]} from Member 2 to Member 3" in page
        assert [room.holders[key] for key in parts] == ["member-1", "member-3"]
        room.press("back")
        room.press("give", key="PAY-1", member="member-3")
        assert room.holders["PAY-1"] == "member-3"


@pytest.mark.parametrize("seed", [1, 2])
def test_pressing_options_ends_every_decision_of_an_untidy_board(server, seed):
    desk, luck = Desk(server, troubled_board(server.site, seed)[0]), random.Random(seed)
    with meeting_on(desk) as room:
        assert room.view.plan.decisions
        for _ in range(30):
            if not (decisions := room.view.plan.decisions):
                break
            first = decisions[0]
            room.press("option", option=f"0.{luck.randrange(len(first.options))}")
            assert not any(one.code == first.code and {*one.keys} & {*first.keys} for one in room.view.plan.decisions)
        assert not room.view.plan.decisions
        room.write()
        assert room.view.written


def test_one_choice_is_forgotten_and_all_else_about_its_subject_stays(flavour):
    away = time_off("a", ["2027-01-20", "2027-01-25"]).in_private()
    stored = pin("T-1").then(assign("T-1", "a"), waive("T-1"), estimate("T-1", "b", 2), away, plan_for(9))
    choices = choices_in(stored)
    for aspect in choices:
        wanted = {other: one for other, one in choices.items() if other != aspect}
        after = stored.then(as_flags(wanted, stored))
        assert choices_in(after) == wanted
        assert (after.estimates, after.private) == (stored.estimates, stored.private)
    assert as_flags(choices, stored) == NO_DECISIONS


def test_a_weekday_before_the_sprint_is_pointed_out(room):
    assert "time off on Fri 15 Jan 2027 is not in PAY Sprint 5" in room.press("off", member="member-1", when="Friday")
    assert "is not in PAY Sprint 5" not in room.press("off", member="member-1", when="next Friday")


def test_many_changes_are_counted(desk):
    for _ in range(8):
        desk.site.add_issue(desk.board, points=1)
    with meeting_on(desk) as room:
        room.press("capacity", capacity="200")
        before = len(room.holders)
        page = room.press("capacity", capacity="3")
        assert f"{before - len(room.holders)} out" in page
