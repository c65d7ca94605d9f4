"""The counts of HH, HT, TH and TT among non-overlapping pairs."""

import numpy as np

from ..arrays import Bits, Floats, Ints
from ..result import Result
from ..wording import Lesson, about
from .flips import FlipsLike
from .pairs_null import null
from .spec import CoinTest, checked

PAIR_NAMES = ("HH", "HT", "TH", "TT")


def pairs_test(flips: FlipsLike, *, p: float = 0.5) -> Result:
    """Multinomial test of non-overlapping pairs, for independent flips with chance `p` of heads.

    The statistic is minus the log of the chance of the four counts. Exact to 40,000 flips, and beyond
    that while some pair is rare. Sixteen pairs that are all HH give p = 9e-10.
    Source: Warwick Data Science Society, "Random Coin Flips".
    """
    sequence, p = checked(flips, p)
    counts = count_pairs(sequence.bits[None])[0]
    chance = null(len(sequence.bits) // 2, p)
    surprise = float(chance.surprise(counts))
    notes = sequence.notes
    if len(sequence.bits) % 2:
        notes += ("The last flip has no partner, so this test leaves it out.",)
    if chance.method == "asymptotic":
        notes += ("At this length the p-value comes from the chi-square limit with 3 degrees of freedom.",)
    furthest = int(np.argmax(np.abs(counts - chance.expected) / np.sqrt(chance.expected + 1e-300)))
    return Result(
        name="pairs",
        statistic=surprise,
        pvalue=chance.pvalue(surprise),
        method=chance.method,
        notes=notes,
        summary=f"{counts[furthest]:,} of your {counts.sum():,} pairs came out {PAIR_NAMES[furthest]}; "
        f"a coin gives about {about(chance.expected[furthest])}.",
        observed=counts,
        expected=chance.expected,
        null=chance.distribution(surprise),
    )


def count_pairs(batch: Bits) -> Ints:
    first, second = batch[:, : batch.shape[1] // 2 * 2 : 2], batch[:, 1::2]
    both, firsts, seconds = (part.sum(axis=1, dtype=np.int32) for part in (first & second, first, second))
    return np.stack([both, firsts - both, seconds - both, first.shape[1] - firsts - seconds + both], axis=1)


def _pvalues(batch: Bits, p: float) -> Floats:
    chance = null(batch.shape[1] // 2, p)
    return chance.quick_pvalues(chance.surprise(count_pairs(batch)))


TEST = CoinTest(
    name="pairs",
    run=pairs_test,
    batch=_pvalues,
    statistic=lambda batch, p: null(batch.shape[1] // 2, p).surprise(count_pairs(batch)),
    lesson=Lesson(
        title="Pairs",
        asks="Taken two at a time, do HH, HT, TH and TT turn up in the right shares?",
        catches="Too many HT and TH, and a bias towards one side.",
        misses="Longer patterns that use all four pairs, such as HH HT TH TT repeated.",
        axis="Rarity of the four counts (−log chance)",
        maths=r"""The counts $a,b,c,d$ of HH, HT, TH and TT in $N$ pairs are multinomial:

$$P=\frac{N!}{a!\,b!\,c!\,d!}\,(p^2)^a\,(pq)^{b+c}\,(q^2)^d,$$

with $q=1-p$. The p-value adds up the chance of every set of four counts that is no likelier than yours.""",
    ),
)
