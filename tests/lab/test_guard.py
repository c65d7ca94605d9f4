import gzip
import io
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from types import SimpleNamespace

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
needs_timers = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no interval timers.")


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
    monkeypatch.setattr(budget, "SECONDS", 0.02 if "long" in message else 600)
    with pytest.raises(InputError, match=message):
        table_of(parquet(SMALL))


def test_text_has_the_same_deadline(monkeypatch):
    monkeypatch.setattr(budget, "seconds_for", lambda size: -1)
    with pytest.raises(InputError, match="f takes too long"):
        table_of(b"x\n1\n2\n")


def stand_in(monkeypatch, code, seconds, patience=10_000):
    """Has this code run in place of the reader. Its `send` passes on a block."""
    send = "def send(*items): sys.stdout.buffer.write(b''.join(map(pickle.dumps, items))); sys.stdout.flush()"
    start = f"import os, pickle, signal, sys, time\nsys.stdin.buffer.read()\n{send}\n"
    monkeypatch.setattr(guard, "_CHILD", (sys.executable, "-S", "-c", start + code))
    monkeypatch.setattr(budget, "SECONDS", seconds)
    monkeypatch.setattr(budget, "PATIENCE", patience)


def blocks_read(whole):
    source = Source.of_bytes("f", parquet(SMALL))
    return list(read_blocks(source, ReadOptions(), budget=budget.Budget("f", source.size) if whole else None))


@pytest.mark.parametrize("whole", [True, False])
def test_a_reader_is_not_charged_for_waiting(monkeypatch, whole):
    stand_in(monkeypatch, "time.sleep(0.5); send(0, 'block', None)", seconds=0.3)
    assert blocks_read(whole) == ["block"]


@pytest.mark.parametrize("whole", [True, False])
@pytest.mark.parametrize(
    ("code", "patience"), [("while time.process_time() < 20: pass", 10_000), ("time.sleep(60)", 2)]
)
def test_a_reader_that_works_or_hangs_too_long_is_ended(monkeypatch, whole, code, patience):
    stand_in(monkeypatch, code, seconds=0.1, patience=patience)
    with pytest.raises(InputError, match="f takes too long"):
        blocks_read(whole)


@pytest.mark.slow
def test_each_block_of_a_stream_has_its_own_time(monkeypatch):
    code = (
        "for block in range(1, 9):\n"
        "    while time.process_time() < 0.1 * block: pass\n"
        "    send(0, bytes(3_000_000))\n"  # more than the pipe holds, so the reader cannot run ahead
    )
    stand_in(monkeypatch, code + "send(None)", seconds=0.4)
    assert len(blocks_read(whole=False)) == 8
    stand_in(monkeypatch, code + "time.sleep(60)", seconds=0.4)
    with pytest.raises(InputError, match="f takes too long"):
        blocks_read(whole=True)


@needs_timers
def test_a_reader_ended_by_its_own_timer_is_too_slow_and_not_damaged(monkeypatch):
    stand_in(monkeypatch, "os.kill(os.getpid(), signal.SIGPROF)", seconds=600)
    with pytest.raises(InputError, match="f takes too long"):
        blocks_read(whole=True)


@needs_timers
@pytest.mark.parametrize(
    ("stuck", "cpu", "clock", "sent"),
    [("sum(range(10**12))", 0.05, 60, "SIGPROF"), ("time.sleep(60)", 60, 0.05, "SIGALRM")],
)
def test_a_reader_that_nobody_watches_ends_itself(stuck, cpu, clock, sent):
    code = (
        "import time; from randomness_lab.files import child; child._GRACE_SECONDS = 0\n"
        f"child._items = lambda *_: {stuck}; child.main()"
    )
    orders = pickle.dumps((guard.Job("f", ReadOptions()), True, cpu, clock, budget.MEMORY)).hex()
    ended = subprocess.run((sys.executable, "-c", code, orders), input=b"", env=os.environ | guard._FRUGAL, check=False)
    assert ended.returncode == -signal.Signals[sent]


@pytest.mark.parametrize(("cpu", "clock", "refused"), [(12, 120, False), (14, 14, True), (1, 131, True)])
def test_a_budget_counts_work_and_is_patient_with_waiting(monkeypatch, cpu, clock, refused):
    table = table_of(b"x\n1\n2\n")
    monkeypatch.setattr(budget, "time", SimpleNamespace(thread_time=lambda: 500, monotonic=lambda: 900))
    sized, pipe = budget.Budget("f", 100), budget.Budget("f", None)
    monkeypatch.setattr(budget, "time", SimpleNamespace(thread_time=lambda: 500 + cpu, monotonic=lambda: 900 + clock))
    pipe.hold(table)
    with pytest.raises(InputError, match="f takes too long") if refused else nullcontext():
        sized.hold(table)


def test_a_budget_does_not_count_other_threads(monkeypatch):
    def work():
        start = time.thread_time()
        while time.thread_time() < start + 0.3:
            pass

    table = table_of(b"x\n1\n2\n")
    monkeypatch.setattr(budget, "SECONDS", 0.25)
    monkeypatch.setattr(budget, "PATIENCE", 10_000)
    mine = budget.Budget("f", 100)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(work).result()
    mine.hold(table)
    work()
    with pytest.raises(InputError, match="f takes too long"):
        mine.hold(table)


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
