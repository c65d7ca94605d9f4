"""Generators of simulated data, each with one flaw or none. Their names appear in links, and so must not change."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy.special import ndtr, ndtri

from ..coins.human.model import shipped_model
from ..coins.kind import flip_coins
from ..common.arrays import Bits, Floats, Ints
from ..counts.kind import LAB_LABELS
from ..digits.kind import honest_amounts
from ..fit.discrete.kind import LAB_MEAN
from ..symbols.human import model as rolling
from ..symbols.kind import FACES, roll

Shape = tuple[int, int]


@dataclass(frozen=True)
class Knob:
    label: str
    default: float
    low: float
    high: float
    step: float


@dataclass(frozen=True)
class Source:
    """`draw(rng, (samples, size), strength)`. The first source of each kind has no flaw.

    A sample is a row of flips, rolls, counts of events or whole amounts; sorted values on the probability scale; two
    rows, for groups, differences and pairs; or values in their order, on the probability scale for a stream.
    """

    title: str
    about: str
    draw: Callable[[Generator, Shape, float], np.ndarray]
    knob: Knob | None = None

    @property
    def default(self) -> float:
        return self.knob.default if self.knob else 0.0


def _coin(rng: Generator, shape: Shape, p: float) -> Bits:
    return flip_coins(rng, *shape, p)


def _switching(rng: Generator, shape: Shape, chance: float) -> Bits:
    switches = _coin(rng, shape, chance)
    switches[:, 0] = rng.integers(0, 2, shape[0])
    return np.bitwise_xor.accumulate(switches, axis=1)


def _periodic(rng: Generator, shape: Shape, period: float) -> Bits:
    return _coin(rng, (shape[0], int(period)), 0.5)[:, np.arange(shape[1]) % int(period)] ^ _coin(rng, shape, 0.2)


def _loaded(rng: Generator, shape: Shape, six: float) -> Bits:
    return np.where(rng.random(shape) < six, np.uint8(FACES - 1), roll(rng, *shape, FACES - 1))


def _shy(rng: Generator, shape: Shape, again: float) -> Bits:
    steps = (1 + roll(rng, *shape, FACES - 1)) * (rng.random(shape) >= again)
    return ((roll(rng, shape[0], 1, FACES) + steps.cumsum(axis=1)) % FACES).astype(np.uint8)


def _bursts(rng: Generator, shape: Shape, variance_ratio: float) -> Ints:
    return rng.negative_binomial(LAB_MEAN / (variance_ratio - 1), 1 / variance_ratio, shape)


def _extra_zeros(rng: Generator, shape: Shape, share: float) -> Ints:
    return np.where(rng.random(shape) < share, 0, rng.poisson(LAB_MEAN, shape))


def contaminated_normal(rng: Generator, shape: Shape, share: float, centre: float = 0) -> Floats:
    z = rng.standard_normal(shape)
    return np.where(rng.random(shape) < share, centre + z / 10_000, z)


def _truncated_normal(rng: Generator, shape: Shape, sd: float) -> Floats:
    return 0.5 + sd * ndtri(rng.uniform(ndtr(-0.5 / sd), ndtr(0.5 / sd), shape))


def _missing_band(rng: Generator, shape: Shape, width: float) -> Floats:
    u = rng.random(shape) * (1 - width)
    return u + width * (u > (1 - width) / 2)


def _strata(rng: Generator, shape: Shape, each: float) -> Floats:
    starts = np.arange(shape[1]) // int(each) * int(each)
    return (starts + np.minimum(int(each), shape[1] - starts) * rng.random(shape)) / shape[1]


def _duplicates(rng: Generator, shape: Shape, share: float) -> Floats:
    u, copies = rng.random(shape), int(np.ceil(share * shape[1]))
    u[:, shape[1] - copies :] = u[:, :copies]
    return u


def _values(title: str, about: str, draw: Callable[[Generator, Shape, float], Floats], knob: Knob | None) -> Source:
    return Source(title, about, lambda *given: np.sort(draw(*given)), knob)


def _beside_normal(
    title: str, about: str, other: Callable[[Generator, Floats, float], Floats], knob: Knob | None = None
) -> Source:
    def draw(rng: Generator, shape: Shape, strength: float) -> Floats:
        first = rng.standard_normal(shape)
        return np.stack([first, other(rng, first, strength)], axis=1)

    return Source(title, about, draw, knob)


def _ring(rng: Generator, shape: Shape, noise: float) -> Floats:
    angle = rng.uniform(0, 2 * np.pi, shape)
    return np.stack([np.cos(angle), np.sin(angle)], axis=1) + rng.normal(0, noise, (shape[0], 2, shape[1]))


def _lingering(rng: Generator, shape: Shape, memory: float) -> Floats:
    x = rng.standard_normal(shape)
    x[:, 0] /= np.sqrt(1 - memory**2)
    for t in range(1, shape[1]):
        x[:, t] += memory * x[:, t - 1]
    return x


def _wave(rng: Generator, shape: Shape, height: float) -> Floats:
    phases = rng.uniform(0, 2 * np.pi, (shape[0], 1))
    return rng.normal(height * np.sin(2 * np.pi * np.arange(shape[1]) / 7 + phases))


def _congruential(rng: Generator, shape: Shape, multiplier: float) -> Floats:
    x = 2 * rng.integers(0, 2**30, shape) + 1
    for t in range(1, shape[1]):
        x[:, t] = x[:, t - 1] * int(multiplier) % 2**31
    return x / 2**31


def _under_a_limit(rng: Generator, shape: Shape, share: float) -> Floats:
    return np.where(rng.random(shape) < share, rng.integers(45_000, 50_000, shape), honest_amounts(rng, shape))


def _guessed(rng: Generator, shape: Shape, share: float) -> Floats:
    amounts = honest_amounts(rng, shape)
    return amounts - amounts % 5 * (rng.random(shape) < share)


_SHIFT = Knob("Shift, in standard deviations", 0.3, 0.0, 1.0, 0.05)
_SPREAD = Knob("Spread, times the normal's", 1.4, 0.4, 2.5, 0.05)
_TAILS = Knob("Degrees of freedom (fewer is heavier)", 2, 1, 30, 1)
_SPIKE = Knob("Share in the spike", 0.2, 0.0, 0.7, 0.01)
_NOISE = Knob("Noise", 2.0, 0.1, 6.0, 0.1)

# fmt: off
SOURCES: dict[str, dict[str, Source]] = {
    "coins": {
        "fair": Source("A real coin", "Nothing is wrong, so every rejection is a false alarm.",
                       lambda rng, shape, _: _coin(rng, shape, 0.5)),
        "biased": Source("A biased coin", "Independent flips that favour one side.",
                         _coin, Knob("Chance of heads", 0.62, 0.05, 0.95, 0.01)),
        "sticky": Source("A sticky coin", "It tends to repeat its last flip.",
                         _switching, Knob("Chance of switching", 0.38, 0.05, 0.5, 0.01)),
        "alternating": Source("An over-alternating coin", "It tends to change sides.",
                              _switching, Knob("Chance of switching", 0.62, 0.5, 0.95, 0.01)),
        "periodic": Source("A hidden rhythm", "A random block repeats, with one flip in five reversed.",
                           _periodic, Knob("Length of the block", 4, 2, 16, 1)),
        "human": Source("Simulated people", "Drawn from our model of people, which flatters the test built on it.",
                        lambda rng, shape, _: shipped_model().simulate(rng, *shape)),
    },
    "symbols": {
        "die": Source("A real die", "Nothing is wrong, so every rejection is a false alarm.",
                      lambda rng, shape, _: roll(rng, *shape, FACES)),
        "loaded": Source("A loaded die", "Independent rolls that favour six.",
                         _loaded, Knob("Chance of a six", 0.28, 0.0, 0.6, 0.01)),
        "shy": Source("A die that avoids repeats", "A real one repeats 17% of the time.",
                      _shy, Knob("Chance of the same again", 0.06, 0.0, 0.4, 0.01)),
        "human": Source("Simulated people", "Drawn from our model of people, which flatters the test built on it.",
                        lambda rng, shape, _: rolling.shipped_model().simulate(rng, *shape, FACES)),
    },
    "values": {
        "clean": _values("Clean data", "Nothing is wrong, so every rejection is a false alarm.",
                         lambda rng, shape, _: rng.random(shape), None),
        "shift": _values("A shift", "Normal values with the wrong mean.",
                         lambda rng, shape, by: ndtr(rng.normal(by, 1, shape)), _SHIFT),
        "spread": _values("A wrong spread", "Normal values with the wrong standard deviation.",
                          lambda rng, shape, sd: ndtr(rng.normal(0, sd, shape)), _SPREAD),
        "tails": _values("Heavy tails", "Student's t, tested against the normal.",
                         lambda rng, shape, df: ndtr(rng.standard_t(df, shape)), _TAILS),
        "contaminated": _values("A contaminated normal", "Some of the values sit in a narrow spike at the centre.",
                                lambda *given: ndtr(contaminated_normal(*given)), _SPIKE),
        "truncated": _values("A truncated normal", "A bell cut off at 0 and 1, tested against the uniform.",
                             _truncated_normal, Knob("Standard deviation", 0.3, 0.1, 2.0, 0.05)),
        "band": _values("A missing band", "Uniform values, with none in a band at the centre.",
                        _missing_band, Knob("Width of the band", 0.08, 0.0, 0.3, 0.005)),
        "strata": _values("Regular strata", "Each slice of the range gets exactly its share, as a forger's might.",
                          _strata, Knob("Values in each slice", 3, 1, 50, 1)),
        "duplicates": _values("Duplicates", "Some values are exact copies of others.",
                              _duplicates, Knob("Share copied", 0.05, 0.0, 0.5, 0.01)),
        "rounding": _values("Rounding, ignored", "Honest uniform values, rounded, and then tested as if exact.",
                            lambda rng, shape, steps: (rng.integers(0, int(steps), shape) + 0.5) / int(steps),
                            Knob("Possible values", 20, 5, 500, 5)),
    },
    "discrete": {
        "poisson": Source("Independent events", f"Poisson counts with a mean of {LAB_MEAN}, as the tests expect, so "
                          "every rejection is a false alarm.", lambda rng, shape, _: rng.poisson(LAB_MEAN, shape)),
        "rate": Source("A wrong rate", f"Poisson counts, tested against a mean of {LAB_MEAN}.",
                       lambda rng, shape, mean: rng.poisson(mean, shape), Knob("True mean", 3.4, 1.5, 4.5, 0.1)),
        "bursts": Source("Events in bursts", f"They average {LAB_MEAN}, but vary more than Poisson counts do.",
                         _bursts, Knob("Variance, times the Poisson's", 1.5, 1.1, 4.0, 0.1)),
        "zeros": Source("Extra zeros", f"Poisson counts with a mean of {LAB_MEAN}, some of them lost and set to 0.",
                        _extra_zeros, Knob("Share lost", 0.1, 0.0, 0.5, 0.01)),
    },
    "counts": {
        "die": Source("A real die", "Its six faces are counted, and every rejection is a false alarm.",
                      lambda rng, shape, _: roll(rng, *shape, LAB_LABELS)),
        "loaded": Source("A loaded die", "Independent rolls that favour six.",
                         _loaded, Knob("Chance of a six", 0.28, 0.0, 0.6, 0.01)),
    },
    "order": {
        "shuffled": Source("A random order", "Nothing is wrong, so every rejection is a false alarm.",
                           lambda rng, shape, _: rng.standard_normal(shape)),
        "memory": Source("Values that linger", "Each keeps part of the one before.",
                         _lingering, Knob("Share kept", 0.3, -0.8, 0.9, 0.05)),
        "step": Source("A jump", "The level rises half way.",
                       lambda rng, shape, by: rng.normal(by * (2 * np.arange(shape[1]) >= shape[1]), 1, shape),
                       Knob("Jump, in standard deviations", 0.6, 0.0, 2.0, 0.05)),
        "wave": Source("A weekly wave", "A wave of seven values lies under the noise.",
                       _wave, Knob("Height, in standard deviations", 0.6, 0.0, 2.0, 0.05)),
        "spells": Source("Calm and wild spells", "Every other stretch of 25 has a wider spread.",
                         lambda rng, shape, sd: rng.normal(0, sd ** (np.arange(shape[1]) // 25 % 2), shape),
                         Knob("Spread, times the calm one's", 2.0, 1.0, 4.0, 0.1)),
        "formula": Source("A poor generator", "Each value is the last times a small number, less its whole part.",
                          _congruential, Knob("The small number", 3, 3, 41, 2)),
    },
    "digits": {
        "honest": Source("Honest amounts", "Spread over four orders of magnitude, so every rejection is a false alarm.",
                         lambda rng, shape, _: honest_amounts(rng, shape)),
        "limit": Source("Just under a limit", "Some amounts are kept between 45,000 and a limit of 50,000.",
                        _under_a_limit, Knob("Share under the limit", 0.2, 0.0, 0.6, 0.01)),
        "guessed": Source("Guessed amounts", "Some amounts end in 0 or 5, as estimates do.",
                          _guessed, Knob("Share guessed", 0.2, 0.0, 0.6, 0.01)),
    },
    "groups": {
        "same": _beside_normal("No difference", "Two normal samples, so every rejection is a false alarm.",
                               lambda rng, x, _: rng.standard_normal(x.shape)),
        "shift": _beside_normal("A shift", "The second sample has another mean.",
                                lambda rng, x, by: rng.normal(by, 1, x.shape), _SHIFT),
        "spread": _beside_normal("A wider spread", "The second sample has another standard deviation.",
                                 lambda rng, x, sd: rng.normal(0, sd, x.shape), _SPREAD),
        "tails": _beside_normal("Heavy tails", "The second sample is Student's t.",
                                lambda rng, x, df: rng.standard_t(df, x.shape), _TAILS),
        "contaminated": _beside_normal("A spike", "Part of the second sample sits in a narrow spike.",
                                       lambda rng, x, share: contaminated_normal(rng, x.shape, share), _SPIKE),
    },
    "differences": {
        "unchanged": _beside_normal("No change", "Subjects measured twice, so every rejection is a false alarm.",
                                    lambda rng, x, _: rng.normal(x, 0.5)),
        "shift": _beside_normal("A shift", "Each subject's second value tends to be higher.",
                                lambda rng, x, by: rng.normal(x + by, 0.5), _SHIFT),
    },
    "pairs": {
        "unrelated": _beside_normal("No relation", "Independent columns, so every rejection is a false alarm.",
                                    lambda rng, x, _: rng.standard_normal(x.shape)),
        "line": _beside_normal("A straight line", "One column plus noise.",
                               lambda rng, x, noise: rng.normal(x, noise), _NOISE),
        "curve": _beside_normal("A U-shape", "The square of one column, plus noise.",
                                lambda rng, x, noise: rng.normal(x * x, noise), _NOISE),
        "funnel": _beside_normal("A funnel", "One column sets the other's spread.",
                                 lambda rng, x, rate: rng.normal(0, np.exp(rate * x)),
                                 Knob("Widening", 0.6, 0.0, 2.0, 0.05)),
        "ring": Source("A ring", "Points around a circle.", _ring, Knob("Noise", 0.2, 0.05, 0.6, 0.05)),
    },
    "stream": {
        "clean": Source("A clean stream", "Read in five chunks. Nothing is wrong, so every rejection is a false alarm.",
                        lambda rng, shape, _: rng.random(shape)),
        "shift": Source("A shift", "Normal values with the wrong mean, read in five chunks.",
                        lambda rng, shape, by: ndtr(rng.normal(by, 1, shape)), _SHIFT),
        "drift": Source("A drift", "The mean climbs from below the right one to above it, over five chunks.",
                        lambda rng, shape, by: ndtr(rng.normal(np.linspace(-by, by, shape[1]), 1, shape)),
                        Knob("Drift, in standard deviations", 0.6, 0.0, 1.5, 0.05)),
    },
}
# fmt: on
