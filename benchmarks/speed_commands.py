"""Whole processes, beside the few lines that a user would write instead. It writes up to 800 MB at a time."""

import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

from .timing import compare, run_command, run_python

_ANDERSON = """import warnings, pandas, scipy.stats
warnings.simplefilter("ignore")
scipy.stats.anderson(pandas.read_csv({!r})["value"])"""
_READ = "import pyarrow.csv\nfor batch in pyarrow.csv.open_csv({!r}): pass"
_SORT = """import numpy
values = numpy.load({!r}, mmap_mode="r")
for start in range(0, len(values), 10**6): numpy.sort(values[start : start + 10**6])"""


def write_csv(path: Path, values: np.ndarray, *, numbered: bool) -> None:
    columns = ({"id": np.arange(len(values))} if numbered else {}) | {"value": values}
    with path.open("wb") as file:
        file.write(",".join(columns).encode() + b"\n")
        csv.write_csv(pa.table(columns), file, csv.WriteOptions(include_header=False))


def _cases(folder: Path) -> Iterator[tuple[str, tuple[str, ...], str, str]]:
    """A label, our arguments, the peer's code, and the target."""
    rng, text, array = np.random.default_rng(0), folder / "values.csv", folder / "values.npy"
    yield "--help", ("--help",), "import numpy", "3x"
    yield "grade, 32 flips", ("grade", "HTTHHTHTTTHHTHTHHHTTHTHTTHHHTHTT"), "import scipy.stats", "1x"
    for label, places in (("all digits", 15), ("4 decimals", 4)):
        write_csv(text, rng.normal(50, 10, 10**6).round(places), numbered=True)
        yield f"fit, 10^6 rows, {label}", ("fit", str(text), "--dist", "normal"), _ANDERSON.format(str(text)), "1.3x"
    for label, places, numbered in (("all digits, and an id", 15, True), ("6 decimals, alone", 6, False)):
        write_csv(text, rng.normal(size=2 * 10**7).round(places), numbered=numbered)
        label = f"stream, CSV of 2 x 10^7 values, {label} ({text.stat().st_size / 1e6:.0f} MB)"
        yield label, ("stream", str(text), "--dist", "normal:0,1"), _READ.format(str(text)), "3x, and 430 MB"
    text.unlink()
    draws: dict[str, Callable[[int], np.ndarray]] = {"uniform:0,1": rng.random, "normal:0,1": rng.standard_normal}
    for dist, draw in draws.items():
        np.save(array, draw(10**8))
        label = f"stream, .npy of 10^8 values, {dist}"
        yield label, ("stream", str(array), "--dist", dist), _SORT.format(str(array)), "3x"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for label, arguments, peer, target in _cases(Path(folder)):
            turns = np.array([(*run_command(*arguments), run_python(peer)[0]) for _ in range(5)])
            ours, _, theirs = np.median(turns, axis=0)
            compare(f"{label}, peak {turns[:, 1].max():.0f} MB", ours, theirs, target)


if __name__ == "__main__":
    main()
