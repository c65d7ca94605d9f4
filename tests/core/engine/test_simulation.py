import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core.common.wording import format_pvalue
from randomness_core.engine.nulls.combination import Combination
from randomness_core.engine.nulls.simulated import SimulatedNull
from randomness_core.engine.progress import reporting_progress
from randomness_core.engine.seeds import stream
from randomness_core.engine.simulation import simulate
from tests.helpers import assert_calibrated


def test_ties_count_as_extreme_despite_rounding():
    null = SimulatedNull(np.array([0.1, 0.3, 0.3, 0.5]))
    assert null.pvalues([0.1 + 0.2, 0.6, 0.0, np.inf]).tolist() == [4 / 5, 1 / 5, 1.0, 1 / 5]


def test_streams_differ_by_purpose_and_from_numpys_own():
    firsts = [stream(0, "a").random(), stream(0, "b").random(), np.random.default_rng(0).random()]
    assert len(set(firsts)) == 3
    assert stream(0, "a").random() == firsts[0]


def test_batches_add_up_and_report_progress():
    seen = []
    with reporting_progress(seen.append):
        assert len(simulate(np.ones, np.sqrt, 1001, width=1000)) == 1001
    assert seen == sorted(seen)
    assert seen[-1] == 1


@pytest.mark.slow
@pytest.mark.parametrize("level", [0.05, 0.0005])
def test_a_combination_keeps_its_level_above_and_below_the_floor(level):
    rng = np.random.default_rng(0)
    pvalues = [Combination(rng.random((199, 4)), [3, 1, 1, 1]).pvalues(rng.random(4)) for _ in range(8000)]
    assert_calibrated(pvalues, level, at_least=level * 0.8 if level > 0.01 else None)


@given(st.floats(1e-300, 1))
def test_a_pvalue_is_never_shown_as_zero_or_across_the_line(pvalue):
    shown = float(format_pvalue(pvalue).removeprefix("< "))
    assert shown > 0
    assert (shown <= 0.05) == (pvalue <= 0.05)
