"""`python -m benchmarks.audit_scenarios [RUNS]` prints the share of each kind of file that the audit flags."""

import sys

import numpy as np

from .honest import HONEST
from .tables import pvalue
from .tampered import TAMPERED


def main(runs: int = 300, first_seed: int = 10_000) -> None:
    for heading, scenarios in (("Something was copied", TAMPERED), ("Nothing was copied", HONEST)):
        print(f"\n| {heading} | Flagged |\n|---|---|")
        for words, make in scenarios.items():
            flagged = [pvalue(make, first_seed + run) <= 0.05 for run in range(runs)]
            print(f"| {words} | {np.mean(flagged):.1%} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
