"""Repeat an experiment from the papers, and print ours beside theirs: `python -m benchmarks.reproduce NAME [RUNS]`."""

import sys

from randomness_core.papers.registry import EXPERIMENTS
from randomness_core.papers.table import side_by_side


def main(name: str = "", runs: str = "") -> None:
    if name not in EXPERIMENTS:
        sys.exit(f"Name one of: {', '.join(EXPERIMENTS)}.")
    experiment = EXPERIMENTS[name]
    rows = side_by_side(experiment.run(int(runs or experiment.full), 0))
    print(f"| {experiment.measure} | {' | '.join(list(rows[0])[1:])} |\n|{'---|' * len(rows[0])}")
    for row in rows:
        print(f"| {' | '.join(row.values())} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
