"""Do two samples come from one distribution?"""

import numpy as np

from ..arrays import Floats, Ints
from ..errors import one_of
from ..ranking import Ranking
from ..result import Result
from ..simulation import DEFAULT_SEED
from ..values import ValuesLike
from ..wording import number
from .distances import LESSONS, distance, edf_gaps
from .pooled import Pooled, read_samples


def two_sample_test(
    x: ValuesLike, y: ValuesLike, *, statistic: str = "ad", seed: int = DEFAULT_SEED, draws: int | None = None
) -> Result:
    """Test whether `x` and `y` are independent draws from one distribution, by permuting their labels.

    `statistic` is "ad", "ks" or "cvm". For long samples with few ties, an "ad" statistic of 2.49 gives p = 0.05.
    Source: Gölz, Koivunen and Zoubir, "Nonparametric Detection Using Empirical Distributions and Bootstrapping".
    """
    one_of(statistic, "statistic", LESSONS)
    samples = read_samples({"x": x, "y": y})
    pooled = Pooled.of(samples.values())
    blocks = pooled.in_blocks()
    null = blocks.null(lambda below: statistics(statistic, blocks, below), draws, seed)
    return two_sample_result(statistic, list(samples), pooled, blocks, Ranking(null), seed)


def statistics(statistic: str, pooled: Pooled, below: Ints) -> Floats:
    (n, m), totals = pooled.sizes, pooled.totals
    return distance(statistic, edf_gaps(below[..., 0, :], totals, n, m), totals, np.diff(totals, prepend=0), n, m)


def two_sample_result(
    statistic: str, names: list[str], pooled: Pooled, blocks: Pooled, null: Ranking, seed: int
) -> Result:
    tested = statistics(statistic, blocks, blocks.below)
    fields = null.evidence(tested)[0]
    fields["statistic"] = fields["observed"] = full = float(statistics(statistic, pooled, pooled.below))
    summary = f"The distance is {number(full, 3)}; reshuffled labels give about {number(null.typical, 2)}."
    if statistic == "ks":
        shares = pooled.below / pooled.sizes[:, None]
        at = int(np.argmax(np.abs(shares[0] - shares[1])))
        places = int(full < 0.03)
        summary = (
            f"At the furthest point, {shares[0, at]:.{places}%} of “{names[0]}” and {shares[1, at]:.{places}%} of "
            f"“{names[1]}” lie at or below {number(pooled.values[at])}."
        )
    return Result(name=statistic, summary=summary, notes=blocks.notes + null.floor_notes(tested), seed=seed, **fields)
