import csv
from pathlib import Path

import numpy as np
import openpyxl
from playwright.sync_api import expect

from tests.browser.server import settled


def test_a_workbook_from_upload_to_download(server, visit, tmp_path):
    book, (first, second) = openpyxl.Workbook(), np.random.default_rng(0).normal(50, 9, (2, 60)).round(2)
    second[30:36] = first[6:12]
    book.active.title = "Spring"
    for sheet, masses in ((book.active, first), (book.create_sheet("Old"), second)):
        for row in (["site", "mass"], *([sheet.title, mass] for mass in masses.tolist())):
            sheet.append(row)
    book["Old"].sheet_state = "hidden"
    book.save(tmp_path / "field.xlsx")

    page = visit(f"{server}/audit")
    expect(page.locator(".verdict")).to_contain_text("A simulated example")
    page.locator("input[type=file]").set_input_files(tmp_path / "field.xlsx")
    expect(page.locator(".verdict")).to_contain_text("1 of 2 columns; 1 hidden sheet was not searched")
    page.get_by_text("Search hidden sheets too", exact=True).click()
    expect(page.locator(".verdict")).to_contain_text("very unlikely to be chance")
    expect(page.locator(".copies caption")).to_have_text(
        ["B8:B13 (mass), on the sheet “Spring”", "B32:B37 (mass), on the sheet “Old”"]
    )
    expect(page.locator(".copies mark")).to_have_count(12)
    settled(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Findings as CSV").click()
    rows = csv.DictReader(Path(download.value.path()).read_text(encoding="utf-8-sig").splitlines())
    assert [(row["sheet"], row["cells"]) for row in rows] == [("Spring", "B8:B13"), ("Old", "B32:B37")]
