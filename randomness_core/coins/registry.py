"""Every coin test, in the order shown. A test listed here joins the grade, the pages and the command."""

from . import binomial, last_equalisation, longest_run, pairs, runs, walsh
from .human import likelihood

COIN_TESTS = {
    test.name: test
    for test in (
        likelihood.TEST,
        binomial.TEST,
        runs.TEST,
        longest_run.TEST,
        pairs.TEST,
        last_equalisation.TEST,
        walsh.TEST,
    )
}
CLASSIC_TESTS = tuple(test for test in COIN_TESTS.values() if test is not likelihood.TEST)
