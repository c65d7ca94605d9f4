import gzip
import io
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import psutil
import pyarrow as pa
import pytest
from numpy.lib import format as npy

from randomness_core import InputError
from randomness_lab.files import budget, guard
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.reader import read_blocks, read_table
from tests.lab.test_formats import ods, ods_row, parquet, table_of

SMALL = pa.table({"x": [1.5, 2.5]})


@pytest.fixture(autouse=True)
def no_process_is_left():
    before = set(psutil.Process().children())
    yield
    assert set(psutil.Process().children()) <= before


@pytest.mark.slow
def test_a_far_stray_cell_is_refused():
    number = 'office:value-type="float" office:value="1.5"'
    far = f'<table:table-cell table:number-columns-repeated="1000"/><table:table-cell {number}/>'
    rows = ods_row(number) + ods_row("", repeats=90_000) + f"<table:table-row>{far}</table:table-row>"
    with pytest.raises(InputError, match=r"^f .*stray cell"):
        table_of(ods(rows))


def test_a_swelling_dictionary_is_refused(monkeypatch):
    monkeypatch.setattr(budget, "MEMORY", 400_000_000)
    column = pa.DictionaryArray.from_arrays(np.zeros(200_000, np.int32), ["x" * 100_000])
    with pytest.raises(InputError, match="f is too large"):
        table_of(parquet(pa.table({"x": column})))


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("import os; os._exit(3)", "f could not be read"),
        ("import time; time.sleep(600)", "f takes too long"),
        ("import time; held = b'x' * 200_000_000; time.sleep(600)", "f is too large"),
    ],
)
def test_a_reader_that_dies_hangs_or_swells_is_a_refusal(monkeypatch, code, message):
    monkeypatch.setattr(guard, "_CHILD", (sys.executable, "-c", code))
    monkeypatch.setattr(budget, "MEMORY", 100_000_000)
    monkeypatch.setattr(budget, "SECONDS", 0.1 if "long" in message else 600)
    with pytest.raises(InputError, match=message):
        table_of(parquet(SMALL))


def test_text_has_the_same_deadline(monkeypatch):
    monkeypatch.setattr(budget, "seconds_for", lambda size: -1)
    with pytest.raises(InputError, match="f takes too long"):
        table_of(b"x\n1\n2\n")


def test_reading_from_a_thread_and_a_folder_with_a_module_s_name(tmp_path, monkeypatch):
    (tmp_path / "numbers.py").write_text("raise SystemExit")
    (path := tmp_path / "small.parquet").write_bytes(parquet(SMALL))
    monkeypatch.setattr(sys, "path", [entry for entry in sys.path if entry not in ("", ".")])
    monkeypatch.chdir(tmp_path)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(read_table, Source.of_path(path)).result().texts("x") == ["1.5", "2.5"]


def test_a_stream_may_be_dropped_part_way():
    blocks = read_blocks(Source.of_bytes("f", parquet(pa.table({"x": np.zeros(10**6)}))), ReadOptions())
    assert next(blocks).share_read < 1
    blocks.close()


@pytest.mark.parametrize("shape", [(10**12,), (1, 10**10), (-5,), (10**6, 10**6)])
@pytest.mark.parametrize("by_column", [False, True])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_lying_array_header_is_refused(shape, by_column, pack):
    npy.write_array_header_1_0(data := io.BytesIO(), {"descr": "<f8", "fortran_order": by_column, "shape": shape})
    with pytest.raises(InputError, match=r"^f (is truncated|has .* columns)"):
        table_of(pack(data.getvalue() + bytes(80)))
