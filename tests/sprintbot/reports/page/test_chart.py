"""The chart's geometry, which needs no browser."""

import pytest

from sprintbot.reports.page import plan_page
from sprintbot.reports.page.chart import Band, Bar, Chart, ChartRow, Lane, critical_chain
from sprintbot.reports.page.sprint_chart import sprint_chart
from tests.sprintbot.boards import DRAFT, A, backlog, issue, planned


def lane(*bars, bands=()):
    return Lane("Member", "", [ChartRow([bar]) for bar in bars], bands)


def bar(name, start, end, *after):
    return Bar(name, start, end, name, after=after)


def chain(*lanes):
    return [one.name for one in critical_chain(lanes)]


def test_the_chain_follows_blocks_and_people():
    first = lane(bar("nothing", 0, 0), bar("a", 0, 0.2), bar("b", 0.2, 0.4), bar("aside", 0.4, 0.5))
    second = lane(bar("early", 0, 0.1), bar("c", 0.4, 0.6, "b"), bar("d", 0.6, 0.9))
    assert chain(first, second, lane(bar("alone", 0, 1))) == ["a", "b", "c", "d"]


def test_without_a_block_there_is_no_chain():
    assert chain(lane(bar("a", 0, 0.5), bar("b", 0.5, 1))) == []


def test_time_off_does_not_lengthen_a_chain():
    paused = lane(bar("paused", 0, 0.6), bands=[Band(0.1, 0.5, "Off")])
    assert chain(paused, lane(bar("busy", 0, 0.3)), lane(bar("last", 0.6, 1, "paused", "busy"))) == ["busy", "last"]


def test_a_bar_pauses_over_overlapping_breaks():
    bands = [Band(0.3, 0.4, "Off"), Band(0.2, 0.5, "Off"), Band(0.9, 1, "Off")]
    assert lane(bands=bands).worked(bar("a", 0.1, 0.7)) == [(0.1, 0.2), (0.5, 0.7)]


def test_a_crowded_chart_keeps_the_chains_arrows():
    waiting = [bar(f"w{at}", 0.5, 0.6 + at / 100, "root") for at in range(20)]
    chart = Chart([lane(bar("root", 0, 0.5)), *map(lane, waiting)], [], packed=True)
    assert (chart.blocks, [arrow.to_line for arrow in chart.arrows]) == (20, [20])


@pytest.mark.parametrize("days", [1, 5, 15, 20, 60])
def test_any_sprint_has_a_readable_axis(days):
    plan = planned([issue("T-1", 3)], [10], sprint_days=days)
    ticks = sprint_chart(plan, {"T-1": ""}).ticks
    assert (ticks[0].start, ticks[-1].end) == (0, 1)
    assert len(ticks) == (days if days <= 15 else days // 5)


def test_a_vast_overload_does_not_squeeze_the_sprint_out():
    plan = planned(backlog([issue("T-1", 500, assignee=A, sprint=DRAFT.id)], [DRAFT]), [10])
    assert sprint_chart(plan, {"T-1": ""}).deadline > 0.6
    assert "bar work cut" in plan_page(plan)
