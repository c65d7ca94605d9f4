"""First digits against Benford's law, and last digits against an even spread."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy import stats

from ..arrays import Floats, Ints
from ..errors import InputError
from ..ranking import Alternative, Ranking, check_alternative
from ..result import Report, Result
from ..simulation import DEFAULT_SEED, bonferroni, choose_draws, simulate, stream
from ..values import ValuesLike
from ..wording import FLAG_LEVEL, STRONG_LEVEL, Lesson, about, count, format_pvalue, how_often, number, percent
from .spec import Formula
from .written import Written, first_digits, last_digits, read_written

BENFORD = tuple(np.log10(1 + 1 / np.arange(1, 10)))
_EVEN = (0.1,) * 10
_LIMIT_HOLDS = 500  # the rarest first digit then expects over 20
_MATHS = r"""With counts $O_d$ and expected counts $E_d = n\,%s$,

$$X^2=\sum_d\frac{(O_d-E_d)^2}{E_d}.$$

The p-value is twice the smaller tail, so counts that are too good are flagged too."""

LESSONS = {
    "first_digit": Lesson(
        title="First digits",
        asks="Do about 30% of the values start with 1, and under 5% with 9, as Benford's law says?",
        catches="Invented amounts, and amounts kept just under a limit.",
        misses="Anything in data of a narrow range, such as heights, where the law does not hold.",
        axis="Chi-square",
        maths=_MATHS % r"\log_{10}(1+1/d)",
    ),
    "last_digit": Lesson(
        title="Last digits",
        asks="Is each last digit about equally common?",
        catches="Guessed values, favourite digits, and counts made too even.",
        misses="Forgeries made by a computer. Prices and estimates fail it honestly.",
        axis="Chi-square",
        maths=_MATHS % "/10",
    ),
}


def first_digit_test(
    values: ValuesLike | Written,
    *,
    alternative: Alternative = "two-sided",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test first significant digits against Benford's law by Pearson's chi-square. Takes numbers or their text.

    Signs are ignored and zeros left out. A statistic near 8 is usual. A note says when the data is of a kind
    that cannot be expected to follow the law.
    """
    written = read_written(values)
    digits = first_digits(written)
    sizes = np.abs(written.values[digits > 0])
    if len(sizes) < 2:
        raise InputError("Fewer than two values have a first digit, since zero has none. Choose other data.")
    zeros = len(digits) - len(sizes)
    notes = (f"Left out {count(zeros, 'zero')}: zero has no first digit.",) if zeros else ()
    low, high = np.log10(np.quantile(sizes, [0.01, 0.99]))
    doubt = ""
    if high - low < 2:
        doubt = "they span less than two orders of magnitude"
    elif np.mean(sizes < 10) > 0.2 and not (sizes % 1).any():
        doubt = "many are small whole numbers"
    doubt = doubt and f"These values cannot be expected to follow Benford's law: {doubt}."
    return _digit_result("first_digit", digits, BENFORD, notes, doubt, alternative, seed, draws)


def last_digit_test(
    values: ValuesLike | Written,
    *,
    alternative: Alternative = "two-sided",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test last digits against an even spread by Pearson's chi-square. Text keeps its trailing zeros.

    Numbers are read at the column's resolution. A statistic near 9 is usual; 0.5 is too even, with p = 0.00006.
    """
    written = read_written(values)
    digits, units, notes = last_digits(written)
    sizes = np.abs(written.values)
    doubt = ""
    if np.ptp(np.quantile(written.values, [0.1, 0.9])) < 20 * np.median(units):
        doubt = "they differ by only a few steps of their last digit"
    elif len(sizes) * (0.3 * np.mean(sizes < 9.5 * units)) ** 2 > 2:  # such values would add this to the statistic
        doubt = "many have a single digit"
    elif step := _computed_step(written.values, units):
        doubt = f"all are multiples of {number(step, 6)}, as after a tax or a change of units"
    doubt = doubt and f"These values cannot be expected to have even last digits: {doubt}."
    if not (digits % 5).any():
        notes += ("Every value ends in 0 or 5. If they were rounded that way on purpose, this test does not apply.",)
    return _digit_result("last_digit", digits, _EVEN, notes, doubt, alternative, seed, draws)


def _computed_step(values: Floats, units: Floats) -> float:
    """A common factor that rules out some last digits, and that nobody would round to; or 0."""
    if np.ptp(units) or np.abs(values).max() > 1e15 * units[0] or len(np.unique(values)) < 10:
        return 0.0
    factor = int(np.gcd.reduce(np.rint(values / units[0]).astype(np.int64)))
    return factor * float(units[0]) if math.gcd(factor, 10) > 1 and 10**15 % factor else 0.0


def check_digits(values: ValuesLike | Written, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Both digit tests. The verdict combines, by Bonferroni's bound, those that suit the data."""
    written = read_written(values)
    results = {
        r.name: r for r in (test(written, seed=seed, draws=draws) for test in (first_digit_test, last_digit_test))
    }
    used = [result for result in results.values() if result.details["applies"]]
    notes = tuple(
        f"The verdict leaves out the {LESSONS[name].title.lower()}. {result.notes[0]}"
        for name, result in results.items()
        if not result.details["applies"]
    )
    if not used:
        verdict = "Neither digit test suits this data. Its digits say nothing about tampering."
        return Report(n=len(written.values), pvalue=1, verdict=verdict, method="exact", notes=notes, results=results)
    pvalue = float(bonferroni([result.pvalue for result in used]))
    oddest = min(used, key=lambda result: result.pvalue)
    verdict = f"The {LESSONS[oddest.name].title.lower() if len(used) == 1 else 'digits'} look ordinary. "
    verdict += "That does not prove the numbers are genuine."
    if pvalue <= FLAG_LEVEL:
        look = "are" if pvalue <= STRONG_LEVEL else "may be"
        verdict = f"The {LESSONS[oddest.name].title.lower()} {look} unusual. Chance gives this {how_often(pvalue)}."
        notes += ("Odd digits are not proof of fraud: fixed prices, limits and honest rounding also cause them.",)
    return Report(
        n=len(written.values), pvalue=pvalue, verdict=verdict, method=oddest.method, notes=notes, results=results
    )


def _pearson(counts: Ints, shares: tuple[float, ...]) -> Floats:
    expected = counts.sum(axis=-1, keepdims=True) * np.array(shares)
    return ((counts - expected) ** 2 / expected).sum(axis=-1)


@lru_cache(32)
def _null(n: int, shares: tuple[float, ...], alternative: Alternative, draws: int, seed: int) -> Ranking:
    rng = stream(seed, "digit null", n)
    statistics = simulate(lambda rows: _pearson(rng.multinomial(n, shares, rows), shares), draws, width=len(shares))
    return Ranking(statistics, alternative)


def _digit_result(
    name: str,
    digits: Ints,
    shares: tuple[float, ...],
    notes: tuple[str, ...],
    doubt: str,
    alternative: Alternative,
    seed: int,
    draws: int | None,
) -> Result:
    check_alternative(alternative)
    labels = np.arange(10 - len(shares), 10)
    counts = np.bincount(digits[digits >= 0], minlength=10)[labels]
    n, df = int(counts.sum()), len(shares) - 1
    statistic, expected = _pearson(counts, shares), n * np.array(shares)
    if n < _LIMIT_HOLDS:
        null = _null(n, shares, alternative, choose_draws(draws), seed)
        fields: dict = {"statistic": statistic, "pvalue": null.pvalues(statistic), "method": "simulated"}
        fields |= {"null": null.distribution(float(statistic)), "draws": null.draws, "seed": seed}
        notes += null.floor_notes(statistic)
    else:
        step = 10 / n  # counts are whole, so a perfect match is not infinitely rare
        limit = Formula(lambda x: (stats.chi2.cdf(x + step, df), stats.chi2.sf(x, df)), (0, 30), "asymptotic")
        fields = limit.evidence(float(statistic), alternative)
        if alternative == "two-sided":
            notes += (f"The upper tail alone, as most tools report, is {format_pvalue(stats.chi2.sf(statistic, df))}.",)
    worst = int(np.argmax(np.abs(counts - expected) / np.sqrt(expected)))
    summary = (
        f"The furthest off is {labels[worst]}: {count(int(counts[worst]), 'value')} ({percent(counts[worst] / n)}), "
        f"where about {about(expected[worst])} ({percent(shares[worst])}) are expected."
    )
    fields |= {"observed": counts, "expected": expected, "summary": summary}
    result = Result(
        name=name,
        notes=(doubt, *notes) if doubt else notes,
        details={"digits": digits, "labels": labels, "applies": not doubt},
        **fields,
    )
    too_even = result.pvalue <= FLAG_LEVEL and statistic < df - 1
    return (
        replace(result, summary=f"The counts are closer to perfect than chance allows. {summary}")
        if too_even
        else result
    )
