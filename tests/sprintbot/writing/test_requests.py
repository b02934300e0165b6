"""How much a run reads, and that it makes no write which it then takes back."""

import re
from collections import Counter
from types import SimpleNamespace

import pytest

from sprintbot.writing import issue_writer, looks
from tests.jira_server import big_board
from tests.sprintbot.desk import NOW, Desk

MOST_READS = {"cloud": {"draft": 45, "again": 30, "undo": 36}, "datacenter": {"draft": 71, "again": 30, "undo": 137}}


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """A look goes stale only when a test moves this on."""
    clock = SimpleNamespace(seconds=0.0, monotonic=lambda: clock.seconds)
    for module in (issue_writer, looks):
        monkeypatch.setattr(module, "time", clock)
    return clock


def reads_by_key(server):
    found = (re.search(r"/issue/(\w+-\d+)$", one.path) for one in server.requests if one.method == "GET")
    return Counter(key[1] for key in found if key)


def test_a_large_board_is_drafted_left_alone_and_undone_in_few_reads(server):
    server.site.now, server.site.page_size = NOW, 100
    board, reads = big_board(server.site), {}
    for name, run in (("draft", Desk.propose), ("again", Desk.propose), ("undo", Desk.undo)):
        server.forget()
        assert not run(Desk(server, board)).failed
        assert bool(server.writes) == (name != "again")
        assert set(reads_by_key(server).values()) <= {1}
        reads[name] = len(server.requests) - len(server.writes)
        server.site.advance(hours=5)
    assert all(reads[name] <= most for name, most in MOST_READS[server.site.flavour].items()), reads


@pytest.mark.parametrize("flavour", ["datacenter"])
def test_a_slow_site_is_not_asked_about_every_waiting_issue_again_and_again(desk, clock):
    for _ in range(30):
        desk.site.add_issue(desk.board, points=1)
    desk.server.after(lambda _: setattr(clock, "seconds", clock.seconds + 2), path="/assignee", times=None)
    outcome = desk.propose(capacity=100)
    assert {key: desk.assignee(key) for key in desk.keys} == outcome.proposal.holders() and len(desk.keys) > 30
    assert max(reads_by_key(desk.server).values()) <= 3


@pytest.mark.parametrize("lag", [False, True])
def test_an_old_look_is_not_trusted_even_where_a_list_agrees(drafted, clock, lag):
    def edit(request):
        drafted.site.move("PAY-3", running)
        clock.seconds += looks.FRESH_SECONDS + 1

    [running] = drafted.site.sprints_of(drafted.board, "active")
    if lag:
        drafted.site.lag()
    drafted.server.after(edit, write=1, path="/properties/")
    drafted.undo()
    assert drafted.site.issue("PAY-3").sprint == running.id


@pytest.mark.parametrize("lag", [False, True])
def test_an_assignee_set_as_undo_moves_the_issue_is_kept(drafted, lag):
    chosen = drafted.other_member("PAY-3")
    if lag:
        drafted.site.lag()
    drafted.server.before(lambda _: drafted.site.assign("PAY-3", chosen), write=1, path="/backlog/issue")
    drafted.undo()
    assert drafted.assignee("PAY-3") == chosen


EDITS = {
    "given to someone": lambda site, key: site.assign(key, "member-3"),
    "taken into the running sprint": lambda site, key: site.move(key, site.sprints_of(1, "active")[0]),
    "finished": lambda site, key: site.edit(key, status="Done"),
    "deleted": lambda site, key: site.delete_issue(key),
}


def written_twice(site):
    return [mail for mail, times in Counter(site.mails).items() if times > 1]


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("key", ["PAY-1", "PAY-3"])
def test_an_edit_that_no_list_shows_is_planned_around_before_anything_is_written(desk, edit, key):
    desk.site.lag()
    EDITS[edit](desk.site, key)
    holders = desk.propose().proposal.holders()
    assert {key: desk.assignee(key) for key in desk.keys} == holders
    assert written_twice(desk.site) == []


def test_an_edit_during_the_move_is_planned_around_before_anyone_is_assigned(desk):
    desk.server.after(lambda _: desk.site.assign("PAY-3", "member-3"), write=1, path=r"/sprint/\d+/issue")
    holders = desk.propose().proposal.holders()
    assert {key: desk.assignee(key) for key in desk.keys} == holders
    assert [mail for mail in written_twice(desk.site) if mail[0] == "assigned"] == []


def test_edits_that_keep_coming_do_not_keep_the_draft_from_being_written(desk):
    def edit(request):
        intent = request.body.get("draft", {}).get("intent", {})
        for key in list(intent.get("assign", ()))[:1]:
            desk.site.assign(key, "member-1")

    desk.server.after(edit, method="PUT", path=r"issue/[\w-]+/properties/", times=None)
    outcome = desk.propose(capacity=60)
    assert sum(change.skipped for change in outcome.proposal.changes) >= 3
    assert desk.keys == outcome.proposal.holders().keys() and all(map(desk.assignee, desk.keys))
