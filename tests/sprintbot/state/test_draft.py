"""The record: its size, its validation, and the commands that the bot keeps in it."""

import json
import random

import pytest

from sprintbot.base.errors import BadInput, RunFailed
from sprintbot.model.decisions import Decisions, assign, drop, estimate, pin, time_off
from sprintbot.model.last_draft import LastDraft
from sprintbot.state import cursor
from sprintbot.state.draft import AssigneeWrite, DraftRecord
from sprintbot.state.encoding import decode, encode
from sprintbot.state.store import merge

NAME = "sprintbot.board-1"


def large_draft(issues):
    rng = random.Random(1)
    team = [f"712020:{rng.getrandbits(144):036x}" for _ in range(30)]
    plan = {f"PLATFORMOP-{number}": rng.choice(team) for number in rng.sample(range(100_000), issues)}
    assigned = {key: AssigneeWrite(after=member) for key, member in plan.items()}
    return DraftRecord(phase="drafted", plan=plan, placed=frozenset(plan), assigned=assigned)


def with_ids(draft):
    numbers = random.Random(1).sample(range(10**6, 10**7), len(draft.plan))
    return draft.but(ids=dict(zip(sorted(draft.plan), map(str, numbers), strict=True)))


@pytest.mark.parametrize(("issues", "kept"), [(50, True), (800, True), (1300, False)])
def test_ids_give_way_where_a_record_would_not_fit_with_them(issues, kept):
    draft = large_draft(issues)
    value = encode(with_ids(draft))
    assert len(json.dumps(value)) <= 32_768
    assert decode(value, "PAY-1", NAME) == (with_ids(draft) if kept else draft)


@pytest.mark.parametrize("issues", [0, 50, 1000])
def test_a_record_fits_a_property_and_comes_back_the_same(issues):
    value = json.dumps(encode(large_draft(issues)))
    assert len(value) <= 32_768
    assert decode(json.loads(value), "PAY-1", NAME) == large_draft(issues)


def test_a_record_that_cannot_fit_is_an_error():
    with pytest.raises(RunFailed, match="too large"):
        encode(large_draft(5000))


@pytest.mark.parametrize(
    "value",
    [
        [],
        "text",
        {"format": "1"},
        {"format": 1},
        {"format": 1, "packed": 7},
        {"format": 1, "packed": "bm90IHpsaWI="},
        {"format": 1, "draft": {"sprint": "../../issue/PAY-1"}},
        {"format": 1, "draft": {"placed": ['PAY-1") OR ("']}},
        {"format": 1, "draft": {"choices": {"off": {"member-1": ["soon"]}}}},
        {"format": 1, "draft": {"choices": {"estimates": {"PAY-1": {"member-1": -1}}}}},
    ],
)
def test_a_damaged_record_is_named(value):
    with pytest.raises(RunFailed, match=f"{NAME} of PAY-21 is damaged"):
        decode(value, "PAY-21", NAME)


def test_a_newer_format_is_refused_untouched(drafted):
    drafted.planning_issue.properties[NAME] = {"format": 5, "drafts": []}
    for run in (drafted.propose, drafted.undo, drafted.state):
        with drafted.no_writes(), pytest.raises(RunFailed, match="Upgrade"):
            run()


def test_merging_keeps_what_each_side_added_and_removed():
    base = DraftRecord(placed={"A-1", "A-2"}, plan={"A-1": "x", "A-2": "x"})
    ours = base.but(placed=frozenset({"A-2", "A-3"}), plan={"A-2": "y", "A-3": "x"})
    theirs = base.but(placed=frozenset({"A-1", "A-2", "A-4"}), phase="approved").deciding(pin("A-9"))
    merged = merge(base, ours, theirs)
    assert (merged.placed, merged.plan) == ({"A-2", "A-3", "A-4"}, {"A-2": "y", "A-3": "x"})
    assert (merged.phase, merged.decisions.pinned) == ("approved", {"A-9"})


def test_a_poll_costs_a_handful_of_requests(drafted):
    drafted.state().save_cursor({"last": "40001"})
    with drafted.no_writes():
        state = drafted.state()
        assert state.cursor() == {"last": "40001"}
    assert len(drafted.server.requests) <= 6
    assert (state.draft.phase, state.draft.sprint) == ("drafted", str(drafted.sprint.id))
    assert (state.draft.refreshed, state.planning_issue) == (drafted.site.now, drafted.planning_issue.key)


def test_commands_reach_the_planner_even_before_the_first_draft(desk):
    assert desk.state().draft.phase == "none"
    desk.decide(pin("PAY-8"))
    desk.decide(drop("PAY-3"))
    desk.decide(estimate("PAY-8", "member-1", 2))
    desk.decide(time_off("member-3", ["2027-01-18"]))
    desk.decide(time_off("member-3", ["2027-01-19 pm"]))
    desk.propose()
    assert "PAY-8" in desk.keys and "PAY-3" not in desk.keys
    decisions = desk.read().decisions
    assert decisions.estimates == {"PAY-8": {"member-1": 2}}
    assert decisions.off == {"member-3": ("2027-01-18", "2027-01-19 pm")}
    desk.reset(["PAY-3"])
    desk.propose()
    assert "PAY-3" in desk.keys
    with desk.no_writes(), pytest.raises(BadInput, match="not a day"):
        desk.decide(time_off("member-3", ["soon"]))


def test_the_later_of_a_command_and_a_drag_wins(drafted):
    drafted.site.move("PAY-8", drafted.sprint)
    drafted.decide(drop("PAY-8"))
    drafted.propose()
    assert "PAY-8" not in drafted.keys
    drafted.site.move("PAY-8", drafted.sprint)
    drafted.propose()
    assert "PAY-8" in drafted.keys

    drafted.site.move("PAY-8", None)
    drafted.decide(pin("PAY-8"))
    drafted.propose()
    assert "PAY-8" in drafted.keys
    drafted.site.move("PAY-8", None)
    drafted.propose()
    assert "PAY-8" not in drafted.keys


@pytest.mark.parametrize("end", ["reset", "undo", "edit"])
def test_an_assign_command_outranks_jira_until_it_is_taken_back(drafted, end):
    drafted.decide(assign("PAY-2", "member-3"))
    drafted.decide(pin("PAY-2"))
    drafted.propose()
    assert drafted.assignee("PAY-2") == "member-3"
    with drafted.no_writes():
        drafted.propose()
    if end == "reset":
        drafted.reset(["PAY-2"])
    elif end == "edit":
        drafted.site.assign("PAY-2", "member-1")
    drafted.undo() if end == "undo" else drafted.propose()
    assert drafted.assignee("PAY-2") == ("member-1" if end == "edit" else "member-2")


def test_an_approved_draft_is_changed_only_by_an_explicit_run(drafted):
    drafted.command(DraftRecord.approved)
    assert [change.action for change in drafted.propose().proposal.changes] == ["update_comment"]
    with drafted.no_writes():
        drafted.propose()
        drafted.site.edit("PAY-3", flagged=True)
        drafted.propose(explicit=False)
    drafted.propose()
    assert "PAY-3" not in drafted.keys and drafted.state().draft.phase == "drafted"


def test_a_command_given_during_a_run_is_not_lost(desk):
    desk.server.after(lambda request: desk.decide(pin("PAY-8")), write=1, path="/assignee")
    desk.propose()
    assert desk.read().decisions.pinned == {"PAY-8"}


@pytest.mark.parametrize("write", ["comment", "draft"])
def test_nothing_leaks_or_piles_up_from_sprint_to_sprint(desk, write):
    site, sizes = desk.site, []
    for number in range(5, 9):
        desk.decide(drop("PAY-1"))
        desk.decide(time_off("member-1", [str(site.now.date())]))
        chosen = desk.propose(write=write, explicit=False, capacity=10).proposal
        record = dict(desk.planning_issue.properties[NAME]["draft"])
        assert record.pop("ids").keys() == {"PAY-1", *chosen.holders()}
        sizes.append(len(json.dumps(record)))
        site.advance(days=14)
        site.close_sprint(site.sprints_of(desk.board, "active")[0])
        dates = {"start": chosen.sprint.starts_at, "end": chosen.sprint.ends_at}
        sprint = desk.sprint if write == "draft" else site.add_sprint(desk.board, f"PAY Sprint {number}", **dates)
        site.start_sprint(sprint)
        for key, member in chosen.holders().items():
            site.edit(key, sprint=sprint, assignee=member, status="Done")
            site.add_issue(desk.board, points=3)
        assert desk.state().draft.phase == "started"
        assert desk.read().decisions == Decisions()
        assert desk.read().last_draft == LastDraft(planning_issue=desk.planning_issue.key)
    assert len(desk.comments) == 4
    assert max(sizes) < 1.3 * min(sizes)


@pytest.mark.parametrize("key", ["#12", "Proj\\Sprint 1", "owner/repo#12", "12", "Спринт 1.2", "PVTI_a-b=="])
def test_any_trackers_keys_and_ids_make_the_round_trip(key):
    draft = DraftRecord(sprint=key, placed=frozenset({key}), plan={key: "A"}).deciding(pin(key), estimate(key, "A", 2))
    assert decode(json.loads(json.dumps(encode(draft))), "PAY-21", NAME) == draft
    owing = cursor.Cursor(owed=[cursor.Owed(comment=key, issue=key, why=[key])])
    assert cursor.decode(owing.encoded()) == owing


def test_what_could_not_be_read_back_is_never_stored():
    with pytest.raises(RunFailed, match="cannot be recorded"):
        encode(DraftRecord().but(sprint="a\nb"))
