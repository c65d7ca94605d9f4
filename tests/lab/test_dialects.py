import csv
import gzip
import io
import random

import pytest

from randomness_core import InputError
from randomness_lab.files.formats.text import blocks
from randomness_lab.files.options import ReadOptions
from randomness_lab.streaming import partitions
from randomness_lab.streaming.column import ColumnStream, Reading
from tests.lab.reading import accounted, source, table_of, values

WORDS = ["fine", "a, b", "x; y", "p|q", 'said "no"', '12" pipe', "two\nlines", "1 High St,\nFlat 2, Town\n\nAB1", "é"]


def generated(rng, words):
    """A table's rows, and the column of its scores."""
    order = rng.sample(range(3), 3)
    rows = [[str(i), rng.choice(words), f"{rng.random():.4f}"] for i in range(rng.randint(8, 60))]
    return [[row[j] for j in order] for row in [["id", "remark", "score"], *rows]], order.index(2)


@pytest.mark.parametrize("seed", range(2))
def test_any_dialect_reads_back_with_every_row_accounted_for(seed, monkeypatch):
    rng = random.Random(seed)
    for _ in range(50):
        monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", rng.choice([600, 1 << 20]))
        rows, _ = generated(rng, rng.sample(WORDS, rng.randint(1, 4)))
        written = [["Results"], []] * rng.randint(0, 1) + rows
        for _ in range(rng.randint(0, 2)):
            written.insert(rng.randint(len(written) - 5, len(written)), rng.choice([[], rows[0]]))
        text, starts = io.StringIO(), []
        quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        writer = csv.writer(text, delimiter=rng.choice(",;\t|"), quoting=quoting, lineterminator="\n")
        for row in written:
            starts.append(text.getvalue().count("\n") + 1)
            writer.writerow(row)
        content = text.getvalue().replace("\n", rng.choice(["\n", "\r\n", "\r"]))
        table = table_of(content.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])))
        assert [[name, *table.texts(name)] for name in table.columns] == [list(c) for c in zip(*rows, strict=True)]
        assert accounted(table) == starts


@pytest.mark.parametrize("seed", range(2))
def test_stray_quotation_marks_lose_no_row(seed, monkeypatch):
    rng = random.Random(seed)
    for _ in range(50):
        monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", rng.choice([400, 1 << 20]))
        rows, score = generated(rng, ["fine", "so so", *rng.choice([[], ['"well quoted"']])])
        for row in rng.sample(rows[1:], rng.randint(1, 3)):
            row[rows[0].index("remark")] = rng.choice(['"open', 'shut"', '5" nail', '"'])
        mark = rng.choice(",;\t")
        table = table_of("".join(mark.join(row) + "\n" for row in rows))
        assert table.texts("score") == [row[score] for row in rows[1:]]
        assert accounted(table) == list(range(1, len(rows) + 1))


@pytest.mark.parametrize(
    ("text", "column", "expected"),
    [
        ('id,note,x\n1,"' + "line\n" * 2_000 + '",0.5\n2,"ok",1.5\n', "x", [0.5, 1.5]),
        ("x,address\n" + '1.5,"Flat 2\n12, High Street"\n' * 3, "x", [1.5] * 3),
        ("x,tags\n1.5,a;b\n2.5,c;d\n3.5,e;f;g\n", "x", [1.5, 2.5, 3.5]),
        ('x\n1\n"2\n3\n4"\n5\n', "x", [1, 3, 5]),
        ("<0.5\n0.99\n<0.5\n0.75\n", None, [0.99, 0.75]),
    ],
    ids=range(5),
)
def test_awkward_records(text, column, expected):
    assert values(text, column) == expected


def test_a_file_that_stops_inside_a_quoted_cell_is_refused():
    with pytest.raises(InputError, match=r"line 3 is never closed.*truncated"):
        table_of('"a","b"\n"1","2.5"\n"3","4.')


def test_an_inch_mark_does_not_move_a_cut_into_a_quoted_cell(monkeypatch):
    monkeypatch.setattr(partitions, "SMALLEST_PART", 1)
    text = 'x,note\n1.5,5" nail\n' + "".join(f'{i}.5,"a\n7\n8\n9\nb"\n' for i in range(300))
    parts = partitions.rough_parts(ColumnStream(source(text), ReadOptions(), "x"), 700)
    parts = partitions.numbered(parts, [partitions.count_marks(part) for part in parts])
    assert [v for part in parts for piece in part.pieces(Reading()) for v in piece] == values(text, "x")


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        *(
            ("cp1250", w)
            for w in ("wartość Łódź Gdańsk", "ilość", "počet Plzeň Dvořák", "idő Győr tűz", "żółć Białystok")
        ),
        *(("mac_roman", w) for w in ("Größe Köln München", "durée Genève", "año García", "Temp°C")),
        *(
            ("cp1252", w)
            for w in ("Größe Köln", "Hélène Søren Muñoz João", "cœur m³ µg £ ±", "città però", "l’été – 5€")
        ),
        *(("cp1252", w) for w in ("Nº 1ª", "Þór Ægir", "Škoda", "north–south", "crème où Ærø")),
        ("cp1251", "значение Москва Казань средняя температура воздуха в городе за последний месяц"),
    ],
)
def test_code_pages(encoding, words):
    text = "name;x\n" + "".join(f"{word};1,5\n" for word in words.split())
    assert table_of(text.encode(encoding)).texts("name") == words.split()


@pytest.mark.parametrize("stray", [b"\xe9", b"\0"])
def test_a_stray_byte_does_not_spoil_unicode(stray):
    table = table_of("name,größe\nZoë,1\nRené,2\nBo".encode() + stray + b"b,3\n")
    assert table.texts("größe") == ["1", "2", "3"]


@pytest.mark.parametrize(
    ("start", "repeated", "message"),
    [("", "0.5,", "a line of over"), ("a,b\n1,2\n", ",", "a line of over"), ("", "\n", "empty")],
)
def test_endless_lines_are_refused(start, repeated, message):
    with pytest.raises(InputError, match=message):
        table_of(gzip.compress(start.encode()) + gzip.compress(repeated.encode() * 1_000_000, 1) * 100)


@pytest.mark.slow
def test_a_long_list_on_one_line_is_read():
    assert len(values("1, " * 101_000)) == 101_000
