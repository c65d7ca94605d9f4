from pathlib import Path

from playwright.sync_api import expect

from tests.browser.server import settled


def test_a_lesson_is_a_link(server, visit):
    page = visit(f"{server}/explore?v=1&test=values.ssp3&n=30&cut=6&seed=7&drawn=oops")
    expect(page.get_by_text("0.8065")).to_be_visible()
    expect(page.get_by_text("no usable value for: drawn")).to_be_visible()
    page.get_by_role("button", name="Draw 1,000").click()
    expect(page.locator(".verdict")).to_contain_text("of 1,100 samples")
    page.wait_for_url("**drawn=1100**")
    assert "seed=7" in page.url
    expect(visit(page.url).locator(".verdict")).to_have_text(page.locator(".verdict").text_content())


def test_the_power_lab_downloads_refuses_and_stops(server, visit):
    page = visit(f"{server}/explore?view=power&kind=pairs")
    with page.expect_download() as download:
        page.get_by_role("button", name="Results as CSV").click()
    assert "ring,0.2,200,ssp2,1000,0," in Path(download.value.path()).read_text(encoding="utf-8-sig")
    page.goto(f"{server}/explore?view=power&kind=pairs&tests=ssp3&sizes=2000&runs=10000")
    expect(page.get_by_role("alert")).to_contain_text("Choose fewer tests")
    page.goto(f"{server}/explore?view=power&kind=pairs&tests=ssp3&sizes=10,100&runs=10000")
    expect(page.locator(".js-plotly-plot")).to_have_count(1)  # the curve so far
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    expect(page.get_by_text("Stopped.")).to_be_visible()


def test_a_paper_is_reproduced(server, visit):
    page = visit(f"{server}/explore?view=papers&paper=ssp-critical")
    expect(page.get_by_text("(4.759)")).to_be_visible()
    settled(page)


def assert_on_first_screen(page, picture):
    for part in (page.locator(".verdict").first, picture):
        expect(part).to_be_in_viewport(ratio=0.99)


def test_a_sample_lands_as_a_dot_on_the_first_screen(server, visit):
    page = visit(f"{server}/explore?v=1&n=100&drawn=0", viewport={"width": 1280, "height": 720})
    plot, curve = page.get_by_role("img", name="over what chance gives"), page.locator("svg .outline")
    before = curve.get_attribute("d")
    page.get_by_role("button", name="Draw 1", exact=True).click()
    expect(plot.locator(".passed circle, .rejected circle")).to_have_count(1)
    assert curve.get_attribute("d") == before
    assert_on_first_screen(page, plot)
    page.get_by_role("button", name="Draw 10").click()
    expect(plot.locator("circle.falling")).to_have_count(10)
    page.get_by_role("button", name="Draw 1,000").click()
    expect(page.locator(".verdict")).to_contain_text("52 of 1,011")
    expect(page.locator(".chance-band")).to_contain_text("28 to 62")
    page.set_viewport_size({"width": 390, "height": 844})
    assert_on_first_screen(page, plot)


def test_the_traps_and_the_power_lab_fit_a_projector(server, visit):
    page = visit(f"{server}/explore?view=traps", viewport={"width": 1280, "height": 720})
    picture = page.locator(".js-plotly-plot").first
    assert_on_first_screen(page, picture)
    for trap, words in (("Fit first", "KS rejects"), ("Forget the rounding", "Two peaks?")):
        page.get_by_role("combobox").click()
        page.get_by_role("option", name=trap).click()
        expect(page.locator(".verdict").first).to_contain_text(words)
        settled(page)
        assert_on_first_screen(page, picture)
    page.get_by_text("Power lab").click()
    expect(page.locator(".verdict").first).to_contain_text("Switching")
    settled(page)
    assert_on_first_screen(page, picture)
