"""How simulated sheets fare in every layout: `python -m benchmarks.layouts`.

The seeds are ones that no test uses.
"""

from collections import Counter

from tests.lab.layouts.sheets import KINDS, trial

SEEDS = range(10_000, 10_500)
OUTCOMES = ("right", "question", "refused", "wrong")


def main() -> None:
    print("| Data | Sheets | Answered as the plain data | A question | Refused | Another answer |")
    print("|---|---|---|---|---|---|")
    every = Counter[str]()
    for kind, (_, _, layouts) in KINDS.items():
        outcomes = Counter(trial(kind, layout, seed)[1] for layout in layouts for seed in SEEDS)
        every += outcomes
        print(_row(kind.capitalize(), outcomes))
    print(_row("All", every))


def _row(name: str, outcomes: Counter[str]) -> str:
    cells = (f"{outcomes[outcome]:,} ({outcomes[outcome] / outcomes.total():.1%})" for outcome in OUTCOMES)
    return f"| {name} | {outcomes.total():,} | {' | '.join(cells)} |"


if __name__ == "__main__":
    main()
