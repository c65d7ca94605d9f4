"""Every test of fit, in the order shown. A test listed here joins `check_fit`, the page, the command and the lab."""

from . import ad, chi_square, cvm, ks, max_gap, min_gap, ssp
from .spec import FitTest

FIT_TESTS: dict[str, FitTest] = {
    test.name: test
    for test in (
        max_gap.MaxGap(),
        min_gap.MinGap(),
        chi_square.ChiSquare(),
        ks.KolmogorovSmirnov(),
        cvm.CramerVonMises(),
        ad.AndersonDarling(),
        ssp.Partitions(),
    )
}
