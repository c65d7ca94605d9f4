import numpy as np
from playwright.sync_api import expect

from tests.browser.server import settled, upload


def test_a_nudged_stream_is_caught_and_an_upload_passes(server, visit):
    page = visit(f"{server}/stream")
    expect(page.locator(".verdict")).to_contain_text("do not fit")
    page.get_by_role("radio", name="My file").click()
    expect(page.get_by_text("Upload a file or paste")).to_be_visible()
    upload(page, "a.csv", "x\n" + "".join(f"{x:.2f}\n" for x in np.random.default_rng(0).normal(size=5000)) + "oops\n")
    expect(page.locator(".verdict")).to_contain_text("consistent with this normal")
    expect(page.get_by_text("line 5002")).to_be_visible()
    settled(page)
