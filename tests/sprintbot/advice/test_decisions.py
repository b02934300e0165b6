"""Each thing that needs a person is told with its true cause, and with options in order of disruption."""

from dataclasses import replace
from datetime import date

import pytest

from connectors.backlog import OutsideIssue, Person, Sprint
from sprintbot.advice.proposing import make_proposal
from sprintbot.model.decisions import NO_DECISIONS, assign, drop, pin, time_off, waive
from sprintbot.model.last_draft import LastDraft
from sprintbot.reports.documents import proposal_document
from sprintbot.settings.model import BoardSettings
from tests.sprintbot.boards import DRAFT, NOW, A, B, advice, backlog, chosen, issue, planned, said, shown, sprint

MUST = ("sprint-must",)
IOS_AND_WEB = [{"capacity": 8, "does": ["iOS"]}, {"capacity": 8, "does": ["Web"]}]


def flags(plan):
    return [[" ".join(option["flags"]) for option in one["options"]] for one in proposal_document(plan)["decisions"]]


def drafted(issues, capacities, decisions=NO_DECISIONS, last_draft=None, **settings):
    board = backlog(issues, [DRAFT])
    return planned(board, capacities, decisions, last_draft or LastDraft(), sprint=DRAFT.id, **settings)


def test_with_the_only_ios_developer_off_the_options_are_about_that_issue():
    issues = [issue("T-1", 5, components=("iOS",), due=date(2027, 1, 13)), issue("T-2", 9, components=("Web",))]
    plan = planned(issues, IOS_AND_WEB, time_off("A"))
    assert advice(plan) == [
        (
            "T-1 is due on Wed 13 Jan, but does not fit. It is 5 points, and Member A, who does iOS, is off for the"
            " whole sprint.",
            "Give T-1 to Member B (outside their craft).",
            "Let T-1 slip.",
        )
    ]
    assert flags(plan) == [["--assign T-1=Member B", "--waive T-1"]]
    settled = planned(issues, IOS_AND_WEB, time_off("A").then(assign("T-1", "B")))
    assert not settled.decisions and settled.holders() == {"T-1": "B"}


def test_after_a_drop_the_advice_is_to_waive_and_that_ends_it():
    issues = [issue("T-1", 5, labels=MUST), issue("T-2", 3)]
    dropped = planned(issues, [10], drop("T-1"))
    assert dropped.status == "incomplete" and flags(dropped) == [["--pin T-1", "--waive T-1"]]
    assert advice(dropped)[0][0] == "T-1 has the label sprint-must, but somebody took it out of the sprint."
    waived = planned(issues, [10], drop("T-1").then(waive("T-1")))
    assert (waived.status, waived.decisions, waived.conflicts, chosen(waived)) == ("optimal", (), (), {"T-2"})


def test_a_drag_that_pushes_out_a_deadline_is_named_and_is_the_first_to_go():
    issues = [
        issue("T-1", 2, sprint=DRAFT.id),
        issue("T-2", 5, sprint=DRAFT.id, priority="Highest"),
        issue("T-3", 5, due=date(2027, 1, 15)),
        issue("T-4", 3, labels=MUST),
    ]
    plan = drafted(issues, [11], last_draft=LastDraft(plan={"T-1": "A", "T-3": "A", "T-4": "A"}))
    [(cause, first, *_)] = advice(plan)
    assert cause == (
        "T-3 is due on Fri 15 Jan, but does not fit: it needs 5 points, and the team has only 1 free."
        " That time goes to T-2 and T-1 (put in by hand), and to T-4 (mandatory too)."
    )
    assert first == "Take out T-2, which was put in by hand."
    assert "T-2" in plan.conflicts[0].keys


def test_an_option_that_contradicts_a_flag_resets_that_first():
    issues = [issue("T-1", 8), issue("T-2", 5, labels=MUST)]
    assert flags(planned(issues, [10], flags=pin("T-1")))[0][0] == "--reset T-1 --drop T-1"
    assert flags(planned(issues, [10], pin("T-1")))[0][0] == "--drop T-1"


def test_where_several_are_left_out_an_option_claims_the_room_for_its_own():
    issues = [issue("T-1", 10, sprint=DRAFT.id), issue("T-2", 9, labels=MUST), issue("T-3", 8, labels=MUST)]
    assert [options[0] for options in flags(drafted(issues, [10]))] == ["--pin T-2 --drop T-1", "--pin T-3 --drop T-1"]


def test_what_is_overdue_already_is_among_the_late_with_its_date():
    issues = [issue("T-1", 1, due=date(2026, 12, 28)), issue("T-2", 1, due=date(2026, 10, 1))]
    plan = planned(issues, [10])
    assert advice(plan)[0][:2] == (
        "Overdue before the sprint starts: T-1 (due Mon 28 Dec).",
        "Keep T-1, and accept that it is late.",
    )
    assert "T-1 (due Mon 28 Dec)" in said(plan, "due_date_missed")
    assert "T-2 (1 Oct 2026)" in said(plan, "stale_due_date")
    waived = planned(issues, [10], pin("T-1").then(waive("T-1", "T-2")))
    assert not waived.decisions and not said(waived, "due_date_missed") + said(waived, "stale_due_date")


def test_a_date_that_will_be_missed_has_both_dates_and_goes_to_someone_who_is_there():
    issues = [issue("T-1", 2, due=date(2027, 1, 6), assignee=A)]
    plan = planned(issues, [10, 10], time_off("A", ["2027-01-04..2027-01-06"]))
    assert advice(plan)[0][:2] == (
        "T-1 is due on Wed 6 Jan, but Member A is planned to finish it on Fri 8 Jan. Before it comes time off.",
        "Move T-1 from Member A to Member B.",
    )


def test_no_date_is_missed_for_the_order_of_somebodys_work_alone():
    issues = [issue(f"T-{n}", 2, priority="Highest", blocked_by=(f"T-{n - 1}",) if n > 1 else ()) for n in (1, 2, 3)]
    issues += [issue("T-8", 2, due=date(2026, 12, 20)), issue("T-9", 2, due=date(2027, 1, 5))]
    assert [one.keys for one in planned(issues, [10]).decisions] == [("T-8",)]


def test_an_overload_is_relieved_by_a_hand_over_before_anything_goes():
    issues = [issue(f"T-{n}", size, sprint=DRAFT.id, assignee=A) for n, size in enumerate((5, 5, 3), 1)]
    [(cause, *options)] = advice(drafted(issues, [10, 4]))
    assert cause.startswith("Member A has 13 points of work that must stay, and time for 10.")
    assert options[:2] == ["Move T-3 from Member A to Member B.", "Take out T-3, which was put in by hand."]


def test_one_large_issue_goes_rather_than_many_small_ones():
    issues = [issue("T-1", 8, sprint=DRAFT.id, priority="Highest")]
    issues += [issue(f"T-{n}", 1, sprint=DRAFT.id) for n in range(2, 9)]
    assert flags(drafted(issues, [10]))[0][0] == "--drop T-1"


def test_pinned_work_goes_to_someone_who_is_there_even_if_they_are_full():
    issues = [issue("T-1", 10, sprint=DRAFT.id, assignee=B), issue("T-2", 3, sprint=DRAFT.id)]
    assert drafted(issues, [10, 10], time_off("A")).holders()["T-2"] == "B"


def test_pinned_work_of_an_absentees_craft_is_a_decision_and_is_not_assigned(desk):
    desk.site.edit("PAY-7", components=["iOS"])
    members = [{"name": "Member 1", "does": ["iOS"]}, {"name": "Member 2", "does": ["Bug"]}]
    plan = desk.propose(flags=pin("PAY-7").then(time_off("member-1")), members=members).proposal
    assert advice(plan)[0][0] == "PAY-7 is in the sprint, but Member 1, who does iOS, is off for the whole sprint."
    assert "PAY-7" in desk.keys and desk.assignee("PAY-7") is None


def test_a_pin_behind_a_blocker_says_what_keeps_that_out():
    issues = [issue("T-1", 2, sprint=DRAFT.id, blocked_by=("T-2",)), issue("T-2", 2)]
    [(cause, *options)] = advice(drafted(issues, [10], drop("T-2")))
    assert cause == "T-1 is in the sprint, but waits for T-2, which is left out. A person took it out of this sprint."
    assert options == ["Bring in T-2.", "Take out T-1, which was put in by hand."]


@pytest.mark.parametrize(
    ("details", "code", "first"),
    [
        ({"assignee": Person("Z", "Outsider")}, "mandatory_blocked", "Move T-1 from Outsider to Member A."),
        ({"blocked_by": ("O-1",)}, "mandatory_blocked", "Let T-1 slip."),
        ({"off_board": True, "status": "Parked"}, "mandatory_blocked", "Bring in T-1."),
        ({"sprint": "later"}, "mandatory_elsewhere", "Let T-1 slip."),
    ],
)
def test_mandatory_work_that_is_out_of_reach(details, code, first):
    sprints = [DRAFT, Sprint("later", "Sprint 22", "future")]
    board = backlog(
        [issue("T-1", 2, labels=MUST, **details)], sprints, outside={"O-1": OutsideIssue("O-1", done=False)}
    )
    plan = planned(board, [10], sprint=DRAFT.id)
    assert [one.code for one in plan.decisions] == [code] and advice(plan)[0][1] == first
    assert not planned(board, [10], waive("T-1"), sprint=DRAFT.id).decisions


def test_what_jira_rolled_over_can_be_taken_out(drafted_with_rollover):
    desk, key = drafted_with_rollover
    [decision] = desk.propose().proposal.decisions
    assert (decision.code, decision.keys) == ("overloaded", (key,))
    assert not desk.propose(flags=drop(key)).proposal.decisions and key not in desk.keys


@pytest.fixture
def drafted_with_rollover(desk):
    [active] = desk.site.sprints_of(desk.board, "active")
    key = desk.site.add_issue(desk.board, "Sample leftover", points=20, sprint=active, assignee="member-3").key
    desk.propose()
    desk.site.close_sprint(active, desk.sprint)
    return desk, key


def test_a_flood_of_mandatory_work_is_decided_together_after_the_first():
    plan = planned([issue(f"T-{n}", 3, labels=MUST) for n in range(1, 301)], [9])
    assert [len(one.keys) for one in plan.decisions] == [1] * 12 + [200, 85]
    assert max(len(one["options"][0]["comment"].splitlines()) for one in proposal_document(plan)["decisions"]) == 10


def test_once_time_has_run_out_each_decision_still_has_its_last_resort():
    board = backlog([issue("T-1", 8, labels=MUST, assignee=A), issue("T-2", 5, labels=MUST, assignee=A)])
    settings = BoardSettings(members=[{"name": name, "capacity": 10} for name in "AB"])
    assert flags(make_proposal(board, settings, now=NOW, time_limit=1e-9)) == [["--waive T-2"]]


def test_members_who_share_a_name_are_given_by_id():
    twin = replace(B, name=A.name)
    board = backlog([issue("T-1", 8, labels=MUST, assignee=A)], people=(A, twin))
    settings = BoardSettings(members=[{"name": "A", "capacity": 5}, {"name": "B", "capacity": 10}])
    assert flags(make_proposal(board, settings, now=NOW))[0][0] == "--assign T-1=B"


def test_a_chain_that_could_never_end_in_time_blames_no_other_work():
    issues = [issue("T-1", 8, assignee=A), issue("T-2", 3, assignee=B, labels=MUST, blocked_by=("T-1",))]
    plan = drafted([*issues, issue("T-3", 5, assignee=A, sprint=DRAFT.id)], [8, 8])
    assert advice(plan)[0][0].endswith("does not fit. Too little of the sprint is left after T-1.")
    assert "Mandatory work is left out: T-2." in shown(plan)


def test_work_that_does_not_fit_is_not_given_a_date_too():
    plan = drafted([issue("T-1", 30, assignee=A, sprint=DRAFT.id, due=date(2027, 1, 8))], [8])
    assert [one.code for one in plan.decisions] == ["overloaded"]


def test_an_overload_names_whoever_has_the_most_too_much():
    parts = [
        issue("T-2", 9, assignee=A, level="subtask", parent="T-1"),
        issue("T-3", 30, assignee=B, level="subtask", parent="T-1"),
    ]
    assert advice(drafted([issue("T-1", sprint=DRAFT.id), *parts], [8, 8]))[0][0].startswith("Member B has 30 points")


def test_mandatory_work_that_no_sprint_could_hold_needs_a_split():
    plan = planned([issue("T-1", 30, labels=MUST)], [8, 8])
    assert advice(plan)[0][0].endswith("It needs a split.") and plan.refine[0].need == "split"


def test_an_outsider_can_keep_their_mandatory_issue_and_an_unknown_team_gets_none():
    past = [issue("T-9", 3, progress="done", past_sprints=("2",), resolved=sprint(2).end)]
    board = backlog([issue("T-1", 2, labels=MUST, assignee=A), *past], [sprint(2)])
    assert flags(planned(board)) == [["--pin T-1", "--waive T-1"]]
