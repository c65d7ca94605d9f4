"""The distribution that data is held against: checking it, naming it, and reading it from text."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import scipy

from ..common.wording import number
from ..errors import InputError, one_of
from ..notes import About, Option, Remedy
from .discrete import COUNT_FAMILIES, is_discrete, parse_discrete
from .families import FAMILIES, Family
from .quick import QUICK, Quick, named

Dist = Any
"""A frozen SciPy distribution (known), or a family such as `scipy.stats.norm` (fitted); or our stand-in for one."""

STANDARD_UNIFORM = Quick("uniform", 0, 1)


@dataclass(frozen=True)
class Parameters:
    """A family's parameters as people give them, and the way to and from SciPy's shapes, loc and scale."""

    defaults: dict[str, float]
    to_scipy: Callable[..., tuple[float, ...]] = lambda *given: given
    from_scipy: Callable[..., tuple[float, ...]] = lambda *held: held


_SHAPE_AND_SCALE = Parameters({"shape": 2, "scale": 1}, lambda a, s: (a, 0, s), lambda a, _, s: (a, s))
PARAMETERS = {
    "normal": Parameters({"mean": 0, "sd": 1}),
    "uniform": Parameters({"low": 0, "high": 1}, lambda a, b: (a, b - a), lambda a, width: (a, a + width)),
    "lognormal": Parameters(
        {"mean of log": 0, "sd of log": 1}, lambda m, s: (s, 0, math.exp(m)), lambda s, _, e: (math.log(e), s)
    ),
    "exponential": Parameters({"mean": 1}, lambda mean: (0, mean), lambda _, mean: (mean,)),
    "gamma": _SHAPE_AND_SCALE,
    "weibull": _SHAPE_AND_SCALE,
    "laplace": Parameters({"centre": 0, "scale": 1}),
    "t": Parameters({"df": 5, "centre": 0, "scale": 1}),
}
_NAMES = {family.scipy_name: name for name, family in FAMILIES.items()}


def family_to_fit(dist: Dist) -> Family | None:
    """The family, or None if `dist` is a known distribution."""
    if isinstance(dist, Family):
        return dist
    if isinstance(dist, Quick):
        if not (math.isfinite(dist.location) and 0 < dist.scale < math.inf):
            raise _invalid(dist.name)
        return None
    if is_discrete(dist):
        remedy = Remedy("For a discrete one, use ", Option("command", "fit"), ".")
        raise InputError("This test needs a continuous distribution.", kind=About.BAD_OPTION, remedy=remedy)
    if isinstance(dist, scipy.stats.rv_continuous):
        if dist.name in _NAMES:
            return FAMILIES[_NAMES[dist.name]]
        if not dist.shapes and dist.support() == (-math.inf, math.inf):
            return _plain_family(dist)
        raise InputError(
            f"{dist.name} cannot be fitted here. Give its parameters, as in scipy.stats.{dist.name}(...), chosen "
            f"without this data; or fit one of: {', '.join(_NAMES)}."
        )
    if not isinstance(getattr(dist, "dist", None), scipy.stats.rv_continuous):
        raise InputError(
            "dist is not a continuous SciPy distribution. Give a frozen one, such as scipy.stats.norm(0, 1), or a "
            "family to fit, such as scipy.stats.norm. For dice, use counts_test."
        )
    held = _held(dist)
    if any(map(math.isnan, held)) or any(map(math.isinf, held[-2:])) or math.isnan(dist.support()[0]):
        raise _invalid(dist.dist.name)
    return None


def _invalid(name: str) -> InputError:
    return InputError(f"The parameters of {name} are not valid. Give one number each, and a positive scale.")


@lru_cache(32)
def _plain_family(dist: Dist) -> Family:
    return Family(dist.name, dist)


def _held(frozen: Dist) -> list[float]:
    """Shapes, loc and scale, however they were passed."""
    if isinstance(frozen, Quick):
        return [frozen.location, frozen.scale]
    names = [*(frozen.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = {"loc": 0, "scale": 1, **dict(zip(names, frozen.args, strict=False)), **frozen.kwds}
    return [float(given[name]) if np.ndim(given[name]) == 0 else math.nan for name in names]


def _scipy_name(frozen: Dist) -> str:
    return frozen.name if isinstance(frozen, Quick) else frozen.dist.name


def quickest(frozen: Dist) -> Dist:
    """SciPy's general wrapper costs more than the two commonest functions do."""
    return named(name, *_held(frozen)) if (name := _scipy_name(frozen)) in QUICK else frozen


def family_name(frozen: Dist) -> str:
    return _NAMES.get(name := _scipy_name(frozen), name or "given")


def describe(frozen: Dist) -> str:
    """Such as "normal (mean 64.9, sd 2.74)"."""
    name, held = family_name(frozen), _held(frozen)
    if name in PARAMETERS and not (FAMILIES[name].positive and held[-2]):
        pairs = zip(PARAMETERS[name].defaults, PARAMETERS[name].from_scipy(*held), strict=True)
        digits = 4 + min(8, int(math.log10(1 + abs(held[-2]) / held[-1] / 30)))
        return f"{name} ({', '.join(f'{label} {number(value, digits)}' for label, value in pairs)})"
    return f"{name} ({', '.join(map(number, held))})"


def parse_dist(text: str) -> Dist:
    """Read "normal" as a family to fit, and "normal:0,1" as a known distribution."""
    if (discrete := parse_discrete(text)) is not None:
        return discrete
    name, colon, listed = (part.strip() for part in text.casefold().partition(":"))
    name = one_of(_NAMES.get(name, name), "The distribution", [*FAMILIES, *COUNT_FAMILIES], option=Option("dist"))
    if not colon:
        return FAMILIES[name]
    parameters = PARAMETERS[name]
    try:
        given = [float(part) for part in listed.replace("−", "-").split(",")]
        if name == "t" and len(given) == 1:
            given += [0, 1]
        if len(given) == len(parameters.defaults):
            frozen = named(FAMILIES[name].scipy_name, *parameters.to_scipy(*given))
            family_to_fit(frozen)
            return frozen
    except (ValueError, OverflowError):
        pass
    example = ",".join(f"{value:g}" for value in parameters.defaults.values())
    raise InputError(
        f"“{text}” is not a valid {name} distribution. Give {', '.join(parameters.defaults)}, as in {name}:{example}; "
        f"or just {name}, to fit it."
    )
