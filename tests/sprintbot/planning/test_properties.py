"""What holds of every plan, checked on random boards without the planner's own code."""

import random
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

import pytest

from connectors.backlog import OutsideIssue, Person
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import DRAFT, PEOPLE, PRIORITIES, START, backlog, chosen, issue, planned, sprint

STRANGER = Person("X", "Member X")
DAYS = [day for offset in range(12) if (day := START + timedelta(offset)).weekday() < 5]


def random_board(luck):
    count = luck.randint(3, 14)
    keys = [f"T-{n}" for n in range(count)]
    issues = []
    for place, key in enumerate(keys):
        blockers = {luck.choice(keys[:place]) for _ in range(2) if place and luck.random() < 0.2}
        blockers |= {luck.choice([*keys, "OUT-1", "RUN-1"]) for _ in range(1) if luck.random() < 0.15} - {key}
        issues.append(
            issue(
                key,
                luck.choice([None, 0, 0.5, 1, 2, 3, 3, 5, 5, 8, 13, 40]),
                priority=luck.choice(PRIORITIES),
                assignee=luck.choice([None] * 8 + [*PEOPLE[:2], STRANGER]),
                labels=tuple(label for label, odds in (("sprint-must", 0.1), ("ios", 0.2)) if luck.random() < odds),
                flagged=luck.random() < 0.07,
                blocked_by=tuple(sorted(blockers)),
            )
        )
    for number in range(luck.choice([0, 0, 3])):
        details = {
            "level": "subtask",
            "type": "Sub-task",
            "parent": keys[1],
            "assignee": luck.choice([None, *PEOPLE[:2]]),
        }
        issues.append(issue(f"S-{number}", luck.choice([None, 1, 2]), **details))
    issues.append(issue("RUN-1", luck.choice([2, 8, 30]), sprint="1", progress="started", assignee=PEOPLE[0]))
    team = [
        {
            "capacity": luck.choice([4, 7.5, 10, 12]),
            "off": [str(day) for day in luck.sample(DAYS, luck.choice([0, 0, 1, 3, 10]))],
            "speed": {"ios": luck.choice([0, 0, 1, 1.5])},
        }
        for _ in range(luck.randint(2, 3))
    ]
    return backlog(issues, [sprint(1), DRAFT], outside={"OUT-1": OutsideIssue("OUT-1", done=False)}), team


def blockers_of(board, key):
    found, waiting = set(), [key]
    while waiting:
        blocked = board.by_key.get(waiting.pop())
        new = set(blocked.blocked_by if blocked else ()) - found
        found |= new
        waiting += new
    return found


def reason_is_true(left, board, team, proposal, dropped):
    source, members = board.by_key[left.key], dict(zip("ABC", team, strict=False))
    family = [one for one in board.issues if left.key in (one.key, one.parent)]
    speed = {who: own["speed"]["ios"] if "ios" in source.labels else 1 for who, own in members.items()}
    able = {source.assignee.id: speed.get(source.assignee.id) or 1} if source.assignee else speed
    load = {one.id: one for one in proposal.members}

    def fits(room):
        return len(family) == 1 and any(
            pace and who in load and load[who].capacity and left.size / pace <= room(load[who]) - 0.01
            for who, pace in able.items()
        )

    has_room = fits(lambda one: one.capacity - one.load)
    waits = bool(source.blocked_by) or any(one.blocked_by for one in proposal.selected)
    return {
        "dropped": lambda: left.key in dropped,
        "flagged": lambda: source.flagged and not left.mandatory,
        "cycle": lambda: left.key in blockers_of(board, left.key),
        "blocked_outside": lambda: "OUT-1" in source.blocked_by,
        "blocked": lambda: (
            bool(source.blocked_by) and (set(source.blocked_by) - chosen(proposal) or "Too little" in word_reason(left))
        ),
        "assigned_outside": lambda: any(one.assignee == STRANGER for one in family),
        "nobody_can": lambda: not any(speed.values()),
        "too_large": lambda: not fits(lambda one: one.full_capacity),
        "no_room": lambda: not has_room or (waits and "gaps" in word_reason(left)),
        "mandatory_no_room": lambda: left.mandatory and (not has_room or waits),
    }[left.reason]()


@pytest.mark.parametrize("seed", range(120))
def test_a_plan_keeps_every_rule_and_gives_true_reasons(seed):
    luck = random.Random(seed)
    board, team = random_board(luck)
    dropped = frozenset(luck.sample(["T-0", "T-2", "none"], 1)) - {"none"} if seed % 4 == 0 else frozenset()
    proposal = planned(board, team, Decisions(dropped=dropped), reserve=luck.choice([0, 0.1]))
    fates = [one.key for one in (*proposal.selected, *proposal.left_out)]
    assert sorted(fates) == sorted(one.key for one in board.issues if one.key.startswith("T-"))
    assert proposal.value <= proposal.bound

    for member, own in zip(proposal.members, team, strict=True):
        work = [part for one in proposal.selected for part in one.parts or [one] if part.assignee == member.id]
        assert member.load == pytest.approx(sum(part.effort for part in work))
        assert member.load <= member.capacity <= own["capacity"] * (1 - len(own["off"]) / 10) + 0.005
        timed = sorted((part for part in work if part.effort), key=lambda part: part.start)
        assert all(first.end <= second.start for first, second in pairwise(timed))
        worked = set(DAYS) - {date.fromisoformat(day) for day in own["off"]}
        assert all({part.start.date(), part.end.date()} <= worked for part in timed)

    ends = {one.key: one.end for one in proposal.selected}
    for one in proposal.selected:
        source = board.by_key[one.key]
        assert all(ends[key] <= one.start for key in source.blocked_by if key != "RUN-1")
        assert one.parts or not source.assignee or one.assignee == source.assignee.id
        assert not one.parts or sum(part.size for part in one.parts) == pytest.approx(one.size)
    for left in proposal.left_out:
        assert word_reason(left) and reason_is_true(left, board, team, proposal, dropped), left
    assert (proposal.status == "incomplete") == any(one.mandatory for one in proposal.left_out)
    assert bool(proposal.conflicts) == (proposal.status == "incomplete")


@pytest.mark.parametrize("seed", range(60))
def test_pinned_work_always_stays_and_a_written_plan_is_planned_again_unchanged(seed):
    luck = random.Random(1000 + seed)
    board, team = random_board(luck)
    pinned = frozenset(one.key for one in board.issues if one.key.startswith("T-") and luck.random() < 0.25)
    first = planned(board, team, Decisions(pinned=pinned))
    assert pinned <= chosen(first)
    overloaded = [one for one in first.members if one.load > one.capacity]
    assert len(overloaded) == sum(one.code == "overloaded" for one in first.warnings)

    people = {person.id: person for person in (*PEOPLE, STRANGER)}
    ours = {key: who for key, who in first.holders().items() if not board.by_key[key].assignee}
    written = (
        replace(one, sprint="draft", assignee=one.assignee or people[ours[one.key]])
        if one.key in first.holders()
        else one
        for one in board.issues
    )
    last_draft = LastDraft("draft", frozenset(chosen(first)), ours, first.holders())
    assert (
        planned(replace(board, issues=tuple(written)), team, Decisions(pinned=pinned), last_draft).holders()
        == first.holders()
    )
