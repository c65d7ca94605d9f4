"""The one exception for bad input, and the checks that many options share."""

import numbers
from collections.abc import Collection


class InputError(ValueError):
    """Input that cannot be tested. The message names the cause and the remedy."""


def whole_number(value: object, name: str, *, least: int, most: int | None = None) -> int:
    """Return `value` as an int, or refuse it."""
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        number = int(value)
        if number >= least and (most is None or number <= most):
            return number
    allowed = f"of at least {least:,}" if most is None else f"from {least:,} to {most:,}"
    raise InputError(f"{name} is {value!r}. Give a whole number {allowed}.")


def probability(value: object, name: str) -> float:
    """Return `value` as a float strictly between 0 and 1, or refuse it."""
    if isinstance(value, numbers.Real) and 0 < float(value) < 1:
        return float(value)
    raise InputError(f"{name} is {value!r}. Give a number strictly between 0 and 1.")


def one_of(value: object, name: str, allowed: Collection[str]) -> str:
    if isinstance(value, str) and value in allowed:
        return value
    raise InputError(f"{name} is {value!r}. Give one of: {', '.join(allowed)}.")
