"""Explore's long simulations in Chromium: `python -m benchmarks.speed_explore [OTHER_CHECKOUT]`.

Each is timed from the choice that starts it, on a new server whose page is already open, so nothing is cached.
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, sync_playwright

from tests.browser.server import BROWSER_FLAGS, serving, settled

from .timing import compare

# The page to start from, the menu and its option, and the chart that is drawn.
_STUDIES = {
    "the drift paper": ("view=papers&paper=regularity", "Experiment", "The drift detector", "Published"),
    "power for two samples": ("view=power&runs=1000", "Kind of data", "Two samples", "Anderson"),
}


def _timed(browser: Browser, url: str, query: str, menu: str, option: str, words: str) -> tuple[float, float]:
    """Seconds until the first chart shows, and until the results can be downloaded."""
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        page.goto(f"{url}/explore?{query}")
        page.get_by_role("button", name="Results as CSV").wait_for()
        settled(page)
        page.get_by_role("combobox", name=menu).click()
        page.get_by_role("option", name=option).click()
        start = time.perf_counter()
        page.wait_for_function("w => document.querySelector('.js-plotly-plot')?.textContent.includes(w)", arg=words)
        first = time.perf_counter() - start
        page.wait_for_function("() => document.querySelector('[data-test-script-state=notRunning]')")
        return first, time.perf_counter() - start


def main(*others: str) -> None:
    checkouts = [Path.cwd(), *map(Path, others)]
    times = np.empty((3, len(checkouts), len(_STUDIES), 2))
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=BROWSER_FLAGS)
        for turn, which in np.ndindex(times.shape[:2]):
            with serving(Path(folder), PYTHONPATH=str(checkouts[which].resolve())) as (url, _):
                times[turn, which] = [_timed(browser, url, *study) for study in _STUDIES.values()]
    ours, *theirs = np.median(times, axis=0)
    for place, label in enumerate(_STUDIES):
        print(f"{label}: first chart in {ours[place, 0]:.2f} s, done in {ours[place, 1]:.2f} s")
        for other in theirs:
            compare("  against the other checkout", ours[place, 1], other[place, 1], "3x faster")


if __name__ == "__main__":
    main(*sys.argv[1:])
