"""Repeat an experiment from the papers, and print ours beside theirs: `python -m benchmarks.reproduce NAME [RUNS]`."""

import sys
from collections import defaultdict

from randomness_core.papers.registry import EXPERIMENTS
from randomness_core.wording import number


def main(name: str = "", runs: str = "") -> None:
    if name not in EXPERIMENTS:
        sys.exit(f"Name one of: {', '.join(EXPERIMENTS)}.")
    experiment = EXPERIMENTS[name]
    rows: dict[str, dict[str, str]] = defaultdict(dict)
    for figure in experiment.run(int(runs or experiment.full), 0):
        theirs = "" if figure.published is None else f" ({figure.published:g})"
        rows[figure.setting][figure.test] = number(figure.ours, 3) + theirs
    tests = list(dict.fromkeys(test for row in rows.values() for test in row))
    print(f"| {experiment.measure} | {' | '.join(tests)} |\n|{'---|' * (len(tests) + 1)}")
    for setting, row in rows.items():
        print(f"| {setting} | {' | '.join(row.get(test, '') for test in tests)} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
