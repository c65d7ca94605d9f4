"""What a command loads decides how soon it answers."""

import subprocess
import sys

import numpy as np
import pytest

_RUN = """
import atexit, sys
from randomness_lab.cli.main import main
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
main()
"""
_SLOW = {"scipy.stats", "scipy.signal", "scipy.optimize", "pandas", "streamlit", "plotly"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        ("--help", {"numpy", *_SLOW}),
        ("fit a.csv --dist normal --html a.html", {"pandas", "streamlit"}),
        ("compare --help", {"numpy", *_SLOW}),
        ("grade HTTHHTHTTTHHTHTHHHTTHTHTTHHHTHTT", {"pyarrow", *_SLOW}),
        ("fit a.csv --dist normal", _SLOW),
        ("stream a.csv --dist normal:0,1 --chunk-size 10000", _SLOW),
    ],
)
def test_a_command_loads_only_what_it_needs(arguments, unwanted, tmp_path):
    np.savetxt(tmp_path / "a.csv", np.random.default_rng(0).normal(size=30_000), "%.5f")
    command = [sys.executable, "-c", _RUN, *arguments.split()]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "typer" in done.stderr.split()
    assert not unwanted & set(done.stderr.split())
