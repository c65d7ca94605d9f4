"""Running tests of fit on a sample. Un-rounding is random, so the answer may depend on the seed."""

from dataclasses import replace

import numpy as np

from ..common.arrays import Floats
from ..common.choices import Direction
from ..common.values import ValuesLike
from ..common.wording import FLAG_LEVEL, format_pvalue
from ..distributions.reference import Dist
from ..engine.battery import Battery, battery_for
from ..engine.outcome import Outcome
from ..engine.seeds import check_seed, stream
from ..engine.simulation import simulate
from ..notes import About, Note, Notes
from ..result import Result
from ..rounding.intervals import unround
from .kind import VALUES, FitTest
from .null_model import NullModel
from .sample import Sample, prepare

FitBattery = Battery[NullModel, Floats, Sample]

_OTHER_SEEDS = 20
_VALUES_FOR_OTHER_SEEDS = 3e6  # a long sample gets fewer tries


def run_battery(battery: FitBattery, sample: Sample) -> Outcome:
    outcome = battery.run(sample)
    if not sample.rounding:
        return outcome
    # Even an exact test of rounded values used the seed, to un-round them.
    results = {name: replace(result, seed=battery.seed) for name, result in outcome.results.items()}
    return replace(outcome, results=results)


def run_test(
    test: FitTest,
    x: ValuesLike,
    dist: Dist,
    resolution: float | None,
    rounding: Direction,
    seed: int,
    draws: int | None,
) -> Result:
    sample = prepare(x, dist, resolution, seed, rounding)
    battery = battery_for(VALUES, sample.model, [test], seed=check_seed(seed), draws=draws)
    result = run_battery(battery, sample).results[test.name]
    return result.adding_notes(before=sample.notes, after=sample.related + seed_notes(battery, sample, result.pvalue))


def seed_notes(battery: FitBattery, sample: Sample, pvalue: float) -> Notes:
    """A warning, if other un-roundings often fall on the other side of the 5% line."""
    # The narrowest gap is about 1 / n². Intervals much narrower than that cannot move any test.
    too_fine_to_matter = (sample.high - sample.low).max() * sample.n**2 < 0.1
    if not sample.rounding or too_fine_to_matter or pvalue < 1e-12:
        return ()

    rng = stream(battery.seed, "other unroundings")
    tries = int(np.clip(_VALUES_FOR_OTHER_SEEDS // sample.n, 3, _OTHER_SEEDS))
    others = simulate(
        lambda rows: rng.random((rows, sample.n)),
        lambda shares: battery.pvalues(unround(sample.low, sample.high, shares)),
        tries,
        width=sample.n,
    )
    opposite = int(((others <= FLAG_LEVEL) != (pvalue <= FLAG_LEVEL)).sum())
    if opposite < max(2, 0.15 * tries):
        return ()
    text = (
        f"The verdict turns on the seed: {opposite} of {tries} other un-roundings give the opposite answer at "
        f"the 5% level (their median p-value is {format_pvalue(float(np.median(others)))})."
    )
    return (Note(About.DEPENDS_ON_SEED, text),)
