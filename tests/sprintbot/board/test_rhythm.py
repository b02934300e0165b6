"""Which sprints are ours, and when they ran."""

import csv
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest

from connectors.backlog import Person, Sprint
from sprintbot.board.request import read_request
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.target import target_sprint
from sprintbot.settings.model import BoardSettings
from tests.shared import shared_files
from tests.sprintbot.boards import NOW, START, A, B, backlog, finished, issue, sprint

X, Y = Person("X", "Member X"), Person("Y", "Member Y")


def series(names, people=(A, B), latest=1, **details):
    """Fortnights up to the one that began `latest` ago, each with the people who worked in it."""
    names = names.split("|")
    agos = range(len(names) + latest - 1, latest - 1, -1)
    return [
        (replace(sprint(ago), id=f"{name} of {people[0].id}", name=name, **details), people)
        for ago, name in zip(agos, names, strict=True)
    ]


def board(*worked, future=()):
    issues = [
        finished(f"{one.id} {person.id}", 3, person, one)
        if one.state == "closed"
        else issue(f"{one.id} {person.id}", 3, assignee=person, sprint=one.id)
        for one, people in worked
        for person in people
    ]
    sprints = sorted((one for one, _ in worked), key=lambda one: (one.state == "active", one.start))
    return backlog(issues, [*sprints, *(Sprint(name, name, "future") for name in future)], people=(A, B, X, Y))


def started(*worked, **settings):
    return Rhythm(board(*worked), BoardSettings(**settings)).started


def target(*worked, future=(), **settings):
    return target_sprint(Rhythm(board(*worked, future=future), BoardSettings(**settings)), NOW)


def sprints(worked):
    return [one for one, _ in worked]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("Red 1|Red 2|Hack week|Red 3", "Blue 1|Blue 2|Blue 3|Blue 4"),
        ("Red 1|Red 2|Green 1|Green 2", "Blue 1|Blue 2|Grey 1|Grey 2"),
        ("Team 1 Sprint 5|Team 1 Sprint 6", "Team 2 Sprint 5|Team 2 Sprint 6"),
        ("Sprint 5 - Red|Sprint 6 - Red", "Sprint 5 - Blue|Sprint 6 - Blue"),
        ("Sprint 4: Cards|Sprint 5: Refunds|Sprint 6: Fees", "Sprint 5: Search|Sprint 6: Maps"),
        ("Sprint 4|Sprint 5|Sprint 6", "Sprint 4|Sprint 5|Sprint 6"),
        ("Sprint 4|Sprint 5|Sprint 6", "Sprint 21|Sprint 22"),
        ("T1 PI3.5|T1 PI4.1|T1 PI4.2", "T2 PI3.5|T2 PI4.1|T2 PI4.2"),
        ("Apple|Banana|Cherry", "Mercury|Venus|Mars"),
    ],
)
def test_series_side_by_side_are_told_apart(ours, theirs):
    ours, theirs = series(ours), series(theirs, (X, Y))
    for own, name in ((ours, "Member A"), (theirs, "Member X")):
        assert started(*theirs, *ours, members=[{"name": name}]) == sprints(own)


def test_an_issue_belongs_to_the_team_that_had_it_last():
    ours, theirs = series("Red 1|Red 2|Red 3"), series("Blue 1|Blue 2|Blue 3", (X, Y))
    rhythm = Rhythm(board(*ours, *theirs), BoardSettings(sprint="Red"))
    red, blue = ([one.id for one in sprints(own)] for own in (ours, theirs))
    assert not rhythm.is_elsewhere(issue("PAY-1", progress="done", past_sprints=(red[1], blue[0])))
    assert rhythm.is_elsewhere(issue("PAY-2", progress="done", past_sprints=(blue[1], red[0])))
    assert not rhythm.is_elsewhere(issue("PAY-3", past_sprints=(blue[1],)))


def test_a_team_that_moved_to_another_board_keeps_its_past():
    moved = [*series("PAY 1|PAY 2", latest=3), *series("Train 7|Train 8", shared=True)]
    assert started(*moved) == sprints(moved)


@pytest.mark.parametrize("shared", [True, False])
def test_a_sprint_of_strangers_in_our_pause_is_not_ours(shared):
    ours = series("PAY Sprint 1|PAY Sprint 2|PAY Sprint 3", latest=2)
    assert started(*ours, *series("Web Sprint 1", (X, Y), shared=shared)) == sprints(ours)


def test_a_series_that_was_given_up_long_ago_is_not_ours():
    ours = series("|".join(f"Train {number}" for number in range(12)), shared=True)
    assert started(*series("Trial 1|Trial 2", (X,), latest=10), *ours) == sprints(ours)


@pytest.mark.parametrize("name", ["Operations", "Support 2026", "Sprint BAU"])
@pytest.mark.parametrize(("began", "days"), [(9, 11), (9, 400), (2, 90), (1, 90)])
def test_a_standing_sprint_is_not_ours_whatever_its_dates(name, began, days):
    ours = series("Sprint 1|Sprint 2|Sprint 3")
    standing = replace(sprint(began, days), name=name, state="active")
    assert started(*ours, (standing, (A, B, X, Y))) == sprints(ours)


def test_long_sprints_are_ours_where_there_are_no_others():
    ours = [(replace(sprint(ago, 53), name=f"Release {10 - ago // 4}"), (A,)) for ago in (12, 8, 4)]
    assert started(*ours) == sprints(ours)


def test_a_name_at_the_end_picks_the_next_sprint_too():
    both = [*series("Sprint 4 Red|Sprint 5 Red"), *series("Sprint 4 Blue|Sprint 5 Blue", (X, Y))]
    assert target(*both, future=["Sprint 6 Blue", "Sprint 6 Red"], sprint="red").id == "Sprint 6 Red"
    found = target(*both, future=["Sprint 6 Blue"], sprint="red")
    assert (found.id, found.name) == (None, "Sprint 6 Red")


@pytest.mark.parametrize(
    ("past", "future", "expected"),
    [
        ("PI3 S4|PI3 S5", ["PI4 S2", "PI4 S1"], "PI4 S1"),
        ("PI3 S2|PI4 S1|PI4 S2", ["PI5 S1", "PI4 S3"], "PI4 S3"),
        ("PI3 S5|PI4 S1", ["PI5 S1"], None),
        ("Sprint 4|Sprint 5", ["PAY Sprint 6"], "PAY Sprint 6"),
        ("Red Sprint 4|Red Sprint 5", ["Blue Sprint 6"], None),
        ("Sprint 4|Sprint 5", ["Sprint 6 candidates", "Sprint 6"], "Sprint 6"),
    ],
)
def test_a_sprint_that_people_made_is_the_target(past, future, expected):
    assert target(*series(past), future=future).id == expected


@pytest.mark.parametrize("days", [1, 4, 9, 120])
def test_one_odd_sprint_sets_neither_start_nor_length(days):
    odd = sprint(1, days)
    found = target_sprint(Rhythm(backlog([], [sprint(3), sprint(2), odd]), BoardSettings()), odd.start)
    assert (found.start, len(found.days)) == (date(2026, 12, 28) if days < 5 else START, 10)


def december(day, hour):
    return datetime(2026, 12, day, hour, tzinfo=UTC)


@pytest.mark.parametrize(
    ("completed", "last"),
    [
        (None, 18),
        (december(18, 10), 18),
        (december(21, 9), 18),
        (december(21, 16), 18),
        (december(15, 16), 15),
        (december(14, 9), 11),
        (december(7, 10), 7),
        (december(23, 16), 23),
        (december(28, 9), 25),
        (december(1, 9), 18),
    ],
)
def test_a_sprint_is_as_long_as_it_really_ran(completed, last):
    closed = replace(sprint(2), completed=completed)
    assert Rhythm(backlog([], [closed]), BoardSettings()).ran(closed) == (date(2026, 12, 7), date(2026, 12, last))


def test_a_forgotten_sprint_ran_until_the_next_began():
    closed = replace(sprint(2), completed=december(30, 16))
    rhythm = Rhythm(backlog([], [closed, sprint(1)]), BoardSettings())
    assert rhythm.ran(closed) == (date(2026, 12, 7), date(2026, 12, 18))
    assert rhythm.ran(Sprint("1", "Undated", "closed")) is None


def test_enough_is_read_of_each_series_that_may_be_ours():
    listed = board(*series("Red 1|Red 2|Red 3|Red 4"), *series("Blue 1|Blue 2|Blue 3|Blue 4", (X, Y))).sprints

    def read(**settings):
        return sorted(one.name for one in read_request(BoardSettings(history=2, **settings)).past(listed))

    assert read() == ["Blue 2", "Blue 3", "Red 2", "Red 3"]
    assert read(sprint="Red") == ["Red 2", "Red 3"]


def real_sprints(path):
    with path.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    times = (
        [datetime.fromisoformat(row[name]).replace(tzinfo=UTC) for name in ("start", "end", "closed")] for row in rows
    )
    return [Sprint(row["id"], row["name"], "closed", *own) for row, own in zip(rows, times, strict=True)]


@pytest.mark.parametrize("path", shared_files("real/replay/*-sprints.csv"))
def test_untidy_real_names_stay_one_series(path):
    """Mesos was shared by several teams from December 2018."""
    real = [one for one in real_sprints(path) if one.start < datetime(2018, 12, 1, tzinfo=UTC)]
    for count in range(1, len(real) + 1):
        then = [*real[: count - 1], replace(real[count - 1], state="active", completed=None)]
        assert Rhythm(backlog([], then), BoardSettings()).started == then


@pytest.mark.parametrize("path", shared_files("real/replay/appcelerator-sdk-early-sprints.csv"))
def test_two_real_teams_on_one_board_are_told_apart(path):
    tooling = real_sprints(path.with_name(path.name.replace("sdk", "tooling")))
    sdk = [one for one in real_sprints(path) if one.start <= tooling[-1].start + timedelta(days=1)]
    both = backlog([], sorted([*sdk, *tooling], key=lambda one: one.start))
    assert Rhythm(both, BoardSettings(sprint="SDK")).started == sdk
    assert Rhythm(both, BoardSettings(sprint="Tooling")).started == tooling
