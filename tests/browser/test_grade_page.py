import random
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.server import settled, upload

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}


def test_a_deep_link_is_graded_and_downloads(server, visit):
    page = visit(f"{server}/?flips=10101001010010101001010101010110&bias=0.3")
    expect(page.locator(".verdict")).to_contain_text("does not look like a real coin")
    expect(page.get_by_role("row", name="Switching (runs test)")).to_contain_text("< 0.001")
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").click()
    assert "runs,28.0,1.5235462" in Path(download.value.path()).read_text(encoding="utf-8-sig")


def test_no_key_is_lost_at_speed_or_on_reload(server, visit):
    page = visit(server)
    expect(page.locator(".js-plotly-plot").first).to_be_visible()
    expect(page.locator(".count")).to_contain_text("0 of")
    keys = random.Random(0).choices(["h", "t", "1", "0", "ArrowLeft", "ArrowRight"], k=90)
    for number, key in enumerate(keys):
        page.keyboard.press(key)
        page.wait_for_timeout(350 if number % 20 == 19 else 40)  # a pause sets the server redrawing mid-stream
    page.keyboard.press("Backspace")
    typed = "".join("H" if key in ("h", "1", "ArrowLeft") else "T" for key in keys[:-1])
    expect(page.locator(".strip").first).to_have_attribute("aria-label", typed)
    page.wait_for_url(f"**/?flips={typed}")
    page.reload()
    expect(page.locator(".count")).to_have_text("89 of 100 flips")


def test_habits_a_score_and_tries(server, visit):
    page = visit(server)
    expect(page.locator(".count")).to_contain_text("0 of")
    for flips in ("ht" * 20, "hhthtttthhthhhttthththhhhtthttht"):
        page.keyboard.type(flips)
        expect(page.locator(".strip").first).to_have_attribute("aria-label", flips.upper())
        expect(page.locator(".verdict")).to_contain_text("harder to catch than")
        expect(page.get_by_text("You switch too often")).to_have_count(int(len(flips) == 40))
        page.get_by_role("button", name="Clear").click()
    expect(page.get_by_role("table").first.locator("tbody tr")).to_have_count(2)


def test_tapping_clearing_and_undoing_on_a_phone(server, visit):
    page = visit(server, **PHONE)
    for side in ("Heads", "Tails", "Tails"):
        page.get_by_role("button", name=side, exact=True).tap()
    expect(page.locator(".verdict")).to_contain_text("Too short")
    page.get_by_role("button", name="Clear").tap()
    expect(page.locator(".verdict")).to_contain_text("example")
    page.get_by_role("button", name="Undo").tap()
    expect(page.locator(".strip").first).to_have_attribute("aria-label", "HTT")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_an_example_can_be_undone_and_typing_adds_no_history(server, visit):
    page = visit(server)
    expect(page.locator(".count")).to_contain_text("0 of")
    before = page.evaluate("history.length")
    for done in range(1, 4):
        page.keyboard.type("ht")
        page.wait_for_url(f"**/?flips={'HT' * done}")
    page.get_by_role("button", name="Flip a real coin for me").click()
    expect(page.locator(".count")).to_have_text("0 of 100 flips")
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".strip").first).to_have_attribute("aria-label", "HTHTHT")
    assert page.evaluate("history.length") == before


def test_a_stray_character_is_named_and_the_text_stays(server, visit):
    page = visit(server)
    page.get_by_text("Paste flips or upload").click()
    page.get_by_role("textbox", name="Paste flips").press_sequentially("HTH*T")
    page.get_by_role("button", name="Grade these").click()
    expect(page.get_by_role("alert")).to_contain_text("“*” at position 4")
    expect(page.get_by_role("textbox", name="Paste flips")).to_have_value("HTH*T")
    expect(page.locator(".count")).to_have_text("0 of 100 flips")


def test_a_class_file_keeps_names_as_text(server, visit):
    page = visit(server)
    page.get_by_text("Paste flips or upload").click()
    upload(page, "class.csv", f"id,sequence\n<b>Ana</b>,{'HT' * 30}\nBo,HTTHHHTH\nwww.x.test **y**,NA\n")
    expect(page.locator(".verdict")).to_contain_text("1 of 2 sequences")
    expect(page.locator(".strip-label").first).to_contain_text("<b>Ana</b>")
    settled(page)
    page.locator("[data-testid=stDataFrame]:visible").last.click(position={"x": 40, "y": 52})
    expect(page.locator(".verdict")).to_contain_text("<b>Ana</b>, one of 2")
    page.get_by_role("button", name="Back to everyone").click()
    expect(page.locator(".verdict")).to_contain_text("1 of 2 sequences")
    settled(page)


def test_a_repeat_far_into_the_flips_is_named_and_marked(server, visit):
    flips = random.Random(0).choices("HT", k=480)
    flips[399:461] = ["H", *flips[250:310], "H"]
    flips[249] = flips[310] = "T"
    page = visit(f"{server}/?flips={''.join(flips)}", **PHONE)
    expect(page.locator(".verdict")).to_contain_text("gave it away: Flips 251 to 310 come again as flips 401 to 460")
    expect(page.locator(".verdict")).not_to_contain_text("harder to catch")
    for place, copy in enumerate((".first", ".second")):
        expect(page.locator(".strip").nth(place).locator(copy)).to_have_text(flips[250:310])
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_a_die_and_digits_on_touch_and_keys(server, visit):
    page = visit(server, **PHONE)
    expect(page.locator(".count")).to_contain_text("0 of 100 flips")
    page.get_by_role("radio", name="Die").click()
    expect(page.locator(".count")).to_have_text("0 of 50 rolls")
    page.locator(".side[data-side='3']").tap()
    page.keyboard.type("16245h7216354135264413625")
    expect(page.locator(".verdict")).to_contain_text("does not look like a real die")
    page.wait_for_url("**/?symbols=316245216354135264413625&alphabet=123456")
    page.get_by_role("radio", name="Digits").click()
    expect(page.locator(".count")).to_have_text("0 of 50 digits")
    page.get_by_role("radio", name="Die").click()
    expect(page.locator(".count")).to_have_text("24 of 50 rolls")
    page.reload()
    expect(page.locator(".count")).to_have_text("24 of 50 rolls")


def test_typed_flips_and_tries_are_kept_and_the_link_is_copied_over_plain_http(server, visit):
    page = visit(server)
    start, tries = "HTHHTHTTHTHHHTTHTHTT", page.get_by_test_id("stTable").filter(has_text="Try").locator("tbody tr")
    for number, rest in enumerate(("HT" * 20, "HHTT" * 10), 1):
        if number > 1:
            page.get_by_role("button", name="Clear").click()
            expect(page.locator(".verdict")).to_contain_text("An example")
        page.keyboard.type(start + rest)
        expect(page.locator(".verdict")).to_contain_text("60 flips")
        expect(tries).to_have_count(number)
    page.get_by_role("button", name="Flip a real coin for me").click()
    expect(page.locator(".verdict")).to_contain_text("A simulated real coin")
    page.get_by_text("Die", exact=True).click()
    expect(page.locator(".verdict")).to_contain_text("rolls")
    page.get_by_text("Coin", exact=True).click()
    expect(page.locator(".verdict")).to_contain_text("Your flips · 60 flips")
    expect(tries).to_have_count(2)

    page.add_init_script(
        "delete Navigator.prototype.clipboard;"
        "DataTransfer.prototype.setData = (kind, text) => { window.copied = text; };"
    )
    page.reload()
    link = page.get_by_test_id("stCode")
    link.hover()
    link.get_by_role("button").click()
    assert page.evaluate("window.copied") == link.locator("code").inner_text().strip()
