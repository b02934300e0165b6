from dataclasses import replace

from connectors.backlog import OutsideIssue
from sprintbot.reports.sentences.roadmap import word_dependency, word_shared, word_when
from tests.sprintbot.boards import issue
from tests.sprintbot.outlook.ahead import by_key, end_of, epic, other_team, roadmap, sprints_of, team
from tests.sprintbot.teams import WILD


def waiting_for(*keys):
    return {key: OutsideIssue(key, done=False) for key in keys}


def chain_across_two_teams(**details):
    """Ops reaches OPS.3 in its third sprint. E.1 waits for it, and OPS-LAST for E.1 in turn."""
    ours = [*epic("E"), issue("E.1", 10, parent="E", blocked_by=("OPS.3",)), issue("QUICK", 1, blocked_by=("OPS.1",))]
    theirs = [*epic("OPS", 10, 10, 10), *epic("END"), issue("OPS-LAST", 10, parent="END", blocked_by=("E.1",))]
    return team(ours, outside=waiting_for("OPS.1", "OPS.3")), other_team(theirs, outside=waiting_for("E.1"), **details)


def test_a_chain_across_two_teams():
    found = roadmap(*chain_across_two_teams())
    assert sprints_of(found, 0)[:5] == [[], ["QUICK"], [], ["E.1"], []]
    assert sprints_of(found, 1)[:5] == [["OPS.1"], ["OPS.2"], ["OPS.3"], [], ["OPS-LAST"]]
    assert {one.key: one.date_50 for one in found.epics} == {"OPS": end_of(3), "E": end_of(4), "END": end_of(5)}
    assert by_key(found)["E"].waits_for == ["OPS.3"]
    assert "It waits for OPS.3 (Ops, expected by 12 Feb 2027)." in word_when(by_key(found)["E"])


def test_the_dependency_that_delays_the_most_comes_first():
    longest, *others = roadmap(*chain_across_two_teams()).dependencies
    assert word_dependency(longest) == "E.1 (Sample) waits 30 working days for OPS.3 (Ops), which holds up E and END."
    assert {(one.key, one.days) for one in others} == {("QUICK", 10), ("OPS-LAST", 10)}


def test_the_order_of_the_boards_changes_no_date():
    boards = chain_across_two_teams()
    assert by_key(roadmap(*boards)) == by_key(roadmap(*reversed(boards)))


def test_without_the_other_board_there_is_no_date():
    found = by_key(roadmap(chain_across_two_teams()[0]))["E"]
    assert (found.date_50, found.waits_for) == (None, ["OPS.3"]) and "that team's board too" in word_when(found)


def test_the_other_teams_bad_luck_is_ours_too():
    steady, wild = (by_key(roadmap(*chain_across_two_teams(**past)))["E"] for past in ({}, {"past": WILD}))
    assert steady.date_85 <= end_of(5) < wild.date_85


def test_a_person_on_two_teams_has_one_persons_time():
    def dates(second, **first):
        def full_time(name, **more):
            return {"past": (), "members": [{"name": name, "capacity": 10, **more}]}

        ours = team(epic("E", *[1] * 20), **full_time("Member A", **first))
        found = roadmap(ours, other_team(epic("OPS", *[1] * 20), same_people=True, **full_time(second)), sprints=12)
        return by_key(found)["E"].date_50, by_key(found)["OPS"].date_50, list(map(word_shared, found.shared_members))

    assert dates("Member B") == (end_of(2), end_of(2), [])
    *both, [said] = dates("Member A")
    assert both == [end_of(4), end_of(4)] and "50% of their time on Sample and 50% of their time on Ops" in said
    assert dates("Member A", share=0.8)[1] == end_of(10)


def test_what_somebody_really_did_on_each_board_is_not_halved():
    found = roadmap(team(epic("E", 10, 10)), other_team(epic("OPS", 10, 10), same_people=True))
    assert [one.date_50 for one in found.epics] == [end_of(2), end_of(2)]
    assert found.shared_members[0].shares == {"Sample": None, "Ops": None}


def test_two_views_of_one_board_count_no_issue_and_no_person_twice():
    ours = team(epic("E", *[1] * 10))
    view = replace(ours, backlog=replace(ours.backlog, board=other_team([]).backlog.board))
    found = roadmap(ours, view)
    assert sum(one.capacity for board in found.teams for one in board.sprints[:1]) == 10
    assert sum(len(one.issues) for board in found.teams for one in board.sprints) == 10 == found.epics[0].left.size


def test_an_epic_may_span_teams_and_units():
    theirs = other_team([issue("OPS.1", 10, parent="E"), issue("OPS.2", 10, parent="E")])
    found = roadmap(team(epic("E", 5)), replace(theirs, backlog=replace(theirs.backlog, unit="hours"))).epics
    assert [(one.key, one.left, one.date_50) for one in found] == [("E", (3, "issues"), end_of(2))]
