"""The one record of the past, and what is read from it."""

from dataclasses import replace

from sprintbot.history.deliveries import deliveries
from sprintbot.history.team import recent_team
from sprintbot.history.velocity import measure_velocity
from tests.sprintbot.boards import A, B, backlog, finished, history_of, issue, planned, said, sprint
from tests.sprintbot.teams import stories, with_past


def test_velocity_deliveries_and_the_team_tell_of_the_same_work():
    old, last = sprint(3), sprint(2)
    spilled = finished("T-2", 5, B, last, past_sprints=(old.id, last.id))
    history = history_of(backlog([finished("T-1", 3, A, old), spilled], [old, last, sprint(1)]))
    record = [[(work.issue.key, work.holder, work.size) for work in past.finished] for past in history.sprints]
    assert record == [[("T-1", A, 300)], [("T-2", B, 500)]]
    assert [delivery.finished for delivery in deliveries(history)] == [3, 5]
    assert measure_velocity(history, ["A", "B"]).per_sprint == 400
    assert recent_team(history).people == (A, B)


def test_velocity_says_which_sprints_it_passed_over():
    plan = planned(with_past((20, 0, 20, 0, 20, 0), stories(3), people=1))
    assert said(plan, "assumed_capacity") == (
        "Capacity is the velocity of the last 3 sprints with finished work: 20 points finished in each"
        " (--capacity sets it). Passed over Sprint 15, Sprint 17 and Sprint 19, which delivered nothing that counts."
    )


def test_an_idle_sprint_from_before_those_that_count_was_not_passed_over():
    assert measure_velocity(history_of(with_past((0, 20, 20), [], people=1)), ["A"]).passed_over == ()


def test_nor_was_a_sprint_of_an_export_that_has_yet_to_start():
    done, coming = (replace(sprint(ago), state="unknown") for ago in (2, 1))
    issues = [finished("T-1", 3, A, done), issue("T-2", 3, past_sprints=(coming.id,))]
    velocity = measure_velocity(history_of(backlog(issues, [done, coming], snapshot=True)), ["A"])
    assert (velocity.sprints, velocity.passed_over) == (1, ())
