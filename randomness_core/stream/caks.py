"""The chunked-and-averaged Kolmogorov-Smirnov test."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ..common.arrays import Floats
from ..common.choices import DEFAULT_CHUNK, DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..common.wording import count, number
from ..distributions.reference import STANDARD_UNIFORM, Dist
from ..engine.nulls.evidence import Evidence
from ..engine.outcome import ruled_out
from ..engine.test import Explanation
from ..errors import whole_number
from ..fit.ks import KolmogorovSmirnov, ks_distances
from ..fit.null_model import NullModel
from ..notes import About, Note, Notes, Option
from ..result import Lesson, NullDistribution, Result
from .caks_null import chunk_null, upper_tail
from .kind import Plan, StreamTest
from .scale import Block, Scale, check_known
from .scan import peek, scan
from .survey import Survey
from .tally import Tally

_UNIT = 2**40  # distances are summed as whole numbers, so that the order of summing cannot matter
_SORTED_CHUNKS = (
    "The values are sorted, or nearly, so each chunk holds a narrow slice and CAKS rejects even perfect data. Its "
    "p-value says nothing here about the distribution: shuffle the rows, or use an order-free test."
)


def caks_test(
    data: ValuesLike | Iterable[ValuesLike],
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    chunk_size: int = DEFAULT_CHUNK,
    seed: int = DEFAULT_SEED,
) -> Result:
    """Test the mean Kolmogorov-Smirnov distance of consecutive chunks, in one pass.

    With 100 chunks of 10,000 the mean is usually near 0.0087, and 0.0093 gives p = 0.01.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        data: An array, or any iterable of arrays. How it is split does not change the answer, but its order does.
        dist: A known (frozen) SciPy distribution, not a family to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        chunk_size: The number of values in a chunk. Larger chunks have more power.
        seed: The seed for un-rounding.
    Source: Nguyen, "A Stream-Suitable Kolmogorov-Smirnov-Type Test for Big Data Analysis".
    Example:
        >>> import numpy as np
        >>> from randomness_core import caks_test
        >>> data = np.random.default_rng(1).random(100_000) ** 1.1  # simulated, slightly too low
        >>> result = caks_test(data, chunk_size=10_000)
        >>> round(result.statistic, 2), result.pvalue < 0.001
        (0.04, True)

        A chunk strays about 4 percentage points from the uniform curve, where chance gives under 1.
    """
    size = check_chunk_size(chunk_size)
    check_known(dist)
    prefix, pieces = peek(data)
    plan = Plan(Scale.of(prefix, dist, resolution, seed, rounding), size)
    tally = scan(pieces, plan.scale, lambda: Tally([Caks()], plan), chunk=size)
    result = tally.results()["caks"]
    return result.adding_notes(before=tally.survey.notes(plan.scale))


@dataclass(frozen=True)
class Chunking:
    """How a stream was cut: into `whole` chunks of `size` values, with `spare` values left over."""

    whole: int
    size: int
    spare: int
    is_sorted: bool

    @property
    def is_one_chunk(self) -> bool:
        return self.whole * self.size + self.spare <= self.size


@dataclass(frozen=True)
class Caks(StreamTest[Chunking]):
    name = "caks"
    lesson = Lesson(
        title="Chunked KS",
        textbook_name="CAKS test",
        asks="Chunk by chunk, does the data stray further from the expected curve than chance allows?",
        catches="A wrong centre, spread or shape, and drift along the stream, in fixed memory.",
        misses="Departures much smaller than one chunk can see. Sorted input fools it.",
        axis="Mean distance D",
        maths=r"""Cut the stream into $T$ chunks of $J$ values, and average their Kolmogorov-Smirnov distances:

$$\bar D=\frac1T\sum_t D_t.$$

Its mean and variance come from integrating the distribution of $D$. A saddlepoint formula gives the tail,
since with few chunks a normal one is too light.""",
    )

    def statistics(self, u: Floats, plan: Plan) -> Floats:
        whole = u[:, : u.shape[1] // plan.chunk_size * plan.chunk_size]
        return ks_distances(np.sort(whole.reshape(len(u), -1, plan.chunk_size))).mean(axis=1)

    def accumulator(self, plan: Plan) -> Chunks:
        return Chunks(self, plan.chunk_size, plan.scale)

    def explain(self, chunking: Chunking, evidence: Evidence) -> Explanation:
        whole, size, spare = chunking.whole, chunking.size, chunking.spare
        summary = (
            f"In {count(max(whole, 1), 'chunk')} of {size if whole else spare:,}, the mean distance "
            f"from the curve is {number(evidence.statistic)}; chance gives about {number(evidence.expected)}."
        )

        notes: Notes = ()
        if chunking.is_one_chunk:
            notes = (Note(About.METHOD, "The data makes one chunk, so this is the ordinary Kolmogorov-Smirnov test."),)
        elif spare:
            text = f"The last chunk has only {count(spare, 'value')}, and counts for that share of a chunk."
            notes = (Note(About.METHOD, text),)

        unsuitable = ""
        if chunking.is_sorted and chunking.is_one_chunk:
            notes += (Note(About.SORTED, "The values are sorted, or nearly. With a single chunk that does no harm."),)
        elif chunking.is_sorted:
            unsuitable = _SORTED_CHUNKS

        effect = ""
        if whole > 1:  # chunks may stray in opposite ways, which the whole stream would not show
            excess = 100 * max(float(evidence.statistic - evidence.expected), 0)
            points = f"a trifling {number(excess, 2)}" if excess < 1 else number(excess, 2)
            effect = f"A chunk lies on average {points} percentage points further off than chance would put it."
        return Explanation(summary, notes, effect=effect, unsuitable=unsuitable)


def check_chunk_size(size: int) -> int:
    return whole_number(size, "The chunk size", least=1, most=10**9, option=Option("chunk_size"))


class Chunks:
    """Accumulates whole chunks, and holds the pieces of unfinished ones by row number."""

    def __init__(self, test: Caks, size: int, scale: Scale) -> None:
        self.test, self.size, self.scale = test, size, scale
        self.count = self.total = 0
        self.unfinished: dict[int, list[Floats]] = {}

    def update(self, block: Block) -> None:
        index, used = divmod(block.row, self.size)
        if not used and len(block.x) == self.size:
            self._add(block.ordered[None])
            return
        values = block.u if self.scale.rounding else block.x
        head = min(-used % self.size, len(values))
        whole = (len(values) - head) // self.size
        tail = head + whole * self.size
        self._hold(index, [values[:head].copy()])
        self._add(np.sort(values[head:tail].reshape(whole, self.size)))
        self._hold(index + bool(used) + whole, [values[tail:].copy()])

    def merge(self, other: Self) -> Self:
        self.count, self.total = self.count + other.count, self.total + other.total
        for index, parts in other.unfinished.items():
            self._hold(index, parts)
        return self

    def _hold(self, index: int, parts: list[Floats]) -> None:
        if len(parts[0]):
            held = self.unfinished.setdefault(index, [])
            held += parts
            if sum(map(len, held)) == self.size:
                self._add(_sorted_row(self.unfinished.pop(index)))

    def _add(self, ordered: Floats) -> None:
        if len(ordered):
            self.count += len(ordered)
            self.total += int(np.rint(self._distances(ordered) * _UNIT).astype(np.int64).sum())

    def _distances(self, ordered: Floats) -> Floats:
        return sparing_distances(ordered, np.asarray if self.scale.rounding else self.scale.cdf)

    def result(self, survey: Survey, _: object) -> Result:
        """The answer so far. A short last chunk counts in proportion to its length."""
        last = _sorted_row(self.unfinished[max(self.unfinished)]) if self.unfinished else np.empty((1, 0))
        spare = last.shape[1]
        extra = float(self._distances(last)[0]) if spare else 0.0
        statistic = self.total / _UNIT / self.count if self.count else extra
        chunking = Chunking(self.count, self.size, spare, survey.ordered)
        if chunking.is_one_chunk:
            ordinary_ks = KolmogorovSmirnov().null(NullModel(spare or self.size))
            assert ordinary_ks is not None
            evidence = ordinary_ks.evidence(statistic)
        else:
            evidence = self._evidence(statistic, extra, spare)

        result = self.test.result(chunking, evidence)
        if self.scale.rounding:
            result = replace(result, seed=self.scale.seed)  # it was used for un-rounding
        return ruled_out(result) if survey.outside else result

    def _evidence(self, statistic: float, extra: float, spare: int) -> Evidence:
        null, root = chunk_null(self.size), np.sqrt(self.size)
        excess, terms = self.count * (root * statistic - null.mean), [(self.count, 1.0, null)]
        if spare:
            terms.append((1, spare / self.size, chunk_null(spare)))
            excess += spare / self.size * (np.sqrt(spare) * extra - chunk_null(spare).mean)
        z = np.linspace(-3.5, 4, 46)
        centres, curve = (null.mean + z * np.sqrt(null.variance / self.count)) / root, np.exp(-z * z / 2)
        return Evidence(
            statistic=statistic,
            pvalue=upper_tail(excess, terms),
            method="asymptotic",
            expected=null.mean / root,
            distribution=NullDistribution(centres, curve / curve.sum(), centres >= statistic),
        )


def _sorted_row(parts: list[Floats]) -> Floats:
    joined = np.concatenate(parts)
    joined.sort()
    return joined[None]


def sparing_distances(ordered: Floats, cdf: Callable[[Floats], Floats]) -> Floats:
    """The exact D of each sorted row, evaluating `cdf` only along the stretches where the peak could be."""
    size = ordered.shape[1]
    step = int(np.sqrt(size) / 6)
    if step < 5:
        return ks_distances(cdf(ordered))
    marks = np.append(np.arange(0, size - 1, step), size - 1)
    off_centre = cdf(ordered[:, marks]) - (marks + 0.5) / size
    peaks = np.abs(off_centre).max(axis=1)
    bounds = np.maximum(off_centre[:, 1:], -off_centre[:, :-1]) + step / size
    rows, stretches = np.nonzero(bounds > peaks[:, None])
    places = np.minimum(marks[stretches, None] + np.arange(1, step), size - 1)
    within = cdf(ordered.ravel().take(places + size * rows[:, None])) - (places + 0.5) / size
    np.maximum.at(peaks, rows, np.abs(within).max(axis=1))
    return peaks + 0.5 / size
