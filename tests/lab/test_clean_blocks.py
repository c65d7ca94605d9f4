"""The quick way through a block must give what the long way gives."""

import os
import random

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import InputError
from randomness_lab.files.cells.amounts import written_amounts
from randomness_lab.files.cells.habits import Habits
from randomness_lab.files.formats.grid import plain_values
from randomness_lab.files.formats.text import blocks
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.tables.table import Table
from randomness_lab.streaming.column import ColumnStream, Reading
from tests.lab.reading import source, table_of

CELLS = [
    "", "NA", "nan", "inf", "1e999", "oops", " 7.5 ", "\u00a07", "+2.5", ".5", "5.", "1,5", "1.500", "<3", "5%", "(4)",
    "5 DR", "Total", "sum", "é", '"', '""', '"8.5"', '"a,b;c"', '"a""b"', '"a\nb"', '5" x', '"1"2', "\0", "\t", "1 2",
]  # fmt: skip
LINES = ["", "Total{0}999{0}999", "Notes", "{0}{0}", "\nsite{0}depth\n" + "4{0}5\n" * 6, "1{0}2{0}3{0}4{0}5", "7"]


def generated(rng):
    mark, width, quote = rng.choice(",,;\t| "), rng.randint(1, 3), rng.choice(["", "", '"'])
    names = rng.choice([["x", "id", "name"], ["x", "2019", "2020"]])[:width]
    spell = rng.choice(["{:.5f}", "{:.0f}", "{:.3f}", "{:e}"]).format
    rows = [[spell(rng.gauss(3, 9)), str(i), f"{quote}r{i}{quote}"][:width] for i in range(150)]
    for _ in range(rng.randint(0, 3)):
        rng.choice(rows[40:])[rng.randrange(width)] = rng.choice(CELLS)
    order, end = rng.sample(range(width), width), rng.choice(["", "", "", mark])
    lines = [mark.join(row[j] for j in order) + end for row in [names, *rows]]
    for _ in range(rng.randint(0, 2)):
        lines.insert(rng.randint(40, 150), rng.choice([lines[0], *LINES]).format(mark))
    return "\n".join(lines) + rng.choice(["\n", "\n", ""])


def everything(text):
    def whole():
        table = table_of(text)
        return {name: table.texts(name) for name in table.columns}, table.lines.tolist(), table.left_out, table.notes

    def streamed():
        reading, stream = Reading(), ColumnStream(source(text), ReadOptions(), "x").opening().stream
        return np.concatenate(list(stream.pieces(reading))).tolist(), reading

    for read in (whole, streamed):
        try:
            yield read()
        except InputError as error:
            yield str(error)


@pytest.mark.slow
def test_a_file_reads_alike_either_way(monkeypatch, threads):
    rng, clean, taken = random.Random(0), blocks.Lines.clean, []
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 300)
    monkeypatch.setattr(blocks.Lines, "clean", lambda *given: taken.append(rows := clean(*given)) or rows)
    for _ in range(int(os.environ.get("CASES", 60))):
        text = generated(rng)
        threads(3)
        quick = list(everything(text))
        with monkeypatch.context() as without:
            threads(1)
            without.setattr(blocks.Lines, "of", lambda *_: None)
            assert quick == list(everything(text)), text
    assert np.mean([rows is not None for rows in taken]) > 0.6


@given(st.from_regex(r"[-+]{0,2}[0-9]{0,3}[.]?[0-9]{0,3}([eEdx_][-+]?[0-9]{0,2})?[-f ]?", fullmatch=True))
def test_a_plain_number_is_what_its_spelling_says(cell):
    cells = pa.array([cell])
    if (values := plain_values(cells)) is not None:
        assert values == written_amounts(Table("", {}, np.ones(1)), "", cells, "point", Habits()).values == float(cell)


@pytest.mark.parametrize(("first", "later", "read"), [("1.234,5", "1.500", 1500), ("0.25", "1.500", 1.5)])
def test_a_clean_block_follows_the_decimal_mark_of_those_before(first, later, read, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 300)
    stream = ColumnStream(source("a;x\n" + f"1;{first}\n" * 50 + f"1;{later}\n" * 200), ReadOptions(), "x")
    assert set(np.concatenate(list(stream.opening().stream.pieces(Reading())))[50:]) == {read}
