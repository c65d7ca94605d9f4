import pytest
from playwright.sync_api import expect

from randomness_lab.explore.page import VIEWS
from tests.browser.axe import assert_accessible, violations
from tests.browser.conftest import PATIENCE_MS
from tests.browser.server import settled

LAPTOP, PHONE = {"width": 1280, "height": 720}, {"width": 390, "height": 844}
BACKGROUNDS = {"light": "rgb(253, 252, 249)", "dark": "rgb(17, 22, 29)"}
# Each page, and the last thing to appear on it.
PAGES = {
    "/": "[data-testid=stCode] code",
    "/outguess": ".side",
    "/audit": ".js-plotly-plot",
    "/fit": ".js-plotly-plot",
    "/compare": ".js-plotly-plot",
    "/stream": ".js-plotly-plot",
    "/classroom": ".strip",
    "/lessons": ".timeline",
    **{f"/explore?view={view}": "[data-testid=stCaptionContainer] >> nth=-1" for view in VIEWS},
}


@pytest.fixture(scope="module")
def page(browser):
    """One for all the tests, so that the scripts are compiled once."""
    with browser.new_context(reduced_motion="reduce") as context:
        context.set_default_timeout(PATIENCE_MS)
        yield context.new_page()


def look(page, scheme, size):
    page.set_viewport_size(size)
    page.emulate_media(color_scheme=scheme)


def faults(page, scheme):
    expect(page.get_by_test_id("stApp")).to_have_css("background-color", BACKGROUNDS[scheme])
    return [f"{scheme}: {fault}" for fault in violations(page)]


@pytest.mark.parametrize("path", PAGES)
def test_light_on_a_laptop_and_dark_on_a_phone(server, page, path):
    page.goto("about:blank")  # or the last page's charts would be drawn again
    look(page, "light", LAPTOP)
    page.goto(server + path)
    page.locator(PAGES[path]).first.wait_for()
    settled(page)
    expect(page.get_by_test_id("stSkeleton")).to_have_count(0)
    found = faults(page, "light")
    look(page, "dark", PHONE)
    found += faults(page, "dark")
    assert not found, "\n".join(found)


def test_the_menu_of_a_phone_closes_on_a_choice(server, visit):
    page = visit(f"{server}/outguess", viewport=PHONE, has_touch=True)
    menu = page.get_by_test_id("stSidebar")
    page.get_by_test_id("stExpandSidebarButton").tap()
    expect(menu).to_have_attribute("data-collapsed", "false")
    assert_accessible(page)
    menu.get_by_role("link", name="Classroom").tap()
    page.wait_for_url("**/classroom")
    expect(menu).to_have_attribute("data-collapsed", "true")


def test_the_check_can_fail(page):
    page.goto("about:blank")
    page.set_content('<h1>Top</h1><h3 style="color: #bbb">Faint</h3><button aria-label="Go">Stop</button>')
    with pytest.raises(AssertionError) as failure:
        assert_accessible(page)
    assert all(rule in str(failure.value) for rule in ("color-contrast", "heading-order", "label-content-name"))
