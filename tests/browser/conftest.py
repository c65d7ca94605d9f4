import os
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.server import BROWSER_FLAGS, serving, settled

expect.set_options(timeout=45_000)


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Browser tests need Chromium on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=BROWSER_FLAGS)


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    """Fresh for each file, so that each file's first test is a deep link on a fresh server."""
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
        contexts[-1].route(lambda address: urlsplit(address).hostname not in ("127.0.0.1", None), block)
        page = contexts[-1].new_page()
        page.goto(url)
        settled(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert outside == []
