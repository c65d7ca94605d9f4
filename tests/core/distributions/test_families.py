import pickle

import numpy as np
import pytest
from scipy import stats

from randomness_core import InputError
from randomness_core.distributions.families import FAMILIES
from randomness_core.distributions.quick import named
from randomness_core.distributions.reference import describe, parse_dist
from randomness_core.fit.sample import prepare

TRUTHS = [
    *(stats.norm(3.3, 0.6), stats.uniform(0.2, 7), stats.lognorm(0.8, scale=3), stats.expon(scale=2)),
    *(stats.gamma(0.7, scale=4), stats.weibull_min(1.5, scale=4), stats.laplace(0.3, 2), stats.t(3, 1.2, 2)),
    stats.logistic(1, 2),
]


@pytest.mark.slow
@pytest.mark.parametrize("truth", TRUTHS, ids=lambda truth: truth.dist.name)
@pytest.mark.parametrize("decimals", [0, 14])
def test_fits_recover_the_truth_even_from_whole_numbers(truth, decimals):
    x = truth.rvs(100_000, random_state=np.random.default_rng(0)).round(decimals)
    shares = np.linspace(0.01, 0.99, 30)
    assert prepare(x, truth.dist, None, 0).dist.cdf(truth.ppf(shares)) == pytest.approx(shares, abs=0.006)


@pytest.mark.parametrize("name", FAMILIES)
def test_own_cdf_is_the_cdf_of_each_rows_fit(name):
    family, x = FAMILIES[name], np.sort(np.random.default_rng(2).gamma(3, size=(4, 50)))
    assert family.own_cdf(x.copy()) == pytest.approx(family.cdf(x, family.estimate(x)), abs=1e-12)


@pytest.mark.parametrize(
    ("family", "fixed"), [(stats.gamma, {"floc": 0}), (stats.weibull_min, {"floc": 0}), (stats.t, {})]
)
def test_exact_values_get_the_maximum_likelihood_fit(family, fixed):
    x = family(3).rvs(300, random_state=np.random.default_rng(1))
    assert prepare(x, family, None, 0).dist.logpdf(x).sum() > family(*family.fit(x, **fixed)).logpdf(x).sum() - 1e-3


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("uniform:2,10", "uniform (low 2, high 10)"),
        ("Normal: -1, 2", "normal (mean -1, sd 2)"),
        ("lognormal:1,0.5", "lognormal (mean of log 1, sd of log 0.5)"),
        ("t:4", "t (df 4, centre 0, scale 1)"),
    ],
)
def test_distributions_read_back_as_given(text, words):
    assert describe(parse_dist(text)) == words


@pytest.mark.parametrize("text", ["nope", "normal:1", "normal:0,-1", "uniform:3,3", "normal:a,b", "normal:nan,1"])
def test_bad_distributions_are_refused(text):
    with pytest.raises(InputError, match="Give"):
        parse_dist(text)


@pytest.mark.parametrize(
    ("name", "held"), [("norm", (0, 1)), ("norm", (-3, 0.7)), ("uniform", (0, 1)), ("uniform", (2, 5))]
)
def test_a_stand_in_gives_scipys_numbers(name, held):
    ours, theirs, x = (
        pickle.loads(pickle.dumps(named(name, *held))),
        getattr(stats, name)(*held),
        np.linspace(-40, 9, 491),
    )
    for method in ("cdf", "sf", "ppf", "pdf"):
        np.testing.assert_array_equal(
            getattr(ours, method)([*x, 0, 1, np.inf]), getattr(theirs, method)([*x, 0, 1, np.inf])
        )
    assert ours.support() == theirs.support()
