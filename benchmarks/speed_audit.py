"""The audit at two sizes and on a large survey, and the order of a million values."""

import tempfile
from functools import partial

import numpy as np

from randomness_core import audit_table, check_order

from .timing import compare, run_command, run_python, seconds


def main() -> None:
    rng = np.random.default_rng(0)
    table = {name: rng.normal(50, 10, 100_000).round(i % 4) for i, name in enumerate("efghijklmnopqrstuvwx")}
    tenth = seconds(partial(audit_table, {name: x[:10_000] for name, x in table.items()}), 3)
    compare("100,000 rows of 20 columns", seconds(partial(audit_table, table), 2), tenth, "20 s, and at most 12x")
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/survey.csv"
        header = ",".join(f"Q{item}" for item in range(40))
        np.savetxt(path, rng.integers(0, 11, (100_000, 40)), "%d", ",", header=header, comments="")
        taken, memory = run_command("audit", path)
        peer, _ = run_python(f"import pandas, scipy.stats; pandas.read_csv({path!r}).describe()")
        compare(f"a survey of 100,000 rows and 40 items, in {memory:.0f} MB", taken, peer, "under 1,000 MB")
    x = rng.random(1_000_000)
    compare("the order of a million values", seconds(partial(check_order, x), 2), seconds(x.argsort, 3), "10 s")


if __name__ == "__main__":
    main()
