import gzip
import io
import json
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import InputError
from randomness_lab.files import budget
from randomness_lab.files.formats import json_records
from tests.helpers import workbook
from tests.lab.reading import table_of, values

RECORDS = [{"name": "Ana", "x": 1.5}, {"name": "Bo", "x": None}, {"x": 2, "name": "Cy"}]
LINES = "\n".join(map(json.dumps, RECORDS))
CSV = "name,x\nAna,1.5\nBo,\nCy,2\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        json.dumps(RECORDS),
        json.dumps(RECORDS, indent=2).encode("utf-16"),
        LINES,
        f"```json\n{json.dumps(RECORDS)}\n```",
        f"// Measured on Monday\n{LINES},\n",
        gzip.compress(LINES.encode()),
        json.dumps({"count": 3, "data": RECORDS}),
        json.dumps({"name": ["Ana", "Bo", "Cy"], "x": [1.5, None, 2]}),
        json.dumps({"name": {"0": "Ana", "1": "Bo", "2": "Cy"}, "x": {"0": 1.5, "1": None, "2": 2}}),
        json.dumps({"columns": ["name", "x"], "index": [0, 1, 2], "data": [["Ana", 1.5], ["Bo", None], ["Cy", 2]]}),
        json.dumps([["name", "x"], ["Ana", 1.5], ["Bo", None], ["Cy", 2]]),
        zipped({"data.csv": CSV}),
        zipped({"README.txt": "About", "d/": "", "d/data.csv": CSV, "__MACOSX/d/._data.csv": "\0", "notes.txt": "a"}),
        zipped({"data.jsonl": LINES}, zipfile.ZIP_STORED),
    ],
    ids=range(14),
)
def test_the_same_table_in_each_form(content):
    table = table_of(content)
    assert (table.texts("name"), table.texts("x")) == (["Ana", "Bo", "Cy"], ["1.5", "", "2"])


@pytest.mark.slow
def test_a_zip_may_hold_a_workbook():
    assert values(zipped({"book.xlsx": workbook(["x"], [1.5], [2])})) == [1.5, 2]


def test_inner_objects_and_lists_become_cells():
    table = table_of('{"size": {"w": 1.250}, "flips": ["H", "T"]}\n{"size": {"w": 3}, "flips": []}')
    assert table.texts("flips") == ["H T", ""]
    assert values('[{"size": {"w": 1.250}}, {"size": {"w": 850}}]', "size.w") == [1.25, 850]


@given(st.lists(st.tuples(st.integers(), st.text('ab"]}{,\\', max_size=5)), min_size=2), st.integers(1, 40))
def test_records_may_be_cut_anywhere_between_readings(rows, step):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(json_records, "_STEP", step)
        table = table_of(json.dumps([{"n": n, "text": text} for n, text in rows]))
    assert list(zip(map(int, table.texts("n")), table.texts("text"), strict=True)) == rows


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (json.dumps(RECORDS)[:-1], "not valid JSON"),
        (LINES + '\n{"x": oops}', "line 4: this is not valid JSON"),
        ('{"a":' * 100_000, "nested too deeply"),
        (json.dumps({"a": RECORDS, "b": RECORDS}), "several lists of records: a, b"),
        (zipped({"a.csv": CSV, "b.csv": CSV}), "several files: a.csv, b.csv"),
        (zipped({"README": "About"}), "no file of data"),
        (zipped({"a.csv": CSV})[:-30], "truncated or damaged"),
        (zipped({"a.csv": CSV}, zipfile.ZIP_BZIP2), "unusual way"),
    ],
    ids=range(8),
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        table_of(content)


@pytest.mark.parametrize("content", [zipped({"a.csv": "x\n" + "1\n" * 5_000}), '{"x": 1}\n' * 5_000], ids=range(2))
def test_the_limits_hold(monkeypatch, content):
    monkeypatch.setattr(budget, "MAX_ROWS", 1_000)
    with pytest.raises(InputError, match="too large"):
        table_of(content)
