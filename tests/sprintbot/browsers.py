"""A real browser, for the conftest of each package that needs one."""

import os

import pytest
from playwright.sync_api import sync_playwright

from scripts.screenshot import NO_CHROMIUM, launch


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        if chromium is None:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(NO_CHROMIUM)
        yield chromium
        chromium.close()
