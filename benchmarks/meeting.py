"""A step on the live page beside a whole `propose`, on boards of 1,000 issues. python -m benchmarks.meeting"""

import os
import random
import sys
import tempfile
from collections.abc import Iterator, Mapping
from importlib import import_module
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.decisions import ISSUES, TROUBLES, propose, write_export
from scripts.screenshot import NO_CHROMIUM, launch, live_page

ROUNDS = 5
PLANNED, WAITING = ".lane [data-grip]", "#waiting [data-grip]"
STEPS = (
    (WAITING, "#pin"),
    (PLANNED, "#drop"),
    (PLANNED, "#give button"),
    (PLANNED, "#sheet button[name=size]"),
    (None, ".lane button[name=day]"),
    (None, "#decisions button[name=option]"),
)
"""The handle that opens an issue's choices, if any, and the button. "Step back" is left out, as it need not plan."""

_UNTIL_DRAWN = """async (button) => {
  const old = document.querySelector("#page"), began = performance.now();
  button.click();
  await new Promise((done) => new MutationObserver(done).observe(document.body, { attributeFilter: ["aria-busy"] }));
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const trouble = document.querySelector("#trouble");
  if (old.isConnected || !trouble.hidden) throw Error(trouble.innerText);
  return (performance.now() - began) / 1000;
}"""


def round_of_steps(page: Page, luck: random.Random) -> Iterator[float]:
    """The seconds from each press until the browser has drawn the new plan."""
    for handle, button in STEPS:
        if handle:
            luck.choice(page.locator(handle).all()).dispatch_event("click")
        if buttons := page.locator(button).all():
            yield luck.choice(buttons).evaluate(_UNTIL_DRAWN)


def measure(name: str, flags: list[str], environment: Mapping[str, str], browser: Browser) -> None:
    luck, wholes = random.Random(1), []
    steps: list[float] = []
    with live_page(["review", *flags], environment) as address, browser.new_page() as page:
        page.goto(address)
        # In turns, so that a slow minute of the machine falls on both alike.
        for _ in range(ROUNDS):
            wholes.append(propose(flags, environment)[0])
            steps += round_of_steps(page, luck)
    whole, step = median(wholes), median(steps)
    print(
        f"| {name} | {whole:.2f} s | {len(steps)} | {step:.2f} s | {max(steps):.2f} s | {step / whole:.2f} |",
        flush=True,
    )


def main() -> None:
    jira: Any = import_module("tests.jira_server")  # It has no annotations.
    print("| Board | `propose` | Steps | Median step | Slowest step | Median against `propose` |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = launch(playwright) or sys.exit(NO_CHROMIUM)
        environment = os.environ | {"XDG_STATE_HOME": folder}
        for name, trouble in (("An export", TROUBLES[0]), ("An export with ten decisions", TROUBLES[2])):
            measure(name, write_export(Path(folder, f"{trouble}.csv"), trouble), environment, browser)
        site = jira.Site("cloud")
        board = jira.big_board(site, backlog=ISSUES)
        with jira.serve(site, checked=False) as server:
            measure("An untidy board on the test server", ["--board", str(board.id)], environment | server.env, browser)


if __name__ == "__main__":
    main()
