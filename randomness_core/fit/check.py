"""All the tests of fit, combined into one calibrated p-value and a verdict."""

from dataclasses import replace

from ..catalogue import in_verdict
from ..distributions.reference import STANDARD_UNIFORM, Dist, family_name
from ..result import Aside, Method, Report, Result
from ..simulation import DEFAULT_SEED
from ..values import ValuesLike
from ..wording import FLAG_LEVEL, STRONG_LEVEL, count, how_often, number, p_equals
from .chi_square import ChiSquare
from .null_model import SIMULATED_VALUES
from .repeats import repeats
from .run import battery
from .sample import Sample, prepare

NOT_PROOF = "A departure is not proof of fraud: the distribution may simply be the wrong one for this data."


def check_fit(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    bins: int | None = None,
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Report:
    """Could these values come from `dist`? Run every test of fit, and give one p-value and a verdict.

    The smallest p-value is ranked against the smallest from each simulated sample. A p-value of 0.01 means that one
    sample in a hundred from `dist` looks this odd. Above 2,000 values the tests are combined by Bonferroni's bound
    instead.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: Five or more values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        bins: The number of bins for the chi-square test; None picks it from the sample's size.
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: each test's function names its own. The combination is this project's own.
    Example:
        >>> import numpy as np
        >>> from scipy import stats
        >>> from randomness_core import check_fit
        >>> x = np.random.default_rng(1).exponential(size=100)  # simulated
        >>> check_fit(x, dist=stats.norm, draws=999).pvalue < 0.01
        True

        Fewer than one normal sample in a hundred strays as far from its fitted curve as these skewed values.
    """
    sample = prepare(x, dist, resolution, seed, least=5)
    tests = tuple(replace(t, bins=bins) if isinstance(t, ChiSquare) else t for t in in_verdict("values", sample.model))
    together = battery(tests, sample.model, draws, seed)
    pvalue, results = together.run(sample, sample.u)
    method: Method = "exact" if sample.outside else "asymptotic" if together.bound else "simulated"
    pvalue = 0.0 if sample.outside else pvalue
    notes = sample.notes + together.seed_notes(sample, pvalue)
    if method == "asymptotic":
        notes += (Aside(f"Above {SIMULATED_VALUES:,} values the tests are combined by Bonferroni's cautious bound."),)
    elif method == "simulated" and pvalue <= 1 / (1 + together.draws):
        notes += (f"None of {together.draws:,} simulated samples was this odd, so the p-value is an upper bound.",)
    repeated = repeats(sample, seed, draws)
    if repeated.statistic:
        note = f"{repeated.summary} ({p_equals(repeated.pvalue)}, apart from the verdict.)"
        notes += (note if repeated.pvalue <= FLAG_LEVEL else Aside(note),)
    if pvalue <= FLAG_LEVEL:
        notes += (NOT_PROOF,)
    return Report(
        n=sample.n,
        pvalue=pvalue,
        verdict=_verdict(pvalue, sample, results),
        method=method,
        notes=notes,
        results=results,
        details={"sample": sample, "repeats": repeated, "weights": together.weights},
    )


def _verdict(pvalue: float, sample: Sample, results: dict[str, Result]) -> str:
    article = "this" if not sample.model.fitted else "an" if family_name(sample.dist)[0] in "aeio" else "a"
    name = f"{article} {family_name(sample.dist)} distribution"
    if sample.outside:
        return f"The values do not fit {name}. It cannot give {count(sample.outside, 'value')} of the {sample.n:,}."
    distance = results["ks"].statistic
    size = f"The data and the curve are at most {number(100 * distance, 2)} percentage points apart"
    if pvalue > FLAG_LEVEL:
        caution = "So few values can hide a lot." if sample.n < 30 else "No test can prove a fit."
        return f"The values are consistent with {name}. {size}, which chance explains. {caution}"
    size += ": a small departure in overall shape" if distance < 0.02 else ""
    headline = "do not fit" if pvalue <= STRONG_LEVEL else "may not fit"
    return f"The values {headline} {name}. {size}. Chance gives data this odd {how_often(pvalue)}."
