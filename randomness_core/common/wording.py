"""How p-values and counts are put into words. Verdict levels live here, away from the statistics."""

import math
from collections.abc import Sequence

SMALLEST_PVALUE = 1e-300
"""Smaller p-values are reported as this bound."""

FLAG_LEVEL = 0.05
"""A verdict flags data whose p-value is at most this."""
STRONG_LEVEL = 0.001
"""At or below this p-value, a verdict uses stronger words."""


def format_pvalue(pvalue: float) -> str:
    """Two significant digits, never "0.00", and never rounded across the 5% line."""
    if pvalue <= SMALLEST_PVALUE:
        return "< 1e-300"
    if pvalue < 1e-4:
        return f"{pvalue:.1e}"
    if FLAG_LEVEL < pvalue < 0.0505:
        return f"{max(pvalue, 0.0501):.4f}"
    return f"{pvalue:#.2g}"


def p_equals(pvalue: float) -> str:
    """Such as "p = 0.03", or "p < 1e-300"."""
    return with_p(format_pvalue(pvalue))


def format_pvalue_simply(pvalue: float) -> str:
    """For students, who may not have met scientific notation: very small p-values are all "< 0.001"."""
    if pvalue < STRONG_LEVEL:
        return f"< {STRONG_LEVEL}"
    return format_pvalue(pvalue)


def with_p(formatted: str) -> str:
    """A formatted p-value with its "p" in front."""
    if formatted.startswith("<"):
        return f"p {formatted}"
    return f"p = {formatted}"


def how_often(pvalue: float, *, is_upper_bound: bool = False) -> str:
    """A p-value as a frequency: "about 1 time in 250", or "fewer than 1 time in 10,000" for an upper bound."""
    if pvalue < 1e-9:
        return "less than once in a billion tries"
    if pvalue > 0.995:
        return "nearly every time"
    if is_upper_bound:
        return _fewer_than(pvalue)
    if pvalue >= 0.1:
        return f"about {round(100 * pvalue)} times in 100"
    return f"about 1 time in {float(f'{1 / pvalue:.2g}'):,.0f}"


def _fewer_than(pvalue: float) -> str:
    """Rounded to two digits in the direction that keeps the bound true."""
    slack = 1 + 1e-9  # so that rounding error cannot turn 10,000 into 9,900
    if pvalue >= 0.1:
        return f"fewer than {math.ceil(100 * pvalue / slack)} times in 100"
    tries = slack / pvalue
    step = 10 ** (math.floor(math.log10(tries)) - 1)
    return f"fewer than 1 time in {tries // step * step:,.0f}"


def count(amount: int, noun: str) -> str:
    """A number with its noun: "1 flip", "2,000 flips"."""
    return f"{amount:,} {noun}" if amount == 1 else f"{amount:,} {noun}s"


def with_and(items: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def about(value: float) -> str:
    """An expected count, at the precision that a person would say it."""
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def number(value: float, digits: int = 4) -> str:
    """A measurement, without an exponent at everyday sizes."""
    if 1e-4 <= abs(value) < 1e15:
        return f"{value:,.0f}" if abs(value) >= 10**digits else f"{float(f'{value:.{digits}g}'):,.15g}"
    return f"{value:.{digits}g}"


def between(low: float, high: float) -> str:
    return "between {} and {}".format(*told_apart(low, high))


def told_apart(low: float, high: float) -> tuple[str, str]:
    """Two measurements, with digits enough to tell them apart."""
    digits = 6
    for tried in range(4, 16):
        if number(low, tried - 1) != number(high, tried - 1):
            digits = tried
            break
    return number(low, digits), number(high, digits)


def percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.1 else f"{number(100 * share, 2)}%"
