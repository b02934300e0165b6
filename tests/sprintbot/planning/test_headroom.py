"""A learned personal capacity is a guide, under the team's total."""

import random
from dataclasses import replace
from datetime import date
from itertools import pairwise

import pytest

from sprintbot.model.decisions import pin
from sprintbot.model.last_draft import LastDraft
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import PRIORITIES, capacities, chosen, issue, said, selected
from tests.sprintbot.planning.crafted import CRAFTS, TEAM, component, loads, past, plan, staged, wanted
from tests.sprintbot.planning.test_properties import DAYS

TWO = {"A": "Backend", "C": "iOS"}
UNEVEN = past(TWO, sizes=lambda member, number: [(8,), (4,), (4, 4, 4), (4,), (4, 4, 4), (8,)][number])
"""Each finishes 8 points on average, and 12 in their better sprints."""


def test_a_member_takes_up_to_their_better_sprints_out_of_what_others_leave():
    found = plan(wanted("Backend", 6), UNEVEN)
    assert (loads(found), capacities(found)) == ({"A": 12, "C": 0}, {"A": 12, "C": 4})
    assert found.status == "optimal" and not said(found, "overloaded")
    assert selected(found, "Backend-3").end.date() == date(2027, 1, 15)


def test_a_steady_member_gains_nothing():
    assert loads(plan(wanted("Backend", 6), past(TWO))) == {"A": 8, "C": 0}


def test_the_teams_total_is_the_limit():
    found = plan([*wanted("Backend", 1, 11), *wanted("iOS", 1, 10)], UNEVEN)
    assert loads(found) == {"A": 11, "C": 0}
    assert word_reason(found.left_out[0]) == "Is 10 points, and the team has only 5 free."


def test_nobody_is_left_idle_so_that_others_can_do_more():
    found = plan([*wanted("Backend", 9, 2, priority="Highest"), *wanted("iOS", 9, 2, priority="Lowest")], UNEVEN)
    assert loads(found) == {"A": 10, "C": 6}


def test_work_for_one_member_is_no_more_than_one_members_work():
    everyone = past(dict.fromkeys("ABCD", "Web"), sizes=lambda member, number: (4,) * (1 + 2 * (number % 2)))
    issues = [*wanted("Web", 20, 2, priority="High"), *wanted("iOS", 20, 2, priority="Low")]
    found = plan(issues, everyone, {"C": {"does": ["iOS"]}})
    assert 0 < sum(one.size for one in found.selected if one.key.startswith("iOS")) == loads(found)["C"] <= 8


def test_a_configured_capacity_and_days_off_stay_limits():
    assert loads(plan(wanted("Backend", 6), UNEVEN, {"A": {"capacity": 8}}))["A"] == 8
    assert loads(plan(wanted("Backend", 9, 2), UNEVEN, {"A": {"off": ["2027-01-04..2027-01-08"]}}))["A"] == 6


def test_where_speeds_differ_each_capacity_is_a_limit():
    assert loads(plan(wanted("Backend", 6), UNEVEN, {"C": {"speed": {"iOS": 2}}}))["A"] == 8


def test_work_within_the_guide_is_timed_at_the_usual_pace():
    assert selected(plan(wanted("Backend", 1, 8), UNEVEN), "Backend-1").end.date() == date(2027, 1, 15)


def test_pinned_work_past_the_total_is_an_overload_though_each_could_do_theirs():
    issues = [*wanted("Backend", 1, 11), *wanted("iOS", 1, 10), issue("MORE-1", 1)]
    found = plan(issues, UNEVEN, decisions=pin("Backend-1", "iOS-1"))
    assert chosen(found) == {"Backend-1", "iOS-1"} and sum(capacities(found).values()) == 16
    assert said(found, "overloaded")


def random_case(luck):
    kinds = sorted(set(CRAFTS.values()))
    done = past(sizes=lambda member, number: [luck.choice([1, 2, 3, 5, 8]) for _ in range(luck.randint(1, 3))])
    issues = []
    for number in range(luck.randint(5, 25)):
        details = {
            "priority": luck.choice(PRIORITIES),
            "blocked_by": (f"T-{luck.randrange(number)}",) if number and luck.random() < 0.15 else (),
            **component(luck.choice(kinds)),
        }
        story = issue(f"T-{number}", luck.choice([None, 1, 2, 3, 5, 8, 13]), **details)
        issues += staged(story, "Build", "Review", "Test") if luck.random() < 0.15 else [story]
    members = {member: {} for member in luck.sample(sorted(TEAM), luck.randint(0, 4))}
    for own in members.values():
        own |= luck.choice([{}, {"capacity": luck.choice([3, 6, 10])}])
        own |= luck.choice([{}, {"does": luck.sample(kinds, luck.randint(1, 2))}])
        own["off"] = [str(day) for day in luck.sample(DAYS, luck.choice([0, 1, 4, 10]))]
    stated = any("capacity" in own for own in members.values())
    return issues, done, members, {} if stated else luck.choice([{}, {"capacity": luck.choice([12, 30, 50])}])


@pytest.mark.parametrize("seed", range(60))
def test_the_total_capacities_days_off_and_stated_crafts_hold_and_a_second_run_changes_nothing(seed):
    issues, done, members, settings = random_case(random.Random(seed))
    first, by_key = plan(issues, done, members, **settings), {one.key: one for one in issues}
    total = sum(capacities(plan([], done, members, **settings)).values())
    assert sum(capacities(first).values()) == pytest.approx(total) and total == settings.get("capacity", total)
    assert first.value <= first.bound

    for member in first.members:
        own = members.get(member.id, {})
        work = [(one, part) for one in first.selected for part in one.work if part.assignee == member.id]
        assert member.load == pytest.approx(sum(part.effort for _, part in work)) and member.load <= member.capacity
        if "capacity" in own:
            assert member.load <= own["capacity"] * (1 - len(own["off"]) / 10) + 0.005
        parts = sorted((part for _, part in work), key=lambda part: part.start)
        assert all(earlier.end <= later.start for earlier, later in pairwise(parts))
        assert not {str(moment.date()) for part in parts for moment in (part.start, part.end)} & {*own.get("off", ())}
        for story, part in work:
            kind = {"Test": "QA"}.get(part.summary, by_key[story.key].components[0])
            others_take_it = any(kind in members.get(id, {}).get("does", [kind]) for id in first.names)
            assert kind in own.get("does", [kind]) or part.summary in ("Review", "Test") or not others_take_it

    ours = first.holders()
    written = [replace(one, sprint="draft", assignee=TEAM[ours[one.key]]) if one.key in ours else one for one in issues]
    last_draft = LastDraft("draft", frozenset(chosen(first)), ours, ours)
    assert plan(written, done, members, last_draft=last_draft, **settings).holders() == ours
