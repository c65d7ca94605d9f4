"""The families that can be fitted, each to many samples at once.

Parameters are held in working form, a row per sample: a location, then the log of a scale, then any shape.
"""

from typing import Any

import numpy as np
import scipy
from scipy import special

from ..common.arrays import Floats
from .quick import named


class Family:
    """Any location-scale family on the whole line, fitted by its quartiles. Subclasses know better ways."""

    size = 2
    positive = False
    cost = 3.0
    """The time to simulate one value, against a normal's."""

    def __init__(self, scipy_name: str, scipy_family: Any = None) -> None:
        self.scipy_name, self._scipy = scipy_name, scipy_family

    @property
    def scipy(self) -> Any:
        return self._scipy or getattr(scipy.stats, self.scipy_name)

    def estimate(self, x: Floats) -> Floats:
        low, middle, high = np.quantile(x, [0.25, 0.5, 0.75], axis=1)
        quartiles = self.scipy.ppf([0.25, 0.5, 0.75])
        scale = np.where(high > low, high - low, x.std(axis=1)) / (quartiles[2] - quartiles[0])
        return _working(middle - scale * quartiles[1], scale)

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        return self.scipy.cdf(_standardised(x, theta))

    def own_cdf(self, x: Floats) -> Floats:
        """Of each row, under the fit to that row. It may overwrite `x`."""
        return self.cdf(x, self.estimate(x))

    def freeze(self, theta: Floats) -> Any:
        held = theta[0], np.exp(theta[1])
        return self._scipy(*held) if self._scipy else named(self.scipy_name, *held)

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        return self.freeze(theta).rvs(size=shape, random_state=rng)

    def standard(self, theta: Floats) -> Floats:
        """Parameters that give exact values the same null as `theta` does, so that one simulation serves many."""
        return np.zeros(self.size)

    def units(self, theta: Floats) -> Floats:
        """A large change in each parameter."""
        units = np.ones_like(theta)
        units[:, 0] = np.exp(theta[:, 1])
        return units

    def bounded(self, theta: Floats) -> Floats:
        return theta


class Normal(Family):
    cost = 1.0

    def estimate(self, x: Floats) -> Floats:
        mean = x.mean(axis=1)
        centred = x - mean[:, None]
        return _working(mean, np.sqrt(np.vecdot(centred, centred) / (x.shape[1] - 1)))

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        return special.ndtr(z := _standardised(x, theta), out=z)

    def own_cdf(self, x: Floats) -> Floats:
        x -= x.mean(axis=1, keepdims=True)
        x *= np.sqrt((x.shape[1] - 1) / np.vecdot(x, x))[:, None]
        return special.ndtr(x, out=x)

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        z = rng.standard_normal(shape)
        return theta[0] + np.exp(theta[1]) * z if theta.any() else z


class Lognormal(Normal):
    positive = True

    def estimate(self, x: Floats) -> Floats:
        return super().estimate(_log(x))

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        return super().cdf(_log(x), theta)

    def own_cdf(self, x: Floats) -> Floats:
        return super().own_cdf(_log(x))

    def freeze(self, theta: Floats) -> Any:
        return self.scipy(np.exp(theta[1]), scale=np.exp(theta[0]))

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        return np.exp(np.minimum(super().sample(rng, theta, shape), 300))


class Uniform(Family):
    cost = 1.0

    def estimate(self, x: Floats) -> Floats:
        low, width = x.min(axis=1), np.ptp(x, axis=1)
        margin = width / (x.shape[1] - 1)  # the ends lie one average gap beyond the data
        return _working(low - margin, width + 2 * margin)

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        return np.clip(_standardised(x, theta), 0, 1)

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        return theta[0] + np.exp(theta[1]) * rng.random(shape)


class Laplace(Family):
    cost = 1.5

    def estimate(self, x: Floats) -> Floats:
        median = np.median(x, axis=1)
        return _working(median, np.abs(x - median[:, None]).mean(axis=1))

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        z = _standardised(x, theta)
        tail = np.exp(-np.abs(z)) / 2
        return np.where(z < 0, tail, 1 - tail)

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        return rng.laplace(theta[0], np.exp(theta[1]), shape)


class Weibull(Family):
    """The location and scale are those of log x."""

    positive = True
    cost = 2.0

    def estimate(self, x: Floats) -> Floats:
        logs = _log(x)
        top = logs.max(axis=1)
        logs = logs - top[:, None]
        mean = logs.mean(axis=1)
        shape = 1.28 / np.maximum(logs.std(axis=1), 1e-100)
        for _ in range(30):  # Newton's method on the profile likelihood
            weights = np.exp(logs * shape[:, None])
            total = weights.sum(axis=1)
            first = np.einsum("ij,ij->i", weights, logs) / total
            second = np.einsum("ij,ij,ij->i", weights, logs, logs) / total
            step = (1 / shape + mean - first) / (1 / shape**2 + second - first**2) / shape
            if np.abs(step).max() < 1e-6:
                break
            shape = shape * (1 + np.clip(step, -0.5, 1))
        return _working(top + np.log(total / x.shape[1]) / shape, 1 / shape)

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        return -np.expm1(-np.exp(np.minimum(_standardised(_log(x), theta), 10)))

    def freeze(self, theta: Floats) -> Any:
        return self.scipy(np.exp(-theta[1]), scale=np.exp(theta[0]))

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        return np.exp(np.minimum(theta[0] + np.exp(theta[1]) * _log(rng.standard_exponential(shape)), 300))


class Exponential(Family):
    """One parameter: the log of the mean."""

    size = 1
    positive = True
    cost = 1.0

    def estimate(self, x: Floats) -> Floats:
        return _log(x.mean(axis=1, keepdims=True))

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        return -np.expm1(-np.maximum(x, 0) * np.exp(-theta))

    def freeze(self, theta: Floats) -> Any:
        return self.scipy(scale=np.exp(theta[0]))

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        return rng.exponential(np.exp(theta[0]), shape)

    def units(self, theta: Floats) -> Floats:
        return np.ones_like(theta)


class Gamma(Family):
    """The logs of the mean and of the standard deviation over the mean."""

    positive = True

    def estimate(self, x: Floats) -> Floats:
        mean = np.maximum(x.mean(axis=1), 1e-300)
        gap = np.maximum(-_log(x / mean[:, None]).mean(axis=1), 1e-12)
        shape = (3 - gap + np.sqrt((gap - 3) ** 2 + 24 * gap)) / (12 * gap)
        for _ in range(3):
            slope = 1 / shape - special.polygamma(1, shape)
            shape = np.where(shape < 1e4, shape - (np.log(shape) - special.digamma(shape) - gap) / slope, shape)
        return _working(np.log(mean), shape**-0.5)

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        shape = np.exp(-2 * theta[:, 1:])
        return special.gammainc(shape, np.maximum(x, 0) * (shape * np.exp(-theta[:, :1])))

    def freeze(self, theta: Floats) -> Any:
        return self.scipy(np.exp(-2 * theta[1]), scale=np.exp(theta[0] + 2 * theta[1]))

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        return rng.gamma(np.exp(-2 * theta[1]), np.exp(theta[0] + 2 * theta[1]), shape)

    def standard(self, theta: Floats) -> Floats:
        return np.array([0.0, round(theta[1], 1)])


class Student(Family):
    """The shape is 1 / df, for df from 0.5 to 1,000."""

    size = 3
    cost = 8.0

    def estimate(self, x: Floats) -> Floats:
        median = np.median(x, axis=1)
        spread = np.quantile(np.abs(x - median[:, None]), 0.6, axis=1)
        spread = np.where(spread > 0, spread, x.std(axis=1))
        theta = np.column_stack([_working(median, spread), np.full(len(x), 0.2)])
        floor, active = theta[:, 1] - 4, np.arange(len(x))
        for done in range(40):
            step = self._scoring_step(x[active], theta[active]) * (1.0 if done < 8 else 0.5)
            theta[active] = self.bounded(theta[active] + step * self.units(theta[active]))
            theta[:, 1] = np.maximum(theta[:, 1], floor)  # tied values would pull the scale to zero
            active = active[np.abs(step).max(axis=1) > 0.01 / np.sqrt(x.shape[1])]
            if len(active) == 0:
                break
        return theta

    def _scoring_step(self, x: Floats, theta: Floats) -> Floats:
        df = 1 / theta[:, 2]
        z = np.clip(_standardised(x, theta), -1e100, 1e100)
        weighted = (df[:, None] + 1) * z / (df[:, None] + z * z)
        by_scale = (weighted * z).mean(axis=1) - 1
        digammas = special.digamma((df + 1) / 2) - special.digamma(df / 2)
        by_shape = -(df**2) * (digammas - np.log1p(z * z / df[:, None]).mean(axis=1) + by_scale / df) / 2
        # Fisher's information for the log scale and the shape.
        scale_scale, mixed = 2 * df / (df + 3), 2 * df**2 / ((df + 1) * (df + 3))
        trigammas = special.polygamma(1, df / 2) - special.polygamma(1, (df + 1) / 2)
        shape_shape = df**4 * (trigammas / 4 - (df + 5) / (2 * df * (df + 1) * (df + 3)))
        free = (by_shape - mixed * by_scale / scale_scale) / (shape_shape - mixed**2 / scale_scale)
        shape = np.clip(theta[:, 2] + np.clip(free, -0.2, 0.2), 0.001, 2) - theta[:, 2]
        scale = np.clip((by_scale - mixed * shape) / scale_scale, -1, 1)
        return np.column_stack([weighted.mean(axis=1) * (df + 3) / (df + 1), scale, shape])

    def cdf(self, x: Floats, theta: Floats) -> Floats:
        return special.stdtr(1 / theta[:, 2:], _standardised(x, theta))

    def freeze(self, theta: Floats) -> Any:
        return self.scipy(1 / theta[2], theta[0], np.exp(theta[1]))

    def sample(self, rng: np.random.Generator, theta: Floats, shape: tuple[int, int]) -> Floats:
        return theta[0] + np.exp(theta[1]) * rng.standard_t(1 / theta[2], shape)

    def standard(self, theta: Floats) -> Floats:
        return np.array([0.0, 0.0, max(round(theta[2], 2), 0.001)])

    def bounded(self, theta: Floats) -> Floats:
        return np.clip(theta, [-np.inf, -np.inf, 0.001], [np.inf, np.inf, 2])


FAMILIES: dict[str, Family] = {
    "normal": Normal("norm"),
    "uniform": Uniform("uniform"),
    "lognormal": Lognormal("lognorm"),
    "exponential": Exponential("expon"),
    "gamma": Gamma("gamma"),
    "weibull": Weibull("weibull_min"),
    "laplace": Laplace("laplace"),
    "t": Student("t"),
}


def _log(x: Floats) -> Floats:
    return np.log(np.maximum(x, 1e-300))


def _working(location: Floats, scale: Floats) -> Floats:
    return np.column_stack([location, _log(scale)])


def _standardised(x: Floats, theta: Floats) -> Floats:
    z = x - theta[:, :1]
    z *= np.exp(-theta[:, 1:2])
    return z
