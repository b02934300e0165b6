"""Working time, holidays and absences."""

from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.model.decisions import Decisions
from tests.sprintbot.boards import A, B, C, backlog, issue, member_of, planned, rooms, said, selected


def calendar(*events):
    body = "".join(f"BEGIN:VEVENT\nUID:sample\n{event}\nEND:VEVENT\n" for event in events)
    return f"BEGIN:VCALENDAR\nVERSION:2.0\n{body}END:VCALENDAR\n"


def test_time_off_part_time_and_a_share_all_take_capacity(paper):
    paper.add(1)
    plan = paper.plan(
        "capacity = 10\noff = ['2027-01-05', '2027-01-07..2027-01-10', '2027-01-11 pm']",
        "capacity = 10\nworking_days = ['mon', 'tue', 'wed am']\noff = ['2027-01-08']",
        "capacity = 10\nshare = 0.5",
    )
    assert rooms(plan) == [6.5, 5, 5]


def test_holidays_go_by_country_and_region_and_by_member(paper):
    paper.add(1)
    plan = paper.plan(10, "capacity = 10\nholidays = 'DE-BE'", board="holidays = 'DE-BY'\nreserve = 0.1")
    assert rooms(plan) == [8.1, 9]
    assert (plan.members[0].busy[0].reason, plan.members[0].busy[0].start.date()) == ("Epiphany", date(2027, 1, 6))


@pytest.mark.parametrize(("place", "message"), [("XX", "no such country"), ("DE-ZZ", "no region ZZ.*BY")])
def test_an_unknown_place_is_refused(place, message):
    with pytest.raises(BadInput, match=message):
        planned([], [10], holidays=place)


def test_a_week_from_sunday_to_thursday(paper):
    paper.add(10)
    plan = paper.plan(10, board="working_days = ['sun', 'mon', 'tue', 'wed', 'thu']\nsprint_days = 5")
    assert [day.day for day in plan.sprint.days] == [4, 5, 6, 7, 10]


def test_work_keeps_local_hours_across_daylight_saving():
    plan = planned([issue("T-1", 10)], [10], start=date(2027, 3, 22), timezone="Europe/Kyiv")
    times = plan.model_dump(mode="json")["selected"][0]
    assert (times["start"], times["end"]) == ("2027-03-22T09:00:00+02:00", "2027-04-02T17:00:00+03:00")


@pytest.mark.parametrize(
    ("events", "days_off"),
    [
        (["DTSTART;VALUE=DATE:20270105\nDTEND;VALUE=DATE:20270107"], 2),
        (["DTSTART;VALUE=DATE:20270105"], 1),
        (["DTSTART;VALUE=DATE:20261201\nDURATION:P36D"], 2),
        (["DTSTART;VALUE=DATE:20200103\nRRULE:FREQ=WEEKLY;BYDAY=FR"], 2),
        (["DTSTART;VALUE=DATE:20200103\nRRULE:FREQ=WEEKLY;UNTIL=20270108"], 1),
        (["DTSTART;VALUE=DATE:20270104\nRRULE:FREQ=DAILY;COUNT=3\nEXDATE;VALUE=DATE:20270105"], 2),
        (["DTSTART;VALUE=DATE:20270104\nRDATE;VALUE=DATE:20270112,20270113"], 3),
        (["DTSTART;VALUE=DATE:20270104\nSTATUS:CANCELLED"], 0),
        (["DTSTART:20270105T100000Z\nDTEND:20270105T103000Z"], 0),
        (["DTSTART:20270105T070000Z\nDTEND:20270105T110000Z"], 0.5),
        (["DTSTART;TZID=Europe/Berlin:20260701T120000\nDURATION:PT2H\nRRULE:FREQ=WEEKLY"], 1),
        (
            [
                "DTSTART;VALUE=DATE:20270101\nRRULE:FREQ=WEEKLY",
                "RECURRENCE-ID;VALUE=DATE:20270108\nDTSTART;VALUE=DATE:20270109",
            ],
            1,
        ),
    ],
)
def test_a_calendars_events_are_time_off(events, days_off):
    Path("a.ics").write_text(calendar(*events))
    plan = planned([issue("T-1", 1)], [{"capacity": 10, "absences": "a.ics"}], timezone="Europe/Kyiv")
    assert (plan.members[0].days_off, rooms(plan)) == (days_off, [10 - days_off])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_team_calendar_names_members_by_title_or_invitation(paper, encoding):
    paper.add(1)
    text = calendar(
        "SUMMARY:Congé: member 1\nDTSTART;VALUE=DATE:20270105\nATTENDEE;CN=Member 3:mailto:x@example.com",
        "SUMMARY:Away\nDTSTART;VALUE=DATE:20270106\nATTENDEE;CN=Member 2:mailto:y@example.com",
        "SUMMARY:Member 11 at the doctor\nDTSTART;VALUE=DATE:20270107",
    )
    Path("team.ics").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    plan = paper.plan(10, 10, 10, board="absences = 'team.ics'")
    assert rooms(plan) == [9, 9, 10]
    assert "2027-01-07" in said(plan, "unmatched_name") and "doctor" not in plan.model_dump_json()


@pytest.mark.parametrize(
    "text",
    [
        "Name,Day",
        calendar("DTSTART;VALUE=DATE:20270105")[:-20],
        calendar("DTSTART:soon"),
        calendar("SUMMARY:No start"),
        calendar("DTSTART;VALUE=DATE:20270105\nDTEND;VALUE=DATE:20270101"),
        calendar("DTSTART;VALUE=DATE:20270105\nRRULE:FREQ=SECONDLY"),
    ],
)
def test_a_broken_calendar_is_refused(text):
    Path("a.ics").write_text(text)
    with pytest.raises(BadInput, match=r"a\.ics"):
        planned([], [{"absences": "a.ics"}])


def test_what_if_a_member_is_away(paper):
    key = paper.add(3)
    plan = paper.plan(10, 10, flags=Decisions(off={"Member 1": (), "Member 2": ("2027-01-04",)}))
    assert (rooms(plan), member_of(plan, key), selected(plan, key).start.day) == ([0, 9], "Member 2", 5)


@pytest.mark.parametrize(
    ("event", "away"),
    [
        ("SUMMARY:One and Someone at a conference", ["A", "B"]),
        ("SUMMARY:One Sample away (cover: Third Sample)", ["A"]),
        ("SUMMARY:One away\nORGANIZER;CN=Third Sample:mailto:x@example.com", ["A"]),
        ("SUMMARY:Away\nORGANIZER;CN=One Sample:mailto:x\nATTENDEE;PARTSTAT=DECLINED;CN=Third Sample:mailto:y", ["A"]),
        (
            "SUMMARY:Away\nORGANIZER;CN=One Sample:mailto:x\nATTENDEE;CN=B:mailto:y\nATTENDEE;CN=C:mailto:z",
            [],
        ),
    ],
)
def test_an_absence_goes_to_the_right_member_or_is_reported(event, away):
    people = [replace(one, name=f"{name} Sample") for one, name in ((A, "One"), (B, "Someone"), (C, "Third"))]
    Path("a.ics").write_text(calendar(f"{event}\nDTSTART;VALUE=DATE:20270105").replace("\n", "  \n"))
    plan = planned(backlog([issue("T-1", 1)], people=people), [{"name": one.id} for one in people], absences="a.ics")
    assert [member.id for member in plan.members if member.days_off] == away
    assert bool(said(plan, "unmatched_name")) == (not away)


def test_dates_that_have_no_effect_are_pointed_out():
    plan = planned([issue("T-1", 1)], [10], flags=Decisions(off={"A": ("2026-01-04",)}))
    assert "Sun 4 Jan 2026 is not in" in said(plan, "off_ignored")
    assert said(planned([issue("T-1", 1)], [10], start=date(2020, 1, 4)), "start_in_the_past")


@pytest.mark.parametrize(
    ("settings", "hint"),
    [
        ({"timezone": "Europe/Berlin"}, 'a holiday in the time zone Europe/Berlin. Set holidays = "DE"'),
        ({"timezone": "Europe/Kiev", "start": date(2020, 12, 28)}, 'Set holidays = "UA"'),
        ({}, "Fri 1 Jan (New Year's Day) is planned as work, but is a holiday in most countries."),
        ({"timezone": "Europe/Berlin", "holidays": "none"}, None),
        ({"timezone": "Europe/Berlin", "off": ["2027-01-01"]}, None),
        ({"timezone": "Europe/Berlin", "start": date(2027, 1, 11)}, None),
    ],
)
def test_a_holiday_that_the_time_zone_suggests_is_pointed_out(settings, hint):
    found = said(planned([issue("T-1", 1)], [10], **{"start": date(2026, 12, 28)} | settings), "unset_holidays")
    assert hint in found if hint else not found
