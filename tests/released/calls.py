"""The calls and commands whose answers are recorded, on simulated data. Add to them; never change one."""

import inspect
import itertools

import numpy as np
from scipy import stats

import randomness_core as core
from tests.released.surface import SAMPLES

# NumPy promises that RandomState, unlike its newer generators, will always give the same numbers.
_RNG = np.random.RandomState(0)
X, Y, Z = _RNG.random_sample((3, 60))
COUNTS = _RNG.poisson(2, 100)
ROLLS = _RNG.randint(1, 7, 100)
AMOUNTS = [f"{amount:.2f}" for amount in 10 ** _RNG.uniform(1, 4, 300)]
FLIPS = "HTHHTTTHTHHHHTTHTHTTHHTHTTTTTHHTHTHHHTHT"
# The six masses from position 10 are copied to position 70.
MASSES = _RNG.normal(50, 9, 100).round(2)
MASSES[70:76] = MASSES[10:16]
TABLE = {"site": ["north", "south"] * 50, "mass": MASSES, "calls": COUNTS, "roll": ROLLS}

# A name, and the function with its data and options.
CALLS = {
    "grade a coin": ("grade", [FLIPS], {"p": 0.4}),
    "grade a die": ("grade", ["".join(map(str, ROLLS))], {}),
    "grade letters": ("grade", ["RPSSRPPRSRSPRRPSPSRPSSRP"], {"alphabet": "RPS"}),
    "grade labels": ("grade", [ROLLS.tolist()], {"alphabet": list(range(1, 9))}),
    "fit uniform": ("check_fit", [X], {"bins": 5}),
    "fit a normal": ("check_fit", [X], {"dist": stats.norm}),
    "fit by name": ("check_fit", [X], {"dist": "lognormal"}),
    "fit rounded down": ("check_fit", [np.floor(X * 100) / 100], {"resolution": 0.01, "rounding": "down"}),
    "fit a given Poisson": ("check_fit", [COUNTS], {"dist": stats.poisson(2)}),
    "fit a Poisson": ("check_fit", [COUNTS], {"dist": stats.poisson}),
    "fit a binomial by name": ("check_fit", [COUNTS], {"dist": "binomial:10"}),
    "order": ("check_order", [X], {}),
    "digits": ("check_digits", [AMOUNTS], {}),
    "two groups": ("compare_samples", [[X, Y]], {}),
    "three groups": ("compare_samples", [{"x": X, "y": Y, "z": Z}], {}),
    "paired": ("compare_samples", [[X, Y]], {"paired": True}),
    "equal counts": ("counts_test", [[18, 25, 17]], {}),
    "counts by label": ("counts_test", [{"red": 70, "white": 30}, {"white": 1, "red": 3}], {}),
    "first digit": ("first_digit_test", [AMOUNTS], {}),
    "last digit": ("last_digit_test", [AMOUNTS], {}),
    "repeats": ("repeats_test", [X.round(2)], {"resolution": 0.01, "rounding": "nearest"}),
    "caks": ("caks_test", [X], {"chunk_size": 20}),
    "two samples": ("two_sample_test", [X, Y], {}),
    "k samples": ("ssp_ksample_test", [[X, Y, Z]], {}),
    "independence": ("ssp_independence_test", [X, Y], {}),
}
for _test in ("human", "binomial", "runs", "longest_run", "pairs", "last_equalisation", "walsh"):
    CALLS[_test] = (f"{_test}_test", [FLIPS], {})
for _test in ("max_gap", "min_gap", "chi_square", "ks", "cvm", "ad", "ssp"):
    CALLS[_test] = (f"{_test}_test", [X], {})


def results_of(name, seed):
    """Make the call, and return its results by key, whether it gives a report or one result."""
    function_name, data, options = CALLS[name]
    function = getattr(core, function_name)
    accepted = inspect.signature(function).parameters
    quick = {option: value for option, value in {"seed": seed, "draws": 199}.items() if option in accepted}
    answer = function(*data, **options, **quick)
    if isinstance(answer, core.Report):
        return answer.results
    return {answer.name: answer}


RUNS = {
    "grade": "grade HTHHTTTHTHHHHTTHTHTT --bias 0.4 --seed 1 --draws 99",
    "fit": "fit data.csv --column a --where g=x --dist normal --resolution 0.001 --bins 5 --draws 99 --html out.html",
    "digits": "digits data.csv --column 1 --where g=x --delimiter comma --decimal point --header --encoding utf-8",
    "groups": "compare data.csv --column a --group g --draws 99",
    "columns": "compare data.csv --column a --column b --draws 99",
    "independence": "compare data.csv --independence --column a --column b --draws 99",
    "monitor": "compare data.csv --column a --column b --monitor --window 10 --ambient 30 --alpha 0.1 --statistic ks "
    "--save-detector out.json",
    "detector": "compare data.csv --column b --detector detector.json",
    "stream": "stream data.csv --column a --dist normal:0,1 --resolution 0.001 --chunk-size 20",
    "one pass": "stream data.csv --column a --dist normal:0,1 --no-max-gap",
    "dice": "grade 3 1 6 2 4 5 2 1 6 3 5 4 1 3 5 2 6 4 4 1 3 6 2 5 --draws 99",
    "alphabet": "grade 7 12 3 20 15 9 1 18 6 14 --alphabet 1-20 --draws 99",
    "dice in a file": "grade table.csv --column roll --alphabet 123456 --draws 99",
    "audit": "audit table.csv --group site --html out.html --verbose",
    "order": "order data.csv --column a --where g=x --seed 1 --draws 99",
    "counts": "counts table.csv --column roll --labels 1-6 --where site=north --draws 99",
    "tally": "counts tally.csv --column colour --count seen --expect red=3,white=1",
    "lottery": "counts lottery.csv --column first --column second --labels 1-6 --no-replacement --draws 99",
    "discrete fit": "fit table.csv --column calls --dist poisson --draws 99",
    "pooled fit": "fit data.csv --column a --column b --dist normal --rounding down --draws 99",
    "paired": "compare data.csv --paired --column a --column b --draws 99",
}


def write_inputs(folder):
    rows = np.random.default_rng(0).normal([0, 2], 1, (60, 2))
    lines = (f"{a:.3f},{b:.3f},{'xyz'[i % 3]}\n" for i, (a, b) in enumerate(rows))
    (folder / "data.csv").write_text("a,b,g\n" + "".join(lines))
    (folder / "detector.json").write_bytes((SAMPLES / "detector_1.json").read_bytes())
    rows = (",".join(map(str, row)) + "\n" for row in zip(*TABLE.values(), strict=True))
    (folder / "table.csv").write_text(",".join(TABLE) + "\n" + "".join(rows))
    (folder / "tally.csv").write_text("colour,seen\nred,70\nwhite,30\n")
    draws = (f"{first},{second}\n" for first, second in itertools.permutations(range(1, 7), 2))
    (folder / "lottery.csv").write_text("first,second\n" + "".join(draws))
