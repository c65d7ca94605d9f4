"""`python -m benchmarks.verdicts [PART...]` prints the manual's table. A part is a module of this folder."""

import sys
from importlib import import_module

print("| Case | Ours | SciPy | Its test |\n|---|---|---|---|")
for part in sys.argv[1:] or ("coins", "fit", "digits", "compare", "order"):
    for case, ours, peer, theirs in import_module(f".{part}", __package__).rows():
        print(f"| {case} | {100 * ours:.1f} | {'' if theirs is None else f'{100 * theirs:.1f}'} | {peer} |", flush=True)
