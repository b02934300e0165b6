"""Whatever is thrown at our own parsers, only a message for the user comes out."""

import random
from contextlib import suppress
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sprintbot.advice.proposing import make_proposal
from sprintbot.base.errors import BadInput
from sprintbot.board.series import LONGEST_NAME, next_name
from sprintbot.flows.flags import Flag, decisions_from
from sprintbot.settings.load import load_settings
from sprintbot.settings.model import BoardSettings
from sprintbot.state.reading import Reading
from tests.sprintbot.boards import NOW, A, backlog, issue

SAMPLES = {
    "sprintbot.toml": """[[boards]]
timezone = "Europe/Kyiv"
holidays = "DE-BY"
start = 2027-01-04
sprint_days = 10
reserve = 0.1
absences = "away.ics"
member_estimates_sheet = "sheet.csv"
member_estimates_field = "E"
shares = { Story = { least = 0.2 } }
[[boards.members]]
name = "Member A"
capacity = 10
working_days = ["mon", "wed am"]
off = ["2027-01-07..2027-01-08 pm"]
speed = { Story = 1.5 }
""",
    "away.ics": """BEGIN:VCALENDAR
BEGIN:VEVENT
UID:1
SUMMARY:Member A away
ATTENDEE;CN=Member A:mailto:a@example.com
DTSTART;TZID=Europe/Berlin:20261201T090000
DURATION:PT4H
RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO;UNTIL=20270301T000000Z
EXDATE;VALUE=DATE:20270111
END:VEVENT
END:VCALENDAR
""",
    "sheet.csv": 'Key,Member A\nT-1,"1,5"\nT-2,never\n',
    "field": "Member A: 2d 4h, Member B = 1,5; Member C: 2:30",
}
SPLINTERS = ["", "0", "9", "99999", "-", ".", ",", ";", ":", "=", '"', "\n", " ", "[", "}", "é", "\x00", "e9", "nan"]


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_gives_a_plan_or_a_message(name):
    luck, outcomes = random.Random(1), set()
    for _ in range(120):
        text = SAMPLES[name]
        for _ in range(luck.randint(1, 2)):
            at = luck.randrange(len(text))
            text = text[:at] + luck.choice(SPLINTERS) + text[at + luck.choice([0, 1, 1, 4]) :]
        files = SAMPLES | {name: text}
        for file, content in files.items():
            Path(file).write_text(content, encoding="utf-8")
        board = backlog([issue("T-1", 3), issue("T-2", 2), issue("T-3", 1, fields={"E": files["field"]})], unit="hours")
        with suppress(BadInput):
            for own in load_settings().boards:
                outcomes.add(make_proposal(board, own, now=NOW).status)
    assert "optimal" in outcomes


words = st.lists(st.sampled_from([*"0129 -/.:,W", "Sprint ", "2026", "Dec ", "2027-01-05", "..", "٣", "{0}"])).map(
    "".join
)


@settings(max_examples=300)
@given(st.lists(words, max_size=3))
def test_any_series_of_names_has_a_next_one_that_jira_takes(names):
    span = (date(2026, 12, 21), date(2027, 1, 1))
    assert 0 < len(next_name(names, span, (date(2027, 1, 4), date(2027, 1, 15)), names)) <= LONGEST_NAME


@settings(max_examples=300)
@given(st.sampled_from(["pin", "waive", "assign", "size", "off", "reset"]), st.sampled_from(["", "T-1=", "A "]), words)
def test_any_flag_is_taken_or_refused(verb, start, text):
    reading = Reading(backlog([issue("T-1", 1, assignee=A)]))
    with suppress(BadInput):
        decided = decisions_from([Flag(verb, start + text)], reading, BoardSettings(), NOW)
        assert decided.issues <= {"T-1"} and decided.members <= {"A"}
