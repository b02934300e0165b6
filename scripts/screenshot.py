"""Makes the manual's pictures: the top of the demo's saved page, of its live page after a step, and of its roadmap.

python3 scripts/run.py python scripts/screenshot.py
"""

import shutil
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from subprocess import PIPE, Popen, run
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page, Playwright, ViewportSize, sync_playwright

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
NO_CHROMIUM = "Found no Chromium. Put one on PATH, or run: playwright install chromium"

_NAMES = ("chromium", "chromium-browser", "google-chrome")
_OFFLINE = ("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic")
_WIDTH, _MARGIN = 1280, 16


def launch(playwright: Playwright) -> Browser | None:
    """The system's Chromium, else Playwright's own, else None."""
    found = next(filter(None, map(shutil.which, _NAMES)), playwright.chromium.executable_path)
    if not Path(found).exists():
        return None
    return playwright.chromium.launch(executable_path=found, args=[*_OFFLINE, "--disable-gpu", "--no-first-run"])


@contextmanager
def live_page(arguments: Sequence[str], environment: Mapping[str, str] | None = None) -> Iterator[str]:
    """Runs `review` or `demo --review`, and gives the page's address."""
    command = [sys.executable, "-m", "sprintbot", *arguments, "--no-browser"]
    with Popen(command, env=environment, stdout=PIPE, stderr=PIPE, text=True) as process:
        assert process.stdout and process.stderr
        try:
            yield process.stdout.readline().strip() or sys.exit(process.stderr.read())
        finally:
            process.terminate()


def main(folder: Path = IMAGES) -> None:
    with sync_playwright() as playwright, live_page(["demo", "--review"]) as address:
        browser = launch(playwright) or sys.exit(NO_CHROMIUM)
        size: ViewportSize = {"width": _WIDTH, "height": 800}
        saved, live = browser.new_page(viewport=size), browser.new_page(viewport=size)
        saved.set_content(saved.request.get(f"{address}plan.html").text())
        _down_to_the_chart(saved, folder / "plan.png")
        live.goto(address)
        live.click("#waiting [data-grip='PAY-12']")
        live.click("#give button:has-text('Member 4')")
        live.wait_for_selector("#news")
        live.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        live.mouse.move(0, 0)
        _down_to_the_chart(live, folder / "meeting.png")
        with TemporaryDirectory() as scratch:
            page = Path(scratch, "roadmap.html")
            run(
                [sys.executable, "-m", "sprintbot", "demo", "--roadmap", "--html", page],
                check=True,
                capture_output=True,
            )
            saved.goto(page.as_uri())
        _down_to_the_chart(saved, folder / "roadmap.png", "#epics-timeline")


def _down_to_the_chart(page: Page, picture: Path, chart: str = "#schedule") -> None:
    height = page.locator(chart).evaluate("card => card.getBoundingClientRect().bottom") + _MARGIN
    page.screenshot(path=picture, full_page=True, clip={"x": 0, "y": 0, "width": _WIDTH, "height": height})
    print(f"Wrote {picture}")


if __name__ == "__main__":
    main()
