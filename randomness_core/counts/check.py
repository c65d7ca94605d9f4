"""The test of counts, as a verdict."""

import numpy as np

from ..common.choices import DEFAULT_SEED
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, how_often, percent
from ..result import Report
from .cells import Cells, listed
from .pearson import run_test


def check_counts(cells: Cells, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    result = run_test(cells, seed, draws)
    pvalue, shares = result.pvalue, "equal shares" if cells.equal else "the stated shares"
    notes = result.notes
    if pvalue <= FLAG_LEVEL:
        moved = percent(float(np.abs(cells.counts - cells.expected).sum() / 2 / cells.n))
        verdict = (
            f"The counts {'do' if pvalue <= STRONG_LEVEL else 'may'} not match {shares}. {result.summary} In all, "
            f"{moved} of them would have to move. Chance gives counts this far off {how_often(pvalue)}."
        )
        notes += _swapped(cells, seed, draws)
    elif result.details["too_even"]:
        verdict = f"The counts match {shares} suspiciously well. {result.summary}"
    else:
        caution = " So few can hide a lot." * (cells.n < 10 * len(cells.labels))
        verdict = f"The counts are consistent with {shares}. {result.summary} Chance gives counts this far off "
        verdict += f"{how_often(pvalue)}.{caution}"
    return Report(
        n=cells.n,
        pvalue=pvalue,
        verdict=verdict,
        method=result.method,
        notes=notes,
        results={result.name: result},
        details={"cells": cells, "asides": result.details.get("asides", set())},
    )


def _swapped(cells: Cells, seed: int, draws: int | None) -> tuple[str, ...]:
    """The commonest slip is to give the right shares in the wrong order."""
    shares = np.sort(cells.shares)[cells.counts.argsort().argsort()]
    if np.array_equal(shares, cells.shares):
        return ()
    if run_test(Cells(cells.labels, cells.counts, shares), seed, draws).pvalue <= FLAG_LEVEL:
        return ()
    pairs = [f"{label} = {percent(share)}" for label, share in zip(cells.labels, shares, strict=True)]
    return (f"The same shares in another order would fit: {listed(pairs)}. Check which label each belongs to.",)
