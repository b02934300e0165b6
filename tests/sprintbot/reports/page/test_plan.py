"""The plan's page, in a real browser."""

from pathlib import Path

import pytest

from sprintbot.advice.proposing import make_proposal
from sprintbot.flows import sample
from sprintbot.model.decisions import pin
from sprintbot.reports.page import plan_page
from tests.sprintbot.boards import issue, planned
from tests.sprintbot.commands import run_json
from tests.sprintbot.reports import plans
from tests.sprintbot.teams import USUAL, stories, with_past


def shown(page):
    return page.locator("#backlog tbody tr:visible").evaluate_all("rows => rows.map(row => row.dataset.key)")


def figures(page, within):
    pairs = page.locator(f"{within} [data-figure]").evaluate_all("all => all.map(e => [e.dataset.figure, e.innerText])")
    return dict(pairs)


def days_of(page, selector):
    """Where the elements begin and end, in columns of the chart."""
    day = page.locator(".axis .ticks span").first.bounding_box()
    boxes = [one.bounding_box() for one in page.locator(selector).all()]
    return [tuple(round((x - day["x"]) / day["width"], 1) for x in (it["x"], it["x"] + it["width"])) for it in boxes]


def test_the_figures_are_the_jsons(visit):
    plan = run_json("demo", "--html", "plan.html")
    page = visit(Path("plan.html").read_text(encoding="utf-8"))
    load, capacity = (sum(member[name] for member in plan["members"]) for name in ("load", "capacity"))
    forecast = plan["forecast"]
    assert (
        figures(page, "#verdict").items()
        >= {
            "issues": str(len(plan["selected"])),
            "size": f"{sum(issue['size'] for issue in plan['selected']):g} points",
            "load": f"{load / capacity:.0%}",
            "chance": f"{forecast['chance_all']:.0%}",
            "decisions": "Nothing",
        }.items()
    )
    assert figures(page, "#forecast") == {name: f"{forecast[name]:g}" for name in ("done_50", "done_85")}
    shares = page.locator("#load [data-figure=share]").all_inner_texts()
    assert shares == [
        f"{(one['load'] + one['carry_over']) / one['available']:.0%} of own time" for one in plan["members"]
    ]
    loads = [f"{member['load']:g} of {member['capacity']:g} points" for member in plan["members"]]
    assert not any(load in page.inner_text("body") for load in loads)
    page.check("#personal")
    assert page.locator("#load [data-figure=load]").all_inner_texts() == loads
    issues = sorted(plan["selected"] + plan["left_out"], key=lambda issue: issue["rank"])
    assert shown(page) == [issue["key"] for issue in issues]
    assert page.locator("td.why > span").all_inner_texts() == [issue["detail"] for issue in issues]
    sizes = [text.split()[0].lstrip("~") for text in page.locator("td.amount").all_inner_texts()]
    assert sizes == [f"{issue['size']:g}" for issue in issues]
    assert all(warning["message"] in page.inner_text("#assumed") for warning in plan["warnings"])


@pytest.mark.parametrize(("pinned", "expected"), [((), [78, 86, 89, 100]), (("PAY-12",), [78, 86, 89, 111])])
def test_a_share_of_ones_own_time_follows_only_ones_own_work(visit, pinned, expected):
    page = visit(plan_page(make_proposal(sample.sample_backlog(), sample.SETTINGS, now=sample.NOW, flags=pin(*pinned))))
    assert page.locator("#load [data-figure=share]").all_inner_texts() == [f"{one}% of own time" for one in expected]
    assert ("more than the person usually finishes" in page.inner_text("#load")) == bool(pinned)
    assert page.locator("#load .bad, #load .over").count() == 0


@pytest.mark.parametrize("people", [1, 3])
def test_the_velocity_of_a_team_of_one_is_a_personal_figure(visit, people):
    page = visit(plan_page(planned(with_past(USUAL, stories(20), people))))
    assert ("Capacity is the velocity" in page.inner_text("body")) == (people > 1)
    page.check("#personal")
    assert "Capacity is the velocity" in page.inner_text("#assumed")


def test_the_chart_shows_the_days_and_what_interrupts_them(visit):
    page = visit(plan_page(plans.chained()))
    assert days_of(page, ".line[data-key='C-1'] .bar") == [(0, 1), (2, 4)]
    assert days_of(page, ".lane .off") == [(1, 2)]
    assert days_of(page, ".line[data-key='C-2'] .bar.critical") == [(4, 10)]
    assert page.locator(".arrows path").count() == 1
    assert "Critical chain: C-1, which blocks C-2." in page.inner_text("#chain")


def test_it_says_where_estimates_and_assignees_came_from(visit):
    page = visit(plan_page(plans.demo()))
    assert "Member 3 does iOS" in page.inner_text("tr[data-key='PAY-5']")
    assert "assumed" in page.inner_text("tr[data-key='PAY-11']")
    assert "assumed" not in page.inner_text("tr[data-key='PAY-1']")
    page = visit(plan_page(planned([issue("T-1", 3)], [{"capacity": 8, "speed": {"Story": 1.5}}])))
    assert "speed" not in page.inner_text("body")
    page.check("#personal")
    assert "by the speed set" in page.inner_text("tr[data-key='T-1']")


def test_trouble_is_on_top_and_overload_runs_past_the_sprint(visit):
    page = visit(plan_page(plans.troubled()))
    assert int(figures(page, "#verdict")["decisions"]) == page.locator("#decisions > ul > li").count() > 0
    assert "13 points" not in page.inner_text("#decisions") and "3 over" not in page.inner_text("#load")
    page.check("#personal")
    assert all(words in page.inner_text("#decisions") for words in ("--waive T-9", "Member A has 13 points"))
    assert "3 over" in page.inner_text("[data-member='A']")
    assert days_of(page, ".past") == [(10, 13)]
    assert max(end for _, end in days_of(page, ".lane[aria-label='Member A'] .bar")) == 13
    assert page.locator(".line[data-key='T-3'] .bar").bounding_box()["width"] > 5


def test_stretch_issues_stand_apart(visit):
    plan = plans.with_stretch()
    page = visit(plan_page(plan))
    keys = [issue.key for issue in plan.stretch]
    assert keys
    assert page.locator("#stretch .key").all_inner_texts() == keys
    page.check("[name=fate][value=stretch]")
    assert sorted(shown(page)) == sorted(keys)


def test_search_and_filters(visit):
    page = visit(plan_page(plans.troubled()))
    for words, keys in {"RESUME long": ["T-5"], "second half": ["T-6"], "الدفع": ["T-2"], "(.*": []}.items():
        page.fill("#search", words)
        assert shown(page) == keys
    assert page.inner_text("#shown") == "No issue matches."
    page.fill("#search", "")
    page.check("[name=fate][value=out]")
    assert shown(page) == ["T-9", "T-10"]
    page.check("[name=fate][value=planned]")
    page.select_option("#reason", "Flagged")
    assert shown(page) == ["T-10"]


def test_the_keyboard_reaches_the_search_the_filters_and_an_issues_reason(visit):
    page = visit(plan_page(plans.troubled()))
    for key in ("/", "t", "-", "9"):
        page.keyboard.press(key)
    assert shown(page) == ["T-9"]
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    assert shown(page) == []
    page.press(".line[data-key='T-4'] a", "Enter")
    assert page.locator("tr:target:visible").get_attribute("data-key") == "T-4"


def test_markup_in_any_text_shows_as_text(visit):
    plan = plans.troubled()
    plan = plan.model_copy(
        update={
            "sprint": plan.sprint.model_copy(update={"name": "</title>" + plans.MARKUP}),
            "members": tuple(one.model_copy(update={"name": plans.MARKUP + "\u202e\ud800"}) for one in plan.members),
        }
    )
    page = visit(plan_page(plan))
    assert page.inner_text("tr[data-key='T-1'] .summary") == plans.MARKUP
    assert page.locator(".lane h3").first.text_content().strip() == plans.MARKUP
    assert page.title().startswith("</title><script>")
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 1)


@pytest.mark.parametrize(
    ("address", "link"), [(f"{plans.SITE}/browse/", f"{plans.SITE}/browse/T-1"), ("javascript:alert(1)//", None)]
)
def test_issues_link_to_the_web_only(visit, address, link):
    plan = plans.troubled()
    board = plan.board.model_copy(update={"issue_url": address, "url": address})
    page = visit(plan_page(plan.model_copy(update={"board": board})))
    assert page.get_attribute("tr[data-key='T-1'] .key", "href") == link
    assert page.locator("a[href^='javascript']").count() == 0


def test_the_policy_refuses_a_script_or_picture_that_slipped_in(browser, tmp_path):
    picture = tmp_path / "picture.svg"
    picture.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="5" height="5"/>')
    slipped = "<script>document.title = 'run'</script><img src='picture.svg'></main>"
    (tmp_path / "page.html").write_text(plan_page(plans.empty()).replace("</main>", slipped), encoding="utf-8")
    with browser.new_page() as page:
        page.goto((tmp_path / "page.html").as_uri())
        assert page.title() != "run"
        assert page.evaluate("document.images[0].naturalWidth") == 0


def test_a_large_backlog_shows_a_part_and_searches_the_whole(visit):
    page = visit(plan_page(plans.large()))
    assert page.locator(".lane").count() == 30
    assert page.inner_text("#shown") == "Showing 130 of 2,000 issues."
    page.press("#more", "Enter")
    assert page.inner_text("#shown") == "Showing 290 of 2,000 issues."
    page.fill("#search", "big-1999")
    assert shown(page) == ["BIG-1999"]


def test_without_a_script_every_issue_shows(browser):
    plan = plans.large()
    with browser.new_page(java_script_enabled=False) as page:
        page.set_content(plan_page(plan.model_copy(update={"left_out": plan.left_out[:50]})))
        assert page.is_visible("tr[data-key='BIG-140']")
        assert not page.is_visible("#search")


def test_an_empty_plan_says_so(visit):
    page = visit(plan_page(plans.empty()))
    assert "Nothing is open to plan." in page.inner_text("#verdict")
    assert page.locator("#schedule, #backlog").count() == 0


def test_long_text_fits_a_phone(visit):
    page = visit(plan_page(plans.troubled()), width=390)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.locator("td.why").first.bounding_box()["width"] > 250


def test_dark_follows_the_system_but_paper_stays_light(visit):
    page = visit(plan_page(plans.demo()))
    card = "getComputedStyle(document.querySelector('.card')).backgroundColor"
    light = page.evaluate(card)
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(card) != light
    page.emulate_media(media="print")
    assert page.evaluate(card) == light
    assert not page.is_visible("#search")


def test_stretch_issues_are_labelled_so():
    plan = planned(with_past(USUAL, stories(20)), confidence=0.85)
    assert plan_page(plan).count('<span class="pill stretch">Stretch</span>') == len(plan.stretch) > 0
