"""The verdict on a sequence of flips."""

from collections.abc import Sequence

from ..common.arrays import Bits, Floats
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, count
from ..engine.battery import battery_for, run_tests
from ..engine.outcome import Outcome
from ..engine.test import Test
from ..notes import About, Note, Notes
from ..result import Report, Verdict
from .flips import FlipsLike
from .kind import COINS, Coin, Tossed, read_tossed

GOOD_LENGTH = 100
_TOO_SHORT = 20
_CLASSIC = ("binomial", "runs", "longest_run", "pairs", "last_equalisation", "walsh")


def grade_flips(flips: FlipsLike, p: float, seed: int, draws: int | None) -> Report:
    tossed = read_tossed(flips, p)
    n = len(tossed.bits)
    outcome = run_tests(COINS, tossed, seed=seed, draws=draws)
    notes = tossed.notes + short_sequence_notes(outcome, n, GOOD_LENGTH, "flip")
    return outcome.report(n, graded(outcome, "a real coin", _why_too_short(n, tossed.p)), notes)


def _why_too_short(n: int, p: float) -> str:
    """Why a pass would mean little: there are few flips, or few are expected of the rarer side."""
    if n < _TOO_SHORT:
        return f"Keep going: {GOOD_LENGTH} flips is a good length."
    if n * min(p, 1 - p) < 2:
        return "A coin this lopsided needs more flips."
    return ""


def graded(outcome: Outcome, source: str, why_too_short: str) -> Verdict:
    """The words of any grade. `source` is where honest sequences come from, such as "a real die"."""
    rarity = f"{source.capitalize()} looks this odd {outcome.how_often()}."
    if outcome.pvalue <= STRONG_LEVEL:
        return Verdict(f"This does not look like {source}.", rarity)
    if outcome.pvalue <= FLAG_LEVEL:
        return Verdict("This looks suspicious.", rarity)
    if why_too_short:
        return Verdict("Too short to tell.", why_too_short, inconclusive=True)
    nothing = "Nothing gave it away, though no test can show that it is random."
    return Verdict(f"This passes for {source}.", outcome.objections() or nothing)


def short_sequence_notes(outcome: Outcome, n: int, good_length: int, noun: str) -> Notes:
    if n >= good_length or outcome.pvalue <= FLAG_LEVEL:
        return ()
    text = f"A sequence this short lets many fakes through; {count(good_length, noun)} is a good length."
    return (Note(About.LITTLE_POWER, text),)


def classic_tests() -> tuple[Test[Coin, Bits, Tossed], ...]:
    """The six of "Random Coin Flips"."""
    return tuple(test for test in COINS.tests() if test.name in _CLASSIC)


def overall_pvalues(
    batch: Bits, p: float, tests: Sequence[Test[Coin, Bits, Tossed]] | None = None, draws: int | None = None
) -> Floats:
    """The grade of each row. By default it has the draws of a close call, and so flags the rows that `grade` does."""
    coin = Coin(batch.shape[1], p)
    return battery_for(COINS, coin, tests, draws=draws or COINS.borderline_draws(coin)).pvalues(batch)
