"""The `human` test and `predict_next`."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Bits, Floats
from ...common.choices import DEFAULT_SEED
from ...common.wording import about, count
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation, Shortcut
from ...notes import About, Note, Notes
from ...result import Lesson, Result
from ..flips import FlipsLike, read_flips
from ..kind import SIMULATED_FLIPS, Coin, CoinTest, Tossed, run_test
from .model import Model, shipped_model

_START_OF_A_LONG_SEQUENCE = 1_000


def flips_read(n: int) -> int:
    """How many of `n` flips the model reads. It is too slow to read all of a long sequence in every simulated coin."""
    if n > SIMULATED_FLIPS:
        return _START_OF_A_LONG_SEQUENCE
    return n


def predict_next(flips: FlipsLike) -> float:
    """The chance that a person who is faking a fair coin, and has given these flips, gives heads next.

    It is 0.5 before any flip. Only the last 4,096 flips count.

    Null: none, as this is a prediction; for a fair coin the chance is always 0.5.
    Args:
        flips: A string such as "HTTH", or a sequence of 0 and 1 with 1 for heads. It may be empty.
    Source: this project's own model; see docs/human-model.md.
    Example:
        >>> from randomness_core import predict_next
        >>> round(predict_next("THTTHHH"), 1)
        0.4

        After these flips, which end in three heads, a person gives another head only about four times in ten.
    """
    return float(shipped_model().chances(read_flips(flips, least=0).bits[-SIMULATED_FLIPS:], 0.5)[-1])


def human_test(flips: FlipsLike, *, p: float = 0.5, seed: int = DEFAULT_SEED, draws: int | None = None) -> Result:
    """Test the flips against a model of how people fake them.

    The statistic is the natural log of the likelihood ratio: 4.6 means that a person is 100 times as likely as a coin
    to give these flips. Above 4,096 flips, only the first 1,000 count.

    Null: the flips are independent, each with chance `p` of heads.
    Args:
        flips: A string such as "HTTH", or a sequence of 0 and 1 with 1 for heads.
        p: The coin's chance of heads.
        seed, draws: The seed and the number of simulated coins; None picks the number.
    Source: this project's own model; see docs/human-model.md.
    Example:
        >>> from randomness_core import human_test
        >>> result = human_test("10101001010010101001010101010110", draws=999)
        >>> result.statistic > 4.6, result.pvalue < 0.01
        (True, True)

        A person is over 100 times as likely as a coin to give these flips, and under 1% of coins look so human.
    """
    return run_test(Human(), flips, p, seed, draws)


def sides_next(flips: FlipsLike) -> Floats:
    """The chances of heads and of tails."""
    heads = predict_next(flips)
    return np.array([heads, 1 - heads])


def odds_in_words(evidence: float, source: str = "a coin", things: str = "flips") -> str:
    if abs(evidence) < 0.4:
        return f"A person and {source} are about equally likely to give these {things}."
    likelier, other = ("A person", source) if evidence > 0 else (source.capitalize(), "a person")
    return f"{likelier} is {ratio_in_words(evidence)} times as likely as {other} to give these {things}."


def markov_bound(log_ratio: float) -> tuple[float, str]:
    """A likelihood ratio averages 1 under the null, so it reaches r with a chance of at most 1 / r."""
    return float(np.exp(-max(log_ratio, 0))), "Markov's inequality (1 over the likelihood ratio)"


def start_only_notes(read: int, n: int, noun: str) -> Notes:
    if read >= n:
        return ()
    text = f"In a sequence this long, this test reads only the first {count(read, noun)}."
    return (Note(About.PART_OF_THE_DATA, text),)


def ratio_in_words(evidence: float, most: str = "billion") -> str:
    """How many times likelier the favoured side is."""
    if abs(evidence) > np.log({"million": 1e6, "billion": 1e9}[most]):
        return f"over a {most}"
    return about(float(f"{np.exp(abs(evidence)):.2g}"))


@dataclass(frozen=True)
class Human(CoinTest):
    model: Model | None = None

    name = "human"
    lesson = Lesson(
        title="Human habits",
        textbook_name="likelihood ratio test",
        asks="Are these flips likelier from a person than from a coin?",
        catches="The mix of small habits that people have, and repeated finger patterns.",
        misses="People who flip much as a coin does, and flaws that no person would make.",
        axis="Evidence of a person (log ratio)",
        maths=r"""A model fitted to real people gives a chance $q_t$ to each flip before seeing it, and learns your
habits as it goes. The coin gives that flip the chance $c_t$. The evidence is

$$\log\frac{q_1q_2\cdots q_n}{c_1c_2\cdots c_n},$$

and the p-value is the share of simulated coins with as much. A wrong model can only miss fakes: it cannot
make real coins fail more often.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Floats:
        # Rounded, so that sequences which tie in exact arithmetic tie here too.
        return (self.model or shipped_model()).log_ratios(batch[:, : flips_read(coin.n)], coin.p).round(4)

    def weight(self, coin: Coin) -> float:
        return 20 if coin.n <= SIMULATED_FLIPS else 1  # no person types more

    def shortcut(self, coin: Coin) -> Shortcut[Coin]:
        return Shortcut(Coin(flips_read(coin.n), coin.p))

    def bound(self, data: Tossed, statistic: float) -> tuple[float, str]:
        return markov_bound(statistic)

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        n = len(data.bits)
        return Explanation(odds_in_words(evidence.statistic), start_only_notes(flips_read(n), n, "flip"))
