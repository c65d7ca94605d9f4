import numpy as np
import pytest

from randomness_core.papers.registry import EXPERIMENTS


def quick(name):
    return {(f.setting, f.test): f for f in EXPERIMENTS[name].run(EXPERIMENTS[name].quick, 0)}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "within"), [("ssp-critical", 0.1), ("ssp-power", 1), ("detector", 3), ("caks", 1)])
def test_quick_runs_are_near_the_published_figures(name, within):
    assert np.median([abs(f.ours - f.published) for f in quick(name).values() if f.published is not None]) < within


@pytest.mark.slow
def test_the_gap_experiments_give_the_reference_findings():
    means, rejections = quick("gaps"), quick("regularity")
    assert means["missing band of 0.002", "Max-gap"].ours < 1e-4
    assert means["missing band of 0.002", "Chi-square, N bins"].ours == pytest.approx(0.44, abs=0.06)
    assert rejections["500 strata", "Chi-square, N bins"].ours == pytest.approx(95, abs=5)
    assert rejections["500 strata", "Max-gap"].ours == pytest.approx(38, abs=30)
