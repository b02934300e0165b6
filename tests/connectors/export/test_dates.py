import random
from datetime import UTC, date, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from connectors.errors import BadInput
from connectors.export.date_formats import ORDERS, possible_orders, read_date
from tests.connectors.export.reading import notices, read, values, with_cells

MONTHS = "Oct oct. Okt out ott paź říj X Eki lokak. окт. жовт. 十月 10月 10월 ต.ค.".split()  # noqa: SIM905
SPELLINGS = [
    *(f"07/{month}/26 8:41 PM" for month in MONTHS),
    "07/10월/26 8:41 오후",
    "07/十月/26 8:41 下午",
    "07/thg 10/26 8:41 CH",
    "07/oct/26 8:41 p. m.",
    "07/Oct/26 20:41",
    "7-Oct-2026 20:41",
    "Oct 7, 2026, 8:41\u202fPM",
    "mar. 7 octobre 2026 20:41",
    "Wed Oct 07 20:41:00 UTC 2026",
    "Wed, 7 Oct 2026 22:41:00 +0200",
    "07.10.26 20:41",
    "2026-10-07 20:41:00.0",
    "2026-10-07T15:41:00.000-05:00",
    "2026/10/07 20:41",
    "2026. 10. 7. 오후 8:41",
    "2026年10月7日 20:41",
    "46302.861805556",
]


@pytest.mark.parametrize("text", SPELLINGS)
def test_a_spelling_that_shows_its_order_needs_none(text):
    assert read_date(text, "mdy") == datetime(2026, 10, 7, 20, 41, tzinfo=UTC)


@pytest.mark.parametrize(("name", "month"), [("févr.", 2), ("juil.", 7), ("Mrz", 3), ("mar", 3), ("marrask.", 11)])
def test_months_that_are_alike(name, month):
    assert read_date(f"01/{name}/26 12:00 AM", "dmy") == datetime(2026, month, 1, tzinfo=UTC)


@pytest.mark.parametrize(
    ("texts", "orders"),
    [
        (["01/02/2027", "13/02/2027"], ["dmy"]),
        (["1/2/27 9:00", "2/13/27 9:00"], ["mdy"]),
        (["01/02/27"], ["dmy", "mdy"]),
        (["14/03/26", "28/03/26"], ["dmy"]),
        (["26/03/02", "26/03/28"], ["ymd"]),
    ],
)
def test_a_files_dates_tell_their_order(texts, orders):
    assert possible_orders(texts) == orders


def test_an_ambiguous_due_date_needs_the_setting_or_another_date():
    export = with_cells("Due date,Created", "01/02/2027,")
    with pytest.raises(BadInput, match=r"line 2.*'01/02/2027'.*`date_order`"):
        read(export)
    assert values(read(export, {"date_order": "mdy"}), "due") == [date(2027, 1, 2)]
    assert values(read(with_cells("Due date,Created", "01/02/2027,30/11/2026")), "due") == [date(2027, 2, 1)]


def test_a_doubtful_date_that_no_plan_depends_on_is_left_out_and_said():
    backlog = read(with_cells("Status,Due date,Created", "Done,01/02/2027,", "Open,,03/04/2026", "Open,soon,"))
    assert values(backlog, "due") == values(backlog, "created") == [None] * 3
    assert [notice.keys for notice in backlog.notices if notice.code == "unread_dates"] == [("A-1", "A-3"), ("A-2",)]
    assert "`date_order`" in notices(backlog)["unread_dates"].message


@settings(max_examples=300)
@given(
    st.datetimes(datetime(1970, 1, 1), datetime(2069, 12, 31)),
    st.sampled_from(["%d/%b/%y %I:%M %p", "%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M", "%b %d, %Y, %I:%M %p"]),
    st.sampled_from(ORDERS),
)
def test_any_date_that_shows_its_order_is_read_back_in_utc(moment, spelling, order):
    assert read_date(moment.strftime(spelling), order) == moment.replace(second=0, microsecond=0, tzinfo=UTC)


def test_any_text_gives_a_date_with_a_zone_or_none():
    chance, scraps = random.Random(1), [*"0123456789/-.: +T月²", "2026", "Oct", "PM", "thg", "99"]
    texts = ["".join(chance.choices(scraps, k=chance.randint(0, 20))) for _ in range(3000)]
    readings = [read_date(text, order) for text in texts for order in possible_orders([text])]
    dates = [found for found in readings if found]
    assert len(dates) > 10
    assert all(found.tzinfo for found in dates)
