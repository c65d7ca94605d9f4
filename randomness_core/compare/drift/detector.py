"""The bootstrap detector: learn what normal looks like once, then decide on each new window."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...cautions.neighbours import neighbour_correlation, neighbour_notes
from ...common.arrays import Floats, frozen
from ...common.choices import DEFAULT_SEED
from ...common.values import ValuesLike, read_values
from ...common.wording import number
from ...engine.nulls.simulated import SimulatedNull
from ...engine.seeds import check_seed
from ...engine.simulation import choose_draws
from ...engine.test import Explanation, build_result
from ...errors import InputError, probability, whole_number
from ...notes import About, Note, Notes, Option, Remedy
from ...result import Result
from ..common_rounding import common_rounding
from ..distances import check_statistic
from ..groups.two_sample import distance_test
from .ambient import Ambient

_FORMAT = "randomness-lab detector"
_VERSION = 1
_MOST = 100_000

_ROUNDED_DIFFERENTLY = Note(
    About.DOUBTFUL_ROUNDING,
    "The window and the baseline seem to be rounded differently, which alone can sound an alarm.",
    Remedy("Round them alike, and train again."),
)


@dataclass(frozen=True, eq=False)
class Detector:
    """Tests windows of `m` values against fresh samples of `n` from the ambient data. Make one with `train`.

    Null: the window and the ambient data are independent draws from one distribution.
    Source: Gölz, Koivunen and Zoubir, "Nonparametric Detection Using Empirical Distributions and Bootstrapping".
    Example:
        >>> import numpy as np
        >>> from randomness_core import Detector
        >>> ambient = np.random.default_rng(1).normal(size=5000)  # simulated
        >>> detector = Detector.train(ambient, n=100, m=20, draws=999)
        >>> detector.test(np.linspace(2, 4, 20)).pvalue <= detector.alpha
        True

        A window about three standard deviations above the ambient data sounds the alarm.
    """

    n: int
    m: int
    alpha: float
    statistic: str
    seed: int
    _ambient: Floats = field(repr=False)
    _draws: Floats = field(repr=False)

    @classmethod
    def train(
        cls,
        ambient: ValuesLike,
        *,
        n: int = 500,
        m: int = 100,
        alpha: float = 0.05,
        statistic: str = "ad",
        seed: int = DEFAULT_SEED,
        draws: int | None = None,
    ) -> Detector:
        """Bootstrap the statistic from the ambient data, and return a detector. `Detector` gives the null and source.

        Args:
            ambient: At least 20 independent values, recorded while nothing was wrong.
            n, m: The size of each ambient sample, and the length of a window.
            alpha: The chance of a false alarm to allow in each window.
            statistic: "ad" (Anderson-Darling), "ks" (Kolmogorov-Smirnov) or "cvm" (Cramér-von Mises).
            seed, draws: The seed and the number of bootstrap draws; None picks the number.
        Example:
            >>> import numpy as np
            >>> from randomness_core import Detector
            >>> ambient = np.random.default_rng(1).normal(size=5000)  # simulated
            >>> 2 < Detector.train(ambient, n=100, m=20, draws=999).threshold < 3
            True

            About 5% of ordinary windows pass the threshold, which for long samples is near 2.49.
        """
        n, m, alpha, statistic, seed = _checked(n, m, alpha, statistic, seed)
        values = frozen(read_values(ambient, "The baseline", least=20).copy())
        draws = choose_draws(draws)
        if alpha * (draws + 1) < 1:
            cause = f"With {draws:,} draws no alarm could sound at alpha = {alpha:g}."
            remedy = Remedy("Ask for more with ", Option("draws"), ".", otherwise="Allow more false alarms.")
            raise InputError(cause, kind=About.BAD_OPTION, remedy=remedy)
        null = Ambient(values, n, [statistic], seed).bootstrap(m, draws)[:, 0]
        return cls(n, m, alpha, statistic, seed, values, null)

    def _retrained(self, ambient: Floats) -> Detector:
        settings = {"n": self.n, "m": self.m, "seed": self.seed, "draws": len(self._draws)}
        return self.train(ambient, alpha=self.alpha, statistic=self.statistic, **settings)

    @cached_property
    def _null(self) -> SimulatedNull:
        return SimulatedNull(self._draws)

    @cached_property
    def _resampled(self) -> Ambient:
        return Ambient(self._ambient, self.n, [self.statistic], self.seed)

    @cached_property
    def threshold(self) -> float:
        """A statistic above this is an alarm: its p-value is at most alpha."""
        return float(np.sort(self._draws)[-max(1, int(self.alpha * (self._null.draws + 1) + 1e-9))])

    @property
    def notes(self) -> tuple[str, ...]:
        """Reasons to expect more false alarms than alpha."""
        return tuple(map(str, self._typed_notes))

    @cached_property
    def _typed_notes(self) -> Notes:
        length, notes = len(self._ambient), []
        # The baseline's own error adds 1 / length to a variance that the bootstrap takes to be 1/n + 1/m.
        enough = round(max(50 * self.n * self.m / (self.n + self.m), 2 * self.n))
        if length < enough:
            text = (
                f"The training data is too short: with {length:,} values, false alarms will exceed alpha. "
                f"Give at least {enough:,}, or use shorter windows."
            )
            notes.append(Note(About.SHORT_BASELINE, text))
        if lag := neighbour_correlation([self._ambient]):
            text = f"In the baseline, neighbouring values are correlated ({lag:.2f}), so expect extra false alarms."
            notes.append(Note(About.RELATED_NEIGHBOURS, text))
        elif neighbour_notes([self._ambient]):
            text = "The baseline's own level drifts. Unless it was sorted, expect extra false alarms."
            notes.append(Note(About.RELATED_NEIGHBOURS, text))
        return tuple(notes)

    def test(self, window: ValuesLike) -> Result:
        """Is this window like the ambient data? It is an alarm if `pvalue <= alpha`. `Detector` gives the source.

        Null: the window and the ambient data are independent draws from one distribution.
        Args:
            window: Exactly `m` values.
        Example:
            >>> import numpy as np
            >>> from randomness_core import Detector
            >>> ambient = np.random.default_rng(1).normal(size=5000)  # simulated
            >>> detector = Detector.train(ambient, n=100, m=20, draws=999)
            >>> detector.test(np.linspace(-0.1, 0.1, 20)).pvalue <= detector.alpha
            True

            The window has the right centre but far too little spread, so it is an alarm.
        """
        values = read_values(window, "The window", least=1, varied=False)
        if len(values) != self.m:
            raise InputError(
                f"The window has {len(values):,} values. Give {self.m:,}, as the detector was trained for."
            )
        result = self._decide(values)
        if result.pvalue <= self.alpha:
            some_of_the_baseline = self._ambient[:: math.ceil(len(self._ambient) / 5_000)]
            both = common_rounding({"baseline": some_of_the_baseline, "window": values}, self.seed)
            if both.coarsest is not None or both.leeway:
                return result.adding_notes(before=[_ROUNDED_DIFFERENTLY])
        return result

    def _decide(self, values: Floats) -> Result:
        evidence = self._null.evidence(self._resampled.distances(values[None]).item())
        summary = (
            f"{'Alarm' if evidence.pvalue <= self.alpha else 'No alarm'}: the distance is "
            f"{number(evidence.statistic, 3)}, and the threshold {number(self.threshold, 3)}."
        )
        lesson = distance_test(self.statistic).lesson
        return build_result("detector", lesson, evidence, Explanation(summary, self._typed_notes), self.seed)

    def to_json(self) -> str:
        """The trained detector, with its ambient data, as versioned JSON.

        Example:
            >>> import json
            >>> from randomness_core import Detector
            >>> json.loads(Detector.train(list(range(1000)), n=50, m=10, draws=99).to_json())["version"]
            1

            The text is in version 1 of the format, which later releases can still read.
        """
        settings = {"n": self.n, "m": self.m, "alpha": self.alpha, "statistic": self.statistic, "seed": self.seed}
        arrays = {"ambient": self._ambient.tolist(), "null": self._draws.tolist()}
        return json.dumps({"format": _FORMAT, "version": _VERSION, **settings, **arrays})

    @classmethod
    def from_json(cls, text: str | bytes) -> Detector:
        """The detector that `to_json` saved. It gives the same answers as the original.

        Args:
            text: The saved JSON, as a string or bytes.
        Example:
            >>> from randomness_core import Detector
            >>> detector = Detector.train(list(range(1000)), n=50, m=10, draws=99)
            >>> Detector.from_json(detector.to_json()).threshold == detector.threshold
            True

            The copy sounds its alarm at the same distance, with no new training.
        """
        damaged = InputError("This is not a saved detector, or it is damaged. Train and save the detector again.")
        try:
            saved = json.loads(text)
            if saved["format"] == _FORMAT and saved["version"] == _VERSION:
                settings = _checked(*(saved[key] for key in ("n", "m", "alpha", "statistic", "seed")))
                return cls(*settings, read_values(saved["ambient"]), read_values(saved["null"], least=1, varied=False))
            newer = saved["format"] == _FORMAT and saved["version"] > _VERSION
        except (ValueError, KeyError, TypeError, RecursionError):
            raise damaged from None
        if newer:
            raise InputError(f"This detector has format version {saved['version']}. Upgrade Randomness Lab to open it.")
        raise damaged


def _checked(n: int, m: int, alpha: float, statistic: str, seed: int) -> tuple[int, int, float, str, int]:
    return (
        whole_number(n, "The ambient sample's size", least=2, most=_MOST, option=Option("ambient", argument="n")),
        whole_number(m, "The window's length", least=2, most=_MOST, option=Option("window", argument="m")),
        probability(alpha, "The false-alarm rate", option=Option("alpha")),
        check_statistic(statistic),
        check_seed(seed),
    )
