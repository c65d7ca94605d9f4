"""`grade`: the one way in for flips, dice, digits and any other alphabet."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..coins.flips import Flips, FlipsLike
from ..coins.grade import grade_flips, graded, short_sequence_notes
from ..common.arrays import Bits, Floats
from ..common.choices import DEFAULT_SEED
from ..common.wording import count
from ..engine.battery import battery_for, run_tests
from ..engine.test import Test
from ..errors import InputError
from ..notes import About, Note
from ..result import Report
from .kind import SYMBOLS, Die
from .reading import Symbols, read_sequence

_TOO_SHORT = 10
_SHUFFLED = Note(
    About.INTERPRETATION,
    "The grade takes each symbol to be drawn afresh, so that it could come again.",
    caution="Every symbol appears exactly once, which is also what a shuffle gives.",
)


def grade(
    flips: FlipsLike | Symbols,
    *,
    p: float = 0.5,
    alphabet: str | Sequence[Any] | None = None,
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Report:
    """Could these come from a real coin or die? Run every test, and give one p-value and a verdict.

    The smallest weighted p-value is ranked against the smallest from each of `draws` simulated sequences. A p-value of
    0.01 means that one honest sequence in a hundred looks this odd. Above 4,096 symbols the tests are combined by
    Bonferroni's bound instead.

    Null: the flips are independent, each with chance `p` of heads; or the symbols are independent and equally likely.
    Args:
        flips: A string such as "HTTH" or "3 1 6 2"; a sequence of 0 and 1 with 1 for heads; or a sequence of labels.
        p: A coin's chance of heads.
        alphabet: Up to 36 symbols, in order: a string such as "123456" or "1-20", or a sequence of labels. Of two, the
            first is heads. Without it, flips, dice, digits and R, P, S are recognised, and a note says which.
        seed, draws: The seed and the number of simulated sequences; None picks the number.
    Returns: a `Report`: read its `verdict`, `pvalue` and `notes`, and each test in `results`.
    Source: Warwick Data Science Society, "Random Coin Flips", for the six classic coin tests. The human tests and the
        combination are this project's own.
    Example:
        >>> from randomness_core import grade
        >>> grade("HT" * 16, draws=999).pvalue < 0.01, grade("316245 216354 135264 413625", draws=999).pvalue < 0.01
        (True, True)

        Under 1% of coins look as odd as flips that strictly alternate, or of dice as rolls that give each face a turn.
    """
    sequence = read_sequence(flips, alphabet)
    if isinstance(sequence, Flips):
        return grade_flips(sequence, p, seed, draws)
    if p != 0.5:
        raise InputError(f"A bias is for coins, and these are {sequence.noun}s. For unequal shares, test the counts.")
    return _grade_symbols(sequence, seed, draws)


def good_length(k: int) -> int:
    """How many symbols, from an alphabet of `k`, it takes to catch most people."""
    return 100 if k < 6 else 50


def _grade_symbols(symbols: Symbols, seed: int, draws: int | None) -> Report:
    n, enough = len(symbols), good_length(len(symbols.alphabet))
    outcome = run_tests(SYMBOLS, symbols, seed=seed, draws=draws)
    why_too_short = ""
    if n < _TOO_SHORT:
        why_too_short = f"Keep going: {count(enough, symbols.noun)} is a good length."
    notes = symbols.notes + short_sequence_notes(outcome, n, enough, symbols.noun)
    if n == len(symbols.alphabet) == len(set(symbols.codes.tolist())):
        notes += (_SHUFFLED,)
    return outcome.report(n, graded(outcome, symbols.source, why_too_short), notes)


def overall_pvalues(
    batch: Bits, k: int, tests: Sequence[Test[Die, Bits, Symbols]] | None = None, draws: int | None = None
) -> Floats:
    """The grade of each row. By default it has the draws of a close call, and so flags the rows that `grade` does."""
    die = Die(batch.shape[1], k)
    return battery_for(SYMBOLS, die, tests, draws=draws or SYMBOLS.borderline_draws(die)).pvalues(batch)
