"""Explore's long simulations in Chromium: `python -m benchmarks.speed_explore [OTHER_CHECKOUT]`.

Each is timed from the choice that starts it, on a new server whose page is already open, so nothing is cached.
"""

import shutil
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, sync_playwright

from tests.browser.server import BROWSER_FLAGS, serving, settled

from .timing import compare, seconds

# The page to start from, the menu and its option, and words in the chart that is drawn.
_STUDIES = {
    "the drift paper": ("view=papers&paper=regularity", "Experiment", "The drift detector", "Published"),
    "power for two samples": ("view=power", "Kind of data", "Two samples", "Anderson"),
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


def _waits(browser: Browser, url: str) -> None:
    """How long the server takes over a plain page, alone and while a visitor's long study runs."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def waits() -> np.ndarray:
        times = []
        for _ in range(60):
            time.sleep(0.02)
            times.append(seconds(lambda: direct.open(f"{url}/join").read(), 1))
        return np.quantile(times, [0.5, 0.95])

    idle = waits()
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{url}/explore?view=power&kind=pairs&tests=ssp3&sizes=100&runs=10000")
        stop = page.get_by_test_id("stMain").get_by_role("button", name="Stop")
        stop.wait_for()
        busy = waits()
        assert stop.is_visible(), "the study ended too soon"
    for label, ours, peer in zip(("median", "95%"), busy, idle, strict=True):
        compare(f"/join during a study, {label}", ours, peer, "none")


def main(*others: str) -> None:
    checkouts = [Path.cwd(), *map(Path, others)]
    times = np.empty((3, len(checkouts), len(_STUDIES), 2))
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=BROWSER_FLAGS)
        for turn, which in np.ndindex(times.shape[:2]):
            with serving(Path(folder), PYTHONPATH=str(checkouts[which].resolve())) as (url, _):
                times[turn, which] = [_timed(browser, url, *study) for study in _STUDIES.values()]
        with serving(Path(folder)) as (url, _):
            _waits(browser, url)
    ours, *theirs = np.median(times, axis=0)
    for place, label in enumerate(_STUDIES):
        print(f"{label}: first chart in {ours[place, 0]:.2f} s, done in {ours[place, 1]:.2f} s")
        for other in theirs:
            compare("  against the other checkout", ours[place, 1], other[place, 1], "3x faster")


if __name__ == "__main__":
    main(*sys.argv[1:])
