"""Independent references that several test files share."""

import io
import itertools
from collections import defaultdict
from fractions import Fraction

import numpy as np
import openpyxl
import pytest
from scipy import signal

BIASES = [Fraction(1, 2), Fraction(3, 10), Fraction(1, 3), Fraction(97, 100)]


def close(expected, rel=1e-7):
    return pytest.approx(float(expected), rel=rel, abs=0)


def summed_no_likelier(chances, outcome):
    return sum(chance for chance in chances.values() if chance <= chances[outcome])


def check_against_every_sequence(test, statistic, n, p):
    """Compare a coin test with exact fractions over all 2^n sequences."""
    chances, examples = defaultdict(Fraction), {}
    for flips in itertools.product((0, 1), repeat=n):
        chances[statistic(flips)] += p ** sum(flips) * (1 - p) ** (n - sum(flips))
        examples[statistic(flips)] = flips
    for outcome, flips in examples.items():
        result = test(flips, p=float(p))
        assert result.pvalue == close(summed_no_likelier(chances, outcome))
        assert result.method == "exact"


def assert_calibrated(pvalues, level=0.05, at_least=None):
    """The false-alarm rate is at most `level`, within three and a half standard errors."""
    rate = np.mean(np.asarray(pvalues) <= level)
    assert rate <= level + 3.5 * np.sqrt(level * (1 - level) / len(pvalues))
    if at_least is not None:
        assert rate >= at_least


def power(pvalues):
    return np.mean(np.asarray(pvalues) <= 0.05)


def switching(rng, rows, n, chance):
    return np.cumsum(rng.random((rows, n)) < chance, axis=1) % 2


def workbook(*rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


def related(rng, shape, strength):
    """AR(1) series along the last axis, each value standard normal."""
    noise = rng.normal(size=shape)
    noise[..., 0] /= np.sqrt(1 - strength**2)
    return signal.lfilter([np.sqrt(1 - strength**2)], [1, -strength], noise)
