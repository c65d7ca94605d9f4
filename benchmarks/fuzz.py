"""Fuzz one of our parsers: any failure but an `InputError` is a fault, and so is a line of a table that is lost.

    pip install atheris
    python -m benchmarks.fuzz tables|flips|links|detector [libFuzzer's options, such as -max_total_time=300]

Each new kind of fault is printed with its input, and the run goes on.
"""

import sys
import tempfile
import traceback
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["randomness_lab", "randomness_core.coins.flips", "randomness_core.compare"]):
    from randomness_core import Detector, InputError
    from randomness_lab.files.cells.labels import label_notes
    from randomness_lab.files.formats.source import Source
    from randomness_lab.files.options import ReadOptions
    from randomness_lab.files.reader import read_table
    from randomness_lab.grade.links import from_query, to_query
    from randomness_lab.layouts.columns import Columns
    from randomness_lab.layouts.groups.layouts import GROUPS
    from randomness_lab.layouts.request import Request
    from randomness_lab.layouts.sample.layouts import SAMPLES
    from randomness_lab.layouts.sequences.read import read_sequences
    from randomness_lab.layouts.tally.layouts import TALLIES


def tables(data: bytes) -> None:
    table = read_table(Source.of_bytes("f", data))
    if data.isascii() and not set(data) & set(b'"\0'):
        lines = {*table.lines.tolist(), *(row[0] for row in table.left_out.rows()), table.start}
        assert lines == set(range(1, len(data.splitlines()) + 1)), "a line is lost"
    label_notes(table, next(iter(table.columns)))
    name = list((table.tables or [table])[0].columns)[-1]
    for question in (SAMPLES, TALLIES, GROUPS):
        with suppress(InputError):
            assert question.read(Columns.of(table)).sentence
    SAMPLES.read(Columns.of(table, Request(column=(name,)))).data.numbers.written()


def flips(data: bytes) -> None:
    assert read_sequences(Source.of_bytes("f", data), Request(several=len(data) % 2 == 0), ReadOptions()).sentence


def links(data: bytes) -> None:
    text = data.decode("utf-8", "replace")
    to_query(from_query({"packed" if text[:1].isdigit() else "flips": text}))


def detector(data: bytes) -> None:
    Detector.from_json(data).to_json()


def seeds(target: str) -> list[str]:
    if target == "detector":
        return [Detector.train(list(range(40)), n=5, m=3, draws=19, alpha=0.1).to_json()]
    return {
        "tables": [
            "Blue,Red\n5.1,2\n\nTitle\nid,Red,Blue\n1,2,3\n2,4,5\n,Total,8\nSD,1,1\n",
            'a;b\n"x\ny";1,5\n"z;2,5\nNorth total;4\nMean;2\n',
            "d\tQ1\tQ1\nA day\tHow many?\tWhy so?\n2025-01-01\t$1,200\t<0.5\nNA\t(3)\t1:30\n",
            "1 2 3\n4 5\n",
        ],
        "flips": ["HTTH heads, 1.0", "id,sequence\nAna,00101100\nBo,1.01E+31\n", "n;side\n1;H\n2;T\n3;T\n"],
        "links": ["1.12.q8A", "HTTH", "h-t-h", "yes no yes"],
    }[target]


def main() -> None:
    target, seen = sys.argv[1], set()
    parse = {parser.__name__: parser for parser in (tables, flips, links, detector)}[target]

    def attempt(data: bytes) -> None:
        try:
            parse(data)
        except InputError:
            pass
        except Exception as error:
            ours = [
                frame for frame in traceback.extract_tb(error.__traceback__) if "site-packages" not in frame.filename
            ]
            if (place := (ours[-1].filename, ours[-1].lineno)) not in seen:
                seen.add(place)
                print(f"FAULT {place} {error!r:.200} {data!r}", flush=True)

    with tempfile.TemporaryDirectory() as corpus:
        for i, seed in enumerate(seeds(target)):
            Path(corpus, str(i)).write_text(seed, encoding="utf-8")
        atheris.Setup([sys.argv[0], corpus, "-max_len=600", "-len_control=0", "-timeout=20", *sys.argv[2:]], attempt)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
