import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from randomness_core import InputError, ssp_test
from tests.helpers import close, power


def test_reference_value():
    assert ssp_test([2, 4, 5, 9], dist=stats.uniform(0, 10), resolution=0, size=3).statistic == close(0.8065476190)


@given(st.integers(2, 9), st.integers(2, 10), st.integers(0, 99))
def test_equals_the_mean_over_every_partition(n, size, seed):
    u, size = np.sort(np.random.default_rng(seed).random(n)), min(size, n + 1)
    values = []
    for cuts in itertools.combinations(range(n), size - 1):
        counts, expected = np.diff([0, *np.add(cuts, 1), n]), n * np.diff([0, *u[list(cuts)], 1])
        values.append(((counts - expected) ** 2 / expected).sum())
    assert ssp_test(u, size=size, draws=9).statistic == close(np.mean(values))


def test_the_data_driven_size_finds_a_spike():
    rng = np.random.default_rng(0)
    spiked = np.where(rng.random((60, 50)) < 0.2, 1e-4, 1) * rng.normal(size=(60, 50))
    results = [ssp_test(x, dist=stats.norm) for x in spiked]
    assert power([result.pvalue for result in results]) > 0.9
    assert np.mean([result.details["size"] > 2 for result in results]) > 0.9


def test_large_samples_state_their_cut_points():
    assert "99 percentiles" in " ".join(ssp_test(np.random.default_rng(0).random(5000), draws=99).notes)


def test_an_impossible_size_is_refused():
    with pytest.raises(InputError, match="from 2 to 4"):
        ssp_test([0.1, 0.4, 0.8], size=5)
