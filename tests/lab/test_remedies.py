"""A remedy is an argument in the library, a flag in the command, and a control on a page."""

import ast
import io
import pickle
import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import typer
from scipy import stats
from streamlit.testing.v1 import AppTest

from randomness_core import InputError, check_fit, compare_samples
from randomness_core.notes import About, Note, Option, Remedy
from randomness_lab.cli.main import app
from randomness_lab.cli.wording import as_flag
from randomness_lab.files.formats.source import Source
from randomness_lab.files.notes import AboutFile, with_new_kinds
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.reader import read_table
from randomness_lab.paths import page_path

ROOT = Path(__file__).parents[2]
FLAG = re.compile(r"(?<![\w-])--[a-z]{2}")
RNG = np.random.default_rng(0)
AGES = np.floor(RNG.exponential(3, 600))
BEFORE = RNG.normal(70, 10, 40).round(2)
AFTER = (BEFORE + RNG.normal(2, 2, 40)).round(2)


def book(hidden=(), **sheets):
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    workbook.save(data)
    return data.getvalue()


ROWS = [["mass"], *([value] for value in BEFORE.tolist())]
BOOK = book(Data=ROWS, Blank=[], Heading=[["mass"]], Secret=ROWS[:20], hidden=["Secret"])


def page_with(name, file_name, content, **query):
    page = AppTest.from_file(page_path(name), default_timeout=120)
    page.query_params.update(query)
    page.run()
    page.file_uploader[0].set_value((file_name, content, "application/octet-stream")).run()
    return page


def words_on(page):
    assert not page.exception
    parts = (*page.markdown, *page.caption, *page.error, *page.warning, *page.info)
    return " ".join(part.value for part in parts).replace("\\", "").replace("\u2060", "")


def literals(path):
    """The strings of a module, less its docstrings."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    docstrings = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    nodes = (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and id(node) not in docstrings)
    return [node.value for node in nodes if isinstance(node.value, str)]


def test_only_the_command_writes_flags():
    others = ("cli", "server", "lessons")  # the server starts Streamlit with flags, and a lesson quotes a command
    paths = [path for path in ROOT.glob("randomness_*/**/*.py") if path.relative_to(ROOT).parts[1] not in others]
    found = [(path.name, text) for path in paths for text in literals(path) if FLAG.search(text)]
    # A variable in CSS begins with two dashes too.
    assert [(name, text) for name, text in found if "style=" not in text and "<style>" not in text] == []


def test_every_option_that_a_remedy_names_is_a_real_flag():
    flags = {
        name for command in typer.main.get_command(app).commands.values() for p in command.params for name in p.opts
    }
    names = {
        match
        for path in ROOT.glob("randomness_*/**/*.py")
        for match in re.findall(r'Option\("(\w+)"', path.read_text())
    }
    library_only = {"command", "size", "alternative"}
    assert len(names) > 20
    assert {as_flag(Option(name)) for name in names - library_only} <= flags


@pytest.mark.slow
def test_rounding(command, tmp_path):
    assert any('test again with rounding="down"' in note for note in check_fit(AGES, dist=stats.expon(0, 3)).notes)

    content = "age\n" + "\n".join(f"{age:.0f}" for age in AGES)
    (tmp_path / "ages.csv").write_text(content)
    for flags in ((), ("--json",)):
        out = command("fit", tmp_path / "ages.csv", "--dist", "exponential", *flags)[1]
        assert "test again with --rounding down" in out
        assert "rounding=" not in out

    page = page_with("fit", "ages.csv", content.encode())
    next(box for box in page.selectbox if box.label == "Distribution").select("exponential").run()
    assert "test again with “Rounded” set to “down” (under “Rounding, bins and seed”)" in words_on(page)


def test_pairing(command, tmp_path):
    assert any("test again with paired=True" in note for note in compare_samples([BEFORE, AFTER]).notes)

    content = "before,after\n" + "\n".join(f"{a},{b}" for a, b in zip(BEFORE, AFTER, strict=True))
    (tmp_path / "pairs.csv").write_text(content)
    assert "test again with --paired." in command("compare", tmp_path / "pairs.csv")[1]

    words = words_on(page_with("compare", "pairs.csv", content.encode()))
    assert "test again with “Paired: each subject was measured twice” switched on" in words
    assert not FLAG.search(words)


def test_a_bad_option(command):
    with pytest.raises(InputError, match="Give a whole number from 1 to 10,000,000 for the draws argument") as refusal:
        check_fit(BEFORE, draws=0)
    copied = pickle.loads(pickle.dumps(refusal.value))
    assert (str(copied), copied.note) == (str(refusal.value), refusal.value.note)
    assert "for --draws." in command("grade", "HTTH", "--draws", "0")[2]
    assert "for --bias." in command("grade", "HTTH", "--bias", "2")[2]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["fit", "audit", "compare"])
def test_a_hidden_sheet_on_a_page(name):
    page = page_with(name, "book.xlsx", book(Data=[[*row, *row] for row in ROWS], Secret=ROWS, hidden=["Secret"]))
    remedy = "“Search hidden sheets too” switched on" if name == "audit" else "choose it with the “Sheet” control."
    assert remedy in words_on(page)
    assert not FLAG.search(words_on(page))
    assert "Secret" in next(box for box in page.selectbox if box.label == "Sheet").options


@pytest.mark.slow
@pytest.mark.parametrize("name", ["fit", "audit", "grade", "counts", "stream", "order"])
@pytest.mark.parametrize(("sheet", "fault"), [("Blank", "is empty"), ("Heading", "holds no rows of data")])
def test_an_empty_sheet_is_not_an_empty_file(command, tmp_path, name, sheet, fault):
    (tmp_path / "book.xlsx").write_bytes(BOOK)
    code, _, error = command(name, tmp_path / "book.xlsx", "--sheet", sheet)
    assert code == 2
    assert f"The sheet “{sheet}” of book.xlsx {fault}" in error
    assert "Choose another with --sheet: “Data”, “Secret”." in error


@pytest.mark.slow
@pytest.mark.parametrize("name", ["fit", "audit"])
def test_a_page_recovers_from_an_empty_sheet(name):
    page = page_with(name, "book.xlsx", BOOK)

    def choose(sheet):
        next(box for box in page.selectbox if box.label == "Sheet").select(sheet).run()

    choose("Blank")
    assert "The sheet “Blank” of book.xlsx is empty. Choose another with the “Sheet” control" in words_on(page)
    choose("Data")
    assert not page.error


@pytest.mark.slow
@pytest.mark.parametrize("sheets", [{"A": []}, {"A": [], "B": []}, {"A": [], "B": [["mass"]]}])
def test_no_other_empty_sheet_is_suggested(sheets):
    with pytest.raises(InputError, match=r"is empty\. The workbook has no other sheet with data"):
        read_table(Source.of_bytes("a.xlsx", book(**sheets)), ReadOptions(sheet="A"))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["audit", "fit"])
def test_a_hidden_sheet_that_holds_the_only_data_is_named(command, tmp_path, name):
    (tmp_path / "book.xlsx").write_bytes(book(Blank=[], Secret=ROWS, hidden=["Secret"]))
    assert "1 hidden sheet: “Secret”. To read one, choose it with --sheet." in command(name, tmp_path / "book.xlsx")[2]


def test_an_audits_remedy_follows_its_own_example(command, tmp_path):
    (tmp_path / "a.csv").write_text("x;y\n8,177;1,329\n7,250;2,125\n")
    assert "could be 1.329 or 1329. Read it with --decimal point for 1329" in command("audit", tmp_path / "a.csv")[2]


def test_a_remedy_that_the_user_cannot_follow_gives_way():
    remedy = Remedy("Use ", Option("sheet"), ".", otherwise="Unhide it.")
    assert Note(About.OTHER, "It is {hidden}.", remedy).worded(lambda option: None).text == "It is {hidden}. Unhide it."


def test_blocks_of_a_file_keep_one_note_of_each_kind_however_they_begin():
    first = Note(AboutFile.DECIMAL_COMMA, "Read the comma as the decimal mark.")
    other = Note(AboutFile.NO_CENTS, "Read the dash in “5,-” as no cents.")
    again = Note(AboutFile.NO_CENTS, "Read the dash in “7,-” as no cents.")
    assert with_new_kinds(with_new_kinds([first], [other]), [again, first]) == (first, other)
