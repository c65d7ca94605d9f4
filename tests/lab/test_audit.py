import csv
import io
import json

import numpy as np
import openpyxl
import pytest
from streamlit.testing.v1 import AppTest

from randomness_lab.audit.audited import audit
from randomness_lab.audit.exports import findings_csv
from randomness_lab.audit.figures import finding_chart
from randomness_lab.audit.reading import read_contents
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import ReadOptions
from randomness_lab.paths import page_path
from randomness_lab.ui.common import literal


def masses(seed=0, *, copied=True):
    values = np.random.default_rng(seed).normal(50, 9, 120).round(2)
    if copied:
        values[80:88] = values[10:18]
    return values.tolist()


def text(name="mass", **options):
    return f"site,{name}\n" + "".join(f"{'ab'[i % 2]},{x:.2f}\n" for i, x in enumerate(masses(**options)))


def contents(data):
    return read_contents(Source.of_text(data), ReadOptions())


@pytest.fixture
def book(tmp_path):
    """The first sheet's values start on row 4, and the copy lies on the third sheet."""
    book, first, second = openpyxl.Workbook(), masses(1, copied=False), masses(2, copied=False)
    second[40:48] = first[10:18]
    book.active.title = "Spring"
    for row in (["Field notes"], [], ["site", "mass"], *(["a", x] for x in first)):
        book.active.append(row)
    book.create_sheet("Empty")
    autumn = book.create_sheet("Autumn")
    for row in (["site", "mass"], *(["b", x] for x in second)):
        autumn.append(row)
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_a_copy_between_sheets_has_the_files_own_rows(command, book):
    code, out, _ = command("audit", book, "--json", "--seed", 3, "--fail-below", 0.05)
    report = json.loads(out)
    first = report["findings"][0]
    assert (code, first["counts"], first["rows"]) == (1, True, [*range(14, 22), *range(42, 50)])
    assert {place["sheet"] for place in first["places"]} == {"Spring", "Autumn"}
    assert any("“Empty”" in note for note in report["notes"])


def test_the_csv_has_a_row_for_each_copy_under_its_own_sheet(book):
    audited = audit(read_contents(Source.of_bytes("book.xlsx", book.read_bytes()), ReadOptions()), None)
    rows = list(csv.DictReader(io.StringIO(findings_csv(audited).decode("utf-8-sig"))))
    assert [(row["finding"], row["copy"], row["sheet"], row["cells"]) for row in rows[:2]] == [
        ("1", "1", "Spring", "B14:B21"),
        ("1", "2", "Autumn", "B42:B49"),
    ]
    assert rows[1]["rows"] == "42 43 44 45 46 47 48 49"


def test_an_address_names_the_cells_that_hold_the_copy(command, tmp_path):
    book = openpyxl.Workbook()
    for row, (mass, length) in enumerate([("mass", "length"), *zip(masses(), masses(3), strict=True)], 5):
        book.active.cell(row, 26, mass)
        book.active.cell(row, 28, length)
    book.save(tmp_path / "far.xlsx")
    places = json.loads(command("audit", tmp_path / "far.xlsx", "--json")[1])["findings"][0]["places"]
    assert [place["cells"] for place in places] == ["Z16:Z23, AB16:AB23", "Z86:Z93, AB86:AB93"]
    assert [cell.value for (cell,) in book.active["Z86:Z93"]] == masses()[10:18]


def test_a_file_without_true_addresses_gives_rows():
    two_lines = text().replace("a,", '"a\nb",', 1)
    records = json.dumps([{"mass": mass} for mass in masses()])
    for data, where in ((two_lines, "mass, rows 13–20"), (records, "mass, rows 11–18")):
        audited = audit(contents(data), None)
        assert audited.where(audited.report.findings[0]).startswith(where)


def test_hidden_sheets_are_counted_and_searched_on_request(command, book):
    opened = openpyxl.load_workbook(book)
    opened["Autumn"].sheet_state = "hidden"
    opened.save(book)
    code, out, _ = command("audit", book, "--fail-below", 0.05)
    assert code == 0
    assert "1 of 2 columns; 1 hidden sheet was not searched" in " ".join(out.split())
    assert "--hidden-sheets" in out
    code, out, _ = command("audit", book, "--hidden-sheets", "--fail-below", 0.05)
    assert (code, "not searched" in out) == (1, False)


def test_running_out_of_memory_is_a_message(command, book, monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr("randomness_lab.audit.audited.audit_tables", exhausted)
    code, _, errors = command("audit", book)
    assert (code, "not enough memory" in errors) == (2, True)
    page = AppTest.from_file(page_path("audit"), default_timeout=60).run()
    assert not page.exception
    assert "not enough memory" in page.error[0].value


def test_generated_values_come_with_their_histogram():
    rng = np.random.default_rng(0)
    start = rng.normal(80_000, 30_000, 400).round()
    start[:80] = start[:80].round(-3)
    end = start + rng.integers(0, 50_000, 400)
    audited = audit(contents("start,end\n" + "".join(f"{a},{b}\n" for a, b in zip(start, end, strict=True))), None)
    uniform, rounding = audited.report.findings[:2]
    assert list(finding_chart(audited, uniform).data[0].y) == np.histogram(end - start, 20)[0].tolist()
    assert finding_chart(audited, rounding).data[0].y[3] == pytest.approx(100 * np.mean(start % 1_000 == 0))


def test_one_sheet_alone(command, book):
    assert command("audit", book, "--sheet", "autumn", "--fail-below", 0.05)[0] == 0


def test_every_table_of_a_sheet_is_read():
    parts = contents(text(copied=False) + "\n\n" + text("length", seed=1).replace("site", "plot")).parts
    assert [part.lines([0]) for part in parts.values()] == [[2], [125]]


def test_an_unreadable_column_is_named_and_the_rest_audited():
    rows = (f"2024-03-{i % 28 + 1:02},{'inf' if i == 5 else i * i},{x}\n" for i, x in enumerate(masses()))
    audited = audit(contents("day,ratio,mass\n" + "".join(rows)), None)
    assert any("Did not audit the column “ratio”" in note for note in audited.report.notes)
    assert audited.report.pvalue < 0.05
    assert audited.roles()[0][1:] == ("day", "date")


def test_a_corrected_role_is_used():
    read = contents(text())
    (name,) = read.parts
    assert (name, "mass", "ID") in audit(read, None, {name: {"mass": "ID"}}).roles()


def test_the_command_says_where_and_keeps_text_as_text(command, tmp_path):
    (tmp_path / "data.csv").write_text(data := text("=<img src=x>"))
    code, out, _ = command("audit", tmp_path / "data.csv", "--group", "SITE", "--html", tmp_path / "out.html")
    assert code == 0
    assert "B12:B19 (=<img src=x>); B82:B89" in out
    html = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert "<img src=x>" not in html
    assert html.count("<td><mark>") >= 16
    first = next(csv.DictReader(io.StringIO(findings_csv(audit(contents(data), None)).decode("utf-8-sig"))))
    assert first["columns"] == "'=<img src=x>"


def test_an_unknown_group_is_refused(command, book):
    code, _, errors = command("audit", book, "--group", "nobody")
    assert code == 2
    assert "site, mass" in errors


def test_the_page_opens_on_the_example_and_takes_a_table():
    page = AppTest.from_file(page_path("audit"), default_timeout=60).run()
    assert not page.exception
    assert page.subheader[0].value == "Finding 1"
    page.text_area[0].set_value(text()).run()
    next(box for box in page.selectbox if box.label == "Group").select("site").run()
    assert not page.exception
    assert not page.error
    assert any(literal("B82:B89") in shown.value for shown in page.markdown)
