import numpy as np
import pytest
from scipy import stats

from randomness_core import InputError, check_fit
from randomness_core.fit.limits import Limited
from tests.helpers import assert_calibrated, power


def limited(x, low=-np.inf, high=np.inf, places=9, rounded_first=False):
    seen = x.round(places) if rounded_first else x
    sides = (seen > high).astype(int) - (seen < low)
    return Limited(np.where(sides, np.clip(x, low, high), x.round(places)), sides)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("truth", "told", "options"),
    [
        (stats.lognorm(0.9), stats.lognorm, {"low": 0.5}),
        (stats.lognorm(0.9), stats.lognorm, {"low": 1.2, "places": 3}),
        (stats.lognorm(0.9), stats.lognorm(0.9), {"low": 0.5, "places": 1}),
        (stats.lognorm(0.9), stats.lognorm(0.9), {"low": 0.5, "places": 1, "rounded_first": True}),
        (stats.expon(0, 500), stats.expon, {"high": 800}),
        (stats.norm(), stats.norm, {"low": np.tile([-1, 0], 75), "high": 1.5}),
    ],
    ids=range(6),
)
def test_values_beyond_a_limit_cause_no_false_alarms(truth, told, options):
    samples = truth.rvs((60, 150), random_state=0)
    pvalues = [check_fit(limited(x, **options), dist=told, draws=99).pvalue for x in samples]
    assert_calibrated(pvalues)
    assert 0.37 < np.mean(pvalues) < 0.63


def test_leaving_them_out_would():
    samples = stats.lognorm(0.9).rvs((20, 300), random_state=0)
    assert power([check_fit(x[x > 0.5], dist=stats.lognorm, draws=199).pvalue for x in samples]) > 0.9


@pytest.mark.slow
def test_a_wrong_shape_or_share_is_still_found():
    x = np.random.default_rng(0).uniform(0, 5, 300)
    report = check_fit(limited(x, low=0.5), dist=stats.lognorm, draws=999)
    assert (report.n, report.pvalue < 0.01) == (300, True)
    assert check_fit(limited(np.where(x < 2, 0, x), low=0.5), dist=stats.uniform(0, 5)).pvalue < 1e-6
    assert check_fit(limited(x - 0.2, low=0), dist=stats.uniform(0, 5)).pvalue < 1e-6
    with pytest.raises(InputError, match="Apart from values beyond a limit"):
        check_fit(limited(x, low=6), dist=stats.lognorm)
