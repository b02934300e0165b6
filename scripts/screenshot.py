"""Makes the README's picture: the top of the demo's page.

python3 scripts/run.py python scripts/screenshot.py
"""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

from sprintbot.advice.proposing import make_proposal
from sprintbot.flows import sample
from sprintbot.reports.page import plan_page

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "images" / "plan.png"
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


def main(picture: Path = PICTURE) -> None:
    html = plan_page(make_proposal(sample.sample_backlog(), sample.SETTINGS, now=sample.NOW))
    with sync_playwright() as playwright:
        browser = launch(playwright) or sys.exit(NO_CHROMIUM)
        page = browser.new_page(viewport={"width": _WIDTH, "height": 800})
        page.set_content(html)
        height = page.locator("#schedule").evaluate("card => card.getBoundingClientRect().bottom") + _MARGIN
        page.screenshot(path=picture, full_page=True, clip={"x": 0, "y": 0, "width": _WIDTH, "height": height})
    print(f"Wrote {picture}")


if __name__ == "__main__":
    main()
