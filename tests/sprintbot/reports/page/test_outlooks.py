"""The pages of `status` and `roadmap`, in a browser."""

from dataclasses import replace

import pytest

from sprintbot.base.words import full_date
from sprintbot.flows import sample, sample_outlook
from sprintbot.model.decisions import NO_DECISIONS
from sprintbot.model.last_draft import NO_DRAFT
from sprintbot.outlook.roadmap import make_roadmap
from sprintbot.outlook.status import sprint_status
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.reports.page import roadmap_page, status_page
from tests.sprintbot.outlook.ahead import epic, roadmap, team
from tests.sprintbot.outlook.test_status import export, status, work

HOSTILE = '<img src=x onerror="alert(1)"> ' + "Supercalifragilistic" * 8


@pytest.fixture(scope="module")
def sample_status():
    state = sample_outlook.mid_sprint_backlog(), sample.SETTINGS, NO_DECISIONS, NO_DRAFT
    return sprint_status(*state, now=sample_outlook.MID_SPRINT, searcher=Searcher())


@pytest.fixture(scope="module")
def sample_roadmap():
    return make_roadmap(sample_outlook.two_teams(), now=sample.NOW, searcher=Searcher(), sprints=8)


def figure(page, name):
    return page.locator(f"[data-figure={name}]").inner_text()


def edges(element):
    return element.evaluate("one => { const box = one.getBoundingClientRect(); return [box.left, box.right] }")


def test_the_status_page_has_the_figures_and_draws_them_to_scale(visit, sample_status):
    page = visit(status_page(sample_status))
    assert [figure(page, name) for name in ("done", "left", "added", "days")] == ["16", "19", "3", "4"]
    assert figure(page, "chance") == f"{sample_status.forecast.chance_all:.0%}"

    def heights(line):
        return page.locator(f".burn svg .{line}").evaluate("one => [...one.points].map(point => 100 - point.y)")

    point = heights("scope")[-1] / 35
    wanted = [16, sample_status.done_15, sample_status.forecast.done_85]
    assert [height / point for height in heights("range")] == pytest.approx(wanted, abs=0.01)
    assert edges(page.locator(".burn .range"))[0] == pytest.approx(edges(page.locator(".today"))[0], abs=2)
    assert page.locator("#stuck .key").all_inner_texts() == ["PAY-19", "PAY-21"]


def test_a_members_load_stays_behind_the_switch(visit, sample_status):
    page = visit(status_page(sample_status))
    assert "7 points" not in page.locator("#decisions").inner_text()
    page.check("#personal")
    assert "Member 4 has 7 points" in page.locator("#decisions").inner_text()


@pytest.mark.parametrize(
    ("issues", "said", "charts"),
    [
        (work(done=6), "All is done.", 1),
        (work(), "30 left.", 1),
        ([], "The sprint is empty.", 0),
        (export(), "not known", 0),
    ],
    ids=["all done", "nothing done", "empty", "an export"],
)
def test_other_sprints(visit, issues, said, charts):
    page = visit(status_page(status(issues)))
    assert said in page.locator("#verdict").inner_text() and page.locator(".burn").count() == charts


def test_the_timeline_puts_each_range_and_due_date_where_the_dates_say(visit, sample_roadmap):
    page = visit(roadmap_page(sample_roadmap))
    dated = [one for one in sample_roadmap.epics if one.date_50]
    rows = [page.locator(f".milestone[data-key={one.key}]") for one in dated]
    middles = [sum(edges(row.locator("i.middle"))) / 2 for row in rows]
    per_day = (middles[-1] - middles[0]) / (dated[-1].date_50 - dated[0].date_50).days
    for one, row, middle in zip(dated, rows, middles, strict=True):
        assert figure(row, "date_85") == full_date(one.date_85)
        assert edges(row.locator("i.range"))[1] == pytest.approx(
            middle + per_day * (one.date_85 - one.date_50).days, abs=1
        )
        if one.due:
            due = sum(edges(row.locator("i.due"))) / 2
            assert due == pytest.approx(middle + per_day * (one.due - one.date_50).days, abs=1)
    empty = page.locator(".milestone", has_text="Loyalty points")
    assert "no open stories" in empty.inner_text() and not empty.locator("i.range, i.work").count()
    assert "PAY-6" in page.locator("#longest-wait").inner_text() and page.locator(".late").count() == 1


def test_a_sprint_opens_to_its_issues(visit, sample_roadmap):
    first = visit(roadmap_page(sample_roadmap)).locator(".sprints details").first
    first.locator("summary").press("Enter")
    assert tuple(first.locator(".key").all_inner_texts()) == sample_roadmap.teams[0].sprints[0].issues


@pytest.mark.parametrize("width", [390, 1280])
def test_text_stays_text_and_nothing_is_wider_than_the_screen(visit, width):
    running = [replace(one, summary=HOSTILE, status=HOSTILE, flagged=True) for one in work()]
    planned = [replace(one, summary=HOSTILE, versions=(HOSTILE,)) for one in (*epic("E", 5), *epic("FAR", *[5] * 30))]
    for html in (status_page(status(running, goal=HOSTILE)), roadmap_page(roadmap(team(planned)))):
        page = visit(html, width)
        assert "<img src=x" in page.locator("main").inner_text() and not page.locator("img").count()
        assert page.evaluate("document.documentElement.scrollWidth") == width
