import itertools

import numpy as np
import pytest
from scipy import stats

from randomness_core import InputError, compare_samples
from tests.helpers import assert_calibrated, close, power


def paired(x, y):
    return compare_samples([x, y], paired=True)


@pytest.mark.parametrize(("n", "method"), [(6, "exact"), (45, "exact"), (2000, "asymptotic")])
def test_agrees_with_scipy(n, method):
    x, y = np.random.default_rng(n).normal(size=(2, n))
    report = paired(x, y + 0.1)
    theirs = stats.wilcoxon(x, y + 0.1, method=method, correction=True)
    assert (report.pvalue, report.method) == (close(theirs.pvalue), method)


@pytest.mark.parametrize("seed", range(5))
def test_ties_and_zeros_against_every_flip(seed):
    tenths = np.random.default_rng(seed).integers(-2, 4, 12)
    changes = tenths[tenths != 0]
    ranks = stats.rankdata(abs(changes))
    every = abs(np.array(list(itertools.product((1, -1), repeat=len(ranks)))) @ ranks)
    x = np.arange(12) * 1.3
    assert paired(x.round(1), (x + tenths / 10).round(1)).pvalue == close(
        np.mean(every >= abs(np.sign(changes) @ ranks))
    )


@pytest.mark.slow
def test_false_alarms_and_power():
    rng = np.random.default_rng(0)
    samples = rng.normal(rng.exponential(5, (200, 1, 30)), 1, (200, 2, 30)).round()
    assert_calibrated([paired(x, y).pvalue for x, y in samples], at_least=0.015)
    assert power([paired(x, y + 1).pvalue for x, y in samples[:40]]) > 0.8


def test_no_change_at_all():
    assert paired([1, 2, 3], [1, 2, 3]).pvalue == 1


@pytest.mark.parametrize("samples", [[[1, 2, 3]] * 3, [[1, 2, 3], [1, 2]]])
def test_bad_input(samples):
    with pytest.raises(InputError, match=r"Give|Choose"):
        compare_samples(samples, paired=True)
