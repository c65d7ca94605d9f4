import numpy as np
from playwright.sync_api import expect

from tests.browser.server import settled, upload


def test_opens_on_an_example_whose_digits_lead_to_rows(server, visit):
    page = visit(f"{server}/fit")
    expect(page.locator(".verdict").first).to_contain_text("The widest gap")
    bar = page.locator(".st-key-last_digit .bars .point").nth(3)
    bar.scroll_into_view_if_needed()
    bar.click(force=True)
    expect(page.get_by_text("63 rows.")).to_be_visible()


def test_an_ambiguous_file_is_settled_by_a_click_and_reported(server, visit, tmp_path):
    page = visit(f"{server}/fit")
    values = np.random.default_rng(0).normal(5, 1, 80)
    upload(page, "data.csv", "name;<i>size</i>\n" + "".join(f"r{i};{value:.3f}\n" for i, value in enumerate(values)))
    page.get_by_role("button", name=f"{values[0]:.3f}").click()
    expect(page.locator(".verdict").first).to_contain_text("consistent with a normal")
    expect(page.locator(".verdict").first).to_contain_text("<i>size</i>")
    settled(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="HTML report").click()
    page.set_content(download.value.path().read_text(encoding="utf-8"))
    expect(page.locator(".js-plotly-plot")).to_have_count(6)
