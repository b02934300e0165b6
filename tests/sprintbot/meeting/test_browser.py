"""Whole meetings in a real browser, against the test server."""

from datetime import date

import pytest

from tests.jira_server import big_board
from tests.sprintbot.desk import NOW, Desk
from tests.sprintbot.meeting.room import meeting_on
from tests.sprintbot.meeting.screen import screen_in
from tests.sprintbot.reports.plans import MARKUP

cloud_only = pytest.mark.parametrize("flavour", ["cloud"])


def line(key):
    return f"#schedule [data-key='{key}']"


def day(member, number):
    return f"[data-lane='{member}'] [data-day='2027-01-{number}']"


@pytest.fixture
def troubled(desk):
    """PAY-8 must be done, but waits for another team. PAY-7 is in an epic."""
    desk.site.edit("PAY-8", labels=["sprint-must"])
    desk.site.link(desk.site.add_issue("EXT", "Work of another team"), "PAY-8")
    desk.site.edit("PAY-7", parent=desk.site.add_issue(desk.board, "Search", type="Epic"))
    return desk


def test_a_whole_meeting(browser, troubled):
    desk = troubled
    with meeting_on(desk) as room, screen_in(browser, room) as screen:
        with desk.no_writes():
            assert "PAY-8 has the label sprint-must" in screen.text("#decisions")
            screen.click("Let PAY-8 slip.")
            assert not screen.page.is_visible("#decisions")
            assert "That settles the decision on PAY-8." in screen.text("#news")

            before = screen.planned
            assert "PAY-5" not in before
            screen.drag(line("PAY-5"), "[data-lane='member-1']")
            assert "PAY-5" in screen.lane("member-1")
            assert {key for key, kind in screen.shifts.items() if kind == "Out"} == before - screen.planned != set()
            assert screen.shifts["PAY-5"] == "In"

            agreed = room.holders
            screen.drag(day("member-3", 19), day("member-3", 26))
            assert "Member 3 is off Tue 19 Jan to Tue 26 Jan 2027." in screen.text("#news")
            assert screen.page.locator("[data-lane='member-3'] .off").count() == 1
            assert room.holders != agreed

            screen.click("Step back")
            screen.page.reload()
            assert screen.planned == set(agreed) and room.holders == agreed
            assert screen.page.locator("[data-lane='member-3'] .off").count() == 0

            [edited, *_] = sorted(screen.lane("member-3"))
            desk.site.assign(edited, "member-2")
            untouched = desk.snapshot()
            screen.click("Write to Jira")
            assert "Nothing was written, since Jira has changed" in screen.text("#news")
            assert f"{edited} has another assignee: unassigned → Member 2." in screen.text("#news")
            assert edited not in screen.lane("member-3") and not screen.page.is_visible("#question")

            screen.click("Write to Jira")
            assert "unassigned → Member 1" in screen.text("#question [data-about='PAY-5']")
            assert "Not mandatory: PAY-8." in screen.text("#question")

        screen.click("Write these changes")
        assert screen.text("#standing") == "Written to Jira"
        assert desk.keys == screen.planned
        assert {key: desk.assignee(key) for key in desk.keys} == room.holders
        assert (desk.assignee("PAY-5"), desk.assignee(edited)) == ("member-1", "member-2")
        stored = desk.read().decisions
        assert (stored.waived, stored.pinned, stored.off) == ({"PAY-8"}, {"PAY-5"}, {})

        screen.click("Undo in Jira")
        assert desk.keys == screen.planned
        screen.click("Take these back")
        assert desk.snapshot() == untouched
        assert screen.text("#standing") == "Not written yet" and "PAY-5" in screen.lane("member-1")


@cloud_only
def test_a_meeting_by_keyboard_alone(browser, troubled):
    desk = troubled
    with meeting_on(desk) as room, screen_in(browser, room) as screen:
        screen.tab_to("Let PAY-8 slip.")
        screen.type("Enter")
        assert room.aspects == {"waive PAY-8"}

        screen.tab_to("Change PAY-3")
        screen.type("d")
        assert "PAY-3" not in screen.planned and screen.focused.startswith("Change PAY-")
        assert "Kept out: PAY-3." in screen.text("#spoken")
        screen.type("Control+z")
        assert "PAY-3" in screen.planned
        screen.type("Control+Shift+Z")
        assert "PAY-3" not in screen.planned

        screen.tab_to("Change PAY-1")
        screen.type("p")
        assert screen.focused == "Change PAY-1"
        screen.type("g", "ArrowRight", "ArrowRight", "Enter")
        assert "PAY-1" in screen.lane("member-3") and screen.focused == "Change PAY-1"
        screen.type("s", "4", "Enter")
        assert screen.text(f"{line('PAY-1')} .size") == "4"

        screen.tab_to("Days off for Member 2")
        screen.type("Enter", "Space", "Tab", "Space", "Enter")
        assert screen.focused == "Days off for Member 2"

        screen.tab_to("Set the goal")
        screen.type("Enter", "Enter")
        assert "PAY-7" in screen.planned and "is favoured" in screen.text("#goal")

        screen.tab_to("Write to Jira")
        screen.type("Enter")
        with desk.no_writes():
            screen.type("Escape")
        assert screen.focused == "Write to Jira"
        screen.type("Enter")
        screen.tab_to("Write these changes")
        screen.type("Enter")
        assert desk.keys == screen.planned
    stored = desk.read().decisions
    assert (stored.pinned, stored.dropped, stored.sizes) == ({"PAY-1"}, {"PAY-3"}, {"PAY-1": 4})
    assert stored.off == {"member-2": ("2027-01-18..2027-01-19",)}
    assert (stored.chosen_assignees, stored.goal) == ({"PAY-1": "member-3"}, "PAY-21")


@cloud_only
def test_every_step_can_be_dragged(browser, desk):
    desk.site.edit("PAY-5", due=date(2027, 1, 29))
    desk.site.edit("PAY-3", parent=desk.site.add_issue(desk.board, "Addresses", type="Epic"))
    with meeting_on(desk) as room, screen_in(browser, room) as screen:
        screen.drag("[data-epic='PAY-21'] .text", "#goal")
        screen.drag(line("PAY-5"), "#waive")
        screen.drag(line("PAY-1"), "#sheet button[name=size][value='3']")
        screen.drag(line("PAY-2"), "#waiting")
        screen.drag("#backlog [data-grip='PAY-8']", "#pin")
        screen.drag("#backlog [data-grip='PAY-6']", "#give [value='member-2']")
        with screen.step():
            screen.page.click(day("member-3", 22))
        decided = {"goal", "waive PAY-5", "size PAY-1", "place PAY-2", "place PAY-8", "place PAY-6", "assign PAY-6"}
        assert room.aspects == decided | {"off member-3 2027-01-22"}
        with screen.step():
            screen.page.click(day("member-3", 22))
        assert room.aspects == decided


@cloud_only
def test_a_drag_that_goes_nowhere_or_is_called_off_does_nothing(browser, room):
    with screen_in(browser, room) as screen:
        other = next(member for member in ("member-1", "member-2") if member != room.holders["PAY-1"])
        screen.lift(line("PAY-1"))
        screen.page.mouse.up()
        screen.lift(line("PAY-1"))
        screen.hover(f"[data-lane='{other}']")
        assert screen.page.is_visible("#sheet") and screen.page.is_visible(".aimed")
        screen.page.keyboard.press("Escape")
        screen.page.mouse.up()
        assert not screen.page.is_visible("#sheet") and screen.page.get_attribute("body", "aria-busy") is None
    assert room.view.revision == 0


@cloud_only
def test_a_step_keeps_the_search_the_switch_and_the_place(browser, room):
    with screen_in(browser, room, height=600) as screen:
        page = screen.page
        page.check("#personal")
        page.fill("#search", "statements")
        top = page.locator("#schedule").evaluate(
            "it => (scrollTo(0, it.offsetTop + 30), it.getBoundingClientRect().top)"
        )
        page.locator(f"{line('PAY-2')} .grip").evaluate("it => it.focus({preventScroll: true})")
        screen.type("p")
        assert page.locator("#schedule").bounding_box()["y"] == pytest.approx(top, abs=2)
        assert page.is_checked("#personal") and page.locator("#backlog tbody tr:visible").count() == 1
        page.reload()
        assert not page.is_checked("#personal")


@cloud_only
def test_personal_figures_wait_behind_the_switch(browser, desk):
    members = [{"name": "Member 1", "capacity": 11, "speed": {"Story": 0.5}}, {"name": "Member 2", "capacity": 7}]
    with meeting_on(desk, members=members) as room, screen_in(browser, room) as screen:
        figures = [f"{one.load:g} of {one.capacity:g} points" for one in room.view.plan.members] + ["by the speed set"]
        assert not any(figure in screen.text("body") for figure in figures)
        assert screen.text("#load").count("% of own time") == 2
        screen.page.check("#personal")
        assert all(figure in screen.text("body") for figure in figures)


@cloud_only
def test_without_a_script_the_whole_plan_shows_and_the_buttons_work(browser, troubled):
    with meeting_on(troubled) as room, screen_in(browser, room, java_script_enabled=False) as screen:
        page = screen.page
        assert page.locator("#backlog tbody tr:visible").count() == 8
        assert not page.is_visible(".grip") and not page.is_visible("#sheet")
        for name in ("Let PAY-8 slip.", "Write to Jira", "Write these changes"):
            with page.expect_navigation():
                page.get_by_role("button", name=name).click()
        assert troubled.keys == set(room.holders) and page.url == room.address


@cloud_only
def test_jiras_text_stays_text(browser, desk):
    site = desk.site
    site.edit("PAY-1", summary=MARKUP, parent=site.add_issue(desk.board, MARKUP, type="Epic"))
    site.users["member-1"].name = MARKUP
    site.add_sprint(desk.board, "PAY Sprint 5", goal=MARKUP)
    with meeting_on(desk) as room, screen_in(browser, room) as screen:
        screen.page.click(f"{line('PAY-1')} .grip")
        assert screen.text("#sheet-title") == f"PAY-1 {MARKUP}"
        with screen.step():
            screen.page.click("#give [value='member-1']")
        assert f"PAY-1 goes to {MARKUP}" in screen.text("#news") and MARKUP in screen.text("#goal")
        screen.click("Write to Jira")
        assert MARKUP in screen.text("#question [data-about='PAY-1']")
        assert (screen.page.locator("img").count(), screen.page.locator("script").count()) == (0, 1)


@cloud_only
def test_a_failure_shows_on_the_page(browser, desk):
    with meeting_on(desk) as room, screen_in(browser, room) as screen:
        screen.drag(line("PAY-3"), "#waiting")
        desk.site.expire_token()
        screen.click("Write to Jira")
        assert "token" in screen.text("#trouble") and "PAY-3" not in screen.planned
        screen.page.route("**/back", lambda route: route.abort())
        screen.page.click("#back")
        screen.page.wait_for_selector("#trouble:has-text('sprintbot does not answer')")
        assert [one for one in screen.trouble if "ERR_FAILED" not in str(one)] == []
        screen.trouble.clear()


@cloud_only
@pytest.mark.parametrize("size", [(390, 844), (1280, 720)])
def test_a_team_of_fifteen_fits_the_screen(browser, server, size):
    server.site.now = NOW
    desk = Desk(server, big_board(server.site, closed_sprints=3, backlog=60, team=15))
    with meeting_on(desk) as room, screen_in(browser, room, *size) as screen:
        assert screen.page.evaluate("document.documentElement.scrollWidth") == size[0]
        screen.lift("#waiting .grip >> nth=0")
        dock = screen.page.locator("#sheet").bounding_box()
        boxes = [one.bounding_box() for one in screen.page.locator("#give button").all()]
        assert len(boxes) == 15
        assert all(box["y"] + box["height"] <= dock["y"] + dock["height"] <= size[1] for box in boxes)


@cloud_only
def test_days_that_are_clicked_during_a_step_all_count_and_their_row_stays(browser, room):
    with screen_in(browser, room, height=700) as screen:
        page, cell = screen.page, screen.page.locator(day("member-3", 19))
        cell.evaluate("it => it.scrollIntoView({block: 'center'})")
        top = cell.bounding_box()["y"]
        # In one go, so that the first is still unanswered.
        clicks = [*(day("member-3", number) for number in (19, 21, 26)), "#read"]
        with screen.step():
            said = page.evaluate("all => (all.forEach(it => one(it).click()), one('#busy').textContent)", clicks)
        assert "Try that again" in said
        assert room.aspects == {f"off member-3 2027-01-{number}" for number in (19, 21, 26)}
        assert cell.bounding_box()["y"] == pytest.approx(top, abs=2)
