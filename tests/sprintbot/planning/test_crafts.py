"""Crafts, stated and learned, and the fit among those who may do an issue."""

import random
import re
from dataclasses import replace
from pathlib import Path

import pytest

from sprintbot.advice.why import explain
from sprintbot.model.decisions import NO_DECISIONS, pin
from sprintbot.reports.documents import proposal_document
from sprintbot.reports.export import export_plan
from sprintbot.reports.page import plan_page
from sprintbot.reports.sentences import word_explanation, word_reason
from tests.jira_server import Site, serve
from tests.jira_server.crafts import CRAFT_OF, CraftBoard
from tests.sprintbot.boards import backlog, chosen, comment_of, issue, planned, reasons, remedies, said, selected
from tests.sprintbot.commands import run
from tests.sprintbot.desk import NOW, Desk
from tests.sprintbot.planning.crafted import CRAFTS, PAST, TEAM, board, component, does, loads, past, plan, wanted

MARKS = {
    "component": component,
    "label": lambda craft: {"labels": (craft,)},
    "type": lambda craft: {"type": craft},
    "brackets": lambda craft: {"summary": f"[{craft}] Sample work"},
    "colon": lambda craft: {"summary": f"{craft}: sample work"},
}
WHOLE_SPRINT = {"off": ["2027-01-04..2027-01-15"]}


@pytest.mark.parametrize("marked", MARKS.values(), ids=MARKS)
def test_crafts_are_learned_and_shape_the_scope(marked):
    issues = [*wanted("Backend", 10, marked=marked, priority="High"), *wanted("iOS", 2, marked=marked)]
    found = plan(issues, past(marked=marked))
    assert does(found) == {member: (craft,) for member, craft in CRAFTS.items()}
    assert loads(found) == {"A": 8, "B": 8, "C": 8, "D": 0} and found.status == "optimal"
    assert (
        word_reason(found.left_out[0]) == "Is 4 points, and Member A and Member B, who do Backend, have no room for it."
    )
    fit = selected(found, "iOS-1").fit
    assert (fit.basis, fit.sure, fit.craft) == ("craft", True, "iOS")


def test_an_export_without_sprints_shows_crafts_too():
    done = [replace(one, past_sprints=()) for one in past()]
    found = planned(backlog([*wanted("iOS", 6), *done], snapshot=True))
    assert {one.assignee for one in found.selected} == {"C"}


def test_helping_out_now_and_then_makes_no_craft():
    done = past()
    done[4] = replace(done[4], **component("Backend"))
    assert done[4].assignee.id == "C" and loads(plan(wanted("Backend", 10), done))["C"] == 0


def test_a_specialist_keeps_their_craft_though_everybody_helps_out():
    done = past()
    for at in (0, 2, 4, 8, 10):
        done[at] = replace(done[at], **component("QA"))
    found = plan(wanted("QA", 8), done)
    assert does(found)["D"] == ("QA",) and {one.assignee for one in found.selected} == {"D"}


def test_a_topic_that_one_of_a_craft_happened_to_do_bars_nobody():
    done = [replace(one, labels=("refunds",)) if one.assignee.id == "A" and one.size == 3 else one for one in past()]
    assert loads(plan(wanted("Backend", 4, labels=("refunds",)), done)) == {"A": 8, "B": 8, "C": 0, "D": 0}


def test_thin_evidence_bars_nobody():
    found = plan(wanted("Backend", 8), past(sprints=PAST[-1:]))
    assert set(loads(found).values()) == {8} and not any(does(found).values())


@pytest.mark.parametrize("seed", range(12))
def test_where_everyone_does_everything_nobody_is_barred_and_loads_are_even(seed):
    luck = random.Random(seed)
    done = past(marked=lambda craft: component(luck.choice(["Backend", "iOS", "QA", "Web", "Data"])))
    full, half = (plan(wanted("Backend", how_many), done) for how_many in (8, 4))
    assert (set(loads(full).values()), set(loads(half).values())) == ({8}, {4})
    assert not any(does(full).values()) and not any(one.fit.sure for one in full.selected)


def test_learning_can_be_turned_off():
    found = plan(wanted("Backend", 8), learn_crafts=False)
    assert set(loads(found).values()) == {8} and not any(does(found).values())
    assert {(one.fit.basis, one.fit.unprecedented) for one in found.selected} == {("room", False)}


def test_a_stated_craft_outranks_what_is_learned():
    found = plan([*wanted("Backend", 6), *wanted("iOS", 4)], members={"A": {"does": ["ios"]}})
    theirs = {one.key[:-2]: one.fit.basis for one in found.selected if one.assignee == "A"}
    assert (theirs, does(found)["A"]) == ({"iOS": "stated"}, ("ios",))
    assert loads(found) == {"A": 8, "B": 8, "C": 8, "D": 0}


def test_work_outside_a_stated_craft_is_marked_even_without_a_past():
    found = plan(wanted("Android", 1), [], members={"A": {"does": ["iOS"]}})
    assert (found.selected[0].fit.unprecedented, found.selected[0].fit.sure) == (True, False)


def test_work_that_nobody_states_or_has_done_is_open_to_all():
    members = {member: {"does": [craft]} for member, craft in CRAFTS.items()}
    for found in (plan(wanted("Android", 8)), plan(wanted("Android", 8), members=members)):
        assert set(loads(found).values()) == {8}


def test_a_craft_whose_only_member_has_left_is_open_to_all():
    done = past(sizes=lambda member, number: () if member == "C" and number > 3 else (3, 5))
    assert loads(plan(wanted("iOS", 6), done)) == {"A": 8, "B": 8, "D": 8}


def test_a_persons_choice_and_a_members_own_speed_outrank_a_learned_craft():
    held = issue("iOS-9", 4, assignee=TEAM["A"], **component("iOS"))
    found = plan([held, *wanted("iOS", 4)], members={"B": {"speed": {"iOS": 1}}})
    assert loads(found) == {"A": 4, "B": 8, "C": 8, "D": 0} and selected(found, "iOS-9").fit.basis == "kept"


def test_a_mistyped_craft_is_pointed_out():
    assert "Did you mean iOS" in said(plan(wanted("iOS", 1), members={"C": {"does": ["iOs.", "QA"]}}), "unknown_kind")


def test_mandatory_work_that_only_an_outsider_has_room_for_is_a_decision():
    crowded = plan(wanted("iOS", 3, labels=("sprint-must",)))
    assert crowded.status == "incomplete" and loads(crowded)["A"] == 0
    assert re.fullmatch(r"Give iOS-1 to Member [ABD] \(outside their craft\)\.", remedies(crowded.conflicts[0])[0])
    away = plan(wanted("iOS", 1, labels=("sprint-must",)), members={"C": WHOLE_SPRINT})
    assert reasons(away) == {"iOS-1": "mandatory_no_room"}
    assert remedies(away.conflicts[0])[0].endswith("(outside their craft).")


def test_pinned_work_overloads_its_craft_and_says_so():
    found = plan(wanted("iOS", 3), decisions=pin("iOS-1", "iOS-2", "iOS-3"))
    assert loads(found)["C"] == 12 and "overloads Member C" in said(found, "overloaded")


def topics():
    subjects = {"A": "Refund card payments", "B": "Export monthly statements"}
    done = [replace(one, summary=subjects.get(one.assignee.id, one.summary)) for one in past()]
    return done, [issue(f"N-{who}", 4, summary=text, **component("Backend")) for who, text in subjects.items()]


def test_within_a_craft_an_issue_goes_to_who_did_such_work_and_why_says_so():
    done, issues = topics()
    found = plan(issues[::-1], done)
    assert found.holders() == {"N-A": "A", "N-B": "B"}
    first, second = selected(found, "N-B").fit.like
    assert {board(issues, done).by_key[key].assignee.id for key in (first, second)} == {"B"}
    answer = word_explanation(explain("N-B", board(issues, done), NO_DECISIONS, lambda decisions: found))
    assert answer.endswith(f"Member B does Backend, and did {first} and {second}. Next would be Member A.")


def test_fit_changes_who_does_the_work_and_not_which_work():
    done = [replace(one, components=()) for one in topics()[0]]
    unlike = [issue(f"TOP-{n}", 4, summary="Something new") for n in range(8)]
    alike = [issue(f"LOW-{n}", 4, summary="Refund card payments") for n in range(8)]
    assert chosen(plan([*unlike, *alike], done)) == {one.key for one in unlike}


def test_a_newcomer_gets_work_and_nobody_gets_all():
    done, _ = topics()
    issues = [issue(f"N-{n}", 2, summary="Refund card payments", **component("Backend")) for n in range(8)]
    found = plan(issues, done, members={"E": {}})
    assert len(found.selected) == 8 and loads(found)["E"] >= 2 and loads(found)["A"] <= 8 and loads(found)["B"] >= 2


def test_an_assignment_without_precedent_is_marked_in_every_view():
    found = plan([issue("NEW-1", 4, summary="Something new", **component("Android")), *wanted("iOS", 1)])
    fits = {one["key"]: one["fit"] for one in proposal_document(found)["selected"]}
    assert fits["NEW-1"].items() >= {"basis": "room", "sure": False, "like": [], "unprecedented": True}.items()
    assert not fits["iOS-1"]["unprecedented"]
    comment = comment_of(found)
    for view in (str(comment), export_plan(found, "csv"), export_plan(found, "markdown")):
        assert view.count("no precedent") == 1
    assert "No precedent" in plan_page(found)


def test_the_terminal_and_init_show_the_crafts(site, server):
    crafts = CraftBoard(site, seed=1)
    site.add_issue(crafts.board, "Something new", points=1, components=["Android"], labels=["sprint-must"])
    shown = run("propose", "--board", crafts.board.id, env=server.env | {"COLUMNS": "100"}, code=(0, 3)).stdout
    assert "no precedent" in next(line for line in shown.splitlines() if "Something new" in line)
    assert "iOS" in next(line for line in shown.splitlines() if line.startswith("Member 5"))
    run("init", env=server.env)

    assert '# does = ["iOS"]' in Path("sprintbot.toml").read_text()


def test_twenty_untidy_boards_with_crafts():
    in_craft = []
    for seed in range(20):
        site = Site(("cloud", "datacenter")[seed % 2])
        site.now = NOW
        crafts = CraftBoard(site, seed)
        with serve(site, checked=False) as server:
            found = Desk(server, crafts.board).propose(write="none").proposal
        assert found.names.keys() == CRAFT_OF.keys() and found.load_percent >= 80
        assert all(member.load or not member.capacity for member in found.members)
        for story in found.selected:
            [craft] = site.issue(story.key).components
            work = {part.summary: part.assignee for part in story.parts if part.key}
            in_craft.append(CRAFT_OF[story.assignee] == craft)
            if work:
                in_craft.append(CRAFT_OF[work["Test"]] == "Tests")
                assert work["Code review"] != work["Build"]
    assert sum(in_craft) >= 0.95 * len(in_craft) > 200
