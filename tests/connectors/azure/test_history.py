"""Each case is read twice: on a small board, whose histories are read whole, and on one where they are sampled."""

import pytest

from connectors.protocol import ReadRequest
from sprintbot.history.record import board_history
from sprintbot.settings.model import BoardSettings
from tests.azure_server.boards import add_sprints, delivered, on


@pytest.fixture(params=["whole", "sampled"])
def closed(request, site):
    sprints, user = add_sprints(site, closed=3)[:3], site.add_user("Member 9")
    for sprint in sprints * (1 if request.param == "whole" else 20):
        delivered(site, "Other work", sprint, user, 1, days=(0, 2))
    return sprints


def finished(tracker, item):
    """The sprint, the holder and the size that planning gives it."""
    history = board_history(tracker.read(ReadRequest(events=True)), BoardSettings())
    [(past, work)] = [(past, work) for past in history.sprints for work in past.finished if work.story.key == item.key]
    return past.sprint.name, work.holder.name, work.issue.original_size


def test_carried_over_work_counts_once_and_keeps_its_old_sprints(site, tracker, closed):
    item = site.add_item(
        "Slow", at=on(closed[0], -5), points=5, iteration=closed[0], assignee=site.add_user("Member 1")
    )
    site.edit(item, state="Active", at=on(closed[0], 3))
    site.edit(item, iteration=closed[1], at=on(closed[0], 11, 15))
    site.edit(item, iteration=closed[2], points=2, at=on(closed[2], 0, 10))
    site.edit(item, state="Closed", at=on(closed[2], 4))
    assert finished(tracker, item) == ("Sprint 3", "Member 1", 5)
    assert tracker.issues([item.key])[item.key].past_sprints == tuple(sprint.id for sprint in closed)


def test_work_that_fell_back_to_the_backlog_keeps_its_sprint_and_work_taken_out_early_does_not(site, tracker, closed):
    fell, taken_out = (site.add_item(name, at=on(closed[2], -3), iteration=closed[2]) for name in ("Fell", "Taken out"))
    site.edit(taken_out, iteration=None, at=on(closed[2], 2))
    site.edit(fell, iteration=None, at=on(closed[2], 11))
    issues = tracker.read(ReadRequest(events=True)).by_key
    assert (issues[fell.key].past_sprints, issues[taken_out.key].past_sprints) == ((closed[2].id,), ())


@pytest.mark.parametrize(("begun", "handed_over"), [(0, 3), (2, 9), (7, 8)])
def test_the_builder_did_it_and_not_the_tester_who_closed_it(site, tracker, closed, begun, handed_over):
    builder, tester, sprint = site.add_user("Member 1"), site.add_user("Member 2"), closed[1]
    item = site.add_item("Handed over", at=on(sprint, -5), points=3, iteration=sprint, assignee=builder)
    site.edit(item, state="Active", at=on(sprint, begun), by=builder)
    site.edit(item, state="Resolved", assignee=tester, at=on(sprint, handed_over, 15), by=builder)
    site.edit(item, state="Closed", at=on(sprint, handed_over + 1), by=tester)
    assert finished(tracker, item) == ("Sprint 2", "Member 1", 3)


def test_whoever_held_it_only_before_it_was_begun_did_not_do_it(site, tracker, closed):
    owner, builder, sprint = site.add_user("Member 1"), site.add_user("Member 2"), closed[1]
    item = site.add_item("Taken up", at=on(sprint, -5), points=3, iteration=sprint, assignee=owner)
    site.edit(item, state="Active", assignee=builder, at=on(sprint, 8, 9), by=builder)
    site.edit(item, state="Closed", at=on(sprint, 8, 16), by=builder)
    assert finished(tracker, item) == ("Sprint 2", "Member 2", 3)


def test_an_edit_after_it_was_closed_does_not_change_when_it_was(site, tracker, closed):
    item = delivered(site, "Tidied later", closed[0], site.add_user("Member 1"), 8)
    site.edit(item, tags=["released"], points=1, at=on(closed[2], 3))
    assert finished(tracker, item) == ("Sprint 1", "Member 1", 8)


def test_writing_a_draft_leaves_the_past_as_it_was(site, tracker, closed):
    items = [site.add_item("Open", at=on(closed[0], -5), points=3) for _ in range(20)]
    before = tracker.read(ReadRequest(events=True)).events
    tracker.move([item.key for item in items], site.add_iteration("Sprint 5").id)
    assert tracker.read(ReadRequest(events=True)).events == before


@pytest.mark.parametrize("process", ["Scrum"])
@pytest.mark.parametrize("others", [0, 5])
def test_a_done_tasks_hours_are_those_that_it_began_with(site, tracker, others):
    sprints, user = add_sprints(site, closed=8)[:8], site.add_user("Member 1")
    for sprint in sprints * others:
        delivered(site, "Other work", sprint, user, None)
    sprint = sprints[0]
    story = delivered(site, "Story", sprint, user, None)
    task = site.add_item("Task", "Task", at=on(sprint, -1), parent=story, iteration=sprint, remaining=12)
    site.edit(task, remaining=3, at=on(sprint, 3))
    site.edit(task, state="Done", remaining=None, at=on(sprint, 7))
    site.add_item("Next task", "Task", parent=site.add_item("Next story"), remaining=4)
    assert finished(tracker, story) == ("Sprint 1", "Member 1", 12)


def test_a_size_that_was_refined_before_the_sprint_is_the_one_taken_on(site, tracker, closed):
    item, user = site.add_item("Refined", at=on(closed[0], -5), points=13), site.add_user("Member 1")
    site.edit(item, points=5, at=on(closed[0], 11, 15))
    site.edit(item, iteration=closed[1], at=on(closed[0], 11, 16))
    site.edit(item, state="Active", assignee=user, at=on(closed[1], 0), by=user)
    site.edit(item, state="Closed", at=on(closed[1], 9))
    assert finished(tracker, item) == ("Sprint 2", "Member 1", 5)


def test_the_running_sprint_tells_what_was_added_after_it_began(site, tracker, closed):
    running = site.team.iterations[-1]
    planned, added = (site.add_item(name, at=on(closed[0], -5)) for name in ("Planned", "Added"))
    site.edit(planned, iteration=running, at=on(running, -2))
    site.edit(added, iteration=running, at=on(running, 2, 9))
    for item in (planned, added):
        site.edit(item, state="Active", at=on(running, 2, 10))
    events = tracker.read(ReadRequest(events=True)).events
    assert events[planned.key].sprints[-1].at < on(running, 0) < events[added.key].sprints[-1].at


@pytest.mark.parametrize("who_moves", ["each their own", "one for all"])
def test_a_short_build_between_two_looks(site, tracker, closed, who_moves):
    builder, other, sprint = site.add_user("Member 1"), site.add_user("Member 2"), closed[0]
    item = site.add_item("Quick", at=on(sprint, -5), points=3, iteration=sprint)
    mover, last_holder = (builder, other) if who_moves == "each their own" else (other, builder)
    site.edit(item, state="Active", assignee=builder, at=on(sprint, 7, 9), by=mover)
    site.edit(item, state="Resolved", assignee=last_holder, at=on(sprint, 7, 15), by=mover)
    site.edit(item, state="Closed", at=on(sprint, 7, 16), by=other)
    assert finished(tracker, item) == ("Sprint 1", "Member 1", 3)
