import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.server import serving, settled


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("lab"), STREAMLIT_SERVER_BASE_URL_PATH="lab") as (url, _):
        yield f"{url}/lab"


def test_a_plan_works_under_a_base_path(lab, visit):
    page = visit(f"{lab}/lessons")
    answer = page.get_by_text("81% of real coins")
    expect(answer).to_be_hidden()
    page.get_by_text("Who had six in a row?").click()
    expect(answer).to_be_visible()

    links = page.get_by_test_id("stMain").locator("a").evaluate_all("links => links.map(link => link.href)")
    assert {link.partition("?")[0] for link in links} == {
        f"{lab}/{name}" for name in ("classroom", "join", "explore", "outguess")
    }
    link = page.get_by_role("link", name="the Switching test")
    with page.context.expect_page() as opened:
        link.click()
    expect(opened.value.locator(".verdict")).to_contain_text("Draw a sample")
    settled(opened.value)
    assert set(parse_qsl(urlsplit(link.get_attribute("href")).query)) <= set(
        parse_qsl(urlsplit(opened.value.url).query)
    )
    opened.value.close()

    page.get_by_role("tab", name="On paper").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Sheet to print").click()
    page.set_content(download.value.path().read_text(encoding="utf-8"))
    expect(page.locator("td")).to_have_count(100)
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 1
