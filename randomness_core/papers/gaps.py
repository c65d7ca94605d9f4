"""The four experiments of Le and Uhlmann."""

from dataclasses import replace

import numpy as np

from ..common.arrays import Floats
from ..engine.nulls.evidence import Alternative
from ..engine.progress import quietly, report_progress
from ..engine.seeds import stream
from ..engine.simulation import simulate
from ..fit.chi_square import ChiSquare
from ..fit.kind import FitTest
from ..fit.max_gap import MaxGap
from ..fit.null_model import NullModel
from ..power.sources import SOURCES
from ..power.study import rejected
from .table import Experiment, Figure, share_figure

_N = 10_000
_TESTS: dict[str, FitTest] = {"Max-gap": MaxGap(), "Chi-square, N bins": ChiSquare(bins=_N)}
_SOURCE = "Le and Uhlmann, “Gap-Measure Tests with Applications to Data Integrity Verification”"
_STRATA = {f"{k:,} strata": ("strata", _N / k) for k in (100, 500, 2_000)}
_SETTINGS = (
    {"uniform": ("clean", 0.0)}
    | {f"truncated normal, sd {sd}": ("truncated", sd) for sd in (0.2, 0.4, 0.8)}
    | {f"missing band of {width}": ("band", width) for width in (0.0005, 0.001, 0.002)}
    | _STRATA
)


def _pvalues(source: str, strength: float, alternative: Alternative, runs: int, seed: int) -> dict[str, Floats]:
    rng = stream(seed, "gap paper")

    def draw(rows: int) -> Floats:
        return SOURCES["values"][source].draw(rng, (rows, _N), strength)

    def measure(u: Floats) -> Floats:
        return np.column_stack([test.statistics(u, NullModel(_N)) for test in _TESTS.values()])

    with quietly():
        table = simulate(draw, measure, runs, width=_N)
    nulls = (replace(test, alternative=alternative).null(NullModel(_N)) for test in _TESTS.values())
    return {name: null.pvalues(found) for name, null, found in zip(_TESTS, nulls, table.T, strict=True) if null}


def _mean_pvalues(runs: int, seed: int) -> list[Figure]:
    figures: list[Figure] = []
    for done, (setting, source) in enumerate(_SETTINGS.items()):
        report_progress(done / len(_SETTINGS), figures)
        for test, p in _pvalues(*source, "greater", runs, seed).items():
            figures.append(Figure(setting, test, p.mean(), 0.5 if setting == "uniform" else None, p.std() / runs**0.5))
    return figures


def _two_sided(runs: int, seed: int) -> list[Figure]:
    figures: list[Figure] = []
    for done, (setting, source) in enumerate(_STRATA.items()):
        report_progress(done / len(_STRATA), figures)
        for test, p in _pvalues(*source, "two-sided", runs, seed).items():
            figures.append(share_figure(setting, test, rejected(p), runs, None))
    return figures


EXPERIMENT = Experiment(
    title="Gaps: four experiments",
    source=_SOURCE,
    about="Test 10,000 values for uniformity, when they are uniform, bell-shaped, missing a band, or spread evenly "
    "over strata. A smaller mean p-value means a more sensitive test.",
    measure="Mean upper-tail p-value",
    differences="The paper gives curves, and one figure: 0.5 for uniform data. Max-gap finds a missing band far "
    "sooner, as it claims. Regular strata push both upper-tail p-values towards 1, so only the other tail sees them.",
    run=_mean_pvalues,
    quick=300,
    full=2_000,
)
REGULARITY = Experiment(
    title="Gaps: too regular",
    source=_SOURCE,
    about="The fourth experiment again, with both tails: 10,000 values shared exactly among equal strata.",
    measure="Samples rejected (%)",
    differences="The paper says that max-gap is the more sensitive to regularity. We measure the reverse. It used "
    "upper tails and the Gumbel limit, which is far off for narrow gaps; we use both tails and the exact distribution.",
    run=_two_sided,
    quick=300,
    full=2_000,
)
