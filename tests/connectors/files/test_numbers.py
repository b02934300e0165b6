import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from connectors.errors import BadInput
from connectors.files import decimal_mark, parse_duration, parse_number

NUMBERS = {
    "3": 3, " 5.0 ": 5, "1,5": 1.5, ",5": 0.5, "0,125": 0.125, "1,234.5": 1234.5, "1.234,5": 1234.5, "１３": 13,
    "1\u00a0234,5": 1234.5, "1'234": 1234, "1,234,567": 1234567, "−2": -2, "2.88E+04": 28800, "½": 0.5, "1½": 1.5,
}  # fmt: skip


@pytest.mark.parametrize(("text", "number"), NUMBERS.items())
def test_a_number_is_read(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["", "x", "nan", "inf", "1e999", "1_000", "1,2,3", "3 5", "1.5.2026", "9" * 400])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(BadInput, match="not a number"):
        parse_number(text)


def test_three_decimals_are_ambiguous_until_other_numbers_show_the_mark():
    with pytest.raises(BadInput, match="thousands mark"):
        parse_number("1,250")
    assert parse_number("1,250", decimal=decimal_mark(["3", "1,250", "0,5"])) == 1.25
    assert parse_number("1,250", decimal=decimal_mark(["0.5"])) == 1250
    assert decimal_mark(["0.5", "0,5"]) is None


@pytest.mark.parametrize(
    ("text", "hours"),
    [("2d 4h", 16), ("1w", 24), ("1,5H", 1.5), ("1h30m", 1.5), ("1 week, 2 days", 36), ("2:30", 2.5), ("0m", 0)],
)
def test_a_duration_follows_the_working_week(text, hours):
    assert parse_duration(text, 6, 4) == hours


@pytest.mark.parametrize("text", ["", "3", "2d 4", "-2h", "2 months", "about 2d"])
def test_what_is_no_duration_is_refused(text):
    with pytest.raises(BadInput, match="not a length of time"):
        parse_duration(text)


@settings(max_examples=300)
@given(st.integers(0, 10**8), st.sampled_from([".", ","]))
def test_any_number_with_two_decimals_is_read_back_alone_and_as_hours(hundredths, mark):
    text = f"{hundredths / 100:.2f}".replace(".", mark)
    assert parse_number(text) == parse_duration(f"{text}h") == hundredths / 100


@settings(max_examples=300)
@given(st.text("0123456789.,:+-eE '’½²٣wdhm", max_size=12) | st.text())
def test_any_text_gives_a_finite_number_or_bad_input(text):
    for parse in (parse_number, parse_duration):
        with suppress(BadInput):
            assert math.isfinite(parse(text))
