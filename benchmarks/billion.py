"""Time and peak memory of whole processes on simulated values: `python -m benchmarks.billion [VALUES]`.

It writes 8 bytes a value to the temporary folder.
"""

import sys
import tempfile
from pathlib import Path

from numpy.lib import format as npy

from randomness_core.stream.nudged import nudged_normal

from .timing import run_command, run_python

_GENERATED = """
from scipy import stats
from randomness_core import caks_test
from randomness_core.stream.nudged import nudged_normal
print(caks_test(nudged_normal({n}), dist=stats.norm()).pvalue, file=sys.stderr)
"""


def main(n: int = 10**9) -> None:
    def show(label: str, measured: tuple[float, float]) -> None:
        print(f"{label}, {n:,} values: {measured[0]:.1f} s, {measured[1]:.0f} MB", flush=True)

    show("caks_test on a generator", run_python(_GENERATED.format(n=n)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "values.npy"
        with path.open("wb") as file:
            npy.write_array_header_1_0(file, {"descr": "<f8", "fortran_order": False, "shape": (n,)})
            file.writelines(piece.tobytes() for piece in nudged_normal(n))
        command = ("stream", str(path), "--dist", "normal:0,1")
        show("stream: CAKS and chi-square (target: under 400 MB)", run_command(*command, "--no-max-gap"))
        show("stream: with max-gap (target: under 650 MB)", run_command(*command))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
