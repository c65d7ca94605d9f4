import os
import re
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.server import BROWSER_FLAGS, serving, settled

# On two busy cores, a page of several charts can keep the browser from answering for over half a minute.
PATIENCE_MS = 120_000
expect.set_options(timeout=PATIENCE_MS)

# The headless shell comes first, because it opens a page without building a window around it.
BROWSERS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
# Playwright matches a pattern by itself. Given a function, it would hold up every request to ask Python.
OUTSIDE = re.compile(r"^\w+://(?!127\.0\.0\.1(:\d+)?/)")


@contextmanager
def chromium():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Browser tests need Chromium on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=BROWSER_FLAGS)


@pytest.fixture(scope="package")
def browser():
    """One for this folder only, because Playwright keeps an asyncio loop running, which can upset other tests."""
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    """One for this folder. A test that needs a fresh server or an empty store starts its own with `serving`."""
    with serving(tmp_path_factory.mktemp("server")) as (url, _):
        yield url


@pytest.fixture
def visit(browser):
    """Opens an address as a new visitor. The test fails if any page asks for an outside address."""
    contexts, outside = [], []

    def block(route):
        outside.append(route.request.url)
        route.abort()

    def open_page(url, **options):
        contexts.append(browser.new_context(**options))
        contexts[-1].set_default_timeout(PATIENCE_MS)
        contexts[-1].route(OUTSIDE, block)
        page = contexts[-1].new_page()
        page.goto(url)
        settled(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert outside == []
