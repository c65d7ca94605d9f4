"""Distributions of whole numbers, and their fitting to many samples at once.

Samples share their `values`, and each is a row of `counts`. Parameters are columns, with a row per sample.
"""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
import scipy
from scipy import special

from ..common.arrays import Floats, Ints
from ..common.wording import number
from ..errors import InputError
from .families import Family
from .quick import Quick

_LIKE_POISSON = 1e6  # a size this many times the mean leaves a Poisson, in effect
_SIZES = np.geomspace(1e-4, 1e3, 160)


@dataclass(frozen=True)
class CountFamily:
    """`size` is how many parameters are fitted, and `given` names those that people give, with an example."""

    name: ClassVar[str]
    scipy_name: ClassVar[str]
    given: ClassVar[dict[str, float]]

    @property
    def scipy(self) -> Any:
        return getattr(scipy.stats, self.scipy_name)

    @property
    def size(self) -> int:
        return 1

    def suited(self, x: Floats) -> "CountFamily":
        """The form of the family for this data, or a refusal."""
        if len(bad := x[(x < 0) | (x != np.round(x))]):
            raise InputError(
                f"A {self.name} distribution gives only whole numbers from 0 up, and {len(bad):,} of the {len(x):,} "
                f"values lie outside that support, such as {bad[0]:.10g}. Correct them, or choose a continuous one."
            )
        if x.max() == 0 or (x.min() == x.max() and not isinstance(self, Poisson)):
            raise InputError(f"The data is constant: every value is {x[0]:g}. Give the parameters, or other data.")
        return self

    def estimate(self, values: Floats, counts: Ints, mean: Floats, variance: Floats) -> tuple[Floats, ...]:
        raise NotImplementedError


class Poisson(CountFamily):
    name, scipy_name = "poisson", "poisson"
    given: ClassVar = {"mean": 3}

    def estimate(self, values: Floats, counts: Ints, mean: Floats, variance: Floats) -> tuple[Floats, ...]:
        return (np.maximum(mean, 1e-12),)


@dataclass(frozen=True)
class Binomial(CountFamily):
    name, scipy_name = "binomial", "binom"
    given: ClassVar = {"trials": 10, "chance": 0.5}
    trials: int | None = None

    @property
    def size(self) -> int:
        return 1 if self.trials else 2

    def suited(self, x: Floats) -> CountFamily:
        if self.trials and x.max() > self.trials:
            raise InputError(f"{self.trials:,} trials cannot give {x.max():g}. Correct the value, or the trials.")
        return super().suited(x)

    def estimate(self, values: Floats, counts: Ints, mean: Floats, variance: Floats) -> tuple[Floats, ...]:
        if self.trials:
            trials = np.full(len(mean), float(self.trials))
        else:
            by_moments = mean**2 / np.maximum(mean - variance, mean / _LIKE_POISSON + 1e-12)
            trials = np.maximum(np.round(by_moments), np.ceil(np.where(counts > 0, values, 1).max(axis=1)))
            trials = np.maximum(trials, 1)
        return trials, np.clip(mean / trials, 1e-15, 1 - 1e-12)


@dataclass(frozen=True)
class Geometric(CountFamily):
    """Tries until a success, from 1; or, where the data holds a 0, failures before it."""

    name, scipy_name = "geometric", "geom"
    given: ClassVar = {"chance": 0.5}
    start: int = 1

    def suited(self, x: Floats) -> CountFamily:
        super().suited(x)
        return Geometric(int(x.min() > 0))

    def estimate(self, values: Floats, counts: Ints, mean: Floats, variance: Floats) -> tuple[Floats, ...]:
        return 1 / np.maximum(mean + 1 - self.start, 1 + 1e-12), np.full(len(mean), self.start - 1)


class NegativeBinomial(CountFamily):
    name, scipy_name = "negative-binomial", "nbinom"
    given: ClassVar = {"successes": 5, "chance": 0.5}

    @property
    def size(self) -> int:
        return 2

    def estimate(self, values: Floats, counts: Ints, mean: Floats, variance: Floats) -> tuple[Floats, ...]:
        """By maximum likelihood; near the Poisson, where its score is lost in rounding, moments do as well."""
        mean = np.maximum(mean, 1e-9)
        by_moments = mean**2 / np.maximum(variance - mean, mean**2 / (1 + mean) / _LIKE_POISSON)
        digammas = special.digamma(values[:, None] + _SIZES) - special.digamma(_SIZES)
        score = counts @ digammas / counts.sum(axis=1)[:, None] - np.log1p(mean[:, None] / _SIZES)
        after = np.clip((score > 0).sum(axis=1), 1, len(_SIZES) - 1)
        high, low = (score[np.arange(len(mean)), place] for place in (after - 1, after))
        part = np.clip(high / np.maximum(high - low, 1e-300), 0, 1)
        size = np.where(by_moments > 100, by_moments, _SIZES[after - 1] * (_SIZES[1] / _SIZES[0]) ** part)
        return size, np.minimum(size / (size + mean), 1 - 1e-15)


COUNT_FAMILIES = {family.name: family for family in (Poisson(), Binomial(), Geometric(), NegativeBinomial())}
_BY_SCIPY = {family.scipy_name: family for family in COUNT_FAMILIES.values()}


def _classic(dist: Any) -> Any:
    """SciPy's newer `Binomial`, as a class or with its parameters, in the form of `binom`."""
    newer = getattr(scipy.stats, "Binomial", None)
    if newer and isinstance(dist, newer):
        return scipy.stats.binom(dist.n, dist.p)
    return scipy.stats.binom if newer and dist is newer else dist


def is_discrete(dist: Any) -> bool:
    if isinstance(dist, Quick | Family):
        return False
    dist = _classic(dist)
    return isinstance(dist, CountFamily) or isinstance(getattr(dist, "dist", dist), scipy.stats.rv_discrete)


def resolved(dist: Any) -> Any:
    """A `CountFamily` to fit, or a frozen distribution."""
    dist = _classic(dist)
    if isinstance(dist, scipy.stats.rv_discrete):
        if dist.shapes and dist.name not in _BY_SCIPY:
            raise InputError(
                f"{dist.name} cannot be fitted here. Give its parameters, as in scipy.stats.{dist.name}(...), chosen "
                f"without this data; or fit one of: {', '.join(_BY_SCIPY)}."
            )
        dist = _BY_SCIPY[dist.name] if dist.shapes else dist()
    if not isinstance(dist, CountFamily):
        start = dist.support()[0]
        if np.ndim(start) or np.isnan(start) or not all(np.isfinite(value).all() for value in held(dist)):
            raise InputError(f"The parameters of {dist.dist.name} are not valid. Give one number each, in its range.")
    return dist


def held(frozen: Any) -> list[Any]:
    """Shapes and loc, however they were passed."""
    names = [*(frozen.dist.shapes or "").replace(",", " ").split(), "loc"]
    given = {"loc": 0, **dict(zip(names, frozen.args, strict=False)), **frozen.kwds}
    return [given[name] for name in names]


def count_name(frozen: Any) -> str:
    family = _BY_SCIPY.get(frozen.dist.name)
    name = family.name if family else "given" if hasattr(frozen.dist, "xk") else frozen.dist.name
    return name.replace("poisson", "Poisson").replace("-", " ")


def describe_counts(frozen: Any) -> str:
    """Such as "Poisson (mean 2.55)"."""
    *shapes, loc = held(frozen)
    family = _BY_SCIPY.get(frozen.dist.name)
    parts = [number(float(value)) for shape in shapes for value in np.ravel(shape)[:6]]
    if family:
        parts = [f"{label} {part}" for label, part in zip(family.given, parts, strict=True)]
    if loc or isinstance(family, Geometric):
        parts.append(f"from {number(frozen.support()[0])}")
    if not parts:
        return count_name(frozen)
    return f"{count_name(frozen)} ({', '.join(parts)})"


def parse_discrete(text: str) -> Any | None:
    """Read "poisson", "poisson:3", or "binomial:10" with its chance left to fit. None if it is no such family."""
    name, colon, listed = (part.strip() for part in text.casefold().partition(":"))
    name = name.replace("_", "-").replace(" ", "-")
    family = COUNT_FAMILIES.get(name) or _BY_SCIPY.get("nbinom" if name in ("negbin", "negativebinomial") else name)
    if family is None or not colon:
        return family
    try:
        given = [float(part) for part in listed.split(",")]
        if isinstance(family, Binomial) and len(given) == 1 and given[0] >= 1 and given[0].is_integer():
            return Binomial(int(given[0]))
        if len(given) == len(family.given):
            return resolved(family.scipy(*given))
    except ValueError:
        pass
    example = ",".join(f"{value:g}" for value in family.given.values())
    raise InputError(
        f"“{text}” is not a valid {family.name} distribution. Give {', '.join(family.given)}, as in "
        f"{family.name}:{example}; or just {family.name}, to fit it."
    )
