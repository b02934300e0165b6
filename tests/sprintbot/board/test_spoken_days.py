"""Days as people say them, on Wednesday 23 December 2026."""

from contextlib import suppress
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sprintbot.base.errors import BadInput
from sprintbot.board.spoken_days import parse_days
from sprintbot.settings.spans import parse_span

TODAY = date(2026, 12, 23)
READ = {
    "next Monday": "2026-12-28",
    "on Friday": "2026-12-25",
    "this friday": "2026-12-25",
    "next Friday": "2027-01-01",
    "Tuesday next week": "2026-12-29",
    "tomorrow afternoon": "2026-12-24 pm",
    "this afternoon": "2026-12-23 pm",
    "Thu am": "2026-12-24 am",
    "next week": "2026-12-28..2027-01-03",
    "all this week": "2026-12-23..2026-12-27",
    "Monday to Wednesday": "2026-12-28..2026-12-30",
    "next Monday to Wednesday": "2026-12-28..2026-12-30",
    "Monday to Wednesday next week": "2026-12-28..2026-12-30",
    "until Tuesday": "2026-12-23..2026-12-29",
    "5-7 Jan": "2027-01-05..2027-01-07",
    "Jan 5–7": "2027-01-05..2027-01-07",
    "from the 5th to the 7th of January": "2027-01-05..2027-01-07",
    "30 Dec - 2 Jan": "2026-12-30..2027-01-02",
    "30 Dec to 2 Jan 2028": "2027-12-30..2028-01-02",
    "January 5, 2028": "2028-01-05",
    "Tue 5 Jan": "2027-01-05",
    "Tuesday, 5 January": "2027-01-05",
    "Tuesday the 5th": "2027-01-05",
    "21 Dec": "2026-12-21",
    "1 Sept": "2027-09-01",
    "5, 6 and 8 Jan": "2027-01-05, 2027-01-06, 2027-01-08",
    "Jan 5 and 7": "2027-01-05, 2027-01-07",
    "Monday and Friday": "2026-12-28, 2026-12-25",
    "week of 6 Jan": "2027-01-04..2027-01-10",
    "on holiday 5-7 Jan": "2027-01-05..2027-01-07",
    "13/1": "2027-01-13",
    "1/13/2028": "2028-01-13",
    "5.1.2027": "2027-01-05",
    "5.1.-7.1.": "2027-01-05..2027-01-07",
    "2027-01-05 pm, 2027-01-07..2027-01-08": "2027-01-05 pm, 2027-01-07..2027-01-08",
    "2027-01-05 2027-01-07 - 2027-01-08": "2027-01-05, 2027-01-07..2027-01-08",
    "2027-01-04..2027-01-08 am": "2027-01-04..2027-01-08 am",
}


@pytest.mark.parametrize("text", READ)
def test_they_are_read(text):
    assert ", ".join(span.written() for span in parse_days(text, TODAY)) == READ[text]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("5/1", "could be day and month"),
        ("30 Feb", "does not exist"),
        ("2027-13-01", "does not exist"),
        ("7-5 Jan", "earlier day first"),
        ("2027-01-08..2027-01-05", "earlier day first"),
        ("Monday 5 Jan", "is a Tuesday"),
        ("April 5-7 Jan", "give both years"),
        ("soon", "is not a day"),
        ("January", "is not a day"),
        ("5", "has no month"),
        ("from Monday", "Until when"),
    ],
)
def test_nothing_is_guessed(text, message):
    with pytest.raises(BadInput, match=message):
        parse_days(text, TODAY)


@settings(max_examples=400)
@given(st.lists(st.sampled_from([*" ".join(READ).split(), "-", ",", "0", "9999", "0001", "31", "Feb"]), max_size=6))
def test_any_words_are_days_that_can_be_stored_or_are_refused(words):
    with suppress(BadInput):
        assert all(parse_span(span.written()) == span for span in parse_days(" ".join(words), TODAY))
