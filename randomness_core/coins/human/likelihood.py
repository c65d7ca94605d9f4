"""The `human` test and `predict_next`."""

from functools import partial

import numpy as np

from ...arrays import Bits, Floats
from ...result import Result
from ...simulation import DEFAULT_SEED
from ...wording import Lesson, about
from ..flips import Flips, FlipsLike, read_flips
from ..null_flips import SIMULATED_FLIPS, settled, simulated_null
from ..spec import CoinTest, checked
from .model import shipped_model


def predict_next(flips: FlipsLike) -> float:
    """The chance that a person who is faking a fair coin, and has given these flips, gives heads next.

    It is 0.5 before any flip, and about 0.4 after THTTHHH. Only the last 4,096 flips count.
    """
    return float(shipped_model().chances(read_flips(flips, least=0).bits[-SIMULATED_FLIPS:], 0.5)[-1])


def human_test(flips: FlipsLike, *, p: float = 0.5, seed: int = DEFAULT_SEED, draws: int | None = None) -> Result:
    """Test independent flips with chance `p` of heads against a model of how people fake them.

    The statistic is the natural log of the likelihood ratio: 4.6 means that a person is 100 times as likely as a
    coin to give these flips. Above 4,096 flips, only the first 1,000 count. See docs/human-model.md.
    """
    sequence, p = checked(flips, p)
    return settled(partial(_result, sequence, p, seed), len(sequence.bits), draws)


def _result(sequence: Flips, p: float, seed: int, draws: int) -> Result:
    bits, notes = flips_read(sequence.bits), sequence.notes
    evidence = float(_statistics(bits[None], p)[0])
    chance = simulated_null(_statistics, len(bits), p, draws, seed)
    pvalue, bound = chance.pvalue(evidence), np.exp(-max(evidence, 0))
    if chance.floor_notes(evidence) and bound < pvalue:
        pvalue = bound  # by Markov's inequality, since a coin's ratio averages 1
        notes += (f"None of {chance.draws:,} simulated coins came close, so the p-value is the bound 1 / ratio.",)
    else:
        notes += chance.floor_notes(evidence)
    if len(bits) < len(sequence.bits):
        notes += (f"In a sequence this long, this test reads only the first {len(bits):,} flips.",)
    return Result(
        name="human",
        statistic=evidence,
        pvalue=pvalue,
        method="simulated",
        notes=notes,
        summary=_summary(evidence),
        observed=evidence,
        expected=float(chance.ordered[chance.draws // 2]),
        null=chance.distribution(evidence),
        draws=chance.draws,
        seed=seed,
    )


def flips_read(bits: Bits) -> Bits:
    return bits if len(bits) <= SIMULATED_FLIPS else bits[:1_000]


def _summary(evidence: float) -> str:
    if abs(evidence) < 0.4:
        return "A person and a coin are about equally likely to give these flips."
    likelier, other = ("A person", "a coin") if evidence > 0 else ("A coin", "a person")
    return f"{likelier} is {ratio_in_words(evidence)} times as likely as {other} to give these flips."


def ratio_in_words(evidence: float, most: str = "billion") -> str:
    """How many times likelier the favoured side is."""
    if abs(evidence) > np.log({"million": 1e6, "billion": 1e9}[most]):
        return f"over a {most}"
    return about(float(f"{np.exp(abs(evidence)):.2g}"))


def _statistics(batch: Bits, p: float) -> Floats:
    # Rounded, so that sequences which tie in exact arithmetic tie here too.
    return shipped_model().log_ratios(batch, p).round(4)


TEST = CoinTest(
    name="human",
    run=human_test,
    batch=_statistics,
    simulated=True,
    weight=20,
    lesson=Lesson(
        title="Human habits",
        asks="Are these flips likelier from a person than from a coin?",
        catches="The mix of small habits that people have, and repeated finger patterns.",
        misses="People who flip much as a coin does, and flaws that no person would make.",
        axis="Evidence of a person (log ratio)",
        maths=r"""A model fitted to real people gives a chance $q_t$ to each flip before seeing it, and learns your
habits as it goes. The coin gives that flip the chance $c_t$. The evidence is

$$\log\frac{q_1q_2\cdots q_n}{c_1c_2\cdots c_n},$$

and the p-value is the share of simulated coins with as much. A wrong model can only miss fakes: it cannot
make real coins fail more often.""",
    ),
)
