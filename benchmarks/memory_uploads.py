"""The server's memory as visitors upload a large CSV and leave: `python -m benchmarks.memory_uploads [DECIMALS]`."""

import shutil
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil
import pyarrow as pa
from playwright.sync_api import Page, sync_playwright
from pyarrow import csv

from tests.browser.server import BROWSER_FLAGS, serving

SIZE = 144e6
VISITORS = 3


def main(decimals: int = 17) -> None:
    with tempfile.TemporaryDirectory() as folder, serving(folder) as (url, process), sync_playwright() as playwright:
        path, server = Path(folder) / "large.csv", psutil.Process(process.pid)
        values = np.random.default_rng(0).normal(size=int(SIZE / (decimals + 3.1))).round(decimals)
        csv.write_csv(pa.table({"value": values}), path)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=BROWSER_FLAGS)

        def visit() -> Page:
            page = browser.new_context().new_page()
            page.goto(f"{url}/fit")
            page.get_by_text("Repeated values").first.wait_for(timeout=60_000)
            return page

        visit().context.close()
        size, start, peak = path.stat().st_size, server.memory_info().rss, 0
        print(f"A file of {size / 1e6:.0f} MB and {len(values):,} values. The server starts at {start / 1e6:.0f} MB.")

        def say(moment: str, used: int) -> None:
            print(f"{moment}: {(used - start) / 1e6:+,.0f} MB, {(used - start) / size:.1f} times the file", flush=True)

        pages = []
        for number in range(1, VISITORS + 1):
            pages.append(page := visit())
            page.locator("input[type=file]").set_input_files(path)
            refused, read = page.get_by_text("no room for this file"), page.get_by_text("large.csv ·")
            finished = page.locator("[data-testid=stApp][data-test-script-state=notRunning]")
            while not ((refused.count() or read.count()) and finished.count()):
                peak = max(peak, server.memory_info().rss)
                time.sleep(0.1)
            time.sleep(5)
            say(f"Visitor {number} {'is refused' if refused.count() else 'has an answer'}", server.memory_info().rss)
            if number == 1:
                say("  the peak while it was worked out", peak)
        for page in pages:
            page.context.close()
        time.sleep(150)
        say("Two and a half minutes after they left", server.memory_info().rss)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
